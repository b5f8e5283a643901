"""The labels in which SNAKES's PNML keeps Python's values. They are compared, never evaluated."""

from __future__ import annotations

import ast
from collections.abc import Hashable
from contextlib import suppress
from fractions import Fraction

from tegc._base.errors import Diagnostic, Position, TegcError
from tegc._graph.linearity import token_count
from tegc._graph.petri import Arc, arc_kind
from tegc._graph.snakes.colours import COLOURED_WEIGHT, Colours
from tegc._graph.snakes.inscriptions import ANNOTATIONS, BLACK, Opaque, Unknown, constant, formula
from tegc._nets.formats.markup import Element
from tegc._nets.formats.numbers import named_number
from tegc._nets.formats.pnml_labels import COLOURED, Labels


def plugin_warnings(header: Element, at: Position) -> list[Diagnostic]:
    plugins = header.find("plugins", "object")
    if not (plugins and any(it.text.strip() == "snakes.plugins.bound" for it in plugins.children)):
        return []
    message = "SNAKES's `bound` plugin leaves the places' bounds out of its PNML, so none is read"
    fix = "if the net has any, give the net itself to `tegc.from_snakes`"
    return [Diagnostic(message, at, fix, "warning")]


def marking(labels: Labels, place: str, colours: Colours) -> Fraction | None:
    """A place's number of tokens, if it lists them. Their colours and its type are recorded."""
    if kind := labels.peek("type"):
        domain, wanted = kind.attributes.get("domain"), kind.find("object")
        if domain == "universal":
            colours.types[place] = lambda _: True
        elif domain == "instance" and wanted:
            name = wanted.attributes.get("name")
            colours.types[place] = lambda it: _kind(it) == name
        elif domain or kind.find("structure"):
            raise TegcError(COLOURED, labels.at)
        if domain:
            labels.take("type")
    listed = labels.peek("initialMarking")
    if not (listed and (tokens := listed.find("multiset"))):
        return None
    labels.take("initialMarking")
    total, colours.held[place] = 0, set()
    for item in tokens.children:
        value, count = item.find("value"), item.find("multiplicity")
        if not (value and value.children and count):
            raise TegcError("tegc cannot read this place's `initialMarking`", labels.at)
        total += token_count(named_number(count.text, "multiplicity", labels.at), labels.at)
        colours.held[place].add(_colour(value.children[0]))
    return Fraction(total)


def inscription(labels: Labels, arc: Arc, colours: Colours) -> bool:
    """Whether the arc has one of SNAKES's annotations, which is then recorded."""
    label = labels.peek("inscription")
    if not label or len(label.children) != 1 or label.children[0].tag not in ANNOTATIONS:
        return False
    (annotation,) = label.children
    while annotation.tag == "multiarc" and len(annotation.children) == 1:
        (annotation,) = annotation.children
    if annotation.tag == "multiarc":
        arc.kind = COLOURED_WEIGHT  # for black tokens, SNAKES writes a number
    elif annotation.tag == "value" and not annotation.children:
        return False  # PIPE's, which is a weight
    elif term := _term(annotation):
        colours.inscribe(arc, term)
    else:
        arc.kind = arc_kind(annotation.tag)
    labels.take("inscription")
    return True


def _term(annotation: Element) -> ast.expr | None:
    """None for what is not one token's inscription."""
    match annotation.tag, annotation.children:
        case "value", [value, *_]:
            return constant(_colour(value))
        case "variable", _:
            return ast.Name(annotation.text.strip(), ast.Load())
        case "expression", _:
            return formula(annotation.text) or constant(Unknown())
        case "tuple", items if len(parts := list(filter(None, map(_term, items)))) == len(items):
            return ast.Tuple(parts)
    return None


def _colour(value: Element) -> Hashable:
    if value.tag == "token" and not value.children:
        return BLACK
    kind = value.attributes.get("type", value.tag)
    items = tuple(map(_colour, value.children))
    text = value.text.strip() or value.attributes.get("name", "")
    if kind in ("tuple", "str"):
        return items if kind == "tuple" else text
    if kind in ("int", "float"):
        with suppress(ValueError):
            return int(text) if kind == "int" else float(text)
    return Opaque(repr(items) if items else text or kind, kind)


def _kind(colour: Hashable) -> str:
    """The name of its Python class."""
    if isinstance(colour, Opaque):
        return colour.kind
    return (colour.kind if isinstance(colour, Unknown) else type(colour)).__name__
