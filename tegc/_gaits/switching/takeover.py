"""When each leg may first lift after a switch of gait, by the controller's rules."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tegc._gaits.gait import Gait


@dataclass(frozen=True)
class Footing:
    """A leg, once the old gait has made its last lift-off."""

    touchdown: Fraction  # its last, which may be yet to come
    stance: Fraction | None = None  # the least that was to follow in the old gait
    phase_left: Fraction = Fraction(0)  # at the request, if it has stood since before then


@dataclass(frozen=True)
class Takeover:
    entry: Fraction  # where in its cycle the new gait begins
    earliest: dict[int, Fraction]  # for each leg's first step, by its index, when it may lift
    lowered: dict[int, Fraction]  # when each leg lands that was raised, and is no longer
    raised: dict[int, Fraction]  # and when each lifts that is newly raised

    def first_lift_off(self, gait: Gait) -> Fraction:
        beat = (at for step, at in self.earliest.items() if gait.steps[step].lift_off == self.entry)
        return min(self.raised.values() or beat)


def take_over(
    old: Gait, new: Gait, request: Fraction, feet: Sequence[Footing], soon: bool
) -> Takeover:
    shortest_swing = min(step.swing for step in new.steps)
    landed = max(foot.touchdown for leg, foot in enumerate(feet) if leg not in old.raised)
    lowered = dict.fromkeys(old.raised - new.raised, max(landed, request) + shortest_swing / 2)
    rest = min(old.minimum_stances)  # that is to follow a raised leg's landing
    feet = [
        Footing(lowered[leg], rest) if leg in lowered else foot for leg, foot in enumerate(feet)
    ]

    def ready(leg: int, stance: Fraction, pace: Fraction) -> Fraction:
        """When a leg has stood for long enough, and its phase has reached its end."""
        return max(feet[leg].touchdown + stance, request + feet[leg].phase_left * pace)

    gate = max([landed, *lowered.values()]) + new.guard
    stances = new.minimum_stances
    span = min(shortest_swing, *stances)
    raised = {leg: max(gate, ready(leg, span, span)) for leg in new.raised - old.raised}
    gate = max([gate, *raised.values()])

    first = min(new.steps, key=lambda it: (feet[it.leg].touchdown if soon else 0, it.lift_off))
    earliest = {}
    for index in _first_steps(new, first.lift_off):
        step, stance = new.steps[index], stances[index]
        if soon:
            shorter = min(stance, feet[step.leg].stance or stance)
            earliest[index] = max(gate, ready(step.leg, shorter, min(step.swing, stance)))
        else:
            earliest[index] = max(gate, ready(step.leg, stance, stance))
    return Takeover(first.lift_off, earliest, lowered, raised)


def _first_steps(gait: Gait, entry: Fraction) -> Iterable[int]:
    """Each stepping leg's first, going round the cycle from `entry`."""
    for own in filter(None, gait.steps_by_leg):
        yield next((index for index in own if gait.steps[index].lift_off >= entry), own[0])


def footing(
    stance: Fraction, touchdown: Fraction, lift_off: Fraction, request: Fraction
) -> Footing:
    """Of a leg whose phase was heading from its last `touchdown` to a planned `lift_off`."""
    if touchdown > request:
        return Footing(touchdown, stance)
    return Footing(touchdown, stance, (lift_off - request) / (lift_off - touchdown))
