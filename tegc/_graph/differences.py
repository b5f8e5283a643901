"""Times that are bound by differences: the earliest that keep them all, as more are added."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager


class Differences:
    """Whole times, none before time 0, which is that of node 0. `times` is the earliest solution.

    A bound is a place with no token, whose hold may be negative. Bounds contradict each other when
    they close a circuit of positive length, and then a push comes back to where it began.
    """

    def __init__(self, count: int) -> None:
        self.times = [0] * count
        self._after: list[list[tuple[int, int]]] = [[] for _ in range(count)]

    def require(self, first: int, second: int, least: int) -> bool:
        """Keep `second` at least so long after `first`. If that cannot be, change nothing."""
        if self.times[first] + least > self.times[second]:
            times, after = self.times.copy(), self._after
            times[second] = times[first] + least
            pushed = [second]
            for node in pushed:
                if node in (first, 0):
                    return False
                time = times[node]
                for other, gap in after[node]:
                    if time + gap > times[other]:
                        times[other] = time + gap
                        pushed.append(other)
            self.times = times
        self._after[first].append((second, least))
        return True

    def between(self, first: int, second: int, least: int, most: int) -> bool:
        return self.require(first, second, least) and self.require(second, first, -most)

    @contextmanager
    def trying(self, first: int, second: int, least: int) -> Iterator[bool]:
        """`require`, until the block ends."""
        times, holds = self.times, self.require(first, second, least)
        yield holds
        if holds:
            self.times = times
            self._after[first].pop()

    def latest(self, horizon: int) -> list[int]:
        """The latest solution that has no time past the horizon."""
        times = [0] + [horizon] * (len(self.times) - 1)
        bounds = [(a, b, gap) for a, after in enumerate(self._after) for b, gap in after]
        settled = False
        while not settled:
            settled = True
            for first, second, gap in reversed(bounds):
                if times[second] - gap < times[first]:
                    times[first], settled = times[second] - gap, False
        return times
