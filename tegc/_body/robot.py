"""A robot. Lengths are exact metres, and legs count from 0."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from tegc._base.errors import Position
from tegc._body.body import Jointed, Rotary
from tegc._body.control import Control

Point = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Robot:
    """The body that a file's gaits share."""

    legs: tuple[str, ...]  # their names; "1", "2", ... where the file gives none
    feet: tuple[Point, ...] | None = None  # neutral positions: x forward, y left
    stride: Fraction = Fraction(0)  # unless a gait has its own
    motion: Rotary | Jointed | None = None
    switch: Literal["cycle", "soon", "smooth"] | None = None  # None runs as `cycle`, unchosen
    debounce: Fraction = Fraction(0)  # seconds
    com: Point = (Fraction(0), Fraction(0))  # the centre of mass, measured as the feet are
    by_speed: tuple[str, ...] = ()  # the gaits that `run` chooses from; none means the first
    control: Control = Control()  # noqa: RUF009 (it is frozen)
    traction: Fraction = Fraction(1)  # these two, unless a gait has its own
    turn_traction: Fraction = Fraction(1)
    many_steps: bool = False  # its gaits have too many in all to be followed in every direction
    many_switches: bool = False  # they are too many, or too large, for transitions to be sought
    leg_positions: tuple[Position, ...] = field(default=(), compare=False, repr=False)

    @property
    def interrupts(self) -> bool:
        """Whether a request that has no transition breaks the cycle off, as with `soon`."""
        return self.switch in ("soon", "smooth")


def neutral_feet(robot: Robot) -> list[tuple[float, float]]:
    """The feet's positions as floats, for geometry; none if the file places none."""
    return [(float(x), float(y)) for x, y in robot.feet or ()]


def feet_about_com(robot: Robot) -> list[tuple[float, float]]:
    """The same, from the centre of mass."""
    return [(float(x - robot.com[0]), float(y - robot.com[1])) for x, y in robot.feet or ()]


def foot_radius(robot: Robot) -> float:
    """From the body's centre to its farthest foot."""
    return max((math.hypot(x, y) for x, y in neutral_feet(robot)), default=0.0)
