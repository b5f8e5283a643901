"""A net's events and places, as its lines add them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from tegc._base.errors import Diagnostic, Position
from tegc._language.syntax import tree
from tegc._language.units import NUMBER, TIME, value_of
from tegc._nets.reading.arithmetic import Number, plain

MOST_REPORTED = 10
_NAME = r'(\w+|"[^"]+")'
_PLAIN = re.compile(
    rf"#.*|(?:{_NAME}\s*:\s*)?{_NAME}\s*->\s*{_NAME}"
    r"(?:\s+hold\s+([-\d./]+)(\w*))?(?:\s+tokens\s+(\d+))?"
)


class Events:
    """Events in order of first mention. A quoted name matches letter for letter."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.positions: list[Position] = []
        self._any_case: dict[str, int] = {}
        self._merged: dict[str, tuple[Position, int]] = {}  # other spellings, as first met

    def find(self, text: str, word: tree.Word) -> int:
        index = self.numbers.get(text)
        if index is None and not word.quoted:
            index = self._any_case.get(text.casefold())
            if index is not None:
                self._merged.setdefault(text, (word.position, index))
        if index is None:
            index = self.numbers[text] = len(self.numbers)
            self._any_case.setdefault(text.casefold(), index)
            self.positions.append(word.position)
        return index

    def warnings(self) -> Iterator[Diagnostic]:
        names = list(self.numbers)
        for text, (position, index) in islice(self._merged.items(), MOST_REPORTED):
            message = (
                f"`{text}` and `{names[index]}` are one event, since letter case does not count"
            )
            fix = f'spell them alike, or write "{text}" in quotes to keep them apart'
            yield Diagnostic(message, position, fix, "warning")


class Row(NamedTuple):
    """A place, written out."""

    name: str
    source: int
    target: int
    hold: Number
    tokens: int
    gives: int
    takes: int
    position: Position


@dataclass
class Unrolled:
    """What a net's lines come to."""

    events: Events = field(default_factory=Events)
    rows: list[Row] = field(default_factory=list)
    windows: dict[int, Number] = field(default_factory=dict)  # by row: the longest stay
    in_seconds: bool = False
    unitless: dict[Position, tree.Expression] = field(default_factory=dict)  # holds other than 0


def add_plain_places(run: tree.PlainPlaces, net: Unrolled) -> None:
    """Those that the parser took in bulk, and so knows to be sound."""
    known, first_column = net.events.numbers, run.column

    def at(group: int) -> Position:
        return run.source.position(number, first_column + match.start(group))

    def spelt(group: int) -> str:
        """A quoted name comes from the source, where look-alike marks are as they were written."""
        if (text := match[group])[0] != '"':
            return text
        start = first_column + match.start(group)
        return run.source.lines[number - 1][start : start + len(text) - 2]

    def event(group: int) -> int:
        if (text := spelt(group)) in known:
            return known[text]
        return net.events.find(text, tree.Word(text, at(group), quoted=match[group][0] == '"'))

    for number, line in enumerate(run.text.split("\n"), run.line):
        position = run.source.position(number, first_column + len(line) - len(line.lstrip()))
        for match in _PLAIN.finditer(line):
            name, a, b, hold, unit, tokens = match.groups("")
            if not a:  # a comment
                continue
            source = known[a] if a[0] != '"' and a in known else event(2)
            target = known[b] if b[0] != '"' and b in known else event(3)
            name = name and spelt(1)
            row = Row(name, source, target, _hold(hold, unit), int(tokens or 0), 1, 1, position)
            net.rows.append(row)
            if unit:
                net.in_seconds = True
            elif row.hold and len(net.unitless) < MOST_REPORTED:
                net.unitless[at(4)] = tree.Quantity(hold, None, at(4))
        first_column = 1


@lru_cache(maxsize=10_000)
def _hold(number: str, unit: str) -> Number:
    nowhere = Position("")
    quantity = tree.Quantity(number or "0", tree.Word(unit, nowhere) if unit else None, nowhere)
    return plain(value_of(quantity, TIME if unit else NUMBER))
