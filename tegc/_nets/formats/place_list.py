"""Reads a net from a table with a row for each place, headed as in `from,to,hold,tokens`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from unicodedata import normalize

from tegc._base.errors import Diagnostic, Position, TegcError, listing, shortened
from tegc._graph.event_graph import EventGraph, Place, check_window, graph_of_places
from tegc._graph.linearity import token_count
from tegc._nets.formats.guess import SOURCE, TARGET
from tegc._nets.formats.sheet import (
    Numerals,
    Row,
    Sheet,
    index_column,
    is_infinite,
    is_number,
    is_summary,
)
from tegc._nets.formats.time_cells import completed, is_suffix, read_time, split_heading

_TIME = "holds?|holding time|time|duration"
_LEAST, _MOST = "min|minimum|least|lower", "max|maximum|most|upper"
_WINDOW = re.compile(r"(.{0,99}?[^\s.]) ?(?:(?<![^\W\d])to|\.\.|–|(?<=\d)-|(?<= )-(?= )) ?(\S.*)")
_MOST_WARNINGS = 10
_HEADINGS = {
    "from": SOURCE,
    "to": TARGET,
    "hold": _TIME,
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
    cells = _Cells(sheet, header, rows, columns)
    events: dict[str, int] = {}
    mentions: list[tuple[Row, int]] = []  # each event's first
    places: list[Place] = []
    windows: dict[int, Fraction] = {}

    def event(row: Row, role: str) -> int:
        if not (name := _event(row.cells[columns[role]])):
            fix = "delete it, if it is a total" if any(map(is_summary, row.cells)) else None
            raise TegcError("a place needs both a `from` and a `to`", sheet.at(row), fix)
        if name not in events:
            mentions.append((row, columns[role]))
        return events.setdefault(name, len(events))

    for row in rows:
        a, b = event(row, "from"), event(row, "to")
        tokens = token_count(cells.tokens(row), Position(at.file, row.line))
        hold, most = cells.window(row)
        if most is not None:
            windows[len(places)] = most
        places.append(Place(a, b, hold, tokens))
    names = [row.cells[columns["name"]] for row in rows] if "name" in columns else None
    graph = graph_of_places(
        stem,
        list(events),
        places,
        in_seconds=cells.in_seconds,
        place_names=names,
        position=at,
        windows=windows,
    )
    notes = [
        f"there is no `{it}` column, so each is 0" for it in ("hold", "tokens") if it not in columns
    ]
    notes += [f"leaving out what is under {listing(remarks)}"] * bool(remarks)
    warnings = [
        *islice(_near_misses(sheet, dict(zip(events, mentions, strict=True))), _MOST_WARNINGS)
    ]
    for column in _window_roles(header).keys() - columns.values():
        if odd := next((it for it in rows if not _is_no_end(it.cells[column])), None):
            message = f"`{shortened(odd.cells[column])}` is not a time, so its window is left out"
            warnings.append(Diagnostic(message, sheet.at(odd, column), severity="warning"))
    return graph, [*warnings, *(Diagnostic(it, at, severity="note") for it in notes)]


class _Cells:
    """The numbers of the rows. A window is a hold such as `3 to 5`, or has a `max hold`."""

    def __init__(self, sheet: Sheet, header: Row, rows: list[Row], columns: dict[str, int]) -> None:
        self._sheet, self._columns = sheet, columns
        timed: list[str] = [it for it in ("hold", "max hold") if it in columns]
        self._units = {it: split_heading(header.cells[columns[it]])[2] for it in timed}
        written = {self._text(row, it) for it in timed for row in rows}
        self._ends = {it: ends for it in written if (ends := _ends(it))}
        times = written.difference(self._ends).union(*self._ends.values())
        counts = {self._text(row, "tokens") for row in rows}
        self._numerals = Numerals(times | counts, sheet.separator)
        plain = all(is_number(it) or _is_no_end(it) for it in times)
        self.in_seconds = any(self._units.values()) or not plain

    def tokens(self, row: Row) -> Fraction:
        try:
            return self._numerals.value(self._text(row, "tokens") or "0")
        except TegcError as error:
            raise self._placed(error, row, "tokens") from None

    def window(self, row: Row) -> tuple[Fraction, Fraction | None]:
        """The hold, and the longest stay if there is one."""
        least, most, role = self._text(row, "hold"), self._text(row, "max hold"), "max hold"
        if least in self._ends:
            if most:
                raise TegcError("this window has two ends", self._at(row, role), "delete one")
            (least, most), role = self._ends[least], "hold"
        hold = self._time(least, row, "hold") if least else Fraction(0)
        if _is_no_end(most):
            return hold, None
        if (end := self._time(most, row, role)) < hold:
            check_window(hold, end, self._at(row, role))
        return hold, end

    def _time(self, cell: str, row: Row, role: str) -> Fraction:
        unit = self._units[role]
        try:
            reading = read_time(cell, self._numerals, unit, self.in_seconds)
            if reading is None or reading.day or (reading.clock and not reading.clock.seconds):
                raise TegcError(
                    f"`{shortened(cell)}` is not a hold", None, "write `90s` or `0:01:30`"
                )
            if self.in_seconds and not unit and reading.time and is_number(cell):
                raise TegcError(f"`{shortened(cell)}` has no unit, and other holds do")
        except TegcError as error:
            raise self._placed(error, row, role) from None
        return reading.time

    def _text(self, row: Row, role: str) -> str:
        return row.cells[self._columns[role]] if role in self._columns else ""

    def _at(self, row: Row, role: str) -> Position:
        return self._sheet.at(row, self._columns[role])

    def _placed(self, error: TegcError, row: Row, role: str) -> TegcError:
        return TegcError(error.args[0], self._at(row, role), error.diagnostics[0].fix)


def _is_no_end(cell: str) -> bool:
    return cell in ("", "-", "–") or is_infinite(cell)


def _ends(cell: str) -> tuple[str, str] | None:
    """Of a window. In `3 to 5 min`, the unit is that of both."""
    if not (found := _WINDOW.fullmatch(cell)):
        return None
    least, most = found.groups()
    unit = re.fullmatch(r"[\d.,]+ ?([^\W\d]+)", most)
    return (completed(least, unit[1]) if unit else least), most


def _near_misses(sheet: Sheet, mentions: dict[str, tuple[Row, int]]) -> Iterator[Diagnostic]:
    """Names that differ only in case, spaces, a full stop or how a letter is encoded."""
    firsts: dict[str, str] = {}
    for name, cell in mentions.items():
        first = firsts.setdefault(
            "".join(normalize("NFKC", name).casefold().split()).rstrip("."), name
        )
        if first != name:
            message = f"`{shortened(name)}` and `{shortened(first)}` are two events"
            yield Diagnostic(
                message, sheet.at(*cell), "spell them alike, if they are one", "warning"
            )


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


def _window_roles(header: Row) -> dict[int, str]:
    """By column. Alone, `min` may be minutes, and `max` a capacity."""
    found: dict[int, str] = {}
    bare: dict[int, str] = {}
    for column, heading in enumerate(header.cells):
        name = re.sub(r"[_. ]+", " ", split_heading(heading)[0].casefold()).strip()
        for role, end in ("hold", _LEAST), ("max hold", _MOST):
            if re.fullmatch(f"({end}) ?({_TIME})|({_TIME}) ?({end})", name):
                found[column] = role
            elif re.fullmatch(end, name):
                bare[column] = role
    found |= bare if len(set(bare.values())) == 2 else {}
    return found


def _is_figure(cell: str) -> bool:
    return bool(cell) and (cell[0].isdigit() or is_number(cell))


def _columns(sheet: Sheet, header: Row, rows: list[Row]) -> tuple[dict[str, int], list[str]]:
    """Each role's column, and the headings of those that have only remarks."""
    columns: dict[str, int] = {}
    remarks, of_windows = [], _window_roles(header)
    for column, heading in enumerate(header.cells):
        cells = {row.cells[column] for row in rows} - {""}
        role = role_of(heading) or (of_windows.get(column) if any(map(_is_figure, cells)) else None)
        shown = f"`{shortened(heading)}`" if heading else "a column with no heading"
        if role and columns.setdefault(role, column) != column:
            raise TegcError(f"{shown} is a second column of `{role}`", sheet.at(header, column))
        if role or not cells or (column == 0 and index_column(header, rows)):
            continue
        if any(_is_figure(cell) or is_suffix(cell, heading) for cell in cells):
            fix = (
                "call it `hold`, `max hold` or `tokens`, or delete it; a unit goes in `hold (min)`"
            )
            raise TegcError(f"tegc cannot tell what {shown} gives", sheet.at(header, column), fix)
        remarks.append(shown)
    return columns, remarks
