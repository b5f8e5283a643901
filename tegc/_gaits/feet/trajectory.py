"""The foot's trajectory, as a gait walks each way at its top speed on level ground.

The analysis and the pictures take it from here, and a test holds the generated code to it.
A foot's `part` is how far through its stride it is: -1/2 as it lands, and 1/2 as it lifts.
"""

from __future__ import annotations

import math
from functools import partial
from typing import Literal

from tegc._body.geometry import Spot
from tegc._body.leg import Vector
from tegc._body.robot import neutral_feet
from tegc._body.swing import swinging_foot
from tegc._gaits.feet.weight_shift import Travel, WeightShift
from tegc._gaits.feet.workspace import sideways_stride
from tegc._gaits.gait import Gait

Direction = Literal["forwards", "backwards", "sideways", "turning"]
MOST_STEPS = 32


def is_followed(gait: Gait) -> bool:
    """Whether it is small enough to follow in every direction, joint by joint."""
    return len(gait.steps) <= MOST_STEPS and not gait.robot.many_steps


def forwards(gait: Gait) -> Travel:
    return partial(_straight, float(gait.stride), 0)


def top_velocity(gait: Gait) -> Vector:
    """The most that a gait allows of forward, left and turn, each with none of the other two."""
    forward, left, turn = _feet_velocity(gait)
    return forward * gait.traction, left * gait.traction, turn * gait.turn_traction


def _feet_velocity(gait: Gait) -> Vector:
    forward, left = float(gait.feet_speed), sideways_stride(gait) / float(gait.longest_stance)
    # A foot keeps to an ellipse. One that cannot step sideways skids.
    stretch = forward / left if left else 0
    lever = max(math.hypot(x * stretch, y) for x, y in neutral_feet(gait.robot))
    return forward, left, forward / lever if lever else 0.0


def travels(gait: Gait) -> dict[Direction, list[Travel]]:
    """Each way that the robot can go; sideways and turning, both to the left and to the right."""
    stride, width = float(gait.stride), sideways_stride(gait)
    ways: dict[Direction, list[Travel]] = {"forwards": [forwards(gait)]}
    if not stride:
        return ways
    ways["backwards"] = [partial(_straight, -stride, 0)]
    if width:
        ways["sideways"] = [partial(_straight, 0, side * width) for side in (1, -1)]
    if angle := _feet_velocity(gait)[2] * float(gait.longest_stance):
        turn = _turning if width else _skidding
        ways["turning"] = [partial(turn, side * angle) for side in (1, -1)]
    return ways


class Trajectory:
    """Where the feet are in the steady cycle, in the body's frame; forwards unless told."""

    def __init__(self, gait: Gait, travel: Travel | None = None) -> None:
        self._travel, self._neutral = travel or forwards(gait), neutral_feet(gait.robot)
        self._period, self._lift = float(gait.period), gait.lift
        self.shift = WeightShift(gait, self._travel)
        self._steps = [  # for each leg: a lift-off, its swing, and the stance after that
            [
                (float(gait.steps[i].lift_off), float(gait.steps[i].swing), float(gait.stances[j]))
                for i, j in zip(own, (*own[1:], *own[:1]), strict=True)
            ]
            for own in gait.steps_by_leg
        ]

    def foot(self, leg: int, moment: float) -> Vector:
        """Its x and y, and its rise over the ground."""
        part, rise = self.progress(leg, moment)
        (x, y), (shift_x, shift_y) = self.place(leg, part), self.shift.at(moment)
        return x - shift_x, y - shift_y, rise

    def place(self, leg: int, part: float) -> Spot:
        """Where a foot is at this part of its stride, before the weight shift."""
        return self._travel(self._neutral[leg], part)

    def progress(self, leg: int, moment: float) -> tuple[float, float]:
        """A foot's part and its rise."""
        if not self._steps[leg]:  # it is raised
            return 0.0, self._lift
        since, swing, stance = self.step_at(leg, moment)
        if since >= swing:
            return (since - swing) / stance - 0.5, 0.0
        return swinging_foot(since / swing, swing / stance, self._lift)

    def stands(self, leg: int, moment: float) -> bool:
        if not self._steps[leg]:
            return False
        since, swing, _ = self.step_at(leg, moment)
        return since >= swing

    def step_at(self, leg: int, moment: float) -> tuple[float, float, float]:
        """The time since the leg last lifted, that swing's length, and the next stance's."""
        steps = self._steps[leg]
        return min(((moment - at) % self._period, swing, stance) for at, swing, stance in steps)

    def moments(self, leg: int, in_swing: int, in_stance: int) -> list[float]:
        """One cycle from end to end, with each swing and stance cut into so many parts."""
        found = [lift_off for lift_off, _, _ in self._steps[leg][:1]]
        for lift_off, swing, stance in self._steps[leg]:
            found += [lift_off + swing * (it + 1) / in_swing for it in range(in_swing)]
            found += [lift_off + swing + stance * (it + 1) / in_stance for it in range(in_stance)]
        return found


def _straight(ahead: float, left: float, foot: Spot, part: float) -> Spot:
    return foot[0] - ahead * part, foot[1] - left * part


def _turning(angle: float, foot: Spot, part: float) -> Spot:
    cos, sin = math.cos(angle * part), math.sin(angle * part)
    return foot[0] * cos + foot[1] * sin, foot[1] * cos - foot[0] * sin


def _skidding(angle: float, foot: Spot, part: float) -> Spot:
    """Legs that cannot step sideways turn as tracks do."""
    return foot[0] + foot[1] * angle * part, foot[1]
