"""The figures that the manual gives for the pose."""

import math

import numpy as np
import pytest

from tests.kit.builds import attitude
from tests.kit.motions import Robot
from tests.kit.robots import COMPACT, HEXAPOD, H, T, every_target, without_servos

FREE = without_servos(HEXAPOD)
NO_KNEES = """foot 1 = (90mm, 90mm); foot 2 = (90mm, -90mm); foot 3 = (-90mm, 90mm)
foot 4 = (-90mm, -90mm); stride = 20mm
motion sprawled { coxa = 30mm; femur = 60mm; tibia = 0; height = 35mm; lift = 15mm }
<1,4> < <2,3>"""


def posed(text, target, *pose):
    robot = Robot(text, target)
    robot.home = np.array(robot.feet())
    robot.motion.set_pose(*pose)
    robot.run(4, tick_us=20_000)
    return robot


def heights(robot, seconds):
    return np.array([-robot.motion.foot(robot.standing()[0])[2] for _ in robot.ticks(seconds)])


@every_target
def test_it_glides_at_a_tenth_of_the_height_in_each_pendulum_time(target):
    robot = Robot(HEXAPOD, target)
    robot.motion.set_pose(0, 0, -0.05, 0, 0, 0)
    assert (H - heights(robot, 0.3)[-1]) / 0.3 == pytest.approx(0.1 * H / T, rel=0.03)


@every_target
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("axis", "limit"), [(0, 0.096), (1, 0.096), (3, 0.5), (4, 0.5), (5, 0.6)])
def test_each_axis_has_its_limit(axis, limit, sign, target):
    pose = sign * np.eye(6)[axis]
    robot = posed(COMPACT, target, *pose)
    in_world = np.array(robot.feet()) @ attitude(*limit * pose[3:]).T + limit * pose[:3]
    assert in_world == pytest.approx(robot.home, abs=5e-4)


@every_target
def test_it_crouches_by_three_quarters_of_its_height(target):
    assert posed(FREE, target, 0, 0, -1, 0, 0, 0).feet()[0][2] == pytest.approx(-H / 4, abs=2e-4)


@every_target
def test_an_upright_leg_keeps_its_foot_a_fifth_of_its_length_under_its_hip(target):
    robot = posed(COMPACT.replace("14cm", "14cm; lift = 6cm"), target, 0, 0, -1, 0, 0, 0)
    robot.run(4, tick_us=1000)
    assert robot.feet()[0][2] == pytest.approx(-0.24 / 5, abs=0.003)


@every_target
def test_it_stops_short_of_a_straight_knee(target):
    robot = posed(COMPACT, target, 0, 0, 1, 0, 0, 0)
    robot.run(4, tick_us=1000)
    assert robot.motion.joints(0)[2] == pytest.approx(-0.3, abs=0.03)


@every_target
def test_a_sprawled_foot_keeps_clear_of_its_hip(target):
    """The shift is 60% of the nearest that a swing comes to the hip's axis."""
    nearest = math.hypot(0.080, 0.080) - 1.15 * 0.035
    robot = posed(FREE, target, 1, 0, 0, 0, 0, 0)
    assert 0.170 - robot.feet()[0][0] == pytest.approx(0.6 * nearest, abs=5e-4)


@every_target
def test_a_leg_with_no_knee_stops_short_of_the_vertical_and_of_pointing_forwards(target):
    robot = posed(NO_KNEES.replace("90mm,", "9mm,"), target, 0, 0, 1, 0, 0, 0)
    robot.run(3, tick_us=1000)
    assert robot.motion.joints(0)[1] == pytest.approx(0.44 - math.pi / 2, abs=0.03)
    robot = Robot(NO_KNEES.replace("20mm", "40mm"), target)
    robot.motion.set_velocity(1, 0, 0)
    yaws = [robot.motion.joints(0)[0] for _ in robot.ticks(3)]
    assert math.pi / 4 + min(yaws) == pytest.approx(0.3, abs=0.02)


@every_target
def test_a_stride_presses_it_back_at_twice_its_speed_and_it_grows_after_standing_for_30_T(target):
    robot = posed(FREE, target, 0, 0, 1, 0, 0, 0)
    robot.prefer("tripod")
    robot.motion.set_velocity(1, 0, 0)
    walking = heights(robot, 6)
    assert (walking[:-3] - walking[3:]).max() / 0.012 == pytest.approx(0.2 * H / T, rel=0.07)
    assert np.diff(walking[250:]).max() < 1e-4
    robot.motion.set_velocity(0, 0, 0)
    while robot.gait:
        robot.run(0.004)
    grew = np.flatnonzero(np.diff(heights(robot, 5)) > 1e-4)[0]
    assert grew * 0.004 == pytest.approx(30 * T, abs=0.05)


@every_target
def test_a_yaw_stops_where_the_first_hip_meets_its_limit(target):
    robot = posed(FREE + "joint hip { range = -30deg to 30deg }", target, 0, 0, 0, 0, 0, 1)
    hips = np.degrees(robot.motion.angles()[::3])
    assert abs(hips).max() == pytest.approx(30, abs=0.5)
    assert abs(hips).min() < 29


@every_target
@pytest.mark.parametrize(
    "limit", ["knee { range = 55deg to 170deg }", "thigh { range = -20deg to 80deg }"]
)
def test_it_gives_way_to_a_joint_limit_so_that_the_feet_stay_on_the_ground(limit, target):
    robot = posed(f"{FREE}joint {limit}", target, 0, 0, 1, 0, 0, 0)
    robot.prefer("tripod")
    robot.motion.set_velocity(0.15, 0, 0)
    for _ in robot.ticks(2):
        assert np.ptp([robot.motion.foot(leg)[2] for leg in robot.standing()]) < 0.00035
