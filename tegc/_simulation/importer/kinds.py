"""All that the importer does differently for each kind of leg."""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from tegc._body.leg import Leg, Workspace
from tegc._body.leg_kinds import SPRAWLED, UPRIGHT, LegKind
from tegc._simulation.importer import tuning
from tegc._simulation.importer.formatting import degrees, millimetres
from tegc.maxplus._arrays import Floats

_X, _Y, _Z = np.eye(3)


class KindRules(ABC):
    """How to fit, stand up and write one kind of leg. The directions are those of `leg_kinds`."""

    swivel_axis: ClassVar[Floats]
    over: ClassVar[Floats]
    comments: ClassVar[Mapping[str, str]]  # on the kind's own settings, in the file

    @abstractmethod
    def outward(
        self, normal: Floats, hip: Floats, thigh: Floats, foot: Floats, size: float
    ) -> Floats:
        """`out` in the zero pose, for a leg with a swivel. `normal` is the thigh's axis."""

    @abstractmethod
    def heading_and_swivel(self, out: Floats) -> tuple[float, float]:
        """The leg's heading, and its swivel's angle, in the zero pose."""

    @abstractmethod
    def knee_direction(self, positive: int, negative: int) -> int | None:
        """The sign of the knee's angle, if the width of its range on each side shows that."""

    @abstractmethod
    def usual_pose(self, leg: Leg) -> tuple[float, dict[int, float]]:
        """For a leg with a knee: its depth, and spreads by their steps from the usual one."""

    @abstractmethod
    def foothold(self, leg: Leg, depth: float, spread: float) -> complex:
        """Where the foot stands, as x + iy, when it is `depth` below the hip."""

    @abstractmethod
    def usual_step(self, leg: Leg, height: float) -> Workspace: ...

    @abstractmethod
    def gait_size(self, leg: Leg, height: float) -> float:
        """The length with whose square root a gait's times grow."""

    @abstractmethod
    def offset_settings(self, leg: Leg, side: float, tolerance: float) -> dict[str, str]:
        """The inverse of `LegKind.thigh_offset`."""

    @abstractmethod
    def swivel_settings(self, leg: Leg, side: float) -> dict[str, str]: ...


class _Sprawled(KindRules):
    """A spread is how far out the foot is, as a part of the femur and the tibia."""

    swivel_axis, over = _Z, _Z
    comments: ClassVar = {
        "coxa": "out from the yaw's axis to the thigh's",
        "aside": "the leg's plane, ahead of the yaw's axis",
        "heading": "from forwards, with the yaw at its zero",
    }

    def outward(
        self, normal: Floats, hip: Floats, thigh: Floats, foot: Floats, size: float
    ) -> Floats:
        return _oriented(np.cross(normal, _Z), [thigh - hip, foot - hip, hip], size)

    def heading_and_swivel(self, out: Floats) -> tuple[float, float]:
        return math.atan2(out[1], out[0]), 0.0

    def knee_direction(self, positive: int, negative: int) -> int | None:
        return -1 if negative > tuning.KNEE_DOWN_RATIO * positive else 1

    def usual_pose(self, leg: Leg) -> tuple[float, dict[int, float]]:
        depth, spread = tuning.SPRAWLED_DEPTH, tuning.SPRAWLED_SPREAD
        if len(leg.links) == 3:
            depth, spread = tuning.TARSUS_DEPTH, tuning.TARSUS_SPREAD
        steps = steps_each_way(tuning.SEARCH_STEPS)
        return depth, {step: spread + tuning.SPREAD_STEP * step for step in steps}

    def foothold(self, leg: Leg, depth: float, spread: float) -> complex:
        out = spread * sum(leg.links[:2]) or math.sqrt(max(leg.length**2 - depth**2, 0))
        # The yaw stands at its zero, unless that is near a joint limit.
        low, high = leg.joints[0].limits
        clear = min(-low, high) >= tuning.YAW_CLEARANCE * min(high - low, math.pi)
        turn = cmath.rect(1, leg.heading + (0.0 if clear else (low + high) / 2))
        return complex(*leg.hip[:2]) + complex(leg.along + out, leg.across) * turn

    def usual_step(self, leg: Leg, height: float) -> Workspace:
        stride = tuning.SPRAWLED_STRIDE * math.dist(leg.neutral[:2], leg.hip[:2])
        if len(leg.links) == 1:
            return Workspace(stride, tuning.STEP_HEIGHT * height)
        lift = max(tuning.SPRAWLED_STEP_HEIGHT * height, tuning.LEAST_STEP_HEIGHT * leg.length)
        return Workspace(stride, lift)

    def gait_size(self, leg: Leg, height: float) -> float:
        return max(leg.length, height)

    def offset_settings(self, leg: Leg, side: float, tolerance: float) -> dict[str, str]:
        aside = millimetres(-side * leg.across, tuning.ASIDE_ROUNDING * tolerance)
        return {"coxa": millimetres(leg.along, tolerance), "aside": aside}

    def swivel_settings(self, leg: Leg, side: float) -> dict[str, str]:
        return {"heading": degrees(side * leg.heading)}


class _Upright(KindRules):
    """A spread is the foot's least distance from the centre line, as a part of its depth."""

    swivel_axis, over = _X, -_X
    comments: ClassVar = {
        "coxa": "sideways, from hip to foot",
        "drop": "down from the roll's axis to the thigh's",
        "swivel": "so it cannot step sideways",
    }

    def outward(
        self, normal: Floats, hip: Floats, thigh: Floats, foot: Floats, size: float
    ) -> Floats:
        return _oriented(np.cross(normal, _X), [-_Z * size, foot - hip], size)

    def heading_and_swivel(self, out: Floats) -> tuple[float, float]:
        return 0.0, math.atan2(out[1], -out[2])

    def knee_direction(self, positive: int, negative: int) -> int | None:
        if max(positive, negative) > tuning.KNEE_RANGE_RATIO * min(positive, negative):
            return 1 if positive > negative else -1
        return None

    def usual_pose(self, leg: Leg) -> tuple[float, dict[int, float]]:
        return tuning.UPRIGHT_DEPTH, {0: tuning.UPRIGHT_TRACK, 2: tuning.NARROW_TRACK, 4: 0.0}

    def foothold(self, leg: Leg, depth: float, spread: float) -> complex:
        y = leg.hip[1] + leg.across
        if len(leg.links) == 1:
            spare = max((leg.along + leg.length) ** 2 + leg.across**2 - depth**2, 0)
            y = leg.hip[1] + math.copysign(math.sqrt(spare), leg.hip[1])
        elif leg.swivel:
            y = math.copysign(max(abs(y), spread * depth), y)
        return complex(leg.hip[0], y)

    def usual_step(self, leg: Leg, height: float) -> Workspace:
        stride = tuning.UPRIGHT_STRIDE * min(height, tuning.STRIDE_HEIGHT_LIMIT * leg.length)
        return Workspace(stride, tuning.STEP_HEIGHT * height)

    def gait_size(self, leg: Leg, height: float) -> float:
        return height

    def offset_settings(self, leg: Leg, side: float, tolerance: float) -> dict[str, str]:
        coxa = millimetres(side * leg.across, tolerance)
        return {"coxa": coxa, "drop": millimetres(leg.along, tolerance)}

    def swivel_settings(self, leg: Leg, side: float) -> dict[str, str]:
        return {"swivel": "roll" if leg.swivel else "none"}


RULES: Mapping[LegKind, KindRules] = {SPRAWLED: _Sprawled(), UPRIGHT: _Upright()}


def recognise(first_axis: Floats) -> tuple[LegKind, bool]:
    """A leg's kind, and whether it has a swivel: its first joint is a roll, a pitch or a yaw."""
    by_axis: list[tuple[LegKind, bool]] = [(UPRIGHT, True), (UPRIGHT, False), (SPRAWLED, True)]
    return by_axis[int(np.abs(first_axis).argmax())]


def steps_each_way(most: float) -> list[int]:
    """0, 1, -1, 2, -2 and so on."""
    return [0, *(sign * step for step in range(1, int(most) + 1) for sign in (1, -1))]


def _oriented(line: Floats, clues: list[Floats], size: float) -> Floats:
    """The unit vector along a line that points as the first clear clue does."""
    norm = float(np.linalg.norm(line))
    line = line / norm if norm > 1e-6 else _Y  # no line: its axis will be refused
    clear = (float(it @ line) for it in clues if abs(it @ line) > tuning.CLEAR_OFFSET * size)
    return line * math.copysign(1, next(clear, 1))
