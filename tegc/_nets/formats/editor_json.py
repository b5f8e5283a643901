"""TimedPetriNetEditor's `.json`. A place's hold is the `duration` of the arc into it."""

from __future__ import annotations

import json
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from sys import intern
from typing import Any

from tegc._base import limits
from tegc._base.errors import Diagnostic, Position, TegcError, choices, shortened
from tegc._base.source import Source
from tegc._graph.linearity import token_count
from tegc._graph.petri import Arc, Node, PetriNet, arc_kind
from tegc._nets.formats.guess import WHAT_WE_READ
from tegc._nets.formats.numbers import named_number

_Object = dict[str, Any]
_Packed = tuple[Any, ...]  # an object's keys, and then each of its values
_TYPES = ("Timed Petri net", "Timed event graph", "Timed graph event", "Petri net", "GRAFCET")
_ALWAYS = ("", "true", "1", "=1")  # the receptivities that wait for nothing


def read_editor_json(source: Source, stem: str) -> list[PetriNet]:
    position = Position(source.name)
    if source.text.count('"id"') > limits.PLACES:  # JSON can only be parsed whole, so count first
        message = f"the net is over the limit of {limits.PLACES:,} places and transitions in JSON"
        raise TegcError(message, position)
    try:
        # Numbers are kept as written, so that they stay exact and their size can be checked.
        document = json.loads(
            source.text, parse_int=str, parse_float=str, parse_constant=str, object_hook=_packed
        )
    except json.JSONDecodeError as error:
        at = source.position(error.lineno, error.colno)
        raise TegcError(f"this is not JSON: {error.msg[:1].lower()}{error.msg[1:]}", at) from None
    except RecursionError:
        raise TegcError("the JSON is nested too deeply", position) from None
    if not (isinstance(document, dict) and "nets" in document):
        raise TegcError(f"this JSON has no list of `nets`; {WHAT_WE_READ}", position)
    kind = _text(document, "type", position) or _TYPES[0]
    known = next((it for it in _TYPES if it.casefold() == kind.casefold()), None)
    if known is None:
        message = f"there is no `type` of net called `{shortened(kind)}`"
        raise TegcError(message, position, choices(kind, _TYPES))
    return [_net(net, known, stem, position) for net in _objects(document, "nets", position)]


def _net(written: _Object, kind: str, stem: str, position: Position) -> PetriNet:
    net = PetriNet(_text(written, "name", position) or stem, position.file)
    timed = kind.startswith("Timed")
    holds: dict[str, Fraction | int] = {}
    for arc in _objects(written, "arcs", position):
        net.arcs.append(_arc(arc, position))
        if timed and net.arcs[-1].target.startswith("P"):
            holds[net.arcs[-1].target] = _number(arc, "duration", 0, position)
        elif timed and str(arc.get("duration") or "").strip("0.") not in ("", "NaN"):
            ends = " -> ".join(shortened(it) for it in (net.arcs[-1].source, net.arcs[-1].target))
            fix = "move it to the arc into the place"
            message = (
                f"the `duration` of the arc {ends} is not read, as the editor reads none there"
            )
            net.notes[:] = net.notes or [Diagnostic(message, position, fix, "warning")]
    for place in _objects(written, "places", position):
        net.places.append(_place(place, holds, position))
        _check_actions(place, net)
    for transition in _objects(written, "transitions", position):
        net.transitions.append(_transition(transition, kind == "GRAFCET", position))
    _check_actions(written, net)
    if any(transition.hold for transition in net.transitions):
        net.remark("taking each transition to fire as soon as its delay allows")
    if not timed:
        net.remark(f"the file's `type` is `{kind}`, which has no times, so no `duration` is read")
    return net


def _check_actions(owner: _Object, net: PetriNet) -> None:
    if owner.get("actions") and any(
        it.get("forcing") for it in _objects(owner, "actions", net.at())
    ):
        raise TegcError(f"net `{net.name}` has a forcing order, which no place can model", net.at())


def _arc(written: _Object, position: Position) -> Arc:
    source, target = _text(written, "from", position), _text(written, "to", position)
    arc = Arc(intern(source.upper()), intern(target.upper()))
    arc.weight = _number(written, "weight", 1, position)
    kind = (_text(written, "kind", position) or _text(written, "type", position)).lower()
    if written.get("inhibitor") not in (None, False, "0", "false"):
        kind = "inhibitor"
    if kind not in ("", "normal"):
        arc.kind = arc_kind(kind)
    elif arc.source.startswith("P") and (colour := _text(written, "color", position)):
        arc.kind = f"coloured: it takes only `{shortened(colour)}`"
    return arc


def _place(written: _Object, holds: dict[str, Fraction | int], position: Position) -> Node:
    node = _node("P", written, position)
    node.tokens = token_count(_number(written, "tokens", 0, position), position)
    node.hold = holds.get(node.key, 0)
    if written.get("capacity") is not None:
        node.capacity = token_count(_number(written, "capacity", 0, position), position) or None
    if node.capacity and node.hold:
        node.fault = "has a capacity that leaves out the tokens on their way"
    return node


def _transition(written: _Object, grafcet: bool, position: Position) -> Node:
    node = _node("T", written, position)
    node.hold = _number(written, "delay", 0, position)
    if node.hold < 0:
        node.fault = "has a negative delay"
    if grafcet:  # where a caption is a receptivity
        guard, node.name = node.name, ""
        if guard.lower() not in _ALWAYS:
            node.fault = f"has a guard, `{shortened(guard)}`"
    return node


def _node(letter: str, written: _Object, position: Position) -> Node:
    if "id" not in written:
        raise TegcError(f"a {'place' if letter == 'P' else 'transition'} has no `id`", position)
    key = intern(f"{letter}{_number(written, 'id', 0, position)}")
    return Node(key, _text(written, "caption", position))


def _packed(written: _Object) -> _Object | _Packed:
    """A node or an arc in less memory than a `dict`, since the parser keeps them all at once."""
    if ("id" in written or "from" in written) and not ("nets" in written or "arcs" in written):
        return _shared(tuple(written)), *written.values()
    return written


@lru_cache(maxsize=100)
def _shared(keys: tuple[str, ...]) -> tuple[str, ...]:
    return keys


def _objects(owner: _Object, key: str, position: Position) -> Iterator[_Object]:
    """Each is taken out of its list as it is read, which frees its memory."""
    found = owner.get(key)
    if not isinstance(found, list) or not set(map(type, found)) <= {dict, tuple}:
        message = f"this is not a net from TimedPetriNetEditor: it has no list of `{key}`"
        raise TegcError(message, position)
    found.reverse()
    while found:
        it = found.pop()
        yield dict(zip(it[0], it[1:])) if isinstance(it, tuple) else it  # noqa: B905, as it is slow


def _text(owner: _Object, key: str, position: Position) -> str:
    if not (found := owner.get(key)):
        return ""
    if not isinstance(found, str):
        raise TegcError(f"`{key}` must be text, not {_spelt(found)}", position)
    return found.encode(errors="replace").decode().strip()  # JSON can spell half a character


def _number(owner: _Object, key: str, default: int, position: Position) -> Fraction | int:
    if key not in owner:
        return default
    if not isinstance(found := owner[key], str):
        raise TegcError(f"`{key}` must be a number, not {_spelt(found)}", position)
    return named_number(found, key, position)


def _spelt(value: object) -> str:
    return "an object" if isinstance(value, tuple) else shortened(json.dumps(value))
