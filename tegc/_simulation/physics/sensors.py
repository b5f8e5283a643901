"""What the firmware reads of the world: late, noisy and bouncing, unless the file does not say.

Readings are taken to be as slow as commands are. With a `delay` of 40 ms, the IMU is 40 ms late,
and a switch is 20 ms late and bounces for 16 ms more. With none, a switch is ideal.
"""

from __future__ import annotations

import math
from collections import deque

import numpy as np

from tegc._body.leg import Vector
from tegc._simulation.physics.world import World

_SWITCH_FORCE = 0.08  # of the robot's weight, over which a switch closes
_SWITCH_AGE, _BOUNCE, _IMU_AGE = 0.5, 0.4, 1.0  # as parts of the delay
_IMU_NOISE = math.radians(0.5)  # the standard deviation of each reading
_YAW_DRIFT = math.radians(0.3)  # in a second


class IdealSensors:
    def __init__(self, world: World) -> None:
        self._world = world

    def contacts(self) -> list[bool]:
        return self._world.contacts

    def attitude(self) -> Vector:
        return self._world.attitude


class RealSensors(IdealSensors):
    """Read each once in every tick."""

    def __init__(self, world: World, delay: float, seed: int) -> None:
        super().__init__(world)
        self._bounces, self._noise = (np.random.default_rng([seed, it]) for it in (1, 2))
        self._drift = _YAW_DRIFT * float(self._noise.choice((-1, 1)))
        self._switch_age, self._bounce = (it * delay / world.tick for it in (_SWITCH_AGE, _BOUNCE))
        oldest, imu_age = (
            math.ceil(self._switch_age + self._bounce),
            round(_IMU_AGE * delay / world.tick),
        )
        self._pressed = deque([self._pressed_now()] * (oldest + 1), maxlen=oldest + 1)
        self._attitudes = deque([world.attitude] * (imu_age + 1), maxlen=imu_age + 1)

    def contacts(self) -> list[bool]:
        """A switch that is bouncing reads as it was at any moment of that time."""
        if not self._switch_age:
            return super().contacts()
        self._pressed.appendleft(self._pressed_now())
        ages = self._switch_age + self._bounce * self._bounces.random(len(self._pressed[0]))
        return [self._pressed[round(age)][leg] for leg, age in enumerate(ages.tolist())]

    def attitude(self) -> Vector:
        self._attitudes.append(self._world.attitude)
        roll, pitch, yaw = (self._attitudes[0] + self._noise.normal(0, _IMU_NOISE, 3)).tolist()
        return roll, pitch, math.remainder(yaw + self._drift * self._world.data.time, math.tau)

    def _pressed_now(self) -> list[bool]:
        return [force > _SWITCH_FORCE * self._world.weight for force in self._world.foot_forces()]
