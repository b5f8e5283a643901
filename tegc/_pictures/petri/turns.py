"""Where everything goes in the net of a gait whose groups take turns.

Groups stand side by side in order, each a column of its legs, and run on into further rows like
text. The places from a row's last group to the next lie on lanes that run back under the row.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from tegc._gaits.gait import Gait
from tegc._pictures.dot import Spot
from tegc._pictures.petri.drawing import (
    BAR,
    Arc,
    Bounds,
    Drawing,
    DrawnPlace,
    Event,
    Label,
    Leg,
    Place,
    Shape,
    ring,
)

_SWING = 104.0  # from a leg's lift-off to its touchdown
_STANCE_DROP = 54.0
_BOX = (-26.0, -58.0, _SWING + 26.0, 94.0)  # left, top, right and bottom, from the lift-off
_PLACE_PITCH = 56.0
_LANE = 7.0  # between the upright parts of neighbouring lanes
_LANE_PITCH = 18.0
_LOOP_DROP = 100.0


@dataclass(frozen=True)
class _Route:
    before: list[Spot]
    spot: Spot  # of the ring
    after: list[Spot]
    on_lane: bool = False

    def drawn(self, place: Place) -> DrawnPlace:
        label = Label(place.times, "below")
        if self.on_lane:  # where there is room for only one line
            label = Label([" ".join(place.times)], "left", (-2, -9))
        arcs = Arc([*self.before, self.spot]), Arc([*self.after[::-1], self.spot])
        return DrawnPlace(place, ring(self.spot, label), *arcs)


@dataclass(frozen=True)
class _Row:
    middle: float
    bottom: float
    right: float


def turns_drawing(
    gait: Gait, events: Sequence[Event], places: Sequence[Place], legs: Sequence[Leg]
) -> Drawing:
    layout = _Layout(gait, any(place.role == "loop" for place in places))
    bars = [
        (event, Shape(layout.event(number), BAR, [Label([event.name], "above", (0, -3))]))
        for number, event in enumerate(events)
    ]
    drawn = [layout.place(it.role, it.source, it.target).drawn(it) for it in places]
    return Drawing(bars, drawn, [(leg, layout.box(leg.events[0])) for leg in legs])


class _Layout:
    def __init__(self, gait: Gait, self_loops: bool) -> None:
        self._groups = groups = gait.step_groups  # a raised leg has no step, and is left out
        self._legs = len(gait.steps)
        self._turn = {leg: (j, k) for j, group in enumerate(groups) for k, leg in enumerate(group)}
        self._bottom = _BOX[3] + 44 * self_loops
        self._pitch = self._bottom - _BOX[1] + 14
        rows = 1 if len(groups) <= 4 else round((len(groups) / 2) ** 0.5)
        self._per_row = -(-len(groups) // rows)
        self._left: list[float] = []
        self._rows: list[_Row] = []
        top = 0.0
        for start in range(0, len(groups), self._per_row):
            top = self._add_row(range(start, min(start + self._per_row, len(groups))), top)

    def _add_row(self, turns: range, top: float) -> float:
        tallest = max(len(self._groups[turn]) for turn in turns)
        between = max((self._between(turn) for turn in turns[:-1]), default=0)
        height = max(tallest * self._pitch, between * _PLACE_PITCH + 30)
        x = 0.0
        for turn in turns:
            self._left.append(x)
            x += _SWING + 120 + 16 * min(self._between(turn) - 1, 12)
        self._rows.append(_Row(top + height / 2, top + height, self._left[-1] + _BOX[2]))
        return top + height + self._between(turns[-1]) * _LANE_PITCH + 50

    def _between(self, turn: int) -> int:
        """How many places lead from this group to the next."""
        return len(self._groups[turn]) * len(self._groups[(turn + 1) % len(self._groups)])

    def event(self, event: int) -> Spot:
        turn, rank = self._turn[event % self._legs]
        offset = rank - (len(self._groups[turn]) - 1) / 2
        y = self._rows[turn // self._per_row].middle + offset * self._pitch
        return self._left[turn] + (_SWING if event < self._legs else 0), y - (
            self._bottom + _BOX[1]
        ) / 2

    def box(self, lift_off: int) -> Bounds:
        x, y = self.event(lift_off)
        return Bounds(x + _BOX[0], y + _BOX[1], x + _BOX[2], y + self._bottom)

    def place(self, role: str, source: int, target: int) -> _Route:
        (x, y), (next_x, _) = self.event(source), self.event(target)
        side, foot = BAR[0] / 2, y + BAR[1] / 2
        if role == "swing":
            return _Route([(x + side, y)], (x + _SWING / 2, y), [(next_x - side, y)])
        if role == "stance":
            low = y + _STANCE_DROP
            return _Route(
                [(x, foot), (x, low)], (x - _SWING / 2, low), [(next_x, low), (next_x, foot)]
            )
        if role == "loop":
            out = 1 if source < self._legs else -1
            low = y + _LOOP_DROP
            way = [(x + out * side, foot - 2), (x + out * 21, foot + 14), (x + out * 21, low)]
            back = [(x + out * 11, low - 26), (x + out * 11, foot + 18), (x + out * 2, foot)]
            return _Route(way, (x - out * 4, low), back)
        return self._order(source, target)

    def _order(self, source: int, target: int) -> _Route:
        (turn, rank), (next_turn, next_rank) = self._turn[source], self._turn[target - self._legs]
        (x, y), (next_x, next_y) = self.event(source), self.event(target)
        sources, targets = len(self._groups[turn]), len(self._groups[next_turn])
        count, row = sources * targets, self._rows[turn // self._per_row]
        leave, arrive = y + _fan(next_rank, targets), next_y + _fan(rank, sources)
        start, end = (x + BAR[0] / 2, leave), (next_x - BAR[0] / 2, arrive)
        if next_turn == turn + 1 and next_turn % self._per_row:
            level = row.middle - (self._bottom + _BOX[1]) / 2
            level += (rank * targets + next_rank - (count - 1) / 2) * _PLACE_PITCH
            spot = (x + next_x) / 2, level
            if count == 1:
                return _Route([start], spot, [end])
            way, on = [start, (x + 26, leave), (spot[0] - 26, level)], (spot[0] + 26, level)
            return _Route(way, spot, [on, (next_x - 28, arrive), end])
        # Lanes nest as they leave, the lowest leg's innermost, and cross only as they arrive.
        lane = count - 1 - (rank * targets + next_rank)
        low = row.bottom + 20 + lane * _LANE_PITCH
        right = row.right + 14 + lane * _LANE
        if next_turn:
            left = _BOX[0] - 18 - (count - 1 - lane) * _LANE
        else:
            inner = max(
                map(self._between, range(self._per_row - 1, turn, self._per_row)), default=0
            )
            left = _BOX[0] - 18 - (inner + lane) * _LANE
        abreast = min(count, 3 if row.right > 200 else 2)  # so that no two rings are neighbours
        spot = row.right / 2 + 18 + (lane % abreast - (abreast - 1) / 2) * 90, low
        way_in, way_out = [start, (right, leave), (right, low)], [(left, low), (left, arrive), end]
        return _Route(way_in, spot, way_out, on_lane=True)


def _fan(rank: int, count: int) -> float:
    """Spreads a transition's arcs along its bar."""
    return (rank - (count - 1) / 2) * min(8, (BAR[1] - 6) / count)
