"""What `analyze --modes` says: each order's cycle time, and the circuit that limits it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby

from tegc._base.errors import listing, shortened
from tegc._base.quantities import counted, exact, number
from tegc._graph.event_graph import EventGraph
from tegc._graph.modes import Batch, Modes, Step
from tegc._graph.words import CYCLE_TIME, Finding, time_text

_MOST_PARTS = 12


def order_text(order: Sequence[Batch]) -> str:
    """As `--modes` takes it, if it is short."""
    parts = [
        ",".join([shortened(mode)] * cycles) if cycles < 4 else f"{cycles}*{shortened(mode)}"
        for mode, cycles in order
    ]
    return ",".join(_cut(parts))


def modes_findings(net: EventGraph, found: Modes) -> Iterator[Finding]:
    """`net` is a mode that has the units."""
    yield CYCLE_TIME, _cycle_time(net, found.eigenvalue)
    if found.critical_circuit:
        yield "Limited by (critical circuit)", _circuit(net, found.critical_circuit)
    if found.worst_case == found.eigenvalue:
        yield "Worst case", "the same: no order of these modes is slower"
    else:
        worst = (
            f"{_cycle_time(net, found.worst_case)}, in the order {order_text(found.worst_order)}"
        )
        yield "Worst case", worst
        yield "That is limited by", _circuit(net, found.worst_circuit)
    alone = (
        f"{shortened(mode)} {'has no circuit' if time is None else time_text(net, time)}"
        for mode, time in found.alone.items()
    )
    yield "Each mode alone", listing(alone)


def _cycle_time(net: EventGraph, time: Fraction | None) -> str:
    if time is None:
        return "none: this order has no circuit, so nothing limits its rate"
    return time_text(net, time) + f" (exactly {time})" * (number(time) != exact(time))


def _circuit(net: EventGraph, circuit: Sequence[Step]) -> str:
    """Its way through each mode in turn. A place that it takes again and again stands once."""
    parts = []
    for mode, steps in groupby(circuit, key=lambda it: it.mode):
        runs = [(step, len(list(same))) for step, same in groupby(steps)]
        events = [shortened(it.target) + f" ({times:,} times)" * (times > 1) for it, times in runs]
        way = " -> ".join(_cut([shortened(runs[0][0].source), *events]))
        parts.append(f"{way} in {shortened(mode)}")
    hold, tokens = sum(it.hold for it in circuit), sum(it.tokens for it in circuit)
    return f"{', then '.join(_cut(parts))}: {time_text(net, hold)} in {counted(tokens, 'cycle')}"


def _cut(parts: list[str]) -> list[str]:
    more = len(parts) - _MOST_PARTS
    return [*parts[:_MOST_PARTS], f"({more:,} more)"] if more > 1 else parts
