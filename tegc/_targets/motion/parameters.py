"""A number that the generated code is built with: one for the robot, or one for each row."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

# The first six are in the back end's arithmetic, and a "float" is a float in any.
Kind = Literal[
    "length",
    "per_length",
    "real",
    "rate",
    "speed",
    "acceleration",
    "float",
    "whole",
    "sign",
    "phase",
]


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    about: str
    values: tuple[float, ...]
    tabled: bool = False  # even if every row has the same


def column(
    name: str, kind: Kind, about: str, values: Iterable[float], *, tabled: bool = False
) -> Parameter:
    # Rounding lets mirrored legs share what differs only by the order of a sum.
    return Parameter(name, kind, about, tuple(round(value, 12) for value in values), tabled)


def constant(name: str, kind: Kind, value: float, about: str) -> Parameter:
    return column(name, kind, about, [value])


def microseconds(name: str, seconds: float, about: str) -> Parameter:
    return constant(f"{name}_us", "whole", round(seconds * 1e6), about)
