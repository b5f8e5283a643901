"""A net's places as a scheduler's table. Its tick is fine enough to leave every hold exact."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from tegc._base.errors import TegcError
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order
from tegc._nets.pacing import pacing_in_code

MOST_ENTRIES = 200_000  # places, and remembered firings
HORIZON = 2**61  # ticks. A time and a whole cycle of holds, each under this, add up in 64 bits.


@dataclass(frozen=True)
class Wait:
    """One place: slot `target` is at least `hold` ticks after slot `source`."""

    source: int
    target: int
    hold: int
    tokens: int
    event: int  # whose firing is in slot `source`
    waiter: int  # and in slot `target`


@dataclass(frozen=True)
class Planned:
    """The timetable of a net with windows, in ticks."""

    period: int
    times: tuple[int, ...]  # of each event's first firing


@dataclass(frozen=True)
class SchedulerPlan:
    """Each event has a run of slots: its firing in this cycle, then those of earlier cycles."""

    first_slots: tuple[int, ...]  # for each event, and then the number of slots
    waits: tuple[Wait, ...]  # in an order in which one pass settles a cycle
    ticks_per_unit: int
    timetable: Planned | None


def ticks_per_unit(graph: EventGraph) -> int:
    exact = graph.denominator // math.gcd(graph.denominator, *graph.holds)
    if graph.windows:
        exact = pacing_in_code(graph).net.denominator
    return math.lcm(10**6 if graph.in_seconds else 1, exact)


def plan_scheduler(net: EventGraph) -> SchedulerPlan:
    pacing = pacing_in_code(net) if net.windows else None
    graph = pacing.net if pacing else net
    depths = [1] * len(graph.events)
    for source, tokens in zip(graph.sources, graph.tokens, strict=True):
        depths[source] = max(depths[source], tokens + 1)
    if max(sum(depths), len(graph.sources)) > MOST_ENTRIES:
        message = f"a scheduler has a limit of {MOST_ENTRIES:,} places and remembered firings"
        raise TegcError(f"net `{graph.name}` is too large: {message}", graph.position)
    first = (0, *accumulate(depths))
    places = list(graph.places())
    ticks, spans, timetable = ticks_per_unit(net), [place.hold for place in places], None
    if pacing:
        timetable = Planned(
            int(pacing.period * ticks), tuple(int(it * ticks) for it in pacing.times)
        )
        longest = Fraction(max(map(abs, graph.windows.values())), graph.denominator)
        spans += [pacing.period, max(pacing.times), longest]
    if max(ticks, ticks * sum(map(abs, spans))) >= HORIZON:
        message = (
            f"the holds of net `{graph.name}` are past the limit of a scheduler's 64-bit ticks"
        )
        raise TegcError(message, graph.position, "write them with fewer digits")
    rank = {event: rank for rank, event in enumerate(firing_order(graph))}
    places.sort(key=lambda place: rank[place.target])
    waits = (
        Wait(first[a] + tokens, first[b], int(hold * ticks), tokens, a, b)
        for a, b, hold, tokens in places
    )
    return SchedulerPlan(first, tuple(waits), ticks, timetable)
