"""Sizing the channels of a net with weights, by a best-first search.

A token in a channel changes which firings wait for which, so no linear program describes it. But
more tokens never slow a net, and a circuit that is too slow stays so until one of its channels
gets more. So the search tries each of those, the smallest totals first.
"""

from __future__ import annotations

import heapq
import math
import time
from bisect import bisect_left
from collections.abc import Collection, Sequence
from fractions import Fraction

from tegc._base import limits
from tegc._base.errors import TegcError
from tegc._base.progress import progress
from tegc._graph.dataflow import with_tokens_added
from tegc._graph.event_graph import EventGraph
from tegc._nets.sizing.bottleneck import bottleneck


def fewest_tokens(
    net: EventGraph, period: Fraction, places: Sequence[int], deadline: float
) -> tuple[dict[int, int], int]:
    """The best tokens to add that were found in time, and a total that none can be under."""

    def blamed(added: dict[int, int], ignored: Collection[int] = ()) -> set[int]:
        richer = with_tokens_added(net, added)
        return set(map(richer.written_place, bottleneck(richer, period, ignored)))

    def least(channel: int, added: dict[int, int], ignored: Collection[int] = ()) -> int:
        """Of the counts between this channel's floor and its best, the first that will do."""
        counts = range(floors[channel], best[channel])
        return counts.start + bisect_left(
            counts, True, key=lambda it: not blamed(added | {channel: it}, ignored)
        )

    floors, best = dict.fromkeys(places, 0), dict.fromkeys(places, 0)
    while channels := blamed(best).intersection(places):
        best |= {channel: 2 * best[channel] or 1 for channel in channels}
        if max(best.values()) > limits.TOKENS:
            message = f"so short a period is past the limit of {limits.TOKENS:,} tokens in a place"
            raise TegcError(message, net.position)
    with progress("sizing") as show:
        for channel in (it for it in places if best[it] and time.monotonic() < deadline):
            show(f"between {sum(floors.values()):,} and {sum(best.values()):,} tokens")
            floors[channel] = least(channel, {}, set(places) - {channel})
            best[channel] = least(channel, best)
        queue, seen = [(sum(floors.values()), tuple(floors.values()))], set()
        while queue and queue[0][0] < sum(best.values()):
            if time.monotonic() >= deadline:
                return best, max(queue[0][0], 1)
            total, counts = heapq.heappop(queue)
            show(f"between {total:,} and {sum(best.values()):,} tokens")
            added = dict(zip(places, counts, strict=True))
            if not (channels := blamed(added)):
                return added, total
            for channel in channels.intersection(places):
                more = tuple((added | {channel: next_count(net, channel, added[channel])}).values())
                if more not in seen:
                    seen.add(more)
                    heapq.heappush(queue, (sum(more), more))
    return best, sum(best.values())


def next_count(net: EventGraph, channel: int, added: int) -> int:
    """Where every rate is a multiple of some number, tokens count only in lots of that many."""
    if net.dataflow is None:
        return added + 1
    lot = math.gcd(*net.dataflow.gives[channel], *net.dataflow.takes[channel])
    return added + lot - (net.written.tokens[channel] + added) % lot
