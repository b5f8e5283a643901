"""The unit that numbers written without one are likely to be in."""

from __future__ import annotations

import re
from fractions import Fraction

from tegc._base.errors import shortened
from tegc._base.quantities import parse_number
from tegc._language.syntax import tree
from tegc._language.units import ANGLE, PULSE, Dimension, counts_fix, quantities_in

MIDDLE_PULSE = (
    "if that is a pulse, remove it: `centre` is the joint's angle at the middle of the `pulse` "
    "range; to shift the middle pulse, give a `trim` in `us`"
)
_MOST_RADIANS = 5
_MOST_DEGREES = 270


def unit_fix(name: str, value: tree.Value, takes: Dimension, example: str) -> str:
    items = quantities_in(value)
    if name == "pulse" and len(items) == 2 and (_size(items[0]) == 0 or _size(items[1]) == 4095):
        return f"if these are a bus servo's counts, write `counts = {value.text}`"
    if name == "pulse" and len(items) == 2 and (fix := counts_fix(*map(_size, items))):
        return fix
    if name == "centre" and is_a_pulse(value):
        return MIDDLE_PULSE
    fix = f"write `{with_units(value, takes, example)}`, if that is what you mean"
    if name.startswith("trim"):
        fix += "; if that is in degrees, 1deg is 11us when 500us to 2500us turns 180deg"
    return fix


def is_a_pulse(value: tree.Value) -> bool:
    """Whether it is in a pulse's unit, or is bare and too large for a servo's angle."""
    if not isinstance(value, tree.Quantity):
        return False
    if value.unit:
        return PULSE.worth(value.unit.text) is not None
    return value.number[0] != "-" and _size(value) > _MOST_DEGREES and _size(value) != 360


def with_units(value: tree.Value, takes: Dimension, example: str) -> str:
    """The value's text, with a unit after each bare number."""
    items = quantities_in(value)
    if not items or not takes.usual:
        return shortened(value.text, 80)
    unit = likely_unit(value, takes, example)
    texts = [it.text + unit * (not it.unit) for it in items]
    if isinstance(value, tree.Values):
        return shortened(f"({', '.join(texts)})", 80)
    return " to ".join(texts)


def likely_unit(value: tree.Value, takes: Dimension, example: str) -> str:
    """A neighbour's unit; else the one that brings the largest number nearer to the example."""
    items = quantities_in(value)
    if stated := next((it.unit for it in items if it.unit), None):
        return stated.text
    base, largest = next(iter(takes.units)), max(map(_size, items))
    if takes is ANGLE or not largest:  # an angle may be of any size
        return base if 0 < largest < _MOST_RADIANS else takes.usual
    found = re.search(r"([\d.]+)([^\s,)]+)", example)
    assert found is not None
    typical = Fraction(found[1]) * takes.units[found[2]]
    ratios = {unit: largest * takes.units[unit] / typical for unit in (takes.usual, base)}
    return min(ratios, key=lambda unit: max(ratios[unit], 1 / ratios[unit]))


def _size(quantity: tree.Quantity) -> Fraction:
    return abs(parse_number(quantity.number, quantity.position))
