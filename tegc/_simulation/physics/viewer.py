"""A walk in MuJoCo's own viewer, in real time, steered from the keyboard."""

from __future__ import annotations

import math
import queue
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tegc._base.errors import Position, TegcError
from tegc._gaits.feet.trajectory import top_velocity
from tegc._gaits.gait import Gait
from tegc._pictures.style import BLUE, VERMILION
from tegc._simulation.models.library import import_mujoco, library, quiet
from tegc._simulation.physics.course import STILL
from tegc._simulation.physics.walk import Walk

# GLFW's codes. The viewer has its own uses for the letters and digits.
_SPACE, _COMMA, _PERIOD, _ENTER, _RIGHT, _LEFT, _DOWN, _UP = 32, 44, 46, 257, 262, 263, 264, 265
_NUDGES = {
    _UP: (0, 1),
    _DOWN: (0, -1),
    _COMMA: (1, 1),
    _PERIOD: (1, -1),
    _LEFT: (2, 1),
    _RIGHT: (2, -1),
}
_NOTCHES = 5  # presses from rest to the most
_FRAME_S, _LONGEST_FRAME_S = 0.02, 0.2
_COLOURS = [[part / 255 for part in bytes.fromhex(f"{it[1:]}ff")] for it in (BLUE, VERMILION)]


def steer(walk: Walk, gaits: tuple[Gait, ...], key: int) -> None:
    gait, velocity = walk.gait, list(walk.velocity)
    if key == _SPACE:
        velocity = list(STILL)
    elif key == _ENTER:
        choices = [*gaits, None]
        gait = choices[(choices.index(gait) + 1) % len(choices)]
    elif key in _NUDGES:
        axis, way = _NUDGES[key]
        notch = max(top_velocity(it)[axis] for it in ([gait] if gait else gaits)) / _NOTCHES
        notches = round(velocity[axis] / notch) + way if notch else 0
        velocity[axis] = max(-_NOTCHES, min(notches, _NOTCHES)) * notch
    else:
        return
    walk.command(gait, (velocity[0], velocity[1], velocity[2]))


class Viewer:
    def __init__(self, window: Any, keys: queue.SimpleQueue[int], gaits: tuple[Gait, ...]) -> None:
        self._window, self._keys, self._gaits = window, keys, gaits
        self._shown, self._began = 0.0, time.monotonic()

    def watch(self, walk: Walk) -> bool:
        """Returns whether the window was closed. A slow display gets fewer frames."""
        now = walk.meter.time
        behind = time.monotonic() - self._began - now
        if now - self._shown >= (_FRAME_S if behind < _FRAME_S else _LONGEST_FRAME_S):
            self._shown = now
            self._began += max(behind - _LONGEST_FRAME_S, 0)
            time.sleep(max(-behind, 0))
            self._show(walk)
            while not self._keys.empty():
                steer(walk, self._gaits, self._keys.get())
        return not self._window.is_running()

    def _show(self, walk: Walk) -> None:
        swinging = walk.firmware.swinging()
        for geom, leg in walk.world.leg_of.items():
            walk.world.model.geom_rgba[geom] = _COLOURS[swinging[leg]]
        self._window.set_texts((None, None, *_legend(walk)))
        self._window.sync()


@contextmanager
def viewer(walk: Walk, gaits: tuple[Gait, ...]) -> Iterator[Viewer]:
    _check_display()
    world, keys, before = walk.world, queue.SimpleQueue[int](), set(threading.enumerate())
    try:
        window = library("mujoco.viewer").launch_passive(
            world.model, world.data, key_callback=keys.put, show_left_ui=False, show_right_ui=False
        )
    except RuntimeError as error:  # macOS keeps windows for the main thread
        raise TegcError(str(error), Position("--view"), "run `mjpython -m tegc walk ...`") from None
    try:
        with window.lock():
            camera = window.cam
            camera.type, camera.trackbodyid = import_mujoco().mjtCamera.mjCAMERA_TRACKING, 1
            camera.distance = 3.5 * max(world.ground.radius, world.rig.height)
            camera.azimuth, camera.elevation = 60, -22
            window.opt.geomgroup[:] = True
        yield Viewer(window, keys, gaits)
    finally:
        window.close()
        for thread in set(threading.enumerate()) - before:
            thread.join(10)  # Python crashes if it ends while the window is still closing


def _legend(walk: Walk) -> tuple[str, str]:
    forward, left, turn = walk.velocity
    running = walk.firmware.gait.name if walk.firmware.gait else "stand"
    rows = {
        "Up, Down": f"forward {forward:z.2f} m/s",
        "Comma, Period": f"left {left:z.2f} m/s",
        "Left, Right": f"turn {math.degrees(turn):z.0f} deg/s",
        "Enter": f"gait {walk.gait.name if walk.gait else 'by speed'} (now {running})",
        "Space": "stop",
    }
    return "\n".join(rows), "\n".join(rows.values())


def _check_display() -> None:
    """The viewer's thread would fail on its own, and leave this one waiting for ever."""
    glfw = library("glfw")
    with quiet():
        window = None
        if glfw.init():
            glfw.window_hint(glfw.VISIBLE, False)
            window = glfw.create_window(1, 1, "", None, None)
        glfw.terminate()
    if not window:
        fix = "save the walk with `--animation` instead"
        raise TegcError("the viewer needs a display with OpenGL", Position("--view"), fix)
