"""What is said of a net's required period, and of the tokens that would meet one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._base.errors import Diagnostic, TegcError, listing, printable, shortened
from tegc._base.quantities import counted
from tegc._base.table import aligned
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import route, unbounded_places
from tegc._graph.spectrum import spectrum_of
from tegc._graph.windows import timetables_of
from tegc._graph.words import Verdict, place_text, time_text

if TYPE_CHECKING:
    from tegc._nets.sizing.capacities import Capacities
    from tegc._nets.sizing.tokens import Sizing


def period_verdict(net: EventGraph, most: Fraction) -> Verdict:
    """Of a net's `require period`."""
    line = f"require period <= {time_text(net, most)}"
    if net.windows:
        found = timetables_of(net)
        least, circuit = found.fastest
        grounds = f"the least period is {_apart(net, least, most)}"
        return Verdict(
            line, least <= most, grounds + f", by {found.named(circuit)}" * (least > most)
        )
    spectrum = spectrum_of(net)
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
        yield _unproved(found.lower_bound)


def sizing_notes(net: EventGraph, chosen: Sequence[int]) -> Iterator[Diagnostic]:
    """For a user who takes a place's tokens for its size."""
    written, open_ended = net.written, set(unbounded_places(net.written))

    def names(places: Iterable[int]) -> str:
        return listing((f"`{shortened(written.place_name(it))}`" for it in places), 4)

    if channels := names(it for it in chosen if it in open_ended):
        message = f"this adds tokens and not room, and nothing bounds the tokens in {channels}"
        yield Diagnostic(message, net.position, "`--capacities` finds the room", "note")
    if loops := names(it for it in chosen if written.sources[it] == written.targets[it]):
        message = f"a self-loop is a machine, so a token more in {loops} is one more machine"
        yield Diagnostic(message, net.position, "`--places` picks the places", "note")


def capacity_lines(net: EventGraph, period: Fraction | None, found: Capacities) -> Iterator[str]:
    if found.curve:
        yield f"{net.title}: each total of capacities that is quicker than every smaller one\n"
        rows = [["total", "cycle time", "capacities, or those that change"]]
        before: Mapping[str, int] = {}
        for it in found.curve:
            changed = (
                f"{shortened(name)} {room:,}"
                for name, room in it.capacities.items()
                if before.get(name) != room
            )
            rows.append([f"{it.total:,}", time_text(net, it.eigenvalue), listing(changed, 8)])
            before = it.capacities
        figures = aligned([row[:2] for row in rows])
        yield from (f"  {a}  {printable(row[2])}" for a, row in zip(figures, rows, strict=True))
        yield ""
    pace = _apart(net, found.eigenvalue or Fraction(0), period or found.eigenvalue or Fraction(0))
    yield f"{net.title}: room for {counted(found.total, 'token')}, for a cycle time of {pace}\n"
    table = [
        ["place", "capacity"],
        *([shortened(name), f"{it:,}"] for name, it in found.capacities.items()),
    ]
    yield from (f"  {line}" for line in aligned(table))
    if found.proved_least:
        aim = (
            f"reaches {time_text(net, period)}"
            if period
            else "is as quick, and no larger one quicker"
        )
        yield f"\nThis is proved least: no smaller total {aim}."
    elif found.curve:
        yield "\nThe search stopped at its `--time-limit`, so the curve may lack points."
    else:
        yield _unproved(found.lower_bound)


def _unproved(bound: int) -> str:
    return (
        "\nThis is not proved least: the search stopped at its `--time-limit`. "
        f"It takes at least {counted(bound, 'token')}."
    )


def no_capacity_error(net: EventGraph, period: Fraction, circuit: list[int]) -> TegcError:
    message = (
        f"no capacities can bring the cycle time to {time_text(net, period)}: "
        f"with room enough, {_slow_circuit(net, period, circuit)}"
    )
    fix = "shorten its holds, or let `tegc size` without `--capacities` add tokens to it"
    return TegcError(printable(message), net.position, fix)


def _slow_circuit(net: EventGraph, period: Fraction, circuit: list[int]) -> str:
    holds = Fraction(sum(net.holds[place] for place in circuit), net.denominator)
    tokens = sum(net.tokens[place] for place in circuit)
    fault = f"takes {_apart(net, holds / tokens, period)} a cycle" if tokens else "has no token"
    return f"the circuit {_route(net, circuit)} {fault}"


def obstacle_error(
    net: EventGraph, period: Fraction, circuit: list[int], picked: bool
) -> TegcError:
    message = (
        f"no tokens can bring the cycle time to {time_text(net, period)}: "
        f"{_slow_circuit(net, period, circuit)}, and has no place that may get any"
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
