"""A known servo's `model` fills in what the file leaves out."""

from __future__ import annotations

import math
from fractions import Fraction

from tegc._base.errors import Position
from tegc._body.servos.models import SERVO_MODELS, ServoModel
from tegc._language.settings import Given, Setting, model_in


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
