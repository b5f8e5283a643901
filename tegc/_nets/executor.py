"""A net's places as an executor's queues, each with room for every token that it can hold."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate

from tegc._base.digraph import short_circuits
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import unbounded_places
from tegc._graph.spectrum import spectrum_of
from tegc._graph.steady import SteadyPaths
from tegc._nets.scheduler import ticks_per_unit

MOST_TOKENS = 1_000_000  # that the queues have room for
_EXACT_PLACES = 1_000  # up to which each place's bound is the least there is


@dataclass(frozen=True)
class Queue:
    """One place. Its tokens' times go round the slots from `first` to `last`."""

    source: int
    target: int
    hold: int  # ticks
    tokens: int  # at the start
    first: int
    last: int


@dataclass(frozen=True)
class ExecutorPlan:
    queues: tuple[Queue, ...]  # those before each event in turn
    first_inputs: tuple[int, ...]  # for each event its first queue, and then their number
    outputs: tuple[int, ...]  # the queues after each event in turn
    first_outputs: tuple[int, ...]
    slots: int


@lru_cache(maxsize=1)  # for the code, and then for its warnings
def plan_executor(graph: EventGraph) -> ExecutorPlan | None:
    """None for a net that is past the limit."""
    capacities = _capacities(graph)
    if capacities is None or sum(capacities) > MOST_TOKENS:
        return None
    queues, first, ticks = [], 0, ticks_per_unit(graph)
    for index in sorted(range(len(capacities)), key=graph.targets.__getitem__):
        source, target, hold, tokens = graph.place(index)
        last = first + capacities[index] - 1
        queues.append(Queue(source, target, int(hold * ticks), tokens, first, last))
        first = last + 1
    inputs, outputs = [0] * len(graph.events), [0] * len(graph.events)
    for queue in queues:
        inputs[queue.target] += 1
        outputs[queue.source] += 1
    return ExecutorPlan(
        tuple(queues),
        tuple(accumulate(inputs, initial=0)),
        tuple(sorted(range(len(queues)), key=lambda it: queues[it].source)),
        tuple(accumulate(outputs, initial=0)),
        first,
    )


def _capacities(graph: EventGraph) -> list[int] | None:
    """A circuit keeps its tokens, so none of its places can ever hold more than it has."""
    off_circuit = unbounded_places(graph)
    on_circuit = set(range(len(graph.sources))).difference(off_circuit)
    exact = len(graph.sources) <= _EXACT_PLACES
    bounds: defaultdict[int, int] = defaultdict(lambda: MOST_TOKENS + 1)
    costs = graph.tokens if exact else None
    for circuit in short_circuits(graph.sources, graph.targets, on_circuit, costs):
        # An event needs room after it before it takes a token, so a loop has a slot to spare.
        tokens = sum(graph.tokens[place] for place in circuit) + (len(circuit) == 1)
        for place in circuit:
            bounds[place] = min(bounds[place], tokens)
    if len(bounds) < len(on_circuit):
        return None
    for place, backlog in _backlogs(graph, off_circuit).items():
        bounds[place] = graph.tokens[place] + backlog
    return [bounds[place] for place in range(len(graph.sources))]


def _backlogs(graph: EventGraph, places: list[int]) -> dict[int, int]:
    """The room beyond its initial tokens that lets each place keep up with the cycle time."""
    period = spectrum_of(graph).eigenvalue if places else None
    if period is None or period <= 0:
        return dict.fromkeys(places, graph.backlog)
    room = {it: max(graph.backlog, math.ceil(graph.place(it).hold / period)) for it in places}
    bounded = replace(
        graph,
        sources=[*graph.sources, *(graph.targets[it] for it in places)],
        targets=[*graph.targets, *(graph.sources[it] for it in places)],
        holds=[*graph.holds, *[0] * len(places)],
        tokens=[*graph.tokens, *(min(it, MOST_TOKENS) for it in room.values())],
    )
    if spectrum_of(bounded).eigenvalue == period:
        return room
    # Beside a slower path to the same event, a token also waits for that path.
    times = SteadyPaths(graph, period).schedule()
    waits = {it: times[graph.targets[it]] - times[graph.sources[it]] for it in places}
    return {it: max(room[it], math.ceil(waits[it] / period)) for it in places}
