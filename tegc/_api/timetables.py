"""Times for a net's inputs and outputs, and the latest inputs that meet due times."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from datetime import datetime, time, timedelta
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, BinaryIO, Protocol

from tegc._api.numbers import Number, exact_time, time_or_none
from tegc._api.objects import Subject, system_of
from tegc._base.errors import Diagnostic, TegcError
from tegc._base.source import Source, read_bytes
from tegc._graph.event_graph import EventGraph, common_denominator
from tegc._graph.ports import loosely, needed_ports
from tegc._model.model import event_graph
from tegc._nets.formats.notation import Days, Notation
from tegc._nets.formats.sheet import MOST_BYTES
from tegc._nets.just_in_time import Planner
from tegc._nets.timetables import frames
from tegc._nets.timetables.columns import Wanted
from tegc._nets.timetables.origin import on_one_clock, read_moment
from tegc._nets.timetables.reader import read_timetable, timetable_in
from tegc._nets.timetables.timetable import Timetable
from tegc._nets.words.plan import missed, overstayed, plan_notes
from tegc._pictures import tables


class _Frame(Protocol):
    @property
    def columns(self) -> Any: ...


Moment = Number | datetime | time | timedelta
Times = Mapping[str, Iterable[Moment | None]] | _Frame | str | PathLike[str] | BinaryIO


class Schedule(dict[str, list[Fraction | None]]):
    """Each input's latest time in each cycle, or None where no due time depends on it.

    With `best_effort`, `late` has each output's lateness in each cycle. For a net with time
    windows, `timetable` has every event's latest times, which keep them.
    """

    notes: tuple[Diagnostic, ...] = ()
    late: Mapping[str, Sequence[Fraction]] = {}
    timetable: Mapping[str, Sequence[Fraction | None]] = {}
    _notation: Notation  # of the due times

    def _repr_html_(self) -> str:
        late = {f"{output} late": times for output, times in self.late.items()}
        return tables.by_cycle({**self, **self.timetable, **late})


def schedule(
    system: Subject,
    due: Times,
    *,
    past: Times | None = None,
    not_before: Moment | str | None = None,
    best_effort: bool = False,
) -> Schedule:
    """The latest input times that meet the due times, ready to be `simulate`'s `inputs`.

    `due` maps outputs to their times in each cycle, or is a DataFrame or a CSV file of them. `past`
    likewise has any events' times in the first cycles, as they happened. No other input comes
    before `not_before`. A `TegcError` says which due time cannot be met, and what holds it up.
    With `best_effort`, such a time is put off to the earliest that can be.
    """
    graph = event_graph(system_of(system))
    plan = _planner(graph, due, past, not_before)
    if stay := plan.overstay():
        raise overstayed(plan, stay)
    if not best_effort and (miss := plan.first_miss()):
        raise missed(plan, miss)
    inputs = plan.latest(needed_ports(graph, "input"))
    result = Schedule({graph.events[event]: times for event, times in inputs.items()})
    if best_effort:
        result.late = {graph.events[event]: times for event, times in plan.lateness().items()}
    if graph.windows:
        every = plan.latest(range(len(graph.events)))
        result.timetable = dict(zip(graph.events, every.values(), strict=True))
    read = *plan.due.origin_notes, *plan.due.notes, *(plan.past.notes if plan.past else ())
    result.notes = (*read, *plan_notes(plan, inputs, result.late))
    result._notation = plan.due.notation
    return result


def _planner(
    graph: EventGraph, due: Times, past: Times | None, not_before: Moment | str | None
) -> Planner:
    table = timetable_of(due, Wanted.outputs(graph))
    others = []
    if past is not None:
        others.append(known := timetable_of(past, Wanted.events(graph), table.notation.days))
        if known.cycles > table.cycles:
            message = f"the past has {known.cycles:,} cycles, and the due times {table.cycles:,}"
            fix = "keep the due times of the cycles that have passed, since all count from cycle 1"
            raise TegcError(message, known.at(table.cycles + 1), fix)
    if isinstance(not_before, str) or frames.is_temporal(not_before):
        others.append(read_moment(frames.cell_text(not_before), table, graph.in_seconds))
    elif not_before is not None:
        others.append(Timetable({0: [exact_time(not_before)]}))  # type: ignore[arg-type]
    table, *others = on_one_clock(table, *others)
    first = None
    if not_before is not None:
        now = others.pop()
        table, first = replace(table, notes=table.notes + now.notes), now.times[0][0]
    return Planner(graph, table, others[0] if others else None, first)


def inputs_of(modes: Sequence[EventGraph], given: Times, cycles: int | None) -> Timetable:
    table = timetable_of(given, Wanted.inputs(modes))
    if cycles and cycles > table.cycles:
        message = f"the inputs have times for {table.cycles:,} of the run's {cycles:,} cycles"
        raise TegcError(message, table.at(table.cycles))
    return table


def timetable_of(given: Times, wanted: Wanted, like: Days | None = None) -> Timetable:
    if isinstance(given, Mapping):
        return _of_lists(given, wanted)
    if frames.is_frame(given):
        return _of_columns(frames.columns_of(given), wanted, like)
    if not (isinstance(given, str | PathLike) or hasattr(given, "read")):
        kind = type(given).__name__
        raise TypeError(f"expected times by {wanted.kind}, a DataFrame or a CSV file, not {kind}")
    file: Any = Path(given) if isinstance(given, str | PathLike) else given
    source = Source.from_bytes(*read_bytes(file, MOST_BYTES), advice="save it as CSV")
    return read_timetable(source, wanted, like)


def _of_lists(given: Mapping[str, Iterable[Any]], wanted: Wanted) -> Timetable:
    events = wanted.named(list(map(str, given)), None)
    for name, times in given.items():
        if isinstance(times, Mapping | Set | str | bytes) or not isinstance(times, Iterable):
            raise TypeError(f"expected a list of times for `{name}`, not {type(times).__name__}")
    lists = [list(times) for times in given.values()]
    unequal = len(set(map(len, lists))) > 1 and all(len(it) == 1 for it in events)
    if not all(lists) or (unequal and wanted.kind != "event"):
        raise TegcError(f"each {wanted.kind} needs a time for each cycle, and at least one")
    if unequal or any(map(frames.is_temporal, _one_of_each_type(lists))):
        return _of_columns(list(zip(map(str, given), lists, strict=True)), wanted, None)
    columns = [[time_or_none(time, math.inf) for time in times] for times in lists]
    common_denominator(time for times in columns for time in times if time)
    return wanted.in_cycles(list(zip(events, columns, strict=True)), Timetable({}))


def _one_of_each_type(lists: Iterable[Iterable[object]]) -> Iterable[object]:
    return {type(it): it for values in lists for it in values}.values()


def _of_columns(columns: frames.Columns, wanted: Wanted, like: Days | None) -> Timetable:
    names = {*map(loosely, wanted.graph.events), *map(loosely, wanted.written)}
    sheet = frames.sheet_of(columns, has_times=lambda heading: loosely(heading) in names)
    return timetable_in(sheet, sheet.rows[0], wanted, like)
