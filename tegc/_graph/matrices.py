"""A0, A1 and A of any live event graph."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from tegc._base import limits
from tegc._base.errors import TegcError
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order
from tegc.maxplus._algebra import identity, in_units
from tegc.maxplus._arrays import EPSILON, Floats


def state_count(graph: EventGraph) -> int:
    """The size of A."""
    return len(graph.events) + int(_delays(graph).sum())


def _delays(graph: EventGraph) -> np.ndarray[tuple[int], np.dtype[np.int64]]:
    """For each event, how many of its older firings a first-order state must remember."""
    delays = np.zeros(len(graph.events), dtype=np.int64)
    np.maximum.at(
        delays, np.asarray(graph.sources, np.intp), np.asarray(graph.tokens, np.int64) - 1
    )
    return delays


def check_dense(states: int, graph_name: str) -> None:
    if states > limits.DENSE_STATES:
        raise TegcError(
            f"`{graph_name}` has {states:,} states, "
            f"over the limit of {limits.DENSE_STATES:,} for dense matrices",
            fix="`tegc analyze` and `tegc simulate` work without them",
        )


@dataclass(frozen=True, eq=False, repr=False)
class Matrices:
    """An event graph's matrices, with -inf for ε and a row for each of `events`.

    A place with q > 1 tokens is split: the state gains `e[-1]` to `e[-(q-1)]`, which are the
    firings of its input event e in earlier cycles.
    """

    events: list[str]
    _within: Floats  # A0, and then A1, in whole `_unit`s, so that sums are exact
    _across: Floats
    _unit: Fraction
    _order: list[int]

    @cached_property
    def A0(self) -> Floats:
        return in_units(self._within, self._unit)

    @cached_property
    def A1(self) -> Floats:
        return in_units(self._across, self._unit)

    @cached_property
    def A0_star(self) -> Floats:
        return self._solved(identity(len(self.events)))

    @cached_property
    def A(self) -> Floats:
        return self._solved(self._across.copy())

    def _solved(self, rows: Floats) -> Floats:
        """A0* ⊗ rows. A0 has no circuit, so each row follows from those before it."""
        for event in self._order:
            before = np.flatnonzero(self._within[event] > EPSILON)
            paths = rows[before] + self._within[event, before, None]
            rows[event] = np.maximum(rows[event], paths.max(axis=0, initial=EPSILON))
        return in_units(rows, self._unit)


def matrices_of(graph: EventGraph) -> Matrices:
    size = state_count(graph)
    check_dense(size, graph.name)
    order = firing_order(graph)
    A0, A1 = np.full((size, size), EPSILON), np.full((size, size), EPSILON)
    events, delays = list(graph.events), _delays(graph)
    for event in np.flatnonzero(delays).tolist():
        for age in range(1, delays[event] + 1):
            A1[len(events), len(events) - 1 if age > 1 else event] = 0
            events.append(f"{graph.events[event]}[-{age}]")
    first_delayed = len(graph.events) + np.cumsum(delays) - delays
    sources, targets, tokens = (
        np.asarray(column, np.intp) for column in (graph.sources, graph.targets, graph.tokens)
    )
    holds = np.asarray(graph.holds, dtype=float)
    columns = np.where(tokens > 1, first_delayed[sources] + tokens - 2, sources)
    for matrix, places in ((A0, tokens == 0), (A1, tokens > 0)):
        np.maximum.at(matrix, (targets[places], columns[places]), holds[places])
    return Matrices(events, A0, A1, Fraction(1, graph.denominator), order)
