"""`run`, and the calls that steer it."""

import itertools
import math

import numpy as np
import pytest

from tests.kit.motions import Robot
from tests.kit.robots import HEXAPOD, QUADRUPED, TOP, ZEBRO, every_target


def speeds(robot, seconds):
    return np.array([robot.motion.velocity()[0] for _ in robot.ticks(seconds)])


@every_target
def test_it_takes_the_steadiest_gait_that_reaches_the_speed_and_is_slow_to_go_back(target):
    robot = Robot(HEXAPOD, target)
    robot.run(0.2)
    assert robot.gait is None
    wave, ripple = TOP["wave"], TOP["ripple"]
    for speed, gait in [
        (wave, "wave"),
        (1.05 * wave, "ripple"),
        (0.9 * wave, "ripple"),
        (1.05 * ripple, "tripod"),
        (5, "tripod"),
        (0.8 * wave, "wave"),
    ]:
        robot.motion.set_velocity(speed, 0, 0)
        robot.run(5, tick_us=10_000)
        assert robot.gait == gait
        assert robot.motion.velocity() == pytest.approx([min(speed, 0.2), 0, 0], abs=0.001)


@every_target
@pytest.mark.parametrize("text", [HEXAPOD, ZEBRO], ids=["jointed", "rotary"])
def test_a_preferred_gait_is_walked_and_at_zero_the_legs_go_home_and_stand(text, target):
    robot = Robot(text, target)
    home = robot.motion.angles()
    robot.prefer("wave")
    robot.motion.set_velocity(1, 0, 0.3)
    robot.run(4, tick_us=20_000)
    assert robot.gait == "wave"
    robot.motion.prefer(0)
    robot.run(4, tick_us=20_000)
    assert robot.gait == "tripod"
    robot.motion.set_velocity(0, 0, 0)
    robot.run(2.5, tick_us=20_000)
    assert robot.gait is None
    assert robot.motion.angles() == pytest.approx(home, abs=0.005)
    assert robot.motion.velocity() == pytest.approx([0, 0, 0])


@every_target
def test_velocity_is_what_the_standing_feet_make(target):
    robot = Robot(HEXAPOD, target)
    robot.motion.set_velocity(0.3, -0.2, 1.0)  # more than the legs can do
    robot.run(2)
    while robot.controller.in_swing(0) or robot.controller.phase(0) > 0.1:
        robot.run(0.004)
    x, y, _ = robot.motion.foot(0)
    for _ in robot.ticks(0.2):
        forward, left, turn = robot.motion.velocity()
        x, y = x + (turn * y - forward) * 0.004, y - (turn * x + left) * 0.004
    assert robot.motion.foot(0)[:2] == pytest.approx((x, y), abs=2e-4)
    assert (forward / turn, left / turn) == pytest.approx((0.3, -0.2), rel=0.01)
    assert turn > 0.2


@pytest.mark.parametrize("gait", TOP)
@pytest.mark.parametrize("moment", [0, 0.41])
def test_a_reversal_at_top_speed_passes_through_zero_and_never_stops_there(gait, moment):
    robot = Robot(HEXAPOD)
    robot.prefer(gait)
    robot.motion.set_velocity(1, 0, 0)
    robot.run(4 + moment, tick_us=10_000)
    robot.motion.set_velocity(-1, 0, 0)
    made = speeds(robot, 5) / TOP[gait]
    assert (abs(made) < 0.05).sum() * 0.004 < 0.16  # a steady ramp over a stance takes 0.15 s
    assert made[-1] == pytest.approx(-1, rel=0.01)


@pytest.mark.parametrize(
    ("text", "top"), [(HEXAPOD, TOP["wave"]), (ZEBRO, 0.06 / 1.8)], ids=["jointed", "rotary"]
)
@pytest.mark.parametrize("moment", [0.11, 0.47])
def test_a_switch_from_tripod_to_wave_keeps_the_body_moving(text, top, moment):
    robot = Robot(text)
    robot.motion.set_velocity(1, 0, 0)
    robot.run(3 + moment, tick_us=10_000)
    robot.prefer("wave")
    made = speeds(robot, 4) / top
    assert robot.gait == "wave"
    assert np.convolve(made, np.ones(25) / 25, "valid").min() > 0.3


@pytest.mark.parametrize("call", ["run", "update"])
def test_the_files_acceleration_limits_the_change_of_speed(call):
    robot = Robot(QUADRUPED.replace("height =", "acceleration = 0.1m/s2; height ="))
    robot.prefer("trot")
    robot.controller.set_gait(1)
    robot.motion.set_velocity(0.2, 0, 0)
    for _ in range(250):
        if call == "update":
            robot.controller.update(4000)
        getattr(robot.motion, call)(robot.controller, 4000)
    assert robot.motion.velocity()[0] == pytest.approx(0.1, rel=0.01)


def test_a_dog_of_two_joints_leaves_out_what_it_cannot_do():
    robot = Robot(
        """foot 1 = (0, 10cm); foot 2 = (0, -10cm); stride = 7cm
        motion upright { swivel = none; femur = 12cm; tibia = 12cm; height = 17cm }
        <1> < <2> { period = 0.5s; duty = 60% }"""
    )
    robot.motion.set_velocity(0.1, 0.1, 0.2)
    robot.motion.set_pose(0, 0.02, 0, 0, 0, 0.1)
    robot.run(2)
    assert robot.motion.velocity() == pytest.approx((0.1, 0, 0.2))
    assert robot.motion.foot(0)[1] == pytest.approx(0.1)


@every_target
def test_a_pose_out_of_reach_stops_where_a_leg_does_and_no_foot_slips(target):
    robot = Robot(HEXAPOD, target)
    feet = np.array(robot.feet())
    robot.motion.set_pose(0, 0, 1, 0, 0, 0)
    heights = []
    for _ in robot.ticks(2):
        now = np.array(robot.feet())
        assert now[:, :2] == pytest.approx(feet[:, :2], abs=5e-5)
        heights.append(-now[0, 2])
    assert 0 <= np.diff(heights).min() + 5e-5 < np.diff(heights).max() < 0.0005
    # The middle legs' feet are 80 mm out from the thigh's joint, and a leg is 190 mm long.
    assert 0.97 * 0.190 < math.hypot(0.080, heights[-1]) < 0.190


@every_target
def test_the_body_levels_itself_to_the_pose_and_holds_its_heading(target):
    """On a slope, with feet that veer. The body's tilt is the ground's, less that of its feet."""
    robot, slope, yaw = Robot(HEXAPOD, target), np.array([0.06, -0.1]), 3.14
    robot.motion.set_pose(0, 0, 0, 0.03, 0, 0)
    robot.motion.set_velocity(0.1, 0, 0)
    for _ in robot.ticks(5, tick_us=10_000):
        feet = np.array(robot.feet())[robot.standing()]
        by_x, by_y, _ = np.linalg.lstsq(np.c_[feet[:, :2], np.ones(len(feet))], feet[:, 2])[0]
        tilt = slope + np.arctan([-by_y, by_x])
        yaw += (robot.motion.velocity()[2] + 0.05) * 0.01
        robot.motion.set_attitude(*tilt, math.remainder(yaw, math.tau))
    assert tilt == pytest.approx([0.03, 0], abs=0.002)
    assert yaw == pytest.approx(3.14, abs=0.025)  # which is past pi


@every_target
def test_an_imu_that_falls_silent_winds_nothing_up(target):
    robot = Robot(HEXAPOD, target)
    level = robot.motion.angles()
    for _ in robot.ticks(0.2):
        robot.motion.set_attitude(0.1, 0, 0)
    assert robot.motion.angles() != pytest.approx(level, abs=0.02)
    robot.run(10, tick_us=20_000)
    assert robot.motion.angles() == pytest.approx(level, abs=0.004)


@every_target
def test_a_pulse_is_the_joints_angle_on_its_servos_scale(target):
    robot = Robot(HEXAPOD, target)
    robot.motion.set_velocity(0.1, 0.05, 0.2)
    for _ in robot.ticks(1, tick_us=20_000):
        expected = 1500 + np.array(robot.motion.angles()) * 2000 / math.pi
        assert robot.motion.pulses() == pytest.approx(
            expected, abs=1.2 if target == "fixed" else 0.51
        )


@every_target
@pytest.mark.parametrize(
    ("call", "count"), [("set_velocity", 3), ("set_pose", 6), ("set_attitude", 3)]
)
def test_a_bad_number_is_refused_and_changes_nothing(call, count, target):
    robot = Robot(HEXAPOD, target)
    for place, bad in itertools.product(range(count), [math.nan, -math.nan, math.inf, -1e9]):
        with pytest.raises(ValueError):  # noqa: PT011
            getattr(robot.motion, call)(*(bad if it == place else 0.1 for it in range(count)))
    with pytest.raises(ValueError):  # noqa: PT011
        robot.motion.prefer(4)
    robot.run(0.5)
    assert robot.motion.angles() == Robot(HEXAPOD, target).motion.angles()
