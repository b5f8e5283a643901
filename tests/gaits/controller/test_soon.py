"""`switch = soon`: how soon, at which beat, and that every leg gets its turn."""

import copy
import itertools
import random
from collections import Counter

import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.controllers import Twins, python_module
from tests.kit.gaits import random_gait_text

HEXAPOD = (EXAMPLES / "hexapod.g").read_text("utf-8").replace("switch = smooth", "switch = soon")
FILE = """switch = soon; swing = 200ms; double_stance = 50ms
gait pace = <1,3> < <2,4> { stance = 300ms }
gait walk = <1> < <4> < <2> < <3> { stance = 800ms }"""
STAND, PACE, WALK = range(3)


def time_to_a_lift_off(c, legs):
    """Found by running a Python controller from event to event."""
    now = 0
    while True:
        before = [c.in_swing(leg) for leg in legs]
        now += (tick := min(100_000, *map(c.time_left_us, legs)))
        assert c.update(tick)
        if any(c.in_swing(leg) and not before[leg] for leg in legs):
            return now


def test_the_hexapod_answers_within_450_ms_from_any_moment():
    twins = Twins(HEXAPOD)
    c, numbers, worst = twins.python, range(1, len(twins.model.gaits) + 1), 0
    for old, new in itertools.permutations(numbers, 2):
        c.init()
        c.set_gait(old)
        for _ in range(120):  # through the start and a whole cycle, at each event and between
            asked = copy.deepcopy(c, {id(it): it for it in twins.module._GAITS})
            asked.set_gait(new)
            worst = max(worst, time_to_a_lift_off(asked, twins.legs))
            c.update(min(37_000, *map(c.time_left_us, twins.legs)))
    assert worst == 450_000  # the ripple's swing, and then the tripod's double stance


@pytest.mark.parametrize("walked_ms", range(0, 1800, 230))
def test_the_hexapod_starts_within_a_swing_after_a_long_stand(walked_ms):
    c = Twins(HEXAPOD)
    for old, (new, gait) in itertools.product([1, 2, 3], enumerate(c.model.gaits, 1)):
        c.set_gait(old)
        c.run(walked_ms * 1000, 10_000)
        c.set_gait(STAND)
        c.run(2 * 10**6, 100_000)
        c.set_gait(new)
        assert min(map(c.time_left_us, c.legs)) <= gait.steps[0].swing * 10**6


def test_after_init_the_first_legs_lift_in_half_a_swing():
    c = Twins(FILE)
    c.set_gait(WALK)
    assert [c.time_left_us(leg) for leg in c.legs] == [100_000, 600_000, 850_000, 350_000]


def test_a_switch_begins_with_the_leg_that_has_stood_longest():
    c = Twins(FILE)
    c.set_gait(PACE)
    c.run(650_000)  # legs 1 and 3 landed at 550 ms, and legs 0 and 2 land at 800
    c.set_gait(WALK)
    c.run(150_000)
    # Leg 3 is the first of its pair in the walk, and keeps the pace's stance, not the walk's.
    assert [c.time_left_us(leg) for leg in c.legs] == [800_000, 300_000, 550_000, 50_000]
    c.run(1_000_000)
    assert (c.current_gait(), c.time_left_us(3)) == (WALK, 50_000)


def test_a_new_gait_keeps_its_own_stance_if_that_is_shorter():
    c = Twins(FILE)
    c.set_gait(WALK)
    c.run(900_000)  # leg 2 lands at 1050 ms, after 0, 3 and 1
    c.set_gait(PACE)
    c.run(150_000)
    assert [c.time_left_us(leg) for leg in (0, 2)] == [50_000, 300_000]


def test_a_retiming_follows_the_cycle():
    c = Twins(FILE)
    c.set_gait(WALK)
    c.run(200_000)
    c.set_timing(100_000, 900_000, 0)
    c.run(100_000)
    assert [c.time_left_us(leg) for leg in c.legs] == [900_000, 300_000, 550_000, 50_000]


def burst(c, legs, steps, ticks, tick_us=10_000):
    for _ in range(ticks):
        before = [c.in_swing(leg) for leg in legs]
        c.update(tick_us)
        steps.update(leg for leg in legs if c.in_swing(leg) and not before[leg])


@pytest.mark.parametrize("gait", [1, 2, 3])
@pytest.mark.parametrize("pause_us", [10_000, 15 * 10**6])
def test_thirty_bursts_move_every_leg(gait, pause_us):
    """The longer pauses are 15 minutes, after which the clock has been rewound past every step."""
    c, steps = Twins(HEXAPOD), Counter()
    for _ in range(30):
        c.set_gait(gait)
        burst(c, c.legs, steps, 9, 50_000)
        c.set_gait(STAND)
        c.run(500_000, 100_000)
        c.run(60 * pause_us, 20 * pause_us)
    assert max(steps.values()) - 1 <= min(steps[leg] for leg in c.legs) >= 5


def test_thirty_bursts_carry_the_body_along():
    files = tegc.compile(tegc.loads(HEXAPOD), "python", prefix="r")
    c, motion = (
        python_module(files["r.py"]).Controller(),
        python_module(files["r_motion.py"]).Motion(),
    )
    motion.set_velocity(0.04, 0, 0)
    travel = 0
    for tick in range(30 * 100):
        c.set_gait(int(tick % 100 < 45))
        before = {leg: motion.foot(leg)[0] for leg in range(6) if not c.in_swing(leg)}
        c.update(10_000)
        motion.update(c, 10_000)
        travel += next(x - motion.foot(leg)[0] for leg, x in before.items() if not c.in_swing(leg))
    assert travel == pytest.approx(30 * 0.45 * 0.04, rel=0.1)


@pytest.mark.parametrize("seed", range(4))
def test_step_counts_stay_within_a_cycle(seed):
    rng = random.Random(seed)
    gaits = (f"gait g{n} = {random_gait_text(rng, 3 + seed)}" for n in range(12))
    twins = Twins("switch = soon\n" + "\n".join(gaits))
    c, legs = twins.c, twins.legs
    for number, gait in enumerate(twins.model.gaits, 1):
        c.init()
        steps, in_a_cycle = Counter(), Counter(step.leg for step in gait.steps)
        for turn in range(200):
            c.set_gait(number * (turn % 2))
            c.set_hold(turn % len(legs), rng.random() < 0.1)
            burst(c, legs, steps, rng.randint(0, rng.choice([5, 40])))
            cycles = [steps[leg] / in_a_cycle[leg] for leg in legs]
            assert max(cycles) - min(cycles) <= 1
        assert min(cycles) >= 2


def test_no_pattern_of_requests_starves_a_leg():
    c, steps, rng = Twins(HEXAPOD), Counter(), random.Random(0)
    for _ in range(1500):
        c.set_gait(rng.randrange(4))
        burst(c, c.legs, steps, 1, 20_000)
    assert min(steps[leg] for leg in c.legs) >= 10
