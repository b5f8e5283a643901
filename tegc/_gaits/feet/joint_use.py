"""The range, speed and torque that each joint uses, as a gait goes every way at its top speed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import Literal

from tegc._body.body import Jointed, Rotary
from tegc._body.geometry import Spot
from tegc._body.kinematics import Angles, foot_levers, inverse_kinematics
from tegc._body.leg import Joint, Leg
from tegc._body.robot import neutral_feet
from tegc._body.servos.models import SERVO_MODELS
from tegc._body.swing import PEAK_SPEED
from tegc._body.tuning import GRAVITY
from tegc._gaits.feet.loads import weight_shares
from tegc._gaits.feet.trajectory import Trajectory, is_followed, travels
from tegc._gaits.gait import Gait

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
    """Of the legs that step, in the steady cycle on level ground; none for a large gait.

    With a `duty_range`, each is the most that any duty needs for a whole stride.
    """
    return tuple(map(_most_of, zip(*map(_steady_uses, gait.at_each_duty), strict=True)))


def _most_of(uses: Sequence[JointUse]) -> JointUse:
    return replace(
        uses[0],
        low=min(it.low for it in uses),
        high=max(it.high for it in uses),
        speed=max(it.speed for it in uses),
        torque=max((it.torque for it in uses if it.torque is not None), default=None),
    )


def _steady_uses(gait: Gait) -> tuple[JointUse, ...]:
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
    return _loads(gait, path, moment)[leg] if path.stands(leg, moment) else 0.0


def _loads(gait: Gait, path: Trajectory, moment: float) -> dict[int, float]:
    """Each standing leg's part of the weight."""
    standing = [it for it in range(len(gait.robot.legs)) if path.stands(it, moment)]
    feet, (x, y) = [path.foot(it, moment)[:2] for it in standing], gait.robot.com
    shares = weight_shares(feet, (float(x), float(y))) if feet else []
    return dict(zip(standing, shares, strict=True))


def _rotary_uses(gait: Gait, motion: Rotary) -> Iterator[JointUse]:
    """Only of motors that the file describes. A swing is fastest in its middle."""
    torques = _axle_torques(gait, motion, motion.mass * GRAVITY) if motion.mass else {}
    for step, stance in zip(gait.steps, map(float, gait.stances), strict=True):
        joint, ground = motion.joints[step.leg], gait.sweep / stance
        speed = ground + PEAK_SPEED * ((math.tau - gait.sweep) / float(step.swing) - ground)
        torque = _stall_torque(joint, [torques[step.leg]] if torques else [], [ground])
        if joint.speed or joint.torque:
            yield JointUse(step.leg, joint, -math.pi, math.pi, max(speed, ground), torque)


def _axle_torques(gait: Gait, motion: Rotary, weight: float) -> dict[int, float]:
    """The most at each leg's axle, going forwards or backwards."""
    axles, most = neutral_feet(gait.robot), dict.fromkeys(range(len(gait.robot.legs)), 0.0)
    moments = list(_between_events(gait))
    for sweep in (gait.sweep, -gait.sweep):
        path = Trajectory(gait, partial(_tip, motion, sweep))
        for moment in moments:
            for leg, load in _loads(gait, path, moment).items():
                lever = abs(path.foot(leg, moment)[0] - axles[leg][0])
                most[leg] = max(most[leg], weight * load * lever)
    return most


def _between_events(gait: Gait) -> Iterator[float]:
    """The start, the middle and the end of each time for which the same feet stand."""
    events = sorted({(it.lift_off + at) % gait.period for it in gait.steps for at in (0, it.swing)})
    for start, end in pairwise(map(float, [*events, events[0] + gait.period])):
        yield from (start + (end - start) * part for part in (1e-6, 0.5, 1 - 1e-6))


def _tip(motion: Rotary, sweep: float, axle: Spot, part: float) -> Spot:
    return axle[0] - motion.radius * math.sin(motion.offset + sweep * part), axle[1]
