"""Times that answer a user's timetable, in its own notation."""

from __future__ import annotations

from tegc._graph.event_graph import EventGraph
from tegc._graph.words import time_text
from tegc._nets.formats.notation import Notation
from tegc._nets.timetables.writer import Columns, csv_text, timetable_rows

Rows = list[list[str]]


def schedule_csv(inputs: Columns, notation: Notation) -> str:
    header, *rows = timetable_rows(inputs, Notation() if notation.is_elapsed else notation, "inf")
    return csv_text(header, rows)


def schedule_rows(net: EventGraph, inputs: Columns, notation: Notation) -> Rows:
    if notation != Notation():
        return numbered(timetable_rows(inputs, notation, "any time"))
    times = zip(*inputs.values(), strict=True)
    rows = [["any time" if it is None else time_text(net, it) for it in row] for row in times]
    return numbered([list(inputs), *rows])


def numbered(rows: Rows) -> Rows:
    return [[str(cycle or "cycle"), *row] for cycle, row in enumerate(rows)]
