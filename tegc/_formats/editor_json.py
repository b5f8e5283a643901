"""TimedPetriNetEditor's `.json`. A place's hold is the `duration` of the arc into it."""

from __future__ import annotations

import json
from fractions import Fraction
from typing import Any

from tegc._base import limits
from tegc._base.errors import Position, TegcError, shortened
from tegc._base.quantities import parse_number
from tegc._base.source import Source
from tegc._graph.linearity import Arc, Node, PetriNet, linear_form, token_count
from tegc._model.model import Model, model_of_nets

_Object = dict[str, Any]


def read_editor_json(source: Source, stem: str) -> Model:
    position = Position(source.name)
    if source.text.count('"id"') > limits.PLACES:  # JSON can only be parsed whole, so count first
        message = f"the net is over the limit of {limits.PLACES:,} places and transitions in JSON"
        raise TegcError(message, position)
    try:
        # Numbers are kept as written, so that they stay exact and their size can be checked.
        document = json.loads(source.text, parse_int=str, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        at = source.position(error.lineno, error.colno)
        raise TegcError(f"this is not JSON: {error.msg[:1].lower()}{error.msg[1:]}", at) from None
    except RecursionError:
        raise TegcError("the JSON is nested too deeply", position) from None
    nets = _objects(document, "nets", position)
    return model_of_nets(source.name, [linear_form(_net(net, stem, position)) for net in nets])


def _net(written: _Object, stem: str, position: Position) -> PetriNet:
    net = PetriNet(_text(written, "name", position) or stem, position.file)
    holds: dict[str, Fraction] = {}
    for arc in _objects(written, "arcs", position):
        source, target = (_text(arc, end, position).upper() for end in ("from", "to"))
        kind = "an inhibitor arc" if arc.get("inhibitor") is True else None
        net.arcs.append(Arc(source, target, weight=_number(arc, "weight", 1, position), kind=kind))
        if target.startswith("P"):
            holds[target] = _number(arc, "duration", 0, position)
    for place in _objects(written, "places", position):
        node = _node("P", place, position)
        node.tokens = token_count(_number(place, "tokens", 0, position), position)
        node.hold = holds.get(node.key, Fraction(0))
        net.places.append(node)
    net.transitions = [
        _node("T", it, position) for it in _objects(written, "transitions", position)
    ]
    return net


def _node(letter: str, written: _Object, position: Position) -> Node:
    if "id" not in written:
        raise TegcError(f"a {'place' if letter == 'P' else 'transition'} has no `id`", position)
    return Node(
        f"{letter}{_number(written, 'id', 0, position)}", _text(written, "caption", position)
    )


def _objects(owner: object, key: str, position: Position) -> list[_Object]:
    found = owner.get(key) if isinstance(owner, dict) else None
    if not isinstance(found, list) or not all(isinstance(item, dict) for item in found):
        message = f"this is not a net from TimedPetriNetEditor: it has no list of `{key}`"
        raise TegcError(message, position)
    return found


def _text(owner: _Object, key: str, position: Position) -> str:
    found = owner.get(key) or ""
    if not isinstance(found, str):
        raise TegcError(f"`{key}` must be text, not {shortened(json.dumps(found))}", position)
    return found.encode(errors="replace").decode().strip()  # JSON can spell half a character


def _number(owner: _Object, key: str, default: int, position: Position) -> Fraction:
    found = owner.get(key, str(default))
    if not isinstance(found, str):
        raise TegcError(f"`{key}` must be a number, not {shortened(json.dumps(found))}", position)
    return parse_number(found, position)
