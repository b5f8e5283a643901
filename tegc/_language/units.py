"""What a written quantity is worth."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import pi

from tegc._base.errors import TegcError, listing
from tegc._base.quantities import number, parse_number
from tegc._language.drivers import DEFAULT
from tegc._language.syntax.tree import Quantity, Span, Value, Values


@dataclass(frozen=True, eq=False)
class Dimension:
    noun: str
    units: Mapping[str, Fraction]  # the empty unit, where a bare number will do
    usual: str = ""  # the unit that a large bare number is likely to be in; a small, the first
    # Units that are not ours, by pattern: the one to write, and what to multiply the number by.
    others: Mapping[str, tuple[str, float]] = field(default_factory=dict)

    @property
    def needs_a_unit(self) -> str:
        return f"{self.noun} needs a unit: {listing(self.units, last='or')}"

    def worth(self, unit: str) -> Fraction | None:
        key = re.sub(r"[·⋅*.^]", "", unit.casefold())
        return next((it for name, it in self.units.items() if name.casefold() == key), None)


_ONE, _MILLI, _DEGREE = Fraction(1), Fraction(1, 1000), Fraction(pi) / 180
TIME = Dimension(
    "a time",
    {"s": _ONE, "ms": _MILLI, "us": _MILLI**2, "μs": _MILLI**2, "min": 60 * _ONE, "h": 3600 * _ONE},
    "ms",
    {
        r"sec\w*": ("s", 1),
        r"msec\w*|millis|millisec\w*": ("ms", 1),
        r"usec\w*|micros|microsec\w*": ("us", 1),
        r"mins|minutes?": ("min", 1),
        r"hrs?|hours?": ("h", 1),
    },
)
PULSE = Dimension("a pulse's width", {"ms": _MILLI, "us": _MILLI**2, "μs": _MILLI**2}, "us")
LENGTH = Dimension(
    "a length",
    {"m": _ONE, "cm": Fraction(1, 100), "mm": _MILLI},
    "mm",
    {
        r"met(er|re)s?": ("m", 1),
        r"centim\w*": ("cm", 1),
        r"millim\w*": ("mm", 1),
        r"in|inch(es)?": ("mm", 25.4),
        r"ft|feet": ("mm", 304.8),
    },
)
ANGLE = Dimension(
    "an angle",
    {"rad": _ONE, "deg": _DEGREE, "°": _DEGREE},
    "deg",
    {r"d|deg\w+": ("deg", 1), r"rad\w+": ("rad", 1), r"revs?|turns?": ("deg", 360)},
)
ANGULAR_SPEED = Dimension(
    "an angular speed",
    {"rad/s": _ONE, "deg/s": _DEGREE, "°/s": _DEGREE, "rpm": 6 * _DEGREE},
    "deg/s",
    {r"dps|deg\w*/sec\w*": ("deg/s", 1), r"rad\w*/sec\w*": ("rad/s", 1)},
)
ACCELERATION = Dimension(
    "an acceleration", {"m/s2": _ONE, "mm/s2": _MILLI}, "mm/s2", {"g": ("m/s2", 9.81)}
)
MASS = Dimension("a mass", {"kg": _ONE, "g": _MILLI}, "g", {r"lbs?": ("kg", 0.45359237)})
STIFFNESS = Dimension("a stiffness", {"Nm/rad": _ONE, "Nm/deg": 1 / _DEGREE}, "Nm/rad")
TORQUE = Dimension(
    "a torque",
    {"Nm": _ONE, "kgcm": Fraction("0.0980665")},
    "kgcm",
    {r"kg|kgf.?cm|kg/cm": ("kgcm", 1), r"oz.?in": ("kgcm", 0.072008)},
)
FREQUENCY = Dimension(
    "a rate", {"Hz": _ONE, "kHz": 1000 * _ONE, "MHz": 10**6 * _ONE}, "Hz", {"fps": ("Hz", 1)}
)
RATIO = Dimension("a ratio", {"": _ONE, "%": Fraction(1, 100)})
PHASE = Dimension(
    "a phase",
    {**RATIO.units, "deg": Fraction(1, 360), "°": Fraction(1, 360)},
    others={r"d|deg\w+": ("deg", 1), r"rad\w*": ("deg", 180 / pi), "pi": ("deg", 180)},
)
NUMBER = Dimension("a plain number", {"": _ONE})


def value_of(quantity: Quantity, dimension: Dimension) -> Fraction:
    """The value in seconds, metres, radians or kilograms. Only zero may leave out its unit."""
    value = parse_number(quantity.number, quantity.position)
    worth = dimension.worth(quantity.unit.text if quantity.unit else "")
    if worth is not None:
        return value * worth
    units = [unit for unit in dimension.units if unit]
    if quantity.unit is None:
        if value == 0:
            return value
        likely = units[0] if abs(value) < 5 else dimension.usual
        fix = f"write `{quantity.number}{likely}`, if that is what you mean"
        raise TegcError(dimension.needs_a_unit, quantity.position, fix)
    fix = f"use {listing(units, last='or')}" if units else "remove it"
    for pattern, (unit, factor) in dimension.others.items():
        if re.fullmatch(pattern, quantity.unit.key):
            converted = f"write `{number(value * factor, 5)}{unit}`"
            fix = f"did you mean `{unit}`?" if factor == 1 else converted
    if dimension is TIME and quantity.unit.key == "hz" and value > 0:
        fix = f"write `{period_text(value)}`, which is the period at that frequency"
    if dimension is FREQUENCY and (seconds := TIME.worth(quantity.unit.text)) and value > 0:
        fix = f"if that is the time between ticks, write `{number(1 / (value * seconds), 5)}Hz`"
    if dimension is ANGULAR_SPEED and re.fullmatch("s(ec)?", quantity.unit.key) and value > 0:
        fix = f"if that is the time for 60deg, write `{number(60 / value, 3)}deg/s`"
    if dimension is STIFFNESS and re.fullmatch("kgf?cm|kg|n.?m|ozin", quantity.unit.key):
        fix = "that is a torque: give it as the servo's `torque`, and leave `stiffness` out"
    message = f"`{quantity.unit.text}` is not a unit of {dimension.noun}"
    raise TegcError(message, quantity.unit.position, fix)


def quantities_in(value: Value) -> list[Quantity]:
    items = (
        value.items if isinstance(value, Values) else value if isinstance(value, Span) else [value]
    )
    return [item for item in items if isinstance(item, Quantity)]


def period_text(hertz: Fraction) -> str:
    """The period, exactly."""
    milliseconds = 1000 / hertz
    return f"{milliseconds}ms" if milliseconds.denominator == 1 else f"{1 / hertz}s"


def counts_fix(low: Fraction, high: Fraction) -> str | None:
    """For a pulse's two ends, if they look less like microseconds than a board's steps."""
    if low < 50 or low + high > 1200:  # even a narrow-band servo's middle is at 760us
        return None
    assert DEFAULT.clock
    at = {
        hertz: " to ".join(
            f"{round(it * 10**6 / hertz / DEFAULT.clock.steps)}us" for it in (low, high)
        )
        for hertz in (50, 60)
    }
    return (
        f"if these are a {DEFAULT.title}'s counts, write `pulse = {at[50]}` if your sketch ran "
        f"it at 50 Hz, or `pulse = {at[60]}` if at 60 Hz"
    )


def count_of(quantity: Quantity, what: str, most: int) -> int:
    value = value_of(quantity, NUMBER)
    if value.denominator != 1 or value < 0:
        raise TegcError(f"{what} must be a whole number, 0 or more", quantity.position)
    if value > most:
        raise TegcError(f"{what} is over the limit of {most:,}", quantity.position)
    return int(value)
