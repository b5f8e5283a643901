"""A net's places as an executor's queues, each with room for every token that it can hold."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate, pairwise

from tegc._base.digraph import short_circuits
from tegc._graph.dataflow import firing_counts
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import unbounded_places
from tegc._graph.spectrum import spectrum_of
from tegc._graph.steady import SteadyPaths
from tegc._nets.pacing import Pacing, pacing_in_code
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
    leeway: int | None  # the ticks from the end of its hold to that of its window


@dataclass(frozen=True)
class Turns:
    """How the executor of a net with weights knows its events as they are written.

    One that fires once in an iteration has that firing's number. The others are numbered from
    `first_number`, which is one past the count of firings, so that the count still means no event.
    """

    first_number: int
    rounds: tuple[range, ...]  # for each of those others, its firings, which take turns
    numbers: tuple[int, ...]  # of each written event
    written: tuple[int, ...]  # for each firing, the number of its written event


@dataclass(frozen=True)
class ExecutorPlan:
    queues: tuple[Queue, ...]  # those before each event in turn
    first_inputs: tuple[int, ...]  # for each event its first queue, and then their number
    outputs: tuple[int, ...]  # the queues after each event in turn
    first_outputs: tuple[int, ...]
    slots: int
    turns: Turns | None  # if any event fires more than once in an iteration


@lru_cache(maxsize=1)  # for the code, and then for its warnings
def plan_executor(net: EventGraph) -> ExecutorPlan | None:
    """None for a net that is past the limit."""
    turns, pacing = _turns(net), pacing_in_code(net) if net.windows else None
    graph = pacing.net if pacing else net
    capacities = _capacities(graph, turns.rounds if turns else (), pacing)
    if capacities is None or sum(capacities) > MOST_TOKENS:
        return None
    queues, first, ticks = [], 0, ticks_per_unit(net)
    for index in sorted(range(len(capacities)), key=graph.targets.__getitem__):
        source, target, hold, tokens = graph.place(index)
        last = first + capacities[index] - 1
        most = graph.longest_stay(index)
        leeway = None if most is None else int((most - hold) * ticks)
        queues.append(Queue(source, target, int(hold * ticks), tokens, first, last, leeway))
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
        turns,
    )


def _turns(graph: EventGraph) -> Turns | None:
    if not graph.dataflow or len(graph.events) == len(graph.written.events):
        return None
    first_number = len(graph.events) + 1
    rounds: list[range] = []
    numbers: list[int] = []
    written: list[int] = []
    for first, end in pairwise(accumulate(firing_counts(graph.dataflow), initial=0)):
        numbers.append(first if end == first + 1 else first_number + len(rounds))
        written += numbers[-1:] * (end - first)
        if end > first + 1:
            rounds.append(range(first, end))
    return Turns(first_number, tuple(rounds), tuple(numbers), tuple(written))


def _capacities(
    graph: EventGraph, rounds: Sequence[range], pacing: Pacing | None
) -> list[int] | None:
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
    backlogs = (
        _paced_backlogs(pacing, off_circuit)
        if pacing
        else _backlogs(_in_turn(graph, rounds), off_circuit)
    )
    for place, backlog in backlogs.items():
        bounds[place] = graph.tokens[place] + backlog
    return [bounds[place] for place in range(len(graph.sources))]


def _backlogs(graph: EventGraph, places: list[int]) -> dict[int, int]:
    """The room beyond its initial tokens that lets each place keep up with the cycle time."""
    period = spectrum_of(graph).eigenvalue if places else None
    if period is None or period <= 0:
        return dict.fromkeys(places, graph.backlog)
    room = {it: max(graph.backlog, math.ceil(graph.place(it).hold / period)) for it in places}
    backwards = [(graph.targets[it], graph.sources[it], min(room[it], MOST_TOKENS)) for it in room]
    if spectrum_of(_with_places(graph, backwards)).eigenvalue == period:
        return room
    # Beside a slower path to the same event, a token also waits for that path.
    times = SteadyPaths(graph, period).schedule()
    waits = {it: times[graph.targets[it]] - times[graph.sources[it]] for it in places}
    return {it: max(room[it], math.ceil(waits[it] / period)) for it in places}


def _paced_backlogs(pacing: Pacing, places: list[int]) -> dict[int, int]:
    """Likewise, on a timetable."""
    net, times, period = pacing.net, pacing.times, pacing.period
    waits = {it: times[net.targets[it]] - times[net.sources[it]] for it in places}
    return {it: max(net.backlog, waits[it] // period + 1 if period else 0) for it in places}


def _in_turn(graph: EventGraph, rounds: Sequence[range]) -> EventGraph:
    """A firing that waits for room holds up those whose turn comes after it, as a place would."""
    onwards = [(a, b, 0) for firings in rounds for a, b in pairwise(firings)]
    return _with_places(graph, onwards + [(it[-1], it[0], 1) for it in rounds]) if rounds else graph


def _with_places(graph: EventGraph, places: Sequence[tuple[int, int, int]]) -> EventGraph:
    """Each is (source, target, tokens), and has no hold."""
    sources, targets, tokens = zip(*places, strict=True)
    return replace(
        graph,
        sources=[*graph.sources, *sources],
        targets=[*graph.targets, *targets],
        holds=[*graph.holds, *[0] * len(places)],
        tokens=[*graph.tokens, *tokens],
    )
