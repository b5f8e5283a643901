"""Reads MJCF through MuJoCo, and leaves the robot alone in it."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from tegc._base.errors import Position, TegcError, shortened
from tegc._base.source import Source, check_size
from tegc._nets.formats.markup import Element, escaped
from tegc._simulation.models.draft import Draft, named
from tegc._simulation.models.files import (
    DEPTH,
    FILE_BYTES,
    LINKS,
    position_of,
    read_source,
    root_of,
)
from tegc._simulation.models.library import import_mujoco

# What a walk does not use, and may name a file or a shape that is not there.
_UNUSED = {"sensor", "contact", "custom", "size", "texture", "layer", "skin", "light", "camera"}
_MULTIPLIERS = {"replicate", "composite", "flexcomp", "attach"}


def read_mjcf(root: Element, source: Source, draft: Draft) -> None:
    mujoco, flat = import_mujoco(), _Flattener(draft.path, len(source.text))
    lines = list(flat.lines(root, source, 0))
    try:
        draft.spec = spec = mujoco.MjSpec.from_string("\n".join(text for text, _ in lines))
        for kind, items in (("link", spec.bodies), ("joint", spec.joints)):
            for number, item in enumerate(items):
                item.name = item.name or f"unnamed {kind} {number}"
        _find_meshes(draft)
        spec.compiler.boundmass = max(spec.compiler.boundmass, 1e-9)  # a lost mesh had the mass
        spec.compiler.boundinertia = max(spec.compiler.boundinertia, 1e-14)
        spec.compiler.balanceinertia = True
        for geom in spec.geoms:
            if geom.type == mujoco.mjtGeom.mjGEOM_HFIELD:
                spec.delete(geom)
        for it in spec.hfields:
            spec.delete(it)
        model = spec.compile()
    except ValueError as error:
        line = re.search(r"line (\d+)", str(error))
        at = position_of(*lines[int(line[1]) - 1][1]) if line else Position(source.name)
        cause = re.sub(r"^(XML )?Error: ", "", str(error).splitlines()[0])
        raise TegcError(f"MuJoCo cannot read this: {shortened(cause, 200)}", at) from None
    _take_figures(model, draft)
    _clear_scene(model, draft)


class _Flattener:
    """The XML with its includes, a tag to a line, so that MuJoCo's lines lead to the user's."""

    def __init__(self, path: Path, size: int) -> None:
        self._path, self._seen = path, {path.resolve()}
        self._size, self._bodies = size, 0

    def lines(
        self, element: Element, source: Source, depth: int
    ) -> Iterator[tuple[str, tuple[Element, Source]]]:
        self._bodies += element.tag == "body"
        if depth > DEPTH + 2 or self._bodies > LINKS:
            message = f"a model has a limit of {LINKS:,} links, and of {DEPTH} in depth"
            raise TegcError(message, position_of(element, source))
        if element.tag in _MULTIPLIERS:
            fix = "save the model from MuJoCo, which writes it out in full"
            raise TegcError(f"tegc reads no `{element.tag}`", position_of(element, source), fix)
        if element.tag == "include":
            included = self._included(element, source)
            for child in root_of(included).children:
                yield from self.lines(child, included, depth + 1)
        elif element.tag not in _UNUSED:
            given = element.attributes
            if element.tag == "mesh" and "file" in given:
                beside = Path(source.name).absolute().parent / given["file"]
                if source.name != str(self._path) and os.path.isfile(beside):  # noqa: PTH113
                    given = {"name": beside.stem, **given, "file": str(beside)}
            pairs = (it for it in given.items() if not re.match("texture$|xmlns", it[0]))
            attributes = "".join(f' {key}="{escaped(value)}"' for key, value in pairs)
            yield f"<{element.tag}{attributes}>", (element, source)
            for child in element.children:
                yield from self.lines(child, source, depth + 1)
            yield f"</{element.tag}>", (element, source)

    def _included(self, element: Element, source: Source) -> Source:
        name, at = element.attributes.get("file", ""), position_of(element, source)
        places = (self._path.parent / name, Path(source.name).parent / name)
        if not (path := next((it for it in places if it.is_file()), None)):
            raise TegcError(f"the included file `{shortened(name, 200)}` is missing", at)
        if path.resolve() in self._seen:
            raise TegcError(f"`{shortened(name, 200)}` is included a second time", at)
        self._seen.add(path.resolve())
        included = read_source(path)
        self._size += len(included.text)
        check_size(self._size, FILE_BYTES, str(self._path))
        return included


def _find_meshes(draft: Draft) -> None:
    """A mesh that only adorns a link is not read."""
    spec = draft.spec
    for geom in spec.geoms:
        link = geom.parent
        solid = any(it.contype or it.conaffinity for it in link.geoms)
        if (
            geom.meshname
            and link.explicitinertial
            and solid
            and not geom.contype | geom.conaffinity
        ):
            spec.delete(geom)
    for mesh in [it for it in spec.meshes if it.file]:
        name, address = mesh.name or Path(mesh.file).stem, str(Path(spec.meshdir, mesh.file))
        users = [geom for geom in spec.geoms if geom.meshname == name]
        found = draft.add_mesh(address, np.ones(3)) if users else None
        if found:
            for part in ("scale", "refpos", "refquat"):
                setattr(spec.mesh(found), part, getattr(mesh, part))
        for geom in users:
            if found:
                geom.meshname = found
            else:
                draft.missing.setdefault(geom.parent.name, []).append(address)
                spec.delete(geom)
        spec.delete(mesh)


def _take_figures(model: Any, draft: Draft) -> None:
    """Torque limits and keyframes, before the actuators and the scene go."""
    mujoco, efforts = import_mujoco(), draft.efforts
    for number in np.flatnonzero(model.actuator_trntype == int(mujoco.mjtTrn.mjTRN_JOINT)):
        motor = model.actuator(number)
        forces = [max(abs(motor.forcerange))] if motor.forcelimited else []
        if motor.ctrllimited and not motor.biasprm.any():
            forces.append(max(abs(motor.ctrlrange)) * abs(motor.gainprm[0]))
        if motor.biasprm[1] < 0:
            draft.gains[model.joint(motor.trnid[0]).name] = -motor.biasprm[1] * motor.gear[0] ** 2
        if forces:
            efforts[model.joint(motor.trnid[0]).name] = float(min(forces) * abs(motor.gear[0]))
    for number in np.flatnonzero(model.jnt_actfrclimited):
        name, most = model.joint(number).name, float(max(abs(model.jnt_actfrcrange[number])))
        efforts[name] = min(efforts.get(name, most), most)
    hinges = [*map(model.joint, np.flatnonzero(model.jnt_type == int(mujoco.mjtJoint.mjJNT_HINGE)))]
    for key in map(model.key, range(model.nkey)):
        draft.poses[key.name] = {it.name: float(key.qpos[it.qposadr[0]]) for it in hinges}


def _clear_scene(model: Any, draft: Draft) -> None:
    spec = draft.spec
    if model.nbody == 1:
        raise TegcError("the model has no bodies", Position(str(draft.path)))
    joints = np.bincount(model.body_rootid, model.body_jntnum)[1:]
    trunk = spec.body(model.body(int(joints.argmax()) + 1).name)
    import_mujoco().mju_quat2Mat(turn := np.zeros(9), model.body(trunk.name).quat)
    draft.up = turn[6:]
    others = [it for it in spec.worldbody.bodies if it.name != trunk.name]
    if others:
        draft.note(f"no joint holds {named([it.name for it in others])}, so that is left out")
    for it in (*spec.keys, *spec.actuators, *spec.worldbody.geoms, *trunk.joints, *others):
        spec.delete(it)
    trunk.pos = 0, 0, 0
