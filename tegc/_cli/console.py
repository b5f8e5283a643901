"""Keeps output readable on a console that is not UTF-8."""

from __future__ import annotations

import codecs
import io
import sys

_PLAIN = {
    "λ": "lambda",
    "τ": "t",
    "δ": "delta",
    "γ": "gamma",
    "Δ": "D",
    "ε": "e",
    "μ": "u",
    "⊕": "(+)",
    "⊗": "(x)",
    "×": "x",
    "±": "+-",
    "≤": "<=",
    "≥": ">=",
    "≺": "<",
    "█": "#",
    "·": ".",
}


def prepare_console() -> None:
    codecs.register_error("tegc", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="tegc")


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(_PLAIN.get(char) or ascii(char)[1:-1] for char in missing), error.end
