"""Which events a timetable's columns may name, and how a column's times fall into cycles."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal

from tegc._base.errors import Diagnostic, Position, TegcError, choices, listing, shortened
from tegc._base.quantities import counted
from tegc._graph.dataflow import firing_counts
from tegc._graph.event_graph import EventGraph
from tegc._graph.ports import loosely, needed_ports, ports
from tegc._nets.timetables.timetable import Timetable

Kind = Literal["input", "output", "event"]
Column = tuple[range, Sequence[Fraction | None]]  # events that take turns, and their times


@dataclass(frozen=True)
class Wanted:
    """The events that may have times, and those of them that must."""

    graph: EventGraph
    kind: Kind
    allowed: Sequence[int]
    required: Sequence[int] = ()

    @classmethod
    def inputs(cls, modes: Sequence[EventGraph]) -> Wanted:
        """An input of one mode may have times, and an input of them all must."""
        each = [set(ports(mode, "input")) for mode in dict.fromkeys(modes)]
        allowed = sorted(set().union(*each)) or needed_ports(modes[0], "input")
        return cls(modes[0], "input", allowed, sorted(set.intersection(*each)))

    @classmethod
    def outputs(cls, graph: EventGraph) -> Wanted:
        return cls(graph, "output", needed_ports(graph, "output"))

    @classmethod
    def events(cls, graph: EventGraph) -> Wanted:
        return cls(graph, "event", range(len(graph.events)))

    @property
    def names(self) -> list[str]:
        return [self.graph.events[event] for event in self.allowed]

    @cached_property
    def written(self) -> Mapping[str, range]:
        """In a net with weights, each written event that fires several times, and its firings."""
        if not (flow := self.graph.dataflow):
            return {}
        spans = pairwise(accumulate(firing_counts(flow), initial=0))
        allowed = set(self.allowed)
        return {
            name: range(first, end)
            for name, (first, end) in zip(flow.graph.events, spans, strict=True)
            if end - first > 1 and allowed.issuperset(range(first, end))
        }

    def written_among(self, headings: Iterable[str]) -> set[str]:
        """Those that a column may mean, since none of their firings has a column of its own."""
        taken, events = set(map(loosely, headings)), self.graph.events
        return {
            loosely(name)
            for name, firings in self.written.items()
            if taken.isdisjoint(loosely(events[it]) for it in firings)
        }

    def named(self, names: Sequence[str], at: Position | None) -> list[range]:
        """Each name's event, or its firings. Letter case counts only where it must."""
        graph = self.graph
        known = {**self.written, **{graph.events[it]: range(it, it + 1) for it in self.allowed}}
        any_case, exact = {loosely(name): it for name, it in known.items()}, set(graph.events)
        found: list[range] = []
        given: set[int] = set()
        for name in names:
            events = known.get(name, any_case.get(loosely(name)) if name not in exact else None)
            if events is None:
                message = f"`{shortened(name)}` is not an {self.kind} of `{graph.name}`"
                raise TegcError(message, at, choices(name, known))
            if given.intersection(events):
                raise TegcError(f"there are two columns for `{shortened(name)}`", at)
            found.append(events)
            given.update(events)
        needed = self.required if found else self.allowed
        if missing := listing(shortened(graph.events[it]) for it in needed if it not in given):
            fix = f"give each {self.kind} a column"
            raise TegcError(f"there are no times for {missing}", at, fix)
        return found

    def in_cycles(self, columns: Sequence[Column], table: Timetable) -> Timetable:
        """`table`, with these times. Its `lines` are those of the columns' rows."""
        most = max(len(events) for events, _ in columns)
        if most == 1:
            return replace(table, times={events[0]: times for events, times in columns})
        notes = table.notes
        if self.kind == "input":  # where a missing firing would be taken to hold nothing up
            cycles = min(len(times) // len(events) for events, times in columns)
            notes += self._left_over(columns, cycles, table.file)
        else:
            least = min(_rounds(len(times), events) for events, times in columns)
            cycles = max(least, *(_rounds(_given(times), events) for events, times in columns))
        by_event = {
            event: [*times[turn :: len(events)], *[None] * cycles][:cycles]
            for events, times in columns
            for turn, event in enumerate(events)
        }
        return replace(table, times=by_event, lines=table.lines[::most], notes=notes)

    def _left_over(
        self, columns: Sequence[Column], cycles: int, file: str | None
    ) -> tuple[Diagnostic, ...]:
        at = Position(file) if file else None
        names = {events: name for name, events in self.written.items()}
        notes = []
        for events, times in columns:
            name = shortened(names.get(events) or self.graph.events[events[0]])
            if len(times) < len(events):
                message = f"a cycle has {counted(len(events), 'firing')} of `{name}`"
                raise TegcError(f"{message}, and there are times for {len(times):,}", at)
            if cycles and (spare := _given(times) - cycles * len(events)) > 0:
                message = (
                    f"leaving out the last {counted(spare, 'time')} of `{name}`, since the inputs "
                    f"fill only {counted(cycles, 'whole cycle')}"
                )
                notes.append(Diagnostic(message, at, severity="warning"))
        return tuple(notes)


def late_heading(output: str) -> str:
    """Of a column that a plan has beside its inputs, and that is passed over when it is read."""
    return f"{output} late"


def _given(times: Sequence[Fraction | None]) -> int:
    """How many there are, up to the last that is a time."""
    return max((at for at, time in enumerate(times, 1) if time is not None), default=0)


def _rounds(firings: int, events: range) -> int:
    return -(-firings // len(events))
