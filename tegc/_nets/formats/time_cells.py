"""The times in a sheet's cells: numbers, with or without a unit, and times on the clock."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from tegc._base.errors import TegcError, shortened
from tegc._language.units import TIME
from tegc._nets.formats.notation import DAY, Clock
from tegc._nets.formats.sheet import Numerals, is_epsilon, is_infinite

_WITH_UNIT = re.compile(r"(.*[\d.,])\s*([^\W\d]+)")
_IN_HEADING = re.compile(
    r"(.*?\S)(\s*[(\[]\s*(?:in )?([^\W\d]+|h+:mm(?::ss)?)\s*[)\]])", re.IGNORECASE
)
_NO_NUMBER = re.compile(r"\d-\d+-|[^\W\d]{2}")  # a date, or words
# Under any heading. `US`, `second` and `day` are more often something else.
_SURE_UNIT = re.compile(
    r"[mμµu]?s|h|hr|(?i:secs?|(milli|micro)?seconds|min(ute)?s?|hrs|hours?|days)"
)
_HALF = r"\s*[ap]\.?m\.?"
_ON_THE_CLOCK = re.compile(
    r"(?:(?P<day>.{1,40}?)(?P<joint>,? +|(?<=[0-9])T))??(?P<sign>-?)(?P<hours>[0-9]{1,9})"
    rf"(?::(?P<minutes>[0-5][0-9])(?::(?P<seconds>[0-5][0-9](?:[.,][0-9]{{1,9}})?))?|(?={_HALF}))"
    rf"(?P<half>{_HALF})?(?P<zone>Z| ?UTC|[-+][01][0-9]:?[0-9]{{2}})?",
    re.IGNORECASE,
)


_shared_clock = lru_cache(maxsize=64)(Clock)  # most cells of a sheet have the same form


class Reading(NamedTuple):
    """A cell's time, which is on the `day` that the cell names, if it names one."""

    time: Fraction
    clock: Clock | None = None
    day: str | None = None


@lru_cache(maxsize=64)
def worth(unit: str) -> Fraction | None:
    """In seconds, by its symbol or its name."""
    for pattern, (symbol, _) in TIME.others.items():
        unit = symbol if re.fullmatch(pattern, unit, re.IGNORECASE) else unit
    return (
        Fraction(DAY) if unit.casefold() in ("day", "days") else TIME.worth(unit.replace("µ", "μ"))
    )


def split_heading(heading: str) -> tuple[str, str, Fraction | None]:
    """`shipped (min)` as its name, the rest, and the unit's worth."""
    match = _IN_HEADING.fullmatch(heading[:300])
    if match and (":" in match[3] or worth(match[3])):
        return match[1], match[2], worth(match[3])
    return heading, "", None


def is_suffix(cell: str, heading: str) -> bool:
    """Whether it would complete a time: a unit, AM or PM."""
    return is_half(cell) or bool(
        worth(cell) if "unit" in heading.casefold() else _SURE_UNIT.fullmatch(cell)
    )


def is_half(cell: str) -> bool:
    return bool(re.fullmatch(_HALF, cell, re.IGNORECASE))


def completed(cell: str, suffix: str) -> str:
    """A number with its unit, or a time with its AM or PM, from another column."""
    fits = suffix and cell[-1:].isdigit() and (":" in cell) == (suffix[0] in "apAP")
    return f"{cell} {suffix}" if fits else cell


def read_time(
    cell: str, numerals: Numerals, unit: Fraction | None, in_seconds: bool
) -> Reading | None:
    """A bare number is in `unit`. Errors have no position."""
    if is_epsilon(cell) or is_infinite(cell):
        return None
    if cell[-1].isdigit() and ":" not in cell and not _NO_NUMBER.search(cell):
        number = numerals.value(cell)
        return Reading(number * unit if unit else number)
    clock = _ON_THE_CLOCK.fullmatch(cell)
    measured = None if clock else _WITH_UNIT.fullmatch(cell)
    own = worth(measured[2]) if measured else None
    if not in_seconds and (clock or own):
        raise TegcError(f"`{shortened(cell)}` is a time, and the net's holds have no unit")
    if clock:
        return _on_the_clock(clock)
    if measured and own:
        return Reading(numerals.value(measured[1]) * own)
    if in_seconds and not cell.endswith("."):
        fix = "write a time such as `90`, `1.5min`, `08:30`, `4:15 PM` or `2026-12-21 08:30`"
        raise TegcError(f"`{shortened(cell)}` is not a time", None, fix)
    return Reading(numerals.value(cell) * (unit or 1))


def common_clock(clocks: Iterable[Clock]) -> Clock:
    """One form for times that were written in all of these."""
    first, *others = every = list(dict.fromkeys(clocks))
    if odd := next((it for it in others if it.zone != first.zone), None):
        zones = (f"`{it.zone.strip()}`" if it.zone else "none" for it in (first, odd))
        raise TegcError("the times have different zones: {} and {}".format(*zones), None, "use one")
    halves = next((it.halves for it in every if it.halves), None)
    padded = all(it.padded for it in every)
    return Clock(any(it.seconds for it in every), padded, halves, first.zone, first.joint)


def _on_the_clock(match: re.Match[str]) -> Reading:
    hours, half, halves = int(match["hours"]), match["half"], None
    if half:
        if not 1 <= hours <= (23 if "p" in half.lower() else 12) or match["sign"]:
            raise TegcError(f"`{shortened(match[0])}` is not a time of day")
        halves = (
            half.translate(str.maketrans("pP", "aA")),
            half.translate(str.maketrans("aA", "pP")),
        )
        hours = hours % 12 + 12 * (half == halves[1])
    whole, _, part = (match["seconds"] or "0").replace(",", ".").partition(".")
    seconds = 3600 * hours + 60 * int(match["minutes"] or 0) + int(whole)
    time = Fraction(seconds * 10 ** len(part) + int(part or 0), 10 ** len(part))
    padded = match["hours"][0] == "0" or not half if match["hours"][1:] else False
    clock = _shared_clock(
        bool(match["seconds"]), padded, halves, match["zone"] or "", match["joint"] or " "
    )
    return Reading(-time if match["sign"] else time, clock, match["day"])
