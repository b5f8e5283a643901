"""What keeps a net from a cycle time, and how many tokens that needs."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from fractions import Fraction

from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import empty_circuit
from tegc._graph.spectrum import spectrum_of


def bottleneck(net: EventGraph, period: Fraction, ignored: Collection[int] = ()) -> list[int]:
    """The places of a circuit that has no token, or else of the slowest, if it is too slow.

    `ignored` are places of the file, which are taken to have all the tokens that they need.
    """
    kept = [it for it in range(len(net.sources)) if net.written_place(it) not in ignored]
    rest = only(net, kept) if ignored else net
    circuit: Sequence[int] = empty_circuit(rest)
    if not circuit:
        spectrum = spectrum_of(rest)
        circuit = spectrum.critical_circuit if (spectrum.eigenvalue or 0) > period else []
    return [kept[place] for place in circuit]


def only(net: EventGraph, places: Sequence[int]) -> EventGraph:
    sources, targets, holds, tokens = (
        [column[place] for place in places]
        for column in (net.sources, net.targets, net.holds, net.tokens)
    )
    return EventGraph(net.name, net.events, sources, targets, holds, tokens, net.denominator)


def shortage(net: EventGraph, circuit: Sequence[int], period: Fraction) -> int:
    """How many more tokens the circuit needs, to be live and to keep to the period."""
    holds = Fraction(sum(net.holds[place] for place in circuit), net.denominator)
    return max(math.ceil(holds / period), 1) - sum(net.tokens[place] for place in circuit)
