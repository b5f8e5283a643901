"""`walk` simulates the hardware that the file describes."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest

import tegc
from tegc._simulation.physics.sensors import RealSensors
from tegc._simulation.physics.walk import Course, Walk, world_for
from tegc._simulation.physics.words import summary
from tests.kit import EXAMPLES
from tests.kit.motions import Robot
from tests.kit.robots import HEXAPOD, ZEBRO, case
from tests.kit.tools import need_module

HOBBY = "servo { speed = 350deg/s; torque = 1Nm; play = 1deg }\n"
LOOP = "control {{ rate = 50Hz; delay = 40ms; sensors = {} }}\n"


@pytest.fixture(autouse=True)
def _mujoco():
    need_module("mujoco")


def world_of(text, seed=0, in_the_air=True):
    model = tegc.loads(text)
    world = world_for(model, Course(model.gaits[0], seed=seed))
    neutral = np.array(Robot(text).motion.angles())
    if in_the_air:
        world.model.opt.gravity[2] = 0
        world.data.qpos[2] += 1
    world.settle(neutral)
    return world, neutral


def joints(world):
    return np.array([world.data.joint(name).qpos[0] for name in world.rig.joints])


def test_a_command_arrives_after_the_delay():
    world, neutral = world_of(HEXAPOD + LOOP.format("none"))
    moved = [
        world.drive(neutral + 0.1, 0.002) or abs(joints(world) - neutral).max() for _ in range(30)
    ]
    assert np.flatnonzero(np.array(moved) > 1e-6)[0] == 20


def test_a_motors_torque_falls_in_a_line_to_none_at_its_speed():
    world, neutral = world_of(HEXAPOD + "joint { speed = 2rad/s; torque = 1Nm }")
    knee = world.data.joint(world.rig.joints[2])
    for load in 0, 0.25, 0.5:
        knee.qfrc_applied = -load
        world.pose(neutral)
        world.drive(neutral + np.eye(18)[2], 0.1)
        assert knee.qvel[0] == pytest.approx(2 * (1 - load), rel=0.02)
        assert world.torques[2] == pytest.approx(load, abs=0.02)


def test_a_joint_is_out_by_its_trim_and_gives_no_torque_within_its_play():
    def ends(seed):
        world, neutral = world_of(HEXAPOD + HOBBY, seed)
        for load in 0.02, -0.02:
            world.data.qfrc_applied[6:] = load
            world.drive(neutral, 1)
            yield np.degrees(joints(world) - neutral)

    high, low = ends(0)
    sag = math.degrees(0.02 / world_of(HEXAPOD + HOBBY, 0)[0].rig.servos.stiffness)
    assert high - low == pytest.approx(2 + 2 * sag, abs=0.05)
    assert 1.5 < abs(high + low).max() / 2 <= 2
    assert next(ends(0)).tolist() == high.tolist() != next(ends(1)).tolist()


class Still:
    """A world whose readings the test sets."""

    tick, weight = 0.004, 10

    def __init__(self):
        self.attitude, self.force = (0, 0, 0), 0
        self.data = type("Data", (), {"time": 0})

    def foot_forces(self):
        return [self.force] * 200


def test_a_switch_closes_over_8_percent_of_the_weight_late_and_bouncing():
    world = Still()
    sensors = RealSensors(world, 0.040, seed=0)
    world.force = 0.79
    assert not any(any(sensors.contacts()) for _ in range(20))
    world.force = 0.81
    closed = [np.mean(sensors.contacts()) for _ in range(11)]  # 4 ms apart
    assert (closed[4], closed[9]) == (0, 1)
    assert 0 < closed[5] < closed[7] < closed[8] < 1


def test_the_imu_is_late_and_noisy_and_its_yaw_drifts():
    world = Still()
    sensors = RealSensors(world, 0.040, seed=0)
    world.attitude, world.data.time = (1, 0, 0), 100
    rolls, pitches, yaws = np.degrees([sensors.attitude() for _ in range(1000)]).T
    assert np.flatnonzero(rolls > 30)[0] == 10
    assert (pitches.std(), abs(yaws.mean())) == pytest.approx((0.5, 30), rel=0.05)


@pytest.mark.parametrize(
    ("more", "options", "ideal"),
    [
        ("", [], "speed torque play stiffness rate delay sensors"),
        (HOBBY + LOOP.format("both"), [], "stiffness"),
        (HOBBY + "control { sensors = both }", ["--stiffness", 9], "rate delay switches"),
        (
            HOBBY + LOOP.format("both"),
            ["--ideal"],
            "speed torque play stiffness rate delay sensors",
        ),
    ],
)
def test_it_names_what_it_took_as_ideal(more, options, ideal, cli):
    arguments = "walk", "--duration", 0.1, *options
    assert json.loads(cli(*arguments, "--json", text=HEXAPOD + more).out)["ideal"] == ideal.split()
    assert re.search(f"ideal +{ideal.split()[0]}", cli(*arguments, text=HEXAPOD + more).out)


def test_ideal_hardware_leaves_no_trace_of_the_files():
    def walk(text):
        return tegc.walk(tegc.loads(text), duration=2, blocks=0.02, ideal=True)

    assert walk(HEXAPOD + HOBBY + LOOP.format("none")) == walk(HEXAPOD)


def test_it_runs_the_controller_as_compiled():
    """With no `give_up`, a foot over a hole waits for ever. On ideal hardware, it is given up."""
    model = tegc.loads(HEXAPOD.replace("probe = 30mm", "probe = 0"))
    walks = (tegc.walk(model, duration=4, steps=-0.03, ideal=it) for it in (False, True))
    assert [it.final_speed > 0.02 for it in walks] == [False, True]


def test_a_standing_robot_comes_to_rest_on_late_switches():
    model, angles = tegc.loads(HEXAPOD + HOBBY + LOOP.format("both")), []
    walk = Walk(model, Course(None, 10, velocity=(0, 0, 0), seed=200))
    walk.finish(lambda it: angles.append(it.firmware.angles()))
    assert np.degrees(np.ptp(angles[250:], axis=0)).max() < 1


def test_late_sensors_do_no_harm_and_the_imu_levels_on_a_slope():
    def walk(sensors, **ground):
        model = tegc.loads(HEXAPOD + HOBBY + LOOP.format(sensors))
        return tegc.walk(model, speed=0.7, duration=6, seed=200, **ground)

    blind, sensing = walk("none"), walk("both")
    assert sensing.speed > 0.95 * blind.speed
    assert sensing.rms_tilt < 1.1 * blind.rms_tilt
    assert walk("imu", slope=0.175).rms_tilt < walk("none", slope=0.175).rms_tilt / 3


def test_the_turn_traction_that_it_suggests_makes_the_turn_true(cli):
    arguments = "walk", "--duration", "6s", "--speed", "0.1m/s", "--turn", "30deg/s"
    text = case("skid_turn")
    assert json.loads(cli(*arguments, "--json", text=text).out)["turned"] < 90
    lines = "\n".join(re.findall("give the gait `(.*?)`", cli(*arguments, text=text).out))
    turned = json.loads(cli(*arguments, "--json", text=text + lines).out)["turned"]
    assert turned == pytest.approx(180, rel=0.2)


def test_it_does_not_suggest_the_traction_that_the_file_has():
    model = tegc.loads(case("skid_turn") + "\nturn_traction = 8%")
    outcome = tegc.walk(model, duration=0.1)
    same, other = (summary(replace(outcome, turn_traction=it), model.gaits) for it in (0.0849, 0.1))
    assert re.findall("give the gait `(.*?)`", same + other) == ["turn_traction = 10%"]


@pytest.mark.parametrize("knees", ["", "joint right.knee, hind.thigh { direction = reversed }"])
def test_a_pushrod_puts_the_foot_where_it_was_asked(knees):
    text = (
        case("pushrod_knee").replace("-90deg", "-45deg").replace("coxa", "linkage = parallel; coxa")
    )
    robot, (world, _) = Robot(text + knees), world_of(text + knees)
    robot.motion.set_pose(0.01, 0, -0.02, 0, 0, 0)
    robot.run(1)
    world.drive(robot.motion.angles(), 0.002)
    world.drive(robot.motion.angles(), 0.5)
    for leg, points in enumerate(world.skeleton()):
        foot = (points[-1] - world.position) @ world.rotation
        assert foot == pytest.approx(robot.motion.foot(leg), abs=2e-4)


def test_zebro_crosses_blocks_as_high_as_its_clearance():
    model = tegc.load(EXAMPLES / "zebro.g")
    walks = [tegc.walk(model, speed=0.7, duration=6, blocks=0.063, seed=it) for it in (200, 201)]
    assert not any(it.fell for it in walks)
    assert np.mean([it.speed / it.speed_asked for it in walks]) > 0.7


def test_a_rotary_motor_has_a_limit_unless_it_is_ideal():
    model = tegc.loads(ZEBRO.replace("50deg", "50deg; mass = 1.5kg"))
    torques = [
        world_for(model, Course(None, ideal=it)).rig.servos.motors[0].torque for it in (0, 1)
    ]
    assert torques == pytest.approx([0.8, math.inf], rel=0.01)
