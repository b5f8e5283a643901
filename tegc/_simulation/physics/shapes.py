"""A model's geoms as points, whose outline from any side is the geom's."""

from __future__ import annotations

import itertools
import math
from typing import Any

import numpy as np

from tegc._simulation.models.meshes import furthest
from tegc._simulation.models.shapes import kind_of, vertices
from tegc.maxplus._arrays import Floats

Spot = tuple[float, float]
_CORNERS = np.array(list(itertools.product((-1.0, 1.0), repeat=3)))


def points_of(model: Any, geom: int) -> Floats:
    """In the geom's own frame."""
    size, kind, ball = np.array(model.geom_size[geom]), kind_of(model, geom), _ball()
    if kind == "mesh":
        return furthest(vertices(model, geom), ball / size.clip(1e-6))
    if kind in ("capsule", "cylinder"):
        end = ball if kind == "capsule" else _ring(16)
        return np.vstack([end * size[0] + (0, 0, side * size[1]) for side in (-1, 1)])
    return np.asarray(
        (_CORNERS if kind == "box" else ball) * (size[0] if kind == "sphere" else size)
    )


def outline(spots: list[Spot]) -> list[Spot]:
    """The convex hull, by Andrew's monotone chain."""

    def half(ordered: list[Spot]) -> list[Spot]:
        hull: list[Spot] = []
        for x, y in ordered:
            while len(hull) > 1:
                (ax, ay), (bx, by) = hull[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                hull.pop()
            hull.append((x, y))
        return hull[:-1]

    ordered = sorted(spots)
    return half(ordered) + half(ordered[::-1])


def _ring(count: int) -> Floats:
    turns = np.arange(count) * math.tau / count
    return np.column_stack([np.cos(turns), np.sin(turns), np.zeros(count)])


def _ball() -> Floats:
    latitudes = np.linspace(-math.pi / 2, math.pi / 2, 7)
    rings = (_ring(round(14 * math.cos(it)) or 1) * math.cos(it) for it in latitudes)
    return np.vstack(
        [np.add(it, (0, 0, math.sin(z))) for it, z in zip(rings, latitudes, strict=True)]
    )
