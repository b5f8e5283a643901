"""The generated kinematics of every kind of leg, under storms, against a chain of rotations."""

import math
import random
from contextlib import suppress

import numpy as np
import pytest

from tests.kit.builds import KINDS, attitude, random_robot
from tests.kit.motions import TARGETS, Robot

PRECISION = {"python": 1e-5, "float": 1e-5, "fixed": 1e-3}  # of a leg's length
BAD = [math.nan, math.inf, -math.inf, 1e30]
TICK_US = 5000


def robot_of(kind, target, seed=0):
    text, builds = random_robot(kind, random.Random(f"{kind} {seed}"))
    return Robot(text, target), builds


def disturb(robot, rng, size):
    def numbers(*scales):
        scale = rng.choice([0, 0.1, 0.3, 1, 10])
        return [
            rng.choice(BAD) if rng.random() < 0.02 else rng.uniform(-it, it) * scale
            for it in scales
        ]

    motion, controller = robot.motion, robot.controller
    with suppress(ValueError):
        if rng.random() < 0.01:
            motion.set_velocity(*numbers(size, size, 1))
        if rng.random() < 0.006:
            motion.set_pose(*numbers(size, size, size, 1, 1, 1))
        if rng.random() < 0.01:
            motion.set_attitude(*numbers(1, 1, 3))
    if rng.random() < 0.1:
        controller.set_contact(rng.choice(robot.legs), rng.random() < 0.8)
    if rng.random() < 0.002:
        controller.set_speed(rng.choice([0, 0.5, 1, 1, 1.2]))


def check_a_storm(robot, builds, precision, rng, ticks):
    """Returns the worst error, as a part of the leg's length."""
    worst, feet, before = 0, robot.feet(), robot.motion.angles()
    ranges = [it for build in builds for it in build.ranges]
    for tick in range(ticks):
        disturb(robot, rng, builds[0].length)
        robot.motion.run(robot.controller, TICK_US)
        angles = robot.motion.angles()
        assert all(low <= it <= high for it, (low, high) in zip(angles, ranges, strict=True))
        assert np.abs(np.subtract(angles, before)).max() < 0.25
        before, last, feet = angles, feet, robot.feet()
        for build, a, b in zip(builds, last, feet, strict=True):
            assert math.dist(a, b) < (0.07 if build.links[1:] else 0.12) * build.length
        leg = tick % len(builds)
        build, first = builds[leg], sum(len(it.rest) for it in builds[:leg])
        joints = robot.motion.joints(leg)
        assert build.from_own(angles[first : first + len(joints)]) == pytest.approx(
            joints, abs=precision / 10
        )
        worst = max(worst, math.dist(build.foot(joints), feet[leg]) / build.length)
        assert worst < precision
    return worst


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("kind", KINDS)
def test_in_a_storm_the_angles_reach_the_feet_keep_their_ranges_and_never_jump(kind, target):
    robot, builds = robot_of(kind, target)
    check_a_storm(robot, builds, PRECISION[target], random.Random(1), ticks=500)


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_leg_starts_at_the_angles_that_it_was_built_around(kind, target):
    robot, builds = robot_of(kind, target)
    for leg, build in enumerate(builds):
        assert robot.motion.joints(leg) == pytest.approx(build.rest, abs=3 * PRECISION[target])


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("kind", ["insect", "insect with a tarsus", "dog"])
def test_a_pose_moves_the_body_over_feet_that_stay_put(kind, target):
    robot, builds = robot_of(kind, target)
    size = builds[0].length
    place, angles = np.array([0.05, -0.04, -0.03]) * size, (0.04, -0.03, 0.05)
    robot.motion.set_pose(*place, *angles)
    robot.run(6, tick_us=20_000)
    for leg, build in enumerate(builds):
        in_world = attitude(*angles) @ build.foot(robot.motion.joints(leg)) + place
        assert math.dist(in_world, build.foot(build.rest)) < 1.5 * PRECISION[target] * size


# At the end of its stride, each leg would point almost along x.
STRETCHED = """foot 1 = (90mm, 90mm); foot 2 = (90mm, -90mm); foot 3 = (-90mm, 90mm)
foot 4 = (-90mm, -90mm); stride = 40mm
motion sprawled { coxa = 30mm; femur = 60mm; tibia = 0; height = 35mm; lift = 15mm }
<1,4> < <2,3> { swing = 250ms; double_stance = 50ms }"""


@pytest.mark.parametrize("target", ["python", "fixed"])
@pytest.mark.parametrize(("speed", "rise", "fastest"), [(0, 0.05, 7), (0.1, 0.01, 15)])
def test_a_pose_never_makes_a_yaw_race(speed, rise, fastest, target):
    """Plain walking takes it to nearly 7 rad/s."""
    robot = Robot(STRETCHED, target)
    robot.motion.set_velocity(speed, 0, 0)
    robot.motion.set_pose(0, 0, rise, 0, 0, 0)
    angles = [robot.motion.angles() for _ in robot.ticks(5, tick_us=2000)]
    assert np.abs(np.diff(angles, axis=0)).max() / 0.002 < fastest
