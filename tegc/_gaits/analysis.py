"""A gait's eigenstructure in closed form, with its support and what it asks of the body."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from tegc._gaits.event_graph import bundles, graph_of_gait
from tegc._gaits.feet.joint_use import joint_uses
from tegc._gaits.gait import Gait
from tegc._gaits.margin import least_margin, margins_by_way
from tegc._gaits.support import assured_support
from tegc._graph.spectrum import COUPLING_STATES, Analysis, coupling_time_of


@dataclass(frozen=True)
class GaitAnalysis(Analysis):
    min_support: int | None = None  # feet
    margin: float | None = None  # metres, walking forwards
    margins: Mapping[str, float | None] | None = field(default=None, repr=False)  # by direction
    top_speed: float | None = None  # m/s
    joints: Mapping[str, Mapping[str, float]] | None = field(default=None, repr=False)  # by name


def critical_steps(gait: Gait) -> list[int]:
    """The steps on one critical circuit, in order: each one's lift-off, then its touchdown."""
    groups, timing = gait.step_groups, gait.timing
    if groups and timing and gait.takes_turns and timing.slack(len(groups)) >= 0:
        return [group[0] for group in groups]
    return list(gait.steps_by_leg[gait.steps[0].leg])


def analyse_gait(gait: Gait) -> GaitAnalysis:
    events, count = gait.events, len(gait.steps)
    start = min(step.lift_off for step in gait.steps)
    components = [[events[event] for event in nodes] for nodes in _critical_components(gait)]
    margin = least_margin(gait)
    ways = margins_by_way(gait)
    return GaitAnalysis(
        gait.name,
        events,
        gait.period,
        [float(moment - start) for moment in gait.schedule],
        eigenvector_unique=len(components) == 1,
        irreducible=True,
        cyclicity=1,
        coupling_time=_coupling_time(gait),
        critical_circuit=[events[at + step] for step in critical_steps(gait) for at in (count, 0)],
        critical_components=components,
        cycle_times=[gait.period] * len(events),
        min_support=assured_support(gait)[0],
        margin=margin.metres if margin and math.isfinite(margin.metres) else None,
        margins={way: it if math.isfinite(it) else None for way, it in ways.items()} or None,
        top_speed=float(gait.top_speed) or None,
        joints={it.joint.name: it.figures for it in joint_uses(gait)} or None,
    )


def _coupling_time(gait: Gait) -> int | None:
    if gait.takes_turns:
        # A has an ε as soon as there are two legs, and A² is already periodic.
        return min(len(gait.steps), 2)
    return coupling_time_of(graph_of_gait(gait)) if len(gait.events) <= COUPLING_STATES else None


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
