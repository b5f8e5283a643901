"""Python's and NumPy's numbers, and text such as `80ms`, as exact times."""

from __future__ import annotations

import math
import re
import unicodedata
from fractions import Fraction

from tegc._base.errors import Position
from tegc._base.quantities import parse_number
from tegc._language.syntax.tree import Quantity, Word

Number = float | Fraction


def exact_time(time: Number) -> Fraction:
    """A float is read as the decimal that it prints as, so that 0.1 is a tenth."""
    if type(time) is int and abs(time) < 10**15:  # as most are, and several times quicker
        return Fraction(time)
    return time if isinstance(time, Fraction) else parse_number(str(time))


def time_or_none(time: Number | None, *absent: float) -> Fraction | None:
    """None for None, for ε, and for anything else that is `absent`."""
    return None if time is None or time in (-math.inf, *absent) else exact_time(time)


def split_quantity(text: str, option: str) -> Quantity:
    """An argument such as `80ms`, as if it had been written in a file."""
    position = Position(option)
    spelt = unicodedata.normalize("NFKC", text).strip()
    number = re.sub(r"\s*[^\W\d]+$", "", spelt)
    unit = spelt[len(number) :].strip()
    return Quantity(number or spelt, Word(unit, position) if unit else None, position)
