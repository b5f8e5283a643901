"""Nets from Python's own values, with no text in between."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from tegc._api.numbers import Number, exact_time, time_or_none
from tegc._api.objects import EventGraph, as_public
from tegc._base.errors import Position, TegcError, shortened
from tegc._graph.event_graph import Place, graph_of_matrix, graph_of_places
from tegc._graph.linearity import check_room, token_count
from tegc._graph.matrices import check_dense

_HERE = Position("<python>")


def from_places(
    places: Iterable[Sequence[Any]],
    *,
    events: Iterable[str] | None = None,
    name: str = "net",
    in_seconds: bool = False,
) -> EventGraph:
    """A net of places `(source, target, hold, tokens)`, where the last two are 0 if left out.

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

    found = []
    for index, place in enumerate(places):
        with _blaming(f"places[{index}]"):
            if isinstance(place, str) or not 2 <= len(place) <= 4:
                raise TegcError("a place is (source, target, hold, tokens)")
            source, target, hold, tokens = (*place, 0, 0)[:4]
            count = token_count(exact_time(tokens), _HERE)
            found.append(Place(event(source), event(target), exact_time(hold), count))
        check_room(len(found), len(numbers), _HERE)
    if not numbers:
        raise TegcError(f"net `{name}` is empty")
    graph = graph_of_places(name, list(numbers), found, in_seconds=in_seconds, position=_HERE)
    return as_public(EventGraph, graph)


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
        raise TegcError(f"{part}: {error.args[0]}") from None
