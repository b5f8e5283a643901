"""The motion layer under `update`: in Python for what it does, and in C for agreeing with that."""

import ctypes
import itertools
import math
import random
from ctypes import c_float

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.controllers import Twins, python_module

RHEX = """foot 1 = (0, 1m); foot 2 = (0, -1m)
motion rotary { sweep = 0.70rad; offset = -0.15rad; radius = 10cm }
<1> < <2> { period = 0.53s; duty = 0.62 }"""
RELEASED = EXAMPLES.parent / "tests" / "released" / "files"
TEXTS = {name: (RELEASED / f"{name}.g").read_text() for name in ("zebro", "hexapod", "quadruped")}
TICK = 2000


class Robot:
    def __init__(self, text):
        self.c = Twins(text)
        self.spec, self.legs, self.library = self.c.model.robot, self.c.legs, self.c.c.library
        self.motion = python_module(
            tegc.compile(self.c.model, "python", prefix="r")["r_motion.py"]
        ).Motion()
        self.rotary = hasattr(self.motion, "angle")
        self.state = ctypes.create_string_buffer(b"\xa5" * 8192)
        self.library.r_motion_init(self.state)
        self.c.set_gait(1)

    def command(self, *values):
        name = "set_drive" if self.rotary else "set_velocity"
        getattr(self.motion, name)(*values)
        getattr(self.library, f"r_motion_{name}")(self.state, *map(c_float, values))

    def tick(self, count=1, elapsed_us=TICK):
        """Each leg's angle, or its foot."""
        for _ in range(count):
            self.c.update(elapsed_us)
            self.motion.update(self.c.python, elapsed_us)
            self.library.r_motion_update(self.state, self.c.c.state, elapsed_us)
        return np.array(
            [(self.motion.angle if self.rotary else self.motion.foot)(it) for it in self.legs]
        )

    def check_the_c_agrees(self, leg):
        if self.rotary:
            self.library.r_motion_angle.restype = self.library.r_motion_rate.restype = c_float
            assert (
                abs(turn(self.library.r_motion_angle(self.state, leg) - self.motion.angle(leg)))
                < 2e-3
            )
            assert self.library.r_motion_rate(self.state, leg) == pytest.approx(
                self.motion.rate(leg), abs=0.3
            )
        else:
            self.library.r_motion_joints(self.state, leg, angles := (c_float * 3)())
            assert list(angles) == pytest.approx(self.motion.joints(leg), abs=5e-3)


def turn(angle):
    return (angle + math.pi) % math.tau - math.pi


def storm(robot, rng, ticks):
    """Yields the pose before and after each tick, and the legs that stood throughout it."""
    pose = robot.tick()
    for _ in range(ticks):
        if rng.random() < 0.004:
            robot.command(*(rng.uniform(-1, 1) for _ in range(2 if robot.rotary else 3)))
        if rng.random() < 0.002:
            robot.c.set_gait(rng.randrange(len(robot.c.model.gaits) + 1))
        if rng.random() < 0.03:
            robot.c.set_contact(rng.choice(robot.legs), rng.random() < 0.85)
        in_air, before, pose = robot.c.in_air(), pose, robot.tick()
        robot.check_the_c_agrees(rng.choice(robot.legs))
        yield before, pose, sorted(set(robot.legs) - in_air - robot.c.in_air())


@pytest.mark.parametrize("direction", [1, -1])
def test_rhex_sweeps_slowly_and_comes_round_once_a_cycle(direction):
    robot = Robot(RHEX)
    robot.command(direction, 0)
    turned, before = 0, robot.tick(1000)[0]
    for _ in range(530_000 // TICK):
        angle = robot.tick()[0]
        turned, before = turned + turn(angle - before), angle
        if not robot.c.in_swing(0) and robot.c.phase(0) > 0.15:
            assert angle == pytest.approx(
                -0.15 + direction * 0.70 * (robot.c.phase(0) - 0.5 - 0.008 / 0.33), abs=0.006
            )
            assert robot.motion.rate(0) == pytest.approx(direction * 0.70 / (0.53 * 0.62), rel=0.02)
    assert turned == pytest.approx(direction * math.tau, abs=0.01)


def test_rotary_legs_never_jump_and_stand_within_their_sweep():
    robot = Robot(TEXTS["zebro"])
    stood = [0] * 6
    for before, after, standing in storm(robot, random.Random(1), 12_000):
        steps = turn(after - before)
        assert abs(steps).max() < 2 * math.tau / 0.3 * TICK * 1e-6
        assert abs(after[standing]).max() < math.radians(25) + 0.06
        settled = [leg for leg in standing if stood[leg] > 50]  # past the smoothing's memory
        stood = [ticks + 1 if leg in standing else 0 for leg, ticks in enumerate(stood)]
        for side in 0, 1:
            assert np.ptp([steps[leg] for leg in settled if leg % 2 == side] or [0]) < 1e-6


@pytest.mark.parametrize("name", ["hexapod", "quadruped"])
def test_feet_move_as_one_body_smoothly_and_within_reach(name):
    robot = Robot(TEXTS[name])
    neutral, build = np.array(robot.spec.feet, dtype=float), robot.spec.motion
    for before, after, standing in storm(robot, random.Random(2), 8000):
        for a, b in itertools.pairwise(standing):
            assert math.dist(after[a], after[b]) == pytest.approx(
                math.dist(before[a], before[b]), abs=1e-9
            )
        assert abs(after - before).max() < 0.005
        assert np.hypot(*(after[:, :2] - neutral).T).max() <= 0.5751 * robot.spec.stride
        assert after[:, 2].min() >= -build.height - build.probe - 1e-9


def test_the_commanded_velocity_is_met_and_a_swing_lands_at_the_grounds_speed():
    robot = Robot(TEXTS["hexapod"])
    robot.command(0.08, -0.03, 0.2)
    before, checked = robot.tick(1000), 0
    for _ in range(400):
        after = robot.tick()
        x, y, _ = before[0]
        landing = robot.c.in_swing(0) and robot.c.phase(0) > 0.99
        if landing or not robot.c.in_swing(0):
            velocity = (after[0] - before[0]) / (TICK * 1e-6)
            assert velocity == pytest.approx(
                [0.2 * y - 0.08, 0.03 - 0.2 * x, 0], abs=0.06 if landing else 0.02
            )
            checked += landing
        before = after
    assert checked


def test_stepping_at_zero_speed_brings_the_feet_home():
    robot = Robot(TEXTS["quadruped"])
    robot.command(0.3, 0.1, 0.5)
    robot.tick(700)
    robot.command(0, 0, 0)
    assert robot.tick(500)[:, :2] == pytest.approx(np.array(robot.spec.feet, dtype=float), abs=1e-4)


def test_a_late_foot_reaches_down_slowly_to_its_limit():
    robot = Robot(TEXTS["hexapod"])
    robot.c.set_contact(0, False)
    while robot.c.late_us(0) < 100_000:
        height = robot.tick()[0, 2]
    assert height == pytest.approx(-0.090 - 0.012, abs=0.001)
    assert robot.tick(500)[0, 2] == pytest.approx(-0.090 - 0.030)


@pytest.mark.parametrize(("name", "command"), [("zebro", (1, 0)), ("quadruped", (0.25, 0, 0))])
def test_a_stall_moves_the_feet_only_as_far_as_the_gait_went(name, command):
    poses = []
    for stall_us in 5_000_000, None:
        robot = Robot(TEXTS[name])
        robot.command(*command)
        robot.tick(1200)
        robot.tick(elapsed_us=stall_us or robot.c.module.MAX_TICK_US)
        poses.append(robot.tick(25))
        robot.check_the_c_agrees(1)
    assert poses[0] == pytest.approx(poses[1], abs=1e-3)


def test_in_flight_the_speed_is_still_limited_and_late_feet_only_reach_down():
    body = TEXTS["quadruped"].partition("require")[0]
    robot = Robot(body + "<LF, RF, LH, RH> { swing = 200ms; double_stance = 300ms }")
    robot.tick(1125)
    robot.command(20, 0, 0)
    for leg in robot.legs:
        robot.c.set_contact(leg, False)
    xs = [robot.tick()[0, 0] for _ in range(400)]
    assert abs(np.diff(xs)).max() < 0.003
    assert xs[100] == xs[-1] == pytest.approx(0.160 + 0.035, abs=0.001)
    robot.check_the_c_agrees(0)


def test_a_rotary_legs_rate_has_no_step_at_a_stop():
    robot = Robot(TEXTS["zebro"])
    robot.command(1, 0)
    robot.tick(1200)
    rates = [robot.motion.rate(1)]
    robot.c.set_gait(0)
    for _ in range(50):
        robot.tick()
        rates.append(robot.motion.rate(1))
    assert (rates[0], rates[-1]) == pytest.approx((math.radians(50) / 0.4, 0), abs=0.01)
    assert abs(np.diff(rates)).max() < 0.21 * rates[0]


def test_a_command_that_is_no_number_is_refused():
    robot = Robot(RHEX)
    robot.library.r_motion_set_drive.restype = ctypes.c_bool
    assert not robot.library.r_motion_set_drive(robot.state, c_float(math.nan), c_float(0))
    with pytest.raises(ValueError, match="from -1 to 1"):
        robot.motion.set_drive(math.nan, 0)
