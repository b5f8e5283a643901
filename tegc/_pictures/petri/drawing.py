"""A net's picture in no format: bars for events, rings for places, and arcs, all in points."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from tegc._pictures.dot import Spot

BAR = (6.0, 30.0)
RADIUS = 13.0
MOST_DOTS = 4  # more tokens are written as a number
_LINE = 12.0  # the height of a line of text

Side = Literal["above", "below", "left", "right"]
OUTWARDS: dict[Side, Spot] = {"above": (0, -1), "below": (0, 1), "left": (-1, 0), "right": (1, 0)}


class Bounds(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def padded(self, x: float, y: float) -> Bounds:
        return Bounds(self.left - x, self.top - y, self.right + x, self.bottom + y)


def around(spot: Spot, size: Spot = (0, 0)) -> Bounds:
    return Bounds(*spot, *spot).padded(size[0] / 2, size[1] / 2)


def union(parts: Iterable[Bounds]) -> Bounds:
    lefts, tops, rights, bottoms = zip(*parts, strict=True)
    return Bounds(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(frozen=True)
class Event:
    name: str
    critical: bool
    copy: bool = False  # of an event that is drawn elsewhere too


@dataclass(frozen=True)
class Place:
    source: int
    target: int
    tokens: int
    times: Sequence[str]  # its hold or window, and under that any slack
    critical: bool
    name: str = ""
    gives: str = ""  # the weights of its two arcs, unless they are 1
    takes: str = ""
    role: str = ""  # in a gait


@dataclass(frozen=True)
class Label:
    lines: Sequence[str]
    side: Side
    shift: Spot = (0, 0)

    @property
    def size(self) -> Spot:
        """Generous, as the font is the reader's."""
        return max(sum(map(_width, line)) for line in self.lines), _LINE * len(self.lines)

    def centre(self, spot: Spot, size: Spot = (0, 0)) -> Spot:
        """Beside a shape of this size."""
        (across, down), (width, height) = OUTWARDS[self.side], self.size
        return (
            spot[0] + across * ((size[0] + width) / 2 + 3) + self.shift[0],
            spot[1] + down * ((size[1] + height) / 2 + 2) + self.shift[1],
        )


def _width(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF" or letter in "mwMW@%&":
        return 10
    return 4 if letter in " iljtfr.,:[]" else 7.5 if letter.isupper() else 6.5


@dataclass(frozen=True)
class Shape:
    """A bar or a ring."""

    spot: Spot
    size: Spot
    labels: Sequence[Label]

    @property
    def bounds(self) -> Bounds:
        labels = (around(it.centre(self.spot, self.size), it.size) for it in self.labels)
        return union([around(self.spot, self.size), *labels])


@dataclass(frozen=True)
class Arc:
    """From the edge of a bar to the centre of a ring, whichever way its arrow points."""

    corners: Sequence[Spot]
    weight: Label | None = None
    weight_at: Spot = (0, 0)  # on the stretch that meets the ring
    bowed: bool = False  # a curve towards its one corner


@dataclass(frozen=True)
class DrawnPlace:
    place: Place
    ring: Shape
    way_in: Arc
    way_out: Arc


@dataclass(frozen=True)
class Leg:
    name: str
    events: Sequence[int]  # in the order of time
    lift_off: Fraction  # its first
    touchdown: Fraction  # its last


@dataclass(frozen=True)
class Drawing:
    bars: Sequence[tuple[Event, Shape]]
    places: Sequence[DrawnPlace]
    boxes: Sequence[tuple[Leg, Bounds]] = ()
    caption: Sequence[str] = ()


def ring(spot: Spot, *labels: Label) -> Shape:
    return Shape(spot, (2 * RADIUS, 2 * RADIUS), [it for it in labels if any(it.lines)])
