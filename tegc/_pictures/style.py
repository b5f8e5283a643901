"""What the pictures share. Where colour differs, so does weight, hatching or a label."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import takewhile

from tegc._base.errors import TegcError, printable, shortened
from tegc._base.quantities import number
from tegc._model.model import System

INK = "#222222"
MUTED = "#6b6b6b"
PALE = "#f1f3f5"
# From Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE = "#0072b2"
VERMILION = "#d55e00"
ORANGE = "#e69f00"
PALE_BLUE = "#cfe6f7"
TINTS = ("#fbe0c8", PALE_BLUE, "#cdeee3", "#f3dcea", "#faf5c0")

INSTALL = "install tegc with its `render` extra, as in `pip install '.[render]'`"


def brief(system: System, time: Fraction | float) -> str:
    """A time to four digits, which is all that a label has room for."""
    if not system.in_seconds:
        return number(time, 4)
    return (
        f"{number(time, 4)} s" if not 0 < abs(float(time)) < 1 else f"{number(time * 1000, 4)} ms"
    )


def caption(text: str, width: int = 40) -> str:
    return printable(shortened(text, width))


def captions(names: Sequence[str], width: int) -> list[str]:
    """Of legs or events, with their numbers if cutting them short would make two alike."""
    short = [caption(name, width) for name in names]
    if len(set(short)) == len(short):
        return short
    return [caption(f"{number}: {name}", width) for number, name in enumerate(names, 1)]


def shared_start(names: Sequence[str]) -> str:
    columns = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    return "".join(letters[0] for letters in columns)


def check_size(system: System, count: int, most: int, what: str, hint: str) -> None:
    if count > most:
        message = f"{system.title} is too large to draw: it has {count:,} {what}, and the limit is"
        raise TegcError(f"{message} {most:,}", system.position, hint)
