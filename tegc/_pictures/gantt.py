"""A net's run as a Gantt chart: a row of firings for each event, and of bars for each place."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence, Set
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from tegc._base.errors import printable
from tegc._base.quantities import counted, number
from tegc._graph.simulation import Cycle
from tegc._nets.formats.notation import DAY
from tegc._nets.scenario import NetScenario
from tegc._pictures.stays import Firing, Stay, firings, in_lanes, stays
from tegc._pictures.style import (
    INK,
    MUTED,
    PALE,
    VERMILION,
    caption,
    captions,
    check_size,
    shared_start,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

CYCLES = 6  # unless asked
_MOST_CYCLES, _MOST_ROWS, _MOST_MARKS = 60, 120, 30_000
_WIDTH, _ROW = 7.5, 0.27  # inches
_LETTERS = 105  # of a bar's label, across the whole chart
_TALLEST = 4  # rows, for one with many lanes
_CLOCK_STEPS = (1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200)
# Light and dark by turns, so that neighbouring cycles differ in grey too.
_FILLS = ("#cfe6f7", "#e69f00", "#faf5c0", "#3fb596", "#f3dcea", "#56a4d9")
_LATE: dict[str, Any] = {"facecolor": "white", "edgecolor": VERMILION, "hatch": "xxxxx"}
_OVERSTAY: dict[str, Any] = {"facecolor": VERMILION, "edgecolor": INK, "hatch": "/////"}


def check_gantt(run: NetScenario) -> None:
    net, hint = run.net, "`tegc simulate --csv` gives the times"
    check_size(net, run.cycles, _MOST_CYCLES, "cycles", "lower `--cycles`")
    check_size(net, len(net.events) * run.cycles, _MOST_MARKS, "firings", hint)


def draw_gantt(figure: Figure, run: NetScenario, picked: Set[str] | None) -> None:
    """With places `picked`, the only events shown are the late ones."""
    cycles, net = run.run(), run.net
    events = firings(run, cycles)
    few = picked or sum(len(it.sources) for it in run.modes) * run.cycles <= _MOST_MARKS
    places = stays(run, cycles, picked) if few else {}
    if picked:
        events = {name: own for name, own in events.items() if any(it.late for it in own)}
        check_size(net, len(places), _MOST_ROWS, "rows", "pick fewer `--places`")
    else:
        check_size(net, len(events), _MOST_ROWS, "events", "pick its rows with `--places`")
    left_out = not few or len(places) > _MOST_ROWS
    lanes = {} if left_out else {name: in_lanes(own) for name, own in places.items()}
    chart = _Chart(figure.subplots(), _extent(events, lanes))
    for name, own in events.items():
        chart.add_event(name, own)
    for name, row in lanes.items():
        chart.add_place(name, row)
    chart.add_switches(run, cycles)
    chart.finish(figure, run.cycles)
    _label_times(chart.axes, run)
    what = counted(run.cycles, "cycle") + ", with too many places to show" * left_out
    chart.axes.set_title(f"{caption(net.title)}: {what}", loc="left")


def _label_times(axes: Axes, run: NetScenario) -> None:
    """As the inputs were written."""
    notation, (first, last) = run.notation, axes.get_xlim()
    if notation.clock:
        most = 5 if notation.days else 8
        steps = [*_CLOCK_STEPS, DAY * math.ceil((last - first) / most / DAY)]
        step = next(it for it in steps if it * most >= last - first)
        ticks = [
            Fraction(it * step) for it in range(math.ceil(first / step), int(last // step) + 1)
        ]
        written = notation.suited_to(ticks)
        axes.set_xticks(list(map(float, ticks)), ["\n".join(written.parts(it)) for it in ticks])
    elif notation.unit:
        worth = float(notation.worth)
        round_ones = axes.xaxis.get_major_locator().tick_values(first / worth, last / worth)
        inside = [it for it in round_ones if first <= it * worth <= last]
        axes.set_xticks([it * worth for it in inside], list(map(number, inside)))
    unit = "" if notation.clock else notation.unit or " (s)" * run.net.in_seconds
    axes.set_xlabel(f"time{printable(unit)}")


def _extent(
    events: Mapping[str, Sequence[Firing]], lanes: Mapping[str, Sequence[Sequence[Stay]]]
) -> tuple[float, float]:
    times = [it.time - by for own in events.values() for it in own for by in (0, it.late)]
    for stay in (it for row in lanes.values() for lane in row for it in lane):
        times += [stay.start, stay.end, stay.due or stay.end]
    first, last = min(times, default=0), max(times, default=0)
    return first, last if last > first else first + 1


class _Chart:
    """Rows are added from the top, and each is 1 high unless it has lanes."""

    def __init__(self, axes: Axes, extent: tuple[float, float]) -> None:
        self.axes, self._extent = axes, extent
        self._letter = (extent[1] - extent[0]) / _LETTERS
        self._names: list[str] = []
        self._edges = [0.0]
        self._events = 0
        self._key: dict[str, Any] = {}  # the legend
        self._fills: dict[int, Any] = {}

    def _add_row(self, name: str, height: float) -> float:
        self._names.append(name)
        self._edges.append(self._edges[-1] + height)
        return self._edges[-2]

    def add_event(self, name: str, own: Sequence[Firing]) -> None:
        y, times = self._add_row(name, 1) + 0.5, [it.time for it in own]
        self._key["firing"] = self.axes.plot(
            times, [y] * len(own), "|", color=INK, ms=10, mew=1.6, gid=f"fires-{self._events}"
        )[0]
        self._events += 1
        if late := [(it.time - it.late, it.late) for it in own if it.late]:
            self._key["late"] = self._bars(late, y, 0.45, "late", **_LATE)
        runs: list[list[Firing]] = []  # firings too close together to label apart
        for firing in sorted(own, key=lambda it: it.time):
            if not runs or firing.time - runs[-1][-1].time > 3 * self._letter:
                runs.append([])
            runs[-1].append(firing)
        for close in runs:
            first, last = min(close).cycle, max(close).cycle
            label = str(first) if first == last else f"{first}–{last}"
            offset: dict[str, Any] = {"xytext": (2.5, 0), "textcoords": "offset points"}
            self.axes.annotate(
                label, (close[-1].time, y), va="center", size=7, color=MUTED, **offset
            )

    def add_place(self, name: str, lanes: Sequence[Sequence[Stay]]) -> None:
        height = min(0.3 + 0.7 * max(len(lanes), 1), _TALLEST)
        top, pitch = self._add_row(name, height) + 0.15, (height - 0.3) / max(len(lanes), 1)
        # A machine's bars say which operation each is, if need be without what their names share.
        sources = list({it.source for lane in lanes for it in lane})
        cramped = not all(self._fits(it.source, it) for lane in lanes for it in lane if it.cycle)
        shared = cramped * (shared_start(sources).rfind("_") + 1)
        for rank, lane in enumerate(lanes):
            y = top + (rank + 0.5) * pitch
            self._holds(lane, y, 0.9 * pitch)
            self._waits(lane, y, 0.9 * pitch)
            for stay in lane if pitch > 0.45 else ():
                label = caption(stay.source[shared:]) if sources[1:] else str(stay.cycle)
                if stay.cycle and self._fits(label, stay):
                    middle = (stay.start + stay.ready) / 2
                    self.axes.text(middle, y, label, ha="center", va="center_baseline", size=7)

    def _fits(self, label: str, stay: Stay) -> bool:
        return (len(label) + 0.3) * self._letter < stay.ready - stay.start

    def _holds(self, lane: Sequence[Stay], y: float, height: float) -> None:
        fills = [_FILLS[(it.cycle - 1) % len(_FILLS)] if it.cycle else "white" for it in lane]
        spans = [(it.start, it.ready - it.start) for it in lane]
        narrow = height < 0.2 or max(width for _, width in spans) < self._letter / 2
        self._bars(spans, y, height, "holds", facecolor=fills, edgecolor=fills if narrow else INK)
        self._fills |= {it.cycle: fill for it, fill in zip(lane, fills, strict=True)}

    def _waits(self, lane: Sequence[Stay], y: float, height: float) -> None:
        if waits := [(it.ready, it.end - it.ready) for it in lane if it.end > it.ready]:
            look = {"facecolor": "#c9ccd0", "edgecolor": "none", "zorder": 0.5}
            self._key["waiting"] = self._bars(waits, y, 0.4 * height, "waits", **look)
        windows = [(it.ready, it.due, it.end) for it in lane if it.due is not None]
        if over := [(due, end - due) for _, due, end in windows if end - due > self._letter / 1e6]:
            self._key["past its window"] = self._bars(over, y, height, "overstays", **_OVERSTAY)
        for ready, due, _ in windows:
            low = y + height / 2
            self._key["window"] = self.axes.plot(
                [ready, due, due], [low, low, low - 0.55 * height], color=INK, linewidth=1.3
            )[0]
            self._key["window"].set_gid(f"window-{len(self._names)}-{len(self.axes.lines)}")

    def _bars(
        self, spans: Sequence[tuple[float, float]], y: float, height: float, kind: str, **look: Any
    ) -> object:
        key = f"{kind}-{len(self._names)}-{len(self.axes.collections)}"
        return self.axes.broken_barh(spans, (y - height / 2, height), lw=0.6, gid=key, **look)

    def add_switches(self, run: NetScenario, cycles: Sequence[Cycle]) -> None:
        """Each at the first firing of its cycle."""
        marks: dict[float, str] = {}
        for cycle, mode in sorted(run.switches.items()):
            if times := [it for it in cycles[cycle - 1].floats() if it is not None]:
                marks[min(times)] = caption(mode.name, 20)
                line = self.axes.axvline(min(times), color=INK, linestyle="--", linewidth=1)
                line.set_gid(f"switch-{cycle}")
                self._key["change of mode"] = line
        if marks:
            self.axes.secondary_xaxis("top").set_xticks(list(marks), list(marks.values()))

    def finish(self, figure: Figure, cycles: int) -> None:
        from matplotlib.patches import Patch

        axes, edges, (first, last) = self.axes, self._edges, self._extent
        middles = [(top + bottom) / 2 for top, bottom in itertools.pairwise(edges)]
        axes.set_yticks(middles, captions(self._names, 32))
        axes.tick_params(axis="y", length=0, labelsize=8.5)
        for top, bottom in list(itertools.pairwise(edges))[1::2]:
            axes.axhspan(top, bottom, color=PALE, linewidth=0, zorder=0)
        if 0 < self._events < len(self._names):
            axes.axhline(edges[self._events], color=MUTED, linewidth=0.6)
        axes.set(xlim=(first - self._letter, last + 3 * self._letter), ylim=(max(edges[-1], 1), 0))
        key = {}
        for cycle, fill in sorted(self._fills.items()):
            again = f", {cycle + len(_FILLS)}…" * (cycle + len(_FILLS) <= cycles)
            if cycle <= len(_FILLS):
                name = f"cycle {cycle}{again}" if cycle else "initial token"
                key[name] = Patch(facecolor=fill, edgecolor=INK, linewidth=0.6)
        key |= self._key
        rows = -(-len(key) // 6) or 1
        look: dict[str, Any] = {"fontsize": 8, "handlelength": 1.4, "columnspacing": 1.4}
        figure.legend(
            key.values(), key, loc="outside lower center", ncols=-(-len(key) // rows) or 1, **look
        )
        pitch = _ROW if edges[-1] <= 40 else 0.65 * _ROW
        figure.set_size_inches(_WIDTH, edges[-1] * pitch + 1 + 0.2 * rows)
