"""What is said of a net's required period, and of the tokens that would meet one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._base.errors import TegcError, listing, printable, shortened
from tegc._base.quantities import counted
from tegc._base.table import aligned
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import route
from tegc._graph.spectrum import spectrum_of
from tegc._graph.words import Verdict, place_text, time_text

if TYPE_CHECKING:
    from tegc._nets.sizing.tokens import Sizing


def period_verdict(net: EventGraph, most: Fraction) -> Verdict:
    """Of a net's `require period`."""
    spectrum = spectrum_of(net)
    line = f"require period <= {time_text(net, most)}"
    if spectrum.eigenvalue is None:
        return Verdict(line, True, "no circuit limits the rate")
    grounds = f"the cycle time is {_apart(net, spectrum.eigenvalue, most)}"
    if spectrum.eigenvalue > most:
        grounds += f", on the circuit {_route(net, spectrum.critical_circuit)}"
    return Verdict(line, spectrum.eigenvalue <= most, grounds)


def sizing_lines(net: EventGraph, period: Fraction, found: Sizing) -> Iterator[str]:
    pace = (
        "no circuit"
        if found.eigenvalue is None
        else f"a cycle time of {_apart(net, found.eigenvalue, period)}"
    )
    if not found.total:
        yield f"{net.title}: needs no more tokens, since it has {pace}"
        return
    yield f"{net.title}: add {counted(found.total, 'token')}, for {pace}\n"
    rows: list[Sequence[str]] = [("place", "tokens", "add", "then")]
    for index, tokens in enumerate(net.written.tokens):
        if added := found.added.get(net.written.place_name(index)):
            rows.append(
                (place_text(net.written, index), *map(str, (tokens, added, tokens + added)))
            )
    yield from (f"  {line}" for line in aligned(rows))
    names = map(net.written.place_name, sorted(net.written.bounded))
    for name in (it for it in names if it in found.added or f"room in {it}" in found.added):
        more = found.added.get(name, 0) + found.added.get(f"room in {name}", 0)
        yield f"  So raise the capacity of `{printable(shortened(name))}` by {more:,}."
    if found.proved_least:
        yield f"\nThis is proved least: no fewer reach {time_text(net, period)}."
    else:
        yield (
            f"\nThis is not proved least: the search stopped at its `--time-limit`. "
            f"It takes at least {counted(found.lower_bound, 'token')}."
        )


def obstacle_error(
    net: EventGraph, period: Fraction, circuit: list[int], picked: bool
) -> TegcError:
    holds = Fraction(sum(net.holds[place] for place in circuit), net.denominator)
    tokens = sum(net.tokens[place] for place in circuit)
    fault = "has no token"
    if tokens:
        fault = f"takes {_apart(net, holds / tokens, period)} a cycle"
    message = (
        f"no tokens can bring the cycle time to {time_text(net, period)}: the circuit "
        f"{_route(net, circuit)} {fault}, and has no place that may get any"
    )
    written = net.written
    own = sorted(
        {*map(net.written_place, circuit)} & {*range(len(written.sources) - written.implied)}
    )
    names = listing((f"`{shortened(written.place_name(it))}`" for it in own), 4, "or")
    fix = "shorten its holds"
    if own and (picked or not net.event_positions):
        fix += f", or let {names} have more with `--places`"
    elif own:
        fix += (
            f", or name a place that may get more, as in `buffer: {place_text(written, own[-1])}`"
        )
    return TegcError(printable(message), net.position, fix)


def _route(net: EventGraph, circuit: Sequence[int]) -> str:
    return route([net.events[net.sources[place]] for place in circuit])


def _apart(net: EventGraph, time: Fraction, other: Fraction) -> str:
    """A time, exactly if rounding would make it look like the other."""
    alike = time != other and time_text(net, time) == time_text(net, other)
    return f"{time}{'s' * net.in_seconds}" if alike else time_text(net, time)
