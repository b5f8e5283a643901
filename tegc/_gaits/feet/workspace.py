"""The workspace: where a gait's feet go, which must be in reach and within the joint limits.

A standing foot keeps within an ellipse about its neutral position, as long as the gait's stride.
All legs and gaits share its shape: as wide as they allow, up to a circle. A swing arches over a
chord of that ellipse, so a foot is highest over neutral and low at the ends. The workspace is all
that lies under those arches, wherever the weight shift has the body.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, partial

from tegc._body import tuning
from tegc._body.body import Jointed
from tegc._body.geometry import Spot
from tegc._body.kinematics import inverse_kinematics
from tegc._body.leg import Leg, Vector, Workspace
from tegc._body.swing import swinging_foot
from tegc._gaits.feet.weight_shift import extremes
from tegc._gaits.gait import Gait

_PHASES = 12  # parts of half a swing that are tried
_AROUND = 24  # directions
_BETWEEN = 0.98  # of a width, for what may lie between those points


def workspace_of(gait: Gait) -> Workspace:
    ratio = max(map(_swing_ratio, gait.at_each_duty))
    return Workspace(float(gait.stride), gait.lift, extremes(gait), float(ratio))


def _swing_ratio(gait: Gait) -> Fraction:
    return max(step.swing for step in gait.steps) / min(gait.stances)


def can_reach(leg: Leg, foot: Vector) -> bool:
    angles = inverse_kinematics(leg, foot)
    if angles is None:
        return False
    for joint, angle in zip(leg.joints, leg.motor_angles(angles), strict=True):
        low, high = joint.limits
        if not low <= angle <= high:
            return False
    return True


def moves_every_way(motion: Jointed) -> bool:
    """Whether every foot can go every way, as a sideways step or a weight shift needs."""
    return all(leg.swivel and len(leg.links) > 1 for leg in motion.legs)


def forward_spots(leg: Leg, workspace: Workspace) -> Iterator[Vector]:
    """Where a foot goes in walking straight."""
    return _spots(leg, workspace, [(workspace.stride, 0.0), (-workspace.stride, 0.0)])


def fits_forwards(leg: Leg, workspace: Workspace) -> bool:
    return all(can_reach(leg, spot) for spot in forward_spots(leg, workspace))


def sideways_stride(gait: Gait) -> float:
    """The ellipse's width."""
    motion = gait.robot.motion
    if isinstance(motion, Jointed):
        return aspect(motion) * float(gait.stride)
    return 0.0 if motion else float(gait.stride)


def greatest(legs: Sequence[Leg], fits: Callable[[Leg, float], bool], most: float) -> float:
    """The greatest size up to `most` that fits every leg, or 0."""
    for leg in legs:
        if most and not fits(leg, most):
            low, high = 0.0, most
            while high - low > 1e-4 * max(low, leg.length):
                middle = (low + high) / 2
                low, high = (middle, high) if fits(leg, middle) else (low, middle)
            most = low
    return most


@lru_cache(maxsize=4)
def aspect(motion: Jointed) -> float:
    """The ellipse's width over its length."""
    if not moves_every_way(motion):
        return 0.0
    least = min(
        (_width(motion, workspace) / workspace.stride for workspace in motion.workspaces),
        default=1.0,
    )
    if least < 1:
        least *= _BETWEEN
    return least if least >= tuning.NARROWEST_STRIDE else 0.0


def _width(motion: Jointed, workspace: Workspace) -> float:
    def fits(turn: float, leg: Leg, width: float) -> bool:
        stride = workspace.stride * math.cos(turn), width * math.sin(turn)
        return all(can_reach(leg, spot) for spot in _spots(leg, workspace, [stride]))

    # The most sideways come first, since they are the likeliest to narrow it.
    turns = (step * math.tau / _AROUND for step in range(_AROUND))
    width = workspace.stride
    for turn in sorted(turns, key=lambda it: abs(math.cos(it))):
        width = greatest(motion.legs, partial(fits, turn), width)
    return width


@lru_cache(maxsize=8)
def _profile(workspace: Workspace, hip_height: float) -> set[tuple[float, float]]:
    """On half of a stride's arch, and under it: on the ground, and level with the hip."""
    phases = [step / _PHASES / 2 for step in range(_PHASES + 1)]
    path = [swinging_foot(it, workspace.swing_ratio, workspace.lift) for it in phases]
    under = {(part, max(0.0, min(hip_height, rise))) for part, rise in path[::3]}
    under |= {(part, 0.0) for part, _ in path[::3]}
    return {*path, *under} if workspace.stride else {(0.0, 0.0), path[-1]}


def _spots(leg: Leg, workspace: Workspace, strides: Sequence[Spot]) -> Iterator[Vector]:
    x, y, z = leg.neutral
    for part, rise in _profile(workspace, leg.hip[2] - z):
        for shift_x, shift_y in workspace.shifts:
            for dx, dy in strides:
                yield x + part * dx - shift_x, y + part * dy - shift_y, z + rise
