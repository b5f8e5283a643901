"""The gaits as a switching max-plus linear system: each cycle, as the controller times it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from fractions import Fraction
from typing import NamedTuple

from tegc._base.errors import TegcError
from tegc._gaits.event_graph import bundles
from tegc._gaits.gait import Gait
from tegc._gaits.switching.takeover import Footing, Takeover, footing, take_over
from tegc._graph.state_equation import EPSILON, Link, Times, fire

MICROSECONDS = 10**6  # to which a controller rounds a transition, and the waits of a phase


class Landing(NamedTuple):
    """A leg's last swing, in the run's units."""

    lift_off: float
    touchdown: float
    doubt: int = 0  # how long a late contact then took to count


def units_per_second(gaits: Iterable[Gait], times: Iterable[Fraction] = ()) -> int:
    """So that all these times, and the gaits' own, are whole."""
    own = (time for gait in gaits for time in (gait.guard, *(it.hold for it in bundles(gait))))
    return math.lcm(MICROSECONDS, *(time.denominator for time in (*times, *own)))


def _links_of(gait: Gait, per_unit: int) -> list[Link]:
    """In the order of the schedule, which is one that `fire` can take."""
    schedule, count = gait.schedule, len(gait.steps)
    found = sorted(bundles(gait), key=lambda it: (schedule[it.targets[0]], it.targets[0] >= count))
    return [Link(it.sources, it.targets, int(it.hold * per_unit), it.tokens) for it in found]


class Pacing:
    """Starts from x(0) = 0. A cycle that a switch begins or ends part way has ε for the rest."""

    def __init__(self, gait: Gait, per_unit: int) -> None:
        self.per_unit = per_unit
        self.gait, self._links = gait, _links_of(gait, per_unit)
        self._begin(gait, [0] * len(gait.events))
        self.landings: dict[int, Landing] = {}  # by leg
        self._rests: dict[int, Fraction] = {}  # the least stance that was to follow each
        self.lifted: float = 0  # the last lift-off of any leg
        self._joined: float = 0  # when the last transition ended

    def _begin(self, gait: Gait, previous: Times) -> None:
        if gait is not self.gait:
            self.gait, self._links = gait, _links_of(gait, self.per_unit)
        self._previous = previous  # the last whole cycle
        self._doubts: dict[int, int] = {}  # how long its late contacts took to count
        self._past: dict[int, float] = {}  # the events of this cycle that are not still to come
        self._past_doubts: dict[int, int] = {}
        self._earliest: dict[int, int] = {}  # for the steps that follow none of this gait

    @property
    def steps_left(self) -> list[int]:
        """Of this cycle."""
        return [step for step in range(len(self.gait.steps)) if step not in self._past]

    def swap(self, gait: Gait) -> None:
        """With no guard: each leg's events in the new gait's state are its last in the old."""
        count, old = len(self.gait.steps), [self.gait.steps_by_leg[it.leg] for it in gait.steps]
        self._begin(
            gait, [self._previous[at + it[-1]] if it else 0 for at in (0, count) for it in old]
        )

    def switch(self, gait: Gait, request: Fraction | None) -> Takeover:
        """A request that has no time comes with the last lift-off, or for `cycle` in good time."""
        waited = request is not None and request < self.seconds(self._joined)
        soon = gait.robot.interrupts and not waited
        planned = self._next_lift_offs() if soon or (request is not None and not waited) else {}
        request = self.seconds(self.lifted) if request is None else request
        feet = [Footing(Fraction(0))] * len(gait.robot.legs)
        for leg, landing in self.landings.items():
            feet[leg] = Footing(self.seconds(landing.touchdown), self._rests[leg])
            if leg in planned:
                feet[leg] = footing(self._rests[leg], feet[leg].touchdown, planned[leg], request)
        found = take_over(self.gait, gait, request, feet, soon)
        for leg, time in found.lowered.items():
            self.landings[leg] = Landing(EPSILON, self.whole(time))
            self._rests[leg] = min(self.gait.minimum_stances)
        self.enter(gait, found)
        return found

    def enter(self, gait: Gait, takeover: Takeover) -> None:
        count = len(gait.steps)
        self._begin(gait, [EPSILON] * 2 * count)
        skipped = [index for index, step in enumerate(gait.steps) if step.lift_off < takeover.entry]
        self._past = {at + step: EPSILON for step in skipped for at in (0, count)}
        counted = (int(it.touchdown) + it.doubt for it in self.landings.values() if it.doubt)
        believed = max(counted, default=0)
        for step, earliest in takeover.earliest.items():
            self._earliest[step] = max(self.whole(earliest), believed)

    def join(self, gait: Gait, passed: Sequence[int], landings: Mapping[int, Landing]) -> None:
        """Go on from a transition's last swings, which stand for the gait's steps up to a beat."""
        count = len(gait.steps)
        self._begin(gait, [EPSILON] * 2 * count)
        self._past = {at + step: EPSILON for step in passed for at in (0, count)}
        for leg, own in enumerate(gait.steps_by_leg):
            done, landing = sum(step in self._past for step in own), landings[leg]
            step, times = own[done - 1], self._past if done else self._previous
            times[count + step], times[step] = landing.lift_off, landing.touchdown
            if landing.doubt:
                (self._past_doubts if done else self._doubts)[step] = landing.doubt
            self._rests[leg] = gait.minimum_stances[own[done % len(own)]]
        self.landings = dict(landings)
        self.lifted = self._joined = max(it.lift_off for it in landings.values())
        if not self.steps_left:
            self.take({})

    def cycle(self, number: int, delays: Mapping[str, Fraction], until: Fraction | None) -> Times:
        """The next one, or what is left of it. A request at `until` breaks it off."""
        late = {self.gait.events.index(name): delay for name, delay in delays.items()}
        last = math.inf if until is None else until * self.per_unit
        times = self.take(late, lambda _, lift_off: lift_off <= last)
        if missing := [self.gait.events[event] for event in late if times[event] == EPSILON]:
            raise TegcError(f"cycle {number} has no `{missing[0]}`, because a switch cuts it short")
        return times

    def take(
        self,
        delays: Mapping[int, Fraction],
        happens: Callable[[int, float], bool] = lambda _step, _lift_off: True,
    ) -> Times:
        """Those of the steps left that happen. Once none is left, the next cycle begins."""
        gait, count, left = self.gait, len(self.gait.steps), self.steps_left
        late, doubts = {}, dict(self._past_doubts)
        for event, delay in delays.items():
            late[event], doubt = self.lateness(gait, delay, lands=event < count)
            doubts |= {event: doubt} if doubt else {}
        whole, stances = self._fire(late, doubts), gait.minimum_stances
        taken = {step for step in left if happens(step, whole[count + step])}
        times = [time if at % count in taken else EPSILON for at, time in enumerate(whole)]
        following = dict(zip(gait.previous_steps, stances, strict=True))
        for step in sorted(taken):
            leg = gait.steps[step].leg
            self.landings[leg] = Landing(whole[count + step], whole[step], doubts.get(step, 0))
            self._rests[leg] = following[step]
        self.lifted = max(self.lifted, *times[count:])
        self._earliest = {step: it for step, it in self._earliest.items() if step not in taken}
        if len(taken) == len(left):
            self._previous, self._doubts, self._past, self._past_doubts = whole, doubts, {}, {}
        else:
            self._past = self._past | {at: it for at, it in enumerate(whole) if at % count in taken}
            self._past_doubts = doubts
        return times

    def lateness(self, gait: Gait, delay: Fraction, lands: bool) -> tuple[int, int]:
        """How much of a delay the gait waits for, and then how long for the contact to count."""
        if not (lands and delay):
            return self.whole(delay), 0
        times = delay, delay + gait.robot.debounce
        most = times[1] if gait.give_up is None else gait.give_up
        wait, counted = (self.whole(min(time, most)) for time in times)
        return wait, counted - wait

    def _fire(self, late: Mapping[int, int], doubts: Mapping[int, int]) -> Times:
        count, past = len(self.gait.steps), self._past
        times = [EPSILON] * (2 * count)
        for step, time in self._earliest.items():
            times[count + step] = time
        links = list(self._debounced(doubts)) if doubts or self._doubts else self._links
        if past:
            times = [past.get(event, time) for event, time in enumerate(times)]
            links = [it._replace(targets=[*{*it.targets} - past.keys()]) for it in links]
        return fire(links, times, [self._previous], late)

    def _debounced(self, doubts: Mapping[int, int]) -> Iterator[Link]:
        """What waits for a late foot also waits for its contact to count."""
        for link in self._links:
            known = self._doubts if link.tokens else doubts
            for source in known.keys() & link.sources:
                yield Link((source,), link.targets, known[source], link.tokens)
            yield link

    def _next_lift_offs(self) -> dict[int, Fraction]:
        """Each leg's, had the gait gone on undisturbed. Its phase is taken to head for that."""
        ahead, count, found = copy(self), len(self.gait.steps), dict[int, Fraction]()
        ahead.landings, ahead._rests = {}, {}
        for times in ahead.take({}), ahead.take({}):
            for step, time in zip(self.gait.steps, times[count:], strict=True):
                if time != EPSILON:
                    found.setdefault(step.leg, self.seconds(time))
        return found

    def seconds(self, time: float) -> Fraction:
        return Fraction(int(time), self.per_unit)

    def whole(self, seconds: Fraction) -> int:
        return math.ceil(seconds * self.per_unit)
