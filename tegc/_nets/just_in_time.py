"""The latest inputs that meet due times, after a known past and from a given time.

The earliest times say which due times can be met. The net run backwards from those, with min for
max, then gives the latest.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from tegc._graph.event_graph import EventGraph
from tegc._graph.ports import needed_ports, ports
from tegc._graph.simulation import check_size
from tegc._nets.horizon import Bound, Horizon, Solution
from tegc._nets.timetables.timetable import Timetable

Column = list[Fraction | None]  # by cycle


class Firing(NamedTuple):
    event: int
    cycle: int
    time: Fraction


@dataclass(frozen=True)
class Miss:
    """The first due time that no inputs can meet."""

    earliest: Firing
    chain: list[Bound]  # what holds it up, in order from its origin
    origin: Firing | None  # a past firing, or an input at the plan's first moment; else the start
    others: int  # how many more cannot be met
    sooner_if_ready: bool


class Stay(NamedTuple):
    """A token's, which is outside its place's times."""

    place: int
    arrives: Firing
    leaves: Firing


@dataclass(frozen=True)
class Planner:
    """A firing has *passed* if the past gives its time, or that of one that waits for it."""

    graph: EventGraph
    due: Timetable
    past: Timetable | None = None
    not_before: Fraction | None = None  # for the inputs that have not passed

    def latest(self, events: Sequence[int]) -> dict[int, Column]:
        """With each due time put off to the earliest that can be met. None is any time."""
        return {event: self._column(self._latest, event) for event in events}

    def lateness(self) -> dict[int, list[Fraction]]:
        """Of each output in each cycle."""
        late, none = self._late, Fraction(0)
        return {
            event: [self._time(late[it]) if it in late else none for it in self._all(event)]
            for event in ports(self.graph, "output")
        }

    def first_miss(self) -> Miss | None:
        if not self._late:
            return None
        first = min(self._late, key=lambda it: self._horizon.event_and_cycle(it)[::-1])
        links = list(self._earliest.chain(first))
        origin = links[-1][0] if links else first
        if origin < 0 and self.graph.ready:
            links.pop()  # its token had served its hold
        idle = replace(self, graph=replace(self.graph, ready=True))
        return Miss(
            self._firing(first),
            [bound for _, bound in reversed(links)],
            self._firing(origin) if origin >= 0 else None,
            len(self._late) - 1,
            origin < 0 and idle._earliest.times[first] < self._earliest.times[first],
        )

    def overstay(self) -> Stay | None:
        """A window that has begun in the past, and ends before anything can take its token."""
        times = self._earliest.times
        for leaves, arrives, bound in self._horizon.bounds_on(self._passed):
            latest = min(times[arrives], self._passed[arrives])
            if (
                bound.is_window
                and leaves not in self._passed
                and times[leaves] + bound.gap > latest
            ):
                return Stay(bound.place, self._firing(arrives, latest), self._firing(leaves))
        return None

    def odd_stays(self) -> list[Stay]:
        """Those between two of the past's own times that the net does not allow."""
        given = self._given
        return [
            Stay(bound.place, *map(self._firing, (b, a) if bound.is_window else (a, b)))
            for a, b, bound in self._horizon.bounds_on(sorted(given))
            if a in given and given[a] + bound.gap > given[b]
        ]

    def guessed(self) -> list[Firing]:
        """The inputs that have passed with no time given, each as late as it can have been."""
        return [self._firing(it) for it in sorted(self._fixed.keys() - self._given.keys())]

    @cached_property
    def _per_unit(self) -> int:
        past = self.past.denominators if self.past else ()
        first = self.not_before.denominator if self.not_before else 1
        return math.lcm(self.graph.denominator, first, *self.due.denominators, *past)

    @cached_property
    def _horizon(self) -> Horizon:
        check_size(self.due.cycles, len(self.graph.events), len(self.graph.sources))
        return Horizon(self.graph, self.due.cycles, self._per_unit)

    @cached_property
    def _inputs(self) -> list[int]:
        return [it for event in needed_ports(self.graph, "input") for it in self._all(event)]

    @cached_property
    def _due(self) -> Mapping[int, int]:
        return self._by_firing(self.due)

    @cached_property
    def _given(self) -> Mapping[int, int]:
        return self._by_firing(self.past) if self.past else {}

    @cached_property
    def _passed(self) -> Mapping[int, float]:
        """Each with the latest time that it can have had."""
        if not self.past:
            return {}
        holds = Horizon(replace(self.graph, windows={}), self.past.cycles, self._per_unit)
        latest = enumerate(holds.latest({}, self._given))
        return {firing: time for firing, time in latest if time < math.inf}

    @cached_property
    def _fixed(self) -> Mapping[int, float]:
        passed = self._passed
        return {**self._given, **{it: passed[it] for it in self._inputs if it in passed}}

    @cached_property
    def _earliest(self) -> Solution:
        first = self.not_before
        least = {} if first is None else dict.fromkeys(self._inputs, int(first * self._per_unit))
        return self._horizon.earliest(least, self._fixed)

    @cached_property
    def _late(self) -> Mapping[int, float]:
        times = self._earliest.times
        return {it: times[it] - due for it, due in self._due.items() if times[it] > due}

    @cached_property
    def _latest(self) -> Sequence[float]:
        times = self._earliest.times
        most = {**self._due, **{firing: times[firing] for firing in self._late}}
        return self._horizon.latest(most, {firing: times[firing] for firing in self._passed})

    def _by_firing(self, table: Timetable) -> dict[int, int]:
        per_unit = self._per_unit
        return {
            firing: time.numerator * (per_unit // time.denominator)
            for event, times in table.times.items()
            for firing, time in zip(self._all(event), times, strict=False)
            if time is not None
        }

    def _all(self, event: int) -> range:
        return self._horizon.firings(event)

    def _column(self, times: Sequence[float], event: int) -> Column:
        return [None if times[it] == math.inf else self._time(times[it]) for it in self._all(event)]

    def _time(self, whole: float) -> Fraction:
        return Fraction(int(whole), self._per_unit)

    def _firing(self, firing: int, whole: float | None = None) -> Firing:
        time = self._time(self._earliest.times[firing] if whole is None else whole)
        return Firing(*self._horizon.event_and_cycle(firing), time)
