"""What a Gantt chart shows of a net's run: each firing, and each token's stay in a place."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from typing import NamedTuple

from tegc._graph.event_graph import EventGraph
from tegc._graph.simulation import Cycle
from tegc._nets.scenario import NetScenario


class Firing(NamedTuple):
    cycle: int
    time: float
    late: float


@dataclass(frozen=True)
class Stay:
    cycle: int  # in which the token came, or 0 if it was there at first
    source: str
    start: float
    ready: float  # when its hold ends
    taken: float | None  # None after the run, and in a machine, which is then only idle
    due: float | None  # when its window ends

    @property
    def end(self) -> float:
        return self.ready if self.taken is None else max(self.ready, self.taken)


def firings(run: NetScenario, cycles: Sequence[Cycle]) -> dict[str, list[Firing]]:
    """By the written event."""
    net = run.net
    names = dict(enumerate(net.events))
    for index, channel in enumerate(net.channels if net.dataflow else ()):
        names[net.sources[index]] = net.written.events[net.written.sources[channel]]
        names[net.targets[index]] = net.written.events[net.written.targets[channel]]
    found: dict[str, list[Firing]] = {name: [] for name in names.values()}
    for cycle in cycles:
        for event, time in enumerate(cycle.floats()):
            if time is not None:
                late = run.delays.get((cycle.number, net.events[event]), 0)
                found[names[event]].append(Firing(cycle.number, time, float(late)))
    return {name: own for name, own in found.items() if own} or found  # not an input with no times


def stays(
    run: NetScenario, cycles: Sequence[Cycle], picked: Set[str] | None
) -> dict[str, list[Stay]]:
    """By row. Unless places are picked by name, those that take no time have none."""
    times = [cycle.floats() for cycle in cycles]
    found: defaultdict[str, list[Stay]] = defaultdict(list)
    for mode in run.modes:
        for index in range(len(mode.sources)):
            written = mode.written_place(index)
            timed = mode.holds[index] > 0 or index in mode.windows
            if timed if picked is None else mode.written.place_name(written) in picked:
                found[_row(mode.written, written)] += _stays_in(mode, index, run, times)
    return {row: own for row, own in found.items() if own or picked}


def _row(net: EventGraph, index: int) -> str:
    """Places of one name share a row, as a machine's operations do."""
    source, target = net.events[net.sources[index]], net.events[net.targets[index]]
    return net.given_name(index) or (
        f"{source} (busy)" if source == target else f"{source} → {target}"
    )


def _stays_in(
    mode: EventGraph, index: int, run: NetScenario, times: Sequence[Sequence[float | None]]
) -> Iterator[Stay]:
    source, target, hold, tokens = mode.place(index)
    most, written = mode.longest_stay(index), mode.written.place(mode.written_place(index))
    name = mode.written.events[written.source]
    waits = written.source != written.target or most is not None
    # An initial token is of interest only while it serves a hold, and one stands for them all.
    served = mode.ready or run.inputs or most is not None or not tokens or hold <= 0
    for came in range(1 if served else 0, len(times) + 1):
        start = times[came - 1][source] if came else 0.0
        goes = came + tokens if came else 1
        if start is None or run.mode_in(goes) is not mode:
            continue
        taken = times[goes - 1][target] if goes <= len(times) and waits else None
        due = None if most is None else start + float(most)
        yield Stay(came, name, start, start + max(float(hold), 0), taken, due)


def in_lanes(row: Sequence[Stay]) -> list[list[Stay]]:
    """As few as keep its stays apart."""
    lanes: list[list[Stay]] = []
    for stay in sorted(row, key=lambda it: (it.start, it.end)):
        rounding = 1e-9 * (stay.end - stay.start)
        free = (lane for lane in lanes if lane[-1].end <= stay.start + rounding)
        if (lane := next(free, None)) is None:
            lanes.append(lane := [])
        lane.append(stay)
    return lanes
