"""An analysis's tables, and a gait's diagram."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from tegc._base.errors import shortened
from tegc._base.quantities import duration, percent
from tegc._gaits.gait import Gait
from tegc._gaits.support import duty_factors
from tegc._gaits.words.joints import joint_rows
from tegc._graph.spectrum import Analysis
from tegc._graph.words.times import time_text
from tegc._model.model import System
from tegc._model.slack import slack_heading, slack_rows

_MOST_ROWS = 24

Table = tuple[str, Sequence[Sequence[str]]]  # a heading, and rows of which the first is the head


def tables(system: System, analysis: Analysis, most_places: int | None = None) -> list[Table]:
    joints = joint_rows(system) if isinstance(system, Gait) else []
    slack = slack_rows(system, analysis.places, most_places) if analysis.places else []
    found: list[Table] = [
        ("Joint angles, as `angles()` gives them, at top speed in every direction", joints),
        (slack_heading(system, analysis.eigenvalue), slack),
        ("Steady schedule (eigenvector)", _schedule_rows(system, analysis)),
    ]
    return [table for table in found if table[1]]


def _schedule_rows(system: System, analysis: Analysis) -> list[Sequence[str]]:
    """The steady schedule as a table, its heading first."""
    rows: list[Sequence[str]]
    if isinstance(system, Gait):
        duties, count = duty_factors(system), len(system.steps)
        rows = [("leg", "lifts", "lands", "duty", "events")]
        rows += [
            (
                system.robot.legs[step.leg],
                duration(step.lift_off),
                duration(step.touchdown),
                percent(duties[step.leg]),
                f"{system.events[count + index]}, {system.events[index]}",
            )
            for index, step in enumerate(system.steps[:_MOST_ROWS])
        ]
    else:
        count = len(analysis.eigenvector or ())
        columns = system.events[:_MOST_ROWS], analysis.eigenvector or (), analysis.cycle_times
        rows = [("event", "fires at", "cycle time")]
        rows += [
            (shortened(event), time_text(system, time), time_text(system, pace))
            for event, time, pace in zip(*columns, strict=False)
        ]
    if count > _MOST_ROWS:
        rows.append((f"({count - _MOST_ROWS:,} more)", *[""] * (len(rows[0]) - 1)))
    return rows if count else []


def diagram(gait: Gait, width: int = 60) -> Iterator[str]:
    """One cycle, with a bar for each leg's stance."""
    legs = [shortened(name, 12) for name in gait.robot.legs[:_MOST_ROWS]]
    margin = max(map(len, legs))
    for name, own in zip(legs, gait.steps_by_leg, strict=False):
        cells = ["█" if own else "·"] * width
        for step in (gait.steps[index] for index in own):
            start, end = (
                math.floor(time / gait.period * width + Fraction(1, 2))
                for time in (step.lift_off, step.touchdown)
            )
            for cell in range(start, max(end, start + 1)):
                cells[cell % width] = "·"
        yield f"{name:{margin}}  {''.join(cells)}"
    if len(gait.robot.legs) > _MOST_ROWS:
        yield f"({len(gait.robot.legs) - _MOST_ROWS:,} more)"
    yield f"{'':{margin}}  0{duration(gait.period):>{width - 1}}"
