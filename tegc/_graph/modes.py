"""Switching max-plus systems: nets with the same events, where each cycle obeys its own mode.

Both questions about them are those of one larger event graph, which the usual solver answers.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from tegc._base import limits
from tegc._base.errors import TegcError, listing, shortened
from tegc._graph.event_graph import EventGraph, refuse_windows
from tegc._graph.ports import loosely
from tegc._graph.spectrum import spectrum_of


class Step(NamedTuple):
    """A place on a circuit, and the mode that it belongs to."""

    mode: str
    source: str
    target: str
    hold: Fraction
    tokens: int


class Batch(NamedTuple):
    """Cycles in a row of one mode."""

    mode: str
    cycles: int


@dataclass(frozen=True)
class Modes:
    """The time for each cycle of a repeating order of modes, and of their worst order.

    A time is None where no circuit limits the rate. No order at all, repeating or not, is slower
    in the long run than `worst_case`, and `worst_order` is that slow when it is repeated.
    """

    order: Sequence[Batch]
    eigenvalue: Fraction | None
    critical_circuit: Sequence[Step] = field(repr=False)
    worst_case: Fraction | None
    worst_order: Sequence[Batch]
    worst_circuit: Sequence[Step] = field(repr=False)
    alone: dict[str, Fraction | None] = field(repr=False)  # each mode's own cycle time


class _Arc(NamedTuple):
    """Of a larger graph. It stands for a mode's place, or else only joins two nodes."""

    tail: int
    head: int
    tokens: int
    mode: EventGraph | None = None
    place: int = 0


def as_modes(nets: Sequence[EventGraph]) -> list[EventGraph]:
    """Each with its events numbered as the first one's are. A net that recurs stays one object."""
    distinct = dict.fromkeys(nets)
    for net in distinct:
        refuse_windows(net, "a change of mode")
    timed = {net.in_seconds: net for net in distinct if net.in_seconds or any(net.holds)}
    if len(timed) > 1:
        message = f"{timed[True].title} has time units, and {timed[False].title} has none"
        raise TegcError(message, timed[False].position, "give units to every mode, or to none")
    alike = {net: replace(_renumbered(net, nets[0]), in_seconds=True in timed) for net in distinct}
    return [alike[net] for net in nets]


def _renumbered(net: EventGraph, first: EventGraph) -> EventGraph:
    """Letter case counts only where it must."""
    for key in str, loosely:
        numbers = {key(event): number for number, event in enumerate(first.events)}
        new = [numbers.get(key(event), -1) for event in net.events]
        if sorted(new) == list(range(len(first.events))):
            positions = dict(zip(new, net.event_positions, strict=False))
            return replace(
                net,
                events=first.events,
                sources=[new[it] for it in net.sources],
                targets=[new[it] for it in net.targets],
                event_positions=[positions[it] for it in sorted(positions)],
            )
    raise _unlike(net, first)


def _unlike(net: EventGraph, first: EventGraph) -> TegcError:
    message = f"{first.title} and {net.title} are not modes of one system"
    for one, other in (first, net), (net, first):
        known = set(other.written.events)
        if own := listing(f"`{shortened(it)}`" for it in one.written.events if it not in known):
            fix = "give them the same events; a name on a line of its own is an event"
            return TegcError(f"{message}: only {one.title} has {own}", other.position, fix)
    message += ": their weights make the events fire different numbers of times in a cycle"
    return TegcError(message, net.position, "give each event as many firings in both")


def analyse_modes(nets: Sequence[EventGraph]) -> Modes:
    order = as_modes(nets)
    modes = list(dict.fromkeys(order))
    _check_size(order)
    alone = {mode.name: spectrum_of(mode).eigenvalue for mode in modes}  # which finds deadlocks
    if len(alone) < len(modes):
        raise TegcError("two of the modes have the same name", None, "give each its own `name`")
    per_round, circuit = _slowest(_one_round(order), len(order), modes)
    worst, worst_circuit = _slowest(_any_order(modes), len(modes) + 1, modes)
    return Modes(
        _batches(Batch(mode.name, 1) for mode in order),
        None if per_round is None else per_round / len(order),
        circuit,
        worst,
        _order_along(worst_circuit),
        worst_circuit,
        alone,
    )


def _check_size(order: Sequence[EventGraph]) -> None:
    places, events = sum(len(it.sources) for it in order), len(order) * len(order[0].events)
    sizes = (places, limits.UNFOLDED_PLACES, "places"), (events, limits.UNFOLDED_EVENTS, "events")
    for count, most, what in sizes:
        if count > most:
            raise TegcError(f"one round of this order is over the limit of {most:,} {what}")


def _one_round(order: Sequence[EventGraph]) -> Iterator[_Arc]:
    """A copy of the events for each cycle of the round, so that a token here is a whole round."""
    count = len(order[0].events)
    for cycle, mode in enumerate(order):
        for place, (a, b, tokens) in _places(mode):
            rounds, earlier = divmod(cycle - tokens, len(order))
            yield _Arc(earlier * count + a, cycle * count + b, -rounds, mode, place)


def _any_order(modes: Sequence[EventGraph]) -> Iterator[_Arc]:
    """A copy of the events for each mode, and one more for the events of a finished cycle.

    A path keeps its mode within a cycle. Only a token leads to another cycle, which may have any.
    """
    count = len(modes[0].events)
    for number, mode in enumerate(modes, 1):
        own = number * count
        yield from (_Arc(own + event, event, 0) for event in range(count))
        for place, (a, b, tokens) in _places(mode):
            yield _Arc(a if tokens else own + a, own + b, tokens, mode, place)


def _places(mode: EventGraph) -> Iterator[tuple[int, tuple[int, int, int]]]:
    return enumerate(zip(mode.sources, mode.targets, mode.tokens, strict=True))


def _slowest(
    found: Iterable[_Arc], copies: int, modes: Sequence[EventGraph]
) -> tuple[Fraction | None, list[Step]]:
    """The greatest cycle ratio, and a circuit with it, which begins with a token."""
    from tegc.maxplus._sparse import Spectrum  # late, as a run may need no NumPy

    arcs, per_unit = list(found), math.lcm(*(mode.denominator for mode in modes))
    spectrum = Spectrum(
        copies * len(modes[0].events),
        [it.tail for it in arcs],
        [it.head for it in arcs],
        [net.holds[place] * (per_unit // net.denominator) if net else 0 for *_, net, place in arcs],
        [it.tokens for it in arcs],
        Fraction(1, per_unit),
    )
    circuit = [arcs[it] for it in spectrum.critical_circuit]
    starts = (at for at, it in enumerate(circuit) if it.mode and it.mode.tokens[it.place])
    start = min(starts, key=lambda at: circuit[at].head, default=0)
    steps = [_step(it.mode, it.place) for it in circuit[start:] + circuit[:start] if it.mode]
    return spectrum.eigenvalue, steps


def _step(mode: EventGraph, index: int) -> Step:
    source, target, hold, tokens = mode.place(index)
    return Step(mode.name, mode.events[source], mode.events[target], hold, tokens)


def _order_along(circuit: Sequence[Step]) -> list[Batch]:
    """The cycles that a place's tokens pass over may have any mode, so they get the place's."""
    batches = _batches(Batch(it.mode, it.tokens) for it in circuit if it.tokens)
    return [Batch(batches[0].mode, 1)] if len(batches) == 1 else batches


def _batches(parts: Iterable[Batch]) -> list[Batch]:
    runs = groupby(parts, key=lambda it: it.mode)
    return [Batch(mode, sum(it.cycles for it in run)) for mode, run in runs]
