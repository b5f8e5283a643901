"""Judges smooth switches by the manual's three rules, from a controller's public calls alone.

A `Walk` steps from event to event, so it knows each one's time to the microsecond. The rules are
then plain comparisons with the two gaits' own swings and stances.
"""

import copy
from itertools import pairwise

from tests.kit.controllers import NEVER
from tests.kit.gaits import airborne_sets
from tests.kit.orders import us

AHEAD = 8  # events of each leg that `event_time_us` must foretell
ROUNDING = 2  # µs, where a gait's times are not whole ones


def own_times(gait, leg):
    """A leg's swings and its stances in the steady cycle."""
    steps = sorted((step for step in gait.steps if step.leg == leg), key=lambda it: it.lift_off)
    pairs = pairwise([*steps, steps[0]])
    stances = [(b.lift_off - a.touchdown) % gait.period for a, b in pairs]
    return [us(step.swing) for step in steps], list(map(us, stances))


class Walk:
    """An undisturbed controller and its history. Each leg's `events` begin with a lift-off."""

    def __init__(self, controller, gaits, max_tick_us):
        self.c, self.gaits, self.max_tick_us = controller, gaits, max_tick_us
        self.legs = range(len(gaits[0].robot.legs))
        self.now, self.events = 0, [[] for _ in self.legs]
        self.takeovers = [(0, 0)]  # when `current_gait` changed, and to what
        self.in_air = []  # (when, which legs)
        self.phases = [controller.phase(leg) for leg in self.legs]

    def fork(self):
        """Only a Python controller can be copied."""
        return copy.deepcopy(self, {id(self.gaits): self.gaits})

    def coming(self):
        """When each leg's next events are foretold to be."""
        times = [[self.c.event_time_us(leg, n) for n in range(AHEAD)] for leg in self.legs]
        assert [row[0] for row in times] == [self.c.time_left_us(leg) for leg in self.legs]
        return [[self.now + time for time in row if time != NEVER] for row in times]

    def run_to(self, end):
        while self.now < end:
            left = [self.c.time_left_us(leg) for leg in self.legs]
            soonest = min(left)
            tick = min(soonest - (soonest > 1), self.max_tick_us, end - self.now)
            self._update(tick, {leg for leg in self.legs if left[leg] == tick})

    def _update(self, tick, due):
        assert self.c.update(tick), "MAX_TICK_US is never shortened"
        self.now += tick
        for leg in due:
            self.events[leg].append(self.now)
        in_air = {leg for leg in self.legs if self.c.in_swing(leg)}
        assert in_air == {leg for leg in self.legs if len(self.events[leg]) % 2}, "time_left_us"
        self.in_air.append((self.now, in_air))
        if self.c.current_gait() != self.takeovers[-1][1]:
            self.takeovers.append((self.now, self.c.current_gait()))
        for leg, old in enumerate(self.phases):
            new = self.phases[leg] = self.c.phase(leg)
            if leg in due:
                assert old > 0.99, "a phase ends with its event"
                assert new == 0, "and the next begins"
            else:  # the longest tick is half of the shortest swing or stance
                assert 0 <= new - old <= tick / self.max_tick_us / 2 + 1e-3, "a phase is continuous"

    def start(self, number):
        """Walks into a gait's steady cycle."""
        self.c.set_gait(number)
        self.run_to(self.now + 3 * us(self.gaits[number - 1].period))

    def switch(self, number):
        """Requests a gait, and walks on until it is steady.

        Returns the least part of its due length that any swing or stance had.
        """
        old, new, asked = self.gaits[self.c.current_gait() - 1], self.gaits[number - 1], self.now
        self.request(number)
        joined = self.await_gait(number)
        self.run_to(joined + 2 * us(new.period))
        self.judge_steady(new, joined)
        self.judge_support(old, new, asked, self.now)
        return self.judge_lengths([old, new], asked)

    def request(self, number):
        unasked = self.coming()
        self.c.set_gait(number)
        for leg, times in enumerate(self.coming()):
            swings = self.c.in_swing(leg)
            assert not swings or times[0] == unasked[leg][0], "rule 1: a swing ends as planned"
            assert times[swings] <= unasked[leg][swings], "rule 1: no lift-off is put off"

    def await_gait(self, number, after=None):
        """Walks on until all that was foretold has happened, and that gait runs. Since when?"""
        asked, foretold, done = self.now, self.coming(), list(map(len, self.events))
        longest = max(us(gait.period) for gait in self.gaits)
        step = max(times[2] - asked for times in foretold) // 23 + 1
        rows = self.c.predict(step, 24)
        self.run_to(max(times[-1] for times in foretold))
        for leg, times in enumerate(foretold):
            assert self.events[leg][done[leg] :][:AHEAD] == times, "event_time_us"
            passed = [sum(time <= asked + k * step for time in self.events[leg]) for k in range(24)]
            assert [row[leg] for row in rows] == [count % 2 == 1 for count in passed], "predict"
        while self.c.current_gait() != number or after not in self._gaits_since(asked):
            assert self.now < asked + 30 * longest, "the request is lost"
            self.run_to(self.now + longest)
        return self.takeovers[-1][0]

    def _gaits_since(self, start):
        running = [number for time, number in self.takeovers if time <= start][-1]
        return {None, running, *(number for time, number in self.takeovers if time > start)}

    def judge_steady(self, gait, since):
        """`current_gait` changes at a beat, and from there every event is on the gait's cycle."""
        period = us(gait.period)

        def on_cycle(origin):
            for leg, events in enumerate(self.events):
                own = [step for step in gait.steps if step.leg == leg]
                cycle = [us(step.lift_off) for step in own], [us(step.touchdown) for step in own]
                for index, time in enumerate(events):
                    errors = [(time - origin - it + ROUNDING) % period for it in cycle[index % 2]]
                    if time >= since and min(errors) > 2 * ROUNDING:
                        return False
            return True

        lifting = [step for step in gait.steps if since in self.events[step.leg][::2]]
        assert any(on_cycle(since - us(step.lift_off)) for step in lifting), "current_gait"

    def judge_support(self, old, new, start, end):
        allowed = [*airborne_sets(old), *airborne_sets(new)]
        for time, legs in self.in_air:
            assert not start <= time <= end or any(legs <= it for it in allowed), "support"

    def judge_lengths(self, gaits, since):
        least = 1
        for leg, events in enumerate(self.events):
            own = [own_times(gait, leg) for gait in gaits]
            for index, (start, end) in enumerate(pairwise(events)):
                if end > since:
                    lengths = [length for times in own for length in times[index % 2]]
                    assert end - start <= max(lengths) + ROUNDING, "rule 2"
                    least = min(least, (end - start + ROUNDING) / min(lengths))
        assert least >= 0.7, "rule 3"
        return least

    def moments(self):
        """Every event of the coming cycle, and the microsecond before each."""
        end = self.now + us(self.gaits[self.c.current_gait() - 1].period)
        times = {time for row in self.coming() for time in row if time <= end}
        return sorted({time - early for time in times for early in (0, 1)})
