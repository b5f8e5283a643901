"""The transitions of `switch = smooth`: for a pair of gaits, the ways from one into the other.

A transition leaves the old cycle just after a beat of lift-offs, and ends with a beat of the new
cycle's, by which every leg has joined it. Times are whole microseconds.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from tegc._gaits.controller.rows import GaitPlan, plan_gait
from tegc._gaits.controller.transition_search import Passage, Search, SteadyCycle, Swing
from tegc._gaits.gait import Gait
from tegc._gaits.support import stretches

LEAST_PERCENT = 70  # to which a swing or a stance may be shortened
# Tables fill a small board. So a beat has a transition only if that ends sooner than waiting for
# the next would, by this part of the new period.
_WORTH = 4
_BEATS_BISECTED = 4  # from which the least shortening is sought


@dataclass(frozen=True)
class Transition:
    """Its swings count from the beat that it `leaves`, and the beat that it `joins` is at `length`.

    Those two beats are given by their times in their own steady cycles.
    """

    leaves: int
    joins: int
    length: int
    swings: tuple[Swing, ...]  # by lift-off; first the old cycle's that are still in the air


@dataclass(frozen=True)
class Crossing:
    """From one gait into another. With no `transitions`, a switch goes as with `soon`."""

    old: SteadyCycle
    new: SteadyCycle
    transitions: tuple[Transition, ...] = ()  # in the order of their beats
    percent: int = 100  # no swing or stance is shorter than this much of the two gaits' shorter
    shortest: int = 0  # nor than this

    def next_from(self, time: int) -> Transition:
        """The first that leaves at or after this time in the old cycle."""
        return next((it for it in self.transitions if it.leaves >= time), self.transitions[0])


def switches_smoothly(old: Gait, new: Gait) -> bool:
    """Whether a transition is sought for them."""
    robot = old.robot
    smooth = robot.switch == "smooth" and not robot.many_switches
    return smooth and old.name != new.name and not (old.raised or new.raised)


def crossing(old: Gait, new: Gait) -> Crossing | None:
    """None unless a transition is sought, and found."""
    if not switches_smoothly(old, new):
        return None
    found = _crossing(steady_cycle(plan_gait(old)), steady_cycle(plan_gait(new)))
    return found if found.transitions else None


def steady_cycle(plan: GaitPlan) -> SteadyCycle:
    swings = tuple(
        Swing(row.leg, time, time + row.times.swing) for _, row, time in plan.lap() if row.lifts
    )
    in_air = frozenset(sum(1 << leg for leg in it.in_air) for it in stretches(plan.gait))
    return SteadyCycle(plan.period_us, swings, in_air, plan.times.gap)


@lru_cache(maxsize=1024)
def _crossing(old: SteadyCycle, new: SteadyCycle) -> Crossing:
    percent = _least_shortening(old, new)
    if percent is None:
        return Crossing(old, new)
    search, gap = Search(old, new, percent), min(old.double_stance, new.double_stance)
    found = []
    for beat in old.beats:
        passage = (search.passage(beat, gap) if gap else None) or search.passage(beat)
        found += [_transition(old, beat, passage)] if passage else []
    return Crossing(old, new, _worthwhile(found, old, new), percent, search.shortest)


def _least_shortening(old: SteadyCycle, new: SteadyCycle) -> int | None:
    """The greatest whole percentage with a transition. One beat will do, as the rest can wait."""

    def working(percent: int, beats: Sequence[int]) -> Iterator[int]:
        return filter(Search(old, new, percent).passage, beats)

    if next(working(100, old.beats), None) is not None:
        return 100
    promising = list(islice(working(LEAST_PERCENT, old.beats), _BEATS_BISECTED))
    if not promising:
        return None
    low, high = LEAST_PERCENT, 100
    while high - low > 1:
        middle = (low + high) // 2
        possible = next(working(middle, promising), None) is not None
        low, high = (middle, high) if possible else (low, middle)
    return low


def _transition(old: SteadyCycle, beat: int, passage: Passage) -> Transition:
    begun = sorted((it.last for it in old.footings(beat)), key=lambda it: it.lift_off)
    in_air = (it for it in begun if it.touchdown > 0)
    return Transition(beat, passage.joins, passage.length, (*in_air, *passage.swings))


def _worthwhile(
    found: Sequence[Transition], old: SteadyCycle, new: SteadyCycle
) -> tuple[Transition, ...]:
    """The quickest, and going back from it, each that is worth not waiting for the last."""
    best = min(found, key=lambda it: it.length)
    kept, end = [best], best.length
    for ahead, it in sorted(((best.leaves - it.leaves) % old.period, it) for it in found):
        if it.length - ahead + new.period // _WORTH < end:
            kept.append(it)
            end = it.length - ahead
    return tuple(sorted(kept, key=lambda it: it.leaves))
