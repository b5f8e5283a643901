"""Sensors that stick, lie or fall silent, and loops that are slow or stall."""

import math
import random

import numpy as np
import pytest

import tegc
from tests.kit.motions import Robot
from tests.kit.robots import (
    HEXAPOD,
    QUADRUPED,
    ZEBRO,
    H,
    T,
    body_tilt,
    every_target,
    time_constant,
)

PATIENT = HEXAPOD + "give_up = 300ms\n"
HOBBY = "control { rate = 50Hz; delay = 40ms; sensors = both }\n"


def trusted(robot):
    return [robot.motion.contact_trusted(leg) for leg in robot.legs]


def walk_with(robot, seconds, switch):
    """The first leg's switch reads `switch(truth)`. Returns the mean speed."""
    speeds = []
    for _ in robot.ticks(seconds):
        for leg in robot.legs:
            down = not robot.controller.in_swing(leg) or robot.controller.phase(leg) > 0.97
            robot.controller.set_contact(leg, switch(down) if leg == 0 else down)
        speeds.append(robot.motion.velocity()[0])
    return np.mean(speeds)


@every_target
@pytest.mark.parametrize("text", [QUADRUPED, HEXAPOD], ids=["four legs", "six"])
def test_a_switch_that_is_open_for_good_is_distrusted_and_its_foot_comes_back(text, target):
    robot = Robot(text, target)
    home = np.array(robot.feet())
    robot.controller.set_contact(0, False)
    robot.run(8, tick_us=10_000)
    assert trusted(robot) == [leg != 0 for leg in robot.legs]
    assert np.array(robot.feet()) == pytest.approx(home, abs=5e-4)
    robot.controller.set_contact(0, True)
    robot.run(0.1)
    assert all(trusted(robot))


NOISE = random.Random(0)
FAULTS = {
    "open": lambda down: False,
    "closed": lambda down: True,
    "inverted": lambda down: not down,
    "loose": lambda down: NOISE.random() < 0.5,
}


@every_target
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize(
    "text", [PATIENT, ZEBRO.replace("give_up = 0ms", "give_up = 300ms")], ids=["jointed", "rotary"]
)
def test_a_bad_switch_costs_a_walk_nothing_once_it_is_distrusted(text, fault, target):
    robot = Robot(text, target)
    robot.prefer("tripod")
    robot.motion.set_velocity(0.1, 0, 0)
    walk_with(robot, 4, FAULTS[fault])
    assert trusted(robot) == [False] + [True] * 5
    assert walk_with(robot, 2, FAULTS[fault]) == pytest.approx(0.1, rel=0.01)
    assert robot.controller.contact(0) == FAULTS[fault](not robot.controller.in_swing(0)) or (
        fault in ("loose", "inverted")
    )
    walk_with(robot, 1.5, bool)
    assert all(trusted(robot))


@every_target
def test_it_takes_three_bad_steps(target):
    robot = Robot(PATIENT, target)
    robot.prefer("tripod")
    robot.motion.set_velocity(0.1, 0, 0)
    walk_with(robot, 1.7, bool)  # the first leg lifts at 125 ms, and then every 600 ms
    walk_with(robot, 1.9, FAULTS["closed"])
    assert trusted(robot)[0]
    walk_with(robot, 0.2, FAULTS["closed"])
    assert not trusted(robot)[0]


@every_target
@pytest.mark.parametrize(("phase", "lies"), [(0.33, False), (0.44, True)])
def test_a_switch_that_closes_at_the_top_of_every_swing_lies(phase, lies, target):
    robot = Robot(PATIENT, target)
    robot.prefer("tripod")
    robot.motion.set_velocity(0.1, 0, 0)
    walk_with(robot, 3, lambda down: down or 0 < robot.controller.phase(0) - phase < 0.03)
    assert trusted(robot)[0] != lies


def test_a_gait_that_never_gives_up_waits_for_a_distrusted_switch_too():
    robot = Robot(HEXAPOD)
    robot.controller.set_contact(0, False)
    robot.run(3, tick_us=20_000)
    robot.motion.set_velocity(0.1, 0, 0)
    robot.run(2, tick_us=20_000)
    assert not trusted(robot)[0]
    assert robot.controller.late_us(0) > 1_000_000


@every_target
def test_a_standing_foot_reaches_for_the_ground_only_once(target):
    robot, moved = Robot(HEXAPOD, target), []
    for _ in range(2):
        before = robot.motion.foot(2)[2]
        for contact in False, True:
            robot.controller.set_contact(2, contact)
            robot.run(0.06)
        moved.append(before - robot.motion.foot(2)[2])
    assert moved[1] < 0 < 0.001 < moved[0]


@every_target
def test_a_slow_loop_waits_longer_and_reaches_more_slowly(target):
    """Its latency is 40 ms there, 20 ms back, and a period."""
    robot = Robot(HEXAPOD + HOBBY, target)
    robot.controller.set_contact(2, False)
    gaps = [robot.motion.foot(3)[2] - robot.motion.foot(2)[2] for _ in robot.ticks(0.2, 2000)]
    assert (np.flatnonzero(gaps)[0] + 1) * 2 == 20 + 80
    assert gaps[-1] / 0.1 == pytest.approx(0.05 * H / (5 * 0.080), rel=0.08)


@every_target
def test_a_robot_that_trots_reaches_more_slowly_still(target):
    robot = Robot(QUADRUPED + HOBBY, target)
    robot.controller.set_contact(2, False)
    robot.run(0.3)
    gap = robot.motion.foot(3)[2] - robot.motion.foot(2)[2]
    assert gap / 0.2 == pytest.approx(0.05 * 0.17 / (20 * 0.080), rel=0.08)


@pytest.mark.parametrize(("delay_ms", "waits"), [(3, True), (5, False)])
def test_a_gait_waits_for_its_feet_if_they_answer_within_4_percent_of_a_swing(delay_ms, waits):
    robot = Robot(PATIENT + f"control {{ rate = 250Hz; delay = {delay_ms}ms; sensors = both }}")
    robot.controller.set_gait(1)
    robot.controller.set_contact(0, False)
    for _ in range(100):
        robot.controller.update(4000)
    assert robot.controller.in_swing(0) == waits


@every_target
def test_a_sensor_that_is_not_there_keeps_its_setter_and_changes_nothing(target):
    text = HEXAPOD + "control { sensors = none }"
    told, left_alone = robots = Robot(text, target), Robot(text, target)
    for robot in robots:
        robot.motion.set_velocity(0.1, 0, 0)
    for _ in range(300):
        assert told.controller.set_contact(0, False)
        assert told.motion.set_attitude(0.1, 0.1, 0.1)
        for robot in robots:
            robot.run(0.004)
    assert told.motion.angles() == left_alone.motion.angles()
    assert (trusted(told)[0], told.motion.attitude_trusted(0)) == (False, False)


def test_its_code_is_left_out():
    def code(sensors):
        model = tegc.loads(PATIENT + f"control {{ sensors = {sensors} }}")
        return "".join(tegc.compile(model, "c").values())

    for sensors, imu, contacts in ("none", 0, 0), ("imu", 1, 0), ("contacts", 0, 1), ("both", 1, 1):
        assert ("monitor" in code(sensors), "depth" in code(sensors)) == (imu, contacts)
        assert ("give_up_us" in code(sensors)) == contacts


def with_imu(robot, seconds, reading, ground=lambda now: (0, 0)):
    """`reading` makes the IMU's of the true roll and pitch. Returns the true ones, in degrees."""
    tilts = []
    for now in robot.ticks(seconds, 10_000):
        tilts.append(ground(now) + body_tilt(robot))
        if (read := reading(tilts[-1])) is not None:
            robot.motion.set_attitude(*read, 0)
    return np.degrees(tilts)


def responsive(robot):
    return [robot.motion.attitude_trusted(axis) for axis in range(3)]


@every_target
def test_one_reading_does_nothing(target):
    robot = Robot(HEXAPOD, target)
    before = robot.motion.angles()
    robot.motion.set_attitude(0, 3.14, 0)
    robot.run(1)
    assert robot.motion.angles() == pytest.approx(before, abs=2e-4)


@every_target
def test_a_reading_counts_for_twice_the_time_since_the_last(target):
    robot = Robot(HEXAPOD, target)
    for seconds in 0.04, 0.3:
        robot.motion.set_attitude(0.2, 0, 0)
        robot.run(seconds)
    noise = 0.9 * 0.025
    assert body_tilt(robot)[0] == pytest.approx(-(0.2 - noise) * 0.08 / (4 * T), rel=0.05)


@every_target
def test_after_half_a_second_of_silence_the_slope_fades(target):
    robot = Robot(HEXAPOD, target)
    with_imu(robot, 3, lambda tilt: tilt, ground=lambda now: (0, 0.1))
    with_imu(robot, 0.45, lambda tilt: None)
    assert responsive(robot) == [True] * 3
    pitches = with_imu(robot, 2, lambda tilt: None)[10:, 1]
    assert responsive(robot) == [False] * 3
    assert time_constant(0.01 * np.arange(190), pitches) == pytest.approx(16 * T, rel=0.05)


IMU_FAULTS = {
    "frozen": lambda tilt: (tilt[0], math.radians(3)),
    "frozen, with noise": lambda tilt: (tilt[0], math.radians(NOISE.gauss(3, 0.5))),
    "wrong sign": lambda tilt: (tilt[0], 0.03 - tilt[1]),
}


@every_target
@pytest.mark.parametrize("fault", IMU_FAULTS)
def test_an_angle_that_does_not_respond_is_tried_twice_and_given_up(fault, target):
    robot = Robot(HEXAPOD, target)
    pitches = abs(with_imu(robot, 16, IMU_FAULTS[fault])[:, 1])
    assert responsive(robot) == [True, False, True]
    assert pitches.max() == pytest.approx(math.degrees(0.1), rel=0.1)
    assert np.count_nonzero(np.diff(pitches > 4)) == 4
    assert pitches[-1] < 0.1
    with_imu(robot, 0.6, lambda tilt: None)
    with_imu(robot, 0.1, lambda tilt: tilt)
    assert responsive(robot) == [True] * 3


@every_target
def test_ground_that_keeps_tilting_is_not_taken_for_a_fault(target):
    """The trial lets the tilt grow by 0.05 rad, on top of the lag behind the ground."""
    robot = Robot(HEXAPOD, target)
    pitches = with_imu(robot, 10, lambda tilt: tilt, lambda now: (0, min(0.06 * now, 0.22)))[:, 1]
    assert responsive(robot) == [True] * 3
    lag = 0.06 * 4 * T + 0.9 * 0.025
    assert np.radians(pitches.max()) == pytest.approx(lag + 0.05, abs=0.008)
    assert abs(pitches[-1]) < 0.5


@every_target
@pytest.mark.parametrize("text", [HEXAPOD, ZEBRO], ids=["jointed", "rotary"])
def test_a_frozen_yaw_turns_the_robot_a_little_and_back(text, target):
    robot, yaws = Robot(text, target), [0]
    robot.prefer("tripod")
    robot.motion.set_velocity(0.08, 0, 0)
    for now in robot.ticks(14, 10_000):
        robot.motion.set_attitude(0, 0, 0.1 * (now > 1))
        yaws.append(yaws[-1] + 0.01 * robot.motion.velocity()[2])
    assert responsive(robot) == [True, True, False]
    assert (min(yaws), yaws[-1]) == pytest.approx((-0.3, 0), abs=0.03)
    assert robot.motion.velocity()[2] == 0


@every_target
def test_a_standing_robot_mostly_ignores_a_tilt_within_the_noise(target):
    def rate(tilt):
        robot = Robot(HEXAPOD, target)
        return -with_imu(robot, 0.22, lambda _: (tilt, 0))[-1, 0] / 0.2 * 4 * T

    assert rate(0.02) == pytest.approx(math.degrees(0.1 * 0.02), rel=0.15)
    assert rate(0.05) == pytest.approx(math.degrees(0.05 - 0.9 * 0.025), rel=0.05)


@every_target
@pytest.mark.parametrize("text", [HEXAPOD, ZEBRO], ids=["jointed", "rotary"])
def test_a_stall_is_one_tick_of_the_usual_length(text, target):
    stalled, steady = robots = Robot(text, target), Robot(text, target)
    for robot in robots:
        robot.motion.set_velocity(0.1, 0, 0)
        robot.run(1.02, tick_us=20_000)
    assert not stalled.motion.run(stalled.controller, 2_000_000)
    assert steady.motion.run(steady.controller, 20_000)
    assert stalled.motion.angles() == steady.motion.angles()


@every_target
def test_a_loop_that_stays_slow_is_followed_by_half_as_much_again_each_tick(target):
    robot = Robot(HEXAPOD, target)
    robot.run(0.1, tick_us=20_000)
    start = robot.controller.clock_us()
    clocks = [robot.controller.clock_us() for _ in robot.ticks(0.6, 200_000)]
    assert np.diff([start, *clocks]).tolist() == [20_000, 30_000, 45_000]


@every_target
def test_a_switch_that_is_first_read_after_a_walk_is_trusted(target):
    robot = Robot(HEXAPOD, target)
    robot.motion.set_velocity(0.2, 0, 0)
    robot.run(3, tick_us=20_000)
    assert not robot.motion.contact_trusted(0)
    robot.controller.set_contact(0, False)
    robot.run(0.02)
    assert robot.motion.contact_trusted(0)
