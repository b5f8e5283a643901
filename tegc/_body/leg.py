"""One jointed leg, its joints and their servos, in the frame and units of `body`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from tegc._base.errors import Position
from tegc._body.leg_kinds import LegKind
from tegc._body.leg_kinds import Vector as Vector
from tegc._language.drivers import DRIVERS, Driver
from tegc._language.vocabulary import Role

Span = tuple[float, float]

UNLIMITED: Span = (-math.inf, math.inf)


@dataclass(frozen=True)
class Output:
    """Where a servo is wired."""

    driver: str  # its name
    number: int  # of the channel, the pin or the servo itself
    board: int | None = None  # its address, where a driver can have several


@dataclass(frozen=True)
class Servo:
    output: Output
    pulse: Span  # at the two ends of its travel, the less first: in µs, or a bus servo's counts
    travel: float
    centre: float  # the motor angle that the middle pulse is meant to give
    trim: float  # µs added to every pulse, to make up for how the horn sits
    counts: bool = False
    protocol: str | None = None  # of a bus servo
    clock: float = 0.0  # of its board, in hertz

    @property
    def driver(self) -> Driver:
        return DRIVERS[self.output.driver]

    @property
    def gain(self) -> float:
        """Of pulse, to a radian."""
        return (self.pulse[1] - self.pulse[0]) / self.travel

    def width(self, own: float) -> float:
        """The pulse that puts the joint at the motor angle `own`."""
        return sum(self.pulse) / 2 + self.trim + (own - self.centre) * self.gain

    @property
    def range(self) -> Span:
        """The motor angles at the two ends of the travel."""
        middle = self.centre - self.trim / self.gain
        return middle - self.travel / 2, middle + self.travel / 2


@dataclass(frozen=True)
class Joint:
    """Kinematics uses its geometric angle, and its motor is sent its motor angle, or `own`."""

    role: Role
    name: str
    direction: int = 1  # -1 where the motor angle falls as the geometric angle rises
    zero: float = 0.0  # the geometric angle when the motor angle is 0
    range: Span = UNLIMITED  # of the motor angle
    speed: float | None = None  # with no load
    torque: float | None = None  # at stall, in N·m
    play: float | None = None  # the error either way within which it does not push
    servo: Servo | None = None
    position: Position | None = field(default=None, compare=False, repr=False)

    def own(self, angle: float) -> float:
        return self.direction * (angle - self.zero)

    @property
    def own_limits(self) -> Span:
        """Its range, as far as its servo can follow."""
        low, high = self.servo.range if self.servo else UNLIMITED
        return max(low, self.range[0]), min(high, self.range[1])

    @cached_property
    def limits(self) -> Span:
        """The same, as geometric angles."""
        low, high = sorted(self.zero + self.direction * own for own in self.own_limits)
        return low, high


@dataclass(frozen=True)
class Leg:
    """An optional swivel at the hip, and then one to three links in a plane."""

    kind: LegKind
    swivel: bool  # a leg of one link always has one
    hip: Vector  # on the swivel's axis
    heading: float  # the turn of the leg's plane at which the swivel's angle is 0
    along: float  # from the hip to the thigh's joint, `out` in the plane
    across: float  # from the hip to the plane, leftwards when facing along `heading`
    links: tuple[float, ...]  # femur, tibia and tarsus, from joint to joint
    bend: int  # the sign of the knee's angle: 1 for a knee that points up or forwards
    slant: float  # a tarsus keeps this angle from straight down in the plane: out, or back
    foot_radius: float
    neutral: Vector  # the foot, on level ground
    joints: tuple[Joint, ...]  # from hip to foot
    parallel: bool = False  # the knee's motor sets the shank's angle to the body
    contact_pin: int | None = None

    @property
    def length(self) -> float:
        """Below the swivel."""
        return sum(self.links)

    def motor_angles(self, angles: Sequence[float]) -> tuple[float, ...]:
        """The geometric angles of its motors, for these of its joints."""
        if not self.parallel:
            return tuple(angles)
        thigh, knee = int(self.swivel), self.swivel + 1
        motor = angles[knee] + self.kind.knee_sense * angles[thigh]
        return *angles[:knee], motor, *angles[knee + 1 :]


@dataclass(frozen=True)
class Workspace:
    """The space that a foot needs for a gait's steps."""

    stride: float
    lift: float
    shifts: tuple[tuple[float, float], ...] = ((0.0, 0.0),)  # the corners of the body's path
    swing_ratio: float = 1000.0  # a swing's time over a stance's; the default is room for any
