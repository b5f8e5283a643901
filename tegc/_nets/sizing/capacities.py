"""The least storage with which a net keeps to a period, and the trade-off between the two.

A capacity is a place that runs back from the reader to the writer, whose tokens are the free room.
The writer takes room as it starts, and the reader gives it back as it ends. So sizing capacities
is sizing those places.
"""

from __future__ import annotations

import heapq
import math
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from tegc._base.errors import Position, TegcError
from tegc._base.progress import progress
from tegc._graph.dataflow import ONE, unfolded, with_tokens_added
from tegc._graph.event_graph import Dataflow, EventGraph, Phases
from tegc._graph.liveness import empty_circuit
from tegc._graph.spectrum import spectrum_of
from tegc._nets.sizing.bottleneck import bottleneck
from tegc._nets.sizing.channels import fewest_tokens, next_count
from tegc._nets.sizing.tokens import Obstacle, check_size, size


@dataclass(frozen=True)
class Storage:
    """A capacity for each place, and the cycle time with them."""

    capacities: Mapping[str, int]
    total: int
    eigenvalue: Fraction | None


@dataclass(frozen=True)
class Capacities(Storage):
    """What `tegc size --capacities` finds."""

    lower_bound: int  # no smaller total will do
    proved_least: bool  # of the `curve` too: no point is missing from it
    curve: Sequence[Storage] | None = None  # each total that is quicker than every smaller one
    picture: bytes | None = field(default=None, repr=False)


class Bounded:
    """A net in which some places have a capacity, each at first the least that could be live."""

    def __init__(self, net: EventGraph, places: Sequence[int]) -> None:
        check_size(net)
        self.unbounded, self._places = _with_rooms(net, places, bounds=False), places
        self.net = _with_rooms(net, places, bounds=True)
        self._given, written = net.written, self.net.written
        self._rooms = range(len(written.sources) - len(places), len(written.sources))

    def least(self, period: Fraction, seconds: float) -> Capacities | Obstacle:
        """An obstacle's places are those of `unbounded`."""
        if circuit := bottleneck(self.unbounded, period):
            return Obstacle(circuit)
        found = size(self.net, period, self._rooms, seconds)
        assert not isinstance(found, Obstacle)
        names = map(self.net.written.place_name, self._rooms)
        storage = self._storage([found.added.get(it, 0) for it in names], found.eigenvalue)
        bound = storage.total - found.total + found.lower_bound
        return Capacities(**vars(storage), lower_bound=bound, proved_least=found.proved_least)

    def trade_off(self, seconds: float) -> Capacities:
        """The smallest totals first. Only more room on a critical circuit makes a net quicker."""
        deadline, quickest = time.monotonic() + seconds, self._quickest()
        start = (0,) * len(self._rooms)
        queue, seen = [(0, start)], {start}
        curve: list[Storage] = []
        with progress("sizing") as show:
            while time.monotonic() < deadline:
                _, added = heapq.heappop(queue)
                period, blamed = self._limit(added)
                if period is not None and (not curve or period < (curve[-1].eigenvalue or 0)):
                    found = self._storage(added, period)
                    curve = [*(it for it in curve if it.total < found.total), found]
                    show(f"a total of {found.total:,}")
                    if period <= quickest:
                        return Capacities(
                            **vars(found), lower_bound=found.total, proved_least=True, curve=curve
                        )
                for room in blamed:
                    at = room - self._rooms.start
                    more = (*added[:at], next_count(self.net, room, added[at]), *added[at + 1 :])
                    if more not in seen:
                        seen.add(more)
                        heapq.heappush(queue, (sum(more), more))
        bound = self._storage(queue[0][1], None).total
        counts, _ = fewest_tokens(self.net, quickest, self._rooms, deadline)
        last = self._storage([counts[it] for it in self._rooms], quickest)
        curve = [*(it for it in curve if it.total < bound), last]
        return Capacities(**vars(last), lower_bound=bound, proved_least=False, curve=curve)

    def _quickest(self) -> Fraction:
        period = spectrum_of(self.unbounded).eigenvalue
        if period is None or period <= 0:
            message = (
                f"with room enough, nothing limits the rate of {self.net.title}, "
                "so the trade-off has no end"
            )
            fix = "give `--period`, or a self-loop such as `mill -> mill hold 5 tokens 1`"
            raise TegcError(message, self.net.position, fix)
        return period

    def _limit(self, added: Sequence[int]) -> tuple[Fraction | None, set[int]]:
        """The cycle time, or None for a deadlock; and the rooms on a circuit that causes it."""
        net, period = with_tokens_added(self.net, dict(zip(self._rooms, added, strict=True))), None
        circuit: Sequence[int] = empty_circuit(net)
        if not circuit:
            spectrum = spectrum_of(net)
            period, circuit = spectrum.eigenvalue, spectrum.critical_circuit
        return period, set(map(net.written_place, circuit)).intersection(self._rooms)

    def _storage(self, added: Sequence[int], period: Fraction | None) -> Storage:
        room = self.net.written.tokens
        capacities = {
            self._given.place_name(place): self._given.tokens[place] + room[at] + more
            for place, at, more in zip(self._places, self._rooms, added, strict=True)
        }
        return Storage(capacities, sum(capacities.values()), period)


def _with_rooms(net: EventGraph, places: Sequence[int], bounds: bool) -> EventGraph:
    """Any capacity that the file gives these places is dropped. With `bounds`, each gets one."""
    graph, count = net.written, len(net.written.sources)
    at = graph.position or Position(graph.name)
    flow = net.dataflow or Dataflow(graph, [ONE] * count, [ONE] * count, [at] * count)
    dropped = {graph.bounded[it] for it in places if it in graph.bounded}
    channels = [
        _Channel(
            *(graph.place_name(it), graph.sources[it], graph.targets[it], graph.tokens[it]),
            *(flow.gives[it], flow.takes[it], flow.holds.get(it) or (graph.holds[it],)),
            flow.positions[it],
        )
        for it in range(count)
    ]
    rooms = [_room(channels[it], graph.durations) for it in places if bounds]
    kept = [it for index, it in enumerate(channels) if index not in dropped] + rooms
    bounded = replace(
        graph,
        sources=[it.source for it in kept],
        targets=[it.target for it in kept],
        holds=[it.holds[0] for it in kept],
        tokens=[it.tokens for it in kept],
        place_names=[it.name for it in kept],
        implied=graph.implied + len(rooms),
        bounded={},
    )
    varying = {index: it.holds for index, it in enumerate(kept) if len(it.holds) > 1}
    rates = [it.gives for it in kept], [it.takes for it in kept]
    return unfolded(Dataflow(bounded, *rates, [it.position for it in kept], varying))


class _Channel(NamedTuple):
    name: str
    source: int
    target: int
    tokens: int
    gives: Phases
    takes: Phases
    holds: Phases
    position: Position


def _room(channel: _Channel, durations: Sequence[Phases]) -> _Channel:
    """With the least room in which the writer and the reader alone do not block each other."""
    least = max(*channel.gives, *channel.takes)
    if len(channel.gives) == len(channel.takes) == 1:
        lot = math.gcd(*channel.gives, *channel.takes)
        least = channel.gives[0] + channel.takes[0] - lot + channel.tokens % lot
    return _Channel(
        f"room in {channel.name}",
        channel.target,
        channel.source,
        max(least - channel.tokens, 0),
        channel.takes,
        channel.gives,
        durations[channel.target] if durations else (0,),
        channel.position,
    )
