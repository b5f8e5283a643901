"""Fits a leg's kinematics to a chain: link lengths, and each joint's direction and zero offset."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass, replace

import numpy as np

from tegc._base.errors import TegcError
from tegc._base.quantities import angle
from tegc._body.leg import UNLIMITED, Joint, Leg
from tegc._language.vocabulary import ROLES, Role
from tegc._simulation.importer import tuning
from tegc._simulation.importer.base_frame import BaseFrame
from tegc._simulation.importer.feet import Foot
from tegc._simulation.importer.kinds import RULES, recognise
from tegc._simulation.importer.kinematic_tree import Chain, KinematicTree
from tegc._simulation.models.library import import_mujoco
from tegc.maxplus._arrays import Floats

_SUPPORTED_LEGS = (
    "a leg has an optional yaw or roll joint, and then up to three joints on parallel axes; "
    "make any other joint fixed"
)


@dataclass(frozen=True)
class FittedLeg:
    """A leg in the model's zero pose: its foot is not yet placed, nor its knee chosen."""

    chain: Chain
    foot: Foot
    leg: Leg
    zero_angles: tuple[float, ...]  # geometric


def fit_leg(tree: KinematicTree, chain: Chain, foot: Foot, frame: BaseFrame) -> FittedLeg:
    points = [frame.from_trunk(tree.zero_pose.xanchor[it]) for it in chain.joints]
    axes = [frame.axes @ tree.zero_pose.xaxis[it] for it in chain.joints]
    kind, swivel = recognise(axes[0])
    rules, tip = RULES[kind], frame.from_trunk(foot.centre)
    hip, thigh, swivel_axis = points[0], points[int(swivel)], rules.swivel_axis

    # The plane's three directions: along a straight leg, over, and across.
    out = np.array(kind.to_body_frame(1.0, 0.0, 0.0))
    if swivel:
        out = rules.outward(axes[1], hip, thigh, tip, chain.length)
    over, across = rules.over, np.cross(swivel_axis, out)
    pitch = np.cross(out, over)  # the axis about which the thigh's angle rises

    ends = [*points[int(swivel) :], tip]
    steps = [complex((b - a) @ out, (b - a) @ over) for a, b in itertools.pairwise(ends)]
    pitches = [math.atan2(step.imag, step.real) for step in steps]
    sense = kind.knee_sense
    bends = [math.remainder(sense * (b - a), math.tau) for a, b in itertools.pairwise(pitches)]
    heading, swivel_angle = rules.heading_and_swivel(out)
    zero_angles = (*[swivel_angle] * swivel, pitches[0], *bends)
    positives = [*[swivel_axis] * swivel, pitch, *[sense * pitch] * len(bends)]
    roles = ROLES[1 - swivel :]
    joints = tuple(
        _joint(tree, *each)
        for each in zip(chain.joints, roles, axes, positives, zero_angles, strict=False)
    )
    if len(chain.joints) > len(roles):
        raise _unsupported(tree, chain.joints[len(roles)], "is the fourth with a parallel axis")
    for joint, step in zip(chain.joints[int(swivel) :], steps, strict=True):
        if abs(step) < tuning.SHORTEST_LINK * chain.length:
            raise _unsupported(tree, joint, "has the next joint, or the foot, on its own axis")

    if foot.radius >= abs(steps[-1]):
        message = f"the foot beyond joint {tree.quoted(chain.joints[-1])} is as large as its link"
        raise tree.error(message, "give a smaller `--foot-radius`")

    hip = hip + swivel_axis * ((thigh - hip) @ swivel_axis)
    leg = Leg(
        kind=kind,
        swivel=swivel,
        hip=(float(hip[0]), float(hip[1]), float(hip[2])),
        heading=heading,
        along=float((thigh - hip) @ out),
        across=float((tip - hip) @ across),
        links=tuple(abs(step) for step in steps),
        bend=1,
        slant=0.0,
        foot_radius=foot.radius,
        neutral=(float(tip[0]), float(tip[1]), float(tip[2])),
        joints=joints,
    )
    return FittedLeg(chain, foot, leg, zero_angles)


def unwrapped(joint: Joint, angle: float) -> Joint:
    """The zero moved by whole turns, so that this angle is in the range or is nearest to 0."""
    middle = 0 if joint.range == UNLIMITED else sum(joint.range) / 2
    turns = round((joint.own(angle) - middle) / math.tau)
    return replace(joint, zero=joint.zero + joint.direction * turns * math.tau)


def check_revolute(tree: KinematicTree, chain: Chain) -> None:
    model, mujoco = tree.model, import_mujoco()
    followers = model.eq_obj1id[model.eq_type == mujoco.mjtEq.mjEQ_JOINT]
    if len(chain.joints) > len(ROLES):
        raise _unsupported(tree, chain.joints[len(ROLES)], f"is the fifth of {len(chain.joints)}")
    for joint in chain.joints:
        if model.jnt_type[joint] == mujoco.mjtJoint.mjJNT_SLIDE:
            raise _unsupported(tree, joint, "is prismatic")
        if model.jnt_type[joint] != mujoco.mjtJoint.mjJNT_HINGE:
            raise _unsupported(tree, joint, "is a ball joint")
        if joint in followers:
            raise _unsupported(tree, joint, "mimics another joint, as in a linkage")


def _joint(
    tree: KinematicTree, joint: int, role: Role, axis: Floats, positive: Floats, zero_angle: float
) -> Joint:
    model, alignment = tree.model, float(axis @ positive)
    if (misalignment := math.acos(min(abs(alignment), 1))) > math.radians(tuning.AXIS_TOLERANCE):
        should = {
            "hip": "vertical, or along or across the body",
            "thigh": "perpendicular to the hip's",
        }.get(role, "parallel to the thigh's")
        raise _unsupported(
            tree, joint, f"has an axis that is {angle(misalignment)} from being {should}"
        )
    low, high = map(float, model.jnt_range[joint]) if model.jnt_limited[joint] else UNLIMITED
    direction, name = 1 if alignment > 0 else -1, tree.name(joint)
    return Joint(
        role,
        name,
        direction,
        zero_angle - direction * float(model.qpos0[model.jnt_qposadr[joint]]),
        (low, high) if high - low < math.tau - tuning.FULL_TURN_TOLERANCE else UNLIMITED,
        tree.description.speeds.get(name),
    )


def _unsupported(tree: KinematicTree, joint: int, reason: str) -> TegcError:
    return tree.error(
        f"a leg cannot be solved: joint {tree.quoted(joint)} {reason}", _SUPPORTED_LEGS
    )
