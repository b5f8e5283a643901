"""The scheduler says when each foot is down, and this controller says where, and how hard."""

from typing import Protocol

import numpy as np

from . import mpc
from .dog import TICK, Dog
from .mpc import Array

LEGS = range(4)
HEIGHT = 0.18  # of the centre of mass, over the feet
STANCE = np.array([[0.14, 0.09], [0.14, -0.09], [-0.14, 0.09], [-0.14, -0.09]])  # around it
ACCELERATION = 1.0  # m/s², towards the speed asked
CATCH = 0.1  # seconds: a foot lands further on by this much of the velocity's error
CLEARANCE = 0.05
REACH_SPEED = 0.6  # m/s, at which a late foot feels for the ground
STIFFNESS, DAMPING = 2500.0, 100.0  # of a swinging foot, for each kilogram
REPLAN_TICKS = 5


class Scheduler(Protocol):
    """The calls of a generated `Controller` that are used here."""

    def set_contact(self, leg: int, on_ground: bool) -> bool: ...
    def update(self, elapsed_us: int) -> bool: ...
    def in_swing(self, leg: int) -> bool: ...
    def phase(self, leg: int) -> float: ...
    def late_us(self, leg: int) -> int: ...
    def event_time_us(self, leg: int, n: int) -> int: ...
    def predict(self, step_us: int, count: int) -> list[list[bool]]: ...


class Balance:
    """Walks the dog along x, in whatever gait the scheduler runs."""

    def __init__(self, dog: Dog, scheduler: Scheduler) -> None:
        self.dog, self.scheduler = dog, scheduler
        self.velocity = np.zeros(3)  # that it aims for
        self.footprints = dog.feet.copy()  # where each foot last stood
        self.footholds = dog.feet.copy()  # and where it will next
        self.ground_forces = np.zeros((4, 3))
        self.swinging = [False] * 4
        self.plan_age = REPLAN_TICKS

    def tick(self, speed: float) -> None:
        """Runs the scheduler and the robot for one `TICK`."""
        dog, scheduler = self.dog, self.scheduler
        for leg in LEGS:
            scheduler.set_contact(leg, dog.on_ground[leg])
        scheduler.update(round(TICK * 1e6))

        most = ACCELERATION * TICK
        self.velocity[0] += min(max(speed - self.velocity[0], -most), most)
        swinging = [scheduler.in_swing(leg) for leg in LEGS]
        if swinging != self.swinging or self.plan_age >= REPLAN_TICKS:
            self.swinging, self.plan_age = swinging, 0
            self.plan()
        self.plan_age += 1

        forces = -self.ground_forces
        for leg in LEGS:
            if swinging[leg]:
                forces[leg] = self.swing_force(leg)
            else:
                self.footprints[leg] = dog.feet[leg]
        dog.push(forces)

    def plan(self) -> None:
        """Chooses the footholds, and then the forces that keep the body level and at speed."""
        dog = self.dog
        self.footholds = np.array([self.foothold(leg) for leg in LEGS])

        in_air = np.array(self.scheduler.predict(round(mpc.STEP * 1e6), mpc.HORIZON))
        in_air[0] = self.swinging  # `predict` has a late foot landing now, but it bears nothing yet
        has_stepped = np.logical_or.accumulate(in_air)
        feet = np.where(has_stepped[..., None], self.footholds, dog.feet)
        centres = dog.pose[3:] + np.outer(mpc.TIMES + mpc.STEP / 2, self.velocity)
        levers = feet - centres[:, None]

        pose = [0, 0, 0, dog.pose[3], 0, self.footprints[:, 2].mean() + HEIGHT]
        twist = [0, 0, 0, *self.velocity]
        self.ground_forces = mpc.ground_forces(
            dog.mass, dog.inertia, dog.pose - pose, dog.twist - twist, ~in_air, levers
        )

    def foothold(self, leg: int) -> Array:
        """Raibert's rule: under where the hip will be, halfway through the leg's next stance."""
        n = 0 if self.swinging[leg] else 1
        touchdown, lift_off = (self.scheduler.event_time_us(leg, it) / 1e6 for it in (n, n + 1))
        centre, velocity, wanted = self.dog.pose[3:5], self.dog.twist[3:5], self.velocity[:2]
        place = centre + STANCE[leg] + wanted * (touchdown + lift_off) / 2
        place += CATCH * (velocity - wanted)
        return np.append(place, self.footprints[leg, 2])

    def swing_force(self, leg: int) -> Array:
        """Pulls the foot along an arch from its footprint to its foothold, and on down if late."""
        phase, left = self.scheduler.phase(leg), self.scheduler.event_time_us(leg, 0) / 1e6
        if late := self.scheduler.late_us(leg) / 1e6:
            velocity = np.array([0, 0, -REACH_SPEED])
            place, acceleration = self.footholds[leg] + velocity * late, np.zeros(3)
        else:
            rate = (1 - phase) / max(left, TICK)
            path = arch(phase, self.footholds[leg] - self.footprints[leg])
            place = self.footprints[leg] + path[0]
            velocity, acceleration = path[1] * rate, path[2] * rate**2
        acceleration += STIFFNESS * (place - self.dog.feet[leg])
        acceleration += DAMPING * (velocity - self.dog.foot_velocities[leg])
        return self.dog.force_for(leg, acceleration)


def arch(phase: float, stride: Array) -> Array:
    """A swing's path from its start, and the path's first two derivatives by the phase."""
    s, r = phase, 1 - phase
    along = [s * s * (3 - 2 * s), 6 * s * r, 6 * (r - s)]
    up = [16 * (s * r) ** 2, 32 * s * r * (r - s), 32 * (1 - 6 * s * r)]
    return np.outer(along, stride) + np.outer(up, [0, 0, CLEARANCE])
