"""What the motors are sent: within their speeds, through pushrods, and as counts."""

import math
import random

import numpy as np
import pytest

import tegc
from tests.kit.motions import Robot
from tests.kit.robots import HEXAPOD, case, every_target, without_servos

PUSHROD = (
    case("pushrod_knee").replace("zero = -90deg", "zero = -45deg")
    + "leg front, hind { linkage = parallel }\n"
)


def fastest(robot, seconds, each=lambda now: None, tick_us=4000):
    """Each joint's greatest speed, by leg."""
    angles = [each(now) or robot.motion.angles() for now in robot.ticks(seconds, tick_us)]
    return np.abs(np.diff(angles, axis=0)).max(axis=0).reshape(len(robot.legs), -1) * 1e6 / tick_us


def reported(model):
    """The most that `analyze` gives for the hips, thighs and knees, in any gait."""
    speeds = [
        [it["speed"] for name, it in tegc.analyze(gait).joints.items() if name.endswith(role)]
        for gait in model.gaits
        for role in ("hip", "thigh", "knee")
    ]
    return np.max(np.reshape([max(it) for it in speeds], (-1, 3)), axis=0)


@every_target
def test_the_highest_pose_turns_no_joint_past_half_as_much_again_as_the_gaits_need(target):
    robot = Robot(without_servos(HEXAPOD), target)
    robot.motion.set_pose(0, 0, 1, 0, 0, 0)
    robot.run(2, tick_us=20_000)
    robot.motion.set_velocity(1, 0, 0)
    assert (fastest(robot, 2).max(axis=0) / reported(robot.model)).max() == pytest.approx(
        1.5, abs=0.02
    )


@every_target
@pytest.mark.parametrize("speed", [None, 6], ids=["no speed", "a speed"])
def test_nor_does_a_late_foot_near_a_straight_knee(speed, target):
    robot = Robot(
        case("probe_near_straight") + f"joint {{ speed = {speed}rad/s }}" * bool(speed), target
    )
    robot.prefer("fast")
    robot.motion.set_velocity(1, 0, 0)
    robot.controller.set_contact(0, False)
    limits = speed or 1.5 * reported(robot.model)
    assert (fastest(robot, 2).max(axis=0) / limits).max() == pytest.approx(1, abs=0.02)


@every_target
def test_the_feet_and_the_joints_lag_with_a_motor_that_is_held_back(target):
    robot = Robot(HEXAPOD + "joint { speed = 460deg/s }", target)
    robot.motion.set_pose(0, 0, 1, 0, 0, 0)
    robot.run(2, tick_us=20_000)
    robot.motion.set_velocity(1, 0, 0)
    for _ in robot.ticks(1):
        _, thigh, knee = robot.motion.joints(2)
        assert robot.motion.angles()[8] == pytest.approx(knee - math.pi / 2, abs=3e-4)
        height = 0.075 * math.sin(thigh) + 0.115 * math.sin(thigh - knee)
        assert robot.motion.foot(2)[2] == pytest.approx(height, abs=2e-4)


@every_target
@pytest.mark.parametrize(
    "text", [HEXAPOD, HEXAPOD + "joint { speed = 100deg/s }"], ids=["", "slow"]
)
def test_a_gait_is_never_held_back(text, target):
    """Not when it is made quicker, and not when the file has been warned that it is too quick."""
    robot = Robot(text, target)
    robot.prefer("tripod")
    robot.motion.set_velocity(0.1, 0, 0)
    robot.controller.set_speed(1 if "100deg" in text else 2.5)
    for _ in robot.ticks(1, tick_us=2000):
        phase = robot.controller.phase(0) * robot.controller.in_swing(0)
        rise = 0.035 * (4 * phase * (1 - phase)) ** 2
        assert robot.motion.foot(0)[2] == pytest.approx(rise - 0.090, abs=1e-4)


@every_target
def test_a_pushrods_motor_sets_the_shanks_angle_to_the_body(target):
    robot, rng = Robot(PUSHROD, target), random.Random(1)
    for _ in range(10):
        robot.motion.set_velocity(*(rng.uniform(-0.3, 0.3) for _ in range(3)))
        robot.motion.set_pose(*(rng.uniform(-0.03, 0.03) for _ in range(6)))
        robot.run(0.3)
        hip, thigh, shank = np.add(robot.motion.angles()[:3], np.radians([0, 45, -45]))
        back = 0.050 * math.sin(thigh) + 0.060 * math.sin(shank)
        assert robot.motion.foot(0)[0] == pytest.approx(0.060 - back, abs=2e-4)
        assert robot.motion.joints(0) == pytest.approx((hip, thigh, shank - thigh), abs=5e-4)
        assert robot.motion.pulses()[2] == pytest.approx(2000 + shank * 2000 / math.pi, abs=1.3)


@every_target
def test_a_sprawled_pushrod_is_the_knee_less_the_thigh(target):
    robot = Robot(HEXAPOD.replace("coxa =", "linkage = parallel; coxa ="), target)
    robot.motion.set_pose(0, 0, -0.02, 0, 0, 0)
    robot.run(1)
    _, thigh, knee = robot.motion.joints(0)
    assert robot.motion.angles()[2] == pytest.approx(knee - thigh - math.pi / 2, abs=5e-4)


@every_target
def test_a_pushrods_range_is_its_motors(target):
    robot = Robot(PUSHROD + "joint knee { range = -45deg to 45deg }", target)
    robot.motion.set_pose(1, 0, -1, 0, 0, 0)
    robot.motion.set_velocity(-1, 0, 0)
    motors = [robot.motion.angles()[2::3] for _ in robot.ticks(3)]
    assert np.abs(motors).max() == pytest.approx(math.pi / 4, abs=0.002)


@pytest.mark.parametrize("target", ["python", "fixed"])
def test_with_a_pushrod_each_motor_bears_its_own_links_lever(target):
    robot = Robot(PUSHROD.replace("lift =", "mass = 1kg; stiffness = 2Nm/rad; lift ="), target)
    robot.run(1)
    _, thigh, knee = robot.motion.joints(0)
    past = np.add(robot.motion.angles()[1:3], np.radians([45, -45])) - (thigh, thigh + knee)
    levers = 0.050 * math.sin(thigh), 0.060 * math.sin(thigh + knee)
    assert past == pytest.approx(-9.81 / 4 / 2 * np.array(levers), abs=1e-3)


@every_target
@pytest.mark.parametrize(
    ("model", "middle", "turn"), [("AX-12A", 511.5, 1227.6), ("XL430", 2047.5, 4096)]
)
def test_a_bus_servos_pulse_is_its_counts(model, middle, turn, target):
    text = without_servos(HEXAPOD) + f'servo {{ model = "{model}" }}; joint knee {{ zero = 90deg }}'
    robot = Robot(text, target)
    robot.motion.set_velocity(0.1, 0.05, 0.2)
    for _ in robot.ticks(1, tick_us=20_000):
        expected = middle + np.array(robot.motion.angles()) * turn / math.tau
        assert robot.motion.pulses() == pytest.approx(expected, abs=0.9)
