"""Any Petri net, and the check that it is max-plus linear: that it is a timed event graph."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction

from tegc._base import limits
from tegc._base.errors import Mistakes, Position, TegcError, listing, shortened
from tegc._model.net import EventGraph, Place, graph_of_places


@dataclass(slots=True)
class Node:
    """A place or a transition."""

    key: str  # what arcs call it
    name: str
    line: int = 0
    tokens: int = 0
    hold: Fraction = Fraction(0)


@dataclass(slots=True)
class Arc:
    source: str
    target: str
    line: int = 0
    weight: Fraction = Fraction(1)
    kind: str | None = None  # of an arc that is not plain, such as "an inhibitor arc"


@dataclass
class PetriNet:
    name: str
    file: str
    places: list[Node] = field(default_factory=list)
    transitions: list[Node] = field(default_factory=list)
    arcs: list[Arc] = field(default_factory=list)
    in_seconds: bool = False
    weight_advice: str | None = None

    def at(self, line: int = 0) -> Position:
        return Position(self.file, line)


def linear_form(net: PetriNet) -> EventGraph:
    """The net as an event graph, or errors that name whatever keeps it from being one."""
    if not net.transitions:
        raise TegcError(f"net `{net.name}` has no transitions", net.at())
    _check_nodes(net)
    mistakes = Mistakes()
    inputs, outputs = _neighbours(net, mistakes)
    events = _distinct_names(net.transitions)
    for place in net.places:
        for found, one, many, verb in (
            (inputs[place.key], "input", "merge", "is fed by"),
            (outputs[place.key], "output", "choice", "feeds"),
        ):
            if len(found) != 1:
                names = listing(_label(net.transitions[event]) for event in found)
                fault = f"is a {many}: it {verb} {names}" if found else f"has no {one} transition"
                fix = f"a max-plus linear net is an event graph: give each place exactly one {one}"
                mistakes.add(f"place {_label(place)} {fault}", net.at(place.line), fix)
    mistakes.raise_any()
    places = [Place(inputs[p.key][0], outputs[p.key][0], p.hold, p.tokens) for p in net.places]
    return graph_of_places(
        net.name,
        events,
        places,
        in_seconds=net.in_seconds,
        place_names=_distinct_names(net.places),
        position=net.at(),
    )


def check_room(places: int, transitions: int, position: Position) -> None:
    if places > limits.PLACES:
        raise TegcError(f"the net is over the limit of {limits.PLACES:,} places", position)
    if transitions > limits.TRANSITIONS:
        raise TegcError(
            f"the net is over the limit of {limits.TRANSITIONS:,} transitions", position
        )


def token_count(value: Fraction, position: Position) -> int:
    if value.denominator != 1 or value < 0:
        raise TegcError("a token count must be a whole number, 0 or more", position)
    if value > limits.TOKENS:
        raise TegcError(f"this is over the limit of {limits.TOKENS:,} tokens in a place", position)
    return int(value)


def _check_nodes(net: PetriNet) -> None:
    check_room(len(net.places), len(net.transitions), net.at())
    seen: set[str] = set()
    for node in (*net.places, *net.transitions):
        if node.key in seen:
            raise TegcError(f"two nodes have the id `{shortened(node.key)}`", net.at(node.line))
        seen.add(node.key)


def _neighbours(
    net: PetriNet, mistakes: Mistakes
) -> tuple[defaultdict[str, list[int]], defaultdict[str, list[int]]]:
    """For each place, the transitions that feed it and those that it feeds."""
    events = {node.key: index for index, node in enumerate(net.transitions)}
    nodes = {node.key: node for node in (*net.places, *net.transitions)}
    inputs: defaultdict[str, list[int]] = defaultdict(list)
    outputs: defaultdict[str, list[int]] = defaultdict(list)
    joined: set[tuple[str, str]] = set()
    for arc in net.arcs:
        ends, fault, fix = (arc.source, arc.target), None, None
        if unknown := [end for end in ends if end not in nodes]:
            fault = f"ends at `{shortened(unknown[0])}`, which is not in the net"
        elif (arc.source in events) == (arc.target in events):
            fault = f"joins two {'transitions' if arc.source in events else 'places'}"
        elif ends in joined:
            fault = "is there twice, which makes a weight of 2"
        else:
            joined.add(ends)
            if arc.kind:
                fault, fix = f"is {arc.kind}", "a max-plus linear net has only plain arcs"
            elif arc.weight != 1:
                fault = f"has weight {arc.weight}"
                fix = net.weight_advice or "a max-plus linear net has only arcs of weight 1"
            if arc.source in events:
                inputs[arc.target].append(events[arc.source])
            else:
                outputs[arc.source].append(events[arc.target])
        if fault:
            names = (_label(nodes[end]) if end in nodes else shortened(end) for end in ends)
            mistakes.add(f"the arc {' -> '.join(names)} {fault}", net.at(arc.line), fix)
    return inputs, outputs


def _label(node: Node) -> str:
    name, key = shortened(node.name, 80), shortened(node.key, 80)
    return key if name in ("", key) else f"{name} ({key})"


def _distinct_names(nodes: list[Node]) -> list[str]:
    """Names where they tell the nodes apart, and ids otherwise."""
    names = [node.name or node.key for node in nodes]
    return names if len(set(names)) == len(names) else [node.key for node in nodes]
