"""The timed event graph: the one description of timing."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from tegc._base import limits
from tegc._base.errors import Position, TegcError, printable, shortened
from tegc._base.quantities import exact


class Place(NamedTuple):
    """Event `target` fires for the k-th time at least `hold` after `source`'s (k - tokens)-th."""

    source: int
    target: int
    hold: Fraction
    tokens: int


class PeriodLimit(NamedTuple):
    """A net's `require period` line."""

    most: Fraction
    position: Position | None


@dataclass(frozen=True, eq=False)
class EventGraph:
    """A Petri net in which each place has one input and one output transition, its events.

    Places are kept as columns, so that millions stay small: lists, or `array("q")`, which NumPy
    views without a copy. Place i holds for exactly `holds[i] / denominator`. If it has a time
    window, no token may stay in it for longer than `windows[i] / denominator`.
    """

    name: str
    events: Sequence[str] = field(repr=False)
    sources: Sequence[int] = field(repr=False)
    targets: Sequence[int] = field(repr=False)
    holds: Sequence[int] = field(repr=False)
    tokens: Sequence[int] = field(repr=False)
    denominator: int = field(default=1, repr=False)
    in_seconds: bool = False  # otherwise the net's own numbers
    place_names: Sequence[str] | None = field(default=None, repr=False)  # some may be empty
    position: Position | None = field(default=None, repr=False)
    event_positions: Sequence[Position] = field(default=(), repr=False)  # of a `net` block's
    ready: bool = field(default=False, repr=False)  # the initial tokens have served their holds
    backlog: int = field(default=16, repr=False)  # an executor's room in a place on no circuit
    period_limit: PeriodLimit | None = field(default=None, repr=False)
    implied: int = field(default=0, repr=False)  # places at the end of `written` that tegc added
    # Each place of it that has a capacity, and the place that holds its room.
    bounded: Mapping[int, int] = field(default_factory=dict, repr=False)
    durations: Sequence[Phases] = field(default=(), repr=False)  # of its events, if firings last
    dataflow: Dataflow | None = field(default=None, repr=False)  # if this is one unfolded
    channels: Sequence[int] = field(default=(), repr=False)  # there, of each place
    windows: Mapping[int, int] = field(default_factory=dict, repr=False)  # of the places with one

    @property
    def title(self) -> str:
        return f"net {printable(self.name)}"

    @property
    def written(self) -> EventGraph:
        """With the places that the file has, which are those that a user can change."""
        return self.dataflow.graph if self.dataflow else self

    def written_place(self, index: int) -> int:
        return self.channels[index] if self.dataflow else index

    def place(self, index: int) -> Place:
        hold = Fraction(self.holds[index], self.denominator)
        return Place(self.sources[index], self.targets[index], hold, self.tokens[index])

    def longest_stay(self, index: int) -> Fraction | None:
        """The end of a place's time window, if it has one."""
        return Fraction(self.windows[index], self.denominator) if index in self.windows else None

    def places(self) -> Iterator[Place]:
        return map(self.place, range(len(self.sources)))

    def place_name(self, index: int) -> str:
        return self.given_name(index) or f"p{index + 1}"

    def place_label(self, index: int) -> str:
        """For a message: its name, or else its ends."""
        ends = (shortened(self.events[it[index]]) for it in (self.sources, self.targets))
        return shortened(self.given_name(index)) or " -> ".join(ends)

    def given_name(self, index: int) -> str:
        return self.place_names[index] if self.place_names else ""


Phases = tuple[int, ...]  # a figure for each firing in turn, and then from the first again


@dataclass(frozen=True, eq=False)
class Dataflow:
    """A net in which a firing may give and take any number of tokens.

    In dataflow's terms, the events of `graph` are actors, and its places are channels.
    """

    graph: EventGraph
    gives: Sequence[Phases]  # for each channel
    takes: Sequence[Phases]
    positions: Sequence[Position]
    holds: Mapping[int, Phases] = field(default_factory=dict)  # of channels whose holds vary


def graph_of_places(
    name: str,
    events: Sequence[str],
    places: Sequence[Place],
    *,
    in_seconds: bool = False,
    place_names: Sequence[str] | None = None,
    position: Position | None = None,
    windows: Mapping[int, Fraction] | None = None,
) -> EventGraph:
    ends = windows or {}
    denominator = common_denominator(chain((it.hold for it in places), ends.values()), position)
    return EventGraph(
        name,
        events,
        [place.source for place in places],
        [place.target for place in places],
        [place.hold.numerator * (denominator // place.hold.denominator) for place in places],
        [place.tokens for place in places],
        denominator,
        in_seconds,
        place_names,
        position,
        windows={place: int(most * denominator) for place, most in ends.items()},
    )


def check_window(least: Fraction | int, most: Fraction | int, position: Position) -> None:
    if most < least:
        raise TegcError("this window ends before it begins", position, "put the shorter time first")


def refuse_windows(graph: EventGraph, what: str, fix: str | None = None) -> None:
    """For whatever knows only the least time that a token stays."""
    if graph.windows:
        place = graph.written.place_label(min(graph.written.windows))
        message = f"{what} cannot keep to time windows, and `{place}` has one"
        raise TegcError(message, graph.position, fix or "take the windows' ends out of a copy")


def graph_of_matrix(
    name: str,
    rows: Sequence[Sequence[Fraction | None]],
    events: Sequence[str] | None,
    position: Position,
    in_seconds: bool = False,
) -> EventGraph:
    """The net of x(k) = A ⊗ x(k-1): each entry that is not ε is a place with one token."""
    places = [
        Place(source, target, hold, 1)
        for target, row in enumerate(rows)
        for source, hold in enumerate(row)
        if hold is not None
    ]
    names = events or [f"x{number}" for number in range(1, len(rows) + 1)]
    return graph_of_places(name, names, places, in_seconds=in_seconds, position=position)


def common_denominator(values: Iterable[Fraction | int], position: Position | None = None) -> int:
    """The least one, refused before thousands of different ones make it astronomical."""
    most_digits = 5 * limits.DIGITS
    common = 1
    for denominator in {value.denominator for value in values}:
        common = math.lcm(common, denominator)
        if common > 10**most_digits:
            raise TegcError(
                f"the times' common denominator is over the limit of {most_digits} digits",
                position,
                "write them as decimals",
            )
    return common


# A `net` block's settings, as other formats keep them in their notes.
SETTINGS = ("start", "backlog", "period")


def settings_of(graph: EventGraph) -> dict[str, str]:
    """Those that are not the defaults. `period` is the most that is required."""
    settings = {"start": "ready"} if graph.ready else {}
    if graph.backlog != EventGraph.backlog:
        settings["backlog"] = str(graph.backlog)
    if graph.period_limit:
        settings["period"] = exact(graph.period_limit.most)
    return settings
