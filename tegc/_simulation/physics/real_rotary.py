"""The body for a rotary robot with a model. The joints are matched by their places."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tegc._base.errors import Position, TegcError
from tegc._body.body import Rotary
from tegc._body.robot import Robot, neutral_feet
from tegc._simulation.importer.kinematic_tree import KinematicTree
from tegc._simulation.importer.options import FORWARDS
from tegc._simulation.importer.rotary import Axle, find_axles
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.load import Description
from tegc._simulation.physics.box import box_rig
from tegc._simulation.physics.course import Course
from tegc._simulation.physics.rig import ORIGIN, Rig, foot_site

_TOLERANCE = 0.25  # of a leg's radius


def rotary_rig(robot: Robot, motion: Rotary, description: Description, course: Course) -> Rig:
    tree, feet = KinematicTree(description), neutral_feet(robot)
    for forward in None, *FORWARDS:
        try:
            axles, frame = find_axles(tree, forward) or ([], None)
        except TegcError:  # that way is up or down
            continue
        if frame and (matched := _matched(axles, feet, _TOLERANCE * motion.radius)):
            break
    else:
        message = "this model has no rotary legs where the `.g` file has its feet"
        raise TegcError(message, Position(description.file), "write the file with `tegc import`")
    spec, model, pose = description.spec.copy(), tree.model, tree.zero_pose
    import_mujoco().mju_mat2Quat(quat := np.zeros(4), frame.axes.T.ravel())
    spec.body(model.body(1).name).add_site(name=ORIGIN, pos=frame.origin, quat=quat)
    for leg, axle in enumerate(matched):
        (number,), link = axle.chain.joints, axle.chain.tip
        joint, at_rest = spec.joint(tree.name(number)), model.qpos0[model.jnt_qposadr[number]]
        angle = axle.zero + axle.direction * at_rest
        joint.axis, joint.limited = joint.axis * axle.direction, False
        joint.ref = math.degrees(angle) if spec.compiler.degree else angle
        tip = np.add(axle.hip, axle.radius * np.array([-math.sin(angle), 0, -math.cos(angle)]))
        local = (frame.origin + tip @ frame.axes - pose.xpos[link]) @ pose.xmat[link].reshape(3, 3)
        spec.body(model.body(link).name).add_site(name=foot_site(leg), pos=local)
    weighed = replace(motion, mass=float(model.body_mass.sum()))
    return replace(
        box_rig(robot, weighed, course),
        spec=spec,
        legs=tuple((tree.name(it.chain.joints[0]),) for it in matched),
        height=max(it.radius - it.hip[2] for it in matched),
        notes=description.notes,
    )


def _matched(axles: list[Axle], feet: Sequence[tuple[float, float]], within: float) -> list[Axle]:
    found = [it for foot in feet for it in axles if math.dist(it.hip[:2], foot) < within]
    return found if len(found) == len(feet) == len(axles) else []
