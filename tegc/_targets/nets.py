"""The variables that a net's templates see."""

from __future__ import annotations

from collections.abc import Iterator

from tegc._base.errors import Diagnostic
from tegc._graph.event_graph import EventGraph
from tegc._nets.executor import MOST_TOKENS, plan_executor
from tegc._nets.scheduler import HORIZON, plan_scheduler
from tegc._targets.names import constants


def net_variables(graph: EventGraph) -> dict[str, object]:
    plan = plan_scheduler(graph)
    positions = graph.event_positions or (graph.position,) * len(graph.events)
    return {
        "events": constants("EVENT", graph.events, positions),
        "plan": plan,
        "executor": plan_executor(graph),
        "ready": graph.ready,
        "unit": "second" if graph.in_seconds else "unit",
        "horizon": HORIZON,
    }


def net_warnings(graph: EventGraph) -> Iterator[Diagnostic]:
    if plan_executor(graph) is None:
        message = (
            f"net `{graph.name}` gets a scheduler but no executor, "
            f"whose places have a limit of {MOST_TOKENS:,} tokens in all"
        )
        yield Diagnostic(message, graph.position, severity="warning")
