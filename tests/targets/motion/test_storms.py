"""Whatever the sensors and the caller do, every motor keeps to its range and its speed."""

import math
import random

import numpy as np
import pytest

from tests.kit import EXAMPLES, ROOT
from tests.kit.motions import Robot
from tests.kit.robots import every_target

HEXAPOD = (EXAMPLES / "hexapod.g").read_text()
ROBOTS = {
    "pushrods": (ROOT / "verification" / "hobby.g").read_text(),
    "late switches": HEXAPOD.replace("sensors = imu", "sensors = both"),
    "prompt switches": HEXAPOD.replace(
        "50Hz; delay = 40ms; sensors = imu", "250Hz; sensors = both"
    ),
}
SWITCHES = {
    "sound": lambda rng, swinging: not swinging,
    "open": lambda rng, swinging: False,
    "closed": lambda rng, swinging: True,
    "inverted": lambda rng, swinging: swinging,
    "loose": lambda rng, swinging: rng.random() < 0.5,
}
IMUS = {
    "silent": lambda rng: None,
    "level": lambda rng: (0, 0, 0),
    "frozen": lambda rng: (0.3, -0.2, 1),
    "upside down": lambda rng: (math.pi, 0, 0),
    "wild": lambda rng: [rng.uniform(-4, 4) for _ in range(3)],
}
TICK_US = 10_000


def storm(robot, rng):
    """Each second has its own faults, command and pose. Yields after each tick."""
    for _ in range(30):
        switches = rng.choices(list(SWITCHES.values()), [4, 1, 1, 1, 1], k=len(robot.legs))
        imu = rng.choice(list(IMUS.values()))
        speed = rng.choice([0, 0.02, 0.1, 1])
        robot.motion.set_velocity(*(speed * rng.uniform(-it, it) for it in (1, 1, 4)))
        robot.motion.set_pose(*(rng.choice([0, 0, 0.01, -1, 1]) for _ in range(6)))
        if robot.motion.posture() == 2:  # it has gone limp, and is stood on its feet again
            robot.motion.set_attitude(0, 0, 0)
            robot.motion.resume(robot.motion.angles())
        elif rng.random() < 0.2:
            robot.motion.set_foot(rng.choice(robot.legs), *(rng.uniform(-1, 1) for _ in "xyz"))
        for _ in range(100):
            for leg, switch in enumerate(switches):
                robot.controller.set_contact(leg, switch(rng, robot.controller.in_swing(leg)))
            if reading := imu(rng):
                robot.motion.set_attitude(*reading)
            robot.motion.run(robot.controller, 3_000_000 if rng.random() < 0.003 else TICK_US)
            yield


@every_target
@pytest.mark.parametrize("name", ROBOTS)
def test_failing_sensors_drive_no_motor_too_far_or_fast_and_leave_no_trace(name, target):
    robot = Robot(ROBOTS[name], target)
    joints, neutral = robot.model.robot.motion.joints, robot.motion.angles()
    robot.run(0.02, TICK_US)
    angles = np.array([robot.motion.angles() for _ in storm(robot, random.Random(name))])
    low, high = np.transpose([it.own_limits for it in joints])
    assert (low - 1e-3 < angles).all()
    assert (angles < high + 1e-3).all()
    steps = abs(np.diff(angles, axis=0)) / [it.speed * TICK_US * 1e-6 for it in joints]
    assert 0.9 < steps.max() < 1.02

    robot.motion.set_attitude(0, 0, 0)
    robot.motion.rest()
    robot.motion.rise()
    for leg in robot.legs:
        robot.controller.set_contact(leg, True)
    for speed in 0, 0.05, 0:
        robot.motion.set_velocity(speed, 0, 0)
        robot.run(8, 20_000)
    assert robot.gait is None
    assert robot.motion.angles() == pytest.approx(neutral, abs=0.03)
