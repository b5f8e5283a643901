"""The `name = value` and `require` lines of a file or of a block."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Generic, TypeVar

from tegc._base import limits
from tegc._base.errors import (
    Mistakes,
    Position,
    TegcError,
    listing,
    printable,
    shortened,
    suggestion,
)
from tegc._base.quantities import duration, parse_number, percent
from tegc._language.syntax import tree
from tegc._language.units import ANGLE, NUMBER, Dimension, quantities_in, value_of
from tegc._language.vocabulary import SETTINGS, Entry, Home, belongs

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Setting(Generic[_Value]):
    """A `name = value` line, with its value worked out."""

    name: str
    value: _Value
    position: Position = field(compare=False)

    def __str__(self: Setting[Fraction]) -> str:
        return f"{self.name} = {(percent if self.name == 'duty' else duration)(self.value)}"


Settings = Mapping[str, Setting[Fraction]]
# Each value has the type that the vocabulary gives its name: a Fraction, a str, or a tuple of them.
Given = dict[str, Setting[Any]]

_LEAST_TRACTION, _MOST_TRACTION = Fraction(1, 20), 2


def settings_in(
    lines: Sequence[object], home: Home, mistakes: Mistakes, kind: str | None = None
) -> Given:
    settings: Given = {}
    for line in lines:
        with mistakes.caught():
            if isinstance(line, tree.Setting):
                name, position = line.name.key, line.name.position
                if not belongs(name, home, kind):
                    from tegc._language.hints.strangers import (
                        stranger,  # late, as most files are right
                    )

                    raise stranger(line, home, kind, lines)
                if name in settings:
                    message = f"`{name}` is already set, on line {settings[name].position.line}"
                    raise TegcError(message, position, "remove one of the two")
                settings[name] = Setting(name, _value(name, line.value), position)
            elif isinstance(line, tree.Raised) and home is not Home.GAIT:
                fix = f"move it into a gait's block, as in `{{ raised {line.legs[0].text} }}`"
                raise TegcError("`raised` belongs to one gait", line.legs[0].position, fix)
            elif isinstance(line, tree.Requirement) and home not in Home.FILE | Home.GAIT:
                fix = "move it into a gait's block, or to a line outside any block"
                message = "`require` does not belong in this block"
                raise TegcError(message, line.figure.position, fix)
    return settings


def _value(name: str, value: tree.Value) -> object:
    entry = SETTINGS[name]
    if isinstance(entry.takes, Dimension):
        check_units(value, entry.takes, entry.example, name)
    match entry.form, value:
        case "one", tree.Quantity() | tree.Word():
            return _item(name, entry, value)
        case "span", tree.Span(low, high):
            ends = _number(name, entry, low), _number(name, entry, high)
            if ends[0] >= ends[1]:
                fix = f"write `{high.text} to {low.text}`" if ends[0] > ends[1] else None
                if fix and name in ("pulse", "counts"):
                    fix += ", and give the joint `direction = reversed`"
                raise TegcError(
                    f"`{name}` must go from the lower value to the higher", low.position, fix
                )
            return ends
        case ("point", tree.Values([_, _] as items)) | ("list", tree.Values(items)):
            return tuple(_item(name, entry, item) for item in items)
    fix = f"the form is `{name} = {entry.example}`"
    if isinstance(value, tree.Values) and len(value.items) == 2 and entry.form == "span":
        fix = f"write `{value.items[0].text} to {value.items[1].text}`"
    elif isinstance(value, tree.Values) and len(value.items) == 3 and entry.form == "point":
        fix = "give only x and y: the height does not affect the static stability margin"
    elif isinstance(value, tree.Values) and len(value.items) == 2 and name == "sensors":
        fix = "for an IMU and foot switches, write `sensors = both`"
    raise TegcError(f"`{name}` cannot be `{shortened(value.text)}`", value.position, fix)


def check_units(value: tree.Value, takes: Dimension, example: str, name: str = "") -> None:
    """Refuse bare numbers all at once, since they are in one unit."""
    bare = [
        it for it in quantities_in(value) if not it.unit and parse_number(it.number, it.position)
    ]
    if bare and takes.usual:
        from tegc._language.hints.bare_numbers import unit_fix

        raise TegcError(takes.needs_a_unit, bare[0].position, unit_fix(name, value, takes, example))


def _item(name: str, entry: Entry, item: tree.Quantity | tree.Word) -> Fraction | str:
    takes, shown = entry.takes, shortened(item.text)
    if isinstance(takes, tuple):
        if item.text.casefold() not in takes:
            from tegc._language.hints.strangers import word_fix

            fix = word_fix(name, item.text, takes)
            raise TegcError(f"`{name}` cannot be `{shown}`", item.position, fix)
        return item.text.casefold()
    if takes is None:
        if isinstance(item, tree.Quantity) or len(item.text) > limits.NAME_LENGTH:
            message = f"a name is text in quotes, of at most {limits.NAME_LENGTH} characters"
            raise TegcError(message, item.position)
        return item.text
    if isinstance(item, tree.Quantity):
        return _number(name, entry, item)
    if takes is NUMBER and re.fullmatch("0x[0-9a-f]+", item.key):
        return Fraction(int(item.key, 16))
    fix = f"the form is `{name} = {entry.example}`"
    if name in ("pin", "pins", "contact_pin") and (
        pin := re.fullmatch("([ad])([0-9]{1,2})", item.key)
    ):
        fix = f"write `{pin[2]}`" if pin[1] == "d" else f"on an Uno, write `{14 + int(pin[2])}`"
    raise TegcError(f"`{name}` is {takes.noun}, and `{shown}` is not", item.position, fix)


def _number(name: str, entry: Entry, quantity: tree.Quantity) -> Fraction:
    assert isinstance(entry.takes, Dimension)
    if name.startswith("trim") and quantity.unit and ANGLE.worth(quantity.unit.text):
        advice = "to correct a joint by an angle, change its `zero`"
        raise TegcError("a trim is added to the pulse, in `us`", quantity.position, advice)
    value = value_of(quantity, entry.takes)
    if name in ("give_up", "debounce") and value > limits.LONGEST_CYCLE:
        message = f"`{name}` is over the limit of {duration(limits.LONGEST_CYCLE)}"
        raise TegcError(message, quantity.position)
    if name in ("duty", "duty_range", "early_touchdown") and not 0 < value < 1:
        fix = f"write `{quantity.number}%`" if 1 < value < 100 and not quantity.unit else None
        raise TegcError(f"`{name}` must lie between 0 and 1 (100%)", quantity.position, fix)
    if name.endswith("traction") and not _LEAST_TRACTION <= value <= _MOST_TRACTION:
        fix = f"write `{quantity.number}%`" if 2 < value <= 200 and not quantity.unit else None
        raise TegcError(f"`{name}` must be from 5% to 200%", quantity.position, fix)
    if entry.least == "positive" and value <= 0:
        raise TegcError(f"`{name}` must be more than 0", quantity.position)
    if entry.least == "zero" and value < 0:
        raise TegcError(f"`{name}` cannot be less than 0", quantity.position)
    return value


def optional(given: Given, name: str) -> float | None:
    return float(given[name].value) if name in given else None


def model_in(given: Given, known: Iterable[str], noun: str, otherwise: str) -> str | None:
    """The `model`, as the list spells it."""
    if "model" not in given:
        return None
    text = given["model"].value
    models = {re.sub(r"[\W_]", "", it).casefold(): it for it in known}
    if found := models.get(re.sub(r"[\W_]", "", text).casefold()):
        return found
    fix = f"use {listing(models.values(), 16, last='or')}; or {otherwise}"
    message = f"tegc does not know {noun} called `{printable(shortened(text))}`"
    if near := suggestion(text, models.values()):
        fix = f"{near} If not, {otherwise}"
    raise TegcError(message, given["model"].position, fix)
