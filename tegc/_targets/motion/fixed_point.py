"""What the C's fixed-point back end needs: a unit of length that suits the robot, and its tables.

A number has 16 bits, 13 of them after the point, so it runs from -4 to 4.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from tegc._body.body import Jointed
from tegc._body.leg import Leg
from tegc._body.robot import Robot
from tegc._gaits.feet.workspace import aspect
from tegc._gaits.gait import Gait
from tegc._targets.motion.limits import LegLimits
from tegc._targets.motion.parameters import Parameter, column

LARGEST = 3.9  # that a number may be
FASTEST = 120.0  # that a rate may be, in a second
PULSE_UNIT_US = 2048  # keeps a servo's figures within that
_ONE = 2**13
_MOST_COMMAND = 100  # in m/s or rad/s
_CELLS = 32  # of a table, from 0 to 1
_SHORTEST_LEG = 0.7  # units, below which a foot could be out by 0.1% of its leg
_LOWEST = 0.001  # metres of height, below which the reflexes are too quick for a rate
_MOST_UNEVEN = 7  # a femur against its tibia, either way: the law of cosines' range
_MOST_BUILDS = 32  # each takes a table


@dataclass(frozen=True)
class FixedPoint:
    """Floating-point C uses the same unit and columns, so that the rest is written once."""

    suits: bool = True  # it has the precision for the legs, and the range for every parameter
    unit: float = 1.0  # of length, in metres
    leg_columns: Sequence[Parameter] = ()
    builds: Sequence[float] = ()  # each different length of a femur, in tibias

    @property
    def knees(self) -> list[list[int]]:
        """For each build, the angle from the femur to the tibia's end, at every 32nd of a bend."""
        cells = range(math.ceil(math.pi * _CELLS) + 1)
        bends = [min(cell / _CELLS, math.pi - 1e-6) for cell in cells]
        return [
            [round(math.atan2(math.sin(it), femur + math.cos(it)) * _ONE) for it in bends]
            for femur in self.builds
        ]

    @property
    def curves(self) -> dict[str, list[int]]:
        """Functions whose slopes are from 0 to 1, at every 32nd."""
        return {
            "sines": _curve(lambda angle: math.sin(min(angle, math.pi / 2)), 51),
            "arcsines": _curve(lambda sine: math.asin(sine) - sine, 24),
            "arctangents": _curve(math.atan, _CELLS + 1),
            "secants": _curve(_secant, _CELLS + 1),
        }


def fixed_point_for(
    robot: Robot, motion: Jointed, limits: Sequence[LegLimits], parameters: Iterable[Parameter]
) -> FixedPoint:
    legs, unit = motion.legs, length_unit(motion.legs)
    builds = sorted({it.links[0] / it.links[1] for it in legs if it.links[1:]})
    columns = _knee_columns(legs, builds, unit) if builds else []
    # The pose is added to the centre of mass, so that needs as much again.
    numbers = [*_held([*parameters, *columns], unit), *(2 * float(it) / unit for it in robot.com)]
    suits = (
        all(it.length >= _SHORTEST_LEG * unit for it in legs)
        and motion.height >= _LOWEST
        and len(builds) <= _MOST_BUILDS
        and all(it.widest_angle < math.pi for it in limits)
        and all(abs(number) <= LARGEST for number in numbers)
        and all(1 / _MOST_UNEVEN <= femur <= _MOST_UNEVEN for femur in builds)
    )
    return FixedPoint(suits, unit, columns, builds)


def length_unit(legs: Sequence[Leg]) -> float:
    """In metres: the least that leaves room for a leg's length squared, and for any foot."""
    reach = max(abs(it.along) + abs(it.across) + it.length for it in legs)
    extent = max(math.hypot(*it.neutral) + it.length / 2 for it in legs)
    return float(f"{max(reach / 1.9, extent / 3.4):.3g}")


def speed_unit(gaits: Sequence[Gait], lever: float) -> float:
    """In m/s: the least that leaves room for the gap between any commands, and for any demand."""
    motion = gaits[0].robot.motion
    slip = max(1.0, *(float(it.traction / it.turn_traction) for it in gaits))
    narrowest = (isinstance(motion, Jointed) and aspect(motion)) or 1
    fastest = max(_MOST_COMMAND * (2 + lever * slip), *(float(it.top_speed) for it in gaits))
    return float(f"{fastest * max(2, 1 / narrowest) / LARGEST:.3g}")


def _knee_columns(legs: Sequence[Leg], builds: list[float], unit: float) -> list[Parameter]:
    """For the law of cosines, and for finding each leg's curve in `knees`."""
    pairs = [(*it.links, *it.links)[:2] for it in legs]  # a leg with no knee uses none of these
    scales = [1 / math.sqrt(2 * femur * tibia) for femur, tibia in pairs]
    folds = (abs(femur - tibia) * it for (femur, tibia), it in zip(pairs, scales, strict=True))
    own = (builds.index(it.links[0] / it.links[1]) if it.links[1:] else 0 for it in legs)
    return [
        column("scale", "real", "at which 2 * femur * tibia is 1", (it * unit for it in scales)),
        column("folded", "real", "the span of a folded knee, at that scale", folds),
        column("build", "whole", "of its knee", own),
    ]


def _held(parameters: Iterable[Parameter], unit: float) -> Iterator[float]:
    """Those values that the C holds in its arithmetic, as it holds them."""
    scales = {"real": 1, "length": 1 / unit, "per_length": unit}
    for it in parameters:
        if it.kind in scales:
            yield from (value * scales[it.kind] for value in it.values)


def _secant(ratio: float) -> float:
    """What a hypotenuse adds to the longer side, lowered so that the chords straddle the curve."""
    secant = math.hypot(1, ratio)
    return max(secant - 1 - 1 / (12 * _CELLS**2 * secant**3), 0)


def _curve(function: Callable[[float], float], cells: int) -> list[int]:
    return [round(function(cell / _CELLS) * _ONE) for cell in range(cells + 1)]
