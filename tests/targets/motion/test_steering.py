"""The figures that the manual gives for choosing a gait and ramping the velocity."""

import math

import pytest

from benchmarks import joystick
from tests.kit.motions import Robot
from tests.kit.robots import COMPACT, HEXAPOD, STRIDE, TOP, T, case, every_target


@every_target
def test_it_changes_up_past_the_top_speed_and_down_under_85_percent(target):
    robot = Robot(HEXAPOD, target)
    for part, gait in (1, "wave"), (1.01, "ripple"), (0.87, "ripple"), (0.83, "wave"):
        robot.motion.set_velocity(part * TOP["wave"], 0, 0)
        robot.run(6, tick_us=20_000)
        assert robot.gait == gait


@every_target
def test_the_default_acceleration_is_a_metre_a_second_each_second(target):
    robot = Robot(COMPACT + "{ period = 160ms; duty = 50% }", target)
    robot.prefer("trot")
    robot.motion.set_velocity(0.4, 0, 0)
    robot.run(0.2)
    assert robot.motion.velocity()[0] == pytest.approx(0.2, rel=0.03)


@every_target
def test_it_slows_down_before_it_asks_for_a_slower_gait(target):
    robot = Robot(HEXAPOD.replace("height =", "acceleration = 0.1m/s2; height ="), target)
    robot.motion.set_velocity(1, 0, 0)
    robot.run(3)
    robot.prefer("wave")
    robot.run((TOP["tripod"] - 1.1 * TOP["wave"]) / 0.1)
    assert robot.gait == "tripod"
    asked = []
    while robot.gait == "tripod":
        robot.run(0.004)
        if robot.controller.time_left_us(robot.standing()[0]) > 400_000:  # a wave's stance
            asked.append(robot.motion.velocity()[0])
    assert max(asked) < 1.06 * TOP["wave"]


@every_target
def test_it_reaches_a_top_speed_in_3_T(target):
    robot = Robot(HEXAPOD, target)
    robot.prefer("wave")
    robot.motion.set_velocity(1, 0, 0)
    robot.run(T)
    assert robot.motion.velocity()[0] == pytest.approx(TOP["wave"] / 3, rel=0.1)


@every_target
@pytest.mark.parametrize("speed", [0.01, 0.04, 0.046, 0.08, 0.087, 0.2])
def test_it_starts_and_stops_at_once(speed, target):
    lost, added = joystick.start_and_stop(speed, target)
    assert lost < 0.4
    assert added < 0.2


@every_target
@pytest.mark.parametrize("stick", joystick.STICKS)
def test_it_follows_a_joystick(stick, target):
    assert joystick.part_made(stick, target) == pytest.approx(1, abs=0.05)


def slowing(target, stick):
    """When a tripod at full speed has become a wave, or None."""
    robot = Robot(HEXAPOD, target)
    robot.motion.set_velocity(0.2, 0, 0)
    robot.run(3, 20_000)
    for now in robot.ticks(6, 20_000):
        robot.motion.set_velocity(stick(now), 0, 0)
        if robot.gait == "wave":
            return now
    return None


@every_target
def test_it_changes_down_when_the_command_has_kept_within_15_percent_for_a_second_and_a_half(
    target,
):
    assert 1.5 < slowing(target, lambda now: 0.02) < 2.2
    assert slowing(target, lambda now: 0.02 * (1 + 0.12 * (now % 1 > 0.5))) < 2.2
    assert slowing(target, lambda now: 0.02 * (1 + 0.2 * (now % 1 > 0.5))) is None


@every_target
def test_a_preferred_gait_raises_its_leg_at_rest_and_another_lowers_it(target):
    robot = Robot(COMPACT + "\ngait limp = <2> < <3> < <4> { raised 1 }", target)
    for gait, raised in ("limp", True), ("trot", False):
        robot.prefer(gait)
        robot.run(5, 20_000)
        assert (robot.gait, robot.controller.raised(0)) == (None, raised)


@every_target
def test_the_feet_make_up_for_traction_and_the_velocity_allows_for_it(target):
    def feet_and_body(more, command):
        robot = Robot(HEXAPOD + more, target)
        robot.prefer("tripod")
        robot.motion.set_velocity(*command)
        robot.run(2.1)
        leg, before = robot.standing()[0], robot.feet()
        robot.run(0.04)
        return math.dist(before[leg], robot.feet()[leg]), robot.motion.velocity()

    slipping = "traction = 80%; turn_traction = 50%"
    for command, part in ((0.08, 0, 0), 0.8), ((0, 0, 0.2), 0.5):
        (gripping, _), (travel, velocity) = (feet_and_body(it, command) for it in ("", slipping))
        assert gripping / travel == pytest.approx(part, rel=0.02)
        assert velocity == pytest.approx(command, abs=0.002)
    assert feet_and_body(slipping, (1, 0, 0))[1][0] == pytest.approx(0.8 * TOP["tripod"], rel=0.01)


@every_target
def test_a_low_walk_does_not_bob(target):
    """Its lowest pose does not fit its stride, so the pose gives way once and stays."""
    robot = Robot(case("low_walk"), target)
    robot.motion.set_pose(0, 0, -0.08, 0, 0, 0)
    robot.motion.set_velocity(1, 0, 0)
    robot.run(6, 20_000)
    heights = [robot.motion.foot(robot.standing()[0])[2] for _ in robot.ticks(12, 20_000)]
    assert max(heights) - min(heights) < 0.002


@every_target
def test_a_sudden_reversal_takes_no_standing_foot_out_of_its_stride(target):
    robot = Robot(HEXAPOD, target)
    robot.controller.set_gait(1)
    neutral, furthest = robot.feet(), 0
    for tick in range(1500):
        robot.motion.set_velocity(1 if tick // 170 % 2 else -1, 0, 0)
        robot.controller.update(4000)
        robot.motion.update(robot.controller, 4000)
        feet = robot.feet()
        furthest = max(furthest, *(abs(feet[it][0] - neutral[it][0]) for it in robot.standing()))
    assert furthest == pytest.approx(STRIDE / 2, rel=0.01)
