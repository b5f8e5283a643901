"""Drives a controller and judges it by the eight rules, from its public calls alone.

The referee keeps its own record of events, and works out each one's exact moment from the
definition of the net: a lift-off waits for whatever the schedule puts before it.
"""

from dataclasses import dataclass

from tests.kit.controllers import NEVER
from tests.kit.gaits import airborne_sets

LONG_AGO = -(10**12)
GRAIN = 3 / 65535  # of a phase


@dataclass(frozen=True)
class Order:
    """A gait under one timing. Steps are (leg, lift-off, swing, least stance), in lifting order."""

    number: int
    steps: tuple = ()
    round_us: int = 0
    guard_us: int = 0
    timing: tuple | None = None

    @classmethod
    def of(cls, number, gait, timing=None):
        def us(seconds):
            return int(seconds * 10**6)

        if gait.groups and gait.timing.double_stance >= 0:
            own = us(gait.timing.swing), us(gait.timing.stance), us(gait.timing.double_stance)
            swing, stance, gap = timing or own
            turns = enumerate(gait.groups)
            steps = [(leg, j * (swing + gap), swing, stance) for j, legs in turns for leg in legs]
            return cls(number, tuple(steps), len(gait.groups) * (swing + gap), gap, timing)
        steps = []
        for step in sorted(gait.steps, key=lambda step: step.lift_off):
            own = (other for other in gait.steps if other.leg == step.leg)
            stance = min((step.lift_off - other.touchdown) % gait.period for other in own)
            steps.append((step.leg, us(step.lift_off), us(step.swing), us(stance)))
        return cls(number, tuple(steps), us(gait.period))

    @property
    def shortest(self):
        return min((min(step[2:]) for step in self.steps), default=NEVER * 2)


@dataclass
class Swing:
    leg: int
    planned: int  # its lift-off in the undisturbed schedule of its run
    length: int
    lift_off: int
    touchdown: int | None = None


class Referee:
    """At speed one. `run` holds the swings since the running gait took over."""

    def __init__(self, controller):
        self.c, self.legs, self.gaits = controller, controller.legs, controller.model.gaits
        self.allowed = [legs for gait in self.gaits for legs in airborne_sets(gait)]
        self.now, self.lifts = 0, 0
        self.running = self.requested = Order(0)
        self.pending = self.stopped = False
        self.run, self.guard = [], LONG_AGO
        self.in_air = {}
        self.landed = dict.fromkeys(self.legs, LONG_AGO)
        self.floor = dict.fromkeys(self.legs, LONG_AGO)  # from holds, requests and phases
        self.slack = dict.fromkeys(self.legs, 0)  # how well the floor is known
        self.contact = dict.fromkeys(self.legs, True)
        self.held = dict.fromkeys(self.legs, False)
        self.phases = [controller.phase(leg) for leg in self.legs]

    def set_contact(self, leg, on_ground):
        assert self.c.set_contact(leg, on_ground)
        self.contact[leg] = on_ground

    def set_hold(self, leg, held):
        assert self.c.set_hold(leg, held)
        if self.held[leg] and not held and self.floor[leg] < self.now:
            self.floor[leg] = self.now
        self.held[leg] = held

    def set_gait(self, number):
        assert self.c.set_gait(number)
        if number == self.requested.number:
            return
        self.stopped = self.stopped or number == 0
        if number == self.running.number and not self.stopped and not self.running.timing:
            self._request(self.running, pending=False)
        else:
            self._request(Order.of(number, self.gaits[number - 1]) if number else Order(0))

    def set_timing(self, *timing):
        number = self.requested.number
        gait = self.gaits[number - 1]
        takes = bool(number and gait.groups and gait.timing.double_stance >= 0)
        assert self.c.set_timing(*timing) == takes
        if takes and timing != self.requested.timing:
            self._request(Order.of(number, gait, timing))

    def _request(self, order, pending=True):
        self.requested, self.pending = order, pending
        this_cycle = {step[0] for step in self._rest_of_cycle()}
        for leg in self.legs:
            assert self.c.phase(leg) == self.phases[leg] or self._near(leg), "rule 6: a jump"
            self.phases[leg] = self.c.phase(leg)
            stance = next((step[3] for step in order.steps if step[0] == leg), None)
            if stance and leg not in this_cycle and leg not in self.in_air:
                self.floor[leg] = self.now + (1 - self.phases[leg]) * stance
                self.slack[leg] = 2 + GRAIN * stance
        self._take_over()
        assert self.c.current_gait() == self.running.number, "rule 4"

    def _near(self, leg):
        return 0 <= self.c.phase(leg) - self.phases[leg] <= GRAIN

    def _rest_of_cycle(self):
        """The running cycle's steps that have yet to lift, if it has begun."""
        steps = self.running.steps
        done = len(self.run) % len(steps) if steps else 0
        if not done or self.stopped:
            return []
        lifted = {(s.leg, s.planned % self.running.round_us) for s in self.run[-done:]}
        return [step for step in steps if step[:2] not in lifted]

    def _take_over(self):
        if self.pending and not self.in_air and not self._rest_of_cycle():
            self.running, self.pending, self.stopped, self.run = self.requested, False, False, []
            self.guard = max(self.landed.values()) + self.running.guard_us

    def update(self, elapsed):
        longest = min(self.running.shortest, self.requested.shortest) // 2
        left = [self.c.time_left_us(leg) for leg in self.legs]
        calm = all(self.contact.values()) and not any(self.held.values())
        calm = calm and all(s.lift_off + s.length > self.now for s in self.in_air.values())
        spans = {leg: self._shortest_span(leg) for leg in self.legs}
        assert self.c.update(elapsed) == (elapsed <= longest), "rule 7"
        before, self.now = self.now, self.now + min(elapsed, longest)
        changed = self._land(before)
        self._take_over()
        changed |= self._lift(before)
        assert self.c.in_air() == set(self.in_air), "rules 1 to 4"
        assert self.c.current_gait() == self.running.number, "rule 4"
        assert not self.in_air or any(set(self.in_air) <= legs for legs in self.allowed), "rule 5"
        for leg in self.legs:
            self._judge_phase(leg, changed.get(leg), before, spans[leg])
            if calm:
                assert (leg in changed) == (left[leg] <= self.now - before), "rule 8"
                assert leg not in changed or changed[leg] == before + left[leg], "rule 8"

    def _land(self, before):
        changed = {}
        for leg, swing in list(self.in_air.items()):
            due = swing.lift_off + swing.length
            if due <= self.now and self.contact[leg]:
                swing.touchdown = due if due > before else self.now
                changed[leg] = self.landed[leg] = swing.touchdown
                self.floor[leg], self.slack[leg] = LONG_AGO, 0
                del self.in_air[leg]
            late = leg in self.in_air and due < self.now
            assert (self.c.late_us(leg) > 0) == late, "rule 2"
            assert not late or self.c.late_us(leg) == self.now - due, "rule 2"
        return changed

    def _lift(self, before):
        changed = {}
        while True:
            steps = self._rest_of_cycle() or ([] if self.pending else self.running.steps)
            cycle = len(self.run) // len(self.running.steps) if steps else 0
            beat = [step for step in steps if step[1] == steps[0][1]]
            lifted = False
            for leg, instant, length, stance in beat:
                planned = cycle * self.running.round_us + instant
                moment = self._earliest(leg, planned, stance)
                if moment is None or self.held[leg]:
                    continue
                if self.slack[leg] and moment < self.floor[leg] + self.slack[leg]:
                    # A phase decides it, and a phase is known only to its grain.
                    latest = max(moment, self.floor[leg] + self.slack[leg])
                    soonest = max(moment, self.floor[leg] - self.slack[leg])
                    if not self.c.in_swing(leg):
                        assert latest > self.now, "rule 6: a needless wait"
                        continue
                    moment = self.now + self.c.time_left_us(leg) - length
                    assert soonest <= moment <= max(latest, before), "rule 6"
                else:
                    moment = max(moment, int(self.floor[leg]))
                if moment <= self.now:
                    self.in_air[leg] = Swing(leg, planned, length, moment)
                    self.run.append(self.in_air[leg])
                    changed[leg], lifted = moment, True
                    self.lifts += 1
            if not lifted:
                return changed

    def _earliest(self, leg, planned, stance):
        """By the net, or None while something that comes before has yet to happen."""
        bounds = [self.guard, self.landed[leg] + stance]
        for swing in self.run[-3 * len(self.running.steps) :]:
            if swing.planned < planned:
                bounds.append(swing.lift_off + planned - swing.planned)
            if swing.planned + swing.length <= planned:
                if swing.touchdown is None:
                    return None
                bounds.append(swing.touchdown + planned - swing.planned - swing.length)
        return max(bounds)

    def _shortest_span(self, leg):
        if leg in self.in_air:
            return self.in_air[leg].length
        rest = [step for step in self._rest_of_cycle() if step[0] == leg]
        steps = rest or [step for step in self.requested.steps if step[0] == leg]
        return steps[0][3] if steps else None

    def _judge_phase(self, leg, event, before, span):
        old, new = self.phases[leg], self.c.phase(leg)
        self.phases[leg] = new
        if event is None and span is None:
            assert new == old, "rule 6: standing, a phase keeps still"
        elif event is None:
            assert 0 <= new - old <= (self.now - before) / span * 1.01 + GRAIN, "rule 6"
        else:
            assert 1 - old <= (event - before) / span * 1.01 + GRAIN, "rule 6: it had not ended"
            span = self._shortest_span(leg)
            assert new <= ((self.now - event) / span + GRAIN if span else 0), "rule 6"
