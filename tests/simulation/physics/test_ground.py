import math
import random

import numpy as np
import pytest

import tegc
from tegc._simulation.physics.walk import Course, Walk, world_for
from tests.kit import EXAMPLES
from tests.kit.tools import need_module


@pytest.fixture
def hexapod():
    need_module("mujoco")
    return tegc.load(EXAMPLES / "hexapod.g")


def sounded(model, ground, spots):
    """The heights that MuJoCo's rays find, and those that the animation draws."""
    mujoco, world = need_module("mujoco"), world_for(model, Course(model.gaits[0], ground=ground))
    world.data.qpos[2] = 100  # the robot is out of the way
    found = []
    for x, y in spots:
        world.ground.follow(world.data, x, y)
        mujoco.mj_forward(world.model, world.data)
        ray = np.array([x, y, 50.0]), np.array([0, 0, -1.0])
        hit = np.zeros(1, np.int32)
        found.append(50 - mujoco.mj_ray(world.model, world.data, *ray, None, True, -1, hit))
    assert found == pytest.approx([world.ground.height(*it) for it in spots], abs=1e-5)
    return np.array(found)


def test_blocks_spread_over_their_height_without_end(hexapod):
    rng = random.Random(0)
    spots = [(rng.uniform(-90, 90), rng.uniform(-90, 90)) for _ in range(100)]
    heights = sounded(hexapod, ("blocks", 0.03), spots)
    assert 0.027 < np.ptp(heights) <= 0.03
    along = sounded(hexapod, ("blocks", 0.03), [(0.955 + x / 100, 0.01) for x in range(95)])
    assert len(set(along.round(6))) == 10  # each is half of the leg's 190 mm


@pytest.mark.parametrize("rise", [0.02, -0.02])
def test_steps_rise_evenly(hexapod, rise):
    heights = sounded(hexapod, ("steps", rise), [(x / 10 + 0.001, 0.3) for x in range(-10, 40)])
    assert set((np.diff(heights) / rise).round(6)) == {0, 1}


@pytest.mark.parametrize("degrees", [10, -10])
def test_a_slope_is_as_steep_as_asked(hexapod, degrees):
    spots = [(0, 0), (1, 0), (21, 5)]
    start, near, far = sounded(hexapod, ("slope", math.radians(degrees)), spots)
    assert start == pytest.approx(0)
    assert math.degrees(math.atan((far - near) / 20)) == pytest.approx(degrees)


@pytest.mark.parametrize("kind", ["rough", "blocks", "steps", "slope"])
def test_every_ground_has_a_level_start(hexapod, kind):
    world = Walk(hexapod, Course(hexapod.gaits[0], ground=(kind, 0.05), ideal=True)).world
    assert world.contacts == [True] * 6
    assert world.attitude == pytest.approx((0, 0, 0), abs=1e-3)


def test_levelling_can_be_switched_off(hexapod):
    def final_pitch(**more):
        course = Course(hexapod.gaits[0], 6, ground=("slope", math.radians(6)), **more)
        walk = Walk(hexapod, course)
        walk.finish()
        return math.degrees(walk.world.attitude[1])

    assert final_pitch(open_loop=True) == pytest.approx(-6, abs=0.5)  # nose up
    assert final_pitch(levelling=False) < -3
    assert final_pitch() == pytest.approx(0, abs=1)
