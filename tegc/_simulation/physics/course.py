"""What a walk is asked to do. Seconds, metres and radians."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tegc._gaits.feet.trajectory import top_velocity
from tegc._gaits.gait import Gait

Velocity = tuple[float, float, float]  # forward, left and turn
STILL: Velocity = (0.0, 0.0, 0.0)
FASTEST = 100.0  # that the motion layer takes, of each
CREEP = 1e-9  # m/s: at no speed a gait steps on the spot, where `run` would stand


@dataclass(frozen=True)
class Variation:
    """How the robot differs from its file, in what nobody knows well."""

    stiffness: float = 1.0  # each is a factor, but for the friction
    friction: float | None = None
    mass: float = 1.0
    delay: float = 1.0


@dataclass(frozen=True)
class Course:
    gait: Gait | None  # None leaves the choice to `run`, and needs a `velocity`
    duration: float = 10.0
    switches: Sequence[tuple[float, Gait | None]] = ()  # None stands
    speed: float = 1.0  # these three are parts of the most that the gait allows
    sideways: float = 0.0
    turn: float = 0.0
    velocity: Velocity | None = None  # in place of those three
    ground: tuple[str, float] | None = None  # a kind of GROUNDS and its size; None is level
    seed: int = 0
    open_loop: bool = False
    levelling: bool = True
    body: Path | None = None
    stiffness: float | None = None
    torque: float | None = None
    ideal: bool = False  # perfect hardware, and legs that meet the ground only at their tips
    xacro: bool = False  # the body is, whatever its name
    variation: Variation = Variation()

    def velocity_in(self, gait: Gait | None) -> Velocity:
        if self.velocity or not gait:
            return self.velocity or STILL
        forward, left, turn = (min(it, FASTEST) for it in top_velocity(gait))
        return self.speed * forward or CREEP, self.sideways * left, self.turn * turn
