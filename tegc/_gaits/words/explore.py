"""Found gaits as lines to paste into a file."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from tegc._base.errors import Diagnostic, Position
from tegc._base.quantities import duration, length
from tegc._body.robot import Robot
from tegc._gaits.explore import Ranking
from tegc._gaits.gait import groups_text
from tegc._gaits.search import Candidate


def ranking_lines(robot: Robot, gaits: Sequence[Candidate]) -> list[str]:
    lines = [f"gait found_{n} = {_gait(robot, it)}" for n, it in enumerate(gaits, 1)]
    width = max(map(len, lines), default=0)
    return [f"{line:{width}}  # {_figures(it)}" for line, it in zip(lines, gaits, strict=True)]


def unsupported(ranking: Ranking, position: Position) -> Iterator[Diagnostic]:
    """The ranking is by period first, so with no `require` lines the quickest fall over."""
    best = ranking[0]
    if best.min_support == 0 or (best.raised and best.margin is not None and best.margin < 0):
        fault = "leaves the ground" if best.min_support == 0 else "is not statically stable"
        line = "require support >= 2" if best.margin is None else "require margin >= 0mm"
        fix = f"to rank only stable gaits, add `{line}` outside any gait"
        yield Diagnostic(f"the fastest gait {fault}", position, fix, "note")


def none_found(robot: Robot, ranking: Ranking, position: Position) -> Diagnostic:
    message = "no group gait meets the `require` lines with this timing"
    nearest, fix = ranking.steadiest, None
    if nearest and nearest.margin is not None and math.isfinite(nearest.margin):
        message += f"; the most stable is `{_gait(robot, nearest)}`, with {_figures(nearest)}"
        fix = "lower `require margin`, or move it into the gaits that can meet it"
    return Diagnostic(message, position, fix, "note")


def _gait(robot: Robot, gait: Candidate) -> str:
    raised = ", ".join(robot.legs[leg] for leg in gait.raised)
    return groups_text(robot, gait.groups) + (f" {{ raised {raised} }}" if raised else "")


def _figures(gait: Candidate) -> str:
    figures = f"period {duration(gait.period)}, support {gait.min_support}"
    if gait.margin is not None:
        figures += ", flight" if math.isinf(gait.margin) else f", margin {length(gait.margin)}"
    return figures + (", swings overlap" if gait.timing.double_stance < 0 else "")
