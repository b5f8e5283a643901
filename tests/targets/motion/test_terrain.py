"""What the feet do about the ground, their load and the robot's balance."""

import math
import random
import re

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.builds import random_robot
from tests.kit.motions import Robot
from tests.kit.robots import CRAWLER, HEXAPOD, every_target
from tests.kit.tools import need_module

GROUND = -0.090


def tripod(target):
    robot = Robot(HEXAPOD, target)
    robot.prefer("tripod")
    robot.motion.set_velocity(0.1, 0, 0)
    return robot


@every_target
def test_a_foot_stops_on_a_step(target):
    robot, lowest = tripod(target), 0
    for _ in robot.ticks(0.5, tick_us=1000):
        z, swinging = robot.motion.foot(0)[2], robot.controller.in_swing(0)
        if swinging and robot.controller.phase(0) > 0.5:
            lowest = min(lowest, z)
        robot.controller.set_contact(0, not swinging or (lowest != 0 and z < GROUND + 0.015))
    assert lowest == pytest.approx(GROUND + 0.015, abs=0.001)


@every_target
def test_a_slow_switch_does_not_ratchet_the_body_up(target):
    """The body stands on its lowest feet, and each switch closes 60 ms after its foot is there."""
    robot, since = tripod(target), [0.0] * 6
    for now in robot.ticks(8):
        heights = [z for _, _, z in robot.feet()]
        ground = max(heights[leg] for leg in robot.standing())
        for leg in robot.legs:
            since[leg] = since[leg] if heights[leg] < ground + 0.001 else now
            robot.controller.set_contact(leg, now - since[leg] > 0.06 or leg in robot.standing())
    assert ground > GROUND - 0.012  # the probe is 30 mm


@every_target
def test_a_standing_foot_that_is_adrift_reaches_down_and_then_the_depth_bleeds_away(target):
    robot = Robot(HEXAPOD, target)
    robot.controller.set_contact(2, False)
    robot.run(0.016)
    assert robot.motion.foot(2)[2] == pytest.approx(GROUND, abs=2e-5)
    robot.run(0.1)
    assert GROUND - 0.015 < robot.motion.foot(2)[2] < GROUND - 0.004
    robot.controller.set_contact(2, True)
    robot.run(6, tick_us=20_000)
    x, y, z = np.array(robot.feet()).T
    assert (z.mean(), *np.polyfit(y, z, 1)[:1], *np.polyfit(x, z, 1)[:1]) == pytest.approx(
        (GROUND, 0, 0), abs=0.002
    )


@every_target
def test_with_no_sensors_a_foot_keeps_to_its_arch(target):
    robot = tripod(target)
    for _ in robot.ticks(1.5):
        phase = robot.controller.phase(0) * robot.controller.in_swing(0)
        rise = 0.035 * (4 * phase * (1 - phase)) ** 2
        assert robot.motion.foot(0)[2] == pytest.approx(GROUND + rise, abs=5e-5)


@pytest.mark.parametrize("target", ["python", "fixed"])
@pytest.mark.parametrize("kind", ["mixed insect", "mixed dog"])
def test_the_servos_aim_past_their_sag_by_torques_that_hold_the_robot_up(kind, target):
    """Each leg's force is found from its joints' torques, by a numerical Jacobian."""
    text, builds = random_robot(kind, random.Random(5), extra="mass = 2kg; stiffness = 40Nm/rad")
    robot, size = Robot(text + f"\ncom = ({0.1 * builds[0].length}m, 0m)", target), builds[0].length
    robot.run(2, tick_us=20_000)
    aims, forces = robot.motion.angles(), []
    for leg, build in enumerate(builds):
        joints = np.array(robot.motion.joints(leg))
        own, aims = aims[: len(joints)], aims[len(joints) :]
        torques = 40 * (joints - build.from_own(own))
        nudges = 1e-6 * np.eye(len(joints))
        levers = np.array(
            [(build.foot(joints + it) - build.foot(joints))[2] / 1e-6 for it in nudges]
        )
        forces.append(torques @ levers / (levers @ levers))
        assert torques == pytest.approx(forces[-1] * levers, abs=0.02)
    assert sum(forces) == pytest.approx(2 * 9.81, rel=0.01)
    centre = np.average(robot.feet(), axis=0, weights=forces)[:2]
    assert centre == pytest.approx([0.1 * size, 0], abs=0.03 * size)


def margin(feet):
    """How far inside these feet the origin is: the least, over directions, that they reach."""
    turns = np.radians(np.arange(0, 360, 0.25))
    return (np.array(feet)[:, :2] @ [np.cos(turns), np.sin(turns)]).max(axis=0).min()


def least_margin(text, target, velocity):
    robot = Robot(text, target)
    robot.motion.set_velocity(*velocity)
    robot.run(6, tick_us=20_000)
    return min(
        margin([robot.motion.foot(it) for it in robot.standing()]) for _ in robot.ticks(2, 10_000)
    )


WAYS = [(math.cos(it * math.pi / 4), math.sin(it * math.pi / 4), 0) for it in range(8)]


@pytest.mark.parametrize("target", ["python", "fixed"])
def test_a_weight_shift_keeps_the_margin_positive_whichever_way_it_goes(target):
    assert min(least_margin(CRAWLER, target, it) for it in [*WAYS, (0, 0, 9), (0, 0, -9)]) > 0


def test_without_it_the_margin_is_lost():
    bare = re.sub(r"shift = .*|require margin.*", "", CRAWLER)
    assert least_margin(bare, "python", (-1, 0, 0)) < -0.005


@pytest.mark.parametrize("target", ["python", "fixed"])
def test_a_hexapod_walks_with_a_leg_raised_on_the_gait_that_explore_finds(target, cli):
    need_module("mujoco")
    found = cli("explore", str(EXAMPLES / "hexapod.g"), "--without", "LM").out.splitlines()[0]
    robot = Robot(f"{HEXAPOD}\n{found}", target)
    gait, touched = robot.model.gaits[-1], []
    walk = robot.walk(gait, duration=6, speed=0.7)
    outcome = walk.finish(lambda it: touched.append(it.world.contacts[2]))
    assert (outcome.fell, outcome.gaits) == (False, [gait.name])
    assert outcome.distance == pytest.approx(outcome.speed_asked * 6, rel=0.2)
    assert not any(touched[125:])


def test_feedback_earns_its_place_on_blocks_in_fixed_point():
    need_module("mujoco")
    robot, ground = Robot(HEXAPOD, "fixed"), {"speed": 0.7, "seed": 1, "duration": 8}
    fed = robot.walk(robot.model.gaits[0], ground=("blocks", 0.027), **ground).finish()
    blind = tegc.walk(robot.model, blocks=0.027, open_loop=True, **ground)
    assert fed.unsupported < 0.02 * 8 < 0.1 * 8 < blind.unsupported
    assert fed.rms_tilt < blind.rms_tilt / 3
    assert fed.distance > blind.distance
