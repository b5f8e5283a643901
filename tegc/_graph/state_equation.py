"""The max-plus state equation, solved for one cycle by taking the places in firing order."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order

EPSILON = -math.inf

Times = list[float]  # whole numbers of the run's unit, or ε


class Link(NamedTuple):
    sources: Sequence[int]
    targets: Sequence[int]
    hold: int
    tokens: int


def links_of(graph: EventGraph, per_unit: int) -> list[Link]:
    """In an order in which each event is complete before a token-free link reads it."""
    rank = {event: rank for rank, event in enumerate(firing_order(graph))}
    scale = per_unit // graph.denominator
    columns = zip(graph.sources, graph.targets, graph.holds, graph.tokens, strict=True)
    links = [Link((a,), (b,), hold * scale, tokens) for a, b, hold, tokens in columns]
    return sorted(links, key=lambda link: rank[link.targets[0]])


class PlainCycles:
    """`fire` for a net in which nothing is late or ready, which is several times as quick."""

    def __init__(self, links: Sequence[Link]) -> None:
        self._ages = {age: row for row, age in enumerate({link.tokens for link in links})}
        self._places = [(self._ages[age], a, b, hold) for (a,), (b,), hold, age in links]

    def fire(self, times: Times, history: Sequence[Times]) -> Times:
        rows = [history[max(len(history) - age, 0)] if age else times for age in self._ages]
        for row, source, target, hold in self._places:
            if (moment := rows[row][source] + hold) > times[target]:
                times[target] = moment
        return times


def fire(
    links: Sequence[Link],
    times: Times,
    history: Sequence[Times],
    late: Mapping[int, int],
    ready: bool = False,
) -> Times:
    """One cycle, from the least `times`. Lateness counts from when an event would have happened.

    `history` begins with cycle 0, whose tokens are `ready` at time 0 or else begin their holds.
    """
    last = {event: at for at, link in enumerate(links) for event in link.targets} if late else {}
    for event in late.keys() - last.keys():
        # Nothing leads to it, so it is late from its given time, or else from the start.
        times[event] = (0 if times[event] == EPSILON else times[event]) + late[event]
    for index, (sources, targets, hold, tokens) in enumerate(links):
        known = history[max(len(history) - tokens, 0)] if tokens else times
        initial = ready and tokens >= len(history)
        moment = 0 if initial else max(map(known.__getitem__, sources)) + hold
        for target in targets:
            times[target] = max(times[target], moment)
            if target in late and last[target] == index:
                times[target] = (0 if times[target] == EPSILON else times[target]) + late[target]
    return times
