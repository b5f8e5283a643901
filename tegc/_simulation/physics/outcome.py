"""What a walk measured."""

from __future__ import annotations

import cmath
import math
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field

from tegc._base.errors import Diagnostic
from tegc._gaits.gait import Gait
from tegc._gaits.support import least_support
from tegc._simulation.physics.course import CREEP, Velocity
from tegc._simulation.physics.world import World

_FINAL = 0.5  # seconds
_TELLING_TURN = 0.5  # radians
_PROPPED = 0.25  # of a walk: more than a leg stands before it is raised


@dataclass(frozen=True)
class Outcome:
    """Metres, seconds, degrees and N·m."""

    distance: float  # forward, from where it started
    sideways: float
    turned: float  # to the left
    duration: float  # cut short by a fall
    speed: float
    final_speed: float  # over the last half second, whichever way
    max_tilt: float
    rms_tilt: float
    unsupported: float  # time with fewer feet down than the gait's least support
    fell: bool
    gaits: list[str]  # as they took over
    speed_asked: float  # forward, on average
    drift: float  # of the heading, to the left of the one asked for
    peak_torque: float
    belly: float  # time with the trunk on the ground
    # What the body made of the feet's travel and turning; None if they made next to none.
    traction: float | None
    turn_traction: float | None
    ideal: list[str]  # the settings that the file lacks, which were taken as ideal
    notes: tuple[Diagnostic, ...] = field(default=(), repr=False)
    animation: bytes | None = field(default=None, repr=False)


class Meter:
    """Reads the world after each tick."""

    def __init__(self, world: World, gaits: tuple[Gait, ...], ideal: list[str]) -> None:
        self._world, self._tick, self._ticks, self._ideal = world, world.tick, 0, ideal
        self._support = {gait.name: least_support(gait)[0] for gait in gaits}
        self._start, self._heading = world.position, world.attitude[2]
        self._track = deque([self._start], math.ceil(round(_FINAL / self._tick, 6)) + 1)
        self._gaits: list[str] = []
        self._turned = self._max_tilt = self._tilt_squares = self._peak_torque = 0.0
        self._unsupported = self._propped = self._way_asked = self._turn_asked = 0.0
        self._belly, self._travel, self._feet_travel, self._feet_turn = 0.0, 0j, 0j, 0.0

    @property
    def time(self) -> float:
        return self._ticks * self._tick

    def read(self, gait: Gait | None, asked: Velocity, reported: Velocity) -> None:
        world, running = self._world, gait.name if gait else "stand"
        self._ticks += 1
        if self._gaits[-1:] != [running] and (gait or self._gaits):
            self._gaits.append(running)
        if gait and sum(world.contacts) < self._support[running]:
            self._unsupported += self._tick
        if gait and any(world.contacts[leg] for leg in gait.raised):
            self._propped += self._tick
        heading, tilt = world.attitude[2], world.tilt
        self._turned += math.remainder(heading - self._heading, math.tau)
        self._heading = heading
        self._track.append(world.position)
        step = complex(*(self._track[-1] - self._track[-2])[:2])
        self._travel += step * cmath.rect(1, -heading)  # in the body's own frame
        self._belly += self._tick * world.trunk_down
        if gait:
            self._feet_travel += complex(*reported[:2]) * self._tick / float(gait.traction)
            self._feet_turn += reported[2] * self._tick / float(gait.turn_traction)
        self._max_tilt = max(self._max_tilt, tilt)
        self._tilt_squares += tilt**2
        self._peak_torque = max(self._peak_torque, world.torque)
        self._way_asked += asked[0] * self._tick
        self._turn_asked += asked[2] * self._tick

    def outcome(self) -> Outcome:
        first, last = self._track[0], self._track[-1]
        distance, sideways, _ = (last - self._start).tolist()
        asked = self._way_asked / self.time
        travelled = abs(self._feet_travel) > self._world.rig.length
        turned = min(abs(self._feet_turn), abs(self._turn_asked)) > _TELLING_TURN
        return Outcome(
            distance,
            sideways,
            math.degrees(self._turned),
            duration=self.time,
            speed=distance / self.time,
            final_speed=math.dist(first[:2], last[:2]) / ((len(self._track) - 1) * self._tick),
            max_tilt=math.degrees(self._max_tilt),
            rms_tilt=math.degrees(math.sqrt(self._tilt_squares / self._ticks)),
            unsupported=self._unsupported,
            fell=self._world.fell,
            gaits=self._gaits or ["stand"],
            speed_asked=asked if abs(asked) > 2 * CREEP else 0.0,
            drift=math.degrees(self._turned - self._turn_asked),
            peak_torque=self._peak_torque,
            belly=self._belly,
            traction=(self._travel / self._feet_travel).real if travelled else None,
            turn_traction=self._turned / self._feet_turn if turned else None,
            ideal=self._ideal,
            notes=(*self._world.rig.notes, *self._warnings()),
        )

    def _warnings(self) -> Iterator[Diagnostic]:
        """Of what would make the figures mislead."""
        if self._world.fell and self._ticks == 1:
            message = "the robot fell as it stood, before its first step"
            yield Diagnostic(message, severity="warning")
        if self._propped > _PROPPED * self.time:
            message = (
                f"a raised leg touched the ground for {self._propped:.1f} s, and may bear weight"
            )
            yield Diagnostic(message, severity="warning")
