"""Runs the grammar over a file, and picks up again after each syntax error."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Callable, Mapping

from lark import Token, UnexpectedInput

from tegc._base import limits
from tegc._base.errors import Mistakes, TegcError
from tegc._base.progress import progress
from tegc._base.source import Source
from tegc._language.syntax.builder import check_count
from tegc._language.syntax.grammar import parser_for
from tegc._language.syntax.trail import Trail
from tegc._language.syntax.tree import PlainPlaces, Statement, Word

# What word processors and PDF files put in place of the language's marks. Each is one character
# for one, so columns stay true.
_LOOK_ALIKES = {
    "<": "⟨\u2329〈‹",
    ">": "⟩\u232a〉›",
    "-": "−–—‐‑",
    "/": "⁄∕",
    "≥": "⩾≧",
    "≤": "⩽≦",
    "°": "º˚",
    "→": "⟶",
    " ": "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad",
}
_PLAIN = {ord(odd): plain for plain, odds in _LOOK_ALIKES.items() for odd in odds}
_PLAIN |= {0xFEE0 + ord(mark): mark for mark in "#%()*+,-./:;<=>[]{}0123456789"}  # full-width forms


def _any_word(words: str) -> str:
    """A pattern that begins with letters is found ten times sooner than one with a boundary."""
    return "|".join(rf"{word}(?<!\w{word})\b" for word in words.split())


# Building a parser takes longer than compiling a small gait, so a file gets the parts that it uses.
_ADDITIONS = {
    "body": _any_word("foot hip motion leg joint servo control imu by_speed to")
    + r"""|0x(?<!\w0x)\w|=\s*[("]""",
    "net": _any_word("net") + r"|let(?<!\wlet)\s++\w++\s*+=",
}
_WORDS = {"NAME", "INTEGER", "STRING", "NUMBER", "HEXADECIMAL", "UNIT", "JOINT", "SERVO"}
_WORDS |= {"DEVICE", "AXIS"}
_WORDS |= {"TIME_UNIT", "PLUS", "MINUS", "TIMES"}
_STARTS_A_GAIT = {"_GAIT", "_PHASES", "_ANGLE", "_BRACE"}
_LONG = 100_000  # characters: a longer file is read in bulk, and only up to its first syntax error


def parse(source: Source, mistakes: Mistakes, settings: Mapping[str, str]) -> list[Statement]:
    """The statements that can be read. Errors go to `mistakes`, and are raised if grave.

    `settings` has an example of each one's value, for those errors.
    """
    text = source.text.translate(_PLAIN)
    grave = False
    while True:
        trail = Trail()
        try:
            with progress("reading") as show:
                statements = _parse(text, source, trail, show)
        except UnexpectedInput as error:
            # Late, as most files need no explaining.
            from tegc._language.syntax.explain import damage, explain, is_grave

            with mistakes.caught():
                raise explain(error, trail, text, source, settings) from None
            start, end = damage(text, trail)
            if not text[start:end].strip() or len(text) > _LONG:
                mistakes.raise_any()
            grave = grave or is_grave(text, trail)
            text = text[:start] + re.sub(".", " ", text[start:end]) + text[end:]
        else:
            if grave:
                mistakes.raise_any()
            return statements


def _parse(text: str, source: Source, trail: Trail, show: Callable[[str], None]) -> list[Statement]:
    plain, flags = (text.lower(), re.NOFLAG) if text.isascii() else (text, re.IGNORECASE)
    additions = tuple(name for name, words in _ADDITIONS.items() if re.search(words, plain, flags))
    additions += ("long_net",) * ("net" in additions and len(text) > _LONG)
    parser = parser_for(additions).parse_interactive(text)
    gaits = statements = 0
    for token in parser.lexer_thread.lex(parser.parser_state):  # type: ignore[no-untyped-call]
        if token.type in _WORDS:
            token.value = _word(token, source)
        elif token.type == "PLAIN_PLACES":
            token.value = PlainPlaces(str(token), token.line, token.column, source)
        elif token.type == "_END" and trail.in_brackets and ";" not in token.partition("#")[0]:
            continue
        if trail.first is None and token.type != "_END":
            position = source.position(token.line, token.column)
            gaits += token.type in _STARTS_A_GAIT
            check_count(gaits, limits.GAITS, "gaits in a file", position)
        if token.type == "_END" and not trail.in_net:
            statements += 1
            position = source.position(token.line, token.column)
            check_count(statements, limits.STATEMENTS, "statements outside nets", position)
        elif token.type == "_END":
            show(f"line {token.line}")
        parser.feed_token(token)
        trail.follow(token)
        if len(trail.open) > limits.NESTING:
            position = source.position(token.end_line, token.end_column - 1)
            check_count(len(trail.open), limits.NESTING, "brackets within brackets", position)
    tree: list[Statement] = parser.feed_eof()  # type: ignore[no-untyped-call]
    return tree


def _word(token: Token, source: Source) -> Word:
    position = source.position(token.line or 1, token.column or 1)
    if token.type != "STRING":
        check_count(len(token), limits.NAME_LENGTH, "characters in a word", position)
        return Word(unicodedata.normalize("NFKC", str(token)), position)
    try:
        # From the source itself, where look-alike marks are as they were written.
        text: str = json.loads(source.text[token.start_pos : token.end_pos], strict=False)
        text.encode()
    except ValueError:
        raise TegcError("this name has a bad escape", position, r"write `\\` for `\`") from None
    if not text:
        raise TegcError("a name cannot be empty", position)
    return Word(text, position, quoted=True)
