"""Reads the times of inputs or outputs from CSV: a column for each, and a row for each cycle."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from tegc._base.errors import Diagnostic, Position, TegcError, listing, shortened
from tegc._base.quantities import counted
from tegc._base.source import Source
from tegc._graph.event_graph import EventGraph
from tegc._graph.ports import Side, loosely, needed_ports, ports_named
from tegc._nets.formats.sheet import Row, Sheet, index_column, is_summary, read_sheet
from tegc._nets.formats.time_cells import is_half, is_suffix, split_heading, worth
from tegc._nets.timetables.days import gives_days
from tegc._nets.timetables.times import Layout, read_times
from tegc._nets.timetables.timetable import Timetable

_COUNTERS = ("cycle", "k")  # a column that numbers the rows, as `tegc simulate` writes one
_FIGURE = re.compile(r"[-+−]?[.,]?\d")


def read_timetable(source: Source, graph: EventGraph, side: Side) -> Timetable:
    sheet = read_sheet(source)
    header = _header(sheet, [graph.events[event] for event in needed_ports(graph, side)], side)
    if len(header.cells) == 1 and sheet.separator == ",":
        # A lone column has no separators, so a comma is a decimal one.
        sheet = (
            read_sheet(source, ";")
            if re.search("[,;]", source.text)
            else replace(sheet, separator=";")
        )
    below = [row for row in sheet.rows if row.line > header.line]
    rows = [row for row in below if any(row.cells)]
    if not rows:
        raise TegcError("there are no times under the header", sheet.at(header))

    known = set(map(loosely, graph.events))
    heads = {
        column: name if loosely(name) in known else split_heading(name)[0]
        for column, name in enumerate(header.cells)
        if name
    }
    others = [column for column, name in heads.items() if loosely(name) not in known]
    counter = next((column for column in others if loosely(heads[column]) in _COUNTERS), None)
    index = {0} if 0 not in heads.keys() - others and index_column(header, rows) else set()
    for cycle, row in enumerate(rows, 1):
        _check_row(sheet, row, heads.keys() | index, None if counter is None else (counter, cycle))
    layout = Layout(sheet, header, rows)
    remarks: list[int] = []
    for column in (it for it in heads if it not in (counter, *index)):
        cells = {row.cells[column] for row in rows} - {""}
        named = (row.cells[it] for row in rows for it in heads if it not in others)
        if column not in others:
            layout.times.append(column)
        elif gives_days(heads[column], cells):
            layout.days.append(column)
        elif cells and _completes(named, heads[column], cells, graph.in_seconds):
            layout.suffixes.append(column)
        else:  # numbers under an unknown name may be a misspelt event's, but words are remarks
            _check_units(layout, column, cells)
            (layout.times if any(map(_FIGURE.match, cells)) else remarks).append(column)
    _check_strangers(layout, heads, [it for it in layout.times if it in others], graph, side)
    events = ports_named(graph, side, [heads[it] for it in layout.times], sheet.at(header))
    units = [header.cells[it][len(heads[it]) :] for it in layout.times]
    times, notation, notes = read_times(layout, units, graph.in_seconds)

    if graph.in_seconds and not (any(units) or layout.suffixes or notation.clock):
        notes += _unit_in_title(sheet, header)
    if remarks:
        names = listing(f"`{shortened(header.cells[column])}`" for column in remarks)
        message = f"leaving out what is under {names}"
        notes.append(Diagnostic(message, Position(source.name), severity="note"))
    gaps = (it for it in below if rows[0].line < it.line < rows[-1].line and not any(it.cells))
    if counter is None and (gap := next(gaps, None)):
        message, fix = "this empty row is not a cycle", "if it is one, write `inf` in it"
        notes.append(Diagnostic(message, Position(source.name, gap.line), fix, "warning"))
    by_event, lines = dict(zip(events, times, strict=True)), [row.line for row in rows]
    return Timetable(by_event, source.name, lines, tuple(notes), notation)


def _unit_in_title(sheet: Sheet, header: Row) -> list[Diagnostic]:
    """A title is free text, so a unit there is pointed out and not applied."""
    for row in (it for it in sheet.rows if it.line < header.line):
        for word in re.findall(r"(?:\bin +|[(\[] *)([^\W\d]+)", " ".join(row.cells), re.IGNORECASE):
            if worth(word) not in (None, 1):
                message = f"the title says `{word}`, but a number with no unit is read as seconds"
                fix = f"put the unit in the column's heading, as in `shipped ({word})`"
                return [Diagnostic(message, sheet.at(row), fix, "warning")]
    return []


def _completes(times: Iterable[str], heading: str, cells: set[str], in_seconds: bool) -> bool:
    """Whether a column gives these times their units, or their AM and PM."""
    if not all(is_suffix(cell, heading) for cell in cells):
        return False
    if all(map(is_half, cells)):  # beside `0:10:00` or `14:00:00`, they can only name a shift
        return not any(re.match(r"(0+|1[3-9]|[2-9]\d|\d{3,}):\d+:", it) for it in times)
    return in_seconds or len(cells) > 1  # or else it is the net's own unit


def _check_units(layout: Layout, column: int, cells: set[str]) -> None:
    """One misspelt unit must not turn all the others into remarks."""
    heading = layout.header.cells[column]
    odd = {cell for cell in cells if not is_suffix(cell, heading)}
    if heading.casefold() in ("unit", "units") and odd and odd != cells:
        row = next(n for n, it in enumerate(layout.rows) if it.cells[column] in odd)
        raise layout.error(row, column, "is not a unit of time", "write `s`, `min` or `h`")


def _check_strangers(
    layout: Layout, heads: dict[int, str], columns: list[int], graph: EventGraph, side: Side
) -> None:
    """Where every event has its column already, another of numbers cannot be a misspelling."""
    named = set(map(loosely, heads.values()))
    if columns and all(loosely(graph.events[it]) in named for it in needed_ports(graph, side)):
        message = f"`{shortened(heads[columns[0]])}` has numbers, but is not an {side}"
        fix = "if it gives the days, call it `Day`; if the times do without it, delete that column"
        raise TegcError(message, layout.sheet.at(layout.header, columns[0]), fix)


def _header(sheet: Sheet, names: list[str], side: Side) -> Row:
    """The first row that names an event, so that a title may stand above it."""
    filled, known = [row for row in sheet.rows if any(row.cells)], set(map(loosely, names))
    for name_of in str, lambda cell: split_heading(cell)[0]:
        for row in filled:
            if any(loosely(name_of(cell)) in known for cell in row.cells):
                return row
    wanted = listing(map(shortened, names))
    if not filled:
        raise TegcError(
            f"the file is empty; its header must name {wanted}", Position(sheet.source.name)
        )
    found = listing(f"`{shortened(cell)}`" for cell in filled[0].cells if cell)
    message = f"the header must name the net's {side}s, {wanted}, and this row has {found}"
    raise TegcError(message, sheet.at(filled[0]))


def _check_row(sheet: Sheet, row: Row, heads: set[int], counter: tuple[int, int] | None) -> None:
    width = max(heads) + 1
    if len(row.cells) < width:
        message = f"this row has {counted(len(row.cells), 'cell')}, and the header has {width}"
        raise TegcError(message, sheet.at(row))
    for column, cell in enumerate(row.cells):
        if is_summary(cell):
            message = f"this row is headed `{cell}`, so it does not look like a cycle"
            raise TegcError(message, sheet.at(row, column), "delete it; or if it is one, rename it")
        if cell and column not in heads:
            fix = "name its column; a column that numbers the rows from 1 is called `cycle`"
            raise TegcError(f"`{shortened(cell)}` has no heading", sheet.at(row, column), fix)
    if counter and not re.fullmatch(rf"{counter[1]}(?:[.,]0*)?", row.cells[counter[0]]):
        message = f"this row is cycle {counter[1]}, since cycles count from 1 with no gaps"
        raise TegcError(message, sheet.at(row, counter[0]))
