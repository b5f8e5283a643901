"""Names for legs by where they stand, and the two gaits that suit so many."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from tegc._body.leg import Vector
from tegc._simulation.importer import tuning

_ROWS = {1: [""], 2: ["F", "H"], 3: ["F", "M", "H"]}
_FAST_GAITS = {2: "walk", 4: "trot", 6: "tripod", 8: "tetrapod"}


class Placed(Protocol):
    @property
    def hip(self) -> Vector: ...

    @property
    def neutral(self) -> Vector: ...


@dataclass(frozen=True)
class Layout:
    names: dict[int, str]  # by the legs' numbers in the model, row by row from the front
    gaits: dict[str, list[list[str]]]  # the fast one, and then the slow one


def lay_out(legs: Sequence[Placed]) -> Layout:
    middle = sum(leg.hip[1] for leg in legs) / len(legs)
    tolerance = tuning.CENTRE_LINE * max(abs(leg.neutral[1] - middle) for leg in legs)
    xs = [leg.hip[0] + tuning.FOOT_ORDER_WEIGHT * leg.neutral[0] for leg in legs]
    order = sorted(range(len(legs)), key=lambda it: -xs[it])
    sideways = {it: (legs[it].hip[1] + legs[it].neutral[1]) / 2 - middle for it in order}
    left = [it for it in order if sideways[it] > tolerance]
    right = [it for it in order if sideways[it] < -tolerance]
    centre = [it for it in order if abs(sideways[it]) <= tolerance]
    names, rows = {}, {}
    for side, members in (("L", left), ("R", right), ("C", centre)):
        labels = _ROWS.get(len(members)) or [str(row + 1) for row in range(len(members))]
        for row, leg in enumerate(members):
            names[leg], rows[leg] = side + labels[row], (side == "C", row, side)
    ahead = [it for it in centre if legs[it].hip[0] > sum(leg.hip[0] for leg in legs) / len(legs)]
    behind = [it for it in centre if it not in ahead]

    # Round the body, every other leg steps. With an odd number, one is left to step alone.
    ring = [names[it] for it in (*left, *behind, *right[::-1], *ahead)]
    even = len(ring) - len(ring) % 2
    listed = [names[it] for it in sorted(names, key=rows.__getitem__)]
    fast = [
        sorted(it, key=listed.index) for it in (ring[:even:2], ring[1:even:2], ring[even:]) if it
    ]
    gaits = {_FAST_GAITS.get(len(legs), "alternate"): fast}
    if len(legs) > 3:  # up each side in turn, from the hind leg
        wave = [[names[it]] for it in (*behind, *left[::-1], *ahead, *right[::-1])]
        gaits["crawl" if len(legs) == 4 else "wave"] = wave
    return Layout({it: names[it] for it in sorted(names, key=rows.__getitem__)}, gaits)
