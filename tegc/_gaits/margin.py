"""The static stability margin: how far inside its feet the centre of mass stays."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from tegc._base.progress import progress
from tegc._body.geometry import Spot, margin_of
from tegc._body.robot import neutral_feet
from tegc._gaits.duties import at_duty, sampled_duties
from tegc._gaits.feet.trajectory import Direction, Trajectory, is_followed, travels
from tegc._gaits.feet.weight_shift import Travel, leans
from tegc._gaits.gait import Gait
from tegc._gaits.support import Stretch, stretches

_SHIFTING, _TURNING = 16, 4  # the parts into which a stretch is cut, where paths are not straight


@dataclass(frozen=True)
class Margin:
    metres: float  # -inf in flight
    moment: Fraction
    in_air: frozenset[int]
    duty: Fraction | None = None  # from its `duty_range`; None for the gait's own


class Footprints:
    """Where the feet stand from the centre of mass, as a gait goes round; forwards unless told."""

    def __init__(self, gait: Gait, travel: Travel | None = None) -> None:
        assert gait.robot.feet is not None
        self._com, self._stride = tuple(map(float, gait.robot.com)), float(gait.stride)
        self._neutral, self._trajectory = neutral_feet(gait.robot), Trajectory(gait, travel)
        rows: defaultdict[float, list[int]] = defaultdict(list)
        for leg in sorted(range(len(self._neutral)), key=self._neutral.__getitem__):
            rows[leg if travel else self._neutral[leg][1]].append(leg)  # rows hold only forwards
        self._rows = [way for row in rows.values() for way in (row, row[::-1])]

    def mass_centre(self, moment: float) -> Spot:
        """Where the weight shift has it, measured as the feet's neutral positions are."""
        x, y = self._trajectory.shift.at(moment)
        return self._com[0] + x, self._com[1] + y

    def during(self, stretch: Stretch, parts: int = 1) -> dict[int, list[Spot]]:
        """The feet that could be on the hull, at the stretch's start and after each part of it."""
        middle, lasts = float(stretch.start + stretch.end) / 2, float(stretch.end - stretch.start)
        afters = [lasts * (part / parts - 0.5) for part in range(parts + 1)]
        centres = [self.mass_centre(middle + after) for after in afters]
        feet = {}
        for leg in self._outermost(stretch.in_air):
            since, swing, stance = self._trajectory.step_at(leg, middle)
            path = (
                self._trajectory.place(leg, (since - swing + it) / stance - 0.5) for it in afters
            )
            feet[leg] = [(x - cx, y - cy) for (x, y), (cx, cy) in zip(path, centres, strict=True)]
        return feet

    def _outermost(self, in_air: frozenset[int]) -> set[int]:
        """The standing legs within a stride of an end of their row: few, even of a centipede."""
        found = set()
        for row in self._rows:
            end = None
            for leg in row:
                if leg not in in_air:
                    end = self._neutral[leg][0] if end is None else end
                    if abs(self._neutral[leg][0] - end) > self._stride:
                        break
                    found.add(leg)
        return found


@lru_cache(maxsize=64)  # notes, figures and verdicts each ask for it
def least_margin(gait: Gait) -> Margin | None:
    """The least margin forwards and its first moment, at any duty, if the feet are placed."""
    if not gait.robot.feet:
        return None
    each = (replace(it, duty=duty) for duty, one in _variants(gait) for it in stretch_margins(one))
    return min(each, key=lambda it: it.metres)


@lru_cache(maxsize=1)
def margins_by_way(gait: Gait) -> dict[Direction, float]:
    """The least margin in each way that the robot can go; for a large gait, forwards alone."""
    ahead = least_margin(gait)
    if ahead is None:
        return {}
    found: dict[Direction, float] = {"forwards": ahead.metres}
    for way, both in travels(gait).items() if is_followed(gait) else ():
        if way not in found:
            parts = _TURNING if way == "turning" else 1
            found[way] = min(
                it.metres
                for _, variant in _variants(gait)
                for one in both
                for it in stretch_margins(variant, one, parts)
            )
    return found


def _variants(gait: Gait) -> Iterator[tuple[Fraction | None, Gait]]:
    """The motion layer's legs draw the body as hard at each duty as at the gait's own."""
    for duty in sampled_duties(gait):
        varied = at_duty(gait, duty)
        if duty and (pulls := leans(varied)):
            own, its = (sum(math.hypot(*pull) for pull in it) for it in (leans(gait), pulls))
            shift = gait.stepping.shift * own / its
            varied = replace(varied, stepping=gait.stepping._replace(shift=shift))
        yield duty, varied


def stretch_margins(gait: Gait, travel: Travel | None = None, parts: int = 1) -> list[Margin]:
    """The least in each stretch of the cycle."""
    footprints, parts = Footprints(gait, travel), _SHIFTING if gait.stepping.shift else parts
    found = []
    with progress("finding the margin") as show:
        for stretch in stretches(gait):
            metres, part = least_depth(footprints.during(stretch, parts).values())
            moment = stretch.start + (stretch.end - stretch.start) * part / parts
            found.append(Margin(metres, moment, stretch.in_air))
            show(f"{float(stretch.end / gait.period):.0%}")
    return found


def least_depth(paths: Iterable[Sequence[Spot]]) -> tuple[float, int]:
    """The least margin while feet pass through these spots together, and at which of them.

    The margin is the least, over directions, of how far the feet reach in that direction. If they
    all slide one way, each such reach only grows or only shrinks, so the two ends are enough.
    """
    moments = enumerate(zip(*paths, strict=True))
    return min(((margin_of(feet), index) for index, feet in moments), default=(-math.inf, 0))
