"""A net's simulated run, with its inputs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from tegc._base.errors import TegcError, choices
from tegc._graph.event_graph import EventGraph
from tegc._graph.simulation import Cycle, Rhythm, Scenario, check_size, find_name
from tegc._graph.spectrum import spectrum_of
from tegc._graph.state_equation import EPSILON, PlainCycles, Times, fire, links_of
from tegc._nets.formats.notation import Notation
from tegc._nets.timetables.timetable import Timetable


@dataclass(frozen=True)
class NetScenario(Scenario[Cycle]):
    net: EventGraph
    inputs: Timetable | None = None

    @property
    def notation(self) -> Notation:
        return self.inputs.notation if self.inputs else Notation()

    def _cycles(self) -> Iterator[Cycle]:
        net, inputs = self.net, self.inputs
        check_size(self.cycles, len(net.events), len(net.sources))
        given = (time.denominator for time in self.delays.values())
        per_unit = math.lcm(net.denominator, *given, *(inputs.denominators if inputs else ()))
        links, unit = links_of(net, per_unit), Fraction(1, per_unit)
        history: list[Times] = [[0] * len(net.events)]
        plain, ready_until = PlainCycles(links), max(net.tokens, default=0) * net.ready
        for number in range(1, self.cycles + 1):
            delays = self.delays_by_cycle.get(number, {})
            late = {net.events.index(event): int(by / unit) for event, by in delays.items()}
            times = [EPSILON] * len(net.events)
            for event, time in inputs.whole(number, per_unit) if inputs else ():
                times[event] = time
            if late or number <= ready_until:
                history.append(fire(links, times, history, late, net.ready))
            else:
                history.append(plain.fire(times, history))
            yield Cycle(number, net.events, history[-1], unit)

    def _event(self, cycle: int, name: str) -> str:
        known = {event: event for event in self.net.events}
        if found := find_name(name, known):
            return found
        raise TegcError(f"{self.net.title} has no event `{name}`", None, choices(name, known))

    def _rhythm(self, cycle: int) -> Rhythm:
        return self._steady

    @cached_property
    def _steady(self) -> Rhythm:
        spectrum = spectrum_of(self.net)
        return Rhythm(spectrum.cycle_times, spectrum.cyclicity or 1, max([1, *self.net.tokens]))
