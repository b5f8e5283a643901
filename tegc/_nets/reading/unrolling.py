"""Runs a file's `let` lines, and writes out a net's loops as its events and places.

Each line becomes a step. A loop's work is counted before it runs, to refuse a runaway at once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from tegc._base import limits
from tegc._base.errors import Position, TegcError, choices, shortened
from tegc._graph.event_graph import check_window
from tegc._language.syntax import tree
from tegc._language.units import NUMBER, TIME, value_of
from tegc._nets.reading.arithmetic import Number, Scope, plain
from tegc._nets.reading.rows import MOST_REPORTED, Row, Unrolled, add_plain_places

Overrides = Mapping[str, tree.Quantity | Fraction]  # by name; a `Fraction` may be in seconds

_PLACE_WORK = 3  # beside that of its names and numbers
_LOOP_WORK = 4  # of beginning an inner loop
_FARTHEST = 10**18  # from 0, for either end of a loop


class _Step(NamedTuple):
    run: Callable[[], object]
    work: int
    rehearse: Callable[[], object] | None = None  # its part in counting the work, if it has one


class Unroller:
    """For one file, whose nets share its `let` lines and its limit."""

    def __init__(self, overrides: Overrides) -> None:
        self.scope, self.net = Scope(), Unrolled()
        self._overrides = {name.casefold(): (name, value) for name, value in overrides.items()}
        self._settable: dict[str, str] = {}
        self._work = 0

    def run(self, line: tree.NetLine) -> None:
        """A line that is in no loop."""
        step = (
            self._let(line, self._override(line))
            if isinstance(line, tree.Let)
            else self._step(line)
        )
        if step.rehearse and isinstance(line, tree.Loop):
            step.rehearse()
        step.run()

    def check_overrides(self) -> None:
        for key, (name, _) in self._overrides.items():
            if key not in self._settable:
                raise no_such_let(name, self._settable.values())

    def _override(self, line: tree.Let) -> tree.Quantity | Fraction | None:
        self._settable[line.name.key] = line.name.text
        return self._overrides.get(line.name.key, ("", None))[1]

    def _step(self, line: tree.NetLine) -> _Step:
        match line:
            case tree.Place():
                return self._place(line)
            case tree.PlainPlaces():
                return _Step(lambda: add_plain_places(line, self.net), len(line.text))
            case tree.Loop():
                return self._loop(line)
            case tree.Let():
                return self._let(line, None)
            case list():
                events = [self._event(label) for label in line]
                return _Step(
                    lambda: [find() for find, _ in events],
                    sum(work + _PLACE_WORK for _, work in events),
                )
        message = f"`{line.name.text}` is about the whole net, so it cannot be in a loop"
        raise TegcError(message, line.name.position, "move it out")

    def _let(self, line: tree.Let, given: tree.Quantity | Fraction | None) -> _Step:
        values, key = self.scope.values, line.name.key
        formula = self.scope.formula(line.value)
        self.scope.declare(line.name, formula.is_time)
        if isinstance(given, tree.Quantity):
            given = value_of(given, TIME if formula.is_time else NUMBER)
        fixed = None if given is None else plain(given)

        def assign() -> None:
            values[key] = formula.value() if fixed is None else fixed

        return _Step(assign, formula.size + 1, assign)

    def _loop(self, line: tree.Loop) -> _Step:
        scope, key, outside = self.scope, line.variable.key, len(self.scope.names)
        ends = [scope.formula(it) for it in (line.first, line.last)]
        first, last = (it.whole("a loop's end", -_FARTHEST, _FARTHEST) for it in ends)
        try:
            scope.declare(line.variable, is_time=False)
            body = [self._step(it) for it in line.lines]
        finally:
            scope.leave(outside)
        work = 1 + sum(step.work for step in body)
        runs = [step.run for step in body]
        nested = any(isinstance(it, tree.Loop) for it in line.lines)
        counts = [step.rehearse for step in body if step.rehearse and nested]

        def repeat(actions: Sequence[Callable[[], object]]) -> None:
            indices = range(first(), last() + 1)
            try:
                for scope.values[key] in indices if actions else ():
                    for action in actions:
                        action()
            except TegcError as error:
                raise _within(error, line.variable, scope.values[key]) from None

        def count() -> None:
            passes = max(last() + 1 - first(), 0)
            self._work += passes * work
            if self._work > limits.LOOP_WORK:
                message = (
                    f"with this one's {passes:,} passes, the file's loops are over the limit of "
                    f"{limits.LOOP_WORK:,} names and numbers"
                )
                raise TegcError(message, line.variable.position)
            repeat(counts)

        return _Step(lambda: repeat(runs), _LOOP_WORK + 4 * sum(it.size for it in ends), count)

    def _place(self, line: tree.Place) -> _Step:
        net, given = self.net, {key: self.scope.formula(it) for key, it in line.given.items()}
        name, work = self._name(line.name) if line.name else (str, 0)
        (source, at_source), (target, at_target) = (
            self._event(line.source),
            self._event(line.target),
        )
        hold = given["hold"].value if "hold" in given else int
        tokens = given["tokens"].whole("a token count", 0) if "tokens" in given else int
        gives, takes = (
            given[it].whole("a weight", 1) if it in given else _one for it in ("gives", "takes")
        )
        is_time = "hold" in given and given["hold"].is_time
        position = (line.name or line.source).position
        end = given.get("to")
        net.in_seconds |= is_time or bool(end and end.is_time)

        def add() -> None:
            row = Row(name(), source(), target(), hold(), tokens(), gives(), takes(), position)
            net.rows.append(row)
            if row.hold and not is_time and len(net.unitless) < MOST_REPORTED:
                net.unitless[position] = line.given["hold"]
            if end:
                most = net.windows[len(net.rows) - 1] = end.value()
                if most and not end.is_time and len(net.unitless) < MOST_REPORTED:
                    net.unitless[end.position] = line.given["to"]
                if is_time == end.is_time or not (most and row.hold):  # else a unit is missing
                    check_window(row.hold, most, end.position)

        return _Step(
            add, _PLACE_WORK + work + at_source + at_target + sum(it.size for it in given.values())
        )

    def _event(self, label: tree.Label) -> tuple[Callable[[], int], int]:
        (name, work), find = self._name(label), self.net.events.find
        word = label if isinstance(label, tree.Word) else label.word
        return lambda: find(name(), word), work

    def _name(self, label: tree.Label) -> tuple[Callable[[], str], int]:
        """`m[2]` is `m_2`. It comes with the work of spelling it."""
        if isinstance(label, tree.Word):
            return lambda: label.text, 1 + len(label.text) // 20
        formulas = [self.scope.formula(it) for it in label.indices]
        text, indices = label.word.text, [it.whole("an index", 0) for it in formulas]

        def spelt() -> str:
            name = text
            for index in indices:
                name = f"{name}_{index()}"
            return name

        return spelt, 1 + len(text) // 20 + sum(it.size for it in formulas)


def no_such_let(name: str, known: Iterable[str]) -> TegcError:
    names = list(known)
    fix = choices(name, names) if names else None
    return TegcError(f"the file has no `let {shortened(name)}`", Position("--set"), fix)


def _one() -> int:
    return 1


def _within(error: TegcError, index: tree.Word, value: Number) -> TegcError:
    """The error, saying at which pass of a loop it came."""
    (found,) = error.diagnostics
    message, _, inner = found.message.partition(", where ")
    where = f"{index.text} = {value}" + f" and {inner}" * bool(inner)
    return TegcError(f"{message}, where {where}", found.position, found.fix)
