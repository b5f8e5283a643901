"""Convex hulls in the plane, and how far inside one the origin lies."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

Spot = tuple[float, float]

_GRID = 10**13  # points in a metre. On a grid, a hull is exact even for feet in a line.
_DIGITS = 10  # of a margin in metres, so that equal margins compare equal


def convex_hull(spots: Iterable[Spot]) -> list[Spot]:
    """The corners, anticlockwise."""
    ordered = sorted(set(spots))
    if len(ordered) < 3:
        return ordered
    return _chain(ordered)[:-1] + _chain(ordered[::-1])[:-1]


def _chain(ordered: Sequence[Spot]) -> list[Spot]:
    chain: list[Spot] = []
    for x, y in ordered:
        while len(chain) > 1:
            a, b = chain[-2], chain[-1]
            if (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]):
                break
            chain.pop()
        chain.append((x, y))
    return chain


def margin_of(feet: Iterable[Spot]) -> float:
    """The origin's distance from the edge of their hull: negative outside, and -inf for no feet."""
    hull = convex_hull((round(x * _GRID), round(y * _GRID)) for x, y in feet)
    inside, nearest = len(hull) > 2, math.inf
    for a, b in zip(hull, [*hull[1:], *hull[:1]], strict=True):
        inside = inside and a[0] * b[1] >= a[1] * b[0]
        dx, dy = b[0] - a[0], b[1] - a[1]
        along = min(max(-(a[0] * dx + a[1] * dy) / (dx * dx + dy * dy or 1), 0), 1)
        nearest = min(nearest, math.hypot(a[0] + along * dx, a[1] + along * dy))
    return round((nearest if inside else -nearest) / _GRID, _DIGITS) + 0.0
