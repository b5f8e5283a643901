"""The gaits as a switching max-plus linear system: each cycle, as the controller times it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction

from tegc._base.errors import TegcError
from tegc._gaits.event_graph import bundles
from tegc._gaits.gait import Gait
from tegc._gaits.switching.takeover import Footing, Takeover, footing, take_over
from tegc._graph.state_equation import EPSILON, Link, Times, fire


def waited(gait: Gait, event: str, delay: Fraction) -> Fraction:
    """How much of an event's delay the gait waits for: a late foot may be given up."""
    return min(delay, gait.give_up) if gait.give_up is not None and event[0] == "t" else delay


def _links_of(gait: Gait, per_unit: int) -> list[Link]:
    """In the order of the schedule, which is one that `fire` can take."""
    schedule, count = gait.schedule, len(gait.steps)
    found = sorted(bundles(gait), key=lambda it: (schedule[it.targets[0]], it.targets[0] >= count))
    return [Link(it.sources, it.targets, int(it.hold * per_unit), it.tokens) for it in found]


class Pacing:
    """Starts from x(0) = 0. A cycle that a switch begins or ends part way has ε for the rest."""

    def __init__(self, gait: Gait, per_unit: int) -> None:
        self._per_unit = per_unit
        self._begin(gait, [0] * len(gait.events))
        self._landed: dict[int, tuple[float, Fraction]] = {}  # last, and the least stance after
        self._lifted: float = 0  # the last lift-off of any leg
        self._believed: float = 0  # when the last late contact had lasted long enough to count

    def _begin(self, gait: Gait, previous: Times) -> None:
        self.gait, self._links = gait, _links_of(gait, self._per_unit)
        self._previous = previous  # the last cycle, as it would have gone on if not broken off
        self._entry = Fraction(0)  # where in the cycle the next one begins
        self._earliest: dict[int, int] = {}  # for the steps that follow none of this gait
        self._doubts: dict[int, int] = {}  # how long the last cycle's late contacts took to count

    def swap(self, gait: Gait) -> None:
        """With no guard: each leg's events in the new gait's state are its last in the old."""
        count, old = len(self.gait.steps), [self.gait.steps_by_leg[it.leg] for it in gait.steps]
        self._begin(
            gait, [self._previous[at + it[-1]] if it else 0 for at in (0, count) for it in old]
        )

    def switch(self, gait: Gait, request: Fraction | None) -> Takeover:
        """A request that has no time comes with the last lift-off, or for `cycle` in good time."""
        timed = request is not None or gait.robot.interrupts
        request = self._seconds(self._lifted) if request is None else request
        planned = self._next_lift_offs() if timed else {}
        feet = [Footing(Fraction(0))] * len(gait.robot.legs)
        for leg, (time, stance) in self._landed.items():
            feet[leg] = Footing(self._seconds(time), stance)
            if leg in planned:
                feet[leg] = footing(stance, feet[leg].touchdown, planned[leg], request)
        found = take_over(self.gait, gait, request, feet)
        for leg, landing in found.lowered.items():
            self._landed[leg] = self._whole(landing), min(self.gait.minimum_stances)
        self._begin(gait, [EPSILON] * len(gait.events))
        self._entry = found.entry
        for step, earliest in found.earliest.items():
            self._earliest[step] = max(self._whole(earliest), int(self._believed))
        return found

    def cycle(self, number: int, delays: Mapping[str, Fraction], until: Fraction | None) -> Times:
        """The next one. A request at `until` breaks it off."""
        gait, count = self.gait, len(self.gait.steps)
        late, doubts = {}, {}
        for name, delay in delays.items():
            event = gait.events.index(name)
            late[event] = self._whole(waited(gait, name, delay))
            if event < count and delay:
                doubts[event] = (
                    self._whole(waited(gait, name, delay + gait.robot.debounce)) - late[event]
                )
        self._previous, self._doubts = self._fire(late, doubts), doubts
        times = self._previous.copy()
        for index, step in enumerate(gait.steps):
            broken_off = until is not None and times[count + index] > until * self._per_unit
            if broken_off or step.lift_off < self._entry:
                times[index] = times[count + index] = EPSILON
        if missing := [gait.events[event] for event in late if times[event] == EPSILON]:
            raise TegcError(f"cycle {number} has no `{missing[0]}`, because a switch cuts it short")
        self._remember(times)
        return times

    def _fire(self, late: Mapping[int, int], doubts: Mapping[int, int]) -> Times:
        steps = self.gait.steps
        times = [EPSILON] * (2 * len(steps))
        for index, time in self._earliest.items():
            if steps[index].lift_off >= self._entry:
                times[len(steps) + index] = time
        links = list(self._debounced(doubts)) if doubts or self._doubts else self._links
        return fire(links, times, [self._previous], late)

    def _debounced(self, doubts: Mapping[int, int]) -> Iterator[Link]:
        """What waits for a late foot also waits for its contact to count."""
        for link in self._links:
            known = self._doubts if link.tokens else doubts
            for source in known.keys() & link.sources:
                yield Link((source,), link.targets, known[source], link.tokens)
            yield link

    def _remember(self, times: Times) -> None:
        gait = self.gait
        stances, steps = gait.minimum_stances, gait.steps
        for after, before in enumerate(gait.previous_steps):
            if times[before] > self._landed.get(steps[before].leg, (EPSILON,))[0]:
                self._landed[steps[before].leg] = times[before], stances[after]
        self._lifted = max(self._lifted, *times[len(steps) :])
        self._believed = max([self._believed, *(times[at] + it for at, it in self._doubts.items())])
        self._earliest = {
            at: time for at, time in self._earliest.items() if steps[at].lift_off < self._entry
        }
        self._entry = Fraction(0)

    def _next_lift_offs(self) -> dict[int, Fraction]:
        """Each leg's, had the gait gone on undisturbed. Its phase is taken to head for that."""
        count, found = len(self.gait.steps), {}
        cycles = self._previous[count:], self._fire({}, {})[count:]
        for leg, (landed, _) in self._landed.items():
            own = (cycle[step] for cycle in cycles for step in self.gait.steps_by_leg[leg])
            if later := [time for time in own if time > landed]:
                found[leg] = self._seconds(later[0])
        return found

    def _seconds(self, time: float) -> Fraction:
        return Fraction(int(time), self._per_unit)

    def _whole(self, seconds: Fraction) -> int:
        return math.ceil(seconds * self._per_unit)
