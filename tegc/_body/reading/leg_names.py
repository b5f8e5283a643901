"""Where a leg's name says that it stands, in any of the usual ways of naming legs."""

from __future__ import annotations

import re
from collections.abc import Sequence

Signs = tuple[int, int]  # of x and y; 0 where a name does not say

_WORDS = {
    "left": "l",
    "right": "r",
    **dict.fromkeys(("front", "fore"), "f"),
    **dict.fromkeys(("middle", "mid"), "m"),
    **dict.fromkeys(("hind", "rear", "back"), "h"),
    **dict.fromkeys(("leg", "foot"), ""),
}
_ROWS = {"lf": 1, "rf": 1, "lh": -1, "rh": -1}


def place_of(name: str) -> str | None:
    """The side, then the rest: `lh` for LH, LR, RL, BL and `rear_left`. None without a side."""
    letters = re.sub("|".join(_WORDS), lambda it: _WORDS[it[0]], name.casefold()).replace("_", "")
    side = "l" if "l" in letters else "r"
    if side not in letters or not re.fullmatch(r"\d*[lrfmchb]{1,3}\d*", letters):
        return None
    return side + re.sub("[rb]", "h", letters.replace(side, "", 1))


def signs_of(names: Sequence[str]) -> list[Signs]:
    """Names count only if all have a side, and an axis only if both its ends are named."""
    places = [place for name in names if (place := place_of(name))]
    if len(places) < len(names):
        return [(0, 0)] * len(names)
    axes = [_ROWS.get(it, 0) for it in places], [1 if it[0] == "l" else -1 for it in places]
    rows, sides = (it if {1, -1} <= set(it) else [0] * len(it) for it in axes)
    return list(zip(rows, sides, strict=True))


def synonym(word: str, names: Sequence[str]) -> str:
    """The one leg that stands where the word says; else the word."""
    place = place_of(word)
    alike = [name for name in names if place and place_of(name) == place]
    return alike[0] if len(alike) == 1 else word
