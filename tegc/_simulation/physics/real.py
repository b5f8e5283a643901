"""The body for a robot with a model: that model, with the shapes that its lost meshes had."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np

from tegc._base.errors import Diagnostic, Position
from tegc._body.body import Jointed
from tegc._body.robot import Robot
from tegc._body.tuning import GRAVITY
from tegc._simulation.models.draft import named
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.load import Description
from tegc._simulation.physics.box import Box, box_of, box_rig
from tegc._simulation.physics.course import Course
from tegc._simulation.physics.fitting import Fit, fit
from tegc._simulation.physics.rig import ORIGIN, Rig, Servos, foot_site, motor_of, usual_servos
from tegc.maxplus._arrays import Floats


def real_rig(robot: Robot, motion: Jointed, description: Description, course: Course) -> Rig:
    box, drawn = box_of(robot, motion), box_rig(robot, motion, course)
    fitted = fit(description, motion, drawn)
    builder = _Builder(description, fitted, box)
    builder.add_trunk()
    legs = tuple(tuple(joint.name for joint in leg.joints) for leg in motion.legs)
    for number, joints in enumerate(legs):
        builder.add_leg(number, joints)

    names = [joint.name for joint in motion.joints]
    torques = [
        course.torque or it.torque or description.efforts.get(it.name) for it in motion.joints
    ]
    mass = float(description.model.body_mass.sum())
    ample = mass * GRAVITY * box.length
    motors = [
        motor_of(it, torque, ample) for it, torque in zip(motion.joints, torques, strict=True)
    ]
    servos = usual_servos(mass, box.length, course.stiffness or motion.stiffness, motors)
    builder.hold_others(names, servos)

    def note(message: str, fix: str | None = None) -> Diagnostic:
        return Diagnostic(message, Position(description.file), fix, "note")

    notes = [*description.notes, *fitted.notes]
    if builder.shod:
        links = named(builder.shod)
        notes.append(note(f"the model has no shape for the foot of {links}, so a ball is used"))
    if any(math.isinf(it.torque) for it in motors):
        notes.append(
            note("the servos' torque has no limit", "give the joints a `torque`, or use `--torque`")
        )
    height = max(motion.height, builder.lowest)
    return replace(
        drawn, spec=builder.spec, legs=legs, servos=servos, height=height, notes=(*notes,)
    )


class _Builder:
    def __init__(self, description: Description, fitted: Fit, box: Box) -> None:
        self._description, self._model = description, description.model
        self._fit, self._box, self._mujoco = fitted, box, import_mujoco()
        self.spec = description.spec.copy()
        self.shod: list[str] = []  # the links that were given a foot
        self.lowest = 0.0  # from the origin down to such a foot's sole

    def add_trunk(self) -> None:
        rotation, quat = self._fit.data.xmat[1].reshape(3, 3).T @ self._fit.rotation, np.zeros(4)
        self._mujoco.mju_mat2Quat(quat, rotation.ravel())
        self._link(1).add_site(name=ORIGIN, pos=self._within(1, self._fit.origin), quat=quat)
        trunk, geoms = self._box.trunk, self._geoms(1, solid=True)
        if self._model.geom_rbound[geoms].max(initial=0) < trunk.size[0] / 3:
            centre = self._within(1, self._fit.origin + self._fit.rotation @ trunk.centre)
            self._add_geom(1, "BOX", pos=centre, size=trunk.size, quat=quat)

    def add_leg(self, leg: int, joints: tuple[str, ...]) -> None:
        links = [int(self._model.joint(name).bodyid[0]) for name in joints]
        foot, last = self._fit.feet[leg], links[-1]
        points = [*(self._fit.data.joint(name).xanchor for name in joints), foot]
        for link, start, end in zip(links, points, points[1:], strict=False):
            way = math.dist(start, end)
            if self._model.geom_rbound[self._geoms(link)].max(initial=0) < way / 4:
                ends = [*self._within(link, start), *self._within(link, end)]
                size = [self._box.thickness * 0.8, 0, 0]
                self._add_geom(link, "CAPSULE", fromto=ends, size=size, contype=0)  # to be seen
        self._link(last).add_site(name=foot_site(leg), pos=self._within(last, foot))
        if not self._has_foot(last):
            radius = self._box.limbs[leg].foot_radius or self._box.thickness / 4
            self._add_geom(last, "SPHERE", pos=self._within(last, foot), size=[radius, 0, 0])
            self.shod.append(self._model.body(last).name)
            depth = float((self._fit.origin - foot) @ self._fit.rotation[:, 2])
            self.lowest = max(self.lowest, depth + radius)

    def hold_others(self, driven: list[str], servos: Servos) -> None:
        """A head or an arm is held still by springs as stiff as the servos."""
        kinds = self._mujoco.mjtJoint
        followers = [it.name1 for it in self.spec.equalities]
        for joint in self.spec.joints:
            if joint.type != kinds.mjJNT_FREE and joint.name not in (*driven, *followers):
                scale = self._box.length**-2 if joint.type == kinds.mjJNT_SLIDE else 1
                joint.springref = joint.ref
                joint.stiffness[0] = servos.stiffness * scale
                joint.damping[0] = servos.stiffness * servos.lag * scale
                joint.armature = max(joint.armature, servos.rotor * scale)

    def _has_foot(self, link: int) -> bool:
        geoms, model = self._geoms(link, solid=True), self._model
        parts = np.flatnonzero(model.body_weldid == link)
        if any(model.body(it).name in self._description.missing for it in parts):
            return int(self._mujoco.mjtGeom.mjGEOM_SPHERE) in model.geom_type[geoms]
        return len(geoms) > 0

    def _geoms(self, link: int, solid: bool = False) -> Any:
        """Of a link and all that is fixed to it."""
        model = self._model
        wanted = (model.geom_contype | model.geom_conaffinity | (not solid)) > 0
        return np.flatnonzero((model.body_weldid[model.geom_bodyid] == link) & wanted)

    def _add_geom(self, link: int, kind: str, contype: int = 1, **place: Any) -> None:
        geom = self._link(link).add_geom(
            type=getattr(self._mujoco.mjtGeom, f"mjGEOM_{kind}"), **place
        )
        geom.contype, geom.conaffinity, geom.meshname = contype, 0, ""

    def _link(self, number: int) -> Any:
        return self.spec.body(self._model.body(number).name)

    def _within(self, link: int, point: Floats) -> Floats:
        data = self._fit.data
        return np.asarray((point - data.xpos[link]) @ data.xmat[link].reshape(3, 3))
