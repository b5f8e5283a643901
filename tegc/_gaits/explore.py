"""Ranks a robot's group gaits by period, and then by margin."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

from tegc._base.errors import Diagnostic, Position, TegcError, choices
from tegc._base.progress import progress
from tegc._body.robot import Robot, feet_about_com
from tegc._gaits.gait import Requirement, Timing
from tegc._gaits.reading.timing import chosen_settings, group_timing
from tegc._gaits.search import Candidate, Search, Shortlist
from tegc._language.settings import Setting, Settings

MOST_CANDIDATES = 1_200_000  # every gait of nine legs


class Ranking(list[Candidate]):
    """The best first, with any `notes` on their timing."""

    notes: list[Diagnostic]
    steadiest: Candidate | None = None  # where `require margin` leaves none, the nearest to it


def explore(
    robot: Robot,
    defaults: Mapping[str, Setting[Any]],
    requirements: Sequence[Requirement],
    top: int,
    without: Sequence[str],
    position: Position,
) -> Ranking:
    """The search is over the legs that step: a raised leg counts for neither support nor margin."""
    raised = tuple(sorted({_leg(robot, name) for name in without}))
    stepping = [leg for leg in range(len(robot.legs)) if leg not in raised]
    if not stepping:
        raise TegcError("no leg is left to walk on", position)
    feet = [foot for leg, foot in enumerate(feet_about_com(robot)) if leg not in raised]
    legs = len(stepping)
    least = {
        figure: max((float(it.least) for it in requirements if it.figure == figure), default=low)
        for figure, low in (("support", 0), ("margin", -math.inf))
    }
    most_in_air = legs - int(least["support"])
    if most_in_air > 0 and (legs > 12 or _count(legs, most_in_air) > MOST_CANDIDATES):
        raise TegcError(
            f"{legs} legs have too many gaits to explore: the limit is {MOST_CANDIDATES:,}",
            position,
            "explore fewer legs, or raise `require support` so that groups are smaller",
        )
    timings, notes = _timings(defaults, legs, position)
    duties = defaults["duty_range"].value if "duty_range" in defaults else None
    found = Ranking()
    found.notes = notes

    def fill(best: Shortlist, period: Fraction | None) -> list[Candidate]:
        for turns, timing in sorted(timings.items(), reverse=True):
            if best.room and period in (None, timing.period(turns)) and turns * most_in_air >= legs:
                Search(stepping, feet, robot.stride, turns, timing, most_in_air, best, duties).run()
        return [replace(it, raised=raised) for it in best.ranked()]

    with progress("exploring") as show:
        for period in sorted({timing.period(turns) for turns, timing in timings.items()}):
            found.extend(fill(Shortlist(top - len(found), least["margin"], show), period))
        if not found and least["margin"] > -math.inf:
            found.steadiest = next(iter(fill(Shortlist(1, -math.inf, show), None)), None)
    return found


def _leg(robot: Robot, name: str) -> int:
    for leg, its_name in enumerate(robot.legs):
        if name.casefold() in (its_name.casefold(), str(leg + 1)):
            return leg
    raise TegcError(f"there is no leg called `{name}`", None, choices(name, robot.legs))


def _count(legs: int, largest: int) -> int:
    """How many gaits have no group larger than `largest`, each rotation counted once."""

    @cache
    def ordered(rest: int) -> int:
        sizes = range(1, min(rest, largest) + 1)
        return sum(math.comb(rest, size) * ordered(rest - size) for size in sizes) if rest else 1

    return sum(math.comb(legs - 1, mates) * ordered(legs - 1 - mates) for mates in range(largest))


def _timings(
    defaults: Settings, legs: int, position: Position
) -> tuple[dict[int, Timing], list[Diagnostic]]:
    """For each number of groups that the file's settings can time."""
    settings = chosen_settings({}, defaults)
    timings, notes, failure = {}, [], None
    for turns in range(1, legs + 1):
        try:
            timings[turns], remarks = group_timing("each gait", settings, turns, position)
        except TegcError as error:
            failure = error
        else:
            notes = [note for note in remarks if "takes the default" in note.message]
    if failure and not timings:
        raise failure
    return timings, notes
