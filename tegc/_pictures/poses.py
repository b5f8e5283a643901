"""A robot from above, at a moment of its steady cycle."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from tegc._body.geometry import Spot, convex_hull, margin_of
from tegc._body.robot import Robot
from tegc._gaits.feet.trajectory import Trajectory
from tegc._gaits.gait import Gait, Stepping


@dataclass(frozen=True)
class Pose:
    moment: Fraction
    feet: list[Spot]  # from the centre of mass
    in_air: frozenset[int]

    @property
    def polygon(self) -> list[Spot]:
        return convex_hull(foot for leg, foot in enumerate(self.feet) if leg not in self.in_air)

    @property
    def margin(self) -> float:
        return margin_of(self.polygon)


def pose_at(gait: Gait, moment: Fraction, in_air: frozenset[int] | None = None) -> Pose:
    """`in_air` says which side of an event is meant, for a moment that falls on one."""
    assert gait.robot.feet
    trajectory, (com_x, com_y) = Trajectory(gait), map(float, gait.robot.com)
    feet = (trajectory.foot(leg, float(moment)) for leg in range(len(gait.robot.feet)))
    if in_air is None:
        in_air = gait.raised | {
            step.leg for step in gait.steps if (moment - step.lift_off) % gait.period < step.swing
        }
    return Pose(moment, [(x - com_x, y - com_y) for x, y, _ in feet], in_air)


def with_schematic_feet(gait: Gait) -> Gait:
    """For a robot with no `foot` lines: odd legs on the left, even on the right, front first."""
    legs = range(len(gait.robot.legs))
    front = Fraction((len(legs) - 1) // 2, 2)
    feet = tuple(((front - leg // 2) / 10, Fraction(-1 if leg % 2 else 1, 15)) for leg in legs)
    robot = Robot(gait.robot.legs, feet, stride=Fraction(1, 20))
    return replace(gait, robot=robot, stepping=Stepping())
