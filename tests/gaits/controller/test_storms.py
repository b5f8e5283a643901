"""Seeded storms of late feet, holds, switches, stops, retimings and stalls."""

import random

import pytest

from tests.kit.controllers import NEVER, Twins
from tests.kit.gaits import random_gait_text
from tests.kit.referee import Referee

SOON, DEBOUNCE, GIVE_UP, RAISED = 1, 2, 4, 8


def random_file(seed):
    """Six gaits. The seed's low bits say which settings they use."""
    rng = random.Random(seed)
    legs = rng.choice([1, 2, 3, 4, 4, 5, 6][bool(seed & RAISED) :])
    lines = ["switch = soon"] if seed & SOON else []
    if seed & DEBOUNCE:
        lines.append(f"debounce = {rng.choice([1, 5000, 12_000, 70_000])}us")
    for number in range(6):
        lifts, waits = seed & RAISED and number % 3, seed & GIVE_UP and number
        raised = rng.sample(range(legs), rng.randint(1, legs // 2)) if lifts else ()
        settings = f"; give_up = {rng.choice([0, 3000, 25_000, 90_000])}us" if waits else ""
        lines.append(f"gait g{number} = {random_gait_text(rng, legs, raised, settings)}")
    return "\n".join(lines)


def disturb(rng, referee, rate):
    leg = rng.choice(referee.legs)
    if rng.random() < rate:
        referee.set_contact(leg, False)
    if rng.random() < rate / 2:
        referee.set_hold(leg, True)
    if rng.random() < 0.05 * len(referee.legs):
        referee.set_contact(leg, True)
        referee.set_hold(leg, False)
    if rng.random() < rate / 2:
        referee.set_gait(rng.choice([referee.running.number, *range(len(referee.gaits) + 1)]))
    if rng.random() < rate / 4:
        swing, stance = rng.randint(10_000, 150_000), rng.randint(10_000, 400_000)
        referee.set_timing(swing, stance, rng.choice([0, rng.randint(0, 60_000)]))


def calm_down(referee):
    for leg in referee.legs:
        referee.set_contact(leg, True)
        referee.set_hold(leg, False)
    while not referee.feet.all_count():
        referee.update(4000)


def check_forecast(rng, referee):
    """Rule 8: what `predict` says is what happens."""
    calm_down(referee)
    step = rng.randint(500, 2500)
    rows = referee.c.predict(step, 400)
    stride = rng.choice([7, 133, 399])
    assert referee.c.predict(step * stride, 399 // stride + 1) == rows[::stride]
    for leg in referee.legs:
        changes = [number for number, row in enumerate(rows) if row[leg] != rows[0][leg]]
        if left_us := referee.c.time_left_us(leg):
            assert min([*changes, 400]) == min(-(-left_us // step), 400)
    for number, row in enumerate(rows):
        referee.update(step if number else 0)
        assert row == [referee.c.in_swing(leg) for leg in referee.legs]


@pytest.mark.parametrize("seed", [*range(16), 16, 17, 25, 31, 32, 48])
def test_a_storm_breaks_no_rule(seed):
    rng = random.Random(seed)
    referee = Referee(Twins(random_file(seed)))
    for rate in [0.01, 0.05, 0.5]:
        referee.set_gait(rng.randint(1, 6))
        for _ in range(1500):
            disturb(rng, referee, rate)
            referee.update(rng.choice([rng.randint(0, 9000)] * 50 + [0, 1, 70_000, 10**7]))
        check_forecast(rng, referee)

    # Every request takes effect.
    for wanted in (rng.randint(1, 6), 0):
        referee.set_gait(wanted)
        for _ in range(3000):
            referee.update(2500)
            if referee.c.current_gait() == wanted:
                break
        assert referee.c.current_gait() == wanted
    assert referee.lifts > 20


@pytest.mark.parametrize("seed", [64, 65, 70, 72, 79, 80])
def test_the_targets_agree_at_any_speed(seed):
    """Unlike the referee, this seldom reads the plan after a request, which makes C plan early."""
    rng = random.Random(seed)
    c = Twins(random_file(seed))
    swings = 0
    for tick in range(3000):
        leg, rate = rng.choice(c.legs), [0.02, 0.3][tick // 500 % 2]
        if rng.random() < 0.02:
            c.set_speed(rng.choice([0, 1, 3, 100, 256, 256, 300, 1000, 65535]) / 256)
        if rng.random() < rate:
            c.set_gait(rng.randrange(8))
        if rng.random() < rate / 2:
            c.set_timing(*(int(10 ** rng.uniform(2.5, rng.choice([6, 6, 8.8]))) for _ in range(3)))
        if rng.random() < 0.01:
            c.predict(int(2 ** rng.uniform(0, 32)), 3)
        if rng.random() < 0.3:
            c.set_contact(leg, rng.random() < 0.8)
            c.set_hold(leg, rng.random() < 0.1)
        c.update(int(2 ** rng.uniform(0, rng.choice([17, 17, 17, 32]))))
        c.phase(leg), c.time_left_us(leg), c.late_us(leg), c.current_gait(), c.clock_us()
        swings += c.in_swing(leg)
    assert swings > 0


@pytest.mark.parametrize("switch", ["cycle", "soon"])
def test_the_longest_plans_fit_32_bits(switch):
    """Python's numbers cannot overflow, so C's do not if the two agree."""
    c = Twins(f"""switch = {switch}
        gait a = phases(1: 0 to 0.01, 2: 0.99 to 1.98) {{ period = 600s; raised 3 }}
        gait b = phases(2: 0 to 0.99, 3: 0.99 to 1.98) {{ period = 600s; raised 1 }}
        gait c = <1, 2, 3> {{ swing = 1s; stance = 1s; double_stance = 599s }}
        gait d = <2> < <3> {{ swing = 300s; stance = 300s; double_stance = 0s; raised 1 }}""")
    rng, longest = random.Random(0), 0
    for _ in range(3000):
        if rng.random() < 0.01:
            c.set_gait(rng.randint(1, 4))
        c.update(rng.randrange(10**7))
        longest = max([longest, *(it for it in map(c.time_left_us, c.legs) if it != NEVER)])
    assert longest > 900 * 10**6
