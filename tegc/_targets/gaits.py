"""The variables that a gait controller's templates see."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence

from tegc._base.quantities import counted, duration
from tegc._gaits.controller.plan import plan_controller
from tegc._gaits.controller.rows import Event
from tegc._gaits.gait import Gait
from tegc._gaits.support import assured_support, duty_text, range_text
from tegc._targets.names import constants

_SUMMARY_WIDTH = 96


def gait_variables(gaits: Sequence[Gait]) -> dict[str, object]:
    robot = gaits[0].robot
    legs = constants("LEG", robot.legs, robot.leg_positions or [None] * len(robot.legs))
    names = constants("GAIT", [gait.name for gait in gaits], [gait.position for gait in gaits])
    plan = plan_controller(gaits)
    short = [leg.removeprefix("LEG_") for leg in legs]
    return {
        "legs": legs,
        "plan": plan,
        "control": robot.control,
        "gaits": [
            {
                "constant": name,
                "plan": it,
                "rows": [_row(row, legs) for row in it.events],
                "raised": [leg in it.gait.raised for leg in range(len(legs))],
            }
            for name, it in zip(names, plan.gaits, strict=True)
        ],
        "transitions": [
            {"plan": it, "rows": [_row(row, legs) for row in it.events]}
            for it in (plan.transitions.plans if plan.transitions else ())
        ],
        "summary": [
            line
            for name, gait in zip(names, gaits, strict=True)
            for line in _summary(name, gait, short)
        ],
    }


def _row(event: Event, legs: Sequence[str]) -> dict[str, object]:
    return {
        "leg": legs[event.leg],
        "kind": "LIFT_OFF" if event.lifts else "TOUCHDOWN",
        "ends_beat": event.ends_beat,
        "times": event.times,
        "next_times": event.next_times,
    }


def _summary(name: str, gait: Gait, legs: Sequence[str]) -> Iterator[str]:
    """A gait and its figures, made of identifiers and numbers alone: safe in any comment."""
    figures = [f"period {duration(gait.period)}"]
    if gait.groups and gait.timing:
        groups = (", ".join(legs[leg] for leg in group) for group in gait.groups)
        pattern = " < ".join(f"<{group}>" for group in groups)
        figures += [
            f"swing {duration(gait.timing.swing)}",
            f"stance {duration(gait.stances[0])}",
            f"double stance {duration(gait.timing.double_stance)}",
        ]
    else:
        swings = (
            f"{legs[step.leg]}: {duration(step.lift_off)} to {duration(step.touchdown)}"
            for step in gait.steps
        )
        pattern = f"swings {', '.join(swings)}"
    figures.append(f"duty {duty_text(gait)}")
    if gait.duty_range:
        figures.append(f"set_duty {range_text(gait.duty_range)}")
    figures.append(f"{counted(assured_support(gait)[0], 'foot', 'feet')} or more down")
    yield from textwrap.wrap(f"{name}: {pattern}", _SUMMARY_WIDTH, subsequent_indent=" " * 8)
    yield "    " + ", ".join(figures)
