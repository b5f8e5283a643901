"""Event times from x(0) = 0, through switches and late events."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tegc._base.errors import TegcError
from tegc._base.progress import progress
from tegc._gaits.gait import Gait
from tegc._gaits.switching.pacing import Pacing
from tegc._gaits.switching.scenario import Scenario
from tegc._gaits.switching.takeover import Takeover
from tegc._graph.event_graph import EventGraph
from tegc._graph.state_equation import EPSILON, PlainCycles, Times, denominator, fire, links_of
from tegc._model.model import System

MOST_TIMES = 5_000_000  # events × cycles
_MOST_WORK = 50_000_000  # places × cycles
_MICROSECONDS = 10**6  # to which a controller rounds the waits that a phase decides


@dataclass(frozen=True)
class Cycle:
    number: int
    system: System
    times: Times
    unit: Fraction
    takeover: Takeover | None = None  # in the first cycle after a switch

    def time(self, event: int) -> Fraction | None:
        """None for an event that nothing constrains, or that this cycle leaves out."""
        whole = self.times[event]
        return None if whole == EPSILON else int(whole) * self.unit

    def exact(self) -> dict[str, Fraction | None]:
        per_unit = self.unit.denominator
        known = {it: Fraction(int(it), per_unit) for it in set(self.times) - {EPSILON}}
        return dict(zip(self.system.events, map(known.get, self.times), strict=True))

    def floats(self) -> list[float | None]:
        return [None if time == EPSILON else time / self.unit.denominator for time in self.times]


def simulate(scenario: Scenario) -> list[Cycle]:
    systems = {id(it): it for it in (scenario.system, *scenario.switches.values())}.values()
    check_size(scenario.cycles, list(systems))
    given = (*scenario.delays.values(), *scenario.requests.values())
    per_unit = math.lcm(*map(denominator, systems), *(time.denominator for time in given))
    per_unit = math.lcm(per_unit, *(scenario.inputs.denominators if scenario.inputs else ()))
    delays: defaultdict[int, dict[str, Fraction]] = defaultdict(dict)
    for (number, event), delay in scenario.delays.items():
        delays[number][event] = delay
    if isinstance(scenario.system, Gait):
        run = _of_gaits(scenario, scenario.system, math.lcm(per_unit, _MICROSECONDS), delays)
    else:
        run = _of_net(scenario, scenario.system, per_unit, delays)
    cycles: list[Cycle] = []
    with progress("simulating") as show:
        for cycle in run:
            cycles.append(cycle)
            show(f"cycle {cycle.number:,}")
    return cycles


_Delays = Mapping[int, Mapping[str, Fraction]]


def _of_net(scenario: Scenario, net: EventGraph, per_unit: int, delays: _Delays) -> Iterator[Cycle]:
    links, unit = links_of(net, per_unit), Fraction(1, per_unit)
    history: list[Times] = [[0] * len(net.events)]
    plain, ready_until = PlainCycles(links), max(net.tokens, default=0) * net.ready
    for number in range(1, scenario.cycles + 1):
        late = {net.events.index(it): int(by / unit) for it, by in delays.get(number, {}).items()}
        times = [EPSILON] * len(net.events)
        for event, time in scenario.inputs.whole(number, per_unit) if scenario.inputs else ():
            times[event] = time
        if late or number <= ready_until:
            history.append(fire(links, times, history, late, net.ready))
        else:
            history.append(plain.fire(times, history))
        yield Cycle(number, net, history[-1], unit)


def _of_gaits(scenario: Scenario, first: Gait, per_unit: int, delays: _Delays) -> Iterator[Cycle]:
    pacing, unit = Pacing(first, per_unit), Fraction(1, per_unit)
    for number in range(1, scenario.cycles + 1):
        gait, takeover = scenario.switches.get(number, pacing.gait), None
        if gait is not pacing.gait and scenario.guarded:
            takeover = pacing.switch(gait, scenario.requests.get(number))
        elif gait is not pacing.gait:
            pacing.swap(gait)
        soon = gait.robot.switch == "soon"
        until = scenario.requests.get(number + 1) if soon else None
        yield Cycle(
            number, gait, pacing.cycle(number, delays.get(number, {}), until), unit, takeover
        )


def check_size(cycles: int, systems: Sequence[System]) -> None:
    events = max(len(system.events) for system in systems)
    places = max((len(it.sources) for it in systems if isinstance(it, EventGraph)), default=1)
    most = max(min(MOST_TIMES // max(events, 10), _MOST_WORK // max(places, 1)), 1)
    if cycles > most:
        raise TegcError(
            f"{cycles:,} cycles are over the limit of {most:,} for a system of this size"
        )
