"""The check that a Petri net is max-plus linear: a timed event graph, or one with weights."""

from __future__ import annotations

from array import array
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from pathlib import Path
from shlex import quote

from tegc._base import limits
from tegc._base.errors import Mistakes, Position, TegcError, listing, shortened
from tegc._base.quantities import parse_number
from tegc._graph.dataflow import unfolded
from tegc._graph.event_graph import (
    Dataflow,
    EventGraph,
    PeriodLimit,
    check_window,
    common_denominator,
)
from tegc._graph.petri import Node, PetriNet


class _Ends:
    """For each place, the transitions on one side of it, of which there should be one."""

    def __init__(self, places: int) -> None:
        self.first = array("q", [-1]) * places
        self.weights: dict[int, int] = {}  # by place, where they are not 1
        self.several: dict[int, dict[int, None]] = {}

    def add(self, place: int, event: int) -> bool:
        """False if they are joined already."""
        if self.first[place] < 0:
            self.first[place] = event
            return True
        known = self.several.setdefault(place, {self.first[place]: None})
        new, known[event] = event not in known, None
        return new

    def of(self, place: int) -> list[int]:
        first = self.first[place]
        return list(self.several.get(place, [first])) if first >= 0 else []

    def append(self, event: int, weight: int = 1) -> None:
        """For a new place."""
        if weight != 1:
            self.weights[len(self.first)] = weight
        self.first.append(event)


def linear_form(net: PetriNet) -> EventGraph:
    """The net as an event graph, or errors that name whatever keeps it from being one."""
    inputs, outputs = _checked_ends(net)
    places, rooms = list(net.places), {}
    # A capacity is a place that runs back. A firing takes and then gives, so a loop has none.
    for index, it in enumerate(net.places):
        if it.capacity is not None and inputs.first[index] != outputs.first[index]:
            name, rooms[index] = it.name and f"room in {it.name}", len(places)
            places.append(Node(f"room in {it.key}", name, it.line, it.capacity - it.tokens))
            inputs.append(outputs.first[index], outputs.weights.get(index, 1))
            outputs.append(inputs.first[index], inputs.weights.get(index, 1))
    # A delay runs once its transition is enabled, and for one firing at a time.
    delays = {event: it.hold for event, it in enumerate(net.transitions) if it.hold}
    for event in delays:
        places.append(Node(f"{net.transitions[event].key} is idle", "", tokens=1))
        inputs.append(event)
        outputs.append(event)
    holds = [
        it.hold + delays[event] if event in delays else it.hold
        for it, event in zip(places, outputs.first, strict=True)
    ]
    names = _distinct_names(places)
    if net.ours:
        names = [name * (name != f"p{number}") for number, name in enumerate(names, 1)]
    ends = {index: it.max_hold for index, it in enumerate(places) if it.max_hold is not None}
    for index, most in ends.items():
        check_window(holds[index], most, net.at(places[index].line))
    unit = common_denominator(chain(holds, ends.values()), net.at())
    graph = EventGraph(
        net.name,
        _distinct_names(net.transitions),
        inputs.first.tolist(),
        outputs.first.tolist(),
        [hold.numerator * (unit // hold.denominator) for hold in holds],
        [place.tokens for place in places],
        unit,
        net.in_seconds,
        names,
        net.at(),
        windows={index: int(most * unit) for index, most in ends.items()},
        implied=len(delays),
        bounded=rooms,
    )
    graph = _with_settings(graph, net)
    if not (inputs.weights or outputs.weights):
        return graph
    gives, takes = (
        [(side.weights.get(it, 1),) for it in range(len(places))] for side in (inputs, outputs)
    )
    try:
        return unfolded(Dataflow(graph, gives, takes, [net.at(it.line) for it in places]))
    except TegcError as error:
        (found,) = error.diagnostics
        raise TegcError(found.message, found.position, net.weight_advice or found.fix) from None


def _checked_ends(net: PetriNet) -> tuple[_Ends, _Ends]:
    """The transitions that feed the places, and those that they feed."""
    if not net.transitions:
        raise TegcError(f"net `{net.name}` has no transitions", net.at())
    mistakes = Mistakes()
    inputs, outputs = _neighbours(net, mistakes)
    for kind, nodes in ("place", net.places), ("transition", net.transitions):
        for node in nodes:
            if node.fault:
                mistakes.add(f"{kind} {node.label} {node.fault}", net.at(node.line))
    if any(side.several or -1 in side.first for side in (inputs, outputs)):
        for index, place in enumerate(net.places):
            _check_ends(net, place, inputs.of(index), outputs.of(index), mistakes)
    mistakes.raise_any()
    return inputs, outputs


def _with_settings(graph: EventGraph, net: PetriNet) -> EventGraph:
    for name, text in net.settings.items():
        if name == "start" and text in ("ready", "arriving"):
            graph = replace(graph, ready=text == "ready")
        elif name == "backlog" and (backlog := token_count(parse_number(text, net.at()), net.at())):
            graph = replace(graph, backlog=backlog)
        elif name == "period":
            graph = replace(graph, period_limit=PeriodLimit(parse_number(text, net.at()), net.at()))
        else:
            raise TegcError(f"the net's `{name}` cannot be `{shortened(text)}`", net.at())
    return graph


def _check_ends(
    net: PetriNet, place: Node, inputs: list[int], outputs: list[int], mistakes: Mistakes
) -> None:
    for found, others, one, many, verb in (
        (inputs, outputs, "input", "merge", "is fed by"),
        (outputs, inputs, "output", "choice", "feeds"),
    ):
        if len(found) == 1:
            continue
        names = listing(net.transitions[event].label for event in found)
        fault = f"is a {many}: it {verb} {names}" if found else f"has no {one} transition"
        fix = f"a max-plus linear net is an event graph: give each place exactly one {one}"
        if not found and len(others) == 1 and not net.file.startswith("<"):
            files = quote(net.file), quote(f"{Path(net.file).stem}.g")
            fix = f"`tegc convert {' '.join(files)} --open-ends` makes it an {one} of the net"
        mistakes.add(f"place {place.label} {fault}", net.at(place.line), fix)


def check_room(places: int, transitions: int, position: Position) -> None:
    if places > limits.PLACES:
        raise TegcError(f"the net is over the limit of {limits.PLACES:,} places", position)
    if transitions > limits.TRANSITIONS:
        raise TegcError(
            f"the net is over the limit of {limits.TRANSITIONS:,} transitions", position
        )


def token_count(value: Fraction | int, position: Position) -> int:
    if value.denominator != 1 or value < 0:
        raise TegcError("a token count must be a whole number, 0 or more", position)
    if value > limits.TOKENS:
        raise TegcError(f"this is over the limit of {limits.TOKENS:,} tokens in a place", position)
    return int(value)


def _numbered(net: PetriNet, nodes: list[Node]) -> dict[str, int]:
    check_room(len(net.places), len(net.transitions), net.at())
    numbers: dict[str, int] = {}
    for number, node in enumerate(nodes):
        if numbers.setdefault(node.key, number) != number:
            raise TegcError(f"two nodes have the id `{shortened(node.key)}`", net.at(node.line))
        if node.capacity is not None and node.tokens > node.capacity:
            message = f"place {node.label} has more tokens than its capacity of {node.capacity}"
            raise TegcError(message, net.at(node.line))
    return numbers


def _neighbours(net: PetriNet, mistakes: Mistakes) -> tuple[_Ends, _Ends]:
    nodes, count = net.places + net.transitions, len(net.places)
    numbers = _numbered(net, nodes)
    inputs, outputs = _Ends(count), _Ends(count)
    for arc in net.arcs:
        a, b, fault, fix = numbers.get(arc.source), numbers.get(arc.target), None, None
        if a is None or b is None:
            unknown = shortened(arc.source if a is None else arc.target)
            fault = f"ends at `{unknown}`, which is not in the net"
        elif (a < count) == (b < count):
            fault = f"joins two {'places' if a < count else 'transitions'}"
        else:
            side, place, event = (outputs, a, b) if a < count else (inputs, b, a)
            if not side.add(place, event - count):
                fault, fix = "is there twice", "write one arc, with the sum of their weights"
            elif arc.kind:
                fault, fix = f"is {arc.kind}", "a max-plus linear net has only plain arcs"
            elif arc.weight.denominator != 1 or not 0 < arc.weight <= limits.TOKENS:
                fault = f"has weight {arc.weight}"
                fix = net.weight_advice or f"a weight is a whole number from 1 to {limits.TOKENS:,}"
            elif arc.weight != 1:
                side.weights[place] = int(arc.weight)
        if fault:
            ends = arc.source, arc.target
            names = (nodes[numbers[it]].label if it in numbers else shortened(it) for it in ends)
            mistakes.add(f"the arc {' -> '.join(names)} {fault}", net.at(arc.line), fix)
    return inputs, outputs


def _distinct_names(nodes: list[Node]) -> list[str]:
    """Names where they tell the nodes apart, and ids otherwise."""
    names = [node.name or node.key for node in nodes]
    return names if len(set(names)) == len(names) else [node.key for node in nodes]
