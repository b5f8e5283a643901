"""A DataFrame as the sheet that it would be saved as, with no import of pandas."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime, time, timedelta, timezone
from fractions import Fraction
from typing import Any

from tegc._base.errors import Position, TegcError, printable, shortened
from tegc._base.quantities import exact
from tegc._base.source import Source
from tegc._nets.formats.sheet import MOST_CELLS, Row, Sheet

_NAME = "<table>"
_MISSING = ("None", "nan", "NaN", "NaT", "<NA>")
_INDEXES = ("index", "unnamed: 0")

Columns = list[tuple[str, list[object]]]


def is_frame(given: object) -> bool:
    """Or a Series, which is a frame of one column."""
    return hasattr(given, "to_frame") or (hasattr(given, "columns") and hasattr(given, "__len__"))


def is_temporal(value: object) -> bool:
    """Of Python's, pandas's or NumPy's kinds of date, time or duration."""
    return isinstance(value, date | time | timedelta) or _is_numpy_time(value)


def columns_of(frame: Any) -> Columns:
    """With its index, if that has a name or holds dates."""
    if not hasattr(frame, "columns"):
        frame = frame.to_frame()
    names = list(frame.columns)
    if twice := next((it for at, it in enumerate(names) if it in names[:at]), None):
        raise TegcError(f"there are two columns for `{shortened(str(twice))}`", Position(_NAME))
    columns = [(str(name), list(frame[name])) for name in names]
    index = getattr(frame, "index", None)
    levels: Sequence[object] = getattr(index, "names", ())
    for level, name in enumerate(levels):
        values = list(index.get_level_values(level))  # type: ignore[union-attr]
        if name is None and any(isinstance(it, date) for it in values):
            columns.insert(0, ("Date", values))
        elif name is not None and name not in names:
            columns.insert(0, (str(name), values))
    return columns


def sheet_of(columns: Columns, has_times: Callable[[str], bool]) -> Sheet:
    """A first column numbers the rows, so that one with no times is still a cycle."""
    count = max((len(values) for _, values in columns), default=0)
    if count * len(columns) > MOST_CELLS:
        raise TegcError(f"the table is over the limit of {MOST_CELLS:,} cells", Position(_NAME))
    texts = [
        [name, *_texts(values, has_times(name)), *[""] * (count - len(values))]
        for name, values in columns
        if name.casefold() not in _INDEXES or has_times(name)
    ]
    numbers = ["", *map(str, range(count))]
    rows = [Row(line, list(it)) for line, it in enumerate(zip(numbers, *texts, strict=True), 1)]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(printable, row.cells) for row in rows)
    return Sheet(Source(_NAME, text.getvalue()), rows, ",")


def _texts(values: Iterable[object], are_times: bool) -> list[str]:
    """Moments are all put in the first one's zone, since summer time may begin between them."""
    plain = list(map(_plain, values))
    moments = [it for it in plain if isinstance(it, datetime)]
    if moments and (offset := moments[0].utcoffset()) is not None:
        zone = timezone(offset)
        plain = [it.astimezone(zone) if getattr(it, "tzinfo", None) else it for it in plain]
    if not are_times and all(it.time() == time() for it in moments):
        plain = [it.date() if isinstance(it, datetime) else it for it in plain]
    return list(map(cell_text, plain))


def cell_text(given: object) -> str:
    value = _plain(given)
    if isinstance(value, timedelta):
        microseconds = (value.days * 86_400 + value.seconds) * 10**6 + value.microseconds
        return exact(Fraction(microseconds * 1000 + getattr(value, "nanoseconds", 0), 10**9)) + "s"
    if isinstance(value, datetime):
        return value.isoformat(" ")
    return "" if value is None else str(value).strip()


def _plain(value: Any) -> Any:
    """None for each way to say that there is no value."""
    if _is_numpy_time(value):
        return value.astype(f"{value.dtype.kind}8[us]").item()
    return None if not isinstance(value, str) and str(value) in _MISSING else value


def _is_numpy_time(value: object) -> bool:
    return getattr(getattr(value, "dtype", None), "kind", None) in ("m", "M")
