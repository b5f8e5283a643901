"""An event graph's eigenstructure, by policy iteration."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._graph.event_graph import EventGraph
from tegc._graph.io_latency import Latency, latencies
from tegc._graph.liveness import firing_order

if TYPE_CHECKING:
    from tegc.maxplus._sparse import Spectrum

COUPLING_STATES = 400  # the coupling time needs powers of A, so it stops at this size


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
    max_hold: Fraction | None = None  # the end of its window
    window_slack: Fraction | None = None  # how much sooner that could be
    _contradicts: bool = field(default=False, repr=False)  # no period fits with one more token


@dataclass(frozen=True)
class Analysis:
    """What `tegc analyze` finds. None stands for what does not exist, or is too large to compute.

    Times are in seconds, or in a net's own numbers, and lists follow the order of `events`.
    """

    name: str
    events: Sequence[str] = field(repr=False)
    eigenvalue: Fraction | None  # the cycle time
    eigenvector: Sequence[float | None] | None = field(repr=False)  # least entry 0; None for ε
    eigenvector_unique: bool | None
    irreducible: bool
    cyclicity: int | None
    coupling_time: int | None
    critical_circuit: Sequence[str] | None = field(repr=False)
    critical_components: Sequence[Sequence[str]] = field(repr=False)
    cycle_times: Sequence[Fraction | None] = field(repr=False)
    latencies: Sequence[Latency] | None = field(default=(), repr=False)  # of a net's outputs
    places: Sequence[PlaceSlack] | None = field(default=None, repr=False)  # if slack is asked for
    max_period: Fraction | None = field(default=None, repr=False, kw_only=True)  # of its windows
    _one_critical_circuit: bool = field(default=True, repr=False, compare=False)


def spectrum_of(graph: EventGraph) -> Spectrum:
    from tegc.maxplus._sparse import Spectrum  # late, as gaits need no NumPy

    if 0 in graph.tokens:
        firing_order(graph)
    columns = graph.sources, graph.targets, graph.holds, graph.tokens
    return Spectrum(len(graph.events), *columns, Fraction(1, graph.denominator))


def analyse(graph: EventGraph) -> Analysis:
    from tegc.maxplus._sparse import strongly_connected

    spectrum, events = spectrum_of(graph), graph.events
    circuit = spectrum.critical_circuit
    components = [[events[event] for event in nodes] for nodes in spectrum.critical_components]
    irreducible = strongly_connected(len(events), graph.sources, graph.targets, circuit)
    return Analysis(
        graph.name,
        events,
        spectrum.eigenvalue,
        spectrum.eigenvector,
        eigenvector_unique=len(components) == 1 if components else None,
        irreducible=irreducible,
        cyclicity=spectrum.cyclicity,
        coupling_time=coupling_time_of(graph) if components else None,
        critical_circuit=[events[graph.sources[it]] for it in circuit] or None,
        critical_components=components,
        cycle_times=spectrum.cycle_times,
        latencies=[] if irreducible else latencies(graph, spectrum.eigenvalue),
        _one_critical_circuit=len(spectrum.critical_arcs) == len(circuit),
    )


def coupling_time_of(graph: EventGraph) -> int | None:
    if len(graph.events) > COUPLING_STATES:
        return None
    from tegc._graph.matrices import matrices_of, state_count
    from tegc.maxplus import coupling_time

    size = state_count(graph)
    if size > COUPLING_STATES or sum(map(abs, graph.holds)) * size >= 2**53:
        return None
    try:
        # In whole numbers, every tie is exact.
        return coupling_time(matrices_of(replace(graph, denominator=1)).A)
    except ValueError:
        return None
