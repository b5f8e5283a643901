"""One frame of a walk, drawn from MuJoCo's positions, so that it needs no OpenGL."""

from __future__ import annotations

import itertools
import math
from typing import Any

import numpy as np

from tegc._pictures.style import BLUE, INK, VERMILION
from tegc._simulation.models.shapes import kind_of
from tegc._simulation.physics.shapes import Spot, outline, points_of
from tegc._simulation.physics.world import World
from tegc.maxplus._arrays import Floats

_AZIMUTH, _ELEVATION = math.radians(25), math.radians(22)
_RIGHT = np.array([math.cos(_AZIMUTH), math.sin(_AZIMUTH), 0])
_TOWARDS = np.array([_RIGHT[1], -_RIGHT[0], math.tan(_ELEVATION)]) * math.cos(_ELEVATION)
_UP = np.cross(_TOWARDS, _RIGHT)
_LIGHT = np.array([0.3, -0.4, 0.87])
_INSIDE = ((0.001, 0.001), (0.999, 0.001), (0.999, 0.999), (0.001, 0.999))  # a square's corners
_FACE = np.array([[1, 1, 1], [1, 1, -1], [1, -1, -1], [1, -1, 1]])


class Scene:
    """A view from the right and a little ahead, which follows the robot."""

    def __init__(self, world: World, size: tuple[int, int]) -> None:
        self._world, self._size, model = world, size, world.model
        geoms = np.flatnonzero(model.body_rootid[model.geom_bodyid] == 1).tolist()
        self._points = {geom: points_of(model, geom) for geom in geoms}
        self._boxes = {geom for geom in geoms if kind_of(model, geom) == "box"}
        whole = np.vstack([self._placed(geom) for geom in geoms])
        self._extent = max(np.hypot(*whole[:, :2].T).max() * 1.05, 1.25 * whole[:, 2].max())
        self._scale = size[0] / 3.3 / self._extent
        self._centre = np.array([0, 0, whole[:, 2].max() * 0.45])
        self._below = world.position[2] - self._centre[2]
        self._squares: dict[tuple[int, int], Floats] = {}

    def draw(self, pen: Any, swinging: list[bool]) -> None:
        x, y, z = self._world.position
        self._centre[:] = x, y, self._centre[2] + (z - self._below - self._centre[2]) * 0.1
        self._draw_ground(pen)
        for geom in sorted(self._points, key=self._nearness):
            leg = self._world.leg_of.get(geom)
            if leg is None and geom in self._boxes:
                self._draw_box(pen, geom)
            else:
                colour = _grey(160) if leg is None else VERMILION if swinging[leg] else BLUE
                pen.polygon(outline(self._flat(self._placed(geom))), fill=colour, outline=INK)

    def _nearness(self, geom: int) -> tuple[float, float]:
        """The far side's legs, then the trunk and then the near side's, each from back to front."""
        world, side = self._world, 0.0
        if (leg := world.leg_of.get(geom)) is not None:
            left, hip = world.rotation[:, 1], world.data.joint(world.rig.legs[leg][0]).xanchor
            side = np.sign((hip - world.position) @ left * (left @ _TOWARDS))
        return side, world.data.geom_xpos[geom] @ _TOWARDS

    def _placed(self, geom: int, points: Floats | None = None) -> Floats:
        data, points = self._world.data, self._points[geom] if points is None else points
        return np.asarray(data.geom_xpos[geom] + points @ data.geom_xmat[geom].reshape(3, 3).T)

    def _flat(self, points: Floats) -> list[Spot]:
        offsets = (points - self._centre) * self._scale
        xs, ys = self._size[0] / 2 + offsets @ _RIGHT, self._size[1] / 2 - offsets @ _UP
        return list(zip(xs.tolist(), ys.tolist(), strict=True))

    def _draw_box(self, pen: Any, geom: int) -> None:
        size, axes = self._world.model.geom_size[geom], self._world.data.geom_xmat[geom]
        for axis, sign in itertools.product(range(3), (1, -1)):
            normal = sign * axes[axis::3]
            if normal @ _TOWARDS > 0:
                corners = self._placed(geom, np.roll(_FACE * sign, axis, axis=1) * size)
                pen.polygon(
                    self._flat(corners), fill=_grey(135 + 70 * normal @ _LIGHT), outline=INK
                )

    def _draw_ground(self, pen: Any) -> None:
        cell = self._world.ground.cell
        span = math.ceil(3.2 * self._extent / cell)
        column, row = (round(at / cell) for at in self._centre[:2])
        for j, i in itertools.product(
            range(row + span, row - span, -1), range(column - span, column + span)
        ):
            top = self._square(i, j)
            spots = self._flat(top)
            if not -cell * self._scale * 2 < spots[0][0] < self._size[0]:
                continue
            for near, far, beside, grey in ((0, 1, (i, j - 1), 196), (1, 2, (i + 1, j), 178)):
                foot = self._square(*beside)[[far + 1, near - 1]]
                if top[near, 2] - foot[1, 2] > cell / 100:  # a riser, which faces the viewer
                    pen.polygon(self._flat(np.vstack([top[[near, far]], foot])), fill=_grey(grey))
            slope = (top[3, 2] - top[1, 2]) / cell
            pen.polygon(spots, fill=_grey(max(238 + 90 * slope, 190)), outline=_grey(204))
            if top[0, 2] - self._square(i - 1, j)[1, 2] > cell / 100:  # one that faces away
                pen.line([spots[0], spots[3]], fill=_grey(150), width=4)

    def _square(self, i: int, j: int) -> Floats:
        """Its corners, anticlockwise from the one with the least x and y."""
        if (i, j) not in self._squares:
            ground = self._world.ground
            spots = [((i + dx) * ground.cell, (j + dy) * ground.cell) for dx, dy in _INSIDE]
            self._squares[i, j] = np.array([(*it, ground.height(*it)) for it in spots])
        return self._squares[i, j]


def _grey(level: float) -> tuple[int, int, int]:
    value = min(int(level), 255)
    return value, value, value
