"""Which feet are on the ground through the steady cycle.

The least support found here holds under any delay. Swings that the schedule keeps apart stay apart,
because each lift-off waits for the touchdowns before it. So swings that meet in the air overlap
pairwise in the schedule, and intervals that overlap pairwise share a moment.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from tegc._base.quantities import percent
from tegc._gaits.duties import longest_swings
from tegc._gaits.gait import Gait


class Stretch(NamedTuple):
    """A part of the cycle in which no foot lifts or lands."""

    start: Fraction
    end: Fraction
    in_air: frozenset[int]


def stretches(gait: Gait) -> Iterator[Stretch]:
    """The cycle from 0 to its period, cut at every event."""
    lifting: defaultdict[Fraction, set[int]] = defaultdict(set)
    landing: defaultdict[Fraction, set[int]] = defaultdict(set)
    for step in gait.steps:
        lifting[step.lift_off].add(step.leg)
        landing[step.touchdown % gait.period].add(step.leg)
    in_air = gait.raised | {step.leg for step in gait.steps if step.touchdown > gait.period}
    cuts = sorted({Fraction(0), *lifting, *landing})
    for start, end in zip(cuts, [*cuts[1:], gait.period], strict=True):
        in_air = in_air - landing[start] | lifting[start]
        yield Stretch(start, end, in_air)


def least_support(gait: Gait) -> tuple[int, Stretch]:
    """The fewest feet on the ground, and the first stretch with so few."""
    worst = max(stretches(gait), key=lambda stretch: len(stretch.in_air))
    return len(gait.robot.legs) - len(worst.in_air), worst


def assured_support(gait: Gait) -> tuple[int, Stretch]:
    """Likewise, with any duty in its range."""
    return min(least_support(gait), least_support(longest_swings(gait)), key=lambda it: it[0])


def duty_factors(gait: Gait) -> list[Fraction]:
    """For each leg, the part of the cycle that it spends on the ground."""
    stances = gait.stances
    return [
        sum((stances[step] for step in own), Fraction(0)) / gait.period for own in gait.steps_by_leg
    ]


def duty_text(gait: Gait) -> str:
    """The stepping legs' one duty factor, or their least and their greatest."""
    duties = [duty for duty in duty_factors(gait) if duty]
    return " to ".join(map(percent, sorted({min(duties), max(duties)})))


def range_text(duties: tuple[Fraction, Fraction]) -> str:
    return " to ".join(map(percent, duties))
