"""The proof that a controller's tables are its gaits' nets.

The tables are read as the controller reads them, into the places that they stand for. Those must be
the net's own, with each event's time in the steady cycle rounded to the microsecond. The same
places make the same A, and comparing them takes linear time, though A's size is quadratic.
"""

from __future__ import annotations

from dataclasses import dataclass

from tegc._base.errors import TegcError
from tegc._gaits.controller.places import net_places, table_places
from tegc._gaits.controller.plan import ControllerPlan
from tegc._gaits.controller.rows import GaitPlan, microseconds
from tegc._gaits.gait import Gait


@dataclass(frozen=True)
class Audit:
    """A gait whose tables have its net's A."""

    name: str
    rows: int
    rounded: bool  # some of the gait's times are not whole microseconds


class _MismatchError(Exception):
    """What is wrong with a table."""


def audit(plan: ControllerPlan) -> list[Audit]:
    """Raise `TegcError` unless every gait's tables have its net's A."""
    for table in plan.gaits:
        try:
            _compare(table)
        except _MismatchError as mismatch:
            message = f"the controller of gait `{table.gait.name}` is not its net: {mismatch}"
            raise TegcError(message, table.gait.position, "report this as a bug in tegc") from None
    return [Audit(it.gait.name, len(it.events), not _is_whole(it.gait)) for it in plan.gaits]


def _is_whole(gait: Gait) -> bool:
    times = (*gait.schedule, gait.period, *([gait.timing.stance] if gait.timing else []))
    return all(1_000_000 % time.denominator == 0 for time in times)


def _compare(table: GaitPlan) -> None:
    gait = table.gait
    legs = [step.leg for step in gait.steps]
    for lifts in True, False:
        if sorted(event.leg for event in table.events if event.lifts == lifts) != legs:
            raise _MismatchError("its rows are not the gait's steps")
    following = [event.lifts for event in table.events[1:]] + [False]
    if any(
        it.lifts != lifts and not it.ends_beat
        for it, lifts in zip(table.events, following, strict=True)
    ):
        raise _MismatchError("a beat does not end where it should")
    found, net = table_places(table).simplified(), net_places(gait).simplified()
    wrong = [event for event, waits in net.own.items() if found.own[event] != waits]
    beats = found.beats.keys() | net.beats.keys()
    wrong += [it[0] for it in beats if found.beats.get(it, {}) != net.beats.get(it, {})]
    if wrong:
        raise _MismatchError(f"event {gait.events[min(wrong)]} waits for the wrong things")
    _compare_figures(table)


def _compare_figures(table: GaitPlan) -> None:
    """What the controller reads of a gait at a switch, in a stall and in a forecast."""
    lift_offs = [event for event in table.events if event.lifts]
    swing = min(event.times.swing for event in lift_offs)
    stance = min(event.times.stance for event in lift_offs)
    if table.times != (microseconds(table.gait.guard), swing, stance):
        raise _MismatchError("its guard, or its shortest swing or stance, is wrong")
    if table.period_us != microseconds(table.gait.period):
        raise _MismatchError("its period is wrong")
    previous = {event.leg: event for event in lift_offs}
    for event in lift_offs:
        if previous[event.leg].next_times.stance != event.times.stance:
            raise _MismatchError("a swing is followed by the wrong stance")
        previous[event.leg] = event
