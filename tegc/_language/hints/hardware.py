"""Fixes for guessed names of the servos, the loop and the sensors."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from tegc._base.quantities import number, parse_number
from tegc._language.hints import usual_names as usual
from tegc._language.syntax import tree
from tegc._language.units import RATIO, TIME, value_of
from tegc._language.vocabulary import Home


def hardware_advice(name: str, value: tree.Value, home: Home) -> str | None:
    """For a guess that no one line replaces."""
    if name in ("port", "device") and re.match(r"(?i)/dev/|com\d", value.text):
        name = "serial_port"
    return next(_matches(usual.HARDWARE_ADVICE, name, home), None)


def hardware_setting(name: str, value: tree.Value, home: Home) -> tuple[str, tree.Value] | None:
    """The setting that was meant, and the value in that setting's terms."""
    setting = next(_matches(usual.HARDWARE, name, home), None)
    if setting is None or not isinstance(value, tree.Quantity):
        return (setting, value) if setting else None
    amount, unit = parse_number(value.number), value.unit.key if value.unit else ""
    seconds = amount * (TIME.worth(unit) or 0)

    def as_quantity(figure: str, unit: str) -> tree.Quantity:
        return tree.Quantity(figure, tree.Word(unit, value.position), value.position)

    if setting == "rate" and unit == "mhz":
        return "clock", value
    if setting == "rate" and not unit and not re.search("rate|freq|hz", name):
        seconds = amount if amount < 1 else amount / 1000
    if setting == "rate" and seconds > 0:
        return setting, as_quantity(number(1 / seconds, 5), "Hz")
    if setting == "speed" and not unit and name.endswith("rpm"):
        return setting, as_quantity(value.number, "rpm")
    if setting == "speed" and not unit and re.search("time|60", name):
        seconds = amount
    if setting == "speed" and seconds > 0:  # data sheets give the time for 60 degrees
        return setting, as_quantity(number(60 / seconds, 3), "deg/s")
    if "slip" in name:
        slip = value_of(value, RATIO)
        return setting, as_quantity(number(100 - (slip if slip > 1 else 100 * slip)), "%")
    return setting, value


def _matches(rows: Sequence[tuple[Home, str, str]], name: str, home: Home) -> Iterator[str]:
    return (it for homes, pattern, it in rows if home in homes and re.fullmatch(pattern, name))
