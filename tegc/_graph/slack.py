"""How much each hold can grow before the cycle time does, and what one more token would gain."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from tegc._base.digraph import circuit_components
from tegc._base.errors import TegcError
from tegc._base.progress import progress
from tegc._graph.dataflow import with_tokens_added
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order
from tegc.maxplus._sparse import Spectrum

MOST_WORK = 100_000_000  # events × places, summed over the parts in which each event leads to each
MOST_PLACES = 100_000
_GAIN_WORK = 2_000_000  # places × the nets that are solved again
_UNFOLDING_WORK = 3  # how much longer that takes where a net must be unfolded again


@dataclass(frozen=True)
class PlaceSlack:
    name: str
    source: str
    target: str
    hold: Fraction
    tokens: int
    slack: Fraction | None  # None if it is on no circuit
    gain: Fraction | None  # of a net's critical place: the cycle time that one more token saves
    channel: str | None  # of a net with weights: the file's place, which that token would go into
    _index: int = field(repr=False)
    _critical: bool = field(repr=False)


def slack_period(graph: EventGraph, cycle_time: Fraction) -> Fraction:
    """What slack is measured against: the required period, if the net keeps to one."""
    return max(cycle_time, graph.period_limit.most) if graph.period_limit else cycle_time


def place_slacks(graph: EventGraph, gains: bool = True) -> list[PlaceSlack]:
    """The tightest first. Of critical places, first those at which a token gains most."""
    firing_order(graph)
    components = _checked_components(graph)
    spectrum = _spectrum(graph)
    slacks = spectrum.slacks(components, slack_period(graph, spectrum.eigenvalue or Fraction(0)))
    gained = _gains(graph, spectrum) if gains else {}
    critical = set(spectrum.critical_arcs)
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
        )
        for index, place in enumerate(graph.places())
    ]
    return sorted(found, key=lambda it: (it.slack is None, it.slack or 0, -(it.gain or 0)))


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
