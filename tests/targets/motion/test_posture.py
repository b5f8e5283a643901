"""Lying down, going limp, getting up, and moving one foot."""

import math

import numpy as np
import pytest

from tests.kit import ROOT
from tests.kit.motions import Robot
from tests.kit.robots import COMPACT, HEXAPOD, QUADRUPED, H, T, every_target, without_servos
from tests.kit.tools import need_module

UP, LOWERING, LIMP, RISING = range(4)
HOBBY = (ROOT / "verification" / "hobby.g").read_text()
WITH_IMU = HEXAPOD + "control { sensors = imu }"
TICK_US = 20_000


def until(robot, posture, each=lambda: None):
    """The seconds that it takes."""
    for now in robot.ticks(15, TICK_US):
        each()
        if robot.motion.posture() == posture:
            return now
    raise AssertionError("it never came to that posture")


def powered(robot):
    return [robot.motion.powered(it) for it in range(len(robot.motion.angles()))]


def height(robot):
    return -np.mean(robot.feet(), axis=0)[2]


def walking(text, target):
    robot = Robot(text, target)
    robot.motion.set_velocity(0.1, 0, 0)
    robot.motion.set_pose(0.005, 0, 0.005, 0.05, 0, 0)
    robot.run(1.1, TICK_US)
    return robot


@every_target
def test_rest_steps_to_neutral_lies_down_and_lets_go(target):
    robot, heights = walking(without_servos(HEXAPOD), target), []
    neutral = np.array(Robot(HEXAPOD).feet())
    robot.motion.rest()
    assert (robot.motion.posture(), all(powered(robot))) == (LOWERING, True)
    until(robot, LIMP, lambda: heights.append(height(robot)))
    assert not any(powered(robot))
    assert np.array(robot.feet()) == pytest.approx(np.add(neutral, [0, 0, 0.9 * H]), abs=0.001)
    assert 0.3 <= heights.count(heights[-1]) * 0.02 < 0.42
    assert -np.diff(heights[-70:]).min() / 0.02 == pytest.approx(0.1 * H / T, rel=0.03)


@every_target
def test_legs_that_cannot_lie_down_go_as_far_as_they_can(target):
    robot = Robot(COMPACT + "\njoint knee { range = -140deg to 0deg }", target)
    robot.motion.rest()
    until(robot, LIMP)
    assert height(robot) == pytest.approx(0.24 * math.cos(math.radians(70)), abs=0.003)


@every_target
def test_limp_is_at_once_and_no_command_is_remembered(target):
    robot = walking(HEXAPOD, target)
    robot.motion.limp()
    assert (robot.motion.posture(), robot.motion.pulses()) == (LIMP, [0] * 18)
    for leg in robot.legs:  # and this gait would wait for ever
        robot.controller.set_contact(leg, False)
    for _ in range(2):
        robot.motion.set_velocity(0.1, 0, 0)
        robot.motion.set_pose(0, 0, 0, 0.1, 0, 0)
        assert not robot.motion.set_foot(0, 0, 0, 0.02)
        assert robot.motion.rise()
    until(robot, UP)
    assert robot.gait is None
    assert np.array(robot.feet()) == pytest.approx(np.array(Robot(HEXAPOD).feet()), abs=0.001)


@every_target
def test_a_limp_bus_servo_keeps_its_counts_and_a_pulse_servo_has_none(target):
    robot = Robot(HOBBY + 'joint hip { model = "SG90" }', target)
    robot.motion.limp()
    assert [it > 0 for it in robot.motion.pulses()] == [False, True, True] * 4


@every_target
def test_rise_wakes_a_servo_every_100_ms_lying_and_then_stands(target):
    robot, log = Robot(HEXAPOD, target), []
    standing = robot.motion.pulses()
    robot.motion.limp()
    robot.motion.rise()
    until(
        robot, UP, lambda: log.append((sum(powered(robot)), height(robot), robot.motion.pulses()))
    )
    counts = [it[0] for it in log]
    assert np.diff([counts.index(it) for it in range(1, 19)]).tolist() == [5] * 17
    assert np.ptp([it[1] for it in log if 0 < it[0] < 18]) < 1e-4
    assert all(np.count_nonzero(pulses) == count for count, _, pulses in log)
    assert log[-1][2] == standing


@every_target
@pytest.mark.parametrize("text", [HEXAPOD, HOBBY], ids=["reversed joints", "pushrods"])
def test_resume_takes_hold_just_there_and_glides_to_standing(text, target):
    robot = walking(text, target)
    standing = Robot(text, target).motion.angles()
    found = np.add(standing, np.random.default_rng(0).uniform(-0.6, 0.6, len(standing)))
    assert not robot.motion.resume(found)
    robot.motion.limp()
    assert robot.motion.resume(found)
    assert all(powered(robot))
    angles = [robot.motion.angles()]
    until(robot, UP, lambda: angles.append(robot.motion.angles()))
    assert angles[0] == pytest.approx(found, abs=2e-4)
    assert angles[5] == pytest.approx(found, abs=2e-4)
    gliding = abs(np.diff(angles, axis=0)).max(axis=1) / 0.02
    assert gliding[gliding > 1e-4][:10] == pytest.approx(1, abs=0.02)
    assert gliding.max() < 2.5
    assert angles[-1] == pytest.approx(standing, abs=0.02)


@every_target
@pytest.mark.parametrize("crouch", [0, 0.04])
def test_a_robot_that_resumes_does_not_lie_down_first(crouch, target):
    robot, heights = Robot(HEXAPOD, target), []
    robot.motion.set_pose(0, 0, -crouch, 0, 0, 0)
    robot.run(1)
    found = robot.motion.angles()
    robot.motion.limp()
    robot.run(2)
    robot.motion.resume(found)
    until(robot, UP, lambda: heights.append(height(robot)))
    assert heights[0] == pytest.approx(H - crouch, abs=0.003)
    assert np.diff([*heights, H]).min() > -2e-4


@every_target
def test_it_goes_limp_when_tipped_past_a_radian_for_a_fifth_of_a_second(target):
    def after(text, tilt, seconds):
        robot = walking(text, target)
        for _ in robot.ticks(seconds, TICK_US):
            robot.motion.set_attitude(*tilt, 0)
        return robot.motion

    assert after(WITH_IMU, (0.95, 0), 1).posture() == UP
    assert after(WITH_IMU, (0.95, 0.95), 1).posture() == UP
    assert after(WITH_IMU, (0, -1.05), 0.2).posture() == UP
    assert after(HEXAPOD, (3, 0), 1).posture() == UP  # its file does not say that it has an IMU
    for tilt in (0, -1.05), (3.1, 0):
        fallen = after(WITH_IMU, tilt, 0.26)
        assert (fallen.posture(), fallen.rise(), fallen.resume([0] * 18)) == (LIMP, False, False)
        fallen.set_attitude(0, 0, 0)
        assert fallen.rise()


@every_target
def test_a_foot_goes_straight_to_its_place_and_back_before_the_robot_walks(target):
    robot = Robot(HEXAPOD, target)
    neutral = np.array(robot.feet())
    assert robot.motion.set_foot(1, 0.02, 0, 0.04)
    robot.controller.set_contact(1, False)
    robot.run(0.1)
    part = 0.3 * H / T * 0.1 / 0.06
    assert robot.feet()[1] - neutral[1] == pytest.approx(
        [0.02 * part, 0, 0.04 * part], rel=0.15, abs=1e-4
    )
    robot.run(2)
    expected = neutral + np.outer(np.eye(6)[1], [0.02, 0, 0.04])
    assert np.array(robot.feet()) == pytest.approx(expected, abs=2e-4)
    robot.motion.set_velocity(0.1, 0, 0)
    assert not robot.motion.set_foot(1, 0, 0, 0.01)
    while robot.gait is None:
        feet = np.array(robot.feet())
        robot.run(0.004)
    assert feet == pytest.approx(neutral, abs=2e-4)


@every_target
def test_no_foot_is_lifted_beside_a_raised_leg(target):
    def aloft():
        heights = np.array(robot.feet())[:, 2]
        return set(np.flatnonzero(heights > heights.min() + 0.01))

    robot = Robot(COMPACT + "\ngait lame = <2> < <3> < <4> { raised 1 }", target)
    assert robot.motion.set_foot(1, 0, 0, 0.03)
    robot.motion.prefer(3)
    assert not robot.motion.set_foot(1, 0, 0, 0.03)
    robot.run(6)
    assert aloft() == {0}
    robot.motion.prefer(0)
    assert robot.motion.set_foot(1, 0, 0, 0.03)
    for _ in robot.ticks(8, TICK_US):
        assert len(aloft()) <= 1
    assert aloft() == {1}
    robot.motion.prefer(3)
    seen = [aloft() for _ in robot.ticks(8, TICK_US)]
    assert all(it == {1} for it in seen[: seen.index(set())])  # it is back before the gait steps
    assert aloft() == {0}


@every_target
def test_a_foot_out_of_reach_stops_at_its_limit_and_leaves_the_pose(target):
    robot = Robot(HEXAPOD, target)
    robot.motion.set_pose(0, 0, -0.02, 0, 0, 0)
    robot.motion.set_foot(2, 0, 5, 0.02)
    robot.run(3)
    assert 0.23 < robot.feet()[2][1] < 0.065 + 0.035 + 0.075 + 0.115
    assert robot.feet()[3][2] == pytest.approx(0.02 - H, abs=2e-4)


@every_target
def test_a_dog_leans_half_way_to_the_best_margin_before_each_foot_lifts(target):
    robot = Robot(COMPACT, target)
    neutral = np.array(robot.feet())
    for leg in 0, 3:
        robot.motion.set_foot(leg, 0, 0, 0.03)
        for _ in robot.ticks(2):
            moved = robot.feet() - neutral
            if len(lifted := np.flatnonzero(moved[:, 2] > 1e-3)):
                lean = neutral[lifted[0], :2] / 6  # the other feet's middle is a third of the way
                assert moved[1, :2] == pytest.approx(lean, abs=8e-4)
        assert lifted.tolist() == [leg]
    robot.motion.set_foot(3, 0, 0, 0)
    robot.run(2)
    assert np.array(robot.feet()) == pytest.approx(neutral, abs=2e-4)


def test_in_physics_a_dog_stands_on_three_legs():
    need_module("mujoco")
    robot = Robot(QUADRUPED)
    walk = robot.walk(robot.model.gaits[0], speed=0)
    walk.command(None, (0, 0, 0))
    robot.motion.set_foot(0, 0.03, 0, 0.05)
    for _ in range(750):
        walk.tick()
    assert walk.world.contacts == [False, True, True, True]
    assert walk.world.tilt < math.radians(3)
