"""Reads a net from a table with a row for each place, headed as in `from,to,hold,tokens`."""

from __future__ import annotations

import re
from fractions import Fraction

from tegc._base.errors import Diagnostic, Position, TegcError, listing, shortened
from tegc._graph.event_graph import EventGraph, Place, graph_of_places
from tegc._graph.linearity import token_count
from tegc._nets.formats.sheet import Numerals, Row, Sheet, index_column, is_number, is_summary
from tegc._nets.formats.time_cells import is_suffix, read_time, split_heading

SOURCE, TARGET = "from|source|src|tail|predecessor", "to|target|dst|dest|destination|head|successor"
_HEADINGS = {
    "from": SOURCE,
    "to": TARGET,
    "hold": "holds?|holding time|time|duration",
    "tokens": "tokens?|initial ?tokens|(initial )?marking",
    "name": "name|place",
}


def place_header(sheet: Sheet) -> Row | None:
    """The row that has a `from` and a `to`, with at most a title above it."""
    for row in sheet.rows:
        if {"from", "to"} <= set(map(role_of, row.cells[:50])):
            return row
        if sum(map(bool, row.cells)) > 1:
            break
    return None


def read_place_list(sheet: Sheet, header: Row, stem: str) -> tuple[EventGraph, list[Diagnostic]]:
    at = Position(sheet.source.name)
    rows = [row for row in sheet.rows if row.line > header.line and any(row.cells)]
    if not rows:
        raise TegcError("there are no places under the header", sheet.at(header))
    for row in rows:
        row.cells += [""] * (len(header.cells) - len(row.cells))
        if any(row.cells[len(header.cells) :]):
            raise TegcError("this cell has no heading", sheet.at(row, len(header.cells)))
    columns, remarks = _columns(sheet, header, rows)
    numbers = {row.cells[columns[it]] for row in rows for it in ("hold", "tokens") if it in columns}
    numerals = Numerals(numbers, sheet.separator)
    unit = split_heading(header.cells[columns["hold"]])[2] if "hold" in columns else None
    holds = [row.cells[columns["hold"]] for row in rows] if "hold" in columns else []
    in_seconds = bool(unit) or not all(map(is_number, set(holds)))

    def value(row: Row, role: str) -> Fraction:
        cell = row.cells[columns[role]] if role in columns else ""
        try:
            if role == "tokens" or not cell:
                return numerals.value(cell or "0")
            reading = read_time(cell, numerals, unit, in_seconds)
            if reading is None or reading.day or (reading.clock and not reading.clock.seconds):
                raise TegcError(
                    f"`{shortened(cell)}` is not a hold", None, "write `90s` or `0:01:30`"
                )
            if in_seconds and not unit and reading.time and is_number(cell):
                raise TegcError(f"`{shortened(cell)}` has no unit, and other holds do")
            return reading.time
        except TegcError as error:
            where = sheet.at(row, columns[role])
            raise TegcError(error.args[0], where, error.diagnostics[0].fix) from None

    events: dict[str, int] = {}
    places = []
    for row in rows:
        source, target = _event(row.cells[columns["from"]]), _event(row.cells[columns["to"]])
        if not (source and target):
            fix = "delete it, if it is a total" if any(map(is_summary, row.cells)) else None
            raise TegcError("a place needs both a `from` and a `to`", sheet.at(row), fix)
        a, b = (events.setdefault(name, len(events)) for name in (source, target))
        tokens = token_count(value(row, "tokens"), Position(at.file, row.line))
        places.append(Place(a, b, value(row, "hold"), tokens))
    names = [row.cells[columns["name"]] for row in rows] if "name" in columns else None
    graph = graph_of_places(
        stem, list(events), places, in_seconds=in_seconds, place_names=names, position=at
    )
    notes = [
        f"there is no `{it}` column, so each is 0" for it in ("hold", "tokens") if it not in columns
    ]
    notes += [f"leaving out what is under {listing(remarks)}"] * bool(remarks)
    return graph, [Diagnostic(it, at, severity="note") for it in notes]


def _event(cell: str) -> str:
    """A number is one event however a spreadsheet has spelt it, and an error value is none."""
    if re.fullmatch(r"\d{1,15}(\.0+|(\.\d+)?E\+0\d)", cell) or (
        cell.isdecimal() and not cell.isascii()
    ):
        return f"{float(cell):.15g}"
    return "" if re.fullmatch(r"NaN|nan|n/a|#N/A|#[A-Z/0]+[!?]", cell) else cell


def role_of(heading: str) -> str | None:
    name = split_heading(heading)[0].casefold().replace("_", " ")
    return next((role for role, words in _HEADINGS.items() if re.fullmatch(words, name)), None)


def _columns(sheet: Sheet, header: Row, rows: list[Row]) -> tuple[dict[str, int], list[str]]:
    """Each role's column, and the headings of those that have only remarks."""
    columns: dict[str, int] = {}
    remarks = []
    for column, heading in enumerate(header.cells):
        role, cells = role_of(heading), {row.cells[column] for row in rows} - {""}
        shown = f"`{shortened(heading)}`" if heading else "a column with no heading"
        if role and columns.setdefault(role, column) != column:
            raise TegcError(f"{shown} is a second column of `{role}`", sheet.at(header, column))
        if role or not cells or (column == 0 and index_column(header, rows)):
            continue
        if any(cell[0].isdigit() or is_number(cell) or is_suffix(cell, heading) for cell in cells):
            fix = "call it `hold` or `tokens`, or delete it; a unit goes in `hold (min)`"
            raise TegcError(f"tegc cannot tell what {shown} gives", sheet.at(header, column), fix)
        remarks.append(shown)
    return columns, remarks
