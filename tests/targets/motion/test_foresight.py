"""Feet are placed for the stance that is coming: through switches, duties and early touchdowns."""

import numpy as np
import pytest

import tegc
from benchmarks.stride import ROBOTS, TICK_US, example, least_kept, steps
from tests.kit.motions import Robot
from tests.kit.robots import every_target

two_targets = pytest.mark.parametrize("target", ["python", "fixed"])
both_calls = pytest.mark.parametrize("call", ["run", "update"])
TICK = TICK_US * 1e-6

FEET = """foot 1 = (16cm, 11cm); foot 2 = (16cm, -11cm)
foot 3 = (-16cm, 11cm); foot 4 = (-16cm, -11cm)
"""
JOINTED = FEET + "motion upright { coxa = 4cm; femur = 12cm; tibia = 12cm; height = 17cm }\n"
ROTARY = FEET + "motion rotary { radius = 7cm; sweep = 50deg }\n"
# The crawl has the longer stride, the higher lift, the slower swing and the only weight shift.
UNLIKE = f"""{JOINTED}switch = smooth; stride = 7cm
gait trot = <1,4> < <2,3> {{ swing = 160ms; double_stance = 40ms; stride = 3cm; lift = 15mm }}
gait crawl = <1> < <4> < <2> < <3> {{
    swing = 240ms; double_stance = 120ms; lift = 3cm; shift = 2cm
}}"""
UNLIKE_SWEEPS = f"""{ROTARY}switch = smooth
gait trot = <1,4> < <2,3> {{ swing = 200ms; double_stance = 40ms; sweep = 20deg }}
gait crawl = <1> < <4> < <2> < <3> {{ swing = 200ms; double_stance = 50ms }}"""
TROT = "stride = 6cm\ngait trot = <1,4> < <2,3> { period = 600ms; duty = 60% }\n"
DUTIES = TROT + "duty_range = 40% to 80%"


@two_targets
@both_calls
@pytest.mark.parametrize("name", ROBOTS)
def test_the_body_keeps_its_speed_through_every_switch(name, call, target):
    moments = 1 if target == "python" else 7
    assert min(least_kept(example(name, "smooth"), call, moments, target).values()) > 0.95


@every_target
@both_calls
@pytest.mark.parametrize("text", [UNLIKE, UNLIKE_SWEEPS], ids=["jointed", "rotary"])
def test_a_transition_has_the_wider_of_two_strides(text, call, target):
    assert min(least_kept(text, call, 2, target).values()) > 0.95


@two_targets
@pytest.mark.parametrize("name", ["hexapod", "zebro"])
def test_the_standing_legs_really_make_that_speed(name, target):
    """Read from the legs, and not from `velocity`."""
    robot = Robot(example(name, "smooth"), target)
    robot.motion.set_velocity(0.03, 0, 0)
    list(steps(robot, "run", robot.model["tripod"], 2))
    metres = {"hexapod": lambda leg: -robot.motion.foot(leg)[0]}.get(
        name, lambda leg: robot.motion.angle(leg) * 0.06 / np.radians(50)
    )
    before = {}
    for _ in steps(robot, "run", robot.model["wave"], 4):
        now = {it: metres(it) for it in robot.standing() if robot.controller.phase(it) > 0.25}
        made = [(now[it] - before[it]) / TICK for it in now.keys() & before.keys()]
        assert made == pytest.approx([0.03] * len(made), rel=0.1)
        before = now
    assert robot.gait == "wave"


@two_targets
def test_a_rotary_leg_points_down_in_the_middle_of_each_stance_of_a_transition(target):
    robot = Robot(example("zebro", "smooth"), target)
    robot.motion.set_velocity(0.03, 0, 0)
    list(steps(robot, "run", robot.model["tripod"], 2))
    lifted, middles = set(), []
    for _ in steps(robot, "run", robot.model["wave"], 4):
        lifted |= {*robot.legs} - {*robot.standing()}
        halfway = (it for it in robot.standing() if abs(robot.controller.phase(it) - 0.5) < 0.03)
        middles += [robot.motion.angle(it) for it in halfway if it in lifted]
    assert len(middles) > 20
    assert max(map(abs, middles)) < 0.05


def strides(robot, ticks):
    """For each stance, how far ahead of neutral its foot landed, and how far behind it left."""
    landed = {}
    for _ in ticks:
        for leg in robot.legs:
            x = robot.motion.foot(leg)[0] - robot.model.robot.motion.legs[leg].neutral[0]
            if not robot.controller.in_swing(leg):
                landed[leg] = landed.get(leg, (x,))[0], x
            elif leg in landed:
                yield landed[leg][0], -landed.pop(leg)[1]


@two_targets
def test_a_new_plan_in_mid_swing_moves_the_foothold(target):
    robot = Robot(JOINTED + DUTIES, target)
    robot.motion.set_velocity(0.05, 0, 0)
    list(steps(robot, "update", robot.model["trot"], 1))
    for _ in steps(robot, "update", robot.model["trot"], 1):
        if robot.controller.in_swing(0) and 0.1 < robot.controller.phase(0) < 0.3:
            break
    robot.controller.set_speed(0.5)
    found = list(strides(robot, steps(robot, "update", robot.model["trot"], 1.5)))
    assert found[2] == pytest.approx((0.018, 0.018), abs=0.0015)  # half of 0.05 m/s for 720 ms


def test_it_looks_ahead_once_in_a_swing_even_while_a_foot_is_late():
    robot, asked = Robot(JOINTED + DUTIES), []
    look = robot.controller.event_time_us
    robot.controller.event_time_us = lambda leg, n: asked.append(leg) or look(leg, n)
    robot.motion.set_velocity(0.05, 0, 0)
    counts = [len(asked) for _ in robot.ticks(6, TICK_US)]
    assert np.diff(counts).max() == 1  # though two legs lift together
    assert 10 <= asked.count(0) <= 11
    robot.controller.set_contact(0, False)
    asked.clear()
    list(steps(robot, "update", robot.model["trot"], 2))
    assert robot.controller.late_us(0) > 1e6
    assert asked.count(0) <= 1


@two_targets
@both_calls
def test_the_body_leans_from_the_first_leg_that_lifts_alone(call, target):
    """The trot has no weight shift, and `current_gait` is still the trot."""
    robot, leans = Robot(UNLIKE, target), []
    robot.motion.set_velocity(0.001, 0, 0)
    neutral = np.array(robot.feet())[:, :2]
    list(steps(robot, call, robot.model["trot"], 1))
    for _ in steps(robot, call, robot.model["crawl"], 3):
        standing = robot.standing()
        if len(standing) == 3 and robot.gait == "trot":
            (leg,) = set(robot.legs) - set(standing)
            feet_shift = (np.array(robot.feet())[standing, :2] - neutral[standing]).mean(axis=0)
            if 0.3 < robot.controller.phase(leg) < 0.7:
                leans.append(feet_shift @ neutral[leg] / np.hypot(*neutral[leg]))
    assert min(leans) > 0.02 / 4


@two_targets
def test_a_swing_that_is_quicker_than_its_gaits_has_the_lowest_lift(target):
    robot = Robot(UNLIKE, target)
    list(steps(robot, "update", robot.model["crawl"], 2))
    swings, rises = {}, {leg: [] for leg in robot.legs}
    for _ in steps(robot, "update", robot.model["trot"], 3):
        for leg, rise in rises.items():
            if robot.controller.in_swing(leg):
                rise.append(robot.motion.foot(leg)[2] + 0.17)
            elif rise:
                swings.setdefault(len(rise), []).append(max(rise))
                rise.clear()
    assert swings[8] == pytest.approx([0.015] * len(swings[8]), abs=0.001)  # of 160 ms


@two_targets
@pytest.mark.parametrize("name", ["hexapod", "zebro"])
def test_a_push_on_the_stick_is_followed_at_once_even_in_a_transition(name, target):
    """With `soon` it is, and the stick's robot is no further behind than that one."""

    def lost(switch, moment):
        robot = Robot(example(name, switch), target)
        tripod, wave = robot.model["tripod"], robot.model["wave"]
        robot.motion.set_velocity(0.02, 0, 0)
        list(steps(robot, "run", tripod, 1.5))
        list(steps(robot, "run", wave, moment))
        robot.motion.set_velocity(0.13, 0, 0)
        return sum(1 - it / 0.13 for it in steps(robot, "run", tripod, 4)) * TICK

    moments = 0.3, 0.7, 1.1, 4, 4.3
    assert max(lost("smooth", it) for it in moments) < max(lost("soon", it) for it in moments) + 0.1


@two_targets
@pytest.mark.parametrize(
    "body",
    [JOINTED.replace("17cm", "17cm; acceleration = 1m/s2"), ROTARY],
    ids=["jointed", "rotary"],
)
@both_calls
def test_room_decides_how_soon_the_body_outruns_the_old_gait(body, call, target):
    text = f"""{body}switch = smooth; stride = 6cm; swing = 200ms; double_stance = 50ms
    gait crawl = <1> < <4> < <2> < <3>; gait trot = <1,4> < <2,3>"""
    robot = Robot(text, target)
    top = float(robot.model["crawl"].top_speed)
    robot.motion.set_velocity(0.5 * top, 0, 0)
    list(steps(robot, call, robot.model["crawl"], 2.1))
    robot.motion.set_velocity(1.04 * top, 0, 0)
    made = [it for it in steps(robot, call, robot.model["trot"], 2) if robot.gait == "crawl"]
    assert max(made) == pytest.approx(1.04 * top, rel=0.005)


@two_targets
@pytest.mark.parametrize("body", [JOINTED, ROTARY], ids=["jointed", "rotary"])
def test_the_body_keeps_its_speed_at_every_duty_in_the_range(body, target):
    robot = Robot(body + DUTIES, target)
    trot = robot.model["trot"]
    assert float(trot.top_speed) == pytest.approx(0.06 / (0.8 * 0.6))
    robot.motion.set_velocity(0.112, 0, 0)
    list(steps(robot, "run", trot, 1.5))
    for duty in 0.8, 0.4, 0.8, 0.55, 0.7:
        robot.controller.set_duty(duty)
        assert min(steps(robot, "run", trot, 0.7)) > 0.95 * 0.112


def test_joint_speeds_allow_for_the_range_of_duties():
    def knee(text):
        return list(tegc.analyze(tegc.loads(JOINTED + text)["trot"]).joints.values())[2]["speed"]

    ends = [knee(TROT.replace("60%", it)) for it in ("40%", "80%")]
    assert knee(DUTIES) == pytest.approx(max(ends))
    assert knee(DUTIES) > 1.3 * knee(TROT)


def land_early(robot, call, read):
    """What `read` gives on each tick, as leg 0 meets the ground at 70% of a swing."""
    robot.motion.set_velocity(0.1, 0, 0)
    controller, found, phases = robot.controller, [], []
    controller.set_gait(1)
    for _ in range(500):
        controller.set_contact(0, not controller.in_swing(0) or controller.phase(0) > 0.7)
        if call == "update":
            controller.update(4000)
        getattr(robot.motion, call)(controller, 4000)
        found.append(read())
        phases.append(controller.phase(0) * controller.in_swing(0))
    assert 0.7 < max(phases) < 0.75
    return np.array(found), np.array(phases) > 0


@two_targets
@both_calls
def test_a_foot_that_lands_early_stays_where_it_is(call, target):
    robot = Robot(JOINTED + TROT + "early_touchdown = 60%", target)
    feet, swings = land_early(robot, call, lambda: robot.motion.foot(0))
    moves = np.linalg.norm(np.diff(feet, axis=0), axis=1)
    landings = np.flatnonzero(swings[:-1] & ~swings[1:])
    assert len(landings) == 3
    assert max(moves[at : at + 10].max() for at in landings) < 0.001


@two_targets
def test_a_rotary_leg_that_lands_early_ends_its_turn(target):
    early, plain = (Robot(ROTARY + DUTIES + it, target) for it in ("\nearly_touchdown = 60%", ""))
    angles, _ = land_early(early, "run", lambda: early.motion.angle(0))
    plain.motion.set_velocity(0.1, 0, 0)
    expected = [plain.motion.angle(0) for _ in plain.ticks(2)]
    assert np.unwrap(angles) == pytest.approx(np.unwrap(expected), abs=0.02)


@pytest.mark.parametrize("text", [UNLIKE, UNLIKE_SWEEPS], ids=["jointed", "rotary"])
@pytest.mark.parametrize("target", ["c", "python"])
def test_a_file_with_none_of_this_has_none_of_its_code(text, target):
    files = tegc.compile(tegc.loads(text.replace("smooth", "soon")), target)
    code = "".join(text for name, text in files.items() if "motion" in name)
    assert [
        it for it in ("event_time", "foresee", "drawn_out", "_early", "slowest;") if it in code
    ] == []
