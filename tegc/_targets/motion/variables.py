"""The variables that the motion layer's templates see."""

from __future__ import annotations

import math
from collections.abc import Sequence

from tegc._body.body import Jointed
from tegc._body.robot import neutral_feet
from tegc._gaits.gait import Gait
from tegc._targets.motion.fixed_point import PULSE_UNIT_US
from tegc._targets.motion.plan import MotionPlan, plan_motion
from tegc._targets.motion.table import Table
from tegc._targets.names import constants


def motion_variables(gaits: Sequence[Gait]) -> dict[str, object]:
    robot, plan = gaits[0].robot, plan_motion(gaits)
    legs = constants("LEG", robot.legs, [None] * len(robot.legs))
    names = constants("GAIT", [it.name for it in gaits], [it.position for it in gaits])
    variables: dict[str, object] = {
        "motion": robot.motion,
        "layer": plan,
        "has": plan.has,
        # Under `update` the feet's velocity then depends on the command alone.
        "keeps_velocity": not (plan.has.rotary or plan.has.acceleration or plan.has.traction),
        "demands": len(gaits) if plan.has.own_turn_traction else 1,
        "fixed_point": plan.fixed_point,
        "gait_table": Table(names, plan.gaits),
        "leg_table": Table(legs, plan.legs),
        "c_leg_table": Table(legs, [*plan.legs, *plan.fixed_point.leg_columns]),
    }
    if isinstance(robot.motion, Jointed):
        return variables | _jointed(robot.motion, plan, legs)
    feet = neutral_feet(robot)
    return variables | {
        "motion_kind": "rotary",
        "mounts": [{"x": x, "y": y, "side": float((y > 0) - (y < 0))} for x, y in feet],
        "joint_names": robot.legs,
        "joint_table": Table([], []),
    }


def _jointed(motion: Jointed, plan: MotionPlan, labels: Sequence[str]) -> dict[str, object]:
    legs = motion.legs
    rows = [
        f"{name} {it.role}" for name, leg in zip(labels, legs, strict=True) for it in leg.joints
    ]
    roles = {it.role for it in motion.joints}
    return {
        "motion_kind": motion.kind.name,
        "mounts": [
            {"x": x, "y": y, "side": math.copysign(1, y), "hip_x": it.hip[0], "hip_y": it.hip[1]}
            for it in legs
            for x, y, _ in [it.neutral]
        ],
        "joint_names": [it.name for it in motion.joints],
        "joint_table": Table(rows, plan.joints),
        "link_names": ["femur", "tibia", "tarsus"][: max(len(it.links) for it in legs)],
        "most_joints": max(len(it.joints) for it in legs),
        "angle_words": {role: it for role, it in motion.kind.angle_words.items() if role in roles},
        "pulse_unit_us": PULSE_UNIT_US,
    }
