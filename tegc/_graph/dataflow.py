"""Unfolds a net with weights, or a cyclo-static dataflow graph, into an event graph."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import accumulate, chain, cycle, islice, pairwise

from tegc._base import limits
from tegc._base.errors import Diagnostic, TegcError, shortened
from tegc._graph.event_graph import Dataflow, EventGraph, Phases, Place

ONE: Phases = (1,)


def unfolded(flow: Dataflow) -> EventGraph:
    """An event for each firing in an iteration, which waits for those that make its tokens."""
    graph = flow.graph
    if all(rates == ONE for rates in chain(flow.gives, flow.takes)) and not flow.holds:
        return graph
    counts = firing_counts(flow)
    _check_size(sum(counts), limits.UNFOLDED_EVENTS, "events", flow)
    first = list(accumulate(counts, initial=0))
    sources: list[int] = []
    targets: list[int] = []
    holds: list[int] = []
    tokens: list[int] = []
    channels: list[int] = []
    names: list[str] = []
    handovers = cache(_handovers)  # a loop's channels are alike
    columns = graph.sources, graph.targets, graph.tokens, flow.gives, flow.takes
    for channel, (a, b, initial, gives, takes) in enumerate(zip(*columns, strict=True)):
        makers, takers, iterations = handovers(counts[a], gives, counts[b], takes, initial)
        _check_size(len(sources) + len(makers), limits.UNFOLDED_PLACES, "places", flow)
        own = flow.holds.get(channel) or (graph.holds[channel],)
        sources += [first[a] + it for it in makers]
        targets += [first[b] + it for it in takers]
        holds += [own[it % len(own)] for it in makers]
        tokens += iterations
        channels += [channel] * len(makers)
        name = graph.given_name(channel)
        names += _numbered(name, len(makers), "_") if name else [""] * len(makers)
    positions = zip(graph.event_positions, counts, strict=False)
    return replace(
        graph,
        events=_event_names(graph.events, counts),
        sources=sources,
        targets=targets,
        holds=holds,
        tokens=tokens,
        place_names=names if graph.place_names else None,
        event_positions=[it for it, count in positions for _ in range(count)],
        dataflow=flow,
        channels=channels,
        windows=_windows(graph.windows, channels),
    )


def _windows(written: Mapping[int, int], channels: Sequence[int]) -> dict[int, int]:
    """A window holds for every token, whichever firings give and take it."""
    places = enumerate(channels) if written else ()
    return {place: written[channel] for place, channel in places if channel in written}


def turn_places(net: EventGraph) -> Iterator[Place]:
    """Those that would keep the firings of each written event in their order."""
    counts = firing_counts(net.dataflow) if net.dataflow else ()
    for first, end in pairwise(accumulate(counts, initial=0)):
        for a, b in pairwise([*range(first, end), first]) if end > first + 1 else ():
            yield Place(a, b, Fraction(0), int(b == first))


def with_tokens_added(net: EventGraph, added: Mapping[int, int]) -> EventGraph:
    """The net with more tokens in some of the places that its file has."""
    tokens = list(net.written.tokens)
    for place, count in added.items():
        tokens[place] += count
    richer = replace(net.written, tokens=tokens)
    return unfolded(replace(net.dataflow, graph=richer)) if net.dataflow else richer


def _handovers(
    givers: int, gives: Phases, takers: int, takes: Phases, initial: int
) -> tuple[list[int], list[int], list[int]]:
    """A channel's places: for each, its maker, its taker, and the iterations between the two."""
    made = list(accumulate(islice(cycle(gives), givers), initial=0))
    found: tuple[list[int], list[int], list[int]] = [], [], []
    token = -initial  # tokens count from this iteration's first, so the initial ones are negative
    for taker, taken in enumerate(accumulate(islice(cycle(takes), takers))):
        while token < taken - initial:
            iteration, own = divmod(token, made[-1])
            maker = bisect_right(made, own) - 1
            found[0].append(maker)
            found[1].append(taker)
            found[2].append(-iteration)
            token = min(iteration * made[-1] + made[maker + 1], taken - initial)
    return found


def _event_names(actors: Sequence[str], counts: Sequence[int]) -> list[str]:
    mark, known = "_", set(actors)
    while any(mark in actor and actor.rpartition(mark)[0] in known for actor in actors):
        mark += "_"
    pairs = zip(actors, counts, strict=True)
    return [event for actor, count in pairs for event in _numbered(actor, count, mark)]


def _numbered(name: str, count: int, mark: str) -> list[str]:
    return [name] if count == 1 else [f"{name}{mark}{n}" for n in range(1, count + 1)]


def firing_counts(flow: Dataflow) -> list[int]:
    """The least solution of the balance equations in which each actor ends its round of phases."""
    graph, most = flow.graph, limits.UNFOLDED_EVENTS
    phases = [1] * len(graph.events)
    joined: defaultdict[int, list[tuple[int, int, int, int]]] = defaultdict(list)
    columns = graph.sources, graph.targets, flow.gives, flow.takes
    for channel, (a, b, gives, takes) in enumerate(zip(*columns, strict=True)):
        phases[a] = min(
            math.lcm(phases[a], len(gives), len(flow.holds.get(channel, ONE))), most + 1
        )
        phases[b] = min(math.lcm(phases[b], len(takes)), most + 1)
        given, taken = sum(gives) * len(takes), sum(takes) * len(gives)
        joined[a].append((b, given, taken, channel))
        joined[b].append((a, taken, given, channel))
    counts = [0] * len(phases)
    for root in (actor for actor, count in enumerate(counts) if not count):
        rates, part, scale = {root: (1, 1)}, [root], 1  # each a fraction of the root's firings
        for actor in part:
            above, below = rates[actor]
            scale = math.lcm(scale, below * phases[actor] // math.gcd(above, phases[actor]))
            _check_size(max(scale, above), most, "events", flow)
            for other, given, taken, channel in joined[actor]:
                common = math.gcd(above * given, below * taken)
                rate = above * given // common, below * taken // common
                if other not in rates:
                    rates[other] = rate
                    part.append(other)
                elif rates[other] != rate:
                    source, target = rates[graph.sources[channel]], rates[graph.targets[channel]]
                    raise _inconsistent(flow, channel, Fraction(*source) / Fraction(*target))
        for actor, (above, below) in rates.items():
            counts[actor] = above * scale // below
    return counts


def _inconsistent(flow: Dataflow, channel: int, others: Fraction) -> TegcError:
    graph = flow.graph
    a, b = graph.sources[channel], graph.targets[channel]
    source, target = shortened(graph.events[a]), shortened(graph.events[b])
    gives, takes = (Fraction(sum(it[channel]), len(it[channel])) for it in (flow.gives, flow.takes))
    own = takes / gives
    reason = (
        f"needs {source} and {target} to fire in the ratio {own.numerator}:{own.denominator}, "
        f"and the others need {others.numerator}:{others.denominator}"
        if a != b
        else f"gets {gives} from each firing of {source}, which takes {takes}"
    )
    name = shortened(graph.given_name(channel)) or f"{source} -> {target}"
    message = f"the rates are inconsistent: `{name}` {reason}"
    fix = "correct a rate or a weight, or tokens pile up or run out"
    return TegcError(message, flow.positions[channel], fix)


def _check_size(count: int, most: int, what: str, flow: Dataflow) -> None:
    if count > most:
        raise TegcError(f"the net unfolds past the limit of {most:,} {what}", flow.graph.position)


def iteration_notes(nets: Iterable[EventGraph]) -> Iterator[Diagnostic]:
    for net in nets:
        if len(net.events) > len(net.written.events):
            message = f"a cycle is one iteration, of {len(net.events):,} firings"
            yield Diagnostic(message, net.position, severity="note")
