"""The figures that the manual gives for terrain and rough ground."""

import numpy as np
import pytest

from tests.kit.motions import Robot
from tests.kit.robots import HEXAPOD, LIFT, QUADRUPED, H, T, body_tilt, every_target, time_constant

TICK = 0.001
LF, RF, LM, RM, LH, RH = range(6)


class Walker(Robot):
    """It steps on the spot. Each switch closes at its leg's `ground`, unless it is in `lost`."""

    def __init__(self, target, text=HEXAPOD, gait=1, speed=1e-6):
        super().__init__(text, target)
        self.level = self.motion.foot(0)[2]
        self.ground, self.lost = [0.0 for _ in self.legs], set()
        self.motion.prefer(gait)
        self.motion.set_velocity(speed, 0, 0)

    def rise(self, leg):
        return self.motion.foot(leg)[2] - self.level

    def tick(self, count=1):
        for _ in range(count):
            for leg in self.legs:
                down = not self.controller.in_swing(leg) or self.controller.phase(leg) > 0.999
                down = down or self.rise(leg) < self.ground[leg] + 1e-4
                self.controller.set_contact(leg, down and leg not in self.lost)
            self.motion.run(self.controller, round(TICK * 1e6))

    def to_swing(self, leg, phase):
        while self.controller.in_swing(leg):
            self.tick()
        while not self.controller.in_swing(leg) or self.controller.phase(leg) < phase:
            self.tick()

    def to_landing(self, leg):
        self.to_swing(leg, 0)
        while self.controller.in_swing(leg):
            self.tick()

    def roughness(self, leg=RF):
        """From the shape of the leg's next arch, which rough ground makes fuller."""
        self.to_swing(leg, 0.25)
        phase = self.controller.phase(leg)
        arch = (4 * phase * (1 - phase)) ** 2
        return (self.rise(leg) / LIFT - arch) / (arch * (1 - arch))

    def step_on(self, height):
        self.ground[LF] = height
        self.to_landing(LF)
        self.ground[LF] = 0


def walker(target, rough):
    """Just after LF, RM and LH have landed; on rough ground, LF has landed on a block."""
    robot = Walker(target)
    robot.step_on(0.2 * H * rough)
    robot.tick(round(1.1 * T / TICK) * rough)
    return robot


@every_target
@pytest.mark.parametrize(("phase", "stops"), [(0.45, False), (0.55, True)])
def test_a_contact_stops_a_foot_only_after_mid_swing(phase, stops, target):
    robot = Walker(target)
    robot.to_swing(LF, phase)
    robot.controller.set_contact(LF, True)
    before = robot.rise(LF)
    robot.run(0.008, tick_us=1000)
    assert (abs(robot.rise(LF) - before) < 5e-5) == stops


@every_target
@pytest.mark.parametrize(("rough", "times"), [(False, 1), (True, 3)])
def test_a_late_foot_reaches_down(rough, times, target):
    robot = walker(target, rough)
    while not robot.controller.in_swing(RF):
        robot.tick()
    robot.lost = {RF}
    while not robot.controller.late_us(RF):
        robot.tick()
    before = robot.rise(RF)
    robot.tick(30)
    assert (before - robot.rise(RF)) / 0.03 == pytest.approx(times * 0.13 * H / T, rel=0.05)


@every_target
@pytest.mark.parametrize(("rough", "wait_ms", "times"), [(False, 20, 1), (True, 8, 6)])
def test_a_standing_foot_that_loses_its_contact_reaches_down(rough, wait_ms, times, target):
    lost, kept = robots = walker(target, rough), walker(target, rough)
    lost.lost, gaps = {RM}, []
    for _ in range(wait_ms + 5):
        for robot in robots:
            robot.tick()
        gaps.append(kept.rise(RM) - lost.rise(RM))
    assert np.flatnonzero(gaps)[0] + 1 == wait_ms
    assert gaps[-1] / 0.006 == pytest.approx(times * 0.05 * H / T, rel=0.13)


@every_target
def test_the_body_returns_to_its_height_in_3_T(target):
    robot = Walker(target)
    robot.ground = [0.008] * 6
    robot.to_landing(LF)
    rises = [robot.tick(10) or np.mean([robot.rise(it) for it in (LF, RM, LH)]) for _ in range(30)]
    assert time_constant(0.01 * np.arange(30), rises) == pytest.approx(3 * T, rel=0.05)


@every_target
def test_the_body_turns_parallel_to_a_slope_in_16_T(target):
    robot = Walker(target, speed=0)
    robot.lost = {LF, LM, LH}
    robot.tick(100)
    robot.lost = set()
    slopes = [robot.tick(50) or body_tilt(robot)[0] for _ in range(20)]
    assert time_constant(0.05 * np.arange(20), slopes) == pytest.approx(16 * T, rel=0.1)
    slopes = [robot.tick(1) or body_tilt(robot)[0] for _ in range(60)]
    steps_ms = np.flatnonzero(abs(np.diff(slopes)) > abs(slopes[0]) / 300)
    assert target == "fixed" or set(np.diff(steps_ms)) == {np.ceil(1000 * T / 8)}


@every_target
@pytest.mark.parametrize(("step", "roughness"), [(0, 0), (0.05, 0.5), (0.15, 1)])
def test_the_ground_is_fully_rough_at_a_tenth_of_the_height(step, roughness, target):
    robot = Walker(target)
    robot.step_on(step * H)
    assert robot.roughness() == pytest.approx(roughness, abs=0.06)


@every_target
def test_roughness_fades_over_64_T(target):
    robot = walker(target, rough=True)
    first, second = robot.roughness(), robot.roughness()
    assert first > second
    assert (second - robot.roughness()) / 0.6 == pytest.approx(1 / (64 * T), rel=0.1)


@every_target
def test_on_rough_ground_a_swing_is_at_most_two_fifths_quicker(target):
    def fastest(step):
        robot = Walker(target, speed=0.1)
        robot.tick(1500)
        robot.step_on(step)
        robot.to_swing(RF, 0.48)
        before = robot.motion.foot(RF)[0]
        robot.tick(10)
        return (robot.motion.foot(RF)[0] - before) / 0.01 + 0.1  # over the ground

    assert fastest(0.2 * H) / fastest(0) == pytest.approx(1.4, abs=0.04)


@every_target
def test_on_rough_ground_a_foot_stays_where_it_touches(target):
    def slide(rough):
        robot = Walker(target, speed=0.1)
        robot.tick(1500)
        robot.step_on(0.2 * H * rough)
        robot.ground[RF] = 0.8 * LIFT
        robot.to_swing(RF, 0.76)
        before = robot.motion.foot(RF)[0]
        robot.tick(30)
        return robot.motion.foot(RF)[0] - before + 0.1 * 0.03

    assert abs(slide(True)) < 3e-4 < 3e-3 < slide(False)


def test_four_upright_legs_never_take_the_ground_for_rough():
    robot = Walker("python", QUADRUPED, gait=2)
    robot.step_on(0.03)
    assert robot.roughness(leg=3) == pytest.approx(0, abs=0.2)


def test_two_feet_in_a_line_keep_a_plane():
    robot = Walker("python", QUADRUPED)
    robot.step_on(0.01)
    robot.tick(250)
    assert 0.001 < robot.rise(0) < 0.01


@every_target
def test_under_update_standing_feet_do_not_move_against_each_other(target):
    robot = Robot(HEXAPOD, target)
    before = robot.feet()
    robot.controller.set_contact(LM, False)
    for _ in range(50):
        robot.controller.update(4000)
        robot.motion.update(robot.controller, 4000)
    assert robot.feet() == before
