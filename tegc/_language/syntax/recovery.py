"""Where to pick up again after a syntax error."""

from __future__ import annotations

import re

from tegc._language.syntax.trail import Trail

_NEXT_ENTRY = re.compile(r"[\n;}]|\Z")
_NEXT_STATEMENT = re.compile(
    r"\n\s*(?:robot|legs?|foot|hip|motion|joint|servo|control|imu|gait|by_speed|net)\b|\Z",
    re.IGNORECASE,
)
# Without one of these, misspelt or not, the rest of a file would seem full of mistakes.
_FOUNDATION = re.compile(r"\s*(?:l|f|hip|body|net|motion|joint|servo)", re.IGNORECASE)


def is_grave(text: str, trail: Trail) -> bool:
    return bool(_FOUNDATION.match(text, trail.statement_start))


def damage(text: str, trail: Trail) -> tuple[int, int]:
    """The stretch to pass over: one entry of a block if that helps, else the whole statement."""
    if trail.in_block and not trail.in_brackets:
        start = trail.entry_start
        end = next(_NEXT_ENTRY.finditer(text, start)).start()
        opens_a_loop = trail.in_net and "{" in text[start:end]  # whose `}` would end the net
        if (
            text[start:end].strip()
            and not opens_a_loop
            and not _NEXT_STATEMENT.match("\n" + text[start:end])
        ):
            return start, end
    start = trail.statement_start
    line_end = (text + "\n").index("\n", start)
    if not trail.open and not re.search("[{(<]", text[start:line_end]):
        return start, line_end
    return start, next(_NEXT_STATEMENT.finditer(text, start)).start()
