"""Reads the matrix A of x(k) = A ⊗ x(k-1) from CSV, with or without its events' names."""

from __future__ import annotations

import re
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import dropwhile

from tegc._base.errors import Diagnostic, Position, TegcError, shortened
from tegc._base.quantities import counted
from tegc._base.source import Source
from tegc._graph.event_graph import EventGraph, graph_of_matrix
from tegc._graph.ports import loosely
from tegc._nets.formats.guess import SOURCE, TARGET
from tegc._nets.formats.place_list import place_header, read_place_list, role_of
from tegc._nets.formats.sheet import (
    Numerals,
    Row,
    Sheet,
    index_column,
    is_epsilon,
    is_number,
    read_sheet,
)


def read_matrix(source: Source, stem: str) -> tuple[EventGraph, list[Diagnostic]]:
    sheet = read_sheet(source)
    if all(len(row.cells) < 2 for row in sheet.rows) and " " in source.text.strip():
        sheet = read_sheet(source, " ")  # as NumPy saves one
    notes: list[Diagnostic] = []
    if (listed := place_header(sheet)) and _is_a_list(sheet, listed, notes):
        return read_place_list(sheet, listed, stem)
    rows = [row for row in sheet.rows if row.cells]
    if any(len(row.cells) > 1 for row in rows) and len(rows) > 2:
        rows = list(dropwhile(_is_title, rows))
    filled = [row for row in rows if any(row.cells)]
    if not filled:
        raise TegcError("the file has no matrix", Position(source.name))
    header = filled[0] if _is_header(sheet, filled, notes) else None
    if header:
        rows = [row for row in rows if row.line > header.line]
    labelled = header is not None and _has_labels(header, rows)
    width = max(len(row.cells) for row in rows)
    first = int(labelled or bool(header and width > len(rows) and index_column(header, rows)))
    rows, size = _squared(sheet, rows, first, header)
    events = _names(sheet, header, rows, first) if header else None
    if events and labelled:
        rows = _in_order(sheet, rows, events)
    cells = {cell for row in rows for cell in row.cells[first:] if not is_epsilon(cell)}
    numerals = Numerals(cells, sheet.separator)
    values: dict[str, Fraction] = {}
    for row in rows:
        for column, cell in enumerate(row.cells[first:], first):
            if cell in cells and cell not in values:
                try:
                    values[cell] = numerals.value(cell)
                except TegcError as error:
                    fix = error.diagnostics[0].fix or "an entry is a number, or ε, -inf or nothing"
                    raise TegcError(error.args[0], sheet.at(row, column), fix) from None
    entries = [list(map(values.get, row.cells[first : first + size])) for row in rows]
    if header and _has_a_corner(header, rows, first) and _rows_are_sources(header):
        entries = [list(column) for column in zip(*entries, strict=True)]
        message = f"taking each row as a source, as the corner is `{shortened(header.cells[0])}`"
        notes.append(Diagnostic(message, sheet.at(header), severity="note"))
    return graph_of_matrix(stem, entries, events, Position(source.name)), notes


def _is_a_list(sheet: Sheet, header: Row, notes: list[Diagnostic]) -> bool:
    """A matrix can have such a header too, if its events are called `source` and `target`."""
    rows = [row for row in sheet.rows if row.line > header.line and any(row.cells)]
    names = [loosely(cell) for cell in header.cells if cell]
    if sorted(loosely(row.cells[0]) for row in rows) in (sorted(names), sorted(names[1:])):
        return False
    cells = {cell for row in rows for cell in row.cells if cell}
    if len(rows) > len(names) or not all(map(is_number, cells)):
        return True
    plain = {"from", "to"} <= set(names) or {"hold", "tokens"} & set(map(role_of, names))
    if plain and not any(map(is_epsilon, cells)):
        return True
    message = "taking this as a matrix, though it may be a list of places"
    fix = "if it is a list, head its columns `from`, `to`, `hold` and `tokens`"
    notes.append(Diagnostic(message, sheet.at(header), fix, "warning"))
    return False


def _rows_are_sources(header: Row) -> bool:
    """A corner such as `from\\to` names the rows and then the columns. In A, rows are targets."""
    corner = header.cells[0].casefold()
    words = re.findall(rf"\b(?:({SOURCE})|{TARGET})s?\b", corner)
    # Arrows and the words `row` and `column` may say that it is the other way about.
    across, down = re.search(r"→|\bcol", corner), re.search(r"↓|\brow", corner)
    swapped = bool(across and down and across.start() < down.start())
    return bool(words) and bool(words[0]) != swapped


def _is_title(row: Row) -> bool:
    return not is_number(row.cells[0]) and not any(row.cells[1:])


def _is_header(sheet: Sheet, rows: list[Row], notes: list[Diagnostic]) -> bool:
    (corner, *across), down = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if down and across == down and not is_number(corner):
        return True
    numbers = list(map(_label_number, down))
    alike = list(map(_label_number, across[: len(down)])) == numbers and not any(
        across[len(down) :]
    )
    if not corner and alike and None not in numbers and len(set(numbers)) == len(down) > 1:
        return _are_labels(sheet, rows, notes)
    named = [not is_number(cell) for cell in rows[0].cells if cell]
    return bool(down) and (all(named) or (across == down and any(named)))


def _label_number(cell: str) -> float | None:
    with suppress(ValueError):
        return None if is_epsilon(cell) else float(cell.replace(",", "."))
    return None


def _are_labels(sheet: Sheet, rows: list[Row], notes: list[Diagnostic]) -> bool:
    """Of a first row and a first column of the same numbers, with an empty corner."""
    down, body = [row.cells[0] for row in rows[1:]], [row.cells[1 : len(rows)] for row in rows[1:]]
    fix = "write `A` in the corner if they are numbers of events, and `ε` if they are entries"
    blank = not all(map(all, body))  # so that the corner may be an ε like the others
    if blank and index_column(rows[0], rows[1:]) and rows[0].cells[1:] == down:
        message = "the first row and column may be the events' numbers, or entries"
        raise TegcError(message, sheet.at(rows[0]), fix)
    message = f"taking the first row and column as {'entries' if blank else 'numbers of events'}"
    notes.append(Diagnostic(message, sheet.at(rows[0]), fix, "warning" if blank else "note"))
    return not blank


def _has_labels(header: Row, rows: list[Row]) -> bool:
    """Whether the rows under a header begin with their names."""
    down = [row.cells[0] for row in rows if any(row.cells)]
    return not is_number(down[0]) or down == header.cells[1 : len(down) + 1]


def _squared(
    sheet: Sheet, rows: list[Row], first: int, header: Row | None
) -> tuple[list[Row], int]:
    """An empty row or column is one of ε where the matrix needs it, and is otherwise left out."""
    filled = [row for row in rows if any(row.cells)]
    width = len(filled[0].cells)
    for row in filled:
        if len(row.cells) != width:
            message = f"this row has {counted(len(row.cells), 'cell')}, and the first has {width}"
            raise TegcError(message, sheet.at(row), "write each ε out")
    last = max(n for row in (*filled, header or filled[0]) for n, it in enumerate(row.cells) if it)
    rows = [row if any(row.cells) else Row(row.line, [""] * width) for row in rows]
    for kept in rows, [row for row in rows if row.line <= filled[-1].line], filled:
        if last < first + len(kept) <= width:
            return kept, len(kept)
    shape = f"{counted(len(filled), 'row')} and {counted(last + 1 - first, 'column')}"
    fix = "remove what is not an entry; and write ε out, since a spreadsheet drops an empty end"
    raise TegcError(f"a matrix must be square, and this has {shape}", sheet.at(filled[0]), fix)


def _has_a_corner(header: Row, rows: list[Row], first: int) -> bool:
    """R writes none."""
    return bool(first) and len(header.cells) >= len(rows[0].cells)


def _names(sheet: Sheet, header: Row, rows: list[Row], first: int) -> list[str]:
    cornered = _has_a_corner(header, rows, first)
    names = header.cells[cornered : cornered + len(rows)]
    if len(names) < len(rows) or not all(names):
        raise TegcError(f"the header must name {counted(len(rows), 'event')}", sheet.at(header))
    ((name, count),) = Counter(names).most_common(1)
    if count > 1:
        raise TegcError(f"two columns are called `{shortened(name)}`", sheet.at(header))
    return names


def _in_order(sheet: Sheet, rows: list[Row], names: list[str]) -> list[Row]:
    """The rows in the order of the columns that share their names."""
    spelt = {loosely(name): name for name in names}
    found: dict[str, Row] = {}
    for row in rows:
        label = row.cells[0]
        name = label if label in names else spelt.get(loosely(label))
        if name is None or found.setdefault(name, row) is not row:
            message = f"the row `{shortened(label)}` has no column of its own"
            raise TegcError(message, sheet.at(row), "give rows and columns the same names")
    return [found[name] for name in names]
