"""How a run of a net with windows keeps to its timetable, and finds one again after a delay.

No event fires before its time in the timetable. Two kinds of added place, neither of which holds
up an undisturbed run, make the others follow an event that stays late:

- One runs back along each window, so that its source slips as far as its target needs.
- One keeps a period between the firings of each event that cannot catch up. Its lateness then
  never shrinks, and so settles. The rest settles with it, into a timetable that keeps every window.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from tegc._graph.dataflow import turn_places
from tegc._graph.event_graph import EventGraph, Place, common_denominator, graph_of_places
from tegc._graph.simulation import Cycle
from tegc._graph.state_equation import EPSILON, Times
from tegc._graph.windows import opening, rigid_parts, timetables_of


class Stay(NamedTuple):
    """Of the token that a cycle takes from a place."""

    place: int
    cycle: int
    length: Fraction


@dataclass(frozen=True)
class Pacing:
    net: EventGraph  # with the added places last, and a denominator that suits all these times
    period: Fraction
    times: Sequence[Fraction]  # of cycle 1, late enough for the initial tokens' holds

    def planned(self, cycle: int, per_unit: int) -> Times:
        """A cycle's times, in a unit of which there are so many to the net's."""
        scale, since = per_unit // self.net.denominator, int((cycle - 1) * self.period * per_unit)
        return [time * scale + since for time in self._whole_times]

    @cached_property
    def _whole_times(self) -> list[int]:
        return [int(time * self.net.denominator) for time in self.times]

    def arrival(self, place: int, token: int) -> Fraction:
        """When the window of an initial token begins: at the start, unless that is too soon."""
        taken = self.times[self.net.targets[place]] + (token - 1) * self.period
        most = Fraction(self.net.windows[place], self.net.denominator)
        return max(opening(self.net, place), taken - most)

    def puts_off(self, place: int) -> bool:
        """Whether the timetable takes an initial token past a window that began at the start."""
        tokens = self.net.tokens[place]
        return tokens > 0 and self.arrival(place, tokens) > opening(self.net, place)

    def overstays(self, cycles: Sequence[Cycle]) -> Iterator[Stay]:
        """The tokens of a run that stay past their windows, cycle by cycle."""
        net, per_unit = self.net, cycles[0].unit.denominator
        ends = {it: most * per_unit // net.denominator for it, most in sorted(net.windows.items())}
        for cycle in cycles:
            for place, most in ends.items():
                taken, given = cycle.times[net.targets[place]], cycle.number - net.tokens[place]
                came = (
                    cycles[given - 1].times[net.sources[place]]
                    if given > 0
                    else int(self.arrival(place, cycle.number) * per_unit)
                )
                if came != EPSILON and taken > came + most:
                    yield Stay(place, cycle.number, int(taken - came) * cycle.unit)


@lru_cache(maxsize=2)  # for a run or for code, and then for its words
def pacing_of(net: EventGraph, period: Fraction | None = None) -> Pacing:
    """By default at the least period."""
    found = timetables_of(net)
    period = found.fastest.period if period is None else period
    times = found.timetable(period)
    places = [*net.places(), *(_way_back(net, it, period, times) for it in found.ends)]
    places += turn_places(net)
    parts = rigid_parts(graph_of_places(net.name, net.events, places), period, times)
    places += [Place(event, event, period, 1) for part in parts for event in part]
    unit = common_denominator([period, Fraction(1, net.denominator), *times], net.position)
    paced = replace(
        graph_of_places(net.name, net.events, places, in_seconds=net.in_seconds),
        holds=[int(place.hold * unit) for place in places],
        denominator=unit,
        windows={place: most * unit // net.denominator for place, most in net.windows.items()},
        position=net.position,
        ready=net.ready,
        backlog=net.backlog,
    )
    return Pacing(paced, period, times)


def pacing_in_code(net: EventGraph) -> Pacing:
    """Where nothing limits the rate, the backlog does, since generated code has fixed memory."""
    fastest = pacing_of(net)
    if fastest.period:
        return fastest
    period, slowest = (
        (max(fastest.times) - min(fastest.times)) / net.backlog,
        timetables_of(net).slowest,
    )
    return pacing_of(net, min(period, slowest.period) if slowest else period)


def _way_back(net: EventGraph, index: int, period: Fraction, times: Sequence[Fraction]) -> Place:
    """A window's end, moved on by enough cycles that the firing it waits for has been seen.

    A window of very many periods is cut down to the net's backlog.
    """
    source, target, _, tokens = net.place(index)
    most = Fraction(net.windows[index], net.denominator)
    if not period:
        return Place(target, source, -most, 1)
    on_their_way = (times[target] - times[source]) // period
    cycles = max(min(most // period - tokens, on_their_way + net.backlog) + 1, 1)
    return Place(target, source, max((cycles + tokens) * period - most, Fraction(0)), cycles)
