"""What is worth saying about a net's inputs and outputs, with times in its user's notation."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._base.errors import shortened
from tegc._base.quantities import counted
from tegc._graph.event_graph import EventGraph
from tegc._graph.words import time_text
from tegc._nets.timetables.timetable import Timetable

if TYPE_CHECKING:
    from tegc._graph.io_latency import Latency

_MOST_PAIRS = 12


def latency_text(net: EventGraph, latencies: Sequence[Latency] | None) -> str:
    if latencies is None:
        return "not computed for so many inputs in so large a net"
    pairs = [
        f"{shortened(it.input)} to {shortened(it.output)}: {time_text(net, it.latency)}"
        + f", {counted(it.cycles, 'cycle')} on" * bool(it.cycles)
        + (
            f" ({time_text(net, it.steady)} with inputs at the cycle time)"
            if it.steady not in (None, it.latency)
            else ""
        )
        for it in latencies[:_MOST_PAIRS]
    ]
    more = len(latencies) - len(pairs)
    return "; ".join(pairs) + f"; and {more:,} more" * bool(more)


def moment_text(net: EventGraph, table: Timetable | None, time: Fraction | None) -> str:
    """On the clock, if the table's times are."""
    if table and table.notation.clock and time is not None:
        return table.notation.text(time)
    return time_text(net, time)


Rows = list[list[str]]


def numbered(rows: Rows) -> Rows:
    return [[str(cycle or "cycle"), *row] for cycle, row in enumerate(rows)]
