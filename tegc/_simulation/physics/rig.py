"""A body that is ready to be put on the ground and driven, whether the box or a real model."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from tegc._base.errors import Diagnostic
from tegc._body.leg import Joint, Span
from tegc._body.tuning import GRAVITY
from tegc._simulation.models.library import import_mujoco

ORIGIN = "tegc origin"  # a site on the trunk, with the frame that the `.g` file measures in


def foot_site(leg: int) -> str:
    return f"tegc foot {leg}"


@dataclass(frozen=True)
class Motor:
    torque: float = math.inf  # at stall
    speed: float = math.inf  # with no load
    play: float = 0.0

    @property
    def braking(self) -> float:
        """The torque that it loses for each rad/s."""
        return self.torque / self.speed if math.isfinite(self.speed) else 0.0


@dataclass(frozen=True)
class Pushrod:
    """A knee's motor is at the knee's angle, plus this many times the thigh's."""

    coupling: float
    range: Span


@dataclass(frozen=True)
class Servos:
    """Position loops, one to a joint."""

    stiffness: float  # N·m/rad
    lag: float  # damping over stiffness, in seconds
    rotor: float  # its inertia, for a joint that has none
    motors: tuple[Motor, ...]
    feeds_forward: bool = False  # they are told the speed too, so that their damping drags nothing


@dataclass(frozen=True)
class Rig:
    spec: Any  # MuJoCo's MjSpec, with the ORIGIN and foot sites, and no ground or actuators
    legs: tuple[tuple[str, ...], ...]  # the names of each one's joints, from hip to foot
    servos: Servos
    neutral: tuple[float, ...]  # every joint's angle, standing
    height: float  # of the origin over level ground
    length: float  # of a leg below its swivel
    give: float  # the time constant of a contact, in seconds
    pushrods: Mapping[int, Pushrod] = field(default_factory=dict)  # by the number of the knee
    belly_time: float = 0.0  # for which the trunk may touch the ground, before that is a fall
    notes: tuple[Diagnostic, ...] = ()

    @property
    def joints(self) -> list[str]:
        return [name for leg in self.legs for name in leg]


def motor_of(joint: Joint, torque: float | None, ample: float) -> Motor:
    """`torque` is the walk's own or the model's. A top speed needs one, so it may be `ample`."""
    torque = torque or (ample if joint.speed else math.inf)
    return Motor(torque, joint.speed or math.inf, joint.play or 0.0)


def usual_servos(
    mass: float, length: float, stiffness: float | None, motors: Sequence[Motor]
) -> Servos:
    """Scaled to the robot, so that they give about as much as a real one's do."""
    stiffness = stiffness or 1.5 * mass * GRAVITY * length
    return Servos(stiffness, 0.03 * math.sqrt(length), 0.004 * mass * length**2, tuple(motors))


def posed(model: Any, joints: Sequence[str], angles: Sequence[float]) -> Any:
    """MuJoCo's MjData, with every place and centre of mass worked out for these angles."""
    mujoco = import_mujoco()
    data = mujoco.MjData(model)
    for name, angle in zip(joints, angles, strict=True):
        data.joint(name).qpos = angle
    mujoco.mj_kinematics(model, data)
    mujoco.mj_comPos(model, data)
    return data
