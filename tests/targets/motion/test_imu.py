"""The figures that the manual gives for levelling and for holding the heading."""

import math

import numpy as np
import pytest

from tests.kit.motions import Robot
from tests.kit.robots import COMPACT, HEXAPOD, TOP, T, body_tilt, every_target, time_constant

TICK_US = 4000


def on_slope(robot, slope, seconds):
    """The body's roll and pitch after each tick, with an IMU that reads them truly."""
    tilts = []
    for _ in robot.ticks(seconds, TICK_US):
        tilts.append(slope + body_tilt(robot))
        robot.motion.set_attitude(*tilts[-1], 0)
    return np.array(tilts)


@every_target
@pytest.mark.parametrize(("gait", "times"), [(1, 4), (2, 8.5)], ids=["three feet", "two feet"])
@pytest.mark.parametrize("axis", [0, 1], ids=["roll", "pitch"])
def test_levelling_has_its_time_constant(axis, gait, times, target):
    robot = Robot(COMPACT, target)
    robot.motion.prefer(gait)
    for speed in 1e-6, 0:  # it keeps the gain of the gait that it last walked
        robot.motion.set_velocity(speed, 0, 0)
        robot.run(1, tick_us=20_000)
    tilts = on_slope(robot, 0.2 * np.eye(2)[axis], 0.6)[25:, axis] - 0.9 * 0.025  # less the noise
    expected = times * math.sqrt(0.14 / 9.81)
    assert time_constant(0.004 * np.arange(125), tilts) == pytest.approx(expected, rel=0.06)


@every_target
def test_levelling_takes_up_a_slope_of_two_in_five(target):
    robot = Robot(COMPACT, target)
    on_slope(robot, np.array([0, 0.48]), 4)
    assert math.tan(body_tilt(robot)[1]) == pytest.approx(-0.4, abs=0.005)


@every_target
def test_levelling_acts_on_half_a_radian_at_most(target):
    tilts = on_slope(Robot(HEXAPOD, target), np.array([0.7, 0]), 0.06)[:, 0]
    assert (tilts[4] - tilts[14]) / 0.04 == pytest.approx(0.5 / (4 * T), rel=0.06)


@every_target
def test_a_reading_counts_for_twice_the_time_since_the_last(target):
    robot = Robot(HEXAPOD, target)
    for seconds in 0.1, 0.4:  # the first counts for nothing
        robot.motion.set_attitude(0.1, 0, 0)
        robot.run(seconds)
    assert body_tilt(robot)[0] == pytest.approx(-(0.1 - 0.9 * 0.025) * 0.2 / (4 * T), rel=0.05)


@every_target
def test_standing_it_levels_a_tilt_within_the_noise_at_a_tenth_of_the_gain(target):
    tilts = on_slope(Robot(HEXAPOD, target), np.array([0.024, 0]), 4)[25:, 0]
    assert time_constant(0.004 * np.arange(len(tilts)), tilts) == pytest.approx(40 * T, rel=0.1)


def shoved(target, angle, seconds):
    """The yaw and the rate of turn after each tick, once a shove has turned a walking robot."""
    robot, yaw, found = Robot(HEXAPOD, target), 0, []
    robot.prefer("tripod")
    robot.motion.set_velocity(0.05, 0, 0)
    for now in robot.ticks(1 + seconds, TICK_US):
        turn = robot.motion.velocity()[2]
        yaw += turn * 0.004 + angle * (round(now, 3) == 1)
        robot.motion.set_attitude(0, 0, yaw)
        found += [(yaw, turn)] * (now > 1.02)
    return np.transpose(found)


@every_target
def test_the_heading_comes_back_in_4_T(target):
    yaws, _ = shoved(target, 0.05, 0.6)
    assert time_constant(0.004 * np.arange(len(yaws)), yaws) == pytest.approx(4 * T, rel=0.06)


@every_target
def test_steering_back_takes_a_quarter_of_the_top_speed_at_most(target):
    _, turns = shoved(target, 0.5, 0.3)
    farthest = math.hypot(0.170, 0.130) + 1.15 * 0.035  # that a foot swings from the middle
    assert turns.min() * farthest == pytest.approx(-TOP["tripod"] / 4, rel=0.02)
