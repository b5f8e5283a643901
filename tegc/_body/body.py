"""How a robot's legs are built, in metres, radians and seconds.

The body's frame has x forward, y left and z up. Its origin is what `foot` and `hip` lines measure
from, and stands `height` over level ground. A foot's position is the centre of its ball.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # a plain gait has no legs to describe
    from tegc._body.leg import Joint, Leg, Workspace
    from tegc._body.leg_kinds import LegKind


@dataclass(frozen=True)
class Rotary:
    """Legs that turn right round on one axle each."""

    sweep: float  # the angle covered in a stance
    offset: float  # of the sweep's middle from straight down
    radius: float  # from the axle to the tip
    acceleration: float | None = None  # the most that the body's speed may change in a second
    mass: float | None = None  # of the whole robot, in kilograms
    joints: tuple[Joint, ...] = ()  # each leg's motor


@dataclass(frozen=True)
class Jointed:
    """Legs with joints, all of one kind."""

    kind: LegKind
    coxa: float  # these three as the `motion` block gives them; a leg may have its own
    femur: float
    tibia: float
    height: float  # of the origin over level ground
    lift: float  # of a swinging foot, unless a gait has its own
    probe: float  # how far a late foot reaches below level ground, if the leg can
    legs: tuple[Leg, ...]
    # Those that default to None are filled from the settings of their names.
    acceleration: float | None = None  # the most that the body's speed may change in a second
    mass: float | None = None  # of the whole robot, in kilograms
    stiffness: float | None = None  # of each servo, in N·m/rad; given only with a mass
    workspaces: tuple[Workspace, ...] = ()  # for each size of step among the file's gaits

    @property
    def hips(self) -> tuple[tuple[float, float], ...]:
        return tuple(leg.hip[:2] for leg in self.legs)

    @property
    def joints(self) -> tuple[Joint, ...]:
        """Leg by leg, from hip to foot. All have servos, or none has."""
        return tuple(joint for leg in self.legs for joint in leg.joints)
