"""Notes on settings that a robot would be better for, and that its file lacks."""

from __future__ import annotations

from collections.abc import Iterator

from tegc._base.errors import Diagnostic, Position, listing
from tegc._gaits.gait import Gait
from tegc._model.model import Model

_MOST_STEPS = 100  # of a gait whose margin is worth finding for a note alone


def advice(model: Model) -> Iterator[Diagnostic]:
    if model.gaits and model.robot and model.robot.motion and model.robot.switch is None:
        message = (
            "with no `switch` line, a new gait waits for the end of the running cycle, "
            "and every start lifts the same legs first"
        )
        fix = "add `switch = smooth`, or `switch = cycle` to keep this behaviour"
        yield Diagnostic(message, Position(model.file), fix, "note")
    if model.robot and model.robot.motion:
        from tegc._gaits.words.joints import motor_warnings  # late, as a plain gait has no joints

        yield from motor_warnings(model.gaits)
    if risky := [gait for gait in model.gaits if gait.give_up is None and _topples(gait)]:
        names = listing(f"`{gait.name}`" for gait in risky)
        gaits, are, wait = ("gaits", "are", "wait") if risky[1:] else ("gait", "is", "waits")
        message = (
            f"{gaits} {names} {are} not statically stable, and {wait} for a late foot with no "
            "timeout, so the robot can fall over while it waits"
        )
        fix = f"add `give_up = 20ms` to the block of {'each' if risky[1:] else 'the gait'}"
        yield Diagnostic(message, risky[0].position, fix, "note")


def _topples(gait: Gait) -> bool:
    if not gait.robot.feet or len(gait.steps) > _MOST_STEPS or gait.robot.many_steps:
        return False
    from tegc._gaits.margin import least_margin  # likewise

    margin = least_margin(gait)
    return margin is not None and margin.metres < 0
