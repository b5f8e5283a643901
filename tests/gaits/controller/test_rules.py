"""The controller's rules one at a time, with figures worked out by hand. Both targets run each."""

import pytest

from tests.kit.controllers import NEVER, Twins

FILE = """swing = 200ms; stance = 200ms; double_stance = 50ms
gait pace = <1,3> < <2,4>
gait walk = <1> < <4> < <2> < <3>
gait amble = phases(1: 0, 4: 1/4, 2: 1/2, 3: 3/4) { period = 1s; swing = 400ms }"""
STAND, PACE, WALK, AMBLE = range(4)
MONTH_US = 31 * 24 * 3600 * 10**6


@pytest.fixture
def c():
    """Legs 0 and 2 swing from 100 to 300 ms, and 1 and 3 from 350 to 550."""
    controller = Twins(FILE)
    controller.set_gait(PACE)
    return controller


def test_the_constants(c):
    constants = {
        name: value for name, value in vars(c.module).items() if name[0] != "_" and name.isupper()
    }
    assert constants == {
        "LEG_COUNT": 4,
        "LEG_1": 0,
        "LEG_2": 1,
        "LEG_3": 2,
        "LEG_4": 3,
        "STAND": 0,
        "GAIT_COUNT": 3,
        "GAIT_PACE": 1,
        "GAIT_WALK": 2,
        "GAIT_AMBLE": 3,
        "PHASE_MAX": 65535,
        "SPEED_ONE": 256,
        "MAX_TICK_US": 100_000,
        "NEVER": NEVER,
    }


def test_a_late_foot(c):
    c.set_contact(0, False)
    c.run(294_000)
    c.update(10_000)
    c.run(196_000)
    assert (c.in_air(), c.late_us(0), c.late_us(2)) == ({0}, 200_000, 0)
    assert (c.phase(0), c.phase(1), c.time_left_us(0), c.time_left_us(1)) == (1, 1, 0, 50_000)
    assert c.predict(50_000, 2) == [[False] * 4, [False, True, False, True]]
    c.set_contact(0, True)
    c.update(7000)
    assert (c.in_air(), c.late_us(0), c.time_left_us(1)) == (set(), 0, 50_000)


def test_a_hold(c):
    c.set_hold(0, True)
    c.run(200_000)
    assert c.in_air() == {2}
    c.run(800_000)
    assert c.in_air() == set()
    c.set_hold(0, False)
    c.run(249_000)
    assert (c.in_air(), c.time_left_us(1)) == (set(), 1000)


def test_the_switch_that_would_leave_one_foot_down(c):
    c.run(650_000)
    c.set_gait(WALK)
    history = []
    for _ in range(1000):
        c.update(1000)
        history.append((c.in_air(), c.current_gait()))
    # The second cycle's last swings land at 1050 ms, and leg 1 lifts 50 ms later.
    assert history[398:400] == [({1, 3}, PACE), (set(), WALK)]
    assert history[448:450] == [(set(), WALK), ({0}, WALK)]
    assert max(len(in_air) for in_air, _ in history) == 2


def test_a_stop_and_a_new_start(c):
    c.run(400_000)
    c.set_gait(STAND)
    still = c.phase(0)
    c.run(149_000)
    assert (c.in_air(), c.current_gait(), c.time_left_us(0)) == ({1, 3}, PACE, NEVER)
    c.run(900_000)
    assert (c.in_air(), c.current_gait(), c.phase(0), c.phase(1)) == (set(), STAND, still, 0)
    c.set_gait(PACE)
    assert c.time_left_us(0) == pytest.approx((1 - still) * 200_000, abs=4)


def test_a_joystick_may_repeat_its_requests(c):
    other = Twins(FILE)
    other.set_gait(PACE)
    other.set_timing(100_000, 300_000, 20_000)
    for _ in range(1500):
        assert c.set_gait(PACE)
        assert c.set_timing(100_000, 300_000, 20_000)
        c.update(1000), other.update(1000)
        assert [c.phase(leg) for leg in c.legs] == [other.phase(leg) for leg in c.legs]


def test_a_timing_that_changes_on_every_tick_does_not_hurry_a_phase(c):
    for tick in range(8955):
        c.set_timing(300_000 + tick % 2, 1_800_000, 0)
        c.update(100)
    assert c.in_air() == set()  # half a percent short of half the stance
    c.run(4500, 100)
    assert c.in_air() == {0, 2}


@pytest.mark.parametrize("when_us", range(300_000, 700_000, 50_000))
def test_a_timing_ends_when_another_gait_is_asked_for(c, when_us):
    c.set_timing(100_000, 100_000, 50_000)
    c.run(when_us)
    c.set_gait(WALK), c.set_gait(PACE)
    c.run(1_000_000)
    assert sum(row[0] for row in c.predict(1000, 500)) == 200


def test_a_timing_that_changes_on_every_tick_starves_nothing(c):
    lifts = 0
    for tick in range(4000):
        was = c.in_swing(1)
        c.set_timing(100_000, 300_000 + tick % 7, 0)
        c.update(1000)
        lifts += c.in_swing(1) and not was
    assert lifts == 10


@pytest.mark.parametrize(
    "timing",
    [(999, 1000, 0), (1000, 999, 0), (300 * 10**6, 1000, 1), (1000, 600 * 10**6, 0), (NEVER,) * 3],
)
def test_timing_past_the_limits_changes_nothing(c, timing):
    before = c.c.state.raw
    assert not c.set_timing(*timing)
    assert c.c.state.raw == before


def test_bad_arguments(c):
    assert [c.set_gait(4), c.set_hold(4, True), c.set_contact(255, False)] == [False] * 3
    assert [c.c.in_swing(4), c.c.phase(4), c.c.time_left_us(4), c.c.late_us(4)] == [0, 0, NEVER, 0]
    for gait in AMBLE, STAND:
        c.set_gait(gait)
        assert not c.set_timing(100_000, 100_000, 0)
    for call, argument in ("phase", -1), ("update", 0.5), ("set_gait", "1"), ("set_speed", 256):
        with pytest.raises(ValueError, match="must be"):
            getattr(c.python, call)(argument)


@pytest.mark.parametrize("span_us", [1000, 3001, 65_536, 250_000, 7 * 10**6, 300 * 10**6])
def test_phases_are_linear(span_us):
    c = Twins(FILE)
    c.set_gait(PACE)
    c.set_timing(span_us, span_us, 0)
    tick = span_us // 97
    for step in range(1, 500):
        c.update(tick)
        assert c.phase(0) == pytest.approx(
            (step * tick - span_us // 2) % span_us / span_us, abs=0.001
        )


def test_speed_scales_every_time(c):
    c.set_speed(3 / 256)
    assert c.time_left_us(0) == 8_533_334  # 100 ms × 256 / 3, rounded up
    c.run(8_533_000)
    assert (c.in_air(), c.time_left_us(0)) == (set(), 334)
    c.update(334)
    assert c.in_air() == {0, 2}
    c.set_speed(0)
    c.update(NEVER)
    assert (c.phase(0), c.time_left_us(0)) == (0, NEVER)
    c.set_speed(2)
    c.set_contact(0, False)
    c.run(150_000, 30_000)
    assert c.late_us(0) == 50_000
    assert [c.update(50_000), c.update(50_001)] == [True, False]


def test_the_clock_runs_at_the_speed_and_leaves_out_a_stall(c):
    c.set_speed(1.5)
    start = c.clock_us()
    c.run(100 * 10**6, 50_000)
    assert not c.update(NEVER)
    assert (c.speed(), (c.clock_us() - start) % 2**26) == (1.5, 150_100_000 % 2**26)


def test_a_contact_reads_back(c):
    c.set_contact(2, False)
    assert [c.contact(leg) for leg in range(5)] == [True, True, False, True, False]


def test_a_stall_skips_no_step(c):
    seen = []
    for _ in range(8):
        assert not c.update(NEVER)
        seen.append(c.in_air())
    assert seen == [{0, 2}, {0, 2}, set(), {1, 3}, {1, 3}, {0, 2}, {0, 2}, set()]


@pytest.mark.parametrize("doing", ["walking", "standing", "waiting"])
def test_a_month(doing):
    c, span_us = Twins(FILE).c, 200 * 10**6
    c.set_gait(PACE)
    c.set_timing(span_us, span_us, 0)
    c.set_contact(0, doing != "waiting")
    if doing == "standing":
        c.set_gait(STAND)
    for _ in range(MONTH_US // span_us * 2):
        assert c.update(span_us // 2)
    c.set_gait(PACE)
    expected = {"walking": span_us // 2, "standing": 100_000, "waiting": 0}[doing]
    assert (c.time_left_us(0), c.late_us(0)) == (expected, NEVER * (doing == "waiting"))


def test_a_forecast_far_ahead(c):
    c.set_speed(200)
    times = (row * NEVER * 200 % 500_000 for row in range(20))
    assert [row[0] for row in c.predict(NEVER, 20)] == [100_000 <= it < 300_000 for it in times]
