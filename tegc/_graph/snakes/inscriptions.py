"""What an arc's inscription can give or take, as sets of colours. No user's code is ever run.

An inscription is kept as Python's syntax tree: a constant, a variable, a tuple, or a formula.
"""

from __future__ import annotations

import ast
import math
import operator
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

# SNAKES's classes of inscription, in lower case.
ANNOTATIONS = ("value", "variable", "expression", "multiarc", "tuple", "test", "inhibitor", "flush")
MOST_COLOURS = 256  # that one formula is followed through, before only types and bounds are kept
_DEEPEST = 4  # tuples within tuples
_LARGEST = 2**64  # that is calculated with
_Operation = Callable[[Any, Any], Any]
_OPERATORS: dict[type, _Operation] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
}


@dataclass(frozen=True, repr=False)
class Opaque:
    """A colour of which only the spelling is known."""

    spelling: str
    kind: str = ""

    def __repr__(self) -> str:
        return self.spelling


@dataclass(frozen=True, repr=False)
class Unknown:
    """Any value of this type, and for a number, within these bounds."""

    kind: type = object
    low: float = -math.inf
    high: float = math.inf

    def __repr__(self) -> str:
        return f"a computed {'value' if self.kind is object else self.kind.__name__}"


BLACK = Opaque("dot", "BlackToken")  # the plain token
FAILURE = Opaque("an error")  # what a formula gives where Python would raise one
_SAMPLES: dict[type, object] = {bool: True, int: 1, float: 1.0, str: "%s", tuple: (1,)}


def constant(colour: Any) -> ast.expr:
    return ast.Constant(colour)


def formula(text: str) -> ast.expr | None:
    """None if it is not Python, or is too long to be worth reading."""
    try:
        return ast.parse(text.strip(), mode="eval").body if len(text) <= 500 else None
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def variables(term: ast.expr) -> set[str]:
    """Apart from those of its own lambdas and comprehensions."""
    names = [node for node in ast.walk(term) if isinstance(node, ast.Name)]
    own = {node.arg for node in ast.walk(term) if isinstance(node, ast.arg)}
    own |= {node.id for node in names if isinstance(node.ctx, ast.Store)}
    return {node.id for node in names} - own


def is_known(colour: Hashable) -> bool:
    if isinstance(colour, tuple):
        return all(map(is_known, colour))
    return not isinstance(colour, Unknown)


def bindings(pattern: ast.expr, colour: Hashable) -> Iterator[tuple[str, Hashable] | None]:
    """What an input arc's variables get from a token, with a None if it may not take the token."""
    match pattern, colour:
        case ast.Name(name), _:
            yield name, colour
        case ast.Tuple(parts), tuple(items) if len(parts) == len(items):
            for part, item in zip(parts, items, strict=True):
                yield from bindings(part, item)
        case _ if not (isinstance(pattern, ast.Constant) and pattern.value == colour):
            yield None


def results(term: ast.expr, values: Mapping[str, set[Hashable]]) -> set[Hashable]:
    """Every colour that an output arc could give, with these values for the variables."""
    match term:
        case ast.Constant(value):
            return {value}
        case ast.Name(name):
            return values.get(name, {BLACK if name == "dot" else Unknown()})
        case ast.UnaryOp(ast.USub(), operand):
            return results(ast.BinOp(constant(0), ast.Sub(), operand), values)
        case ast.IfExp(_, one, other):
            return results(one, values) | results(other, values)
        case ast.Tuple(parts):
            ways = _ways([results(part, values) for part in parts])
            return {FAILURE if FAILURE in way else _pruned(way, _DEEPEST) for way in ways}
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return _applied(_OPERATORS[type(op)], results(left, values), results(right, values))
        case ast.Call(ast.Name("max" | "min" as name), [left, right], []):
            operation = max if name == "max" else min
            return _applied(operation, results(left, values), results(right, values))
        case ast.Compare() | ast.UnaryOp(ast.Not()):
            return {False, True}
    return {Unknown()}


def summary(colours: Iterable[Hashable], before: Iterable[Hashable] = ()) -> set[Hashable]:
    """One colour of each type, which stands for all these.

    A bound that has moved past those of `before` goes to 0 or infinity, so that a search ends.
    """
    by_type: defaultdict[Hashable, tuple[list[Any], list[Any]]] = defaultdict(lambda: ([], []))
    for side, group in enumerate((colours, before)):
        for colour in group:
            by_type[_type_of(colour)][side].append(colour)
    return {_bounded(kind, new, old or new) for kind, (new, old) in by_type.items() if new}


def _type_of(colour: Hashable) -> Hashable:
    if isinstance(colour, tuple):
        return tuple(map(_type_of, colour))
    return Unknown(_kind(colour)) if _kind(colour) in _SAMPLES else colour


def _bounded(kind: Hashable, new: Sequence[Any], old: Sequence[Any]) -> Hashable:
    if isinstance(kind, tuple):
        return tuple(map(_bounded, kind, zip(*new, strict=True), zip(*old, strict=True)))
    if not isinstance(kind, Unknown):
        return kind
    (low, high), (least, most) = _bounds(*new), _bounds(*old)
    low = least if low >= least else 0 if low >= 0 else -math.inf
    high = most if high <= most else 0 if high <= 0 else math.inf
    return Unknown(kind.kind, low, high)


def _kind(colour: Hashable) -> type:
    return colour.kind if isinstance(colour, Unknown) else type(colour)


def _bounds(*colours: Hashable) -> tuple[float, float]:
    """Of them all. What is not a number has none, and a huge one is rounded outwards."""
    ends: list[float] = []
    for colour in colours:
        if isinstance(colour, int | float) and colour == colour:  # which NaN is not
            ends.append(colour)
        else:
            own = colour if isinstance(colour, Unknown) else Unknown()
            ends += own.low, own.high
    low, high = min(*ends, _LARGEST), max(*ends, -_LARGEST)
    return low if low >= -_LARGEST else -math.inf, high if high <= _LARGEST else math.inf


def _ways(parts: list[set[Hashable]]) -> Iterator[tuple[Hashable, ...]]:
    """Each way to pick one of every part. Where there are too many, less is kept of each."""
    if math.prod(map(len, parts)) > MOST_COLOURS:
        parts = list(map(summary, parts))
    if math.prod(map(len, parts)) > MOST_COLOURS:
        parts = [{Unknown()} for _ in parts]
    return product(*parts)


def _pruned(colour: Hashable, depth: int) -> Hashable:
    if not isinstance(colour, tuple):
        return colour
    return tuple(_pruned(it, depth - 1) for it in colour) if depth else Unknown(tuple)


def _applied(operation: _Operation, left: set[Hashable], right: set[Hashable]) -> set[Hashable]:
    return set().union(*(_calculated(operation, *way) for way in _ways([left, right])))


def _calculated(operation: _Operation, left: Any, right: Any) -> set[Hashable]:
    """Numbers are calculated with. For anything else, a sample of its type tells the result's."""
    kinds = _kind(left), _kind(right)
    whole = isinstance(left, Unknown) and kinds == (int, int)
    if whole and operation is operator.mod and right in range(1, MOST_COLOURS):
        return set(range(right))
    if {left, right} & {BLACK, FAILURE} and not isinstance(left, str):
        return {FAILURE}
    exact = all(isinstance(it, int | float) and abs(it) < _LARGEST for it in (left, right))
    if not _SAMPLES.keys() >= set(kinds):
        return {Unknown()}
    try:
        value = operation(left, right) if exact else operation(*map(_SAMPLES.get, kinds))
    except (TypeError, ZeroDivisionError):
        return {FAILURE}
    if exact:
        return {value}
    bounds = _bounds_after(operation, left, right) if isinstance(value, int | float) else ()
    return {
        Unknown(kind, *bounds) for kind in (kinds if operation in (max, min) else [type(value)])
    }


def _bounds_after(operation: _Operation, left: Hashable, right: Hashable) -> tuple[float, float]:
    """Interval arithmetic, which for a division keeps little more than the sign."""
    one, other = _bounds(left), _bounds(right)
    if operation is operator.mod:
        return (0, other[1]) if other[0] > 0 else (-math.inf, math.inf)
    if operation in (operator.truediv, operator.floordiv):
        return 0 if one[0] >= 0 and other[0] > 0 else -math.inf, math.inf
    corners = (operation(*ends) for ends in product(one, other))
    return _bounds(*(0 if math.isnan(it) else it for it in corners))  # as from 0 × ∞
