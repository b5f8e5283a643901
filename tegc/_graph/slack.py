"""How much each hold can grow before the cycle time does, and what one more token would gain."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from tegc._base.digraph import circuit_components
from tegc._base.errors import TegcError
from tegc._base.progress import progress
from tegc._graph.dataflow import with_tokens_added
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order
from tegc._graph.spectrum import PlaceSlack
from tegc._graph.windows import Timetables, timetables_of
from tegc.maxplus._sparse import Spectrum

MOST_WORK = 100_000_000  # events × places, summed over the parts in which each event leads to each
MOST_PLACES = 100_000
_GAIN_WORK = 2_000_000  # places × the nets that are solved again
_UNFOLDING_WORK = 3  # how much longer that takes where a net must be unfolded again
_WINDOWS_WORK = 10  # and where it has windows


def slack_period(graph: EventGraph, cycle_time: Fraction) -> Fraction:
    """What slack is measured against: the required period, if the net keeps to one."""
    return max(cycle_time, graph.period_limit.most) if graph.period_limit else cycle_time


def place_slacks(graph: EventGraph, gains: bool = True) -> list[PlaceSlack]:
    """The tightest first. Of critical places, first those at which a token gains most."""
    firing_order(graph)
    slacks, closings, critical, gained = (_with_windows if graph.windows else _plain)(graph, gains)
    found = [
        PlaceSlack(
            graph.place_name(index),
            graph.events[place.source],
            graph.events[place.target],
            place.hold,
            place.tokens,
            slacks[index],
            gained.get(graph.written_place(index)) if index in critical else None,
            graph.written.place_name(graph.written_place(index)) if graph.dataflow else None,
            index,
            index in critical,
            graph.longest_stay(index),
            closings.get(index),
            index in critical and gained.get(graph.written_place(index), 0) is None,
        )
        for index, place in enumerate(graph.places())
    ]
    return sorted(found, key=lambda it: (it.slack is None, it.slack or 0, -(it.gain or 0)))


class _Figures(NamedTuple):
    slacks: Sequence[Fraction | None]
    closings: Mapping[int, Fraction | None]
    critical: Set[int]
    gains: Mapping[int, Fraction | None]  # by the file's places


def _plain(graph: EventGraph, gains: bool) -> _Figures:
    components = _checked_components(graph)
    spectrum = _spectrum(graph)
    slacks = spectrum.slacks(components, slack_period(graph, spectrum.eigenvalue or Fraction(0)))
    gained = _gains(graph, spectrum) if gains else {}
    return _Figures(slacks, {}, set(spectrum.critical_arcs), gained)


def _with_windows(graph: EventGraph, gains: bool) -> _Figures:
    """At the least period. Only a place on the circuit that sets it can gain by a token."""
    found, count = timetables_of(graph), len(graph.sources)
    period, circuit = found.fastest
    bounds = replace(found.at(period), position=graph.position)
    slacks = _spectrum(bounds).slacks(_checked_components(bounds), Fraction(0))
    critical = {bound for bound in circuit if bound < count}
    gained: dict[int, Fraction | None] = {}
    budget = _GAIN_WORK // (_WINDOWS_WORK * (count + 1000)) if gains else 0
    for place in sorted({*map(graph.written_place, critical)})[:budget]:
        try:
            gained[place] = period - Timetables(with_tokens_added(graph, {place: 1})).fastest.period
        except TegcError:
            gained[place] = None
    return _Figures(slacks, dict(zip(found.ends, slacks[count:], strict=True)), critical, gained)


def _spectrum(graph: EventGraph) -> Spectrum:
    columns = graph.sources, graph.targets, graph.holds, graph.tokens
    return Spectrum(len(graph.events), *columns, Fraction(1, graph.denominator))


def _checked_components(graph: EventGraph) -> list[list[int]]:
    limit = f"{MOST_PLACES:,} places"
    if len(graph.sources) <= MOST_PLACES:
        components = circuit_components(graph.sources, graph.targets)
        arriving = Counter(graph.targets)
        if sum(len(it) * sum(map(arriving.__getitem__, it)) for it in components) <= MOST_WORK:
            return components
        limit = f"{MOST_WORK:,} events × places"
    raise TegcError(f"`{graph.name}` is over the limit of {limit} for slack", graph.position)


def _gains(graph: EventGraph, spectrum: Spectrum) -> dict[int, Fraction]:
    """By the file's places. The net is solved again for each that needs it, up to the limit."""
    cycle_time, gains = spectrum.eigenvalue or Fraction(0), {}
    arriving, leaving = Counter(graph.targets), Counter(graph.sources)
    critical = list(map(graph.written_place, spectrum.critical_arcs))
    onward = {graph.sources[place]: place for place in spectrum.critical_arcs}
    in_series = {
        event: it for event, it in onward.items() if arriving[event] == leaving[event] == 1
    }

    def spare_all_but(net: EventGraph, circuit: Sequence[int]) -> None:
        """A token gains nothing while a critical circuit does without it."""
        needed = map(net.written_place, circuit)
        for place in set(critical).difference(needed) if cycle_time >= 0 else ():
            gains[place] = Fraction(0)

    spare_all_but(graph, spectrum.critical_circuit)
    work = len(graph.sources) * (_UNFOLDING_WORK if graph.dataflow else 1)
    budget = max(_GAIN_WORK // (work + 1000), 1)
    with progress("adding tokens") as show:
        for place in dict.fromkeys(
            [*map(graph.written_place, spectrum.critical_circuit), *critical]
        ):
            if place in gains or not budget:
                continue
            budget -= 1
            richer = _spectrum(net := with_tokens_added(graph, {place: 1}))
            gains[place] = gain = cycle_time - (richer.eigenvalue or 0)
            if not gain:
                spare_all_but(net, richer.critical_circuit)
            # Places in series are on the same circuits.
            while (
                not graph.dataflow
                and (place := in_series.get(graph.targets[place], place)) not in gains
            ):
                gains[place] = gain
            show(f"{len(gains):,} of {len(critical):,} critical places")
    return gains
