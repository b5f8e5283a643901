"""A system's eigenstructure: in closed form for a gait, by policy iteration for a net."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._gaits.event_graph import bundles, event_graph
from tegc._gaits.feet.joint_use import joint_uses
from tegc._gaits.gait import Gait
from tegc._gaits.margin import least_margin, margins_by_way
from tegc._gaits.support import least_support
from tegc._graph.event_graph import EventGraph
from tegc._graph.io_latency import Latency, latencies
from tegc._graph.liveness import firing_order
from tegc._model.model import System

if TYPE_CHECKING:
    from tegc._graph.slack import PlaceSlack
    from tegc.maxplus._sparse import Spectrum

COUPLING_STATES = 400  # the coupling time needs powers of A, so it stops at this size


@dataclass(frozen=True)
class Analysis:
    """What `tegc analyze` finds. None stands for what does not exist, or is too large to compute.

    Times are in seconds, or in a net's own numbers, and lists follow the order of `events`.
    """

    _system: System = field(repr=False, compare=False)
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
    min_support: int | None = None  # feet
    margin: float | None = None  # metres, walking forwards
    margins: Mapping[str, float | None] | None = field(default=None, repr=False)  # by direction
    top_speed: float | None = None  # m/s
    joints: Mapping[str, Mapping[str, float]] | None = field(default=None, repr=False)  # by name
    latencies: Sequence[Latency] | None = field(default=(), repr=False)  # of a net's outputs
    places: Sequence[PlaceSlack] | None = field(default=None, repr=False)  # if slack is asked for
    _one_critical_circuit: bool = field(default=True, repr=False, compare=False)


def analyse(system: System) -> Analysis:
    return _of_gait(system) if isinstance(system, Gait) else _of_net(system)


def spectrum_of(graph: EventGraph) -> Spectrum:
    from tegc.maxplus._sparse import Spectrum  # late, as gaits need no NumPy

    if 0 in graph.tokens:
        firing_order(graph)
    columns = graph.sources, graph.targets, graph.holds, graph.tokens
    return Spectrum(len(graph.events), *columns, Fraction(1, graph.denominator))


def _of_net(graph: EventGraph) -> Analysis:
    from tegc.maxplus._sparse import strongly_connected

    spectrum, events = spectrum_of(graph), graph.events
    circuit = spectrum.critical_circuit
    components = [[events[event] for event in nodes] for nodes in spectrum.critical_components]
    irreducible = strongly_connected(len(events), graph.sources, graph.targets, circuit)
    return Analysis(
        graph,
        graph.name,
        events,
        spectrum.eigenvalue,
        spectrum.eigenvector,
        eigenvector_unique=len(components) == 1 if components else None,
        irreducible=irreducible,
        cyclicity=spectrum.cyclicity,
        coupling_time=_coupling_time(graph) if components else None,
        critical_circuit=[events[graph.sources[it]] for it in circuit] or None,
        critical_components=components,
        cycle_times=spectrum.cycle_times,
        latencies=[] if irreducible else latencies(graph, spectrum.eigenvalue),
        _one_critical_circuit=len(spectrum.critical_arcs) == len(circuit),
    )


def _coupling_time(system: System) -> int | None:
    if len(system.events) > COUPLING_STATES:
        return None
    from tegc._graph.matrices import matrices_of, state_count
    from tegc.maxplus import coupling_time

    graph = event_graph(system)
    size = state_count(graph)
    if size > COUPLING_STATES or sum(map(abs, graph.holds)) * size >= 2**53:
        return None
    try:
        # In whole numbers, every tie is exact.
        return coupling_time(matrices_of(replace(graph, denominator=1)).A)
    except ValueError:
        return None


def critical_steps(gait: Gait) -> list[int]:
    """The steps on one critical circuit, in order: each one's lift-off, then its touchdown."""
    groups, timing = gait.step_groups, gait.timing
    if groups and timing and gait.takes_turns and timing.slack(len(groups)) >= 0:
        return [group[0] for group in groups]
    return list(gait.steps_by_leg[gait.steps[0].leg])


def _of_gait(gait: Gait) -> Analysis:
    events, count = gait.events, len(gait.steps)
    start = min(step.lift_off for step in gait.steps)
    components = [[events[event] for event in nodes] for nodes in _critical_components(gait)]
    margin = least_margin(gait)
    ways = margins_by_way(gait)
    return Analysis(
        gait,
        gait.name,
        events,
        gait.period,
        [float(moment - start) for moment in gait.schedule],
        eigenvector_unique=len(components) == 1,
        irreducible=True,
        cyclicity=1,
        # A has an ε as soon as there are two legs, and A² is already periodic.
        coupling_time=min(count, 2) if gait.takes_turns else _coupling_time(gait),
        critical_circuit=[events[at + step] for step in critical_steps(gait) for at in (count, 0)],
        critical_components=components,
        cycle_times=[gait.period] * len(events),
        min_support=least_support(gait)[0],
        margin=margin.metres if margin and math.isfinite(margin.metres) else None,
        margins={way: it if math.isfinite(it) else None for way, it in ways.items()} or None,
        top_speed=float(gait.top_speed) or None,
        joints={it.joint.name: it.figures for it in joint_uses(gait)} or None,
    )


def _critical_components(gait: Gait) -> list[list[int]]:
    """Of A's graph, whose nodes are the events that one cycle hands on to the next."""
    if not (gait.groups and gait.timing and gait.takes_turns):
        # No place of a schedule has any slack, so every circuit is critical.
        handed_on = (it.sources for it in bundles(gait) if it.tokens and it.role != "loop")
        return [sorted({event for sources in handed_on for event in sources})]
    legs = range(len(gait.steps))
    slack = gait.timing.slack(len(gait.groups))
    if slack < 0:
        return [[leg] for leg in legs]
    return [sorted(gait.step_groups[-1]) if slack else list(legs)]
