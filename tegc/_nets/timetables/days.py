"""Days as people write them: dates, days of the week, and days counted from the start."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime

from tegc._base.errors import TegcError, shortened
from tegc._nets.formats.notation import Days

ISO = "%Y-%m-%d"
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_A_MONDAY = date(2001, 1, 1).toordinal()
_LEAST_SERIAL = 10_000  # a larger day's number is a date that a spreadsheet has not formatted
_DATES = [
    *(ISO, "%Y/%m/%d", "%Y.%m.%d"),
    *(
        f"{start}{year}"
        for start in (
            *("%d.%m.", "%d/%m/", "%m/%d/", "%d-%m-", "%m-%d-", "%d-%b-"),
            *("%d %b ", "%d %B ", "%b %d ", "%B %d ", "%b %d, ", "%B %d, "),
        )
        for year in ("%Y", "%y")
    ),
    "%y-%m-%d",
]
_COUNTED = re.compile(r"(day ?|d)?(-?[0-9]{1,6})( ?days?)?", re.IGNORECASE)
_MONTHS = "january|february|march|april|may|june|july|august|september|october|november|december"
_MONTH = f"{_MONTHS}|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec"
_LIKE_A_DAY = re.compile(
    rf"[^\W\d]*\W*(\d+([-/.])\d+\2\d+|\d+\w{{0,2}}\W*({_MONTH})\W*\d*|({_MONTH})\W*\d+\W*\d*)\W*"
    r"|(day|week|cw|wk) ?-?\d+|-?\d+ ?days?|(next|same|previous) day|to(day|morrow)|yesterday"
    f"|{_MONTHS}",
    re.IGNORECASE,
)
_HEADING = re.compile(
    r"(due |delivery )?(date|day|weekday|day of week|week|month|year|time ?zone|zone)"
    r"|datum|(wochen)?tag|dag|jour|d[ií]a|fecha|data|giorno",
    re.IGNORECASE,
)
_ALSO_ENGLISH = ("tag", "dag", "data", "zone")  # headings that are as often of something else
_UNDER_TAG = re.compile(
    r"\w+(tag|dag)|mittwoch|heute|morgen|[mdswz]o|[dm]i|[msz]a|[fv]r", re.IGNORECASE
)
_NOT_ONLY_A_DAY = re.compile(
    rf"{_MONTHS}|[a-z]{{3}}\d\d?|([^\W\d]+)\W*\d+([-/.])\d+\2\d+\W*", re.IGNORECASE
)


class DayError(TegcError):
    """About one `cell`, which the caller can find."""

    def __init__(self, cell: str, message: str, fix: str) -> None:
        super().__init__(f"`{shortened(cell)}` {message}", None, fix)
        self.cell = cell


def gives_days(heading: str, cells: Iterable[str]) -> bool:
    """Whether a column is meant to, even if they cannot be read."""
    filled = set(filter(None, cells))
    return bool(filled) and bool(_HEADING.fullmatch(heading) or all(map(is_like_a_day, filled)))


def surely_gives_days(heading: str, cells: Iterable[str]) -> bool:
    """Where `May` may be a customer, `A10-20-30` a part, and `Tag` a label."""
    filled = set(filter(None, cells))
    if heading.casefold() not in _ALSO_ENGLISH and _HEADING.fullmatch(heading):
        return True
    if heading.casefold() in _ALSO_ENGLISH and all(map(_UNDER_TAG.fullmatch, filled)):
        return True
    return all(map(_is_only_a_day, filled))


def _is_only_a_day(text: str) -> bool:
    other = _NOT_ONLY_A_DAY.fullmatch(text)
    named = weekday(other[1] or "") is not None if other else is_like_a_day(text)
    return named or weekday(text) is not None


def is_like_a_day(text: str) -> bool:
    return 2 < len(text) < 50 and (weekday(text) is not None or bool(_LIKE_A_DAY.fullmatch(text)))


def weekday(text: str) -> int | None:
    """From 0 for Monday. Its name may be cut short."""
    start = text.casefold().removesuffix(".")
    return next(
        (n for n, name in enumerate(_WEEKDAYS) if start[1:] and name.startswith(start)), None
    )


def read_days(
    columns: Sequence[Sequence[str]], like: Days | None = None
) -> tuple[Days, list[list[int]]]:
    """How they are written, and each cell's days after the first. A column is in cycles' order.

    Dates that could be read in several ways are read `like` some others, if that is one of them.
    """
    cells = list(dict.fromkeys(cell for column in columns for cell in column))
    filled = [column for column in columns if column]
    if weekday(cells[0]) is not None:
        pattern = "%A" if any(cell.casefold() in _WEEKDAYS for cell in cells) else "%a"
        numbers = _through_the_weeks(columns)
        days = Days(min(min(it) for it in numbers if it), pattern)
    else:
        days, known = _counted(filled) if _COUNTED.fullmatch(cells[0]) else _dated(cells, like)
        numbers = [[known[cell] for cell in column] for column in columns]
    return days, [[number - days.first for number in column] for column in numbers]


def unmistakable(days: Days) -> Days:
    """A form for the same days that reads back in only one way."""
    if days.of_the_week:
        return replace(days, first=1, pattern="Day {}")
    return days if "{}" in days.pattern else replace(days, pattern=ISO, padded=True)


def _through_the_weeks(columns: Sequence[Sequence[str]]) -> list[list[int]]:
    """A column goes forwards, and begins within three days of the first one."""
    known = {cell: weekday(cell) for cell in {cell for column in columns for cell in column}}
    numbers: list[list[int]] = []
    for column in columns:
        day, found = next((it[0] - 3 for it in numbers if it), _A_MONDAY), []
        for cell in column:
            if (wanted := known[cell]) is None:
                raise DayError(cell, "is not a day of the week", "write all days in one way")
            day += (wanted - (day - _A_MONDAY)) % 7
            found.append(day)
        numbers.append(found)
    return numbers


def _counted(columns: Sequence[Sequence[str]]) -> tuple[Days, dict[str, int]]:
    known: dict[str, int] = {}
    for column in columns:
        for before, cell in zip([column[0], *column], column, strict=False):
            if not (match := _COUNTED.fullmatch(cell)):
                raise DayError(cell, "is not a day's number", "write all days in one way")
            known[cell] = int(match[2])
            if cell.isdigit() and known[before] - known[cell] > 14:
                message = f"follows day {known[before]}, so it may be earlier, or in the next month"
                raise DayError(cell, message, f"write whole dates, or `Day {cell}`")
    before, _, after = _COUNTED.findall(columns[0][0])[0]
    least = min(known.values())
    first = least if least >= _LEAST_SERIAL else min(0 if after else 1, least)
    return Days(first, f"{before}{{}}{after}"), known


def _dated(cells: list[str], like: Days | None) -> tuple[Days, dict[str, int]]:
    named = re.match(r"([^\W\d]+)(,? )", cells[0])
    lead = ""
    if named and weekday(named[1]) is not None:
        lead = ("%A" if named[1].casefold() in _WEEKDAYS else "%a") + named[2]
    readings: dict[str, dict[str, int]] = {}
    furthest = 0
    for pattern in (lead + it for it in _DATES):
        known: dict[str, int] = {}
        with suppress(ValueError):
            for cell in cells:
                known[cell] = datetime.strptime(cell, pattern).toordinal()
            readings[pattern] = known
        furthest = max(furthest, len(known))
    if not readings:
        fix = "write every day as `2026-12-21`, as `Mon` or as `Day 1`"
        raise DayError(cells[furthest], "is not a day that tegc can read", fix)
    if like and like.pattern in readings:
        readings = {like.pattern: readings[like.pattern]}
    (pattern, known), *others = readings.items()
    for cell, other in ((cell, it[cell]) for _, it in others for cell in cells):
        if other != known[cell]:
            one, two = (date.fromordinal(it) for it in (known[cell], other))
            rest = "%B" if one.year == two.year else "%B %Y"
            message = f"may be {one.day} {one:{rest}} or {two.day} {two:{rest}}"
            raise DayError(cell, message, f"write `{one}` or `{two}`")
    padded = not any(re.search(r"\b\d\b", cell) for cell in cells)
    return Days(min(known.values()), pattern, padded), known
