"""Longest paths through a net whose every event fires once a `period`.

A token then stands for one period, so a place counts for its hold less that many periods.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction

from tegc._graph.event_graph import EventGraph


class SteadyPaths:
    """Of a live net, at a period no shorter than its cycle time."""

    def __init__(self, graph: EventGraph, period: Fraction) -> None:
        from tegc.maxplus._sparse import potential  # late, as much that imports this needs no NumPy

        per_token, scale = (period * graph.denominator).as_integer_ratio()
        self._unit = Fraction(1, graph.denominator * scale)
        columns = graph.sources, graph.targets, graph.holds, graph.tokens
        self._times = times = potential(len(graph.events), *columns, per_token, scale)
        # Against a steady schedule each place has time to spare, which suits Dijkstra's algorithm.
        self._after = defaultdict(list)
        for source, target, hold, tokens in zip(*columns, strict=True):
            spare = times[target] - times[source] - hold * scale + tokens * per_token
            self._after[source].append((spare, target))

    def schedule(self) -> dict[int, Fraction]:
        """The earliest steady time of each event, with none before 0."""
        return self.following(range(len(self._times)), range(len(self._times)))

    def following(self, starts: Iterable[int], ends: Iterable[int]) -> dict[int, Fraction]:
        """How long after `starts`, which fire together, each of `ends` can, if they lead to it."""
        queue = sorted((self._times[event], event) for event in starts)
        spared: dict[int, int] = {}
        while queue:
            total, event = heapq.heappop(queue)
            if event not in spared:
                spared[event] = total
                for spare, target in self._after[event]:
                    if target not in spared:
                        heapq.heappush(queue, (total + spare, target))
        return {it: (self._times[it] - spared[it]) * self._unit for it in ends if it in spared}
