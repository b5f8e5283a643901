"""The plain files that a target copies into its Python package, and how they are put together."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from tegc._body.body import Rotary
from tegc._body.leg import Servo
from tegc._body.robot import Robot
from tegc._language.drivers import DRIVERS, Code
from tegc._targets.servos import address_of, key_of, servos_of, uses_i2c

_PROGRAM = "calibration.py", "interfaces.pyi", "robot.py", "servos.py"
_IMU = Code("program/mpu6050.py", "Mpu6050(ports.i2c)")
_I2C_LIBRARY, _SWITCH_LIBRARY = "smbus2>=0.4", "gpiozero>=2"  # of Linux's `Ports`


@dataclass(frozen=True)
class Package:
    files: dict[str, str]  # the source of each, by its name in the package
    spare: list[str] = field(default_factory=list)  # the names that only other robots' have
    imports: dict[str, list[str]] = field(default_factory=dict)  # the classes, by their module
    drivers: dict[str, str] = field(default_factory=dict)  # the call that makes each, by its key
    imu: str | None = None  # likewise
    requirements: list[str] = field(default_factory=list)


def node_package(robot: Robot) -> Package:
    legs = "rotary" if isinstance(robot.motion, Rotary) else "jointed"
    return Package({"node.py": f"ros2/{legs}.py"})


def program_package(robot: Robot, target: str) -> Package:
    servos = [it for it in servos_of(robot) if target in it.driver.code]
    servos.sort(key=lambda it: it.output.board or 0)
    codes = [it.driver.code[target] for it in servos] + [_IMU] * bool(robot.control.imu)
    files = {name: f"program/{name}" for name in _PROGRAM} | {_name(it): it.file for it in codes}
    possible = [_IMU, *(it.code[target] for it in DRIVERS.values() if target in it.code)]
    classes: defaultdict[str, set[str]] = defaultdict(set)
    for code in codes:
        classes[_name(code).removesuffix(".py")].add(code.call.partition("(")[0])
    requirements = {it for code in codes for it in code.libraries.values()}
    requirements |= {_I2C_LIBRARY} if uses_i2c(robot) else set()
    requirements |= {_SWITCH_LIBRARY} if robot.control.contact_pins else set()
    return Package(
        files,
        spare=sorted({_name(it) for it in possible} - files.keys()),
        imports={module: sorted(classes[module]) for module in sorted(classes)},
        drivers={key_of(it): _call(it, target) for it in servos},
        imu=_IMU.call if robot.control.imu else None,
        requirements=sorted(requirements),
    )


def _call(servo: Servo, target: str) -> str:
    figures = {"clock": round(servo.clock), "hertz": servo.driver.pulse_hertz}
    return servo.driver.code[target].call.format(board=address_of(servo), **figures)


def _name(code: Code) -> str:
    return PurePosixPath(code.file).name
