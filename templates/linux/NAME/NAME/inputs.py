"""Who steers the robot."""

from __future__ import annotations

import os
import select
import struct
import sys
import termios
import tty
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import ClassVar, Protocol

from .robot import Robot
from .wiring import LONGEST_LINE, TOP_VELOCITIES, WATCHDOG_US


class Pilot(Protocol):
    def steer(self, robot: Robot, elapsed_us: int, /) -> bool:
        """It never waits, and is false once the walk is over."""


def typed() -> str | None:
    """What has come on standard input, or None at its end."""
    if not select.select([sys.stdin], [], [], 0)[0]:
        return ""
    try:
        return os.read(sys.stdin.fileno(), 1024).decode("latin-1") or None
    except OSError:  # the terminal has hung up
        return None


def ping_terminal() -> None:
    """Asks where its cursor is. The answer comes as typed text, with none of our keys in it."""
    with suppress(OSError):
        if select.select([], [sys.stdin], [], 0)[1]:
            os.write(sys.stdin.fileno(), b"\x1b[6n")


@contextmanager
def single_keys() -> Iterator[None]:
    """A terminal then gives each key as it is pressed."""
    before = termios.tcgetattr(sys.stdin) if sys.stdin.isatty() else None
    try:
        if before:
            tty.setcbreak(sys.stdin)
        yield
    finally:
        if before:
            with suppress(termios.error):
                termios.tcsetattr(sys.stdin, termios.TCSAFLUSH, before)


class Lines:
    """As the Arduino's sketch takes them. They wait until the robot first stands."""

    def __init__(self) -> None:
        self.line = ""

    def steer(self, robot: Robot, elapsed_us: int) -> bool:
        text = typed() if robot.started or robot.fault else ""
        for key in "\n" if text is None else text:
            if key not in "\r\n":
                self.line = (self.line + key)[: LONGEST_LINE + 1]
            elif self.line:
                robot.hear(self.line)
                self.line = ""
        return text is not None


class Sticks:
    """Fractions of the top velocity, from -1 to 1."""

    def __init__(self) -> None:
        self.parts, self.gait = [0.0, 0.0, 0.0], 0

    def next_gait(self, robot: Robot) -> None:
        self.gait = (self.gait + 1) % len(TOP_VELOCITIES)
        robot.motion.prefer(self.gait)
        robot.say(f"gait {self.gait or 'chosen by speed'}")

    def drive(self, robot: Robot) -> None:
        """Getting up takes sticks that are at rest, so that it never walks off unasked."""
        if not robot.is_up():
            self.parts = [0, 0, 0]
        robot.drive(*(part * top for part, top in zip(self.parts, TOP_VELOCITIES[self.gait])))


class Keyboard(Sticks):
    """A speed lasts only while the terminal answers, since SSH can drop in silence."""

    HELP = (
        "w, s: faster or slower    a, d: turn    q, e: sideways    space: stop    "
        "g: the next gait\n"
        "r: rest    u: get up    x: motors off    Ctrl-C: lie down and exit"
    )
    KEYS: ClassVar = {
        "w": (0, 1),
        "s": (0, -1),
        "q": (1, 1),
        "e": (1, -1),
        "a": (2, 1),
        "d": (2, -1),
    }
    PING_US = WATCHDOG_US // 4

    def __init__(self) -> None:
        super().__init__()
        self.silent_us = 0

    def steer(self, robot: Robot, elapsed_us: int) -> bool:
        keys = typed()
        for key in keys or "":
            if key in self.KEYS:
                axis, way = self.KEYS[key]
                self.parts[axis] = min(max(round(self.parts[axis] + way / 5, 1), -1), 1)
            elif key == " ":
                self.parts = [0, 0, 0]
            elif key == "g":
                self.next_gait(robot)
            elif key in "rux":
                robot.hear(key)
        self._watch(robot, keys, elapsed_us)
        self.drive(robot)
        return keys is not None

    def _watch(self, robot: Robot, keys: str | None, elapsed_us: int) -> None:
        self.silent_us = 0 if keys or not any(self.parts) else self.silent_us + elapsed_us
        if self.silent_us > WATCHDOG_US:
            self.parts = [0, 0, 0]
            robot.say("stopped: the terminal does not answer")
        elif self.silent_us and self.silent_us % self.PING_US < elapsed_us:
            ping_terminal()


class Gamepad(Sticks):
    """Through Linux's joystick interface, with the numbers of an Xbox or a PlayStation pad."""

    HELP = """left stick: walk    right stick: turn
buttons 0: get up    1: rest    2: motors off    3: the next gait"""
    EVENT = struct.Struct("IhBB")  # the time, the value, the kind and the number
    BUTTON, AXIS = 1, 2  # those that only tell the state on opening are other kinds
    AXES, BUTTONS, DEAD_ZONE = {1: 0, 0: 1, 3: 2}, "urxg", 0.1

    def __init__(self, path: str) -> None:
        super().__init__()
        self.path = path
        try:
            self.device: int | None = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
        except OSError as error:
            raise OSError(f"cannot open the gamepad {path} ({error.strerror})") from None

    def steer(self, robot: Robot, elapsed_us: int) -> bool:
        for _, value, kind, number in self.EVENT.iter_unpack(self._read(robot)):
            if kind == self.AXIS and number in self.AXES:
                size = max(abs(value) / 32767 - self.DEAD_ZONE, 0) / (1 - self.DEAD_ZONE)
                self.parts[self.AXES[number]] = size if value < 0 else -size
            elif kind == self.BUTTON and value and number < len(self.BUTTONS):
                key = self.BUTTONS[number]
                self.next_gait(robot) if key == "g" else robot.hear(key)
        self.drive(robot)
        return True

    def _read(self, robot: Robot) -> bytes:
        if self.device is None:
            with suppress(OSError):
                self.device = os.open(self.path, os.O_RDONLY | os.O_NONBLOCK)
            return b""
        try:
            if data := os.read(self.device, 64 * self.EVENT.size):
                return data
        except BlockingIOError:
            return b""
        except OSError:
            pass
        os.close(self.device)
        self.device = None
        robot.fail("the gamepad is disconnected")
        return b""
