"""What the generated code keeps each leg, and the pose, within."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tegc._body import tuning
from tegc._body.body import Jointed
from tegc._body.kinematics import Angles, forward_kinematics, from_hip, inverse_kinematics
from tegc._body.leg import UNLIMITED, Leg, Span
from tegc._body.swing import swing_radius
from tegc._gaits.feet.workspace import aspect, moves_every_way

_AROUND = 32  # points on a stride's ellipse
_BETWEEN = 1 / 200  # of a length or a sine, for what may lie between those points


@dataclass(frozen=True)
class LegLimits:
    """They hold all that walking asks of the leg.

    Where walking allows, they stop short of the singularities, at which a foot that moves a little
    turns a joint a lot: a straight or folded knee, and the swivel's axis.
    """

    innermost: float  # from the swivel's axis to the foot, in the leg's plane
    widest_angle: float  # that walking needs of any joint
    # With a knee: from the thigh's joint to the tibia's end, and that end's `LegKind.clearance`.
    nearest: float = 0.0
    furthest: float = 0.0
    clearance: float = math.inf
    # With none: the sines of the angles from straight sideways.
    thigh_sine: float = 0.0
    hip_sine: float = 0.0


def leg_limits(leg: Leg, motion: Jointed) -> LegLimits:
    walked = [it or _at_neutral(leg) for it in _walked(leg, motion, depth=0)]
    probed = list(_walked(leg, motion, motion.probe))
    if leg.links[1:] and None not in probed:  # it can make the whole probe, so it may
        walked += filter(None, probed)
    innermost = tuning.HIP_CLEARANCE * min(_radial(leg, angles) for angles in walked)
    by_joint = zip(*map(leg.motor_angles, walked), strict=True)
    widest = max(
        max(abs(angle), abs(joint.own(angle)))
        for joint, angles in zip(leg.joints, by_joint, strict=True)
        for angle in (min(angles), max(angles))
    )
    if len(leg.links) == 1:
        thigh, hip = _sines(leg, walked)
        return LegLimits(innermost, widest, thigh_sine=thigh, hip_sine=hip)
    (femur, tibia), knee = leg.links[:2], 1 + leg.swivel

    def span(bend: float) -> float:
        return abs(femur + cmath.rect(tibia, min(max(bend, 0), math.pi)))

    spans = [span(abs(angles[knee])) for angles in walked]
    bends = UNLIMITED if leg.parallel else leg.joints[knee].limits
    least, most = sorted(leg.bend * limit for limit in bends)
    spare = _BETWEEN * (femur + tibia)
    nearest = max(min(span(math.pi - tuning.KNEE_MARGIN), min(spans) - spare), span(most))
    furthest = min(max(span(tuning.KNEE_MARGIN), max(spans) + spare), span(least))
    needed = min(_clearance(leg, it) for it in walked) - 4 * spare
    clearance = min(tuning.THIGH_CLEARANCE * (femur + tibia), needed)
    return LegLimits(innermost, widest, nearest, furthest, clearance)


def pose_limits(motion: Jointed, limits: Sequence[LegLimits]) -> list[Span]:
    """Of x, y, z, roll, pitch and yaw, before the legs have their say."""
    length = min(it.length for it in motion.legs)
    x = tuning.MAX_POSE_SHIFT * length
    if motion.kind.strides_with_hip:
        x = min(x, tuning.POSE_HIP_CLEARANCE * min(it.innermost for it in limits))
    y, yaw = (x, tuning.MAX_POSE_YAW) if moves_every_way(motion) else (0, 0)
    z = -min(tuning.MAX_CROUCH * motion.height, length), length
    tilt = -tuning.MAX_POSE_TILT, +tuning.MAX_POSE_TILT
    return [(-x, x), (-y, y), z, tilt, tilt, (-yaw, yaw)]


def deepest_reach(motion: Jointed) -> float:
    """Below level ground: the `probe`, unless no leg is so long even pointing straight down."""
    return min(
        motion.probe,
        max(
            abs(it.along) + abs(it.across) + it.length - it.hip[2] + it.neutral[2]
            for it in motion.legs
        ),
    )


def _at_neutral(leg: Leg) -> Angles:
    angles = inverse_kinematics(leg, leg.neutral)
    assert angles is not None
    return angles


def _walked(leg: Leg, motion: Jointed, depth: float) -> Iterator[Angles | None]:
    x, y, z = leg.neutral
    turns, width = [step * math.tau / _AROUND for step in range(_AROUND)], aspect(motion)
    for workspace in motion.workspaces:
        radius = swing_radius(workspace.stride)
        rim = [(radius * math.cos(it), width * radius * math.sin(it)) for it in turns]
        for dx, dy in [*rim, *((dx / 2, dy / 2) for dx, dy in rim[::4]), (0, 0)]:
            for shift_x, shift_y in workspace.shifts:
                for rise in (-depth,) if depth else (0, workspace.lift):
                    yield inverse_kinematics(leg, (x + dx - shift_x, y + dy - shift_y, z + rise))


def _clearance(leg: Leg, angles: Angles) -> float:
    thigh, knee = angles[leg.swivel :][:2]
    shank = thigh + leg.kind.knee_sense * knee
    end = cmath.rect(leg.links[0], thigh) + cmath.rect(leg.links[1], shank)
    return leg.kind.clearance(end.real, end.imag)


def _sines(leg: Leg, walked: Sequence[Angles]) -> tuple[float, float]:
    def at_hip(angles: Angles) -> float:
        out, aside, _ = from_hip(leg, forward_kinematics(leg, angles))
        return abs(math.cos(math.atan2(aside, out)))

    def limit(sine: float) -> float:
        return min(max(sine + _BETWEEN, math.cos(tuning.LIFT_MARGIN)), 0.999)

    thigh, hip = max(abs(math.sin(angles[1])) for angles in walked), max(map(at_hip, walked))
    if leg.kind.strides_with_hip:  # the stride's end gives way
        hip = min(hip, max(at_hip(_at_neutral(leg)), math.cos(tuning.YAW_MARGIN) - _BETWEEN))
    return limit(thigh), limit(hip)


def _radial(leg: Leg, angles: Angles) -> float:
    out, aside, _ = from_hip(leg, forward_kinematics(leg, angles))
    return math.sqrt(max(out**2 + aside**2 - leg.across**2, 0))
