"""Times that answer a user's timetable, in its own notation."""

from __future__ import annotations

from collections.abc import Sequence

from tegc._graph.simulation import Cycle
from tegc._graph.words.times import time_text
from tegc._model.model import System
from tegc._nets.formats.notation import Notation
from tegc._nets.timetables.writer import Columns, csv_text, timetable_rows

Rows = list[list[str]]


def schedule_csv(inputs: Columns, notation: Notation) -> str:
    header, *rows = timetable_rows(inputs, Notation() if notation.is_elapsed else notation, "inf")
    return csv_text(header, rows)


def schedule_rows(net: System, inputs: Columns, notation: Notation) -> Rows:
    if notation != Notation():
        return numbered(timetable_rows(inputs, notation, "any time"))
    times = zip(*inputs.values(), strict=True)
    rows = [["any time" if it is None else time_text(net, it) for it in row] for row in times]
    return numbered([list(inputs), *rows])


def run_csv(
    events: Sequence[str],
    cycles: Sequence[Cycle],
    rows: Sequence[Sequence[object]],
    notation: Notation,
) -> str:
    """`rows` has the times as plain numbers."""
    if notation == Notation() or notation.is_elapsed:
        return csv_text(["cycle", *events], ([n, *row] for n, row in enumerate(rows, 1)))
    header, *written = run_rows(cycles, notation, "")
    return csv_text(header, written)


def run_rows(cycles: Sequence[Cycle], notation: Notation, absent: str) -> Rows:
    """Of a net."""
    events = enumerate(cycles[0].system.events)
    columns = {name: [cycle.time(event) for cycle in cycles] for event, name in events}
    return numbered(timetable_rows(columns, notation, absent))


def numbered(rows: Rows) -> Rows:
    return [[str(cycle or "cycle"), *row] for cycle, row in enumerate(rows)]
