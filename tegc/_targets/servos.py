"""The variables that the servo drivers and the sketches see."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate

from tegc._body import tuning
from tegc._body.body import Jointed
from tegc._body.leg import Joint, Leg, Servo
from tegc._body.servos.calibration import centred, turned_round
from tegc._gaits.feet.trajectory import top_velocity
from tegc._gaits.gait import Gait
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
    every = [it.servo for it in motion.joints if it.servo]
    fastest = gaits[by_speed(gaits)[-1]]
    return {
        "servos": {
            "joints": joints,
            "boards": [_board(it) for it in sorted(_one_of_each_board(every), key=_address)],
            "protocols": sorted({str(it["key"]) for it in joints} - {"pca9685", "pins", "own"}),
            "frame_us": round(robot.control.period * 1e6) or _USUAL_FRAME_US,
            "imu_axes": robot.control.imu.body_axes if robot.control.imu else None,
            "imu_filter_s": float(tuning.IMU_FILTER_TIME),
            "top_velocities": [top_velocity(it) for it in (fastest, *gaits)],
            "drivers": {name: [it for it in joints if it["template"] == name] for name in drivers},
            "legs": [
                {"name": name, "first": end - count, "count": count}
                for name, count, end in zip(robot.legs, counts, accumulate(counts), strict=True)
            ],
            "stroll_mm_s": round(500 * gaits[0].top_speed),
        }
    }


def _one_of_each_board(servos: Sequence[Servo]) -> Iterable[Servo]:
    return {_address(it): it for it in servos if it.output.driver == "pca9685"}.values()


def _address(servo: Servo) -> int:
    return servo.output.board or 0


def _divider(servo: Servo) -> int:
    """Of its board's clock, for 4096 steps in each 20 ms."""
    return round(servo.clock * _USUAL_FRAME_US * 1e-6 / 4096)


def _board(servo: Servo) -> dict[str, object]:
    return {
        "address": f"0x{_address(servo):02X}",
        "clock": round(servo.clock),
        "prescale": _divider(servo) - 1,
        "steps_per_us": round(65536 * servo.clock * 1e-6 / _divider(servo)),
    }


def _row(name: str, leg: Leg, joint: Joint, servo: Servo) -> dict[str, object]:
    return {
        "label": f"{name}.{joint.role}",  # a bare word and a role: safe in a comment or a string
        "driver": servo.output.driver,
        "template": "own" if servo.output.driver == "bus" else servo.output.driver,
        "key": (servo.protocol or "own") if servo.output.driver == "bus" else servo.output.driver,
        "counts": servo.counts,
        "angle_at_0": -servo.width(0) / servo.gain,
        "angle_per_pulse": 1 / servo.gain,
        "angle_per_step": _divider(servo) * 1e6 / servo.clock / servo.gain,
        "protocol": servo.protocol,
        "number": servo.output.number,
        "board": None if servo.output.board is None else f"0x{servo.output.board:02X}",
        "shortest_us": round(servo.pulse[0]),
        "longest_us": round(servo.pulse[1]),
        "trim_us": round(servo.trim),
        "direction": joint.direction,
        "zero": math.degrees(joint.zero),
        "degrees_per_pulse": math.degrees(1 / servo.gain),
        "centred": centred(leg, joint, servo),
        "turned_round": turned_round(joint, servo),
    }
