"""From a `net` block to its event graph."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction
from itertools import chain, islice

from tegc._base.errors import Diagnostic, Mistakes, TegcError, choices, suggestion
from tegc._graph.dataflow import iteration_notes, unfolded
from tegc._graph.event_graph import Dataflow, EventGraph, PeriodLimit, common_denominator
from tegc._language.syntax import tree
from tegc._language.units import TIME, value_of
from tegc._nets.reading.arithmetic import Formula, Scope
from tegc._nets.reading.rows import Unrolled
from tegc._nets.reading.unrolling import Overrides, Unroller

_STARTS = ("ready", "arriving")
_REQUIRE_INSTEAD = "to check a net's cycle time, write `require period <= ...` in its block"
_OfGaits = tree.Setting | tree.Requirement
_OF_A_PLACE = ("hold", "token", "tokens", "gives", "takes")


def resolve_nets(
    statements: Sequence[tree.Statement],
    overrides: Overrides,
    mistakes: Mistakes,
    notes: list[Diagnostic],
) -> dict[int, EventGraph]:
    """The nets that can be read, by their nodes' `id`. Any of them may use any outer `let`."""
    unroller, nets = Unroller(overrides), {}
    for node in statements:
        if isinstance(node, tree.Let):
            unroller.run(node)  # what follows would only repeat its error
    for node in statements:
        if isinstance(node, tree.Net):
            with mistakes.caught():
                nets[id(node)] = _net(node, unroller, notes)
    with mistakes.caught():
        unroller.check_overrides()
    notes += _idle_lines(statements)
    return nets


def _idle_lines(statements: Sequence[tree.Statement]) -> Iterator[Diagnostic]:
    """In a file with no gait and no legs, a gait's settings do nothing."""
    if all(isinstance(it, tree.Net | tree.Let | tree.RobotName | _OfGaits) for it in statements):
        for word in islice((it[0] for it in statements if isinstance(it, _OfGaits)), 10):
            message = f"`{word.text}` is for gaits, and has no effect on a net"
            fix = _REQUIRE_INSTEAD if word.key == "period" else "remove this line"
            yield Diagnostic(message, word.position, fix, "warning")


def _net(node: tree.Net, unroller: Unroller, notes: list[Diagnostic]) -> EventGraph:
    mistakes, outside = Mistakes(), len(unroller.scope.names)
    unroller.net = net = Unrolled()
    settings: dict[str, tree.NetSetting] = {}
    try:
        for line in node.lines:
            with nullcontext() if isinstance(line, tree.Let) else mistakes.caught():
                if not isinstance(line, tree.NetSetting):
                    unroller.run(line)
                elif (first := settings.setdefault(line.name.key, line)) is not line:
                    message = (
                        f"`{line.name.text}` is already set, on line {first.name.position.line}"
                    )
                    raise TegcError(message, line.name.position, "remove one of the two")
        for hold in net.unitless.values() if net.in_seconds else ():
            with mistakes.caught():
                _refuse_unitless(hold)
        mistakes.raise_any()
        graph = _graph(node, net)
        for line in settings.values():
            with mistakes.caught():
                graph = _with_setting(graph, line, unroller.scope)
        mistakes.raise_any()
    finally:
        unroller.scope.leave(outside)
    if any(row.gives != 1 or row.takes != 1 for row in net.rows):
        rates = [(row.gives,) for row in net.rows], [(row.takes,) for row in net.rows]
        graph = unfolded(Dataflow(graph, *rates, [row.position for row in net.rows]))
    notes += [*net.events.warnings(), *iteration_notes([graph])]
    return graph


def _graph(node: tree.Net, net: Unrolled) -> EventGraph:
    if not net.events.numbers:
        fix = "add a place such as `a -> b hold 5 tokens 1`"
        raise TegcError(f"net `{node.name.text}` is empty", node.name.position, fix)
    times = chain((row.hold for row in net.rows), net.windows.values())
    unit = common_denominator(times, node.name.position)
    names = [row.name for row in net.rows]
    return EventGraph(
        node.name.text,
        list(net.events.numbers),
        [row.source for row in net.rows],
        [row.target for row in net.rows],
        [row.hold.numerator * (unit // row.hold.denominator) for row in net.rows],
        [row.tokens for row in net.rows],
        unit,
        net.in_seconds,
        names if any(names) else None,
        node.name.position,
        net.events.positions,
        windows={place: int(most * unit) for place, most in net.windows.items()},
    )


def _with_setting(graph: EventGraph, line: tree.NetSetting, scope: Scope) -> EventGraph:
    name, value, required = line
    if required:
        if name.key != "period":
            fix = "the form is `require period <= 24s`"
            raise TegcError(
                f"`{name.text}` is not something to require of a net", name.position, fix
            )
        return _with_period_limit(graph, line, scope.formula(value))
    if name.key == "backlog":
        return replace(graph, backlog=scope.formula(value).whole("a backlog", 1)())
    if name.key == "start":
        if not isinstance(value, tree.Word) or value.key not in _STARTS:
            fix = choices(value.text if isinstance(value, tree.Word) else "", _STARTS)
            raise TegcError("`start` is `ready` or `arriving`", value.position, fix)
        return replace(graph, ready=value.key == "ready")
    fix = (
        suggestion(name.text, ("start", "backlog"))
        or f"to name a number, write `let {name.text} = ...`"
    )
    if name.key == "period":
        fix = _REQUIRE_INSTEAD
    elif name.key in _OF_A_PLACE:
        fix = "put it on the line of its place"
    raise TegcError(f"`{name.text}` is not a setting of a net", name.position, fix)


def _with_period_limit(graph: EventGraph, line: tree.NetSetting, formula: Formula) -> EventGraph:
    most = Fraction(formula.value())
    if most <= 0:
        raise TegcError("a period must be more than 0", formula.position)
    if graph.in_seconds and not formula.is_time:
        _refuse_unitless(line.value)
    if formula.is_time and not graph.in_seconds and any(graph.holds):
        raise TegcError("this is a time, and the net's holds have no unit", formula.position)
    return replace(
        graph, in_seconds=formula.is_time, period_limit=PeriodLimit(most, line.name.position)
    )


def _refuse_unitless(time: tree.Expression) -> None:
    if isinstance(time, tree.Quantity):
        value_of(time, TIME)  # which says what to write
    raise TegcError(TIME.needs_a_unit, time.position, "give one of its numbers a unit")
