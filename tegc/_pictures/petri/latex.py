"""Any text as LaTeX that prints it, with no package and in any font encoding."""

from __future__ import annotations

import re
import unicodedata

_GREEK = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi"
_GREEK += " - pi rho varsigma sigma tau upsilon varphi chi psi omega"
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
_MATH = {
    **{chr(code): name for code, name in enumerate(_GREEK.split(), ord("α")) if name != "-"},
    **dict(zip("ΓΔΘΛΞΠΣΦΨΩ", _CAPITALS.split(), strict=True)),
    "∞": "infty",
    "●": "bullet",
    "→": "rightarrow",
    "×": "times",
    "µ": "mu",
}
_COMMANDS = {
    **{letter: rf"\{letter}" for letter in "{}$&#_%"},
    **{letter: rf"$\{name}$" for letter, name in _MATH.items()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "…": r"\dots{}",
    '"': r"\texttt{\char34}",
    "`": r"\textasciigrave{}",
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))
_SYMBOLS = {"τf": r"$\tau_f$", "τg": r"$\tau_g$", "τΔ": r"$\tau_\Delta$"}


def text(plain: str) -> str:
    if plain in _SYMBOLS:
        return _SYMBOLS[plain]
    return re.sub(r"([-',])(?=\1)", r"\1{}", "".join(map(_letter, plain)))  # no ligatures


def _letter(letter: str) -> str:
    parts = unicodedata.normalize("NFD", letter)
    base, marks = parts[0], parts[1:]
    if base.isascii() and base.isalpha() and marks in _ACCENTS:
        return rf"\{_ACCENTS[marks]}{{{base}}}"
    return _COMMANDS.get(letter, letter)


def stand_ins(source: str) -> list[str]:
    """A preamble's lines, with which pdfLaTeX prints a code where it would stop at a letter."""
    codes = [f"{ord(letter):04X}" for letter in sorted(set(source)) if not letter.isascii()]
    if not codes:
        return []
    return [
        "% To print these letters, use LuaLaTeX or XeLaTeX with a font that has them.",
        r"\ifdefined\DeclareUnicodeCharacter",
        *(rf"  \DeclareUnicodeCharacter{{{code}}}{{[U+{code}]}}" for code in codes),
        r"\fi",
    ]
