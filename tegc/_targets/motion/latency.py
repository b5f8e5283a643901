"""How quickly the reflexes may act: as the robot's size sets, or as its loop's latency allows."""

from __future__ import annotations

import math
from collections.abc import Sequence

from tegc._body import tuning
from tegc._body.body import Jointed, Rotary
from tegc._body.robot import Robot
from tegc._gaits.gait import Gait
from tegc._targets.motion.features import stands_on_three


def pendulum_time(motion: Jointed | Rotary) -> float:
    """T, in seconds."""
    height = motion.height if isinstance(motion, Jointed) else motion.radius
    return math.sqrt(height / tuning.GRAVITY)


def reach_tempo(gaits: Sequence[Gait]) -> float:
    """The part of its usual speed at which a foot reaches for the ground."""
    robot, steady = gaits[0].robot, all(map(stands_on_three, gaits))
    latencies = tuning.REACH_LATENCIES if steady else tuning.BALANCING_REACH_LATENCIES
    return _tempo(robot, latencies * robot.control.latency)


def imu_tempo(robot: Robot) -> float:
    """The part of their usual gains that levelling and the heading have."""
    return _tempo(robot, robot.control.latency)


def _tempo(robot: Robot, slowest: float) -> float:
    assert robot.motion is not None
    return pendulum_time(robot.motion) / max(pendulum_time(robot.motion), slowest)
