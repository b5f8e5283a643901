"""A net's run along time."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tegc._graph.event_graph import EventGraph
from tegc._graph.simulation import Cycle, Scenario
from tegc._nets.scenario import NetScenario
from tegc._pictures.style import BLUE, MUTED, ORANGE, caption
from tegc._pictures.timeline import label_rows

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CYCLES = 6


def draw_gantt(figure: Figure, net: EventGraph, scenario: Scenario[Cycle] | None) -> None:
    scenario = scenario or NetScenario(net, cycles=_CYCLES)
    cycles = scenario.run()
    figure.set_size_inches(7.5, len(net.events) * 0.36 + 1.4)
    axes = figure.subplots()
    rows = list(zip(*(cycle.floats() for cycle in cycles), strict=True))
    times = [time for row in rows for time in row if time is not None]
    crowded = (max(times, default=0) - min(times, default=0)) / 35
    for event, row in enumerate(rows):
        firings = [(number, time) for number, time in enumerate(row, 1) if time is not None]
        moments = [time for _, time in firings]
        axes.plot(
            moments, [event] * len(moments), "|", color=BLUE, ms=9, mew=2, gid=f"fires-{event}"
        )
        runs: list[tuple[float, list[int]]] = []  # firings too close together to label apart
        for number, time in firings:
            if late := float(scenario.delays.get((number, net.events[event]), 0)):
                axes.plot(
                    [time - late, time], [event] * 2, color=ORANGE, lw=4, zorder=1, label="late"
                )
            if not runs or abs(time - runs[-1][0]) > crowded:
                runs.append((time, []))
            runs[-1][1].append(number)
        for time, (first, *rest) in runs:
            offset: dict[str, Any] = {"xytext": (0, 6), "textcoords": "offset points"}
            label = f"{first}–{rest[-1]}" if rest else str(first)
            axes.annotate(label, (time, event), ha="center", size=7, color=MUTED, **offset)
    label_rows(axes, net.events, f"{caption(net.title)}: firings, numbered by cycle")
    axes.set(xlabel="time (s)" if net.in_seconds else "time", ylim=(len(rows) - 0.6, -0.8))
    if scenario.delays:
        figure.legend(
            *(it[:1] for it in axes.get_legend_handles_labels()), loc="outside lower center"
        )
