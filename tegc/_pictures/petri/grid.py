"""Lays any net out on a grid, whose tracks are spread just far enough for every label."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tegc._pictures.dot import Spot, towards
from tegc._pictures.petri.cells import Cell, leg_cells, net_cells
from tegc._pictures.petri.drawing import (
    BAR,
    RADIUS,
    Arc,
    Bounds,
    Drawing,
    DrawnPlace,
    Event,
    Label,
    Leg,
    Place,
    Shape,
    Side,
    around,
    ring,
    union,
)
from tegc._pictures.petri.tracks import Node, Route, Tracks

_ORIGIN = 0.0, 0.0
_PORT = 9.0  # between arcs at a bar
_CLEAR = 5.0  # on each side of an arc or a label
_ARROW = 16.0  # a stretch that has room for an arrow's head
_LOOP = 40.0  # from a bar's end to the centre of its loop's ring
_BOW = 19.0
_BOX = 12.0  # around what a leg's box holds
_TITLE = 14.0

_Room = tuple[Node, Bounds]  # what something needs around a node


def grid_drawing(events: Sequence[Event], places: Sequence[Place], legs: Sequence[Leg]) -> Drawing:
    cells = leg_cells(legs) if legs else net_cells(events, places)
    tracks = Tracks(cells, places, legs)
    routes, events, places = tracks.routes(places), list(events), list(places)
    # A place that finds no clear way stands under the net, between copies of its events.
    apart = [index for index in range(len(places)) if index not in routes]
    for index, (column, row) in zip(apart, _spare_cells(cells, len(apart)), strict=False):
        place = places[index]
        events += [replace(events[it], copy=True) for it in (place.source, place.target)]
        places[index] = replace(place, source=len(events) - 2, target=len(events) - 1)
        tracks.bars += [tracks.node((column, row)), tracks.node((column + 1, row))]
        routes[index] = tracks.beside(*tracks.bars[-2:]) or routes[index]
    routed = [(place, routes[index]) for index, place in enumerate(places)]
    return _Grid(tracks, events, routed, legs).drawing()


def _spare_cells(cells: Sequence[Cell], count: int) -> Iterator[Cell]:
    width, height = (max(it) + 1 for it in zip(*cells, strict=True))
    abreast = max(width // 2, math.isqrt(count // 2), 2)
    return ((2 * (it % abreast), height + 1 + it // abreast) for it in range(count))


class _Grid:
    def __init__(
        self,
        tracks: Tracks,
        events: Sequence[Event],
        routed: Sequence[tuple[Place, Route]],
        legs: Sequence[Leg],
    ) -> None:
        self._tracks, self._events, self._routed, self._legs = tracks, events, routed, legs
        self._bars = [self._bar(event) for event in range(len(events))]
        rooms = list(self._rooms())
        self._xs, self._ys = self._across(rooms), self._down(rooms)

    def _bar(self, event: int) -> Shape:
        """About the origin, with its name where no arc is."""
        x, y = self._tracks.bars[event]
        height, taken, looped = BAR[1], set[int](), False
        for place, route in self._routed:
            for end, nodes in (place.source, route.nodes), (place.target, route.nodes[::-1]):
                if end != event:
                    continue
                if route.kind == "tracks" and nodes[1][0] != x:
                    height = max(height, 2 * _PORT * abs(nodes[0][1] - y) + 12)
                else:
                    taken.add(1 if nodes[1][1] > y else -1)
                    looped |= route.kind == "loop" and nodes[1][1] < y
        name = [self._events[event].name]
        corner = Label(name, "right", (13 * looped, -height / 2 - 5))
        label = Label(name, "above") if -1 not in taken else corner
        return Shape(_ORIGIN, (BAR[0], height), [Label(name, "below") if taken == {-1} else label])

    def _ring(self, place: Place, route: Route) -> Shape:
        """About the origin, which for a loop is its bar."""
        lines = [*filter(None, [place.name]), *place.times]
        if route.kind == "loop":
            way = 1 if route.nodes[1] > route.nodes[0] else -1
            spot = 0, way * (self._bars[place.source].size[1] / 2 + _LOOP)
            return ring(spot, Label(lines, "below" if way > 0 else "above"))
        if route.upright:
            return ring(_ORIGIN, Label(lines, "right"))
        if route.kind == "slanted":
            return ring(_ORIGIN, Label(lines, "below"))
        return ring(_ORIGIN, Label(place.times, "below"), Label([place.name], "above"))

    def _rooms(self) -> Iterator[_Room]:
        boxed = {event for leg in self._legs for event in leg.events}
        for event, (node, bar) in enumerate(zip(self._tracks.bars, self._bars, strict=False)):
            arrows = around(_ORIGIN, bar.size).padded(_ARROW, _ARROW)
            yield node, union([bar.bounds.padded(_CLEAR, _CLEAR), arrows])
            if event in boxed:
                box = self._with_loops(event).padded(_BOX + _CLEAR, _CLEAR)
                yield node, box._replace(top=box.top - _TITLE - _CLEAR)
        for leg in self._legs:
            (x, y), (next_x, _) = (self._tracks.bars[it] for it in leg.events[:2])
            title = Label([leg.name], "above").size[0]
            yield ((x + next_x) // 2, y), around(_ORIGIN, (title - 4 * _BOX, 0))
        for place, route in self._routed:
            node, bounds = route.nodes[route.ring], self._ring(place, route).bounds
            weight = max(Label([it], "above").size[0] for it in (place.gives, place.takes))
            if route.kind == "loop":
                yield (
                    route.nodes[0],
                    union([bounds, around(_ORIGIN, (2 * (_BOW + weight), 0))]).padded(
                        _CLEAR, _CLEAR
                    ),
                )
                continue
            reach = RADIUS + _ARROW
            if route.upright:
                arcs = Bounds(-weight - _CLEAR, -reach, 0, reach).padded(0, _ARROW * bool(weight))
            else:
                arcs = around(_ORIGIN, (2 * (reach + weight + _CLEAR * bool(weight)), 0))
            pad = _CLEAR + _BOX * (place.role == "stance")
            yield node, union([bounds.padded(_CLEAR, pad), arcs])
            if route.kind == "slanted":  # the rings above and below stay clear of its arcs
                for x, y in route.nodes[0], route.nodes[-1]:
                    yield (x, node[1]), around(_ORIGIN).padded(2 * _BOX * bool(place.role), 0)
                    yield (node[0], y), around(_ORIGIN, (self._widest_at((node[0], y)) * 2.3, 0))
                continue
            for before, (x, y), after in zip(
                route.nodes, route.nodes[1:], route.nodes[2:], strict=False
            ):
                level, port = before[1] == y == after[1], y - self._tracks.band(y)
                if not level:
                    passing = before[0] == after[0]
                    room = around((0, port * _PORT)).padded(_CLEAR, _CLEAR)
                    yield (x, y), room._replace(top=0, bottom=0) if passing else room

    def _widest_at(self, node: Node) -> float:
        times = (it.times for it, route in self._routed if route.nodes[route.ring] == node)
        return max((Label(it, "below").size[0] for it in times if it), default=0)

    def _with_loops(self, event: int) -> Bounds:
        loops = (it for it in self._routed if it[1].kind == "loop" and it[0].source == event)
        return union([self._bars[event].bounds, *(self._ring(*it).bounds for it in loops)])

    def _across(self, rooms: Sequence[_Room]) -> dict[int, float]:
        """Midway between packing every track to the left and to the right."""
        needs: defaultdict[int, list[tuple[int, float, float]]] = defaultdict(list)
        for (x, y), room in rooms:
            needs[x].append((self._tracks.band(y), -room.left, room.right))
        mirrored = {-x: [(band, b, a) for band, a, b in own] for x, own in needs.items()}
        from_left, from_right = _packed(needs), _packed(mirrored)
        return {x: (from_left[x] - from_right[-x]) // 2 for x in needs}

    def _down(self, rooms: Sequence[_Room]) -> dict[int, float]:
        needs: defaultdict[int, list[tuple[int, float, float]]] = defaultdict(list)
        for (_, y), room in rooms:
            needs[self._tracks.band(y)].append((0, -room.top, room.bottom))
        return _packed(needs)

    def _spot(self, node: Node) -> Spot:
        band = self._tracks.band(node[1])
        return self._xs[node[0]], self._ys[band] + _PORT * (node[1] - band)

    def drawing(self) -> Drawing:
        spots = map(self._spot, self._tracks.bars)
        bars = [replace(bar, spot=spot) for bar, spot in zip(self._bars, spots, strict=True)]
        places = [self._drawn(place, route, bars) for place, route in self._routed]
        boxes = []
        for leg in self._legs:
            own = [
                drawn.ring
                for drawn, (place, route) in zip(places, self._routed, strict=True)
                if {place.source, place.target} <= {*leg.events} and len(route.nodes) == 3
            ]
            box = union(it.bounds for it in (*own, *(bars[event] for event in leg.events)))
            boxes.append((leg, box.padded(_BOX, _BOX / 2)._replace(top=box.top - _TITLE - _CLEAR)))
        return Drawing(list(zip(self._events, bars, strict=True)), places, boxes)

    def _drawn(self, place: Place, route: Route, bars: Sequence[Shape]) -> DrawnPlace:
        shape, nodes = self._ring(place, route), route.nodes
        x, y = self._spot(nodes[0 if route.kind == "loop" else route.ring])
        shape = replace(shape, spot=(x, y + shape.spot[1]))
        halves = (
            (bars[place.source], nodes[: route.ring + 1], place.gives, 1),
            (bars[place.target], nodes[route.ring :][::-1], place.takes, -1),
        )
        arcs = []
        for bar, way, weight, turn in halves:
            if route.kind == "loop":
                arcs.append(_bow(bar, shape.spot, weight, turn))
            elif route.kind == "slanted":
                arcs.append(_slant(bar, shape.spot, weight))
            else:
                arcs.append(self._along(bar, way, weight))
        return DrawnPlace(place, shape, *arcs)

    def _along(self, bar: Shape, nodes: Sequence[Node], weight: str) -> Arc:
        triples = zip(nodes, nodes[1:], nodes[2:], strict=False)
        bends = [node for a, node, b in triples if a[0] != b[0] and a[1] != b[1]]
        corners = [self._spot(node) for node in (*bends, nodes[-1])]
        (x, y), (next_x, next_y) = self._spot(nodes[0]), corners[0]
        if x == next_x:
            start = x, bar.spot[1] + math.copysign(bar.size[1] / 2, next_y - bar.spot[1])
        else:
            start = x + math.copysign(BAR[0] / 2, next_x - x), y
        corners.insert(0, start)
        if not weight:
            return Arc(corners)
        upright = corners[-1][0] == corners[-2][0]
        label = Label([weight], "left" if upright else "above")
        spot = towards(corners[-1], corners[-2], RADIUS + 11 + label.size[upright] / 2)
        return Arc(corners, label, spot)


def _slant(bar: Shape, spot: Spot, weight: str) -> Arc:
    way = math.copysign(1, spot[0] - bar.spot[0])
    start = bar.spot[0] + way * BAR[0] / 2, bar.spot[1] + bar.size[1] / 2 - 4
    label = Label([weight], "left" if way > 0 else "right", (0, 5)) if weight else None
    return Arc([start, spot], label, towards(spot, start, RADIUS + 14))


def _bow(bar: Shape, spot: Spot, weight: str, side: int) -> Arc:
    x, y = bar.spot
    end = y + math.copysign(bar.size[1] / 2, spot[1] - y)
    corner = x + side * _BOW, end + (spot[1] - end) * 0.35
    beside: Side = "right" if side > 0 else "left"
    label = Label([weight], beside, (0, (spot[1] - end) * 0.2)) if weight else None
    return Arc([(x + side * BAR[0] / 2, end), corner, spot], label, corner, bowed=True)


def _packed(needs: Mapping[int, Sequence[tuple[int, float, float]]]) -> dict[int, float]:
    """Each track as early as it can be, given the room before and after it in each band."""
    filled: dict[int, float] = {}
    found: dict[int, float] = {}
    at = 0.0
    for track in sorted(needs):
        earliest = (filled[band] + before for band, before, _ in needs[track] if band in filled)
        found[track] = at = math.ceil(max(itertools.chain([at], earliest)))
        for band, _, after in needs[track]:
            filled[band] = max(filled.get(band, at), at + after)
    return found
