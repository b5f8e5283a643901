"""One leg's kinematics, both ways, in closed form. Angles are the leg's, from hip to foot.

`out`, `aside` and `over` are the axes of the hip's frame: see `_body/leg_kinds.py`.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from tegc._body.leg import Leg, Vector

Angles = tuple[float, ...]


def forward_kinematics(leg: Leg, angles: Sequence[float]) -> Vector:
    """Where these angles put the foot."""
    swivel, thigh, *others = angles if leg.swivel else (0.0, *angles)
    out, over, pitch = leg.along, 0.0, 0.0
    turns = thigh, *(leg.kind.knee_sense * it for it in others)
    for link, turn in zip(leg.links, turns, strict=True):
        pitch += turn
        out, over = out + link * math.cos(pitch), over + link * math.sin(pitch)
    cos, sin = math.cos(leg.heading + swivel), math.sin(leg.heading + swivel)
    along, across = out * cos - leg.across * sin, out * sin + leg.across * cos
    x, y, z = leg.kind.to_body_frame(along, across, over)
    return leg.hip[0] + x, leg.hip[1] + y, leg.hip[2] + z


def inverse_kinematics(leg: Leg, foot: Vector) -> Angles | None:
    """The angles that put the foot there, whatever the joints' ranges; None if it cannot reach.

    A two-joint leg controls only its foot's x and z, so y is wherever the geometry puts it.
    """
    along, across, over = from_hip(leg, foot)
    try:
        if len(leg.links) == 1:
            angles = _one_link(leg, along, across, over)
        elif not leg.swivel:
            return _in_plane(leg, along - leg.along, over)
        else:
            out = math.sqrt(along**2 + across**2 - leg.across**2)
            angles = _swivel(leg, along, across, out), *_in_plane(leg, out - leg.along, over)
    except ValueError:  # a square root or an arc cosine has no real value
        return None
    # From beyond its hip, a foot's way home could lie through the swivel's axis.
    return angles if leg.kind.faces(leg, along, across) else None


def foot_levers(leg: Leg, angles: Angles) -> list[float]:
    """How far the foot rises for a radian of each motor."""
    step, z = 1e-6, forward_kinematics(leg, angles)[2]
    nudged = (
        [it + step * (n == joint) for n, it in enumerate(angles)] for joint in range(len(angles))
    )
    levers = [(forward_kinematics(leg, it)[2] - z) / step for it in nudged]
    if leg.parallel:  # the thigh's motor then leaves the shank's angle alone
        levers[leg.swivel] -= leg.kind.knee_sense * levers[leg.swivel + 1]
    return levers


def stretch(leg: Leg, foot: Vector) -> float:
    """How far the femur and the tibia would have to reach together."""
    along, across, over = from_hip(leg, foot)
    if len(leg.links) == 1:
        return leg.kind.femur_needed(leg, along, over)
    out = math.sqrt(max(along**2 + across**2 - leg.across**2, 0)) if leg.swivel else along
    return math.hypot(*_ankle(leg, out - leg.along, over))


def from_hip(leg: Leg, foot: Vector) -> Vector:
    """A point of the body's frame, in the hip's."""
    return leg.kind.to_hip_frame(foot[0] - leg.hip[0], foot[1] - leg.hip[1], foot[2] - leg.hip[2])


def _swivel(leg: Leg, along: float, across: float, out: float) -> float:
    bearing = math.atan2(across, along) - math.atan2(leg.across, out)
    return math.remainder(bearing - leg.heading, math.tau)


def _one_link(leg: Leg, along: float, across: float, over: float) -> Angles:
    thigh = math.asin(over / leg.links[0])
    out = leg.along + leg.links[0] * math.cos(thigh)
    # The swivel meets the height if it is a roll, and x if a yaw, with the foot outside its hip.
    across = math.copysign(math.sqrt(out**2 + leg.across**2 - along**2), leg.neutral[1])
    return _swivel(leg, along, across, out), thigh


def _tarsus_pitch(leg: Leg) -> float:
    return leg.kind.down + leg.slant


def _ankle(leg: Leg, out: float, over: float) -> tuple[float, float]:
    """Where the tibia ends, for a foot there."""
    tarsus, pitch = sum(leg.links[2:]), _tarsus_pitch(leg)
    return out - tarsus * math.cos(pitch), over - tarsus * math.sin(pitch)


def _in_plane(leg: Leg, out: float, over: float) -> Angles:
    femur, tibia, *tarsus = leg.links
    if tarsus:
        out, over = _ankle(leg, out, over)
    if leg.kind.clearance(out, over) <= 0:
        raise ValueError("the thigh would have to turn over")
    knee = leg.bend * math.acos((out**2 + over**2 - femur**2 - tibia**2) / (2 * femur * tibia))
    turn = leg.kind.knee_sense * knee
    inner = math.atan2(tibia * math.sin(turn), femur + tibia * math.cos(turn))
    thigh = math.atan2(over, out) - inner
    if tarsus:
        return thigh, knee, leg.kind.knee_sense * (_tarsus_pitch(leg) - thigh - turn)
    return thigh, knee
