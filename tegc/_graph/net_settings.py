"""A `net` block's settings, as other formats keep them in their notes."""

from __future__ import annotations

from tegc._base.quantities import exact
from tegc._graph.event_graph import EventGraph

SETTINGS = ("start", "backlog", "period")


def settings_of(graph: EventGraph) -> dict[str, str]:
    """Those that are not the defaults. `period` is the most that is required."""
    settings = {"start": "ready"} if graph.ready else {}
    if graph.backlog != EventGraph.backlog:
        settings["backlog"] = str(graph.backlog)
    if graph.period_limit:
        settings["period"] = exact(graph.period_limit.most)
    return settings
