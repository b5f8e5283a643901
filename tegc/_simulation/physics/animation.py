"""A walk as an animated GIF."""

from __future__ import annotations

import io
from typing import Any

from tegc._base.files import MARK
from tegc._pictures.style import BLUE, INK, VERMILION
from tegc._simulation.models.library import library
from tegc._simulation.physics.scene import Scene
from tegc._simulation.physics.walk import Walk

_SIZE = (960, 540)
_SMOOTHING = 2  # it is shrunk by this much
_FRAME_S = 0.04
_MOST_FRAMES = 1500
_BLENDS = ("#77b0d0", "#e2a677")  # of the legs' colours with the ground's


class Animation:
    def __init__(self, walk: Walk, duration: float) -> None:
        self._image, self._image_draw = library("PIL.Image"), library("PIL.ImageDraw")
        self._scene = Scene(walk.world, _SIZE)
        self._interval = max(_FRAME_S, duration / _MOST_FRAMES)
        self._frames: list[Any] = []
        # One palette for all frames keeps the colours still and the file small.
        self._palette = self._image.new("P", (1, 1))
        greys = (f"#{level:02x}{level:02x}{level:02x}" for level in range(238, 30, -12))
        colours = "".join([BLUE, VERMILION, *_BLENDS, *greys])
        self._palette.putpalette(bytes.fromhex(colours.replace("#", "")))

    def watch(self, walk: Walk) -> None:
        time, gait = walk.meter.time, walk.firmware.gait
        if time + 1e-9 < len(self._frames) * self._interval:
            return
        image = self._image.new("RGB", _SIZE, "white")
        pen = self._image_draw.Draw(image)
        self._scene.draw(pen, walk.firmware.swinging())
        pen.text((16, 10), f"{time:.1f} s   {gait.name if gait else 'stand'}", INK, font_size=28)
        frame = image.reduce(_SMOOTHING)
        self._frames.append(frame.quantize(palette=self._palette, dither=self._image.Dither.NONE))

    def gif(self) -> bytes:
        first, *rest = self._frames
        data = io.BytesIO()
        timing = {"duration": round(self._interval * 1000), "loop": 0}
        first.save(data, "GIF", save_all=True, append_images=rest, comment=MARK, **timing)
        return data.getvalue()
