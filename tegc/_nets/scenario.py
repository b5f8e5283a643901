"""A net's simulated run, with its inputs and its changes of mode."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from tegc._base.errors import TegcError, choices
from tegc._graph.event_graph import EventGraph
from tegc._graph.simulation import Cycle, Rhythm, Switching, check_size, find_name
from tegc._graph.spectrum import spectrum_of
from tegc._graph.state_equation import EPSILON, PlainCycles, Times, fire, links_of
from tegc._nets.formats.notation import Notation
from tegc._nets.pacing import pacing_of
from tegc._nets.timetables.timetable import Timetable


@dataclass(frozen=True)
class NetScenario(Switching[Cycle, EventGraph]):
    """The modes number their events alike, as `as_modes` leaves them."""

    inputs: Timetable | None = None

    @property
    def net(self) -> EventGraph:
        return self.first

    @property
    def modes(self) -> list[EventGraph]:
        return list(dict.fromkeys([self.first, *self.switches.values()]))

    @property
    def notation(self) -> Notation:
        return self.inputs.notation if self.inputs else Notation()

    def _cycles(self) -> Iterator[Cycle]:
        return self._on_the_timetable() if self.net.windows else self._as_soon_as_possible()

    def _on_the_timetable(self) -> Iterator[Cycle]:
        """It allows for the initial tokens. An input that has times of its own keeps them."""
        pacing, inputs = pacing_of(self.net), self.inputs
        net, given = pacing.net, inputs.times if inputs else {}
        check_size(self.cycles, len(net.events), len(net.sources))
        per_unit = self._per_unit([net])
        links = [it for it in links_of(net, per_unit) if it.targets[0] not in given]
        history: list[Times] = [[EPSILON] * len(net.events)]
        plain, unit = PlainCycles(links), Fraction(1, per_unit)
        for number in range(1, self.cycles + 1):
            times, late = pacing.planned(number, per_unit), self._late(number, unit)
            known = dict(inputs.whole(number, per_unit)) if inputs else {}
            for event in given:
                times[event] = known.get(event, EPSILON)
            history.append(
                fire(links, times, history, late) if late else plain.fire(times, history)
            )
            yield Cycle(number, net.events, history[-1], unit)

    def _per_unit(self, nets: Iterable[EventGraph]) -> int:
        given = [it.denominator for it in nets] + [it.denominator for it in self.delays.values()]
        return math.lcm(*given, *(self.inputs.denominators if self.inputs else ()))

    def _late(self, cycle: int, unit: Fraction) -> dict[int, int]:
        delays = self.delays_by_cycle.get(cycle, {})
        return {self.net.events.index(event): int(by / unit) for event, by in delays.items()}

    def _as_soon_as_possible(self) -> Iterator[Cycle]:
        net, modes, inputs = self.net, self.modes, self.inputs
        check_size(self.cycles, len(net.events), max(len(mode.sources) for mode in modes))
        per_unit = self._per_unit(modes)
        links, unit = {mode: links_of(mode, per_unit) for mode in modes}, Fraction(1, per_unit)
        history: list[Times] = [[0] * len(net.events)]
        plain = {mode: PlainCycles(links[mode]) for mode in modes}
        ready_until = max(max(mode.tokens, default=0) * mode.ready for mode in modes)
        for number in range(1, self.cycles + 1):
            net = self.switches.get(number, net)
            times, late = [EPSILON] * len(net.events), self._late(number, unit)
            for event, time in inputs.whole(number, per_unit) if inputs else ():
                times[event] = time
            if late or number <= ready_until:
                history.append(fire(links[net], times, history, late, net.ready))
            else:
                history.append(plain[net].fire(times, history))
            yield Cycle(number, net.events, history[-1], unit)

    def _event(self, cycle: int, name: str) -> str:
        known = {event: event for event in self.net.events}
        if found := find_name(name, known):
            return found
        raise TegcError(f"{self.net.title} has no event `{name}`", None, choices(name, known))

    def _rhythm(self, cycle: int) -> Rhythm:
        return self._rhythms[self.mode_in(max(cycle, 1))]

    @cached_property
    def _rhythms(self) -> dict[EventGraph, Rhythm]:
        if self.net.windows:
            pacing = pacing_of(self.net)
            paces, memory = [pacing.period] * len(pacing.times), max([1, *pacing.net.tokens])
            return {self.net: Rhythm(paces, 1, memory)}
        spectra = {mode: spectrum_of(mode) for mode in self.modes}
        return {
            mode: Rhythm(it.cycle_times, it.cyclicity or 1, max([1, *mode.tokens]))
            for mode, it in spectra.items()
        }
