"""What is said of a net with time windows: its periods, and the windows that a run breaks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice

from tegc._base.errors import listing
from tegc._base.quantities import counted, exact, number
from tegc._graph.event_graph import EventGraph
from tegc._graph.simulation import Cycle
from tegc._graph.windows import Limit, timetables_of
from tegc._graph.words import Finding, place_text, time_text
from tegc._nets.pacing import pacing_of

_MOST_REPORTED = 5


def range_text(net: EventGraph) -> str:
    found = timetables_of(net)
    least = exact_text(net, found.fastest.period)
    if found.slowest is None:
        return f"{least} or more"
    if found.slowest.period == found.fastest.period:
        return f"only {least}"
    return f"{least} to {exact_text(net, found.slowest.period)}"


def exact_text(net: EventGraph, time: Fraction) -> str:
    """With the fraction too, if the figure is rounded."""
    rounded = "/" in exact(time) or number(time) != exact(time)
    return time_text(net, time) + f" (exactly {time})" * rounded


def limit_findings(net: EventGraph) -> Iterator[Finding]:
    found = timetables_of(net)
    yield "Periods that keep the windows", range_text(net)
    ends: dict[str, Limit | None] = {"least": found.fastest, "greatest": found.slowest}
    for end, limit in ends.items():
        if limit and limit.circuit:
            yield f"The {end} is set by", found.named(limit.circuit)


def window_remarks(net: EventGraph, cycles: Sequence[Cycle]) -> Iterator[str]:
    pacing = pacing_of(net)
    stays = pacing.overstays(cycles)
    broken = list(islice(stays, _MOST_REPORTED))
    for place, cycle, length in broken:
        yield (
            f"A window is broken in cycle {cycle:,}: a token stays for {time_text(net, length)} in "
            f"{place_text(net, place)}, which allows {time_text(net, net.longest_stay(place))}."
        )
    if more := [stay.cycle for stay in stays]:
        yield f"So it is for {counted(len(more), 'more token')}, up to cycle {more[-1]:,}."
    if not broken:
        period = time_text(net, pacing.period)
        yield f"Every window is kept, on a timetable with a period of {period}."
    if late := [it for it in sorted(net.windows) if pacing.puts_off(it)]:
        names = listing((place_text(net, it) for it in late), _MOST_REPORTED)
        yield f"This needs the initial tokens of {names} to come later than the start."
