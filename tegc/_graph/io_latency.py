"""How soon each input of a net can show at each of its outputs."""

from __future__ import annotations

import heapq
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order
from tegc._graph.ports import ports
from tegc._graph.steady import SteadyPaths

MOST_PAIRS = 100_000
MOST_WORK = 1_000_000  # inputs × places


@dataclass(frozen=True)
class Latency:
    """The first firing of `output` that waits for `input` is `cycles` on, and this much later."""

    input: str
    output: str
    latency: Fraction
    cycles: int
    steady: Fraction | None  # from `input` to the same cycle's `output`, at the net's cycle time


def latencies(graph: EventGraph, cycle_time: Fraction | None) -> list[Latency] | None:
    """Of each pair that a path joins: the longest, of those with the fewest tokens."""
    joined = {*graph.sources, *graph.targets}
    inputs = [event for event in ports(graph, "input") if event in joined]
    outputs = [event for event in ports(graph, "output") if event in joined]
    if not (inputs and outputs):
        return []
    if len(inputs) * len(outputs) > MOST_PAIRS or len(inputs) * len(graph.sources) > MOST_WORK:
        return None
    rank = {event: rank for rank, event in enumerate(firing_order(graph))}
    after = defaultdict(list)
    for source, *place in zip(graph.sources, graph.targets, graph.holds, graph.tokens, strict=True):
        after[source].append(place)
    paths = None if cycle_time is None else SteadyPaths(graph, cycle_time)
    found = []
    for start in inputs:
        steady = paths.following([start], outputs) if paths else {}
        # Dijkstra's algorithm on tokens. Of equals, the firing order finishes each event in time.
        reached: dict[int, tuple[int, int]] = {}
        queue = [(0, rank[start], 0, start)]
        while queue:
            cycles, _, shortfall, event = heapq.heappop(queue)
            if event not in reached:
                reached[event] = -shortfall, cycles
                for target, hold, tokens in after[event]:
                    heapq.heappush(queue, (cycles + tokens, rank[target], shortfall - hold, target))
        for end in filter(reached.__contains__, outputs):
            time = Fraction(reached[end][0], graph.denominator)
            ends = graph.events[start], graph.events[end]
            found.append(Latency(*ends, time, reached[end][1], steady.get(end)))
    return found
