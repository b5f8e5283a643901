"""Turns the parser's complaint into a cause and a fix, and finds where to pick up again."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from lark import Token, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from tegc._base.errors import Position, TegcError, listing, shortened, suggestion
from tegc._base.source import Source
from tegc._language.syntax.forms import block_fix, form_fix, lone_word_fix, setting_fix
from tegc._language.syntax.trail import BLOCKS, BRACKETS, Trail

_DECIMAL_COMMA = re.compile(r"(?:[=:(,≥]|\bto|\bhold)\s*-?(\d++),(\d++)(?!\s*:|[\s\d,]*>)")
_WORDS_ALONE = re.compile(r"\{\s*+(\w++)([^}]{0,200}+)")
_NEXT_SETTING = re.compile(r"[^\W\d]\w*+\s*+=")
_ONLY_RAISES = re.compile(r"gait\s++\w++\s*+=?\s*+(<\s*+>|phases\s*+\(\s*+\))?\s*+\{?\s*+raised\b")
ONE_FOOT_UP = (
    "a gait is a cycle of steps: to hold one foot up while the rest stand, "
    "call the motion layer's `set_foot`"
)
_STATEMENTS = "robot legs foot hip motion joint servo control imu gait by_speed net require phases"
_KEYWORDS = _STATEMENTS.split()
_EXPECTED = {
    "NAME": "a name",
    "INTEGER": "a number",
    "NUMBER": "a number",
    "_ANGLE": "a group such as `<1,4>`",
    "_THEN": "`<` and the next group",
    "_ARROW": "`->`",
    "_AT_LEAST": "`>=`",
    "_IS": "`=`",
    "_COLON": "`:`",
    "_COMMA": "`,`",
    "_OPEN": "`(`",
    "_BLOCK": "`{`",
    "_NET_BLOCK": "`{`",
    "_LOOP_BLOCK": "`{`",
    "_PHASES": "`phases`",
    "_TO": "`to`",
    "_IN": "`in`",
    "_AT_MOST": "`<=`",
    "HOLD": "`hold`",
    "TOKENS": "`tokens`",
    "GIVES": "`gives`",
    "TAKES": "`takes`",
    "_END_INDEX": "`]`",
    "_CLOSE": "`)`",
    "_END_ANGLE": "`>`",
    "_END_BRACE": "`}`",
    "_END": "the end of the line",
}


def explain(
    error: UnexpectedInput, trail: Trail, text: str, source: Source, settings: Mapping[str, str]
) -> TegcError:
    """`settings` has an example of each one's value."""

    def at(offset: int) -> Position:
        line = text.count("\n", 0, offset) + 1
        return source.position(line, offset - text.rfind("\n", 0, offset))

    after = trail.last.end_pos or 0 if trail.last else 0
    gap = re.compile(r"(?:\s++|#[^\n]*+)*+").match(text, after)
    offset = gap.end() if gap else after
    found = re.match(r"\w+|.|$", text[offset : offset + 200])
    word = found[0] if found else ""
    line_ended = not word or "\n" in text[after:offset]
    expected = _acceptable(error)
    first, last = trail.first, trail.last

    if first and _ONLY_RAISES.match(text, first.start_pos or 0):
        return TegcError("no leg steps in this gait", at(offset), ONE_FOOT_UP)
    if comma := _decimal_comma(text, offset, trail):
        fix = f"write `{comma[1]}.{comma[2]}`"
        return TegcError(f"`{comma[1]},{comma[2]}` has a decimal comma", at(comma.start(1)), fix)
    no_setting = first and first.type == "NAME" and (last is first or word == "<")
    no_setting = no_setting and str(first).casefold() not in settings
    if first and no_setting and (near := suggestion(first, _KEYWORDS)):
        start = first.start_pos or 0
        fix = block_fix(text[start : start + 300]) or near
        return TegcError(f"`{first}` is not a keyword", at(start), fix)
    if unclosed := _unclosed(trail, word, line_ended):
        opener, closer = str(unclosed)[-1], (BRACKETS | BLOCKS)[unclosed.type]
        position = at((unclosed.end_pos or 1) - 1)
        return TegcError(f"this `{opener}` is never closed", position, f"add `{closer}`")
    if word == "<" and "_THEN" in expected:
        if re.match(r"<\s*\w", text[offset:]):
            return TegcError("two groups have no `<` between them", at(offset), "add `<`")
        return TegcError("no group follows this `<`", at(offset), "add one, or remove the `<`")
    if word in (">", "}") and last and last.type in ("_ANGLE", "_BRACE"):
        return TegcError("this group is empty", at(after - 1), "name its legs, or remove it")

    if word == "{" and "_BLOCK" in expected and (inside := _WORDS_ALONE.match(text, offset)):
        return _not_a_block(inside, at, settings)

    if first is None or trail.lead is None:
        message = f"a statement cannot start with {_shown(word)}"
        fix = "comments start with `#`" if word in "/%*" else "a gait reads `<1,4> < <2,3>`"
        return TegcError(message, at(offset), fix)
    if trail.lead.type == "NAME" and " to " not in settings.get(trail.lead.casefold(), ""):
        expected.discard("_TO")  # the grammar lets any setting have a range
    wanted = dict.fromkeys(label for kind, label in _EXPECTED.items() if kind in expected)
    keywords = [label.strip("`") for label in wanted if label.strip("`").isalpha()]
    start = trail.lead.start_pos or 0
    line = text[start : start + 300].partition("\n")[0]
    fix = suggestion(word, keywords) or form_fix(trail.lead, line, settings)
    if word in ("=", ":") and {"=": "_COLON", ":": "_IS"}[word] in expected:
        fix = "write `=`" if word == ":" else "write `:`"
    elif "_END" in expected and _NEXT_SETTING.match(text, offset):
        fix = "put `;` between two settings on one line"
    elif text.startswith(("//", "/*"), offset):
        fix = "comments start with `#`"
    elif word == "-" and offset == after and last and last.type == "NAME":
        is_value = trail.lead.type == "NAME" and last is not trail.lead
        fix = "put the text in quotes" if is_value else "a name cannot have `-` in it: use `_`"
    if line_ended and not (trail.open and word):
        offset, word = after, ""
    return TegcError(
        f"expected {listing(wanted, last='or')}, but found {_shown(word)}", at(offset), fix
    )


def _not_a_block(
    inside: re.Match[str], at: Callable[[int], Position], settings: Mapping[str, str]
) -> TegcError:
    """Braces with only words in them read as a group, so the parser stopped at the brace."""
    name, entry = inside[1], inside[1] + inside[2]
    fix = setting_fix(entry, settings)
    if name.casefold() == "require":
        return TegcError("`require` needs a figure, `>=` and a value", at(inside.start(1)), fix)
    if name.casefold() in settings:
        return TegcError(f"`{name}` needs `=` and a value", at(inside.start(1)), fix)
    if lone_word_fix(entry):
        return TegcError(f"`{name}` needs its setting's name", at(inside.start(1)), fix)
    if name[0].isdigit() or "," in entry.split()[0] or not inside[2].strip():
        fix = "add `<` before a group; a block has lines such as `name = value`"
        return TegcError("this is a group where none can stand", at(inside.start()), fix)
    message = f"`{shortened(name)}` cannot begin a line of this block"
    return TegcError(message, at(inside.start(1)), fix)


def _acceptable(error: UnexpectedInput) -> set[str]:
    """The tokens that could really come next: the parser's table alone allows more."""
    assert isinstance(error, UnexpectedToken | UnexpectedCharacters)
    state = error.state
    actions = state.parse_conf.states
    found = set()
    for kind in _EXPECTED:
        stack = list(state.state_stack)
        while step := actions[stack[-1]].get(kind):
            if isinstance(step[1], int):  # a shift names a state, a reduction its rule
                found.add(kind)
                break
            del stack[len(stack) - len(step[1].expansion) :]
            stack.append(actions[stack[-1]][step[1].origin.name][1])
    return found


def _decimal_comma(text: str, offset: int, trail: Trail) -> re.Match[str] | None:
    """A number such as `0,5` just before the error, outside any list of legs."""
    if trail.in_brackets and trail.open[-1].type != "_OPEN":
        return None
    start = max(text.rfind("\n", 0, offset) + 1, offset - 30)
    found = (
        it for it in _DECIMAL_COMMA.finditer(text, start, offset + 30) if it.start(1) <= offset
    )
    return next(found, None)


def _unclosed(trail: Trail, word: str, line_ended: bool) -> Token | None:
    """The bracket that the error is probably about."""
    if not trail.open:
        return None
    if trail.in_brackets:
        group = trail.open[-1].type in ("_ANGLE", "_BRACE")
        moved_on = word in ("<", "≺", "{", ";") or (group and word == "=")
        return trail.open[-1] if line_ended or moved_on else None
    last = trail.last
    new_statement = last is not None and last.type == "NAME" and last.lower() in _KEYWORDS
    return trail.open[-1] if not word or new_statement else None


def _shown(word: str) -> str:
    if not word:
        return "the end of the line"
    if len(word) == 1 and not word.isascii():
        return f"`{word}` (U+{ord(word):04X})" if word.isprintable() else f"U+{ord(word):04X}"
    return f"`{shortened(word)}`"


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
