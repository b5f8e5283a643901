"""What a robot walks on. Each kind has a level patch to start from, at a height of 0."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from tegc._simulation.models.library import import_mujoco
from tegc.maxplus._arrays import Floats

_POINTS = 161  # along a side of the square of random heights
_FAR = 3000  # legs' lengths: half of what the longest walk could cover
_MOST_TILES = 15  # from the robot to the edge of those that follow it


@dataclass(frozen=True)
class Level:
    size: float  # the height of its bumps, blocks or steps, or its slope in radians
    seed: int
    radius: float  # from the robot's origin to its farthest foot
    leg: float  # a leg's length

    @property
    def cell(self) -> float:
        """The side of the squares that draw it. One has a corner at the start."""
        return max(self.radius / 3, self.leg * 0.375)

    def height(self, x: float, y: float) -> float:
        return 0.0

    def lay(self, spec: Any) -> None:
        _add_geom(spec.worldbody, "PLANE", size=(0, 0, 1))

    def follow(self, data: Any, x: float, y: float) -> None:
        """Called as the robot moves."""

    @property
    def _clearing(self) -> float:
        """From the start to the first corner that is clear of the feet."""
        return self.cell * math.ceil((self.radius + self.leg / 8) / self.cell)

    @cached_property
    def _random(self) -> Floats:
        """From 0 to 1, by y and then x."""
        return np.random.default_rng(self.seed).random((_POINTS, _POINTS))


class Bumps(Level):
    """A square of random heights joined by slopes, on a floor as low as the lowest."""

    @cached_property
    def _heights(self) -> Floats:
        line = (np.arange(_POINTS) - _POINTS // 2) * self.cell
        bumpy = np.hypot(*np.meshgrid(line, line)) > self.radius + self.cell
        return np.where(bumpy, self._random, 0.5)

    def height(self, x: float, y: float) -> float:
        """At the nearest corner."""
        i, j = (round(at / self.cell) + _POINTS // 2 for at in (x, y))
        inside = min(i, j) >= 0 and max(i, j) < _POINTS
        return ((float(self._heights[j, i]) if inside else 0) - 0.5) * self.size

    def lay(self, spec: Any) -> None:
        reach, (low, high) = self.cell * (_POINTS // 2), (self._heights.min(), self._heights.max())
        field = spec.add_hfield(name="tegc ground", nrow=_POINTS, ncol=_POINTS)
        field.size = reach, reach, self.size * (high - low), 1  # MuJoCo stretches them to 0 and 1
        field.userdata = self._heights.ravel().tolist()
        floor = (0, 0, self.size * (low - 0.5))
        _add_geom(spec.worldbody, "HFIELD", hfieldname=field.name, pos=floor)
        _add_geom(spec.worldbody, "PLANE", size=(0, 0, 1), pos=floor)


class _Tiled(Level):
    """Boxes without end: those left behind are moved ahead, out of the robot's reach."""

    @property
    def tile(self) -> float:
        """The side of a box. The start is at the corner of four."""
        return self._clearing

    def lay(self, spec: Any) -> None:
        depth = abs(self.size) + self.leg
        for _ in range(self._count**2):
            size = (self.tile / 2, self.tile / 2, depth)
            _add_geom(spec.worldbody.add_body(mocap=True), "BOX", size=size, pos=(0, 0, -depth))

    def follow(self, data: Any, x: float, y: float) -> None:
        count, tile = self._count, self.tile
        columns, rows = (np.arange(count) + round(at / tile) - count // 2 for at in (x, y))
        for i, j in itertools.product(columns.tolist(), rows.tolist()):
            x, y = (i + 0.5) * tile, (j + 0.5) * tile
            data.mocap_pos[i % count * count + j % count] = x, y, self.height(x, y)

    @property
    def _count(self) -> int:
        return 2 * math.ceil((self.radius + self.leg / 2) / self.tile + 0.75)


class Blocks(_Tiled):
    """Squares half a leg wide, each at a random height."""

    @property
    def cell(self) -> float:
        return max(self.leg / 2, self.radius / _MOST_TILES)

    @property
    def tile(self) -> float:
        return self.cell

    def height(self, x: float, y: float) -> float:
        i, j = math.floor(x / self.cell), math.floor(y / self.cell)
        if math.hypot(i + 0.5, j + 0.5) < self.radius / self.cell + 1:
            return 0.0
        return (float(self._random[j % _POINTS, i % _POINTS]) - 0.5) * self.size


class Steps(_Tiled):
    """Stairs ahead, each tread long enough for the whole robot."""

    def height(self, x: float, y: float) -> float:
        return max(math.floor((x / self.tile + 1) / 2), 0) * self.size


class Slope(Level):
    """A ramp that begins just ahead of the feet."""

    def height(self, x: float, y: float) -> float:
        return max(x - self._clearing, 0) * math.tan(self.size)

    def lay(self, spec: Any) -> None:
        half, depth = _FAR * self.leg, self.leg
        for pitch, side in (0.0, -1), (self.size, 1):
            quat = (math.cos(pitch / 2), 0, -math.sin(pitch / 2), 0)
            slab = spec.worldbody.add_body(pos=(self._clearing, 0, 0), quat=quat)
            _add_geom(slab, "BOX", size=(half, half, depth), pos=(side * half, 0, -depth))


GROUNDS: dict[str, type[Level]] = {"rough": Bumps, "blocks": Blocks, "steps": Steps, "slope": Slope}


def _add_geom(body: Any, kind: str, **place: Any) -> None:
    body.add_geom(type=getattr(import_mujoco().mjtGeom, f"mjGEOM_{kind}"), **place)
