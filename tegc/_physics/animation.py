"""A walk as an animated GIF. It is drawn from MuJoCo's positions, so it needs no OpenGL."""

from __future__ import annotations

import io
import itertools
import math
from functools import partial
from typing import Any

import numpy as np

from tegc._base.errors import TegcError
from tegc._base.files import MARK
from tegc._physics.firmware import Firmware
from tegc._physics.world import INSTALL, World
from tegc._pictures.style import BLUE, INK, VERMILION
from tegc.maxplus._arrays import Floats

_SIZE = (480, 270)
_SMOOTHING = 2  # drawn this much larger, and then shrunk
_FRAME_S = 0.04
_MOST_FRAMES = 1500
_AZIMUTH, _ELEVATION = math.radians(25), math.radians(24)
_RIGHT = np.array([math.cos(_AZIMUTH), math.sin(_AZIMUTH), 0])
_TOWARDS = np.array([_RIGHT[1], -_RIGHT[0], math.tan(_ELEVATION)]) * math.cos(_ELEVATION)
_UP = np.cross(_TOWARDS, _RIGHT)
_BLENDS = ("#77b0d0", "#e2a677")  # of the legs' colours with the ground's
_LIGHT = np.array([0.3, -0.4, 0.87])


class Animation:
    def __init__(self, duration: float) -> None:
        try:
            from PIL import Image, ImageDraw
        except ImportError:
            raise TegcError("an animation needs Pillow", None, INSTALL) from None
        self._image, self._image_draw = Image, ImageDraw
        self._interval = max(_FRAME_S, duration / _MOST_FRAMES)
        self._frames: list[Any] = []

    def watch(self, time: float, world: World, firmware: Firmware) -> None:
        if time + 1e-9 < len(self._frames) * self._interval:
            return
        size = (_SIZE[0] * _SMOOTHING, _SIZE[1] * _SMOOTHING)
        image = self._image.new("RGB", size, "white")
        pen = self._image_draw.Draw(image)
        scene = _Scene(pen, world, size)
        scene.draw_ground()
        scene.draw_robot(firmware.swinging())
        gait = firmware.gait.name if firmware.gait else "stand"
        pen.text((16, 10), f"{time:.1f} s   {gait}", fill=INK, font_size=28)
        self._frames.append(image.reduce(_SMOOTHING))

    def gif(self) -> bytes:
        # One palette for all frames keeps the colours still and the file small.
        palette = self._image.new("P", (1, 1))
        greys = (f"#{level:02x}{level:02x}{level:02x}" for level in range(238, 30, -12))
        palette.putpalette(
            bytes.fromhex("".join([BLUE, VERMILION, *_BLENDS, *greys]).replace("#", ""))
        )
        first, *rest = (
            it.quantize(palette=palette, dither=self._image.Dither.NONE) for it in self._frames
        )
        data = io.BytesIO()
        timing = {"duration": round(self._interval * 1000), "loop": 0}
        first.save(data, "GIF", save_all=True, append_images=rest, comment=MARK, **timing)
        return data.getvalue()


class _Scene:
    """A view from the right and a little ahead, which follows the robot."""

    def __init__(self, pen: Any, world: World, size: tuple[int, int]) -> None:
        self._pen, self._world, self._size = pen, world, size
        body = world.body
        self._extent = max(body.trunk[0] + 0.8 * body.reach, 1.6 * body.height)
        self._scale = size[0] / 3.3 / self._extent
        self._centre = np.array([*world.position[:2], body.height * 0.6])

    def _flat(self, points: Floats) -> list[tuple[float, float]]:
        offsets = (points - self._centre) * self._scale
        xs, ys = self._size[0] / 2 + offsets @ _RIGHT, self._size[1] / 2 - offsets @ _UP
        return list(zip(xs.tolist(), ys.tolist(), strict=True))

    def draw_ground(self) -> None:
        ground, heights = self._world.ground, self._world.heights
        span = math.ceil(3.2 * self._extent / ground.cell)
        column, row = (round((at + ground.reach) / ground.cell) for at in self._centre[:2])

        def point(i: int, j: int) -> list[float]:
            z = heights[j, i] if min(i, j) >= 0 and max(i, j) < ground.points else 0
            return [i * ground.cell - ground.reach, j * ground.cell - ground.reach, z]

        for j, i in itertools.product(
            range(row + span, row - span, -1), range(column - span, column + span)
        ):
            corners = np.array([point(i, j), point(i + 1, j), point(i + 1, j - 1), point(i, j - 1)])
            slope = (corners[0, 2] - corners[2, 2]) / ground.cell
            grey = int(min(max(238 + 90 * slope, 190), 255))
            self._pen.polygon(
                self._flat(corners), fill=(grey, grey, grey), outline="#cfcfcf", width=2
            )

    def draw_robot(self, swinging: list[bool]) -> None:
        world = self._world
        parts = [(float(world.position @ _TOWARDS), self._draw_trunk)]
        for points, in_air in zip(world.skeleton(), swinging, strict=True):
            side = np.sign((points[0] - world.position) @ world.rotation[:, 1])
            near = side * world.rotation[:, 1] @ _TOWARDS
            nearness = (
                world.position @ _TOWARDS + math.copysign(10, near) + points[0] @ _TOWARDS * 1e-3
            )
            parts.append((float(nearness), partial(self._draw_leg, points, in_air)))
        for _, draw in sorted(parts, key=lambda part: part[0]):
            draw()

    def _draw_trunk(self) -> None:
        world = self._world
        for axis, sign in itertools.product(range(3), (1, -1)):
            normal = sign * world.rotation[:, axis]
            if normal @ _TOWARDS > 0:
                face = np.roll(
                    [[sign, 1, 1], [sign, 1, -1], [sign, -1, -1], [sign, -1, 1]], axis, axis=1
                )
                corners = world.position + (face * world.body.trunk) @ world.rotation.T
                grey = int(125 + 70 * normal @ _LIGHT)
                self._pen.polygon(
                    self._flat(corners), fill=(grey, grey, grey), outline=INK, width=2
                )

    def _draw_leg(self, points: Floats, in_air: bool) -> None:
        radius = self._world.body.thickness * self._scale
        spots = self._flat(points)
        self._pen.line(spots, fill=VERMILION if in_air else BLUE, width=round(1.6 * radius))
        for x, y in spots:
            self._pen.ellipse((x - radius, y - radius, x + radius, y + radius), fill=INK)
