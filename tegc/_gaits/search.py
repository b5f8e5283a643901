"""Finds the steadiest gaits of so many groups, by branch and bound.

Legs are given their turns one at a time, the first leg the first turn, so that each rotation comes
up once. The margin is the least, over directions, of how far the feet reach in that direction. So
any few directions bound it from above, even while some legs have no turn yet: those count as
standing everywhere in their stride at once. A branch ends when its bound cannot make the list.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from tegc._body.geometry import Spot
from tegc._body.robot import Robot
from tegc._gaits.duties import at_duty, sampled_duties
from tegc._gaits.gait import Groups, Timing, group_gait
from tegc._gaits.margin import Footprints, least_depth
from tegc._gaits.support import stretches
from tegc.maxplus._arrays import Floats

_DIRECTIONS = 128
_TIE = 1e-9  # metres


@dataclass(frozen=True)
class Candidate:
    groups: Groups
    timing: Timing
    period: Fraction
    min_support: int
    margin: float | None  # None with no feet placed, and -inf in flight
    raised: tuple[int, ...] = ()


class Shortlist:
    """The best candidates of one period."""

    def __init__(self, room: int, least_margin: float, show: Callable[[str], None]) -> None:
        self.room, self._least, self._show = room, least_margin, show
        self._heap: list[tuple[float, int, Candidate]] = []
        self._offers = 0

    def admits(self, margin: float) -> bool:
        """Whether a gait whose margin is at most this could still get in."""
        if len(self._heap) < self.room:
            return margin >= self._least - _TIE
        return margin > self._heap[0][0] + _TIE

    def offer(self, candidate: Candidate) -> None:
        margin = math.inf if candidate.margin is None else candidate.margin
        self._offers += 1
        if margin >= self._least:
            keep = heapq.heappush if len(self._heap) < self.room else heapq.heappushpop
            keep(self._heap, (margin, -self._offers, candidate))

    def report(self, status: str) -> None:
        self._show(f"{status}, {self._offers:,} gaits shortlisted so far")

    def ranked(self) -> list[Candidate]:
        return [candidate for _, _, candidate in sorted(self._heap, reverse=True)]


class Search:
    """Over the gaits with one number of turns. Their timing alone fixes the cycle's stretches."""

    def __init__(
        self,
        legs: list[int],
        feet: list[Spot],
        stride: Fraction,
        turns: int,
        timing: Timing,
        most_in_air: int,
        best: Shortlist,
        duty_range: tuple[Fraction, Fraction] | None = None,
    ) -> None:
        self._turns, self._timing, self._most_in_air, self._best = turns, timing, most_in_air, best
        self._stepping, self._feet = legs, feet
        self._legs, self._period = len(legs), timing.period(turns)
        # A stand-in with a leg for each turn, all at the centre, shows where each turn's feet are.
        centre = ((Fraction(0), Fraction(0)),) * turns
        stand_in = Robot(("",) * turns, centre, stride)
        gait = group_gait("", stand_in, tuple((turn,) for turn in range(turns)), timing)
        varied = (at_duty(gait, it) for it in sampled_duties(replace(gait, duty_range=duty_range)))
        self._travel = [it for one in varied for it in map(Footprints(one).during, stretches(one))]
        self._in_air = np.array(
            [[turn not in it for it in self._travel] for turn in range(turns)], int
        )
        self._reach, self._hope = self._reaches(float(stride))

    def _reaches(self, stride: float) -> tuple[Floats, Floats]:
        """By leg, turn, moment and direction; and by leg and direction, of the legs from it on."""
        angles = np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False)
        if not self._feet:
            return np.full((self._legs, self._turns, 1, 1), np.inf), np.zeros((self._legs + 1, 1))
        neutral = np.array(self._feet) @ [np.cos(angles), np.sin(angles)]
        ahead = [
            [it[turn][end][0] if turn in it else np.nan for it in self._travel for end in (0, 1)]
            for turn in range(self._turns)
        ]
        reach = neutral[:, None, None] + np.multiply.outer(ahead, np.cos(angles))
        furthest = np.vstack(
            [neutral + abs(np.cos(angles)) * stride / 2, np.full_like(angles, -np.inf)]
        )
        hope = np.maximum.accumulate(furthest[::-1])[::-1]
        return np.where(np.isnan(reach), -np.inf, reach), hope

    def run(self) -> None:
        self._extend([0], self._reach[0, 0], self._in_air[0])

    def _extend(self, given: list[int], reach: Floats, in_air: Floats) -> None:
        leg = len(given)
        if leg == self._legs:
            self._judge(given, reach, int(in_air.max()))
            return
        self._best.report(f"{self._turns} groups")
        reaches, airborne = np.maximum(reach, self._reach[leg]), in_air + self._in_air
        bounds = np.maximum(reaches.min(axis=1), self._hope[leg + 1]).min(axis=1).tolist()
        for turn in self._open_turns(given, airborne, bounds):
            if self._best.admits(bounds[turn]):
                self._extend([*given, turn], reaches[turn], airborne[turn])

    def _open_turns(self, given: list[int], airborne: Floats, bounds: list[float]) -> Iterator[int]:
        """The most promising first. No turn may be left empty."""
        empty = set(range(self._turns)).difference(given)
        turns = empty if len(empty) == self._legs - len(given) else range(self._turns)
        fits = airborne.max(axis=1) <= self._most_in_air
        return (turn for turn in sorted(turns, key=lambda turn: -bounds[turn]) if fits[turn])

    def _judge(self, given: list[int], reach: Floats, most_in_air: int) -> None:
        margin = math.inf
        bounds = reach.min(axis=1).reshape(-1, 2).min(axis=1) if self._feet else np.empty(0)
        for stretch in bounds.argsort().tolist():  # the likeliest to rule it out first
            travel = self._travel[stretch]
            paths = [
                ((x + travel[turn][0][0], y), (x + travel[turn][1][0], y))
                for (x, y), turn in zip(self._feet, given, strict=True)
                if turn in travel
            ]
            margin = min(margin, least_depth(paths)[0])
            if not self._best.admits(margin):
                return
        groups = tuple(
            tuple(leg for leg, its in zip(self._stepping, given, strict=True) if its == turn)
            for turn in range(self._turns)
        )
        found = margin if self._feet else None
        self._best.offer(
            Candidate(groups, self._timing, self._period, self._legs - most_in_air, found)
        )
