"""Walks the robot, or calibrates it."""

from __future__ import annotations

import argparse
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from . import inputs, motion, wiring
from .calibration import Calibration
from .hardware import Ports
from .robot import Robot
from .wiring import FRAME_US, NAME, SERVOS

if TYPE_CHECKING:
    from .interfaces import Driver, Parts

EachFrame = Callable[[Robot], object]

FRAME_S = FRAME_US * 1e-6
LONGEST_REST_S = 20  # after which it has not lain down because it cannot
LATE_FRAMES = 25  # in a row, which is no stall but a loop that is too slow
SIGNALS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP


def main(
    arguments: Sequence[str] | None = None,
    *,
    own: Driver | None = None,
    each_frame: EachFrame | None = None,
) -> None:
    """`own` is a driver, as `servos.py` describes. `each_frame` is called with the Robot."""
    options = parse(arguments)
    try:
        parts = connect(options, own)
        with inputs.single_keys():
            if options.command == "calibrate":
                sys.exit(calibrate(Calibration(*parts, say)))
            sys.exit(walk(Robot(*parts, say), pilot_for(options), each_frame))
    except OSError as error:
        sys.exit(f"{NAME}: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog=NAME, description=f"Walks {NAME}, or calibrates it.")
    add = parser.add_argument
    add("command", choices=["walk", "calibrate"], help="stand up and walk, or centre the servos")
    about = "steer with this gamepad (%(const)s), instead of the keyboard or a pipe"
    add("--gamepad", nargs="?", const="/dev/input/js0", metavar="PATH", help=about)
    add("--port", default="/dev/ttyUSB0", metavar="PATH", help="bus servos' port (%(default)s)")
    add("--baud", default=1_000_000, type=int, metavar="N", help="its baud rate (%(default)s)")
    add("--i2c", default="/dev/i2c-1", metavar="PATH", help="the I2C bus (%(default)s)")
    return parser.parse_args(arguments)


def connect(options: argparse.Namespace, own: Driver | None) -> Parts:
    """The drivers, the IMU and the switches. `own` is the driver for any servos that have none."""
    drivers, imu, switches = wiring.connect(Ports(options.i2c, options.port, options.baud))
    for servo in SERVOS:
        if servo.driver not in drivers:
            if own is None:
                raise OSError(f"{servo.name} needs a driver of your own, given to `program.main`")
            drivers[servo.driver] = own
    return drivers, imu, switches


def say(line: str) -> None:
    with suppress(OSError):  # it must still lie down when its terminal has gone
        print(line, flush=True)


def pilot_for(options: argparse.Namespace) -> inputs.Pilot:
    if not options.gamepad and not sys.stdin.isatty():
        return inputs.Lines()
    pilot = inputs.Gamepad(options.gamepad) if options.gamepad else inputs.Keyboard()
    say(pilot.HELP)
    return pilot


def frames() -> Iterator[int]:
    """Gives the time since the last, which is several frames if a stall has taken some."""
    due, passed, late = time.monotonic(), 1, 0
    while True:
        yield passed * FRAME_US
        now = time.monotonic()
        passed = max(int((now - due) // FRAME_S), 1)
        due += passed * FRAME_S
        late = late + 1 if now > due else 0
        if late == LATE_FRAMES:
            say(f"the loop cannot keep {1 / FRAME_S:.0f} Hz: give the file a lower `rate`")
        time.sleep(max(due - now, 0))


def walk(robot: Robot, pilot: inputs.Pilot, each_frame: EachFrame | None) -> int:
    """A signal lays it down. A second one, or any exception, turns the motors off."""
    signals: list[int] = []

    def on_signal(number: int, _: object) -> None:
        if number in signals and number != signal.SIGHUP:
            raise KeyboardInterrupt
        signals.append(number)

    for number in SIGNALS:
        signal.signal(number, on_signal)
    if not robot.rise():
        raise OSError("the robot is not upright: turn it over, or check the IMU with `calibrate`")
    try:
        clock = frames()
        for elapsed_us in clock:
            if signals or not pilot.steer(robot, elapsed_us):
                break
            robot.step(elapsed_us)
            if each_frame:
                each_frame(robot)
        robot.motion.rest()
        deadline = time.monotonic() + LONGEST_REST_S
        while robot.motion.posture() != motion.LIMP and time.monotonic() < deadline:
            robot.step(next(clock))
    finally:
        robot.let_go()
    return 1 if robot.fault else 0


def calibrate(calibration: Calibration) -> int:
    for number in SIGNALS:
        signal.signal(number, signal.default_int_handler)
    try:
        calibration.begin()
        while (keys := inputs.typed()) is not None:
            for key in keys:
                calibration.press(key)
            time.sleep(FRAME_S)
    finally:
        with suppress(OSError):
            calibration.let_go()
    return 0
