"""Whether a gait meets its `require` lines."""

from __future__ import annotations

from dataclasses import dataclass

from tegc._gaits.gait import Gait, Requirement
from tegc._gaits.margin import least_margin
from tegc._gaits.support import assured_support


@dataclass(frozen=True)
class Verdict:
    gait: Gait
    requirement: Requirement
    met: bool


def verdicts(gait: Gait) -> list[Verdict]:
    """One for each requirement, in order."""
    figures = {name: _figure(gait, name) for name in {it.figure for it in gait.requirements}}
    return [Verdict(gait, it, figures[it.figure] >= float(it.least)) for it in gait.requirements]


def _figure(gait: Gait, name: str) -> float:
    if name == "support":
        return assured_support(gait)[0]
    margin = least_margin(gait)
    assert margin is not None
    return margin.metres
