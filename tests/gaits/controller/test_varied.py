"""`set_duty`, `early_touchdown` and `event_time_us`. Both targets run each test."""

import random
from itertools import pairwise

import pytest

from tests.kit.controllers import NEVER, Twins
from tests.kit.gaits import random_gait_text
from tests.kit.orders import us
from tests.kit.smooth import Walk

RANGE = "duty_range = 40% to 75%"
DOG = f"""legs FL, FR, RL, RR
gait trot = <FL,RR> < <FR,RL> {{ period = 500ms; duty = 60%; {RANGE} }}
gait ptrot = phases(FL: 0, RR: 0, FR: 0.5, RL: 0.5) {{ period = 500ms; duty = 60%; {RANGE} }}
gait amble = <RL> < <FL> < <RR> < <FR> {{ period = 800ms; duty = 70%; {RANGE} }}
gait fly = <FL,RR> < <FR,RL> {{ period = 360ms; duty = 40%; {RANGE} }}
gait fixed = <FL,RR> < <FR,RL> {{ period = 500ms; duty = 60% }}
"""
STAND, TROT, PTROT, AMBLE, FLY, FIXED = range(6)
FL, FR, RL, RR = range(4)


def walking(text, gait):
    c = Twins(text)
    walk = Walk(c, c.model.gaits, c.module.MAX_TICK_US)
    walk.start(gait)
    return walk


def just_lifted(text, gait=TROT, duty=None):
    """A controller in which FL has this moment left the ground, with that duty."""
    walk = walking(text, gait)
    if duty:
        assert walk.c.set_duty(duty)
    walk.run_to(walk.now + 1_000_000)
    walk.run_to(walk.coming()[FL][walk.c.in_swing(FL)])
    return walk.c


def judge_duties(text, gait, least, most, rng):
    """Sets duties at random moments, and compares the events with those of the gait left alone."""
    varied, alone = walking(text, gait), walking(text, gait)
    period, duties = us(varied.gaits[gait - 1].period), []
    for duty in [least, most, *(rng.uniform(least, most) for _ in range(4)), least]:
        assert varied.c.set_duty(duty)
        duties.append((varied.now, duty))
        varied.run_to(varied.now + rng.randrange(2 * period))
    varied.await_gait(gait)
    alone.run_to(varied.now)
    for events, own in zip(varied.events, alone.events, strict=True):
        assert events[::2] == own[::2], "lift-offs keep their times"
        for index, (lift_off, following) in enumerate(pairwise(events[::2])):
            touchdown, step = events[2 * index + 1], following - lift_off
            if chosen := [duty for time, duty in duties if time < lift_off]:
                grain = 3 + 3 * step / 65535
                assert touchdown == pytest.approx(following - chosen[-1] * step, abs=grain)
            else:
                assert touchdown == own[2 * index + 1]


@pytest.mark.parametrize("gait", [TROT, PTROT, AMBLE, FLY])
def test_a_duty_applies_from_each_legs_next_lift_off(gait):
    judge_duties(DOG, gait, 0.4, 0.75, random.Random(gait))


@pytest.mark.parametrize("seed", range(6))
def test_any_gait_takes_any_duty(seed):
    rng = random.Random(seed)
    gait = random_gait_text(rng, 2 + seed, settings="; duty_range = 10% to 90%")
    judge_duties(f"gait g = {gait}", 1, 0.1, 0.9, rng)


@pytest.mark.parametrize("gait", [TROT, PTROT])
@pytest.mark.parametrize(("duty", "gap_us"), [(0.6, 50_000), (0.7, 100_000), (0.5, 0)])
def test_a_lift_off_waits_for_a_foot_that_is_due_before_it(gait, duty, gap_us):
    c = just_lifted(DOG, gait, duty)
    c.set_contact(FL, False)
    c.set_duty(0.4)  # FL has lifted with the other
    c.run(400_000)
    assert c.in_air() == {FL}
    c.set_contact(FL, True)
    c.update(0)
    assert c.time_left_us(FR) * (not c.in_swing(FR)) == pytest.approx(gap_us, abs=30)


def test_a_trot_that_flies_waits_only_a_step_later():
    c = just_lifted(DOG, TROT, 0.4)
    c.set_contact(FL, False)
    c.set_duty(0.7)
    c.run(250_000)
    assert c.in_air() == {FL, FR, RL, RR}
    c.run(500_000)
    assert c.in_air() == {FL}


def test_a_duty_is_refused_outside_the_range_and_where_there_is_none():
    c = Twins(DOG)
    assert not c.set_duty(0.5)
    c.set_gait(TROT)
    taken = [c.set_duty(it) for it in (0, 0.3999, 0.4, 0.75, 0.7501, 1)]
    assert taken == [False, False, True, True, False, False]
    c.set_timing(200_000, 300_000, 50_000)
    c.run(10**6, 10_000)
    assert not c.set_duty(0.5)
    c.set_gait(FIXED)
    c.run(10**6, 10_000)
    assert not c.set_duty(0.6)
    for bad in -1, 2, float("nan"), "0.5", None:
        with pytest.raises(ValueError, match="duty must be"):
            c.python.set_duty(bad)


def test_the_longest_tick_covers_the_range():
    longest_tick = Twins(DOG).module.MAX_TICK_US
    assert longest_tick == pytest.approx(360_000 * 0.25 / 2, abs=5)


@pytest.mark.parametrize("switch", ["cycle", "soon", "smooth"])
@pytest.mark.parametrize("other", [STAND, AMBLE])
def test_a_duty_lasts_until_another_gait_takes_over(switch, other):
    walk = walking(f"{DOG}switch = {switch}", TROT)
    walk.c.set_duty(0.4)
    for gait, swing_us in (TROT, 300_000), (other, 240_000), (TROT, 200_000):
        walk.c.set_gait(gait)
        walk.run_to(walk.now + 4_000_000)
        assert walk.c.current_gait() == gait
        if gait != STAND:
            lift_off, touchdown = walk.coming()[FL][walk.c.in_swing(FL) :][:2]
            assert touchdown - lift_off == pytest.approx(swing_us, abs=30)


@pytest.mark.parametrize("duty", [0.4, 0.75])
@pytest.mark.parametrize("wait_us", range(0, 500_000, 125_000))
def test_each_leg_steps_with_the_gaits_own_duty_before_a_transition(duty, wait_us):
    walk = walking(f"{DOG}switch = smooth", TROT)
    walk.c.set_duty(duty)
    walk.run_to(walk.now + 1_000_000 + wait_us)
    asked = walk.now
    walk.request(AMBLE)
    assert walk.c.set_duty(0.5)  # and it changes nothing
    walk.judge_steady(walk.gaits[AMBLE - 1], walk.await_gait(AMBLE))
    for events in walk.events:
        swings = [b - a for a, b in zip(events[::2], events[1::2], strict=False) if a > asked]
        assert swings[0] == 200_000
    walk.judge_lengths([walk.gaits[TROT - 1], walk.gaits[AMBLE - 1]], asked + 700_000)


EARLY = """legs FL, FR, RL, RR
gait trot = <FL,RR> < <FR,RL> { period = 500ms; duty = 60%; early_touchdown = 60% }
gait plain = <FL,RR> < <FR,RL> { period = 500ms; duty = 60% }
"""


def events_ms(c, contacts, duration_ms=520):
    """Each leg's events, while FL's sensor changes at those times."""
    found = [[] for _ in c.legs]
    for now in range(duration_ms):
        c.set_contact(FL, contacts.get(now, c.contact(FL)))
        before = c.in_air()
        c.update(1000)
        for leg in before ^ c.in_air():
            found[leg].append(now + 1)
    return found


@pytest.mark.parametrize(
    ("settings", "gait", "contacts", "touchdown"),
    [
        ("", 1, {10: False, 150: True}, 151),
        ("", 1, {10: False, 50: True}, 121),
        ("", 1, {10: False, 50: True, 100: False, 170: True}, 171),
        ("", 1, {}, 200),
        ("", 2, {10: False, 150: True}, 200),
        ("debounce = 5ms", 1, {10: False, 150: True}, 156),
        ("debounce = 5ms", 1, {10: False, 150: True, 153: False, 180: True}, 186),
    ],
    ids=["late", "too soon", "a scuff", "never left", "another gait", "debounced", "a bounce"],
)
def test_an_early_contact_ends_its_swing_and_moves_nothing_else(
    settings, gait, contacts, touchdown
):
    found = events_ms(just_lifted(EARLY + settings, gait), contacts)
    assert found == [[touchdown, 500], [250, 450], [250, 450], [200, 500]]


def test_a_foot_must_leave_the_ground_in_every_swing():
    c = just_lifted(EARLY)
    assert events_ms(c, {10: False, 150: True}, 720)[FL] == [151, 500, 700]


def test_an_early_touchdown_begins_the_stances_phase():
    c = just_lifted(EARLY)
    events_ms(c, {10: False}, 149)
    assert c.phase(FL) == pytest.approx(149 / 200, abs=1e-4)
    events_ms(c, {0: True}, 1)
    assert (c.in_swing(FL), c.phase(FL), c.time_left_us(FL)) == (False, 0, 350_000)
    c.run(175_000)
    assert c.phase(FL) == pytest.approx(0.5, abs=1e-4)


def test_event_times_reach_far_ahead_in_the_callers_time():
    c = just_lifted(EARLY)
    turns = 0, 1, 2, 254, 255
    times = [200_000, 500_000, 700_000, 63_700_000, 64_000_000]
    assert [c.event_time_us(FL, n) for n in turns] == times
    assert [c.event_time_us(FR, n) for n in (254, 255)] == [63_750_000, 63_950_000]
    c.set_speed(2)
    assert [c.event_time_us(FL, n) * 2 for n in turns] == times
    c.set_speed(0)
    assert {c.event_time_us(FL, n) for n in turns} == {NEVER}
    c.set_speed(1)
    c.set_gait(STAND)
    assert [c.event_time_us(FL, n) for n in turns] == [200_000, *[NEVER] * 4]
    assert c.c.event_time_us(4, 1) == NEVER


def test_no_event_is_reported_past_25_minutes():
    c = Twins("early_touchdown = 50%\ngait g = <1> < <2> { swing = 300s; stance = 300s }")
    c.set_gait(1)
    seconds = [150, 450, 750, 1050, 1350]
    assert [c.event_time_us(0, n) // 10**5 for n in range(5)] == [10 * it for it in seconds]
    assert {c.event_time_us(0, n) for n in range(5, 256)} == {NEVER}
