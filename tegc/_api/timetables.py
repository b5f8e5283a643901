"""Times for a net's inputs and outputs, and the latest inputs that meet due times."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from tegc._api.numbers import Number, time_or_none
from tegc._api.objects import Subject, system_of
from tegc._base.errors import Diagnostic, TegcError
from tegc._base.source import Source, read_bytes
from tegc._graph.event_graph import EventGraph, common_denominator, refuse_windows
from tegc._graph.ports import Side, ports_named
from tegc._model.model import event_graph
from tegc._nets.formats.notation import Notation
from tegc._nets.formats.sheet import MOST_BYTES
from tegc._nets.just_in_time import Miss, latest_inputs
from tegc._nets.timetables.reader import read_timetable
from tegc._nets.timetables.timetable import Timetable
from tegc._nets.words.flow import missed, schedule_remarks

Times = Mapping[str, Iterable[Number | None]] | str | PathLike[str] | BinaryIO


class Schedule(dict[str, list[Fraction | None]]):
    """Each input's latest time in each cycle, or None where no due time depends on it."""

    notes: tuple[Diagnostic, ...] = ()
    _notation: Notation  # of the due times


def schedule(system: Subject, due: Times) -> Schedule:
    """The latest input times that meet the due times, ready to be `simulate`'s `inputs`.

    `due` maps outputs to their times in each cycle, or is a CSV file of them. A `TegcError` says
    which due time cannot be met, and what holds it up.
    """
    graph = event_graph(system_of(system))
    refuse_windows(graph, "`schedule`")
    table = timetable_of(graph, due, "output")
    found = latest_inputs(graph, table)
    if isinstance(found, Miss):
        raise missed(graph, table, found)
    result = Schedule({graph.events[event]: times for event, times in found.items()})
    remarks = schedule_remarks(graph, table, found)
    result.notes = (*table.notes, *(Diagnostic(remark, severity="note") for remark in remarks))
    result._notation = table.notation
    return result


def inputs_of(modes: Sequence[EventGraph], given: Times, cycles: int | None) -> Timetable:
    table = timetable_of(modes[0], given, "input")
    if cycles and cycles > table.cycles:
        message = f"the inputs have times for {table.cycles:,} of the run's {cycles:,} cycles"
        raise TegcError(message, table.at(table.cycles))
    return table


def timetable_of(graph: EventGraph, given: Times, side: Side) -> Timetable:
    if not isinstance(given, Mapping):
        if not (isinstance(given, str | PathLike) or hasattr(given, "read")):
            raise TypeError(f"expected times by {side}, or a CSV file, not {type(given).__name__}")
        file = Path(given) if isinstance(given, str | PathLike) else given
        source = Source.from_bytes(*read_bytes(file, MOST_BYTES), advice="save it as CSV")
        return read_timetable(source, graph, side)
    events = ports_named(graph, side, list(map(str, given)), None)
    for name, times in given.items():
        if isinstance(times, Mapping | Set | str | bytes) or not isinstance(times, Iterable):
            raise TypeError(f"expected a list of times for `{name}`, not {type(times).__name__}")
    columns = [[time_or_none(time, math.inf) for time in times] for times in given.values()]
    if len({len(times) for times in columns}) > 1 or not columns[0]:
        raise TegcError(f"each {side} needs a time for each cycle, and at least one")
    common_denominator(time for times in columns for time in times if time)
    return Timetable(dict(zip(events, columns, strict=True)))
