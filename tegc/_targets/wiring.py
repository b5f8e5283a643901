"""What a platform cannot do with the file's wiring."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from tegc._base.errors import Diagnostic, Position, listing
from tegc._base.quantities import angle
from tegc._body.body import Jointed
from tegc._body.control import Control
from tegc._body.robot import Robot
from tegc._language.drivers import DEFAULT
from tegc._model.model import Model
from tegc._targets.servos import servos_of, uses_i2c

_SERIAL_PINS, _UNO_I2C_PINS, _PI_I2C_PINS = (0, 1), (18, 19), (2, 3)
_LAST_SERVO_PIN = 63  # Arduino's Servo keeps a pin in six bits
_RP2040_CHANNELS = 16
_FILL_IN = {
    "arduino": "fill in `beginServos`, `sendServo` and `releaseServo` in the sketches",
    "micropython": "follow `servos.py`, and pass your driver to `program.walk` as `own`",
    "linux": "follow `servos.py`, and pass your driver to `program.main` as `own`",
}


def wiring_warnings(model: Model, target: str) -> Iterator[Diagnostic]:
    robot, position = model.robot, Position(model.file)
    if target not in _FILL_IN or robot is None or robot.motion is None:
        return
    servos = servos_of(robot)
    if not servos and (robot.control.imu or robot.control.contact_pins):
        message = "the file describes no servos, so the sketch reads no sensors either"
        fix = "call `set_attitude` or `set_contact` from your own code"
        yield Diagnostic(message, position, fix, "note")
    if not (servos and isinstance(robot.motion, Jointed)):
        return
    if any(target not in it.driver.code for it in servos):
        message = f"tegc has no {target} driver for these servos, so you must write one"
        yield Diagnostic(message, position, _FILL_IN[target], "note")
    for sensor, fix in _unread_sensors(robot.control):
        message = f"the {target} program does not read the {sensor} that `sensors` declares"
        yield Diagnostic(message, position, f"{fix}, or add your own code", "note")
    rate = robot.control.rate or 0
    if rate > (pulse_rate := min(it.driver.pulse_hertz or rate for it in servos)):
        message = (
            f"the loop runs at {rate:g}Hz, but the driver sends pulses at {pulse_rate}Hz, "
            "so the robot will react more slowly than in `tegc walk`"
        )
        yield Diagnostic(message, position, f"write `rate = {pulse_rate}Hz`", "warning")
    yield from _centres_out_of_range(robot.legs, robot.motion, position)
    pins = {
        joint.servo.output.number: f"{name}.{joint.role}"
        for name, leg in zip(robot.legs, robot.motion.legs, strict=True)
        for joint in leg.joints
        if joint.servo and joint.servo.driver.on_pins
    }
    for message, fix in _clashes(target, pins, _switches(robot), uses_i2c(robot)):
        yield Diagnostic(message, position, fix, "warning")


def _centres_out_of_range(
    names: Sequence[str], motion: Jointed, position: Position
) -> Iterator[Diagnostic]:
    """Calibration centres every servo, which would push such a joint into its stop."""
    middles: defaultdict[str, list[str]] = defaultdict(list)
    for name, leg in zip(names, motion.legs, strict=True):
        for it in leg.joints:
            if it.servo and not it.range[0] <= it.servo.centre <= it.range[1]:
                middles[angle(sum(it.range) / 2, 0)].append(f"{name}.{it.role}")
    if joints := [it for alike in middles.values() for it in alike]:
        message = (
            f"calibration centres the servos, and so takes {listing(joints, 4)} out of `range`"
        )
        blocks = (f"joint {', '.join(it)} {{ centre = {at} }}" for at, it in middles.items())
        fix = f"add `{'; '.join(blocks)}`, and fit the horns to match; or calibrate with them off"
        yield Diagnostic(message, position, fix, "warning")


def _unread_sensors(control: Control) -> Iterator[tuple[str, str]]:
    """`tegc walk` simulates these, so without them the robot would walk differently."""
    if control.declared and control.has_imu and not control.imu:
        yield "IMU", 'add `imu { model = "MPU6050" }` if it is one'
    if control.declared and control.has_contacts and not control.contact_pins:
        yield "foot switches", "give each leg a `contact_pin`"


def _switches(robot: Robot) -> dict[int, str]:
    pins = zip(robot.control.contact_pins, robot.legs, strict=False)
    return {pin: f"the switch of {leg}" for pin, leg in pins if pin is not None}


def _clashes(
    target: str, servos: Mapping[int, str], switches: Mapping[int, str], i2c: bool
) -> Iterator[tuple[str, str]]:
    for pin, user in {**servos, **switches}.items():
        which, fix = None, "wire it to another pin"
        if target == "arduino" and pin in _SERIAL_PINS:
            which = "an Uno, a Nano or a Mega needs for the sketches' serial port"
            fix = "wire it to a pin from 2 up; "
            fix += f"or if that number is a {DEFAULT.title}'s, use `channels`"
        elif target == "arduino" and i2c and pin in _UNO_I2C_PINS:
            which = "an Uno or a Nano needs for I²C"
        elif target == "arduino" and pin in servos and pin > _LAST_SERVO_PIN:
            which = f"Arduino's Servo treats as pin {pin % (_LAST_SERVO_PIN + 1)}"
        elif target == "linux" and i2c and pin in _PI_I2C_PINS:
            which = "a Raspberry Pi needs for I²C"
        elif target == "micropython" and pin in servos and pin - _RP2040_CHANNELS in servos:
            which = f"on an RP2040 gets the pulses of {servos[pin - _RP2040_CHANNELS]}"
        if which:
            yield f"{user} is on pin {pin}, which {which}", fix
