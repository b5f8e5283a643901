"""The fewest tokens that bring a net's cycle time down to a period."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from tegc._base.errors import Diagnostic, TegcError
from tegc._graph.dataflow import with_tokens_added
from tegc._graph.event_graph import EventGraph
from tegc._graph.spectrum import spectrum_of
from tegc._nets.sizing.bottleneck import bottleneck

MOST_PLACES = 10_000


@dataclass(frozen=True)
class Sizing:
    """What `tegc size` finds."""

    added: Mapping[str, int]  # by name, for the places that get any
    total: int
    eigenvalue: Fraction | None  # the cycle time with them
    lower_bound: int  # no smaller total will do
    proved_least: bool
    notes: tuple[Diagnostic, ...] = field(default=(), repr=False, compare=False)


@dataclass(frozen=True)
class Obstacle:
    """A circuit that is too slow, and has none of the places that may get tokens."""

    circuit: list[int]


def check_size(net: EventGraph) -> None:
    if len(net.written.sources) - net.implied > MOST_PLACES:
        message = f"net `{net.name}` is over the limit of {MOST_PLACES:,} places for sizing"
        raise TegcError(message, net.position)


def size(
    net: EventGraph, period: Fraction, places: Sequence[int], seconds: float
) -> Sizing | Obstacle:
    """`places` are those of the file that may get tokens. The search stops after `seconds`."""
    deadline = time.monotonic() + seconds
    if circuit := bottleneck(net, period, set(places)):
        return Obstacle(circuit)
    added: dict[int, int] = {}
    bound = 0
    if bottleneck(net, period):
        check_size(net)
        if net.dataflow:
            from tegc._nets.sizing.channels import fewest_tokens
        else:
            from tegc._nets.sizing.program import fewest_tokens
        added, bound = fewest_tokens(net, period, places, deadline)
    eigenvalue = spectrum_of(with_tokens_added(net, added)).eigenvalue
    assert (eigenvalue or 0) <= period
    named = {net.written.place_name(it): added[it] for it in sorted(added) if added[it]}
    total = sum(added.values())
    return Sizing(named, total, eigenvalue, min(bound, total), bound >= total)
