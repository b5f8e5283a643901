"""Walks the robot under MicroPython, or calibrates it. `__init__.py` lists the lines to send."""

import select
from sys import stdin
from time import sleep, ticks_add, ticks_diff, ticks_us  # type: ignore[attr-defined]

from . import motion, wiring  # the largest module first, while the heap is still empty
from .hardware import Ports
from .robot import Robot
from .wiring import FRAME_US, LONGEST_LINE, RETRY_S, SERVOS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .interfaces import Driver, I2c, Parts

    EachFrame = Callable[[Robot], object]


def connect(i2c: "I2c | None", own: "Driver | None") -> "Parts":
    """The drivers, the IMU and the switches. `own` is the driver for any servos that have none."""
    drivers, imu, switches = wiring.connect(Ports(i2c))
    for servo in SERVOS:
        if servo.driver not in drivers:
            if own is None:
                raise ValueError(servo.name + " needs a driver of your own, given as `own`")
            drivers[servo.driver] = own
    return drivers, imu, switches


def walk(
    i2c: "I2c | None" = None, own: "Driver | None" = None, each_frame: "EachFrame | None" = None
) -> None:
    """Ctrl-C lays it down. A second one, or any other exception, turns the motors off."""
    robot = Robot(*connect(i2c, own))
    while True:
        try:
            robot.rise()
            break
        except OSError as error:
            print("waiting:", error)
            sleep(RETRY_S)
    try:
        _run(robot, each_frame, False)
    except KeyboardInterrupt:
        robot.motion.rest()
        _run(robot, None, True)
    finally:
        robot.let_go()


def _run(robot: Robot, each_frame: "EachFrame | None", until_limp: bool) -> None:
    serial, line, previous_us = select.poll(), "", ticks_us()
    serial.register(stdin, select.POLLIN)
    while not (until_limp and robot.motion.posture() == motion.LIMP):
        for _ in range(LONGEST_LINE + 1):  # a line a frame, even on a board too slow to idle
            if not serial.poll(0):
                break
            key = stdin.read(1)
            if key not in "\r\n":
                line = (line + key)[: LONGEST_LINE + 1]
            elif line:
                robot.hear(line)
                line = ""
        elapsed_us = ticks_diff(ticks_us(), previous_us)  # right even when they wrap
        if elapsed_us >= FRAME_US:
            elapsed_us -= elapsed_us % FRAME_US
            previous_us = ticks_add(previous_us, elapsed_us)
            robot.step(elapsed_us)
            if each_frame:
                each_frame(robot)


def calibrate(i2c: "I2c | None" = None, own: "Driver | None" = None) -> None:
    from .calibration import Calibration  # late, to spare the heap of a robot that only walks

    calibration = Calibration(*connect(i2c, own))
    try:
        calibration.begin()
        while True:
            calibration.press(stdin.read(1))
    finally:
        calibration.let_go()
