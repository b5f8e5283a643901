"""A, B, C and D of a net whose sources are its inputs and whose sinks are its outputs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order
from tegc._graph.matrices import check_dense, matrices_of
from tegc._graph.ports import ports
from tegc.maxplus._arrays import EPSILON, Floats


@dataclass(frozen=True, eq=False)
class StateSpace:
    """x(k) = A ⊗ x(k-1) ⊕ B ⊗ u(k) and y(k) = C ⊗ x(k) ⊕ D ⊗ u(k), with -inf for ε.

    Where tokens call for them, the states include `e[-j]`, which is e's firing j cycles ago, and
    `u[0]`, which is an input's in this cycle.
    """

    inputs: list[str]
    outputs: list[str]
    states: list[str]
    A: Floats
    B: Floats
    C: Floats
    D: Floats


def state_space(graph: EventGraph) -> StateSpace:
    firing_order(graph)
    inputs, outputs = ports(graph, "input"), ports(graph, "output")
    row = {event: row for row, event in enumerate(outputs)}
    # An output reads this cycle's state, and any other event reads the last one's.
    oldest: dict[int, int] = {}
    for source, target, tokens in zip(graph.sources, graph.targets, graph.tokens, strict=True):
        if tokens:
            oldest[source] = max(oldest.get(source, 0), tokens - (target not in row))
    kept = oldest.keys() & inputs
    check_dense(len(graph.events) + len(kept) + sum(oldest.values()), graph.name)

    # The same net with no outputs, and a token at most in each place. Its inputs come first.
    inner = sorted(set(range(len(graph.events))).difference(inputs, outputs))
    names = [graph.events[event] for event in (*inputs, *inner)]
    now = {event: index for index, event in enumerate((*inputs, *inner))}
    state = {(event, 0): now[event] for event in inner}
    places = []
    for event, most in sorted(oldest.items()):
        for age in range(event not in kept, most + 1):
            places.append(
                (state[event, age - 1] if age else now[event], len(names), 0, min(age, 1))
            )
            state[event, age] = len(names)
            names.append(f"{graph.events[event]}[{-age}]")
    read = np.full((len(outputs), len(names)), EPSILON)
    for a, b, hold, q in zip(graph.sources, graph.targets, graph.holds, graph.tokens, strict=True):
        if b in row:
            entry = row[b], state[a, q] if q else now[a]
            read[entry] = max(read[entry], hold / graph.denominator)
        else:
            places.append((state[a, q - 1] if q else now[a], now[b], hold, min(q, 1)))
    for event in row.keys() & inputs:
        read[row[event], now[event]] = 0
    sources, targets, holds, counts = ([place[n] for place in places] for n in range(4))
    plain = matrices_of(
        EventGraph(graph.name, names, sources, targets, holds, counts, graph.denominator)
    )
    u, x = slice(len(inputs)), slice(len(inputs), None)
    ends = names[u], [graph.events[event] for event in outputs], names[x]
    return StateSpace(*ends, plain.A[x, x], plain.A0_star[x, u], read[:, x], read[:, u])
