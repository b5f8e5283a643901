"""What is worth saying about a net's inputs and outputs, with times in its user's notation."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._base.errors import TegcError, listing, shortened
from tegc._base.quantities import counted
from tegc._graph.event_graph import EventGraph
from tegc._graph.ports import ports
from tegc._graph.words import place_text, time_text
from tegc._nets.formats.notation import DAY, Notation
from tegc._nets.timetables.timetable import Timetable
from tegc._nets.timetables.writer import Columns, csv_text, timetable_rows

if TYPE_CHECKING:
    from tegc._graph.io_latency import Latency
    from tegc._nets.just_in_time import Miss

_MOST_PAIRS = 12
_LONGEST_CHAIN = 8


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


def missed(net: EventGraph, due: Timetable, miss: Miss) -> TegcError:
    asked = due.times[miss.event][miss.cycle - 1] or Fraction(0)
    message = (
        f"`{shortened(net.events[miss.event])}` is due at {moment_text(net, due, asked)} in cycle "
        f"{miss.cycle:,}, but no inputs can bring it before {moment_text(net, due, miss.earliest)}"
    )
    if miss.chain:
        message += f". It is held up by {_chain_text(net, miss.chain)}"
    if miss.others:
        message += f". {counted(miss.others, 'more due time')} cannot be met"
    fix = f"make it {time_text(net, miss.earliest - asked)} later"
    fix += ", or shorten those holds" * bool(miss.chain)
    if miss.sooner_if_ready:
        setting = "`start = ready` in the net" if net.event_positions else "`--start ready`"
        fix += f"; or, if the plant stands idle at the start, give {setting}"
    return TegcError(message, due.at(miss.cycle), fix)


def moment_text(net: EventGraph, table: Timetable | None, time: Fraction | None) -> str:
    """On the clock, if the table's times are."""
    if table and table.notation.clock and time is not None:
        return table.notation.text(time)
    return time_text(net, time)


def _chain_text(net: EventGraph, chain: list[int]) -> str:
    """Its places, each once. Of a long chain, those that take the most time."""
    passes = Counter(chain)
    longest = sorted(passes, key=lambda it: -passes[it] * net.holds[it])[:_LONGEST_CHAIN]
    parts = [
        f"{place_text(net, place)} ({f'{count:,} × ' * (count > 1)}"
        f"{time_text(net, net.place(place).hold)})"
        for place, count in passes.items()
        if place in longest
    ]
    rest = [counted(len(passes) - len(parts), "shorter place")] * (len(passes) > len(parts))
    return f"{listing([*parts, *rest])}, counted from the start"


def schedule_remarks(
    net: EventGraph, due: Timetable, inputs: Mapping[int, Sequence[Fraction | None]]
) -> Iterator[str]:
    def names(events: Iterator[int]) -> str:
        return listing(shortened(net.events[event]) for event in events)

    def given(times: Sequence[Fraction | None]) -> list[float]:
        return [time.numerator / time.denominator for time in times if time is not None]

    known, outputs = {event: given(times) for event, times in inputs.items()}, ports(net, "output")
    if free := names(it for it in outputs if len(given(due.times.get(it, ()))) < due.cycles):
        yield f"some cycles, or all, have no due time for {free}"
    if spare := names(event for event, times in known.items() if len(times) < due.cycles):
        yield f"in some cycles no due time depends on {spare}, so there is no latest time"
    if early := names(event for event, times in known.items() if min(times, default=0) < 0):
        start = due.notation.text(Fraction(0)) if due.notation.days else "time 0"
        yield f"{early} must begin before {start}"
    first = min((time for times in known.values() for time in times), default=0)
    if (days := due.notation.days) and days.first > 1 and first >= DAY:
        yield (
            f"the net starts at {due.notation.text(Fraction(0))}, but `simulate --input` would "
            "start it on the first input's day; days such as `Day 1` would keep the start"
        )
    if mixed := names(event for event, times in known.items() if times != sorted(times)):
        yield f"the times of {mixed} are out of order: a later cycle's comes first"


Rows = list[list[str]]


def schedule_csv(inputs: Columns, notation: Notation) -> str:
    header, *rows = timetable_rows(inputs, Notation() if notation.is_elapsed else notation, "inf")
    return csv_text(header, rows)


def schedule_rows(net: EventGraph, inputs: Columns, notation: Notation) -> Rows:
    if notation != Notation():
        return numbered(timetable_rows(inputs, notation, "any time"))
    times = zip(*inputs.values(), strict=True)
    rows = [["any time" if it is None else time_text(net, it) for it in row] for row in times]
    return numbered([list(inputs), *rows])


def numbered(rows: Rows) -> Rows:
    return [[str(cycle or "cycle"), *row] for cycle, row in enumerate(rows)]
