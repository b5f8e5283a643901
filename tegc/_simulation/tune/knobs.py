"""The numbers of a file that a search may change, and its text with others in their place."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tegc._base.errors import Mistakes
from tegc._base.source import Source
from tegc._body.body import Jointed
from tegc._gaits.gait import Gait
from tegc._gaits.reading.timing import CYCLE_SETTINGS
from tegc._language.syntax import tree
from tegc._language.syntax.parser import parse
from tegc._language.units import value_of
from tegc._language.vocabulary import EXAMPLES, SETTINGS

# How far a step of 1 moves each, as a logarithm. A body's height has less room than its steps.
_SPREAD, _HEIGHT_SPREAD = 0.35, 0.12
_DIGITS = 3


@dataclass(frozen=True)
class Knob:
    name: str
    written: tree.Quantity
    value: float  # in SI units
    swing: float  # the gait's, which is the scale of a double stance
    shared: bool  # it stands outside the gait's block

    def turned(self, step: float) -> float:
        if self.name == "double_stance":  # which may be 0, or overlap the swings
            return max(self.value + step * _SPREAD * self.swing / 2, min(2 * self.value, 0))
        if self.name == "duty":
            return 1 / (1 + (1 / self.value - 1) * math.exp(-step * _SPREAD))
        return self.value * math.exp(step * (_HEIGHT_SPREAD if self.name == "height" else _SPREAD))

    def spelt(self, step: float) -> str:
        """Its number, in the unit that the user wrote."""
        if not step:
            return self.written.number
        worth = _value(self.name, self.written._replace(number="1"))
        return f"{float(f'{self.turned(step) / worth:.{_DIGITS}g}'):.9f}".rstrip("0").rstrip(".")

    def text(self, step: float) -> str:
        return self.written._replace(number=self.spelt(step)).text


def knobs_of(source: Source, gait: Gait) -> list[Knob]:
    """Those that are written, and that count for this gait."""
    statements = parse(source, Mistakes(), EXAMPLES)
    own = _settings(_node(statements, gait).block)
    motion = next(it for it in statements if isinstance(it, tree.Motion))
    outside = _settings(statements) | _settings(motion.block)
    swing, found = float(min(step.swing for step in gait.steps)), outside | own
    knobs = (
        Knob(name, found[name], _value(name, found[name]), swing, name not in own)
        for name in _names(gait, own, outside)
        if name in found
    )
    return [it for it in knobs if it.value or (it.name == "double_stance" and it.written.unit)]


def with_steps(source: Source, knobs: Sequence[Knob], steps: Sequence[float]) -> str:
    numbers = ((it.written, it.spelt(step)) for it, step in zip(knobs, steps, strict=True))
    lines = list(source.lines)
    for written, number in sorted(numbers, key=lambda it: -it[0].position.column):
        _replace(lines, written, number)
    return "\n".join(lines)


def with_traction(source: Source, gait: Gait, traction: float) -> str:
    """In the gait's own block, which is made if there is none."""
    node, lines = _node(parse(source, Mistakes(), EXAMPLES), gait), list(source.lines)
    if written := _settings(node.block).get("traction"):
        _replace(lines, written, f"{traction * 100:.0f}" if written.unit else f"{traction:.2f}")
        return "\n".join(lines)
    setting, last = f"traction = {traction:.0%}", node.pattern.legs[-1].position
    start = sum(len(it) + 1 for it in lines[: last.line - 1]) + last.column - 1
    before, after = source.text[:start], source.text[start:]
    pattern = re.match(r"(?:#.*|[^>)\]}⟩])*.", after)
    assert pattern
    before, after = before + pattern[0], after[pattern.end() :]
    if opening := re.match(r"(?:\s|#.*)*\{(?:(.*?#.*|\s*?)\n(?=([ \t]*))|)", after):
        if opening[2] is None or re.match(r"\s*[^\s#]", opening[1]):
            brace = after.index("{") + 1
            return f"{before}{after[:brace]} {setting};{after[brace:]}"
        return f"{before}{opening[0]}{opening[2] or '    '}{setting}\n{after[opening.end() :]}"
    return f"{before} {{ {setting} }}{after}"


def _names(
    gait: Gait, own: dict[str, tree.Quantity], outside: dict[str, tree.Quantity]
) -> Iterator[str]:
    cycle = [it for it in CYCLE_SETTINGS if it in own]
    cycle += [it for it in CYCLE_SETTINGS if it in outside and it not in own][
        : max(2 - len(cycle), 0)
    ]
    if len(cycle) <= 2:  # a third must agree with them exactly
        yield from cycle
    if gait.groups and ("double_stance" in own or not own.keys() & {"period", "duty"}):
        yield "double_stance"
    motion = gait.robot.motion
    if isinstance(motion, Jointed):
        yield from ("stride", "lift", "shift")
        if all(len(leg.links) > 1 for leg in motion.legs):  # or the feet would have to move too
            yield "height"
    else:
        yield "sweep"


def _node(statements: Sequence[tree.Statement], gait: Gait) -> tree.Gait:
    nodes = [it for it in statements if isinstance(it, tree.Gait)]
    return next((it for it in nodes if it.name.text == gait.name), nodes[0])


def _settings(lines: Sequence[object]) -> dict[str, tree.Quantity]:
    settings = (it for it in lines if isinstance(it, tree.Setting))
    return {it.name.key: it.value for it in settings if isinstance(it.value, tree.Quantity)}


def _value(name: str, written: tree.Quantity) -> float:
    return float(value_of(written, SETTINGS[name].takes))  # type: ignore[arg-type]


def _replace(lines: list[str], written: tree.Quantity, number: str) -> None:
    row, start = written.position.line - 1, written.position.column - 1
    end = written.unit.position.column - 1 if written.unit else start + len(written.number)
    end = start + len(lines[row][start:end].rstrip())
    lines[row] = lines[row][:start] + number + lines[row][end:]
