"""Checks the arguments that `walk` and `tune` share."""

from __future__ import annotations

import math
from numbers import Integral, Real

from tegc._base import quantities
from tegc._base.errors import Position, TegcError, listing
from tegc._gaits.gait import Gait
from tegc._model.model import Model

_HIGHEST = 1.0  # metres, of a bump, block or step
_STEEPEST = math.radians(45)


class ArgumentError(TegcError):
    """A wrong argument, in Python's names and units. `as_option` is the command line's wording."""

    def __init__(self, message: str, argument: str = "", option: str = "", typed: str = "") -> None:
        super().__init__(message, Position(argument))
        self.as_option = TegcError(typed or message, Position(f"--{option or argument}"))


def gait(model: Model, given: Gait | str, argument: str, option: str = "") -> Gait:
    system = model[given] if isinstance(given, str) else given
    if not isinstance(system, Gait) or system not in model.gaits:
        name = getattr(system, "name", system)
        raise ArgumentError(f"`{name}` is not one of this robot's gaits", argument, option)
    return system


def ground(**sizes: float) -> tuple[str, float] | None:
    asked = [(it, _ground_size(size, it)) for it, size in sizes.items() if size != 0]
    if len(asked) > 1:
        message = f"the ground is of one kind: choose {listing((it for it, _ in asked), last='or')}"
        raise ArgumentError(message, asked[-1][0])
    return asked[0] if asked else None


def _ground_size(size: float, kind: str) -> float:
    if kind == "slope":
        most, unit, shown = _STEEPEST, "radians", f"{math.degrees(_STEEPEST):g}deg"
    else:
        most, unit, shown = _HIGHEST, "metres", quantities.length(_HIGHEST)
    least, shown_least = (-most, f"-{shown}") if kind in ("steps", "slope") else (0, "0")
    wanted = f"in {unit}, from {least:.3g} to {most:.3g}"
    return within(size, least, most, wanted, kind, typed=f"from {shown_least} to {shown}")


def within(
    value: object,
    least: float,
    most: float,
    wanted: str,
    argument: str,
    option: str = "",
    typed: str = "",
) -> float:
    """`option` and `typed` are `argument` and `wanted` on the command line, where they differ."""
    if not (isinstance(value, Real) and least <= float(value) <= most):
        message, typed = f"this must be {wanted}", f"this must be {typed or wanted}"
        raise ArgumentError(message, argument, option, typed)
    return float(value)


def seed(given: int) -> int:
    if not isinstance(given, Integral):
        raise ArgumentError("this must be a whole number", "seed")
    return abs(int(given))
