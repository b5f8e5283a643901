"""Reads the times of inputs or outputs from CSV: a column for each, and a row for each cycle."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime, timedelta
from fractions import Fraction

from tegc._base.errors import Diagnostic, Position, TegcError, listing, shortened
from tegc._base.quantities import counted
from tegc._base.source import Source
from tegc._graph.ports import loosely, ports
from tegc._nets.formats.notation import Days
from tegc._nets.formats.sheet import Row, Sheet, index_column, is_summary, read_sheet
from tegc._nets.formats.time_cells import is_half, is_suffix, split_heading, worth
from tegc._nets.timetables.columns import Wanted, late_heading
from tegc._nets.timetables.days import gives_days
from tegc._nets.timetables.times import Layout, read_times
from tegc._nets.timetables.timetable import Timetable

_COUNTERS = ("cycle", "k")  # a column that numbers the rows, as `tegc simulate` writes one
_FIGURE = re.compile(r"[-+−]?[.,]?\d")
_BARE = re.compile(r"[-+−]?[\d.,]+")  # a number with no unit
_NO_HALF = re.compile(r"(0+|1[3-9]|[2-9]\d|\d{3,}):\d+:|[^:]*\d[^:apAP]*$")
_SERIAL_0 = datetime(1899, 12, 30)
_SERIALS = 42_005, 51_136  # the years 2015 to 2039
_SERIAL_SPAN = 1_000  # days


def read_timetable(source: Source, wanted: Wanted, like: Days | None = None) -> Timetable:
    sheet = read_sheet(source)
    header = _header(sheet, wanted)
    if len(header.cells) == 1 and sheet.separator == ",":
        # A lone column has no separators, so a comma is a decimal one.
        sheet = (
            read_sheet(source, ";")
            if re.search("[,;]", source.text)
            else replace(sheet, separator=";")
        )
    return timetable_in(sheet, header, wanted, like)


def timetable_in(sheet: Sheet, header: Row, wanted: Wanted, like: Days | None) -> Timetable:
    graph, source = wanted.graph, sheet.source
    below = [row for row in sheet.rows if row.line > header.line]
    rows = [row for row in below if any(row.cells)]
    if not rows:
        raise TegcError("there are no times under the header", sheet.at(header))

    known = set(map(loosely, graph.events))
    known |= wanted.written_among(split_heading(it)[0] for it in header.cells)
    heads = _heads(header, known)
    others = [column for column, name in heads.items() if loosely(name) not in known]
    counter = next((column for column in others if loosely(heads[column]) in _COUNTERS), None)
    index = {0} if 0 not in heads.keys() - others and index_column(header, rows) else set()
    for cycle, row in enumerate(rows, 1):
        _check_row(sheet, row, heads.keys() | index, None if counter is None else (counter, cycle))
    late = {loosely(late_heading(graph.events[it])) for it in ports(graph, "output")}
    passed_over = {counter, *index, *(it for it in others if loosely(heads[it]) in late)}
    layout = Layout(sheet, header, rows, like=like)
    remarks: list[int] = []
    named = {row.cells[it] for row in rows for it in heads if it not in others} if others else ()
    for column in (it for it in heads if it not in passed_over):
        cells = {row.cells[column] for row in rows} - {""}
        if column not in others:
            layout.times.append(column)
        elif gives_days(heads[column], cells):
            layout.days.append(column)
        elif cells and _completes(named, heads[column], cells, graph.in_seconds):
            layout.suffixes.append(column)
        else:  # numbers under an unknown name may be a misspelt event's, but words are remarks
            if any(map(_BARE.fullmatch, named)):
                _check_units(layout, column, cells)
            (layout.times if any(map(_FIGURE.match, cells)) else remarks).append(column)
    _check_strangers(layout, heads, [it for it in layout.times if it in others], wanted)
    events = wanted.named([heads[it] for it in layout.times], sheet.at(header))
    units = [header.cells[it][len(heads[it]) :] for it in layout.times]
    times, notation, notes = read_times(layout, units, graph.in_seconds)

    if graph.in_seconds and not (any(units) or layout.suffixes or notation.clock):
        notes += _unit_in_title(sheet, header) + _serial_dates(layout, times, wanted)
    if remarks:
        names = listing(f"`{shortened(header.cells[column])}`" for column in remarks)
        message = f"leaving out what is under {names}"
        notes.append(Diagnostic(message, Position(source.name), severity="note"))
    gaps = (it for it in below if rows[0].line < it.line < rows[-1].line and not any(it.cells))
    if counter is None and (gap := next(gaps, None)):
        message, fix = "this empty row is not a cycle", "if it is one, write `inf` in it"
        notes.append(Diagnostic(message, Position(source.name, gap.line), fix, "warning"))
    table = Timetable({}, source.name, [row.line for row in rows], tuple(notes), notation)
    return wanted.in_cycles(list(zip(events, times, strict=True)), table)


def _heads(header: Row, known: set[str]) -> dict[int, str]:
    """Each column's name, less any unit. Beside `done`, though, `done (h)` is some other name."""
    whole = known.intersection(map(loosely, header.cells))
    parts = {column: (name, split_heading(name)[0]) for column, name in enumerate(header.cells)}
    return {
        column: name if loosely(name) in known or loosely(bare) in whole else bare
        for column, (name, bare) in parts.items()
        if name
    }


def _serial_dates(
    layout: Layout, times: list[list[Fraction | None]], wanted: Wanted
) -> list[Diagnostic]:
    """A spreadsheet saves a date with no format as its day's number, and the time as a fraction.

    A plan's own inputs are often whole seconds of that size, so they need the long fraction too.
    """
    for column, own in zip(layout.times, times, strict=True):
        given = [(row, time) for row, time in enumerate(own) if time is not None]
        if not given or not all(_SERIALS[0] <= time < _SERIALS[1] for _, time in given):
            continue
        cells, days = [layout.rows[row].cells[column] for row, _ in given], [it for _, it in given]
        if max(days) - min(days) > _SERIAL_SPAN or not all(_BARE.fullmatch(it) for it in cells):
            continue
        if wanted.kind != "input" or any(1000 % it.denominator for it in days):
            moment = _SERIAL_0 + timedelta(minutes=round(days[0] * 1440))
            fault = f"is read as seconds, but may be a spreadsheet's date, {moment:%Y-%m-%d %H:%M}"
            fix = "format the cells as dates with times; or for seconds, end the heading with `(s)`"
            (doubt,) = layout.error(given[0][0], column, fault, fix).diagnostics
            return [replace(doubt, severity="warning")]
    return []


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
    if all(
        map(is_half, cells)
    ):  # beside `900`, `0:10:00` or `14:00:00`, they can only name a shift
        return not any(_NO_HALF.match(it) for it in times)
    return in_seconds or len(cells) > 1  # or else it is the net's own unit


def _check_units(layout: Layout, column: int, cells: set[str]) -> None:
    """One misspelt unit must not turn all the others into remarks."""
    heading = layout.header.cells[column]
    odd = {cell for cell in cells if not is_suffix(cell, heading)}
    sure = any(is_suffix(cell, heading="") for cell in cells)  # `S` and `H` may be a plant's units
    if heading.casefold() in ("unit", "units") and odd and sure:
        row = next(n for n, it in enumerate(layout.rows) if it.cells[column] in odd)
        raise layout.error(row, column, "is not a unit of time", "write `s`, `min` or `h`")


def _check_strangers(
    layout: Layout, heads: dict[int, str], columns: list[int], wanted: Wanted
) -> None:
    """Where every event has its column already, another of numbers cannot be a misspelling."""
    named = set(map(loosely, heads.values()))
    if columns and all(loosely(it) in named for it in wanted.names):
        message = f"`{shortened(heads[columns[0]])}` has numbers, but is not an {wanted.kind}"
        fix = "if it gives the days, call it `Day`; if the times do without it, delete that column"
        raise TegcError(message, layout.sheet.at(layout.header, columns[0]), fix)


def _header(sheet: Sheet, wanted: Wanted) -> Row:
    """The first row that names an event, so that a title may stand above it."""
    filled = [row for row in sheet.rows if any(row.cells)]
    for known in {*map(loosely, wanted.names)}, {*map(loosely, wanted.written)}:
        for name_of in (str, lambda cell: split_heading(cell)[0]) if known else ():
            for row in filled:
                if any(loosely(name_of(cell)) in known for cell in row.cells):
                    return row
    names = listing(map(shortened, wanted.names))
    if not filled:
        raise TegcError(
            f"the file is empty; its header must name {names}", Position(sheet.source.name)
        )
    found = listing(f"`{shortened(cell)}`" for cell in filled[0].cells if cell)
    message = f"the header must name the net's {wanted.kind}s, {names}, and this row has {found}"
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
