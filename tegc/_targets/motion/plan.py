"""A robot's motion layer, as data that either language's templates can lay out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from tegc._body.body import Jointed
from tegc._body.geometry import Spot
from tegc._body.leg import Span
from tegc._gaits.feet.weight_shift import leans
from tegc._gaits.gait import Gait
from tegc._targets.motion import tables
from tegc._targets.motion.features import Features, by_speed, features_of
from tegc._targets.motion.fixed_point import FixedPoint, fixed_point_for, speed_unit
from tegc._targets.motion.limits import leg_limits, pose_limits
from tegc._targets.motion.parameters import Parameter
from tegc._targets.motion.parts import Part, jointed_parts, rotary_parts, turn_lever


@dataclass(frozen=True)
class MotionPlan:
    has: Features
    parts: Sequence[Part]
    by_speed: Sequence[int]
    gaits: Sequence[Parameter]  # the columns of a table with a row for each
    legs: Sequence[Parameter]
    raised: Sequence[Sequence[bool]]  # for each gait and leg
    speed_unit: float  # of the C, in m/s
    joints: Sequence[Parameter] = ()
    pose_limits: Sequence[Span] = ()
    leans: Sequence[Sequence[Spot]] = ()  # for each gait and leg
    fixed_point: FixedPoint = FixedPoint()  # noqa: RUF009 (it is frozen)


def plan_motion(gaits: Sequence[Gait]) -> MotionPlan:
    motion, has = gaits[0].robot.motion, features_of(gaits)
    assert motion is not None
    choices, gait_columns = by_speed(gaits), tables.gait_columns(gaits, has)
    raised = [[leg in it.raised for leg in range(len(it.robot.legs))] for it in gaits]
    unit = speed_unit(gaits, turn_lever(gaits))
    if not isinstance(motion, Jointed):
        parts = list(rotary_parts(gaits, motion, has))
        legs = tables.rotary_leg_columns(gaits[0])
        return MotionPlan(has, parts, choices, gait_columns, legs, raised, unit)
    limits = [leg_limits(leg, motion) for leg in motion.legs]
    parts = list(jointed_parts(gaits, motion, has, limits))
    legs = tables.leg_columns(motion.legs, limits, has)
    legs += tables.lean_columns(gaits[0].robot) if has.leaning else []
    joints = tables.joint_columns(gaits, motion, has)
    constants = [it for part in parts for it in part.constants]
    return MotionPlan(
        has,
        parts,
        choices,
        gait_columns,
        legs,
        raised,
        unit,
        joints,
        pose_limits(motion, limits),
        [leans(it) or [(0.0, 0.0)] * len(motion.legs) for it in gaits],
        fixed_point_for(gaits[0].robot, motion, limits, [*legs, *joints, *constants]),
    )
