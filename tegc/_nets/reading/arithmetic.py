"""The arithmetic of `let`, loops and indices: exact, on plain numbers and on times.

An expression is checked once, and becomes a function, which a loop then calls on each pass.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from tegc._base import limits
from tegc._base.errors import Position, TegcError, suggestion
from tegc._language.syntax import tree
from tegc._language.units import NUMBER, TIME, value_of

Number = int | Fraction  # whole numbers stay `int`, which is many times quicker
_MOST_DIGITS = 2 * limits.DIGITS
_TOO_LARGE = 10**_MOST_DIGITS
_FRACTION_WORK = 2  # of a step that may not be in whole numbers
_OPERATIONS: dict[str, Callable[[Any, Any], Number]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "×": operator.mul,
    "/": Fraction,
    "%": operator.mod,
}


class Formula(NamedTuple):
    value: Callable[[], Number]
    is_time: bool  # in seconds
    position: Position
    size: int = 1  # the work of finding its value

    def whole(self, what: str, least: int, most: int = limits.TOKENS) -> Callable[[], int]:
        """Its value, where that must be a count."""
        value, position = self.value, self.position
        if self.is_time:
            raise TegcError(f"{what} is a plain number, and this is a time", position)

        def checked() -> int:
            found = value()
            if isinstance(found, int) and least <= found <= most:
                return found
            if found > most:
                raise TegcError(f"{what} is over the limit of {most:,}", position)
            raise TegcError(
                f"{what} must be a whole number, {least:,} or more, and this is {found}", position
            )

        return checked


class Scope:
    """The names that an expression may use, and their present values."""

    def __init__(self) -> None:
        self.values: dict[str, Number] = {}
        self.names: dict[str, tuple[tree.Word, bool]] = {}  # each as declared, and if it is a time

    def declare(self, name: tree.Word, is_time: bool) -> None:
        if name.key in self.names:
            message = (
                f"`{name.text}` is already taken, on line {self.names[name.key][0].position.line}"
            )
            raise TegcError(message, name.position, "choose another name")
        self.names[name.key] = name, is_time

    def leave(self, count: int) -> None:
        """Forget all but the first so many names."""
        while len(self.names) > count:
            self.names.popitem()

    def formula(self, node: tree.Expression) -> Formula:
        if isinstance(node, tree.Quantity):
            number = plain(value_of(node, TIME if node.unit else NUMBER))
            return Formula(lambda: number, bool(node.unit), node.position)
        if isinstance(node, tree.Word):
            return self._variable(node)
        return self._calculation(node)

    def _variable(self, word: tree.Word) -> Formula:
        values, key = self.values, word.key
        if key not in self.names:
            known = [name.text for name, _ in self.names.values()]
            fix = suggestion(word.text, known) or f"give it one above, with `let {word.text} = ...`"
            raise TegcError(f"`{word.text}` has no value", word.position, fix)
        return Formula(lambda: values[key], self.names[key][1], word.position)

    def _calculation(self, node: tree.Calculation) -> Formula:
        first = self.formula(node.first)
        is_time, size = first.is_time, first.size
        steps: list[tuple[Callable[[Any, Any], Number], Callable[[], Number], Position]] = []
        for sign, operand in node.rest:
            right = self.formula(operand)
            zero = _is_zero(operand) or (not steps and _is_zero(node.first))
            is_time = _is_time(is_time, sign, right.is_time, zero)
            size += right.size + _FRACTION_WORK * (sign.text == "/" or is_time)
            steps.append((_OPERATIONS[sign.text], right.value, sign.position))

        def value() -> Number:
            result = first.value()
            for operation, operand, position in steps:
                try:
                    result = operation(result, operand())
                except ZeroDivisionError:
                    raise TegcError("this divides by zero", position) from None
                if abs(result.numerator) >= _TOO_LARGE or result.denominator >= _TOO_LARGE:
                    raise TegcError(f"this is over the limit of {_MOST_DIGITS} digits", position)
            return plain(result)

        return Formula(value, is_time, node.position, size)


def plain(value: Number) -> Number:
    return value.numerator if value.denominator == 1 else value


def _is_zero(node: tree.Expression) -> bool:
    return isinstance(node, tree.Quantity) and node.text == "0"


def _is_time(left: bool, sign: tree.Word, right: bool, beside_zero: bool) -> bool:
    """Of a result, which must be a time or a plain number. Only 0 needs no unit."""
    if sign.text in "+-%":
        if left == right or beside_zero:
            return left or right
        fix = "give the number a unit, such as `s`"
        raise TegcError(f"`{sign.text}` is between a time and a plain number", sign.position, fix)
    if sign.text == "/" and (left or not right):
        return left != right
    if sign.text != "/" and not (left and right):
        return left or right
    fault = "divides a plain number by a time" if sign.text == "/" else "multiplies two times"
    raise TegcError(f"this {fault}", sign.position, "only one of the two needs a unit")
