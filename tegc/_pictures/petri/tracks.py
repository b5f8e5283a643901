"""Leads each place from its source to its target along the tracks of a grid, as on a circuit board.

Upright tracks run through the bars, midway between them, and in the channels on either side of
that. Level tracks are a row's middle, the *ports* beside it, and the *lanes* between rows. Arcs may
cross, but never share a track. Tracks have no width yet, so those left unused cost nothing.
"""

from __future__ import annotations

import heapq
import itertools
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from tegc._pictures.petri.cells import Cell
from tegc._pictures.petri.drawing import Leg, Place

Node = tuple[int, int]  # an upright track and a level one
_Heading = tuple[int, int]
_State = tuple[Node, _Heading]

_LEVEL, _UPRIGHT, _BOTH = 1, 2, 3  # how a node is in use
_HEADINGS = (1, 0), (0, 1), (-1, 0), (0, -1)
_BEND, _CROSSING, _PORT = 7, 9, 2  # each costs as much as so many steps
_MOST_CROSSINGS = 30  # of one place's arcs, past which no eye can follow them
_MOST_STEPS = 60_000  # of one search. Each has a share of the next, and a few short ones always do.
_ALL_STEPS, _FEWEST_STEPS = 500_000, 500


@dataclass(frozen=True)
class Route:
    kind: Literal["tracks", "slanted", "loop"]  # the last two go straight to the ring and back
    nodes: Sequence[Node]
    ring: int = 1  # among them

    @property
    def upright(self) -> bool:
        """At its ring."""
        return self.kind == "tracks" and self.nodes[self.ring - 1][0] == self.nodes[self.ring][0]


class Tracks:
    def __init__(self, cells: Sequence[Cell], places: Sequence[Place], legs: Sequence[Leg]) -> None:
        ends = Counter(end for it in places for end in (it.source, it.target))
        busiest = max(ends.values(), default=0)
        self.ports, channel = min(1 + busiest // 5, 5), min(2 + busiest // 2, 8)
        self._half, self._pitch = channel + 1, 2 * self.ports + 2 * channel
        self.bars = [self.node(cell) for cell in cells]
        right, bottom = map(max, zip(*self.bars, strict=True))
        self._xs = range(1 - 2 * self._half, right + 2 * self._half)
        self._ys = range(self.ports + 1 - self._pitch, bottom + self._pitch - self.ports)
        self._used = {node: _BOTH for bar in self.bars for node in self._covered(bar)}
        self._boxed = {node for leg in legs for node in self._box(leg)}
        self._ring_tracks: tuple[set[int], set[int]] = set(), set()
        self._steps_left = _ALL_STEPS

    def node(self, cell: Cell) -> Node:
        return cell[0] * 2 * self._half, cell[1] * self._pitch

    def band(self, y: int) -> int:
        """A port's row, or else the track itself."""
        port = (y + self.ports) % self._pitch - self.ports
        return y - port if port <= self.ports else y

    def _is_lane(self, y: int) -> bool:
        return self.band(y) % self._pitch != 0

    def _covered(self, bar: Node) -> list[Node]:
        return [(bar[0], bar[1] + port) for port in range(-self.ports, self.ports + 1)]

    def _box(self, leg: Leg) -> Iterator[Node]:
        (left, y), *_, (right, _) = sorted(self.bars[event] for event in leg.events)
        return itertools.product(range(left, right + 1), range(y - self.ports, y + self.ports + 2))

    def routes(self, places: Sequence[Place]) -> dict[int, Route]:
        """Of those that find a way. Neighbours go first, then loops, forks, and the nearest."""

        def turn(index: int) -> tuple[float, bool]:
            place = places[index]
            start, goal = self.bars[place.source], self.bars[place.target]
            cells = self._distance(start, goal)
            if goal[0] - start[0] == 2 * self._half and goal[1] != start[1]:
                cells = 1.5 + 1 / cells  # a fork's branches nest if the outermost is first
            return cells or 1.5, place.tokens > 0

        found = {}
        for index in sorted(range(len(places)), key=turn):
            start, goal = self.bars[places[index].source], self.bars[places[index].target]
            near = self._loop(start) if start == goal else self.beside(start, goal)
            if route := near or self._far(start, goal):
                found[index] = route
        return found

    def _distance(self, start: Node, goal: Node) -> float:
        """In cells, of which those above and below count as a little further."""
        across, down = abs(goal[0] - start[0]), abs(goal[1] - start[1])
        return across / (2 * self._half) + 1.1 * down / self._pitch

    def _loop(self, bar: Node) -> Route | None:
        """At an end of the bar that no arc is near."""
        x, y = bar
        for way in -1, 1:
            end, slants = (x, y + way * (self.ports + 1)), (x - 1, x + 1)
            if not any(node in self._used for node in (end, *((it, end[1]) for it in slants))):
                self._used[end] = _UPRIGHT
                return Route("loop", [bar, end, bar])
        return None

    def beside(self, start: Node, goal: Node) -> Route | None:
        """Between neighbours in a row: the first place is in line, and the second under it."""
        (left, y), (right, other_y) = sorted([start, goal])
        if y != other_y or right - left != 2 * self._half:
            return None
        middle, under = (left + self._half, y), (left + self._half, y + self.ports + 1)
        if under in self._used:
            return None
        spot = under if middle in self._used else middle
        self._used |= dict.fromkeys(
            itertools.product(range(left + 1, right), range(y, spot[1] + 1)), _LEVEL
        )
        self._used |= {middle: _BOTH, spot: _BOTH}
        return Route("tracks" if spot == middle else "slanted", [start, spot, goal])

    def _far(self, start: Node, goal: Node) -> Route | None:
        nodes = self._search(start, goal)
        if not nodes or sum(node in self._used for node in nodes[1:-1]) > _MOST_CROSSINGS:
            return None
        uses = [_use(before, after) for before, after in zip(nodes, nodes[2:], strict=False)]
        spots = [at for at, use in enumerate(uses, 1) if self._suits_a_ring(nodes[at], use)]
        if not spots:
            return None

        def awkwardness(at: int) -> float:
            """Rings that line up need less room, and look tidier."""
            along = int(uses[at - 1] == _UPRIGHT)
            track = nodes[at][along]
            tidy = track in self._ring_tracks[along] or not (along or track % self._half)
            beside_a_bar = (
                nodes[at][1] in (start[1], goal[1]) and abs(goal[0] - start[0]) == 2 * self._half
            )
            rows = 0.7 * along + (not tidy) - 9 * beside_a_bar
            return abs(at - (len(nodes) - 1) / 2) + self._pitch * rows

        ring = min(spots, key=awkwardness)
        for node, use in zip(nodes[1:], uses, strict=False):
            self._used[node] = self._used.get(node, 0) | use
        self._used[nodes[ring]] = _BOTH
        for tracks, track in zip(self._ring_tracks, nodes[ring], strict=True):
            tracks.add(track)
        return Route("tracks", nodes, ring)

    def _suits_a_ring(self, node: Node, use: int) -> bool:
        if use == _BOTH or node in self._used or node in self._boxed:
            return False
        in_line = use == _LEVEL and node[1] % self._pitch == 0 and self._is_midway(node[0])
        return in_line or self._is_lane(node[1])

    def _is_midway(self, x: int) -> bool:
        return x % (2 * self._half) == self._half

    def _search(self, start: Node, goal: Node) -> list[Node] | None:
        """A cheap way, by A*."""
        ends = set(self._covered(goal))
        queue: list[tuple[float, float, _State, _State | None]] = [
            (0, -_port_price(node[1] - start[1], heading), (node, heading), None)
            for node in self._covered(start)
            for heading in (_HEADINGS[:1] if start == goal else _HEADINGS)
        ]
        heapq.heapify(queue)
        came_from: dict[_State, _State | None] = {}
        steps = max(min(_MOST_STEPS, self._steps_left // 4), _FEWEST_STEPS)
        # A long way is bound to cross others, and to allow for that saves most of the search.
        haste = 1.8 if self._distance(start, goal) > 4.5 else 1
        while queue and len(came_from) < steps:
            _, credit, state, before = heapq.heappop(queue)
            if before and state[0] in ends:
                if start != goal or state[1] == _HEADINGS[0]:  # a loop goes right round its bar
                    return _traced(state, before, came_from)
                continue
            if state in came_from:
                continue
            came_from[state] = before
            self._steps_left -= 1
            for onward, price in self._moves(state, before is None, goal):
                x, y = onward[0]
                if start == goal and onward[1][0] and abs(y - goal[1]) == self.ports + 1:
                    continue  # so tight a loop has no room for its ring
                across, down = abs(x - goal[0]), max(abs(y - goal[1]) - self.ports, 0)
                least = price - credit + haste * (across + down + _BEND * bool(across and down))
                heapq.heappush(queue, (least, credit - price, onward, state))
        return None

    def _moves(self, state: _State, first: bool, goal: Node) -> Iterator[tuple[_State, float]]:
        node, heading = state
        turns = () if first or node in self._used else (heading[::-1], (-heading[1], -heading[0]))
        for way in (heading, *turns):
            x, y = onward = node[0] + way[0], node[1] + way[1]
            price: float = 1 + _BEND * (way != heading)
            if x == goal[0] and abs(y - goal[1]) <= self.ports:
                if not (first and node[0] == x):
                    yield (onward, way), price + _port_price(y - goal[1], way)
                continue
            use = self._used.get(onward, 0)
            if use & (_LEVEL if way[0] else _UPRIGHT) or x not in self._xs or y not in self._ys:
                continue
            if way[0] and self.band(y) != y and (self._is_midway(x) or self._is_midway(node[0])):
                continue  # a port's track would graze the ring there
            if onward in self._boxed and (way[0] or x % (2 * self._half)):
                continue
            if way[0] and y < goal[1]:
                price += 0.01  # names are above, so a way round goes below
            yield (onward, way), price + _CROSSING * bool(use)


def _port_price(port: int, heading: _Heading) -> float:
    """The middle of a bar's side is best."""
    return abs(port) * (_PORT if heading[0] else 1.1)


def _traced(
    last: _State, before: _State | None, came_from: Mapping[_State, _State | None]
) -> list[Node]:
    nodes = [last[0]]
    while before:
        nodes.append(before[0])
        before = came_from[before]
    return nodes[::-1]


def _use(before: Node, after: Node) -> int:
    return _LEVEL * (before[0] != after[0]) | _UPRIGHT * (before[1] != after[1])
