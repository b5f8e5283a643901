"""The latest inputs that meet due times: the net run backwards from them, with min for max."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction

from tegc._base.progress import progress
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order
from tegc._graph.ports import needed_ports
from tegc._graph.simulation import check_size
from tegc._nets.scenario import NetScenario
from tegc._nets.timetables.timetable import Timetable


@dataclass(frozen=True)
class Miss:
    """The first due time that no inputs can meet."""

    event: int
    cycle: int
    earliest: Fraction
    chain: list[int]  # the places that hold it up, in order from the start
    others: int  # how many more cannot be met
    sooner_if_ready: bool


def latest_inputs(graph: EventGraph, due: Timetable) -> dict[int, list[Fraction | None]] | Miss:
    """Each input's latest time in each cycle, with None where no due time depends on it."""
    check_size(due.cycles, len(graph.events), len(graph.sources))
    per_unit = math.lcm(graph.denominator, *due.denominators)
    scale, memory = per_unit // graph.denominator, max(graph.tokens, default=0)
    rank = {event: rank for rank, event in enumerate(firing_order(graph))}
    columns = zip(graph.sources, graph.targets, graph.holds, graph.tokens, strict=True)
    places = [(a, b, hold * scale, tokens) for a, b, hold, tokens in columns]
    places.sort(key=lambda place: -rank[place[0]])
    inputs: dict[int, list[Fraction | None]] = {it: [] for it in needed_ports(graph, "input")}
    ahead: dict[int, list[float]] = {}  # by cycle, in whole units or +∞
    with progress("scheduling") as show:
        for cycle in range(due.cycles, 0, -1):
            latest = ahead[cycle] = [math.inf] * len(graph.events)
            for event, time in due.whole(cycle, per_unit):
                latest[event] = time
            for source, target, hold, tokens in places:
                if later := ahead.get(cycle + tokens):
                    latest[source] = min(latest[source], later[target] - hold)
            # A token that is there from the start comes when it does, whatever the inputs do.
            if cycle <= memory and any(
                q >= cycle and (0 if graph.ready else hold) > latest[target]
                for _, target, hold, q in places
            ):
                return _first_miss(graph, due)
            for event, found in inputs.items():
                whole = latest[event]
                found.append(None if whole == math.inf else Fraction(int(whole), per_unit))
            ahead.pop(cycle + memory, None)
            show(f"cycle {cycle:,}")
    return {event: times[::-1] for event, times in inputs.items()}


def _first_miss(graph: EventGraph, due: Timetable) -> Miss:
    run = NetScenario(graph, cycles=due.cycles).run()  # with inputs that hold nothing up
    misses = [
        (cycle, event, earliest)
        for event, times in due.times.items()
        for cycle, time in enumerate(times, 1)
        if time is not None
        and (earliest := run[cycle - 1].time(event)) is not None
        and earliest > time
    ]
    into = defaultdict(list)
    for place, target in enumerate(graph.targets):
        into[target].append(place)

    def arrival(place: int) -> float:
        before = cycle - graph.tokens[place]
        if before <= 0:
            return 0 if graph.ready else graph.holds[place]
        return run[before - 1].times[graph.sources[place]] + graph.holds[place]

    cycle, event, _ = first = min(misses)
    chain = []
    while cycle > 0:
        chain.append(place := max(into[event], key=arrival))
        cycle, event = cycle - graph.tokens[place], graph.sources[place]
    if graph.ready:
        chain.pop()  # its token had served its hold
    cycle, event, earliest = first
    idle = NetScenario(replace(graph, ready=True), cycles=cycle).run()[-1].time(event)
    return Miss(event, cycle, earliest, chain[::-1], len(misses) - 1, (idle or 0) < earliest)
