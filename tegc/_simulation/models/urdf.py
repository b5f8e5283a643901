"""Reads URDF. MuJoCo's own reader stops at much that ROS lets pass, and drops the speeds."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from tegc._base.errors import Position, TegcError, choices, shortened
from tegc._nets.formats.markup import Element
from tegc._simulation.models.draft import Draft, named
from tegc._simulation.models.files import DEPTH, LINKS
from tegc._simulation.models.library import import_mujoco
from tegc.maxplus._arrays import Floats

_KINDS = ("revolute", "continuous", "prismatic", "fixed", "floating", "planar")
_XACRO = ("macro", "include", "property", "arg")
_RENAME = "give `--xacro`, if you trust it: expanding it runs its expressions"
_LARGEST = 1e30


def read_urdf(robot: Element, draft: Draft, at: Callable[[Element], Position]) -> None:
    _Reader(robot, draft, at).read()


class _Reader:
    def __init__(self, robot: Element, draft: Draft, at: Callable[[Element], Position]) -> None:
        self._robot, self._draft, self._at = robot, draft, at
        self._mujoco = import_mujoco()
        if macro := next((it for it in robot.children if it.tag in _XACRO), None):
            raise TegcError("this is xacro, in a file that is not named so", at(macro), _RENAME)
        self._links, self._joints = self._by_name("link"), self._by_name("joint")
        self._below: dict[str, list[Element]] = {name: [] for name in self._links}
        self._rangeless: list[str] = []

    def read(self) -> None:
        spec = self._draft.spec
        spec.modelname, spec.compiler.degree = self._robot.attributes.get("name", ""), False
        spec.compiler.inertiafromgeom = False
        trunk = self._root()
        while len(self._below[trunk]) == 1 and (
            trunk == "world" or self._below[trunk][0].attributes["type"] in ("floating", "planar")
        ):
            trunk = self._end(self._below[trunk][0], "child")
        self._add_link(trunk, spec.worldbody.add_body(), 1)
        if self._rangeless:
            self._draft.note(f"the range of {named(self._rangeless)} is empty, and is left out")

    def _by_name(self, tag: str) -> dict[str, Element]:
        found: dict[str, Element] = {}
        for element in (it for it in self._robot.children if it.tag == tag):
            if (name := self._text(element, "name")) in found:
                raise TegcError(f"a second {tag} is named `{shortened(name)}`", self._at(element))
            if len(found) == LINKS:
                raise TegcError(f"a model has a limit of {LINKS:,} {tag}s", self._at(element))
            found[name] = element
        return found

    def _root(self) -> str:
        above: dict[str, str] = {}
        for name, joint in self._joints.items():
            if (kind := self._text(joint, "type")) not in _KINDS:
                message = f"`{shortened(kind)}` is no type of joint"
                raise TegcError(message, self._at(joint), choices(kind, _KINDS))
            parent, child = self._end(joint, "parent"), self._end(joint, "child")
            ancestor = parent
            while ancestor != child and ancestor in above:
                ancestor = above[ancestor]
            if child in above or ancestor == child:
                message = f"the joint {named([name])} closes a loop at the link {named([child])}"
                raise TegcError(message, self._at(joint), "a URDF is a tree: remove one joint")
            above[child] = parent
            self._below[parent].append(joint)
        roots = [name for name in self._links if name not in above]
        if not roots:
            raise TegcError("the robot has no links", self._at(self._robot))
        trunk, *others = sorted(roots, key=lambda name: not self._below[name])
        if others and self._below[others[0]]:
            message = f"no joint joins the links {named([trunk, others[0]])}"
            raise TegcError(message, self._at(self._links[others[0]]))
        if others:
            self._draft.note(f"no joint holds {named(others)}, so that is left out")
        return trunk

    def _end(self, joint: Element, end: str) -> str:
        element = self._part(joint, end)
        if (name := self._text(element, "link")) not in self._links:
            message = f"there is no link `{shortened(name)}`"
            raise TegcError(message, self._at(element), choices(name, self._links))
        return name

    def _add_link(self, name: str, body: Any, depth: int) -> None:
        link = self._links[name]
        if depth > DEPTH:
            raise TegcError(f"the tree is deeper than the limit of {DEPTH} links", self._at(link))
        body.name = "world link" if name == "world" else name  # MuJoCo keeps that name
        if inertial := link.find("inertial"):
            self._add_inertia(inertial, body)
        for tag in ("collision", "visual"):
            if not body.geoms:
                for shape in (it for it in link.children if it.tag == tag):
                    self._add_shape(shape, body)
        for joint in self._below[name]:
            child = body.add_body(**self._origin(joint))
            if joint.attributes["type"] in _KINDS[:3]:
                self._add_joint(joint, child)
            self._add_link(self._end(joint, "child"), child, depth + 1)

    def _add_inertia(self, inertial: Element, body: Any) -> None:
        origin, given = self._origin(inertial), inertial.find("inertia")
        rows = [[f"i{min(a, b)}{max(a, b)}" for a in "xyz"] for b in "xyz"]
        moments, axes = np.linalg.eigh([[self._number(given, it) for it in row] for row in rows])
        turn = np.zeros(4)
        self._mujoco.mju_mat2Quat(turn, (axes * np.linalg.det(axes)).ravel())
        self._mujoco.mju_mulQuat(body.iquat, origin["quat"], turn)
        body.mass = max(self._number(inertial.find("mass"), "value"), 0)
        body.ipos, body.inertia, body.explicitinertial = origin["pos"], np.maximum(moments, 0), True

    def _add_shape(self, element: Element, body: Any) -> None:
        geometry = element.find("geometry")
        if not geometry or not geometry.children:
            return
        shape, size, mesh = geometry.children[0], np.ones(3), ""
        if shape.tag == "mesh":
            address = self._text(shape, "filename")
            mesh = self._draft.add_mesh(address, self._numbers(shape, "scale", "1 1 1")) or ""
            if not mesh:
                self._draft.missing.setdefault(body.name, []).append(address)
                return
        elif shape.tag == "box":
            size = self._numbers(shape, "size", "0 0 0") / 2
        elif shape.tag in ("sphere", "cylinder", "capsule"):
            size[0] = self._number(shape, "radius")
            size[1] = self._number(shape, "length", "1" if shape.tag == "sphere" else "0") / 2
        else:
            raise TegcError(f"URDF has no shape `{shortened(shape.tag)}`", self._at(shape))
        if min(size) > 0:
            kind = getattr(self._mujoco.mjtGeom, f"mjGEOM_{shape.tag.upper()}")
            geom = body.add_geom(type=kind, size=size, meshname=mesh, **self._origin(element))
            geom.contype = geom.conaffinity = int(element.tag == "collision")

    def _add_joint(self, element: Element, body: Any) -> None:
        name, kind = element.attributes["name"], element.attributes["type"]
        axis = self._numbers(element.find("axis"), "xyz", "1 0 0")
        if np.linalg.norm(axis) < 1e-9:
            raise TegcError(f"the axis of {named([name])} has no length", self._at(element))
        joint = body.add_joint(name=name, axis=axis)
        if kind == "prismatic":
            joint.type = self._mujoco.mjtJoint.mjJNT_SLIDE
        limit = element.find("limit")
        lower, upper = self._number(limit, "lower"), self._number(limit, "upper")
        if kind != "continuous" and lower < upper:
            joint.range = lower, upper
        elif kind != "continuous":
            self._rangeless.append(name)
        for key, figures in (("effort", self._draft.efforts), ("velocity", self._draft.speeds)):
            if limit and key in limit.attributes:
                figures[name] = self._number(limit, key)
        mimic = element.find("mimic")
        if mimic and (leader := self._text(mimic, "joint")) in self._joints:
            tie = self._draft.spec.add_equality(name1=name, name2=leader)
            tie.type = self._mujoco.mjtEq.mjEQ_JOINT
            tie.data[:2] = self._number(mimic, "offset"), self._number(mimic, "multiplier", "1")

    def _origin(self, element: Element) -> dict[str, Floats]:
        origin, quat = element.find("origin"), np.zeros(4)
        self._mujoco.mju_euler2Quat(quat, self._numbers(origin, "rpy", "0 0 0"), "XYZ")
        return {"pos": self._numbers(origin, "xyz", "0 0 0"), "quat": quat}

    def _part(self, element: Element, tag: str) -> Element:
        if not (part := element.find(tag)):
            raise TegcError(f"this `{element.tag}` has no `{tag}`", self._at(element))
        return part

    def _text(self, element: Element, key: str) -> str:
        if not element.attributes.get(key):
            raise TegcError(f"this `{element.tag}` has no `{key}`", self._at(element))
        return element.attributes[key]

    def _number(self, element: Element | None, key: str, default: str = "0") -> float:
        return float(self._numbers(element, key, default)[0])

    def _numbers(self, element: Element | None, key: str, default: str) -> Floats:
        """As many as the default has."""
        text = element.attributes.get(key, default) if element else default
        try:
            values = [float(word) for word in text.split()]
        except ValueError:
            values = [math.nan]
        if element and (len(values) != len(default.split()) or any(map(math.isnan, values))):
            wanted = "three numbers" if " " in default else "a number"
            message = f"`{key}` must be {wanted}, and is `{shortened(text)}`"
            raise TegcError(message, self._at(element), _RENAME if "$" in text else None)
        return np.clip(values, -_LARGEST, _LARGEST)
