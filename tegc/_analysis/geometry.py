"""Convex hulls in the plane, and how far inside one the origin lies."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import TypeVar

Spot = tuple[float, float]
_Point = TypeVar("_Point", bound=tuple[float, ...])


def convex_hull(points: Iterable[_Point]) -> list[_Point]:
    """The corners, anticlockwise. A point is x, y and anything else. Exact for integers."""
    ordered = sorted({point[:2]: point for point in points}.values())
    if len(ordered) < 3:
        return ordered
    return _chain(ordered)[:-1] + _chain(ordered[::-1])[:-1]


def _chain(ordered: Sequence[_Point]) -> list[_Point]:
    chain: list[_Point] = []
    for point in ordered:
        while len(chain) > 1:
            a, b = chain[-2], chain[-1]
            if (b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0]):
                break
            chain.pop()
        chain.append(point)
    return chain


def depth(hull: Sequence[tuple[float, ...]]) -> float:
    """The origin's distance from a hull's edge: negative outside it, and -inf with no hull."""
    inside, nearest = len(hull) > 2, math.inf
    for a, b in zip(hull, [*hull[1:], *hull[:1]], strict=True):
        inside = inside and a[0] * b[1] >= a[1] * b[0]
        dx, dy = b[0] - a[0], b[1] - a[1]
        along = min(max(-(a[0] * dx + a[1] * dy) / (dx * dx + dy * dy or 1), 0), 1)
        nearest = min(nearest, math.hypot(a[0] + along * dx, a[1] + along * dy))
    return nearest if inside else -nearest
