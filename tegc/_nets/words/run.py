"""A net's simulated run as a table, and what is worth saying about the order of its firings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from tegc._base.errors import printable, shortened
from tegc._base.table import aligned
from tegc._graph.event_graph import EventGraph
from tegc._graph.simulation import Cycle
from tegc._graph.words import RunAccount, recovery_remarks
from tegc._nets.formats.notation import Notation
from tegc._nets.scenario import NetScenario
from tegc._nets.timetables.timetable import Timetable
from tegc._nets.timetables.writer import timetable_rows
from tegc._nets.words.flow import moment_text, numbered
from tegc._nets.words.windows import window_remarks


class NetRunAccount(RunAccount):
    def __init__(self, scenario: NetScenario) -> None:
        self._scenario, self._cycles = scenario, scenario.run()
        self.notes = (*inputs.origin_notes, *inputs.notes) if (inputs := scenario.inputs) else ()
        super().__init__(scenario.net.events, self._cycles)

    def lines(self) -> Iterator[str]:
        if self._scenario.notation != Notation():
            header, *rows = self._in_notation(absent="ε")
            labelled = zip(self._labels(), rows, strict=True)
            yield from aligned([header, *([label, *row[1:]] for label, row in labelled)])
            return
        if self._scenario.net.in_seconds:
            yield "Times in seconds.\n"
        yield from self._table(self._labels(), absent="ε")

    def _labels(self) -> Iterator[str]:
        """Each cycle's number, and its mode if the run has several."""
        mode, switches = self._scenario.first, self._scenario.switches
        for cycle in self._cycles:
            mode = switches.get(cycle.number, mode)
            yield (
                f"{cycle.number} {printable(shortened(mode.name))}"
                if switches
                else str(cycle.number)
            )

    def sheet(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        if self._scenario.notation == Notation() or self._scenario.notation.is_elapsed:
            return super().sheet()
        header, *rows = self._in_notation(absent="")
        return header, rows

    def remarks(self) -> Iterator[str]:
        net, inputs = self._scenario.net, self._scenario.inputs
        yield from _gaps(net, inputs) if inputs else recovery_remarks(self._scenario, self._cycles)
        yield from window_remarks(net, self._cycles) if net.windows else ()
        yield from _overtaking(net, inputs, self._cycles)

    def _in_notation(self, absent: str) -> list[list[str]]:
        columns = {
            name: [it.time(at) for it in self._cycles] for at, name in enumerate(self.events)
        }
        return numbered(timetable_rows(columns, self._scenario.notation, absent))


def _gaps(net: EventGraph, inputs: Timetable) -> Iterator[str]:
    for event, times in inputs.times.items():
        if cycle := next((cycle for cycle, time in enumerate(times, 1) if time is None), None):
            name = shortened(net.events[event])
            yield f"Where an input has no time, as {name} in cycle {cycle:,}, it holds nothing up."
            return


def _overtaking(
    net: EventGraph, inputs: Timetable | None, cycles: Sequence[Cycle]
) -> Iterator[str]:
    """The first firing that comes before the same event's last one, if any does."""
    for earlier, later in pairwise(cycles):
        for event, (before, after) in enumerate(zip(earlier.times, later.times, strict=True)):
            if after < before and (time := later.time(event)) is not None:
                name = shortened(net.events[event])
                cure = (
                    "Put its times in order"
                    if event not in net.targets
                    else f"The place `{name} -> {name} tokens 1` would keep its firings in order"
                )
                yield (
                    f"Firings can overtake: {name} fires at {moment_text(net, inputs, time)} in "
                    f"cycle {later.number}, and at {moment_text(net, inputs, earlier.time(event))} "
                    f"in cycle {earlier.number}. {cure}."
                )
                return
