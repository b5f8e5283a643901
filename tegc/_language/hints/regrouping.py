"""Fixes for settings that other firmware groups differently: several lines are one of ours."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping

from tegc._base.errors import TegcError, shortened
from tegc._base.quantities import angle, length, number, parse_number
from tegc._language.drivers import DEFAULT
from tegc._language.hints import usual_names as usual
from tegc._language.hints.bare_numbers import is_a_pulse, likely_unit, unit_fix, with_units
from tegc._language.syntax import tree
from tegc._language.units import (
    ANGLE,
    LENGTH,
    PULSE,
    Dimension,
    counts_fix,
    quantities_in,
    value_of,
)
from tegc._language.vocabulary import ROLES, SETTINGS, Home

Block = Mapping[str, tree.Quantity]

_OUTPUT = re.compile(r"(\w+)_(pin|channel)")


def regrouped(name: str, value: tree.Value, home: Home, block: Block) -> str | None:
    """`block` has the numbers of the line's block, by name."""
    try:
        for low, high in usual.ENDS:
            if name in (low, high) and low in block and high in block:
                return _ends(name, tree.Span(block[low], block[high]), home)
        if name in ("min", "max") and (home is Home.SERVO or is_a_pulse(value)):
            return usual.ELSEWHERE["min_pulse"]
        if home is Home.LEG and (output := _OUTPUT.fullmatch(name)):
            return _outputs(output[2], block)
        if (
            home is Home.LEG
            and name in ("calibration", "offsets")
            and isinstance(value, tree.Values)
        ):
            return "in a leg, these are `trims`: " + unit_fix("trims", value, PULSE, "12us")
        if home is Home.SERVO and isinstance(value, tree.Values) and len(name) <= 2:
            line = f"leg {name.upper()} {{ channels = {shortened(value.text)} }}"
            return f"if these are a leg's channels, write `{line}`, outside this block"
        if home in Home.JOINTED | Home.FILE and name in usual.BODY_SIZES:
            return _body(block)
        if name in usual.MOUNTS and isinstance(value, tree.Quantity):
            return _mount(value)
    except TegcError:  # a value is at fault too, and will be told so under its right name
        pass
    return None


def _ends(name: str, ends: tree.Span, home: Home) -> str:
    low, high = (parse_number(it.number) for it in ends)
    if low < 0 and not ends.high.unit and max(-low, high) > 360:
        tenths = f"range = {number(low / 10)}deg to {number(high / 10)}deg"
        return f"if these are tenths of a degree, as Phoenix has them, write `{tenths}`"
    if low > 0 and (re.search("pulse|servo|us", name) or is_a_pulse(ends.high)):
        counts = None if ends.high.unit else counts_fix(low, high)
        line = f"pulse = {with_units(ends, PULSE, SETTINGS['pulse'].example)}"
        fix = counts or f"give both ends at once: `{line}`"
        return fix + ", in the `servo` block" * (home not in Home.SERVO | Home.JOINT)
    if home is Home.SERVO:
        first, last = _guessed(ends, ANGLE)
        return f"give the angle between the two: `travel = {angle(abs(last - first))}`"
    fix = f"give both ends at once: `range = {with_units(ends, ANGLE, '')}`"
    return fix + ", in a `joint` block" * (home is not Home.JOINT)


def _outputs(kind: str, block: Block) -> str:
    found = {
        usual.JOINTS.get(it[1], it[1]): given.text
        for name, given in block.items()
        if (it := _OUTPUT.fullmatch(name))
    }
    numbers = [found[role] for role in ROLES if role in found]
    listed = f"({', '.join(numbers)})" if len(numbers) > 1 else SETTINGS[f"{kind}s"].example
    fix = f"give them all at once, from hip to foot: `{kind}s = {listed}`"
    return fix + f", or as `channels` if they are a {DEFAULT.title}'s" * (kind == "pin")


def _body(block: Block) -> str:
    sizes = {usual.BODY_SIZES[name]: it for name, it in block.items() if name in usual.BODY_SIZES}
    x, y = _guessed(tree.Span(sizes["x"], sizes["y"]), LENGTH) if len(sizes) == 2 else (0.2, 0.08)
    return (
        f"remove it, and give each leg a line such as `hip LF = ({length(x / 2)}, {length(y / 2)})`"
        " and a `foot` line, outside any block: x is forward and y is left, from the body's middle"
    )


def _mount(value: tree.Quantity) -> str:
    (sideways,) = _guessed(value, ANGLE)
    return (
        "a leg's `heading` is measured from forwards; if this is forwards of straight sideways, "
        f"as Phoenix has it, write `heading = {angle(math.pi / 2 - sideways)}` in its `leg` block"
    )


def _guessed(value: tree.Quantity | tree.Span, takes: Dimension) -> list[float]:
    unit = tree.Word(likely_unit(value, takes, "100mm"), value.position)
    items = quantities_in(value)
    return [float(value_of(it._replace(unit=it.unit or unit), takes)) for it in items]
