"""A number in a file whose lines say too little to find it by."""

from __future__ import annotations

from fractions import Fraction

from tegc._base import limits
from tegc._base.errors import Position, TegcError, shortened
from tegc._base.quantities import parse_number


def named_number(text: str, name: str, position: Position) -> Fraction | int:
    """As `parse_number`, but an error names the label and quotes all of its text."""
    if text.isdigit() and text.isascii() and len(text) <= limits.DIGITS:
        return int(text)
    try:
        return parse_number(text, position)
    except TegcError as error:
        (found,) = error.diagnostics
        reason = "not a number" if found.message.endswith("not a number") else found.message
        message = f"`{name}` is `{shortened(text.strip())}`: {reason}"
        raise TegcError(message, position, found.fix) from None
