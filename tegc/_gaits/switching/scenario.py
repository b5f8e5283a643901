"""A robot's simulated run: which gait runs when, and which feet come late."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Self

from tegc._base.errors import TegcError, choices
from tegc._base.quantities import duration
from tegc._gaits.event_graph import bundles
from tegc._gaits.gait import Gait
from tegc._gaits.switching.pacing import Pacing
from tegc._gaits.switching.takeover import Takeover
from tegc._graph.simulation import Cycle, Delay, Rhythm, Switching, check_size, find_name

_MICROSECONDS = 10**6  # to which a controller rounds the waits that a phase decides


@dataclass(frozen=True)
class GaitCycle(Cycle):
    gait: Gait
    takeover: Takeover | None = None  # in the first cycle after a switch


@dataclass(frozen=True)
class GaitScenario(Switching[GaitCycle, Gait]):
    requests: Mapping[int, Fraction] = field(default_factory=dict)  # of switches that have a time
    guarded: bool = True

    def gait_in(self, cycle: int) -> Gait:
        return self.mode_in(cycle)

    def with_request(self, time: Fraction, gait: Gait, delays: Sequence[Delay]) -> Self:
        """It follows the last cycle that has begun by then. `delays` are those of the whole run."""
        if time < 0:
            raise TegcError("a gait cannot be asked for before the start")
        cycle = self._first_cycle_after(time, delays)
        switched = self.with_switch(cycle, gait)
        if gait is self.gait_in(cycle):
            return switched
        return replace(switched, requests={**self.requests, cycle: time})

    def _first_cycle_after(self, time: Fraction, delays: Sequence[Delay]) -> int:
        """A later cycle's delay may name an event of the new gait, so they come in one by one."""
        for end in sorted({*(cycle - 1 for cycle, _, _ in delays), self.cycles} - {0}):
            run = self.with_delays([delay for delay in delays if delay[0] <= end]).run()
            for cycle in run[: end + 1]:
                lift_offs = map(cycle.time, range(len(cycle.gait.steps), len(cycle.times)))
                if all(moment is None or moment > time for moment in lift_offs):
                    return cycle.number
        raise TegcError(f"the run's last cycle begins before {duration(time)}", None, "add cycles")

    def left_alone(self, after: int) -> Self:
        return replace(
            super().left_alone(after),
            switches={cycle: gait for cycle, gait in self.switches.items() if cycle <= after},
            requests={cycle: time for cycle, time in self.requests.items() if cycle <= after},
        )

    def _cycles(self) -> Iterator[GaitCycle]:
        gaits = {id(it): it for it in (self.first, *self.switches.values())}.values()
        check_size(self.cycles, max(len(gait.events) for gait in gaits))
        times = [*self.delays.values(), *self.requests.values()]
        for gait in gaits:
            times += [gait.guard, *(it.hold for it in bundles(gait))]
        per_unit = math.lcm(_MICROSECONDS, *(time.denominator for time in times))
        pacing, unit = Pacing(self.first, per_unit), Fraction(1, per_unit)
        for number in range(1, self.cycles + 1):
            gait, takeover = self.switches.get(number, pacing.gait), None
            if gait is not pacing.gait and self.guarded:
                takeover = pacing.switch(gait, self.requests.get(number))
            elif gait is not pacing.gait:
                pacing.swap(gait)
            until = self.requests.get(number + 1) if gait.robot.interrupts else None
            found = pacing.cycle(number, self.delays_by_cycle.get(number, {}), until)
            yield GaitCycle(number, gait.events, found, unit, gait, takeover)

    def _event(self, cycle: int, name: str) -> str:
        """A leg stands for its first touchdown of the cycle."""
        gait = self.gait_in(cycle)
        known = {event: event for event in gait.events}
        for leg, leg_name in enumerate(gait.robot.legs, 1):
            known[str(leg)] = known[leg_name] = f"t{leg}"
        found = find_name(name, known)
        if found is None:
            fix = choices(name, gait.robot.legs)
            raise TegcError(f"{gait.title} has no leg `{name}`", None, fix)
        if found not in gait.events:
            raise TegcError(f"leg {name} is raised in {gait.title}, so it cannot land late")
        return found

    def _rhythm(self, cycle: int) -> Rhythm:
        gait = self.gait_in(max(cycle, 1))
        return Rhythm([gait.period] * len(gait.events))
