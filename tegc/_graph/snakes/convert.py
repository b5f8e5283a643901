"""To and from SNAKES. Nets are built from plain black tokens, so no user's text is evaluated."""

from __future__ import annotations

import ast
import math
import warnings
from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import Any

from tegc._base.errors import Mistakes, TegcError, shortened
from tegc._base.quantities import parse_number
from tegc._graph.event_graph import EventGraph, settings_of
from tegc._graph.linearity import linear_form
from tegc._graph.petri import Arc, Node, PetriNet, arc_kind
from tegc._graph.snakes.colours import COLOURED_WEIGHT, Colours
from tegc._graph.snakes.inscriptions import ANNOTATIONS, BLACK, Unknown, constant, formula, is_known

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # its import uses modules that Python has deprecated
    from snakes import nets as nets

_MOST_OBJECTS = 1_000_000  # places and tokens


def to_snakes(graph: EventGraph) -> Any:
    if len(graph.sources) + sum(graph.tokens) > _MOST_OBJECTS:
        message = f"the net is over the limit of {_MOST_OBJECTS:,} places and tokens for SNAKES"
        raise TegcError(message, graph.position)
    net = nets.PetriNet(graph.name)
    net.in_seconds, net.tegc_settings = graph.in_seconds, settings_of(graph)
    for event in graph.events:
        net.add_transition(nets.Transition(event))
    for index, place in enumerate(graph.places()):
        ends = graph.events[place.source], graph.events[place.target]
        added = add_place(net, graph.place_name(index), place.tokens, *ends)
        added.hold, added.max_hold = place.hold, graph.longest_stay(index)
    return net


def add_place(net: Any, name: str, tokens: int, source: str, target: str) -> Any:
    while net.has_node(name):
        name += "_"
    place = nets.Place(name, [nets.dot] * tokens, nets.tBlackToken)
    net.add_place(place)
    net.add_output(place.name, source, nets.Value(nets.dot))
    net.add_input(place.name, target, nets.Value(nets.dot))
    return place


def from_snakes(net: Any, holds: Mapping[str, Any]) -> EventGraph:
    plain = PetriNet(str(net.name), "<snakes>", in_seconds=getattr(net, "in_seconds", False))
    plain.settings = getattr(net, "tegc_settings", {})
    mistakes, colours = Mistakes(), Colours(declared=net.globals.__contains__)
    for name in holds:
        if not net.has_place(name):
            mistakes.add(f"there is a hold for `{name}`, which is not a place", plain.at())
    for place in net.place():
        given = holds.get(place.name, getattr(place, "hold", 0))
        is_window = isinstance(given, tuple) and len(given) == 2
        hold, most = given if is_window else (given, getattr(place, "max_hold", None))
        plain.places.append(node := _place(place, _time(hold, plain), colours))
        node.max_hold = None if most in (None, math.inf) else _time(most, plain)
    for transition in net.transition():
        name, guard = str(transition.name), str(transition.guard)
        fault = None if guard == "True" else f"has a guard, `{shortened(guard)}`"
        plain.transitions.append(Node(name, "", fault=fault))
        plain.arcs += [_arc(str(it.name), name, label, colours) for it, label in transition.input()]
        plain.arcs += [
            _arc(name, str(it.name), label, colours) for it, label in transition.output()
        ]
    colours.mark_faults(plain)
    with mistakes.caught():
        graph = linear_form(plain)
    mistakes.raise_any()
    return graph


def _time(given: object, net: PetriNet) -> Fraction:
    return given if isinstance(given, Fraction) else parse_number(str(given), net.at())


def _place(place: Any, hold: Fraction, colours: Colours) -> Node:
    # The `bound` plugin keeps these two. Tokens under the lower bound can never be taken.
    least, most = getattr(place, "_bound_min", 0), getattr(place, "_bound_max", None)
    node = Node(str(place.name), "", tokens=len(place.tokens) - least, hold=hold)
    node.capacity = None if most is None else most - least
    colours.held[node.key] = set(map(_colour, place.tokens))
    colours.types[node.key] = lambda it: _admits(place.checker(), it)
    return node


def _colour(token: Hashable) -> Hashable:
    if type(token) is tuple:
        return tuple(map(_colour, token))
    return BLACK if isinstance(token, nets.BlackToken) else token


def _token(colour: Hashable) -> Hashable:
    if type(colour) is tuple:
        return tuple(map(_token, colour))
    return nets.dot if colour is BLACK else colour


def _admits(checker: Any, colour: Hashable) -> bool:
    """Whether a place's type surely admits a colour, which may be known by its type and bounds."""
    if is_known(colour):
        return _token(colour) in checker
    match type(checker).__name__, colour:
        case "_Or", _:
            return _admits(checker._left, colour) or _admits(checker._right, colour)
        case "_And", _:
            return _admits(checker._left, colour) and _admits(checker._right, colour)
        case "Greater" | "GreaterOrEqual" | "Less" | "LessOrEqual", Unknown(kind, low, high):
            return kind in (int, float) and low in checker and high in checker
        case "Range", Unknown(kind, low, high) if kind is int and checker._step == 1:
            return low in checker and high in checker
        case "Collection", tuple(items):  # such as `tPair`
            most = len(items) if checker._max is None else checker._max
            fits = checker._class is tuple and (checker._min or 0) <= len(items) <= most
            return fits and all(_admits(checker._items, it) for it in items)
        case "Instance", _:
            return issubclass(colour.kind if isinstance(colour, Unknown) else tuple, checker._class)
        case "CrossProduct", tuple(items) if len(items) == len(checker._types):
            return all(map(_admits, checker._types, items))
    return type(checker).__name__ == "_All"


def _arc(source: str, target: str, label: Any, colours: Colours) -> Arc:
    arc = Arc(source, target)
    while _kind(label) == "multiarc" and len(label) == 1:
        (label,) = label
    if _kind(label) == "multiarc":
        plain = all(_kind(it) == "value" and _colour(it.value) is BLACK for it in label)
        arc.weight, arc.kind = Fraction(len(label)), None if plain else COLOURED_WEIGHT
    elif term := _term(label):
        colours.inscribe(arc, term)
    else:
        arc.kind = arc_kind(_kind(label))
    return arc


def _term(label: Any) -> ast.expr | None:
    """None for what is not one token's inscription."""
    match _kind(label):
        case "value":
            return constant(_colour(label.value))
        case "variable":
            return ast.Name(label.name, ast.Load())
        case "expression":
            return formula(str(label)) or constant(Unknown())
        case "tuple" if len(parts := list(filter(None, map(_term, label)))) == len(label):
            return ast.Tuple(parts)
    return None


def _kind(label: Any) -> str:
    """By name, because SNAKES's plugins make classes of their own."""
    names = [kind.__name__.lower() for kind in type(label).__mro__]
    return next((name for name in names if name in ANNOTATIONS), names[0])
