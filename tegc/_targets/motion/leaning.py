"""How far a standing robot must lean, before it can lift one foot."""

from __future__ import annotations

from statistics import fmean

from tegc._body import tuning
from tegc._body.body import Jointed
from tegc._body.geometry import Spot, margin_of
from tegc._body.robot import Robot
from tegc._gaits.feet.workspace import moves_every_way

_TRIES, _MOST_LEGS = 20, 16


def leans_of(robot: Robot) -> list[Spot]:
    """For each leg, the least shift of the body towards the middle of the others that is safe."""
    motion = robot.motion
    assert isinstance(motion, Jointed)
    x, y = map(float, robot.com)
    feet = [(it.neutral[0] - x, it.neutral[1] - y) for it in motion.legs]
    if not moves_every_way(motion) or not 3 < len(feet) <= _MOST_LEGS:
        return [(0.0, 0.0)] * len(feet)  # it cannot lean, or has so many legs that it need not
    return [_lean(feet[:leg] + feet[leg + 1 :]) for leg in range(len(feet))]


def _lean(feet: list[Spot]) -> Spot:
    x, y = (fmean(it) for it in zip(*feet, strict=True))
    wanted = tuning.LEAN_MARGIN * _margin(feet, (x, y))
    shifts = ((x * step / _TRIES, y * step / _TRIES) for step in range(_TRIES))
    return next((it for it in shifts if _margin(feet, it) >= wanted), (x, y))


def _margin(feet: list[Spot], body: Spot) -> float:
    return margin_of((x - body[0], y - body[1]) for x, y in feet)
