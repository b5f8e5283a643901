"""The variables that a net scheduler's templates see."""

from __future__ import annotations

from tegc._codegen.names import constants
from tegc._model.net import EventGraph
from tegc._plan.scheduler import HORIZON, plan_scheduler


def net_variables(graph: EventGraph) -> dict[str, object]:
    plan = plan_scheduler(graph)
    positions = graph.event_positions or (graph.position,) * len(graph.events)
    return {
        "events": constants("EVENT", graph.events, positions),
        "plan": plan,
        "unit": "second" if graph.in_seconds else "unit",
        "horizon": HORIZON,
    }
