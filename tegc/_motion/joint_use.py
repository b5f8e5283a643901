"""The range, speed and torque that each joint uses, as a gait goes every way at its top speed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from tegc._model.body import Jointed, Rotary
from tegc._model.gait import Gait
from tegc._model.leg import Joint, Leg
from tegc._model.servo_models import SERVO_MODELS
from tegc._model.support import least_support
from tegc._motion.kinematics import Angles, foot_levers, inverse_kinematics
from tegc._motion.swing import PEAK_SPEED
from tegc._motion.trajectory import Trajectory, is_followed, travels
from tegc._motion.tuning import GRAVITY

_SWING, _STANCE = 32, 16  # the parts into which each is cut


@dataclass(frozen=True)
class JointUse:
    leg: int
    joint: Joint
    low: float  # a motor angle
    high: float
    speed: float
    # The stall torque that holds the weight up, at the speed of that moment. None with no `mass`.
    torque: float | None = None

    @property
    def figures(self) -> dict[str, float]:
        figures = {"low": self.low, "high": self.high, "speed": self.speed}
        return figures if self.torque is None else figures | {"torque": self.torque}

    @property
    def spare(self) -> float:
        """How near it comes to an end of its range, or of its servo's travel."""
        low, high = self.joint.own_limits
        return min(self.low - low, high - self.high)

    @property
    def speed_ratio(self) -> float:
        """As a part of its limit; 0 if it has none."""
        return self.speed / (self.joint.speed or math.inf)

    @property
    def torque_ratio(self) -> float:
        return (self.torque or 0.0) / (self.joint.torque or math.inf)


@dataclass(frozen=True)
class Overload:
    """The joints that a gait needs more speed from than they have, or more torque."""

    of: Literal["speed", "torque"]
    uses: tuple[JointUse, ...]
    worst: JointUse

    @property
    def better_servo(self) -> str | None:
        """The weakest known servo that would do for these joints, where their load is known."""
        if any(use.torque is None or use.joint.servo is None for use in self.uses):
            return None
        speed = max(use.speed for use in self.uses)
        torque = max(use.torque or 0 for use in self.uses)
        fitting = [
            (it.torque, name)
            for name, it in SERVO_MODELS.items()
            if math.radians(it.speed) >= speed and it.torque >= torque
        ]
        return min(fitting)[1] if fitting else None


def overloads(gait: Gait) -> Iterator[Overload]:
    motion = gait.robot.motion
    if motion is None or not any(it.speed or it.torque for it in motion.joints):
        return  # with no need to follow the joints
    if over := tuple(use for use in joint_uses(gait) if use.speed_ratio > 1):
        yield Overload("speed", over, max(over, key=lambda use: use.speed_ratio))
    if over := tuple(use for use in joint_uses(gait) if use.torque_ratio > 1):
        yield Overload("torque", over, max(over, key=lambda use: use.torque_ratio))


@lru_cache(maxsize=64)  # a file's warnings ask for all its gaits' figures before `check` does
def joint_uses(gait: Gait) -> tuple[JointUse, ...]:
    """Of the legs that step, in the steady cycle on level ground; none for a large gait."""
    motion = gait.robot.motion
    if motion is None or not is_followed(gait):
        return ()
    if isinstance(motion, Rotary):
        return tuple(_rotary_uses(gait, motion))
    every_way = [Trajectory(gait, it) for both in travels(gait).values() for it in both]
    stepping = (index for index in range(len(motion.legs)) if index not in gait.raised)
    return tuple(use for index in stepping for use in _leg_uses(gait, motion, index, every_way))


def _leg_uses(
    gait: Gait, motion: Jointed, index: int, every_way: Sequence[Trajectory]
) -> Iterator[JointUse]:
    leg = motion.legs[index]
    angles: list[Angles] = []
    speeds: list[list[float]] = []  # this and the next from each sample to the one after it
    torques: list[list[float]] = []
    for trajectory in every_way:
        samples = list(_samples(leg, index, trajectory))
        angles += [motors for _, _, motors in samples]
        for (start, _, before), (end, joints, after) in pairwise(samples):
            speeds.append([abs(b - a) / (end - start) for a, b in zip(before, after, strict=True)])
            if motion.mass and any(it.torque for it in leg.joints):
                force = motion.mass * GRAVITY * _load(gait, trajectory, index, (start + end) / 2)
                levers = foot_levers(leg, joints) if force else [0.0] * len(joints)
                torques.append([abs(force * it) for it in levers])
    for number, joint in enumerate(leg.joints):
        own, its_speeds = [joint.own(it[number]) for it in angles], [it[number] for it in speeds]
        low, high = joint.own_limits  # which the motion layer keeps, on a turn's arc too
        torque = _stall_torque(joint, [it[number] for it in torques], its_speeds)
        yield JointUse(
            index, joint, max(min(own), low), min(max(own), high), max(its_speeds), torque
        )


def _samples(leg: Leg, index: int, path: Trajectory) -> Iterator[tuple[float, Angles, Angles]]:
    """Through one cycle: the moment, the joints' angles and the motors'."""
    for moment in path.moments(index, _SWING, _STANCE):
        x, y, rise = path.foot(index, moment)
        if angles := inverse_kinematics(leg, (x, y, leg.neutral[2] + rise)):
            yield moment, angles, leg.motor_angles(angles)


def _stall_torque(joint: Joint, torques: Sequence[float], speeds: Sequence[float]) -> float | None:
    """A motor's torque falls in a line, from stall to none at its top speed."""
    if not torques:
        return None
    top = joint.speed if joint.speed and max(speeds) < joint.speed else math.inf
    return max(torque / (1 - speed / top) for torque, speed in zip(torques, speeds, strict=True))


def _load(gait: Gait, path: Trajectory, leg: int, moment: float) -> float:
    """The leg's part of the weight, if that is shared as evenly as balances the robot."""
    if not path.stands(leg, moment):
        return 0.0
    standing = [it for it in range(len(gait.robot.legs)) if path.stands(it, moment)]
    feet = {it: complex(*path.foot(it, moment)[:2]) for it in standing}
    middle = sum(feet.values()) / len(feet)
    levers = [foot - middle for foot in feet.values()]
    own, centre = feet[leg] - middle, complex(*map(float, gait.robot.com)) - middle
    spare = 1e-4 * sum(abs(it) ** 2 for it in levers) + 1e-12  # for feet that are in a line
    xx, yy = (sum(getattr(it, axis) ** 2 for it in levers) + spare for axis in ("real", "imag"))
    xy = sum(it.real * it.imag for it in levers)
    a, b = yy * centre.real - xy * centre.imag, xx * centre.imag - xy * centre.real
    extra = (a * own.real + b * own.imag) / (xx * yy - xy * xy)
    # Feet in a line cannot balance what lies beside it.
    return min(max(1 / len(feet) + extra, 0.0), 1.0) if len(feet) > 2 else 1 / len(feet)


def _rotary_uses(gait: Gait, motion: Rotary) -> Iterator[JointUse]:
    """Only of motors that the file describes. A swing is fastest in its middle."""
    lever = motion.radius * math.sin(gait.sweep / 2 + abs(motion.offset))
    for step, stance in zip(gait.steps, map(float, gait.stances), strict=True):
        joint, ground = motion.joints[step.leg], gait.sweep / stance
        speed = ground + PEAK_SPEED * ((math.tau - gait.sweep) / float(step.swing) - ground)
        weight = (motion.mass or 0) * GRAVITY / max(least_support(gait)[0], 1)
        torque = _stall_torque(joint, [weight * lever] * bool(weight), [ground])
        if joint.speed or joint.torque:
            yield JointUse(step.leg, joint, -math.pi, math.pi, max(speed, ground), torque)
