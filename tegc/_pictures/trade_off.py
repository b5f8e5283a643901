"""The trade-off between a net's storage and its cycle time."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from tegc._graph.event_graph import EventGraph
from tegc._nets.sizing.capacities import Storage
from tegc._pictures.plot import plot
from tegc._pictures.style import BLUE, MUTED

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def trade_off_picture(net: EventGraph, curve: Sequence[Storage], kind: str) -> bytes:
    totals, periods = [it.total for it in curve], [float(it.eigenvalue or 0) for it in curve]

    def draw(figure: Figure) -> None:
        figure.set_size_inches(5, 3.2)
        axes = figure.subplots()
        beyond = totals[-1] + max((totals[-1] - totals[0]) / 10, 1)
        axes.step([*totals, beyond], [*periods, periods[-1]], where="post", color=BLUE, lw=1.2)
        axes.plot(totals, periods, "o", color=BLUE, ms=4, gid="least-totals")
        if net.period_limit:
            most = float(net.period_limit.most)
            axes.axhline(most, color=MUTED, linestyle="--", lw=1, label="required period")
            axes.legend()
        axes.set(xlabel="total capacity (tokens)", ylabel="cycle time" + " (s)" * net.in_seconds)
        axes.locator_params("x", integer=True)
        axes.ticklabel_format(useOffset=False, style="plain")

    return plot(draw, kind)
