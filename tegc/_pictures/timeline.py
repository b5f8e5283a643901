"""A gait's Hildebrand diagram."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from tegc._gaits.gait import Gait
from tegc._gaits.switching.scenario import GaitScenario
from tegc._graph.simulation import Cycle, Scenario
from tegc._pictures.bars import Bars, Span, scenario_bars, steady_bars
from tegc._pictures.style import (
    BLUE,
    INK,
    MUTED,
    ORANGE,
    PALE,
    PALE_BLUE,
    VERMILION,
    brief,
    caption,
    captions,
    check_size,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_ROWS = 120
_MOST_CYCLES = 60
_STEADY_CYCLES = 2
_MARKS: dict[str, dict[str, Any]] = {
    "on the ground": {"facecolor": BLUE},
    "waiting for a late foot": {"facecolor": PALE_BLUE, "edgecolor": BLUE, "hatch": "||||"},
    "late: still in the air": {"facecolor": "white", "edgecolor": VERMILION, "hatch": "xxxxx"},
    "given up: counted as down": {"facecolor": ORANGE, "edgecolor": VERMILION},
    "raised": {"facecolor": "white", "edgecolor": MUTED, "linestyle": ":"},
}


def check_timeline(system: Gait, scenario: Scenario[Cycle] | None) -> None:
    hint = "`tegc simulate --csv` gives the times"
    check_size(system, len(system.robot.legs), _MOST_ROWS, "legs", hint)
    if scenario:
        check_size(system, scenario.cycles, _MOST_CYCLES, "cycles", "lower `--cycles`")


def draw_timeline(figure: Figure, system: Gait, scenario: Scenario[Cycle] | None) -> None:
    if isinstance(scenario, GaitScenario):
        heading = f"{caption(system.title)}, from rest"
        _draw_bars(figure, scenario.first, scenario_bars(scenario), heading)
    else:
        heading = f"{caption(system.title)}: two steady cycles of {brief(system, system.period)}"
        axes = _draw_bars(figure, system, steady_bars(system, _STEADY_CYCLES), heading)
        axes.axvline(float(system.period), color=INK, linewidth=0.8, linestyle=":")


def _draw_bars(figure: Figure, gait: Gait, bars: Bars, heading: str) -> Axes:
    legs = gait.robot.legs
    height = len(legs) * (0.28 if len(legs) <= 12 else 0.15) + 0.1
    figure.set_size_inches(7.5, height + 1.9)
    axes, below = figure.subplots(2, sharex=True, height_ratios=[height, 0.6])
    for (label, style), spans in zip(
        _MARKS.items(),
        (bars.stances, bars.waits, bars.late, bars.given_up, bars.raised),
        strict=True,
    ):
        for place, leg in enumerate(sorted(spans)):
            name = None if place else label
            drawn = axes.broken_barh(_widths(spans[leg]), (leg - 0.32, 0.64), label=name, **style)
            drawn.set_gid(f"{label.split()[0].rstrip(':')}-{leg + 1}")
    for place, (start, end) in enumerate(bars.transitions):
        shade: dict[str, Any] = {"color": ORANGE, "alpha": 0.18, "linewidth": 0, "zorder": 0}
        label = "" if place else "transition"
        axes.axvspan(float(start), float(end), label=label, gid=f"transition-{place + 1}", **shade)
        below.axvspan(float(start), float(end), **shade)
    for place, (moment, _) in enumerate(bars.switches):
        for each in (axes, below):
            each.axvline(float(moment), color=INK, linestyle="--", linewidth=1.2)
        axes.lines[-1].set_label("" if place else "switch")
    for place, moment in enumerate(bars.requests):
        axes.axvline(float(moment), color=ORANGE, linewidth=1.5, label="" if place else "request")
    if bars.switches:
        moments, names = zip(*bars.switches, strict=True)
        closest = min((b - a for a, b in itertools.pairwise(moments)), default=bars.end)
        crowded = closest / bars.end < min(max(map(len, names)), 20) / 80
        slant: dict[str, Any] = (
            {"rotation": 60, "ha": "left", "rotation_mode": "anchor"} if crowded else {}
        )
        axes.secondary_xaxis("top").set_xticks(
            list(map(float, moments)), [caption(it, 20) for it in names], **slant
        )
        figure.set_figheight(figure.get_figheight() + 0.2 + 0.8 * crowded)
    _label_rows(axes, legs, heading)
    axes.set(xlim=(0, float(bars.end)), ylabel="leg")

    starts, feet = zip(*bars.support(), strict=True)
    edges = [*map(float, starts), float(bars.end)]
    below.stairs(feet, edges, baseline=None, color=INK, linewidth=1.2, gid="support")
    spread = max(max(feet) - min(feet), 1) * 0.3
    below.set(ylim=(min(feet) - spread, max(feet) + spread), yticks=sorted({min(feet), max(feet)}))
    below.set(xlabel="time (s)", ylabel="feet\ndown")
    figure.legend(loc="outside lower center", ncols=4)
    return axes  # type: ignore[no-any-return]


def _widths(spans: Sequence[Span]) -> list[tuple[float, float]]:
    return [(float(start), float(end - start)) for start, end in spans]


def _label_rows(axes: Axes, names: Sequence[str], heading: str) -> None:
    axes.set_yticks(range(len(names)), captions(names, 24))
    axes.set(ylim=(len(names) - 0.45, -0.55), axisbelow=True)
    axes.tick_params(axis="y", length=0, labelsize=9 if len(names) <= 12 else 7.5)
    axes.grid(axis="y", color=PALE, linewidth=1.5)
    axes.set_title(heading, loc="left")
