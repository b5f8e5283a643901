"""A net's firings over some cycles: the earliest times that its places allow, and the latest.

A hold is a least difference between two firings, and the end of a window is a greatest one. So
either solution is that of longest paths, and the latest is the earliest with time reversed.
"""

from __future__ import annotations

import itertools
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from tegc._base.errors import TegcError, listing
from tegc._base.progress import progress
from tegc._base.quantities import counted
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order
from tegc._graph.state_equation import EPSILON, Times

_MOST_REVISITS = 30_000_000
_NOW_AND_THEN = 4096  # firings


class Bound(NamedTuple):
    """It keeps the firing that is `step` further on at least `gap` later."""

    step: int
    gap: int
    place: int
    is_window: bool = False


_Leaving = list[list[tuple[int, int, Bound]]]  # by an event's rank: each step, gap and bound


@dataclass
class Solution:
    times: Times  # by firing
    causes: list[Bound | None] = field(repr=False)  # None for a firing that kept its given time

    def chain(self, firing: int) -> Iterator[tuple[int, Bound]]:
        """Back from a firing, each bound that decides its time, with the firing that it leaves.

        That is below 0 for an initial token.
        """
        while firing >= 0 and (cause := self.causes[firing]):
            firing -= cause.step
            yield firing, cause


class Horizon:
    """Firings are numbered so that each hold leads to a later one. Times are whole units."""

    def __init__(self, graph: EventGraph, cycles: int, per_unit: int) -> None:
        self.graph, self.cycles = graph, cycles
        self._order = firing_order(graph)
        self._rank = rank = {event: rank for rank, event in enumerate(self._order)}
        self._count, scale = len(rank), per_unit // graph.denominator
        self._size = self._count * cycles
        self._bounds: list[tuple[int, int, Bound]] = []  # with the ranks of its ends
        columns = zip(graph.sources, graph.targets, graph.holds, graph.tokens, strict=True)
        for place, (source, target, hold, tokens) in enumerate(columns):
            a, b = rank[source], rank[target]
            step = tokens * self._count + b - a
            self._bounds.append((a, b, Bound(step, hold * scale, place)))
            if (most := graph.windows.get(place)) is not None:
                self._bounds.append((b, a, Bound(-step, -most * scale, place, is_window=True)))
        self._reach = self._count * (max(graph.tokens, default=0) + 1)
        self._is_consistent = False
        if graph.windows:  # from 0, since a contradiction would go unseen among firings at ε
            self._push(Solution([0] * self._size, [None] * self._size), (), 1)
        self._is_consistent = True

    def firing(self, event: int, cycle: int) -> int:
        return (cycle - 1) * self._count + self._rank[event]

    def firings(self, event: int) -> range:
        return range(self._rank[event], self._size, self._count)

    def event_and_cycle(self, firing: int) -> tuple[int, int]:
        cycle, rank = divmod(firing, self._count)
        return self._order[rank], cycle + 1

    def bounds_on(self, firings: Iterable[int]) -> Iterator[tuple[int, int, Bound]]:
        """Each bound that leads to one of these firings: from where, to where, and itself."""
        into: list[list[Bound]] = [[] for _ in range(self._count)]
        for _, rank, bound in self._bounds:
            into[rank].append(bound)
        for firing in firings:
            for bound in into[firing % self._count]:
                if 0 <= firing - bound.step < self._size:
                    yield firing - bound.step, firing, bound

    def earliest(self, least: Mapping[int, float], fixed: Mapping[int, float]) -> Solution:
        """No firing is before its `least` time, and a `fixed` one is at its own."""
        found = Solution([EPSILON] * self._size, [None] * self._size)
        for _, rank, bound in self._bounds:
            arrival = 0 if self.graph.ready else bound.gap
            initial = 0 if bound.is_window else self.graph.tokens[bound.place]
            for firing in range(rank, self._size, self._count)[:initial]:
                if arrival > found.times[firing]:
                    found.times[firing], found.causes[firing] = arrival, bound
        for firing, time in {**least, **fixed}.items():
            found.times[firing], found.causes[firing] = time, None
        self._push(found, fixed, 1)
        return found

    def latest(self, most: Mapping[int, float], fixed: Mapping[int, float]) -> Times:
        """No firing is after its `most`, and one that nothing bounds is at +∞."""
        found = Solution([EPSILON] * self._size, [None] * self._size)
        for firing, time in {**most, **fixed}.items():
            found.times[firing] = -time
        self._push(found, fixed, -1)
        return [-time for time in found.times]

    def _push(self, found: Solution, fixed: Container[int], way: int) -> None:
        """Raise times until they keep every bound, or with a `way` of -1, every bound reversed."""
        leaving: _Leaving = [[] for _ in range(self._count)]
        for a, b, bound in self._bounds:
            leaving[a if way > 0 else b].append((bound.step * way, bound.gap, bound))
        with progress("scheduling") as show:
            steps = self._settle if self.graph.windows else self._sweep
            for firing in steps(found, fixed, leaving, way):
                show(f"cycle {firing // self._count + 1:,}")

    def _sweep(
        self, found: Solution, fixed: Container[int], leaving: _Leaving, way: int
    ) -> Iterator[int]:
        """One pass, since every hold leads on. It yields a firing now and then."""
        times, causes, size = found.times, found.causes, self._size
        for firing, bounds in zip(range(size)[::way], itertools.cycle(leaving[::way])):
            time = times[firing]
            for step, gap, bound in bounds:
                other = firing + step
                if 0 <= other < size and time + gap > times[other] and other not in fixed:
                    times[other], causes[other] = time + gap, bound
            if not firing % _NOW_AND_THEN:
                yield firing

    def _settle(
        self, found: Solution, fixed: Container[int], leaving: _Leaving, way: int
    ) -> Iterator[int]:
        """Passes to and fro, since a window pushes against the holds.

        A firing that is just behind is visited again at once, and a farther one in the next pass.
        """
        times, causes, count, size = found.times, found.causes, self._count, self._size
        waiting, revisits, next_look = bytearray([True]) * size, 0, 64
        while any(waiting):
            for front in range(size)[::way]:
                near = [front] if waiting[front] else []
                for firing in near:
                    waiting[firing], time = False, times[firing]
                    for step, gap, bound in leaving[firing % count]:
                        other = firing + step
                        if not 0 <= other < size or time + gap <= times[other] or other in fixed:
                            continue
                        times[other], causes[other] = time + gap, bound
                        if not waiting[other]:
                            waiting[other], revisits = True, revisits + 1
                            if 0 <= (front - other) * way <= self._reach:
                                near.append(other)
                            if revisits >= next_look:
                                next_look = self._look(found, other, revisits)
                if not front % _NOW_AND_THEN:
                    yield front
            way, revisits = -way, revisits + size // 16  # a pass costs about as much as those

    def _look(self, found: Solution, firing: int, revisits: int) -> int:
        """For pushes that would never end. Returns when to look next."""
        seen: dict[int, int] = {}
        chain: list[Bound] = []
        while not self._is_consistent and (cause := found.causes[firing]) and firing not in seen:
            seen[firing] = len(chain)
            chain.append(cause)
            firing -= cause.step
        if firing in seen:
            raise self._contradiction(chain[seen[firing] :])
        if revisits > _MOST_REVISITS:
            message = f"the windows of {self.cycles:,} cycles take too long to settle"
            raise TegcError(message, self.graph.position, "plan fewer cycles at a time")
        return min(2 * revisits, revisits + _MOST_REVISITS // 10)

    def _contradiction(self, circuit: list[Bound]) -> TegcError:
        ends, holds = (
            listing(dict.fromkeys(f"`{self.graph.place_label(it.place)}`" for it in bounds))
            for bounds in (
                [it for it in circuit[::-1] if it.is_window == kind] for kind in (True, False)
            )
        )
        message = (
            f"no plan of {counted(self.cycles, 'cycle')} keeps the time windows: {holds or 'it'} "
            f"must take longer than {ends} can wait"
        )
        return TegcError(message, self.graph.position, "widen a window, or shorten a hold")
