"""Nets from Python's own values, with no text in between."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from typing import Any, cast

from tegc._api.numbers import Number, exact_time, time_or_none
from tegc._api.objects import EventGraph, as_public
from tegc._base import limits
from tegc._base.errors import Position, TegcError, choices, shortened
from tegc._graph.dataflow import ONE, unfolded
from tegc._graph.event_graph import (
    Dataflow,
    PeriodLimit,
    Phases,
    Place,
    check_window,
    graph_of_matrix,
    graph_of_places,
)
from tegc._graph.linearity import check_room, token_count
from tegc._graph.matrices import check_dense

_HERE = Position("<python>")
_KEYS = ("source", "target", "hold", "tokens", "name", "max_hold", "gives", "takes")


def from_places(
    places: Iterable[Sequence[Any] | Mapping[str, Any]],
    *,
    events: Iterable[str] | None = None,
    name: str = "net",
    in_seconds: bool = False,
    start: str = "arriving",
    backlog: int = EventGraph.backlog,
    require_period: Number | None = None,
) -> EventGraph:
    """A net of places `(source, target, hold, tokens)`, where the last two are 0 if left out.

    A hold `(3, 5)` is a time window. A place may also be a mapping, or a DataFrame's row, with
    those keys and any of `name`, `max_hold`, `gives` and `takes`. The last three arguments are a
    `net` block's settings.

    Events are numbered as they are first mentioned. Where `events` lists them all instead, a place
    may give its ends by their index, as `EventGraph.places()` does.
    """
    listed = None if events is None else _distinct(events)
    numbers = {event: number for number, event in enumerate(listed or ())}

    def event(end: Any) -> int:
        if listed is None:
            return numbers.setdefault(str(end), len(numbers))
        if end not in (numbers if isinstance(end, str) else range(len(listed))):
            raise TegcError(f"`{shortened(str(end))}` is not one of the `events`")
        return numbers[end] if isinstance(end, str) else int(end)

    found, names, windows, gives, takes = [], [], {}, [], []
    for index, place in enumerate(_rows(places)):
        with _blaming(f"places[{index}]"):
            given = _fields(place)
            hold, most = _window(given.get("hold", 0), given.get("max_hold"))
            count = token_count(exact_time(given.get("tokens", 0)), _HERE)
            found.append(Place(event(given["source"]), event(given["target"]), hold, count))
            names.append(str(given.get("name", "")))
            gives.append(_weight(given["gives"]) if "gives" in given else ONE)
            takes.append(_weight(given["takes"]) if "takes" in given else ONE)
            if most is not None:
                windows[index] = most
        check_room(len(found), len(numbers), _HERE)
    if not numbers:
        raise TegcError(f"net `{name}` is empty")
    graph = graph_of_places(
        name,
        list(numbers),
        found,
        in_seconds=in_seconds,
        place_names=names if any(names) else None,
        position=_HERE,
        windows=windows,
    )
    graph = replace(graph, **_settings(start, backlog, require_period))
    return as_public(EventGraph, unfolded(Dataflow(graph, gives, takes, [_HERE] * len(found))))


def _rows(places: Any) -> Iterable[Any]:
    """A DataFrame's rows are named by its columns, unless those are only numbered."""
    if not hasattr(places, "itertuples"):
        return cast("Iterable[Any]", places)
    rows: Iterable[Any] = places.itertuples(index=False, name=None)
    if not any(isinstance(column, str) for column in places.columns):
        return rows
    return (dict(zip(places.columns, row, strict=True)) for row in rows)


def _fields(place: Any) -> dict[str, Any]:
    """By their own names, without those that are left empty."""
    if not isinstance(place, Mapping):
        if isinstance(place, str) or not 2 <= len(place) <= 4:
            raise TegcError("a place is (source, target, hold, tokens)")
        return dict(zip(_KEYS, place, strict=False))
    fields: dict[str, Any] = {}
    for written, value in place.items():
        key = str(written).casefold().replace(" ", "_")
        key = {"from": "source", "to": "target"}.get(key, key)
        if key not in _KEYS:
            raise TegcError(f"a place has no `{shortened(key)}`", None, choices(key, _KEYS))
        if key in fields:
            raise TegcError(f"this place has its `{key}` twice")
        if not _is_missing(value):
            fields[key] = value
    if not {"source", "target"} <= fields.keys():
        raise TegcError("a place needs both a `source` and a `target`")
    return fields


def _is_missing(value: Any) -> bool:
    """None, NaN, or pandas's own mark for an empty cell."""
    return value is None or (not isinstance(value, str) and str(value) in ("nan", "<NA>"))


def _window(hold: Any, most: Any) -> tuple[Fraction, Fraction | None]:
    if isinstance(hold, tuple | list):
        if len(hold) != 2 or most is not None:
            raise TegcError("a window is a hold `(least, most)`, or a hold and a `max_hold`")
        hold, most = hold
    least = exact_time(hold)
    if most is None or most == math.inf:
        return least, None
    check_window(least, end := exact_time(most), _HERE)
    return least, end


def _weight(given: Any) -> Phases:
    return (_positive(given, "a weight"),)


def _positive(given: Any, what: str) -> int:
    value = exact_time(given)
    if value.denominator != 1 or not 1 <= value <= limits.TOKENS:
        raise TegcError(f"{what} is a whole number from 1 to {limits.TOKENS:,}")
    return int(value)


def _settings(start: str, backlog: int, period: Number | None) -> dict[str, Any]:
    if start not in ("ready", "arriving"):
        raise TegcError(f"`start` cannot be `{start}`", None, "use ready or arriving")
    limit = None if period is None else PeriodLimit(exact_time(period), _HERE)
    if limit and limit.most <= 0:
        raise TegcError("a period must be more than 0")
    return {
        "ready": start == "ready",
        "backlog": _positive(backlog, "a backlog"),
        "period_limit": limit,
    }


def from_matrix(
    A: Iterable[Iterable[Number | None]],
    *,
    events: Iterable[str] | None = None,
    name: str = "net",
    in_seconds: bool = False,
) -> EventGraph:
    """The net of x(k) = A ⊗ x(k-1), where ε is -inf or None. Events are x1, x2... by default."""
    rows = [list(row) if isinstance(row, Iterable) else [] for row in A]
    if not rows or any(len(row) != len(rows) for row in rows):
        raise TegcError("a matrix must be square, with at least one row")
    check_dense(len(rows), name)
    names = None if events is None else _distinct(events)
    if names is not None and len(names) != len(rows):
        raise TegcError(f"the matrix has {len(rows):,} rows, and there are {len(names):,} `events`")
    entries = []
    for index, row in enumerate(rows):
        with _blaming(f"A[{index}]"):
            entries.append(list(map(time_or_none, row)))
    return as_public(EventGraph, graph_of_matrix(name, entries, names, _HERE, in_seconds))


def _distinct(events: Iterable[str]) -> list[str]:
    names = list(map(str, events))
    for name, count in Counter(names).items():
        if count > 1:
            raise TegcError(f"two of the `events` are called `{shortened(name)}`")
    return names


@contextmanager
def _blaming(part: str) -> Iterator[None]:
    try:
        yield
    except TegcError as error:
        raise TegcError(f"{part}: {error.args[0]}", None, error.diagnostics[0].fix) from None
