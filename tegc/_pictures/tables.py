"""Results as HTML tables, for a notebook."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import fields
from fractions import Fraction
from html import escape
from typing import Any

from tegc._base.errors import printable, shortened
from tegc._base.quantities import counted, exact, number

_MOST_ROWS, _MOST_COLUMNS = 30, 20
_GAP = "…"


def table(
    header: Sequence[str], rows: int, cell: Callable[[int, int], object], note: str = ""
) -> str:
    """A long one keeps its first and last rows and columns, and no other cell is asked for."""
    columns = _kept(len(header), _MOST_COLUMNS)
    head = _row("th", (_GAP if it is None else header[it] for it in columns))
    body = "".join(
        _row("td", (_GAP if row is None or it is None else cell(row, it) for it in columns))
        for row in _kept(rows, _MOST_ROWS)
    )
    cut = rows > _MOST_ROWS or len(header) > _MOST_COLUMNS
    notes = [note, f"{counted(rows, 'row')} × {counted(len(header), 'column')}" * cut]
    below = "".join(f"<p>{escape(it)}</p>" for it in notes if it)
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>{below}"


def by_cycle(columns: Mapping[str, Sequence[object]]) -> str:
    values = list(columns.values())
    cycles = max(map(len, values), default=0)
    return table(
        ["cycle", *columns], cycles, lambda row, at: values[at - 1][row] if at else row + 1
    )


def of_cycles(cycles: Sequence[Mapping[str, object]]) -> str:
    """Gaits that take turns may have different events."""
    header = ["cycle", *{event: None for cycle in cycles for event in cycle}]
    return table(
        header, len(cycles), lambda row, at: cycles[row].get(header[at]) if at else row + 1
    )


def of_records(records: Sequence[Any]) -> str:
    """A column for each public field of these dataclasses that any of them fills."""
    names = [it.name for record in records[:1] for it in fields(record) if it.name[0] != "_"]
    header = [name for name in names if any(getattr(it, name) is not None for it in records)]
    return table(header, len(records), lambda row, at: getattr(records[row], header[at]))


def of_counts(what: str, counts: Mapping[str, int], found: Any) -> str:
    """What sizing has `found` for each place."""
    rows = list(counts.items())
    note = f"{found.total:,} in all"
    note += "" if found.eigenvalue is None else f", for a cycle time of {_text(found.eigenvalue)}"
    note += "." if found.proved_least else f". The least is at least {found.lower_bound:,}."
    return table(["place", what], len(rows), lambda row, at: rows[row][at], note)


def of_curve(curve: Sequence[Any]) -> str:
    rows = [[it.total, it.eigenvalue, *it.capacities.values()] for it in curve]
    header = ["total", "eigenvalue", *curve[0].capacities]
    return table(header, len(rows), lambda row, at: rows[row][at])


def _kept(count: int, most: int) -> list[int | None]:
    if count <= most:
        return list(range(count))
    return [*range(most // 2), None, *range(count - most // 2, count)]


def _row(tag: str, cells: Iterable[object]) -> str:
    return f"<tr>{''.join(f'<{tag}>{_html(cell)}</{tag}>' for cell in cells)}</tr>"


def _html(value: object) -> str:
    """A notebook would typeset what stands between two dollar signs in one run of text."""
    return escape(_text(value)).replace("$", "<span>$</span>")


def _text(value: object) -> str:
    if isinstance(value, Fraction):
        written = exact(value)
        return number(value) if "/" in written else written
    return "" if value is None else printable(shortened(str(value), 80))
