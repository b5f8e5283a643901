"""Writes times as CSV, in a user's own notation, and so that they read back."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from tegc._base.table import inert
from tegc._nets.formats.notation import DAY, Days, Notation
from tegc._nets.formats.sheet import is_comment
from tegc._nets.timetables.days import DayError, read_days, unmistakable

Columns = Mapping[str, Sequence[Fraction | None]]


def timetable_rows(columns: Columns, notation: Notation, absent: str) -> list[list[str]]:
    """The header, and then a row for each cycle. `absent` stands for no time."""
    notation = notation.suited_to(time for column in columns.values() for time in column)
    header, rows = (
        [name + notation.unit for name in columns],
        list(zip(*columns.values(), strict=True)),
    )
    if days := notation.days:
        of_rows = [{time // DAY for time in row if time is not None} for row in rows]
        own_column = days.heading and all(len(it) <= 1 for it in of_rows)
        of_columns = [[time // DAY for time in it if time is not None] for it in columns.values()]
        listed = [[day for it in of_rows for day in it]] if own_column else of_columns
        earliest = min((day for it in listed for day in it), default=0)
        if (days.of_the_week and earliest <= -7) or not _reads_back(days, listed):
            notation = replace(notation, days=unmistakable(days))
        if days.heading and own_column:
            return [
                [days.heading, *header],
                *(_with_its_day(row, notation, absent) for row in rows),
            ]
    return [header, *([absent if it is None else notation.text(it) for it in row] for row in rows)]


def _with_its_day(row: Sequence[Fraction | None], notation: Notation, absent: str) -> list[str]:
    parts = [None if time is None else notation.parts(time) for time in row]
    day = next((it[0] for it in parts if it), "")
    return [day, *(it[1] if it else absent for it in parts)]


def _reads_back(days: Days, numbers: list[list[int]]) -> bool:
    """Whether these days would be read as the same ones, counted from any other."""
    texts = {day: days.text(day) for day in {day for it in numbers for day in it}}
    with suppress(DayError):
        read = read_days([[texts[day] for day in it] for it in numbers])[1] if texts else numbers
        pairs = (pair for it in zip(numbers, read, strict=True) for pair in zip(*it, strict=True))
        return len({day - other for day, other in pairs}) <= 1
    return False


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Where a name has another separator in it, the names are quoted."""
    text = io.StringIO()
    odd = any(re.search(r"[;|\t]", name) for name in header)
    heads = csv.writer(
        text, lineterminator="\n", quoting=csv.QUOTE_ALL if odd else csv.QUOTE_MINIMAL
    )
    heads.writerow(map(_as_a_name, header))
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _as_a_name(name: str) -> str:
    return f"'{name}" if is_comment(name) else inert(name)
