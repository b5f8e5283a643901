"""Rounds numbers as a person would, and groups settings into as few blocks as possible."""

from __future__ import annotations

import json
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from tegc._body.reading.parts import leg_groups
from tegc._simulation.importer import tuning

_WIDTH = 100


def shortest_decimal(value: float, tolerance: float) -> str:
    """The number of fewest digits within `tolerance`."""
    value = round(value, 4)  # so that mirror images, which differ by less, round alike
    places = next(it for it in range(12) if abs(round(value, it) - value) <= tolerance)
    return f"{value:z.{places}f}"


def millimetres(metres: float, tolerance: float) -> str:
    return f"{shortest_decimal(1000 * metres, 1000 * tolerance)}mm"


def degrees(radians: float) -> str:
    return f"{shortest_decimal(math.degrees(radians), tuning.ANGLE_ROUNDING)}deg"


def joint_range(low: float, high: float) -> str:
    """A range, rounded inwards."""
    ends = math.ceil(math.degrees(low) * 10 - 0.01), math.floor(math.degrees(high) * 10 + 0.01)
    return " to ".join(f"{end / 10:zg}deg" for end in ends)


def rounded_down(value: float, digits: int = 2) -> float:
    resolution = 10.0 ** (math.floor(math.log10(value)) + 1 - digits)
    return round(math.floor(value / resolution + 1e-6) * resolution, 12)


def quoted(name: str) -> str:
    return json.dumps(name, ensure_ascii=not name.isprintable())


def commented(line: str, comment: str, column: int = 32) -> str:
    return f"{line:{column - 2}}  # {comment}" if comment else line


def block(heading: str, settings: Sequence[str]) -> list[str]:
    """On one line if that fits."""
    line = f"{heading} {{ {'; '.join(settings)} }}"
    if len(line) <= _WIDTH:
        return [line]
    return [f"{heading} {{", *(f"    {setting}" for setting in settings), "}"]


class LegGrouper:
    """Finds the legs that share a value, and the fewest words for them."""

    def __init__(self, names: Sequence[str], feet: Sequence[tuple[float, float]]) -> None:
        self._names, self._groups = names, leg_groups(feet)

    def grouped(self, values: Mapping[int, str]) -> Iterator[tuple[tuple[str, ...], str]]:
        """Each value, after the words for the legs that have it."""
        holders = defaultdict(set)
        for leg, value in values.items():
            holders[value].add(leg)
        return ((self._words(legs), value) for value, legs in holders.items())

    def _words(self, legs: set[int]) -> tuple[str, ...]:
        """None for all of them."""
        if len(legs) == len(self._names):
            return ()
        for family in (("left", "right"), ("front", "middle", "hind")):
            words = [it for it in family if self._groups[it] and legs >= set(self._groups[it])]
            if legs == {leg for word in words for leg in self._groups[word]} and len(legs) > 1:
                return tuple(words)
        return tuple(self._names[leg] for leg in sorted(legs))
