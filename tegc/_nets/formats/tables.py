"""The two formats with one place a line: DIMACS `.d`, and TimedPetriNetEditor's `.teg`."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, MutableSequence, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from tegc._base import limits
from tegc._base.errors import Mistakes, Position, TegcError
from tegc._base.progress import progress
from tegc._base.quantities import counted, exact, parse_number
from tegc._base.source import Source
from tegc._graph.event_graph import EventGraph, common_denominator
from tegc._graph.linearity import check_room, token_count
from tegc._nets.formats.bulk import table_of


@dataclass(frozen=True)
class _Dialect:
    header: str
    header_form: str
    place: str
    place_form: str
    comment: str
    first: int  # the number of the first transition
    event: str  # what stands before a transition's number in its name


_DIALECTS = {
    "d": _Dialect(
        r"p\s+(?:.*\s)?(\d{1,30})\s+(\d{1,30})",
        "p NAME NODES ARCS",
        r"a\s+(\S+)\s+(\S+)\s+(\S+)\s+(\S+)",
        "a FROM TO HOLD TOKENS",
        r"c\b.*",
        first=1,
        event="",
    ),
    "teg": _Dialect(
        r"TimedEventGraph\s+(\d{1,30})\s+(\d{1,30})",
        "TimedEventGraph TRANSITIONS PLACES",
        r"([^\s:]+)\s+([^\s:]+)\s*:\s*(\S+)\s+(\S+)",
        "FROM TO: HOLD TOKENS",
        r"#.*",
        first=0,
        event="T",
    ),
}
_CHUNK = 100_000  # characters. One odd line slows down only its own chunk.
_Columns = tuple[Sequence[int], Sequence[int], Sequence[int], Sequence[int], int]


def read_table(source: Source, name: str, kind: str) -> EventGraph:
    dialect = _DIALECTS[kind]
    position, end = next(_lines(source.text, source.name, 1, dialect), (Position(source.name), 0))
    header = re.fullmatch(dialect.header, position.text.strip(), re.IGNORECASE)
    if not header:
        raise TegcError(f"the file must begin with `{dialect.header_form}`", position)
    count, promised = int(header[1]), int(header[2])
    check_room(promised, count, position)
    if count == 0:
        raise TegcError("the net has no transitions", position)

    parts, found, line = [], 0, position.line + 1
    with progress("reading") as show:
        while end < len(source.text) and found <= promised:
            start, end = end, source.text.find("\n", end + _CHUNK) + 1 or len(source.text)
            text = source.text[start:end]
            lines = _lines(text, source.name, line, dialect)
            parts.append(_read_in_bulk(text, kind, count) or _read_by_line(lines, dialect, count))
            found, line = found + len(parts[-1][0]), line + text.count("\n")
            show(f"{found:,} of {promised:,} places")
    if found != promised:
        follow = "more" if found > promised else f"only {found:,}"
        message = f"this promises {counted(promised, 'place')}, but {follow} follow"
        raise TegcError(message, position, "correct it, if the file has not been cut short")
    numbers = map(repr, range(dialect.first, dialect.first + count))
    events = [dialect.event + it for it in numbers] if dialect.event else list(numbers)
    return EventGraph(name, events, *_joined(parts), position=Position(source.name))


def write_teg(graph: EventGraph) -> str:
    places = (f"{p.source} {p.target}: {exact(p.hold)} {p.tokens}\n" for p in graph.places())
    return f"TimedEventGraph {len(graph.events)} {len(graph.sources)}\n\n{''.join(places)}"


def _lines(text: str, file: str, first: int, dialect: _Dialect) -> Iterator[tuple[Position, int]]:
    """Each line that says something, and where it ends."""
    comment = re.compile(dialect.comment, re.IGNORECASE)
    for number, line in enumerate(re.finditer(r"([^\n]*)\n?", text), first):
        if (words := line[1].strip()) and not comment.fullmatch(words):
            yield Position(file, number, 1, line[1]), line.end()


def _joined(parts: list[_Columns]) -> _Columns:
    denominator = common_denominator(Fraction(1, part[4]) for part in parts)
    sources, targets, tokens = array("q"), array("q"), array("q")
    alike = all(isinstance(part[2], array) and part[4] == denominator for part in parts)
    holds: MutableSequence[int] = array("q") if alike else []
    for part in parts:
        sources.extend(part[0])
        targets.extend(part[1])
        holds.extend(part[2] if alike else (hold * (denominator // part[4]) for hold in part[2]))
        tokens.extend(part[3])
    return sources, targets, holds, tokens, denominator


def _read_in_bulk(text: str, kind: str, count: int) -> _Columns | None:
    """The usual lines, of plain numbers and nothing wrong, at NumPy's speed. Else None."""
    if not (found := table_of(text, kind)):
        return None
    columns = np.ascontiguousarray(found[0].T)
    columns[:2] -= _DIALECTS[kind].first
    least, most = columns.min(axis=1), columns.max(axis=1)
    if least[[0, 1, 3]].min() < 0 or most[:2].max() >= count or most[3] > limits.TOKENS:
        return None
    sources, targets, holds, tokens = (array("q", it.tobytes()) for it in columns)
    return sources, targets, holds, tokens, found[1]


def _read_by_line(lines: Iterator[tuple[Position, int]], dialect: _Dialect, count: int) -> _Columns:
    form = re.compile(rf"\s*{dialect.place}\s*", re.IGNORECASE)
    sources, targets, tokens = array("q"), array("q"), array("q")
    holds: list[Fraction] = []
    mistakes = Mistakes()
    for position, _ in lines:
        with mistakes.caught():
            fields = form.fullmatch(position.text.replace("−", "-"))
            if not fields:
                raise TegcError(f"this line does not read `{dialect.place_form}`", position)
            at = [replace(position, column=fields.start(n) + 1) for n in range(1, 5)]
            values = list(map(parse_number, fields.groups(), at))
            sources.append(_transition(values[0], dialect, count, at[0]))
            targets.append(_transition(values[1], dialect, count, at[1]))
            holds.append(values[2])
            tokens.append(token_count(values[3], at[3]))
    mistakes.raise_any()
    denominator = common_denominator(holds)
    return sources, targets, [int(hold * denominator) for hold in holds], tokens, denominator


def _transition(number: Fraction, dialect: _Dialect, count: int, position: Position) -> int:
    first, last = dialect.first, dialect.first + count - 1
    if number.denominator != 1 or not first <= number <= last:
        message = f"there is no transition {exact(number)}: here they are counted from {first}"
        raise TegcError(f"{message}, up to {last}", position)
    return int(number) - first
