"""The variables that the servo drivers and the sketches see."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate

from tegc._body.body import Jointed
from tegc._body.leg import Joint, Leg, Servo
from tegc._body.robot import Robot
from tegc._body.servos.calibration import centred, turned_round
from tegc._gaits.feet.trajectory import top_velocity
from tegc._gaits.gait import Gait
from tegc._language.drivers import BUILDERS, BUILDERS_SKETCH
from tegc._targets.motion.features import by_speed

_USUAL_FRAME_US = 20_000


def servo_variables(gaits: Sequence[Gait]) -> dict[str, object]:
    robot = gaits[0].robot
    if not isinstance(motion := robot.motion, Jointed) or not motion.joints[0].servo:
        return {"servos": None}
    joints = [
        _row(name, leg, joint, joint.servo)
        for name, leg in zip(robot.legs, motion.legs, strict=True)
        for joint in leg.joints
        if joint.servo
    ]
    drivers = sorted({str(it["template"]) for it in joints})
    counts = [len(leg.joints) for leg in motion.legs]
    boards = {it.output.board: it for it in servos_of(robot) if it.output.board}
    fastest = gaits[by_speed(gaits)[-1]]
    return {
        "servos": {
            "joints": joints,
            "boards": [_board(boards[it]) for it in sorted(boards)],
            "frame_us": round(robot.control.period * 1e6) or _USUAL_FRAME_US,
            "imu_axes": robot.control.imu.body_axes if robot.control.imu else None,
            "top_velocities": [top_velocity(it) for it in (fastest, *gaits)],
            "drivers": {name: [it for it in joints if it["template"] == name] for name in drivers},
            "legs": [
                {"name": name, "first": end - count, "count": count}
                for name, count, end in zip(robot.legs, counts, accumulate(counts), strict=True)
            ],
            "stroll_mm_s": round(500 * gaits[0].top_speed),
        }
    }


def servos_of(robot: Robot) -> list[Servo]:
    return [it.servo for it in robot.motion.joints if it.servo] if robot.motion else []


def uses_i2c(robot: Robot) -> bool:
    return robot.control.imu is not None or any(it.driver.boards for it in servos_of(robot))


def address_of(servo: Servo) -> str | None:
    return None if servo.output.board is None else f"0x{servo.output.board:02X}"


def key_of(servo: Servo) -> str:
    """Of its driver's object in the Python program, as a literal."""
    return address_of(servo) or f'"{_known_as(servo)}"'


def _known_as(servo: Servo) -> str:
    return servo.driver.name if servo.driver.code else BUILDERS.name


def _divider(servo: Servo) -> int:
    """Of its board's clock, to give the board's steps in each pulse's period."""
    clock, hertz = servo.driver.clock, servo.driver.pulse_hertz
    return round(servo.clock / hertz / clock.steps) if clock and hertz else 1


def _board(servo: Servo) -> dict[str, object]:
    return {
        "driver": servo.driver.name,
        "address": address_of(servo),
        "prescale": _divider(servo) - 1,
        "steps_per_us": round(65536 * servo.clock * 1e-6 / _divider(servo)),
    }


def _template(servo: Servo) -> str:
    return servo.driver.code.get("arduino", BUILDERS_SKETCH).file


def _row(name: str, leg: Leg, joint: Joint, servo: Servo) -> dict[str, object]:
    apart = not (servo.driver.boards or servo.driver.on_pins)
    return {
        "label": f"{name}.{joint.role}",  # a bare word and a role: safe in a comment or a string
        "template": _template(servo),
        "key": key_of(servo),
        "apart": f'"{servo.protocol or _known_as(servo)}"' if apart else None,
        "setting": servo.driver.outputs.settings[0],
        "counts": servo.counts,
        "angle_at_0": -servo.width(0) / servo.gain,
        "angle_per_pulse": 1 / servo.gain,
        "angle_per_step": servo.clock and _divider(servo) * 1e6 / servo.clock / servo.gain,
        "number": servo.output.number,
        "board": address_of(servo),
        "shortest_us": round(servo.pulse[0]),
        "longest_us": round(servo.pulse[1]),
        "trim_us": round(servo.trim),
        "direction": joint.direction,
        "zero": math.degrees(joint.zero),
        "degrees_per_pulse": math.degrees(1 / servo.gain),
        "centred": centred(leg, joint, servo),
        "turned_round": turned_round(joint, servo),
    }
