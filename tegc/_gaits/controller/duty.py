"""What `set_duty` needs to know of a gait. A duty is in the units of a phase."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from tegc._gaits.controller.rows import PHASE_MAX, GaitPlan, microseconds
from tegc._gaits.gait import Gait


@dataclass(frozen=True)
class DutyPlan:
    least: int  # that `set_duty` takes, rounded outwards so that the range's own ends pass
    most: int
    safe: int  # the least that it uses, at which rounding makes no swing longer than was judged
    steps_us: tuple[int, ...]  # for each row that lifts a leg, the time to its next lift-off
    shortest_us: int  # of the swings and stances in the range


def swing_us(step_us: int, duty: int) -> int:
    """As the controller works it out."""
    return step_us * (PHASE_MAX - duty) >> 16


def plan_duty(plan: GaitPlan) -> DutyPlan:
    """With no range, `least` is above `most`."""
    steps = [0] * len(plan.events)
    if plan.gait.duty_range is None:
        return DutyPlan(PHASE_MAX, 0, PHASE_MAX, tuple(steps), min(plan.times[1:]))
    low, high = plan.gait.duty_range
    lift_offs = [(at, row.leg, time) for at, row, time in plan.lap() if row.lifts]
    following = {leg: time + plan.period_us for _, leg, time in reversed(lift_offs)}
    for at, leg, time in reversed(lift_offs):
        steps[at], following[leg] = following[leg] - time, time
    lengths = [steps[at] for at, _, _ in sorted(lift_offs, key=lambda it: it[1:])]
    safe = math.ceil(low * PHASE_MAX)
    for length, longest in zip(lengths, _longest_swings(plan.gait, low), strict=True):
        while swing_us(length, safe) > longest:
            safe += 1
    most = math.ceil(high * PHASE_MAX)
    spans = [min(swing_us(it, max(most, safe)), it - swing_us(it, safe)) for it in lengths]
    least = math.floor(low * PHASE_MAX)
    return DutyPlan(least, most, safe, tuple(steps), min(*spans, *plan.times[1:]))


def _longest_swings(gait: Gait, duty: Fraction) -> list[int]:
    """For each step, two microseconds short, since it and its beats have each been rounded."""
    return [microseconds(step.swing) - 2 for step in gait.steps_at(duty)]
