"""An event graph's reachable markings, by SNAKES."""

from __future__ import annotations

from dataclasses import dataclass

from tegc._base import limits
from tegc._base.progress import progress
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import unbounded_places
from tegc._graph.snakes.convert import add_place, nets, to_snakes

_UNBOUNDED_CAP = 100
_MOST_WORK = 400_000  # markings × the size of each, which SNAKES gets through in seconds


@dataclass(frozen=True)
class Markings:
    """What a search of the reachable markings found."""

    count: int
    firings: int
    complete: bool
    bounds: list[int]  # for each place, the most tokens seen in it
    unbounded: list[int]  # the places that are on no circuit


def explore_markings(graph: EventGraph, cap: int | None, share: int = 1) -> Markings:
    """With no `cap`, it takes one in `share` parts of the usual work."""
    size = len(graph.sources) + len(graph.events) + sum(graph.tokens)
    unbounded = unbounded_places(graph)
    usual = _UNBOUNDED_CAP if unbounded else limits.MARKINGS
    cap = cap or min(usual, _MOST_WORK // (size * share))
    if not cap:
        return Markings(0, 0, False, list(graph.tokens), unbounded)
    net = to_snakes(graph)
    bounds = dict.fromkeys((place.name for place in net.place()), 0)
    names = list(bounds)
    for source in [it.name for it in net.transition() if not it.input()]:
        # SNAKES never fires a transition with no input, so each gets one that is always ready.
        ready = add_place(net, f"{source} is ready", 1, source, source)
        bounds[ready.name] = 0
    states = nets.StateGraph(net)
    count = firings = 0
    with progress("exploring markings") as show:
        for _ in states:
            if count == cap:
                return Markings(count, firings, False, [bounds[name] for name in names], unbounded)
            count += 1
            firings += sum(1 for _ in states.successors())
            for name, tokens in states.net.get_marking().items():
                bounds[name] = max(bounds[name], len(tokens))
            show(f"{count:,} of at most {cap:,}")
    return Markings(count, firings, True, [bounds[name] for name in names], unbounded)
