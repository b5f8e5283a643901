"""The search for a few steps that lead from one steady cycle into another.

Once each leg's number of steps is chosen, the rules on swings, stances and lift-offs are all
differences between times. Support is not: of any legs that may not be in the air together, one
must land before another lifts. So the search takes the earliest times, finds the first moment with
such legs in the air, and tries each way to part two of them. Times are whole microseconds.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tegc._graph.differences import Differences

MOST_STEPS = 5  # of each leg. More would shorten less, but take longer to settle.
MOST_TRIALS = 600  # orders of events, from one beat and at one shortening
_TRIALS_OF_A_SHAPE = 100
_START, _JOIN = 0, 1  # the nodes of the two beats that a transition lies between


class Swing(NamedTuple):
    leg: int
    lift_off: int
    touchdown: int


class Footing(NamedTuple):
    """A leg, just after a beat that is at time 0."""

    last: Swing
    next_lift_off: int


class Span(NamedTuple):
    least: int
    most: int

    def shortened(self, percent: int) -> Span:
        return Span(-(-self.least * percent // 100), self.most)


@dataclass(frozen=True)
class SteadyCycle:
    """A gait as its controller runs it, from its first lift-off."""

    period: int
    swings: tuple[Swing, ...]  # in the order of their lift-offs
    in_air: frozenset[int]  # each set of legs that it has in the air together, with a bit for each
    double_stance: int

    @cached_property
    def beats(self) -> list[int]:
        """The moments at which legs lift."""
        return sorted({it.lift_off for it in self.swings})

    @cached_property
    def by_leg(self) -> list[list[Swing]]:
        legs = sorted({it.leg for it in self.swings})
        return [[it for it in self.swings if it.leg == leg] for leg in legs]

    def lengths(self, leg: int) -> tuple[list[int], list[int]]:
        """Of a leg's swings, and of its stances."""
        own = self.by_leg[leg]
        stances = [(it.lift_off - own[at - 1].touchdown) % self.period for at, it in enumerate(own)]
        return [it.touchdown - it.lift_off for it in own], stances

    def footings(self, beat: int) -> list[Footing]:
        found = []
        for own in self.by_leg:
            ago = {(beat - it.lift_off) % self.period: it for it in own}
            last = ago[min(ago)]
            swing = Swing(last.leg, -min(ago), last.touchdown - last.lift_off - min(ago))
            found.append(Footing(swing, self.period - max(ago)))
        return found


class Passage(NamedTuple):
    """Steps from a beat of the old cycle, at 0, to the new cycle's beat `joins` at `length`."""

    joins: int
    length: int
    swings: tuple[Swing, ...]


class _Option(NamedTuple):
    """So many steps of one leg can bring it to the new cycle's beat within these times."""

    soonest: int
    latest: int
    steps: int


def _fewest_steps(legs: Sequence[Sequence[_Option]]) -> Iterator[list[_Option]]:
    """Each leg's first option that fits, from each time at which that changes and all have one."""
    start = max(own[0].soonest for own in legs)
    while all(own[-1].latest >= start for own in legs):
        chosen = [next(it for it in own if it.latest >= start) for own in legs]
        soonest = max(it.soonest for it in chosen)
        end = min(it.latest for it in chosen)
        if soonest <= end:
            yield chosen
        start = max(end + 1, soonest)


class _Shape(NamedTuple):
    """The beat that is joined, and each leg's number of steps."""

    soonest: int
    total: int
    joins: int
    steps: tuple[int, ...]


class _Flight(NamedTuple):
    """A swing, by its nodes. One that the old cycle began is so long after `_START`."""

    leg: int
    lifts: int
    lands: int
    lift_off: int = 0
    touchdown: int = 0


class Search:
    """From one cycle into another, with the least swings and stances cut to `percent`."""

    def __init__(self, old: SteadyCycle, new: SteadyCycle, percent: int) -> None:
        self._old, self._in_air = old, old.in_air | new.in_air
        self._ends = {beat: new.footings(beat) for beat in new.beats}
        self._whole_swings, self._whole_stances = [], []
        for leg in range(len(old.by_leg)):
            swings, stances = (
                a + b for a, b in zip(old.lengths(leg), new.lengths(leg), strict=True)
            )
            self._whole_swings.append(Span(min(swings), max(swings)))
            self._whole_stances.append(Span(min(stances), max(stances)))
        self._swings = [it.shortened(percent) for it in self._whole_swings]
        self._stances = [it.shortened(percent) for it in self._whole_stances]
        self.shortest = min(it.least for it in (*self._swings, *self._stances))
        self._allowed: dict[int, bool] = {}
        self._trials = 0

    def passage(self, beat: int, double_stance: int = 0) -> Passage | None:
        """The one that joins soonest, as far as the search goes.

        Where a leg must land before another lifts, it does so `double_stance` before.
        """
        feet, left = self._old.footings(beat), MOST_TRIALS
        for shape in self._shapes(feet):
            if left <= 0:
                break
            self._trials = allowance = min(left, _TRIALS_OF_A_SHAPE)
            if bound := self._bound(feet, shape):
                bounds, flights = bound
                flights += [
                    _Flight(leg, _START, _START, lift_off, touchdown)
                    for (leg, lift_off, touchdown), _ in feet
                    if touchdown + double_stance > 0
                ]
                if times := self._parted(bounds, flights, double_stance):
                    return self._eased(feet, shape, bounds, flights, times, double_stance)
            left -= 1 + allowance - self._trials
        return None

    def _first_lift_off(self, foot: Footing) -> Span:
        """A leg may have been placed for its stance already, unless it lifts in this very beat."""
        (leg, lift_off, touchdown), planned = foot
        least = touchdown + self._stances[leg].least
        if touchdown < 0:  # its phase must have time to end; one part in 4096 is for its grain
            pace = self.shortest + self.shortest // 4096 + 2
            least = max(least, min(pace * planned // (planned - touchdown) + 2, planned))
        return Span(least, planned if lift_off < 0 else touchdown + self._stances[leg].most)

    def _options(self, first: Span, end: Swing) -> list[_Option]:
        """A leg's last swing ends as the new cycle's does. Across the beat, it begins so too."""
        swing, stance = self._swings[end.leg], self._stances[end.leg]
        if end.touchdown > 0:
            soonest, latest = first.least - end.lift_off, first.most - end.lift_off
        else:
            soonest = first.least + swing.least - end.touchdown
            latest = first.most + swing.most - end.touchdown
        least, most = swing.least + stance.least, swing.most + stance.most
        return [_Option(soonest + n * least, latest + n * most, 1 + n) for n in range(MOST_STEPS)]

    def _shapes(self, feet: Sequence[Footing]) -> list[_Shape]:
        """For each time at which all legs could join, the fewest steps that take them there."""
        firsts = list(map(self._first_lift_off, feet))
        found = set()
        for joins, ends in self._ends.items():
            legs = [self._options(first, end.last) for first, end in zip(firsts, ends, strict=True)]
            for chosen in _fewest_steps(legs):
                soonest, _, steps = zip(*chosen, strict=True)
                found.add(_Shape(max(soonest), sum(steps), joins, steps))
        return sorted(found)

    def _bound(
        self, feet: Sequence[Footing], shape: _Shape
    ) -> tuple[Differences, list[_Flight]] | None:
        """Every rule but support."""
        bounds = Differences(2 + 2 * shape.total)
        flights: list[_Flight] = []
        for leg, (end, _) in enumerate(self._ends[shape.joins]):
            before, wait, holds = _START, self._first_lift_off(feet[leg]), True
            for _ in range(shape.steps[leg]):
                flight = _Flight(leg, 2 + 2 * len(flights), 3 + 2 * len(flights))
                flights.append(flight)
                holds &= bounds.between(before, flight.lifts, *wait)
                holds &= bounds.between(flight.lifts, flight.lands, *self._swings[leg])
                before, wait = flight.lands, self._stances[leg]
            holds &= bounds.between(_JOIN, flight.lands, end.touchdown, end.touchdown)
            if end.touchdown > 0:
                holds &= bounds.between(_JOIN, flight.lifts, end.lift_off, end.lift_off)
            if not holds:
                return None
        return bounds, flights

    def _parted(self, bounds: Differences, flights: list[_Flight], gap: int) -> list[int] | None:
        """Times at which the legs in the air are always some that a gait has there together."""
        self._trials -= 1
        times = bounds.times
        if not (clash := self._first_clash(times, flights, gap)):
            return times
        ways = [
            (times[a.lands] + a.touchdown - times[b.lifts], a.lands, b.lifts, a.touchdown + gap)
            for a in clash
            for b in clash
            if a.leg != b.leg and b.lifts != _START
        ]
        for _, lands, lifts, least in sorted(ways):
            if self._trials <= 0:
                break
            with bounds.trying(lands, lifts, least) as holds:
                if holds and (found := self._parted(bounds, flights, gap)):
                    return found
        return None

    def _first_clash(self, times: list[int], flights: list[_Flight], gap: int) -> list[_Flight]:
        """Swings that may not meet, and that do. Without any one of them, the rest could."""
        in_air: list[tuple[int, _Flight]] = []
        for lift_off, flight in sorted((times[it.lifts] + it.lift_off, it) for it in flights):
            in_air = [it for it in in_air if it[0] > lift_off]
            in_air.append((times[flight.lands] + flight.touchdown + gap, flight))
            legs = 0
            for _, other in in_air:
                legs |= 1 << other.leg
            if not self._may_fly(legs):
                for _, other in sorted(in_air):
                    if not self._may_fly(legs & ~(1 << other.leg)):
                        legs &= ~(1 << other.leg)
                return [it for _, it in in_air if legs >> it.leg & 1]
        return []

    def _may_fly(self, legs: int) -> bool:
        if legs not in self._allowed:
            self._allowed[legs] = any(legs & it == legs for it in self._in_air)
        return self._allowed[legs]

    def _eased(
        self,
        feet: Sequence[Footing],
        shape: _Shape,
        bounds: Differences,
        flights: list[_Flight],
        times: list[int],
        gap: int,
    ) -> Passage:
        """The earliest times hurry every step. Keep their order, and take the room's middle."""
        steps = [it for it in flights if it.lifts != _START]
        for a in flights:
            for b in steps:
                if a.leg != b.leg and times[a.lands] + a.touchdown + gap <= times[b.lifts]:
                    bounds.require(a.lands, b.lifts, a.touchdown + gap)
        # Only what must be shortened is, and a stance before a swing.
        for it in steps:
            bounds.require(it.lifts, it.lands, self._whole_swings[it.leg].least)
        landed = [(_START, foot.last.touchdown) for foot in feet]
        for it in steps:
            node, after = landed[it.leg]
            bounds.require(node, it.lifts, after + self._whole_stances[it.leg].least)
            landed[it.leg] = it.lands, 0
        length = bounds.times[_JOIN]
        bounds.require(_JOIN, _START, -length)
        latest = bounds.latest(max(bounds.times))
        middle = [(a + b) // 2 for a, b in zip(bounds.times, latest, strict=True)]
        swings = (Swing(it.leg, middle[it.lifts], middle[it.lands]) for it in steps)
        return Passage(shape.joins, length, tuple(sorted(swings, key=lambda it: it.lift_off)))
