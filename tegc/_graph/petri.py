"""Any Petri net, as a reader finds it. Whole numbers may stay `int`, which is far quicker."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from tegc._base.errors import Diagnostic, Position, listing, shortened
from tegc._base.quantities import counted


@dataclass(slots=True)
class Node:
    """A place or a transition."""

    key: str  # what arcs call it
    name: str
    line: int = 0
    tokens: int = 0
    hold: Fraction | int = 0  # of a transition: how long it must be enabled before it fires
    capacity: int | None = None
    max_hold: Fraction | int | None = None  # the end of a place's time window
    fault: str | None = None  # what no event graph can model, such as "has a guard"

    @property
    def label(self) -> str:
        name, key = shortened(self.name, 80), shortened(self.key, 80)
        return key if name in ("", key) else f"{name} ({key})"


@dataclass(slots=True)
class Arc:
    source: str
    target: str
    line: int = 0
    weight: Fraction | int = 1
    kind: str | None = None  # of an arc that is not plain, such as "an inhibitor arc"


@dataclass
class PetriNet:
    name: str
    file: str
    places: list[Node] = field(default_factory=list)
    transitions: list[Node] = field(default_factory=list)
    arcs: list[Arc] = field(default_factory=list)
    in_seconds: bool = False
    ours: bool = False  # tegc wrote it, and so made up the places' names `p1`, `p2` and so on
    settings: dict[str, str] = field(default_factory=dict)  # of its `net` block, if so
    weight_advice: str | None = None
    notes: list[Diagnostic] = field(default_factory=list)

    def at(self, line: int = 0) -> Position:
        return Position(self.file, line)

    def remark(
        self, message: str, severity: Literal["note", "warning"] = "note", line: int = 0
    ) -> None:
        self.notes.append(Diagnostic(message, self.at(line), severity=severity))


def arc_kind(word: str) -> str:
    """`an inhibitor arc`."""
    return f"{'an' if word[:1] in 'aeiou' else 'a'} {shortened(word)} arc"


def open_ends(net: PetriNet) -> None:
    """Give a source to each place that nothing feeds, and a sink to each that feeds nothing."""
    fed, feeding = {arc.target for arc in net.arcs}, {arc.source for arc in net.arcs}
    taken = {node.key for node in (*net.places, *net.transitions)}
    for side, own, other in ("input", fed, feeding), ("output", feeding, fed):
        ends = [place for place in net.places if place.key not in own and place.key in other]
        for place in ends:
            key = place.key
            while key in taken:
                key += "_"
            taken.add(key)
            net.transitions.append(Node(key, place.name or place.key, place.line))
            net.arcs.append(Arc(key, place.key) if side == "input" else Arc(place.key, key))
            if side == "input" and place.tokens:
                tokens, place.tokens = counted(place.tokens, "token"), 0
                net.remark(f"the input takes the place of the {tokens} in {place.label}")
        if ends:
            net.remark(f"new {side} events: {listing(place.label for place in ends)}")
