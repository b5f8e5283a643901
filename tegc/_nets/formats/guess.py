"""Tells a file's format by its first words."""

from __future__ import annotations

import re

FORMATS = ("g", "pnml", "xml", "net", "csv", "teg", "json", "d")  # by their suffixes
WHAT_WE_READ = (
    "tegc reads its own .g, PNML, TINA's .net, SDF3's XML, a matrix or a list of places as .csv, "
    "DIMACS .d, and TimedPetriNetEditor's .teg and .json"
)

_COMMENTS = r"(?:\s++|#[^\n]*+)*+"
_TINA_NAME = r"(?:[\w']++|\{(?:[^\\{}]|\\.)*+\})"
_CELL = r"""[ "]*(?:[-+−]?(?:[\d.][\d.,/e+-]*+|inf\w*)|ε|eps|·)?[ "]*"""
# No `.g` file begins like any of these.
_FIRST_WORDS = {
    "xml": r"<(?:\?xml|!--|!DOCTYPE|[\w:]+\s+[\w:]+\s*=\s*[\"']"
    r"|(?:(?:\w+:)?pnml|sdf3)\b[^,]{0,100000}>\s*<"
    r"|(?:mujoco|robot)>\s*<(?!\s*[<{]))",
    "json": r"\{\s*\"",
    "teg": rf"{_COMMENTS}TimedEventGraph\b",
    "d": r"(?:c\b[^\n]*\s+)*+p[ \t]+\S+[ \t]+\d+[ \t]+\d",
    "net": rf"{_COMMENTS}(?:net\s+{_TINA_NAME}{_COMMENTS})?(?:tr|pl|lb|pr|nt)\s+[\w'{{]",
}
_OURS = (
    r"(?:[\s;]++|#[^\n]*+)*+(?:[<{]\s*\w+\s*[,>}\w]|(?:\w+\s+)?\w+\s*=|phases\s*\(|\Z|"
    r"(?:robot|legs|foot|hip|motion|gait|net|require|by_speed|let)\s)"
)
SOURCE, TARGET = "from|source|src|tail|predecessor", "to|target|dst|dest|destination|head|successor"
_HAS_CELL = r'(?=(?:.*[,;\t|])?[ "]*+(?:{})[ "]*+(?:[,;\t|]|$))'
_PLACE_HEADER = "^" + _HAS_CELL.format(SOURCE) + _HAS_CELL.format(TARGET)  # in any order
_SEPARATOR_HINT = r'\s*"?sep=[,;\t| ]"?\n'  # Excel's
_ROW = rf"(?:[^,;\t\n]*+)(?:[,;\t]{_CELL})++$"


def guess(text: str) -> str | None:
    """Of another tool's format that is certain."""
    forms = ((kind, rf"\s*+(?:{words})") for kind, words in _FIRST_WORDS.items())
    found = (kind for kind, words in forms if re.match(words, text, re.IGNORECASE))
    return next(found, None)


def looks_like_ours(text: str) -> bool:
    """Whether its mistakes are best explained as those of a `.g` file."""
    return bool(re.match(rf"(?!{_SEPARATOR_HINT}){_OURS}", text, re.IGNORECASE))


def looks_like_a_table(text: str) -> bool:
    """Whether its last line is a row of numbers, or it begins as only a spreadsheet does."""
    if re.search(rf"\A{_SEPARATOR_HINT}|{_PLACE_HEADER}", text[:10_000], re.I | re.MULTILINE):
        return True
    return bool(re.match(_ROW, text[-100_000:].strip(" \n").rpartition("\n")[2], re.IGNORECASE))


def xml_root(text: str) -> str:
    prolog = r"(?:\s++|<!--.*?-->|<[?!](?!--)[^>]*+>)*+"
    root = re.match(rf"{prolog}<(?:[\w.-]+:)?([\w.-]+)", text[:1_000_000], re.DOTALL)
    return root[1] if root else ""
