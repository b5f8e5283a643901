"""Seeded storms over transitions, duties and early touchdowns, with both targets side by side."""

import random
from dataclasses import replace

import pytest

from tests.kit.controllers import NEVER, Twins
from tests.kit.gaits import airborne_sets, random_gait_text

DUTY, EARLY, DEBOUNCE, GIVE_UP, RAISED = 1, 2, 4, 8, 16
GAITS = range(1, 5)


def random_file(seed):
    """The seed's low bits say which settings it uses, and the next ones how it switches."""
    rng = random.Random(seed)
    legs = rng.randint(3, 6)
    lines = [f"switch = {['smooth', 'smooth', 'soon', 'cycle'][seed // 32 % 4]}"]
    lines += ["debounce = 3ms"] * bool(seed & DEBOUNCE) + ["give_up = 30ms"] * bool(seed & GIVE_UP)
    for number in GAITS:
        settings = "; duty_range = 45% to 85%" * bool(seed & DUTY and number != 2)
        settings += "; early_touchdown = 50%" * bool(seed & EARLY and number != 3)
        raised = [rng.randrange(legs)] * bool(seed & RAISED and number == 4)
        lines.append(f"gait g{number} = {random_gait_text(rng, legs, raised, settings)}")
    return "\n".join(lines)


def may_fly(gait):
    """The legs that it has in the air together, at its own duty or its least."""
    least = [replace(gait, steps=gait.steps_at(gait.duty_range[0]))] if gait.duty_range else []
    return [legs for it in (gait, *least) for legs in airborne_sets(it)]


class Storm:
    def __init__(self, seed):
        self.rng, self.c = random.Random(seed), Twins(random_file(seed))
        self.allowed = [[set()], *map(may_fly, self.c.model.gaits)]
        self.running = self.requested = 0
        self.involved = {0}  # the last gait to run, and those requested since it began
        self.shortest = 2 * self.c.module.MAX_TICK_US
        self.switches, self.early = 0, seed & EARLY

    def request(self, gait):
        self.c.set_gait(gait)
        self.requested = gait
        self.involved.add(gait)

    def disturb(self, rate, rough):
        rng, c, leg = self.rng, self.c, self.rng.choice(self.c.legs)
        if rng.random() < rate:
            self.request(rng.choice([0, *GAITS, *GAITS, *GAITS]))
        if rng.random() < rate / 10:
            c.set_timing(*(self.shortest + rng.randrange(90_000) for _ in range(3)))
        if rng.random() < 3 * rate and hasattr(c.python, "set_duty"):
            c.set_duty(rng.uniform(0.4, 0.9))
        if rng.random() < 0.01:
            c.set_speed(rng.choice([0, 0.5, 1, 1, 1, 2]))
        if rng.random() < 0.4 and rough:
            c.set_contact(leg, rng.random() < 0.8)
            c.set_hold(leg, rng.random() < 0.05)
        if rng.random() < 0.1:
            c.event_time_us(leg, rng.randrange(8))
        if rng.random() < 0.01:
            c.predict(rng.randrange(10**6), 3)

    def update(self, elapsed_us):
        c = self.c
        before, phases = c.in_air(), list(map(c.phase, c.legs))
        assert c.update(elapsed_us) or elapsed_us * c.speed() > self.shortest / 2 - 1
        in_air = c.in_air()
        assert any(in_air <= it for gait in self.involved for it in self.allowed[gait]), "support"
        most = (elapsed_us * c.speed() + 1) / self.shortest * 1.01 + 1e-4
        for leg, old in enumerate(phases):
            if leg not in before ^ in_air:
                assert 0 <= c.phase(leg) - old <= most, "a phase jumps"
            elif leg in in_air or not self.early:
                assert 1 - old <= most, "a phase had not ended"
        if c.current_gait() not in (0, self.running):
            self.switches += 1
            self.running = c.current_gait()
            self.involved = {self.running, self.requested}
        return before ^ in_air

    def check_forecast(self):
        c = self.c
        c.set_speed(1)
        for leg in c.legs:
            c.set_contact(leg, True), c.set_hold(leg, False)
        for _ in range(2):
            self.update(3000)
        self.request(self.rng.choice([self.requested, *GAITS]))
        foretold = [[c.event_time_us(leg, n) for n in range(4)] for leg in c.legs]
        end = max(time for times in [[0], *foretold] for time in times if time != NEVER)
        now, events = 0, [[] for _ in c.legs]
        while now < end:
            tick = min(*map(c.time_left_us, c.legs), self.shortest // 2, end - now)
            now += tick
            for leg in self.update(tick):
                events[leg].append(now)
        for times, happened in zip(foretold, events, strict=True):
            assert self.early or [*happened, *[NEVER] * 4][:4] == times
            assert not self.early or all(it in happened for it in times[1:] if it != NEVER)


def blow(seed):
    storm = Storm(seed)
    for rate, rough in [(0.01, True), (0.01, False), (0.1, True), (0.1, False)] * 2:
        for _ in range(250):
            storm.disturb(rate, rough)
            storm.update(storm.rng.choice([storm.rng.randint(0, 12_000)] * 50 + [0, 1, 10**6]))
        storm.check_forecast()
    return storm


@pytest.mark.parametrize("seed", [0, 1, 6, 13, 24, 31, 32, 35, 49, 71, 99])
def test_a_storm_keeps_support_phases_and_forecasts(seed):
    assert blow(seed).switches > 3


def test_the_longest_transitions_fit_32_bits():
    """Python's numbers cannot overflow, so C's do not if the two agree."""
    c = Twins("""switch = smooth; duty_range = 2% to 98%
        gait a = phases(1: 0 to 0.01, 2: 0.99 to 1.98, 3: 0.5 to 0.6) { period = 600s }
        gait b = phases(1: 0.3 to 0.4, 2: 0 to 0.99, 3: 0.99 to 1.98) { period = 600s }
        gait c = <1, 2, 3> { swing = 1s; stance = 1s; double_stance = 599s }
        gait d = <1> < <2> < <3> { swing = 200s; stance = 400s }""")
    rng, longest = random.Random(0), 0
    for _ in range(2500):
        if rng.random() < 0.01:
            c.set_gait(rng.randint(1, 4))
        if rng.random() < 0.01:
            c.set_duty(rng.choice([0.02, 0.98]))
        c.update(rng.randrange(2 * 10**7))
        leg, n = rng.choice(c.legs), rng.choice([0, 1, 2, 3, 5, 8, 255])
        c.phase(leg), c.current_gait()
        longest = max(longest, c.event_time_us(leg, n) % NEVER)
    assert longest > 1400 * 10**6
