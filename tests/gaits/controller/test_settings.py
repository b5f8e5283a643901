"""`give_up`, `debounce` and `raised`, with figures worked out by hand. Both targets run each."""

import re

import pytest

import tegc
from tests.kit.controllers import NEVER, Twins

TIMES = "swing = 200ms; stance = 200ms; double_stance = 50ms\n"
PACE = TIMES + "gait pace = <1,3> < <2,4>"
LIMPS = (
    TIMES
    + """gait pace = <1,3> < <2,4>
gait limp = <1> < <2> < <3> { raised 4; give_up = 30ms }
gait hop = <1> < <2, 3> { raised 4 }
gait other = <2> < <3> < <4> { raised 1 }"""
)
STAND, WALK, LIMP, HOP, OTHER = range(5)


def started(text, gait=1):
    """In the pace, legs 0 and 2 swing from 100 to 300 ms, and 1 and 3 from 350 to 550."""
    controller = Twins(text)
    controller.set_gait(gait)
    return controller


def changes(c, duration_ms):
    """When the legs in the air change, in milliseconds from now, and to what."""
    found, before = [], c.in_air()
    for now in range(1, duration_ms + 1):
        c.update(1000)
        if c.in_air() != before:
            found.append((now, before := c.in_air()))
    return found


@pytest.mark.parametrize("tick_us", [1000, 7000, 50_000])
def test_a_foot_is_given_up_on_at_an_exact_moment(tick_us):
    c = started(PACE + "{ give_up = 20ms }")
    c.set_contact(0, False)
    c.run(350_000, tick_us)
    assert (c.in_air(), c.contact(0), c.late_us(0), c.time_left_us(1)) == (set(), False, 0, 20_000)


def test_giving_up_is_in_the_callers_time():
    c = started(PACE + "{ give_up = 20ms }")
    c.set_speed(2)
    c.set_contact(0, False)
    assert changes(c, 200) == [(50, {0, 2}), (150, {0}), (170, set()), (195, {1, 3})]


def test_a_gait_that_never_waits_keeps_its_time():
    c, undisturbed = started(PACE + "{ give_up = 0ms }"), started(PACE)
    for controller in c, undisturbed:
        controller.set_speed(77 / 256)
    for leg in c.legs:
        c.set_contact(leg, False)
    assert changes(c, 4000) == changes(undisturbed, 4000) != []


def test_a_gait_without_the_setting_waits_for_ever():
    c = started(LIMPS)
    c.set_contact(0, False)
    c.run(5000 * 10**6, 100_000)
    assert (c.in_air(), c.late_us(0)) == ({0}, NEVER)


@pytest.mark.parametrize("tick_us", [1000, 20_000])
def test_one_stray_sample_lands_no_foot(tick_us):
    c = started(PACE + "\ndebounce = 5ms")
    c.set_contact(0, False)
    c.run(400_000)
    for on_ground in [True, False] * 5:
        c.set_contact(0, on_ground)
        c.update(tick_us)
        assert c.in_air() == {0}


@pytest.mark.parametrize("touches_ms", [250, 298, 299, 300, 377])
def test_a_short_debounce_costs_no_time(touches_ms):
    seen = []
    for c in started(PACE + "\ndebounce = 5ms"), started(PACE):
        c.set_contact(0, False)
        c.run(touches_ms * 1000)
        c.set_contact(0, True)
        seen.append(dict(changes(c, 900)))
        seen.append([c.phase(leg) for leg in c.legs])
    debounced, phases, plain, plain_phases = seen
    assert min(when for when, legs in debounced.items() if 0 not in legs) == max(
        6, 300 - touches_ms
    )
    assert [it for it in debounced.items() if it[0] > 6] == [
        it for it in plain.items() if it[0] > 6
    ]
    assert phases == plain_phases


def test_a_contact_counts_while_the_gait_is_paused():
    c = started(PACE + "\ndebounce = 100ms")
    c.set_contact(0, False)
    c.run(400_000)
    c.set_speed(0)
    c.set_contact(0, True)
    c.run(101_000)
    assert c.in_air() == {0}
    c.set_speed(1)
    assert changes(c, 50) == [(1, set()), (50, {1, 3})]


def test_a_leg_is_raised_as_its_gait_takes_over():
    c = started(LIMPS)
    c.run(400_000)
    c.set_gait(LIMP)  # the pace lands at 550 ms, and leg 3 must then stand for 200
    assert changes(c, 400) == [(150, set()), (350, {0, 3})]
    assert (c.raised(3), c.raised(0), c.time_left_us(3)) == (True, False, NEVER)
    assert c.phase(3) == pytest.approx(0.25, abs=1e-4)
    assert all(3 in legs for _, legs in changes(c, 2000))
    assert c.phase(3) == pytest.approx(0.5, abs=1e-4)


@pytest.mark.parametrize("switch", ["cycle", "soon"])
def test_it_stays_up_through_stops_retimings_and_gaits_that_raise_it(switch):
    c = started(f"switch = {switch}\n{LIMPS}", LIMP)
    c.run(500_000)
    for gait in STAND, HOP, LIMP, STAND:
        c.set_gait(gait)
        c.set_timing(100_000, 100_000, 10_000)
        assert all(row[3] for row in c.predict(10_000, 300))
        assert all(3 in legs for _, legs in changes(c, 1000))
        assert (c.current_gait(), c.raised(3), c.time_left_us(3)) == (gait, True, NEVER)


def test_it_lands_before_another_is_raised():
    c = started(LIMPS, LIMP)  # leg 2 swings last, from 600 to 800 ms
    c.run(500_000)
    c.set_gait(OTHER)
    assert (c.raised(3), c.time_left_us(3)) == (True, 400_000)
    c.set_contact(3, False)
    c.run(350_000)
    assert (c.raised(3), c.phase(3)) == (False, pytest.approx(0.75, abs=1e-4))
    c.run(150_000)
    assert (c.in_air(), c.current_gait(), c.late_us(3)) == ({3}, LIMP, 100_000)
    c.set_contact(3, True)
    assert changes(c, 60) == [(1, set()), (51, {0, 1})]


def test_a_leg_that_has_started_down_lands_before_it_rises_again():
    c = started(LIMPS, LIMP)
    c.run(500_000)
    c.set_gait(WALK)
    c.run(350_000)
    c.set_gait(LIMP)
    assert changes(c, 300) == [(50, set()), (250, {0, 3})]


def test_a_hold_on_a_leg_that_is_to_be_raised_holds_the_gait():
    c = started(LIMPS, LIMP)
    c.set_hold(3, True)
    assert changes(c, 500) == []
    c.set_hold(3, False)
    assert changes(c, 10) == [(1, {0, 3})]


@pytest.mark.parametrize("target", ["c", "python"])
def test_a_setting_that_is_left_out_leaves_no_trace(target):
    traces = {
        "\nswitch = soon": "entry|interrupted",
        "\ndebounce = 5ms": "debounc|unsure",
        "\ngive_up = 5ms": "give_up|given_up",
        "\ngait limp = <1> < <2> < <3> { raised 4 }": "raised|lowering",
    }
    for setting in ["", "\nswitch = cycle; debounce = 0ms", *traces]:
        code = "".join(tegc.compile(tegc.loads(PACE + setting), target).values())
        found = [it for it, words in traces.items() if re.search(words, code, re.IGNORECASE)]
        assert found == [setting] * (setting in traces)


def test_giving_up_sooner_than_the_debounce_costs_no_time_either():
    lifts = []
    for settings in "", "debounce = 40ms; give_up = 30ms":
        c = started(f"{PACE}\n{settings}")
        c.set_contact(0, False)
        c.run(299_000)
        c.set_contact(0, True)  # just in time
        c.run(45_000)
        lifts.append([c.time_left_us(leg) for leg in c.legs])
    assert lifts[0] == lifts[1]
