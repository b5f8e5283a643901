"""The commonest servos. docs/hardware.md names each one's source, and a test holds it to these."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import NamedTuple

from tegc._base.errors import Position
from tegc._language.settings import Given, Setting, model_in

_KGCM = 0.0980665  # N·m


class ServoModel(NamedTuple):
    ends: tuple[int, int]  # of its pulse in µs, or with a protocol of its counts
    travel: float  # degrees
    speed: float  # degrees a second
    torque: float  # N·m
    play: float  # degrees
    protocol: str | None = None


SERVO_MODELS = {
    "SG90": ServoModel((500, 2500), 180, 60 / 0.10, 1.8 * _KGCM, 0.9),
    "MG90S": ServoModel((500, 2500), 180, 60 / 0.10, 1.8 * _KGCM, 0.45),
    "MG996R": ServoModel((500, 2500), 180, 60 / 0.17, 9.4 * _KGCM, 0.45),
    "DS3218": ServoModel((500, 2500), 180, 60 / 0.16, 19 * _KGCM, 0.27),
    "DS3218-270": ServoModel((500, 2500), 270, 60 / 0.16, 19 * _KGCM, 0.41),
    "AX-12A": ServoModel((0, 1023), 300, 59 * 6, 1.5, 0.29, "dynamixel1"),
    # These have 4096 counts to a whole turn, so the last is one short of it.
    "XL430": ServoModel((0, 4095), 360 * 4095 / 4096, 57 * 6, 1.4, 0.088, "dynamixel2"),
    "STS3215": ServoModel((0, 4095), 360 * 4095 / 4096, 52 * 6, 19.5 * _KGCM, 0.25, "feetech"),
}


def servo_called(text: str) -> ServoModel:
    given: Given = {"model": Setting("model", text, Position("--servo"))}
    otherwise = "import without it, and write `speed`, `torque` and `play` in the file"
    return SERVO_MODELS[model_in(given, SERVO_MODELS, "a servo", otherwise) or ""]


def with_model(given: Given) -> Given:
    otherwise = "give its `pulse` or `counts`, `travel`, `speed`, `torque` and `play`"
    if (name := model_in(given, SERVO_MODELS, "a servo", otherwise)) is None:
        return given
    model = SERVO_MODELS[name]
    figures: dict[str, object] = {
        "travel": math.radians(model.travel),
        "speed": math.radians(model.speed),
        "torque": model.torque,
        "play": math.radians(model.play),
    }
    if model.protocol and "pulse" not in given:
        figures |= {"counts": tuple(map(Fraction, model.ends)), "protocol": model.protocol}
    elif "counts" not in given:
        figures["pulse"] = tuple(Fraction(it, 10**6) for it in model.ends)
    position = given["model"].position
    return {name: Setting(name, it, position) for name, it in figures.items()} | given
