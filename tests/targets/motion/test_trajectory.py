"""The figures that the manual gives for a foot's trajectory."""

import math

import numpy as np
import pytest

import tegc
from tests.kit.motions import Robot
from tests.kit.robots import COMPACT, CRAWLER, HEXAPOD, STRIDE, ZEBRO, every_target


def follow(robot, tick_us=1000):
    robot.controller.update(tick_us)
    robot.motion.update(robot.controller, tick_us)


def follow_to(robot, phase):
    """Under `update`, until the first leg is this far into its next swing."""
    while robot.controller.in_swing(0):
        follow(robot)
    while not robot.controller.in_swing(0) or robot.controller.phase(0) < phase:
        follow(robot)


@every_target
def test_the_default_lift_is_a_quarter_of_the_height_and_the_probe_35_percent(target):
    robot = Robot(COMPACT, target)
    robot.controller.set_gait(1)
    follow_to(robot, 0.5)
    assert robot.motion.foot(0)[2] == pytest.approx(-0.75 * 0.14, abs=2e-4)
    robot.controller.set_contact(0, False)
    for _ in range(100):
        follow(robot, 10_000)
    assert robot.motion.foot(0)[2] == pytest.approx(-1.35 * 0.14, abs=2e-4)


@every_target
def test_a_swing_overshoots_the_stride_by_15_percent_at_most(target):
    robot = Robot(COMPACT + "\ngait hop = <1,2,3,4> { period = 1s; duty = 25% }", target)
    robot.prefer("hop")
    robot.motion.set_velocity(1, 0, 0)
    robot.run(3, tick_us=10_000)
    xs = [robot.motion.foot(0)[0] - 0.04 for _ in robot.ticks(1)]
    assert (min(xs), max(xs)) == pytest.approx((-0.023, 0.023), abs=2e-4)


@every_target
@pytest.mark.parametrize(("phase", "ahead"), [(0.55, 0.1 * 0.35 / 2), (0.65, 0)])
def test_a_swing_keeps_its_foothold_from_60_percent(phase, ahead, target):
    robot = Robot(HEXAPOD, target)
    robot.controller.set_gait(1)
    for _ in range(2):
        follow_to(robot, phase)
    robot.motion.set_velocity(0.1, 0, 0)
    while robot.controller.in_swing(0):
        follow(robot)
    assert robot.motion.foot(0)[0] - 0.170 == pytest.approx(ahead, abs=5e-4)


@pytest.mark.parametrize(("degrees", "goes"), [(1.04, True), (0.62, False)])
def test_a_sideways_stride_under_a_sixteenth_counts_as_none(degrees, goes):
    """At a height of 170 mm, these hips allow about 8% and 5% of the stride."""
    text = COMPACT.replace("height = 14cm", "height = 17cm; lift = 1mm").replace(
        "e = 4cm", "e = 7cm"
    )
    robot = Robot(text + f"\njoint hip {{ range = -{degrees}deg to {degrees}deg }}")
    robot.motion.set_velocity(0, 1, 0)
    robot.run(1, tick_us=20_000)
    assert (robot.motion.velocity()[1] > 0) == goes


def left_over(text, speed, offset):
    """How far from neutral the first leg stands after nudges of many sizes."""
    for ticks in range(1, 60, 2):
        robot = Robot(text)
        home = offset(robot)
        robot.motion.set_velocity(speed, 0, 0)
        robot.run(0.002 * ticks, tick_us=1000)
        robot.motion.set_velocity(0, 0, 0)
        robot.run(2.5, tick_us=20_000)
        yield abs(offset(robot) - home)


def test_a_foot_within_1_percent_of_neutral_is_not_worth_a_step():
    left = left_over(HEXAPOD, 0.005, lambda robot: robot.motion.foot(0)[0])
    assert 0.8 < max(left) / (0.01 * 1.15 * STRIDE / 2) < 1


def test_nor_is_a_rotary_leg_within_3_milliradians():
    assert 0.0024 < max(left_over(ZEBRO, 0.005, lambda robot: robot.motion.angle(0))) < 0.003


def test_a_weight_shift_begins_half_as_fast_again_as_it_goes_on():
    """With no travel, the feet that stand move only by the shift."""
    robot = Robot(CRAWLER)
    robot.controller.set_gait(1)
    speeds = []
    for _ in range(1500):
        before = robot.feet()[0]
        follow(robot, 4000)
        speeds.append(np.subtract(robot.feet()[0], before)[:2] / 0.004)
    steady = np.hypot(*np.transpose(speeds[1000:])).max()
    assert np.abs(speeds[:100]).max() == pytest.approx(1.5 * steady, rel=0.05)


def test_only_a_gait_whose_legs_do_not_balance_can_shift_its_weight():
    assert tegc.loads(COMPACT.replace("<3>\n", "<3> { shift = 5mm }\n"))
    with pytest.raises(tegc.TegcError, match="no side to shift towards"):
        tegc.loads(COMPACT + " { shift = 5mm }")


@every_target
def test_a_landing_leg_takes_up_its_load_in_a_quarter_of_the_pendulum_time(target):
    text = COMPACT.replace("14cm", "14cm; mass = 2kg; stiffness = 5Nm/rad")
    robot = Robot(text, target)
    robot.controller.set_gait(2)
    follow_to(robot, 0.9)
    while robot.controller.in_swing(0):
        follow(robot)
    past = []  # how far the knee is commanded past its angle
    for _ in range(round(0.25 * math.sqrt(0.14 / 9.81) * 1000)):
        past.append(robot.motion.angles()[2] - robot.motion.joints(0)[2])
        follow(robot)
    lever = math.sqrt(0.12**2 - 0.07**2)
    assert abs(past[-1]) / (2 * 9.81 / 4 * lever / 5) == pytest.approx(1 - 1 / math.e, abs=0.04)


@every_target
def test_a_late_rotary_leg_turns_to_straight_down_at_a_radian_a_second(target):
    robot = Robot(ZEBRO.replace("give_up = 0ms", ""), target)
    robot.controller.set_gait(1)
    robot.motion.set_drive(1, 0)
    follow_to(robot, 0.5)
    robot.controller.set_contact(0, False)
    while robot.controller.late_us(0) < 100_000:
        follow(robot)
    assert robot.motion.rate(0) == pytest.approx(1, abs=0.03)
    for _ in range(100):
        follow(robot, 10_000)
    assert robot.motion.angle(0) == pytest.approx(0, abs=1e-3)
