"""Sizing an event graph, as an integer program that HiGHS solves.

A net keeps to a period T exactly when its events have times t, counted in periods, for which each
place has t[target] - t[source] + added >= hold / T - tokens. HiGHS works in floating point, so each
answer is checked exactly. A circuit that then proves too slow gets a constraint of its own, in
whole numbers, and the program is solved again.
"""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from tegc._base import limits
from tegc._base.digraph import short_circuits
from tegc._base.errors import TegcError
from tegc._base.progress import progress
from tegc._graph.dataflow import with_tokens_added
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import empty_circuit, unbounded_places
from tegc._graph.steady import SteadyPaths
from tegc._nets.sizing.bottleneck import bottleneck, only, shortage


def fewest_tokens(
    net: EventGraph, period: Fraction, places: Sequence[int], deadline: float
) -> tuple[dict[int, int], int]:
    """The best tokens to add that were found in time, and a total that none can be under."""
    on_circuit = set(range(len(net.sources))).difference(unbounded_places(net))
    if any(abs(net.place(it).hold) > period * limits.TOKENS for it in on_circuit):
        message = f"so short a period is past the limit of {limits.TOKENS:,} tokens in a place"
        raise TegcError(message, net.position)
    places = [place for place in places if place in on_circuit]
    best, bound = _enough(net, period, places, on_circuit), 1
    program = _Program(net, period, places, on_circuit)
    # Rounding each small circuit's need up gives a far better bound than the times alone do.
    for circuit in short_circuits(net.sources, net.targets, on_circuit):
        program.require(circuit)
    with progress("sizing") as show:
        while bound < sum(best.values()) and (seconds := deadline - time.monotonic()) > 0:
            show(f"between {bound:,} and {sum(best.values()):,} tokens")
            found, least = program.solve(seconds)
            bound = max(bound, least)
            if found is None:
                break
            if circuit := bottleneck(with_tokens_added(net, found), period):
                program.require(circuit)
            else:
                return min(found, best, key=lambda it: sum(it.values())), bound
    return best, bound


def _enough(
    net: EventGraph, period: Fraction, places: list[int], on_circuit: set[int]
) -> dict[int, int]:
    """An answer to start from: what the places need with each event as early as the rest allow."""
    rest = only(net, sorted(on_circuit.difference(places)))
    times = SteadyPaths(rest, period).schedule()
    added = {}
    for index in places:
        source, target, hold, tokens = net.place(index)
        added[index] = max(math.ceil((times[source] + hold - times[target]) / period) - tokens, 0)
    if empty_circuit(with_tokens_added(net, added)):  # one that takes no time
        return {it: max(count, 1 - net.tokens[it]) for it, count in added.items()}
    return added


class _Program:
    """Its variables are the tokens added to each of `places`, and then the events' times."""

    def __init__(
        self, net: EventGraph, period: Fraction, places: list[int], on_circuit: set[int]
    ) -> None:
        self._net, self._period = net, period
        self._columns = {place: column for column, place in enumerate(places)}
        highspy = _highspy()
        self._highs = highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("presolve", "off")  # on a long line it runs far past the time limit
        count, events = len(places), len(net.events)
        highs.addVars(count + events, [0] * (count + events), [math.inf] * (count + events))
        highs.changeColsCost(count, list(range(count)), [1] * count)
        highs.changeColsIntegrality(
            count, list(range(count)), [highspy.HighsVarType.kInteger] * count
        )
        for index in sorted(on_circuit):
            source, target, hold, tokens = net.place(index)
            if source != target:  # a loop is a short circuit
                terms = {count + target: 1, count + source: -1}
                terms |= {self._columns[index]: 1} if index in self._columns else {}
                self._at_least(float(hold / period - tokens), terms)

    def require(self, circuit: list[int]) -> None:
        """Add the constraint that this circuit gets the tokens that it is short of."""
        if (needed := shortage(self._net, circuit, self._period)) > 0:
            self._at_least(needed, {self._columns[it]: 1 for it in circuit if it in self._columns})

    def solve(self, seconds: float) -> tuple[dict[int, int] | None, int]:
        """The best solution, if there is one by then, and the solver's bound on the total."""
        self._highs.setOptionValue("time_limit", seconds)
        self._highs.run()
        solution, bound = self._highs.getSolution(), self._highs.getInfo().mip_dual_bound
        found = dict(zip(self._columns, map(round, solution.col_value), strict=False))
        least = math.ceil(bound - 1e-4) if math.isfinite(bound) else 0
        return found if solution.value_valid else None, least

    def _at_least(self, least: float, terms: dict[int, int]) -> None:
        self._highs.addRow(least, math.inf, len(terms), list(terms), list(terms.values()))


def _highspy() -> Any:
    try:
        import highspy
    except ImportError:
        fix = "install it with `pip install 'tegc[size]'`"
        raise TegcError("sizing needs the HiGHS solver", None, fix) from None
    return highspy
