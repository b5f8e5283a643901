"""A robot's simulated run: which gait runs when, and which feet come late."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Self

from tegc._base.errors import TegcError, choices
from tegc._base.quantities import duration
from tegc._gaits.controller.transitions import crossing
from tegc._gaits.gait import Gait, Step
from tegc._gaits.switching.pacing import Pacing, units_per_second
from tegc._gaits.switching.route import Route, follow
from tegc._gaits.switching.takeover import Takeover
from tegc._graph.simulation import Cycle, Delay, Rhythm, Switching, check_size, find_name


@dataclass(frozen=True)
class GaitCycle(Cycle):
    gait: Gait
    takeover: Takeover | None = None  # in the first cycle after a switch
    route: Route | None = None  # in a cycle that is a transition into `gait`

    @property
    def steps(self) -> Sequence[Step]:
        """Those of its events."""
        return (self.route or self.gait).steps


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
        cycle, waits = self._first_cycle_after(time, delays)
        # The latest request wins, over one that still waits or that changed nothing.
        run = self._until(cycle - 1) if waits or cycle not in self.requests else self
        if gait is run.gait_in(cycle):
            return run if waits else run.with_switch(cycle, gait)
        return replace(run.with_switch(cycle, gait), requests={**run.requests, cycle: time})

    def _first_cycle_after(self, time: Fraction, delays: Sequence[Delay]) -> tuple[int, bool]:
        """And whether a transition is under way then.

        A later cycle's delay may name an event of the new gait, so they come in one by one.
        """
        for end in sorted({*(cycle - 1 for cycle, _, _ in delays), self.cycles} - {0}):
            run = self.with_delays([delay for delay in delays if delay[0] <= end]).run()
            for cycle in run[: end + 1]:
                lift_offs = map(cycle.time, range(len(cycle.steps), len(cycle.times)))
                if cycle.route and time < cycle.route.joins:
                    return cycle.number + 1, True
                if all(moment is None or moment > time for moment in lift_offs):
                    return cycle.number, False
        raise TegcError(f"the run's last cycle begins before {duration(time)}", None, "add cycles")

    def left_alone(self, after: int) -> Self:
        return super().left_alone(after)._until(after)

    def _until(self, last: int) -> Self:
        """With no switch after this cycle."""
        return replace(
            self,
            switches={cycle: gait for cycle, gait in self.switches.items() if cycle <= last},
            requests={cycle: time for cycle, time in self.requests.items() if cycle <= last},
        )

    def _cycles(self) -> Iterator[GaitCycle]:
        gaits = {id(it): it for it in (self.first, *self.switches.values())}.values()
        check_size(self.cycles, max(len(gait.events) for gait in gaits))
        per_unit = units_per_second(gaits, [*self.delays.values(), *self.requests.values()])
        pacing, unit = Pacing(self.first, per_unit), Fraction(1, per_unit)
        for number in range(1, self.cycles + 1):
            gait, takeover = self.switches.get(number, pacing.gait), None
            delays = self.delays_by_cycle.get(number, {})
            if self.guarded and pacing.landings and (way := crossing(pacing.gait, gait)):
                route, events, times = follow(pacing, gait, way, number, delays)
                yield GaitCycle(number, events, times, unit, gait, route=route)
                continue
            if gait is not pacing.gait and self.guarded:
                takeover = pacing.switch(gait, self.requests.get(number))
            elif gait is not pacing.gait:
                pacing.swap(gait)
            until = self.requests.get(number + 1) if gait.robot.interrupts else None
            found = pacing.cycle(number, delays, until)
            yield GaitCycle(number, gait.events, found, unit, gait, takeover)

    def _event(self, cycle: int, name: str) -> str:
        """A leg stands for its first touchdown of the cycle."""
        gait = self.gait_in(cycle)
        known = {event: event for event in gait.events}
        for leg, leg_name in enumerate(gait.robot.legs, 1):
            known[str(leg)] = known[leg_name] = f"t{leg}"
        found = find_name(name, known)
        if found is None and re.fullmatch(r"[tl]\d+_\d+", name) and self._is_transition(cycle):
            return name  # only the run shows how many steps it has
        if found is None:
            fix = choices(name, gait.robot.legs)
            raise TegcError(f"{gait.title} has no leg `{name}`", None, fix)
        if found not in gait.events:
            raise TegcError(f"leg {name} is raised in {gait.title}, so it cannot land late")
        return found

    def _is_transition(self, cycle: int) -> bool:
        old, new = self.gait_in(cycle - 1), self.gait_in(cycle)
        return self.guarded and cycle > 1 and crossing(old, new) is not None

    def _rhythm(self, cycle: int) -> Rhythm:
        gait = self.gait_in(max(cycle, 1))
        return Rhythm([gait.period] * len(gait.events))
