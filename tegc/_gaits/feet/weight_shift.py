"""The weight shift: the body leans towards each foot as that comes to the middle of its stance.

It depends only on the feet's phases and places, so it stays smooth through delays and switches,
and leans away from a raised leg. A standing foot draws the body by

    arch(phase) * (its lean + follow * its offset from neutral)

The second part is next to nothing in straight walking. In a turn, the line between two opposite
feet moves off the centre, and this part takes the body with it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from tegc._body import tuning
from tegc._body.geometry import Spot
from tegc._body.robot import neutral_feet
from tegc._body.swing import arch
from tegc._gaits.gait import Gait

# A foot's place, from its neutral one and how far through its stride it is, from -1/2 to 1/2.
Travel = Callable[[Spot, float], Spot]

_SAMPLES = 96  # of a cycle


def leans(gait: Gait) -> tuple[Spot, ...]:
    """For each leg, how far it draws the body at mid-stance; none if the body does not shift."""
    return _leans(gait) if gait.stepping.shift else ()


def follow(gait: Gait) -> float:
    """The legs' pulls add up to about half their number, so this makes a weighted mean."""
    return 2 / len(gait.robot.legs) if gait.stepping.shift else 0.0


class WeightShift:
    """Where the body is, from where it would be, as a gait goes round."""

    def __init__(self, gait: Gait, travel: Travel) -> None:
        self._leans, self._follow, self._travel = leans(gait), follow(gait), travel
        self._stances = _Stances(gait) if self._leans else None
        self._feet = neutral_feet(gait.robot) if self._leans else []

    def at(self, moment: float) -> Spot:
        shift = 0j
        for leg, phase in self._stances.at(moment) if self._stances else ():
            offset = complex(*self._travel(self._feet[leg], phase - 0.5)) - complex(
                *self._feet[leg]
            )
            shift += arch(phase) * (complex(*self._leans[leg]) + self._follow * offset)
        return shift.real, shift.imag


def fastest_shift(gait: Gait) -> float:
    """In m/s, as the gait steps on the spot."""
    path = _path(gait) if leans(gait) else [0j]
    return max(abs(b - a) for a, b in pairwise([*path, path[0]])) * _SAMPLES / float(gait.period)


def extremes(gait: Gait) -> tuple[Spot, ...]:
    """The body's furthest in each of eight directions, as the gait steps on the spot."""
    if not leans(gait):
        return ((0.0, 0.0),)
    path = _path(gait)
    ways = [complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y]
    return tuple(sorted({_furthest(path, way) for way in ways}))


def _path(gait: Gait) -> list[complex]:
    return _Stances(gait).drawn([complex(*lean) for lean in leans(gait)])


def _furthest(path: Sequence[complex], way: complex) -> Spot:
    spot = max(path, key=lambda it: (it / way).real)
    return spot.real, spot.imag


@lru_cache(maxsize=8)
def _leans(gait: Gait) -> tuple[Spot, ...]:
    feet = [complex(*foot) for foot in neutral_feet(gait.robot)]
    ways = [foot - sum(feet) / len(feet) for foot in feet]
    pulls = [way / abs(way) if way else 0j for way in ways]
    furthest = max(map(abs, _Stances(gait).drawn(pulls)))
    if furthest <= tuning.BALANCED_PULL:
        return ()
    gain = gait.stepping.shift / furthest
    return tuple((pull.real * gain, pull.imag * gain) for pull in pulls)


class _Stances:
    def __init__(self, gait: Gait) -> None:
        self._period = float(gait.period)
        self._each = [
            (step.leg, float(step.lift_off), float(stance))
            for step, stance in zip(gait.steps, gait.stances, strict=True)
        ]

    def at(self, moment: float) -> Iterator[tuple[int, float]]:
        """Each standing leg, with its phase."""
        for leg, lift_off, stance in self._each:
            if (to_go := (lift_off - moment) % self._period) < stance:
                yield leg, 1 - to_go / stance

    def drawn(self, pulls: Sequence[complex]) -> list[complex]:
        """The body's path through one cycle, if the legs pull so."""
        moments = (self._period * sample / _SAMPLES for sample in range(_SAMPLES))
        return [sum(arch(phase) * pulls[leg] for leg, phase in self.at(it)) for it in moments]
