"""A gait's support and margin in words, and the errors for `require` lines that fail."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace

from tegc._base.errors import listing
from tegc._base.quantities import counted, duration, length, percent
from tegc._body.robot import Robot
from tegc._gaits.duties import at_duty, longest_swings
from tegc._gaits.gait import Gait, Requirement
from tegc._gaits.margin import least_margin, margins_by_way
from tegc._gaits.requirements import Verdict, verdicts
from tegc._gaits.support import assured_support, least_support

_FIXES = {
    "support": "lift fewer legs at once, or raise the duty so that fewer swings overlap",
    "margin": "shorten the stride, spread the feet, give a four-legged crawl a `shift`, "
    "or let `tegc explore` find a more stable order",
}


def failure(verdict: Verdict) -> tuple[str, str]:
    """The message and the fix for a requirement that is not met."""
    need = verdict.requirement
    message = f"gait `{verdict.gait.name}` fails `{require_line(need)}`: {grounds(verdict)}"
    own = replace(verdict.gait, duty_range=None, requirements=(need,))
    if verdict.gait.duty_range and verdicts(own)[0].met:
        return message, "narrow its `duty_range`: the gait's own duty meets this line"
    return message, _FIXES[need.figure]


def require_line(need: Requirement) -> str:
    least = length(need.least) if need.figure == "margin" else need.least
    return f"require {need.figure} >= {least}"


def grounds(verdict: Verdict) -> str:
    """The figure that decides a verdict."""
    return (support_text if verdict.requirement.figure == "support" else margin_text)(verdict.gait)


def support_text(gait: Gait) -> str:
    count, stretch = assured_support(gait)
    return (
        f"{feet(count)} on the ground from {duration(stretch.start)} to "
        f"{duration(stretch.end)}, with {airborne(gait.robot, stretch.in_air)}"
    ) + _duty_with(gait, count)


def _duty_with(gait: Gait, support: int) -> str:
    """The duty that leaves so few feet down, unless it is the gait's own."""
    if gait.duty_range is None or least_support(gait)[0] == support:
        return ""
    least = gait.duty_range[0]
    if longest_swings(gait) == at_duty(gait, least):
        return f", at a duty of {percent(least)}"
    return f", as its duty changes between its own and {percent(least)}"


def margin_text(gait: Gait) -> str:
    margin = least_margin(gait)
    assert margin is not None
    amount = "no margin" if math.isinf(margin.metres) else f"a margin of {length(margin.metres)}"
    moment = duration(round(margin.moment, 6))
    way = ", walking forwards" if gait.stride else ""
    duty = f", at a duty of {percent(margin.duty)}" if margin.duty else ""
    return f"{amount} at {moment}, with {airborne(gait.robot, margin.in_air)}{way}{duty}"


def ways_text(gait: Gait, forwards: bool) -> str:
    """The margin in each direction, with or without the one that `margin_text` gives."""
    ways = margins_by_way(gait).items()
    return listing(
        f"{length(metres)} {way}"
        for way, metres in ways
        if math.isfinite(metres) and (forwards or way != "forwards")
    )


def airborne(robot: Robot, legs: frozenset[int]) -> str:
    return f"{legs_text(robot, legs)} in the air" if legs else "all feet down"


def legs_text(robot: Robot, legs: Iterable[int]) -> str:
    names = [robot.legs[leg] for leg in sorted(legs)]
    return f"{'legs' if len(names) > 1 else 'leg'} {listing(names)}"


def feet(count: int) -> str:
    return counted(count, "foot", "feet")
