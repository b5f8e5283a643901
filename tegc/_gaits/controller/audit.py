"""The proof that a controller's tables are its gaits' nets.

The tables are read as the controller reads them, into the places that they stand for. Those must be
the net's own, with each event's time in the steady cycle rounded to the microsecond. The same
places make the same A, and comparing them takes linear time, though A's size is quadratic.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from tegc._base.errors import TegcError
from tegc._gaits.controller.duty import DutyPlan, swing_us
from tegc._gaits.controller.places import net_places, table_places
from tegc._gaits.controller.plan import ControllerPlan
from tegc._gaits.controller.playing import MismatchError, Player
from tegc._gaits.controller.rows import PHASE_MAX, GaitPlan, microseconds
from tegc._gaits.controller.transition_audit import judge
from tegc._gaits.gait import Gait


@dataclass(frozen=True)
class Audit:
    """A gait whose tables have its net's A."""

    name: str
    rows: int
    rounded: bool  # some of the gait's times are not whole microseconds


def audit(plan: ControllerPlan) -> list[Audit]:
    """Raise `TegcError` unless every gait's tables have its net's A, and the rest are right too."""
    for table in plan.gaits:
        with _reported(f"the controller of gait `{table.gait.name}` is not its net", table.gait):
            _compare(table)
    for table, duties in zip(plan.gaits, plan.duties, strict=False):
        with _reported(f"the duty table of gait `{table.gait.name}` is wrong", table.gait):
            _compare_duties(table, duties)
    audit_transitions(plan)
    return [Audit(it.gait.name, len(it.events), not _is_whole(it.gait)) for it in plan.gaits]


def audit_transitions(plan: ControllerPlan) -> dict[tuple[str, str], Fraction]:
    """For each pair of gaits that has any, the part to which a swing or stance is shortened."""
    found: dict[tuple[str, str], Fraction] = {}
    if plan.transitions is None:
        return found
    for way in plan.transitions.plans:
        old, new = plan.gaits[way.source], plan.gaits[way.target]
        pair = old.gait.name, new.gait.name
        with _reported("a transition from `{}` to `{}` is wrong".format(*pair), old.gait):
            part = judge(way, old, new, plan.transitions.shortest_us)
        found[pair] = min(part, found.get(pair, part))
    return found


@contextmanager
def _reported(fault: str, gait: Gait) -> Iterator[None]:
    try:
        yield
    except MismatchError as why:
        raise TegcError(f"{fault}: {why}", gait.position, "report this as a bug in tegc") from None


def _is_whole(gait: Gait) -> bool:
    times = (*gait.schedule, gait.period, *([gait.timing.stance] if gait.timing else []))
    return all(1_000_000 % time.denominator == 0 for time in times)


def _compare(table: GaitPlan) -> None:
    gait = table.gait
    legs = [step.leg for step in gait.steps]
    for lifts in True, False:
        if sorted(event.leg for event in table.events if event.lifts == lifts) != legs:
            raise MismatchError("its rows are not the gait's steps")
    following = [event.lifts for event in table.events[1:]] + [False]
    if any(
        it.lifts != lifts and not it.ends_beat
        for it, lifts in zip(table.events, following, strict=True)
    ):
        raise MismatchError("a beat does not end where it should")
    found, net = table_places(table).simplified(), net_places(gait).simplified()
    wrong = [event for event, waits in net.own.items() if found.own[event] != waits]
    beats = found.beats.keys() | net.beats.keys()
    wrong += [it[0] for it in beats if found.beats.get(it, {}) != net.beats.get(it, {})]
    if wrong:
        raise MismatchError(f"event {gait.events[min(wrong)]} waits for the wrong things")
    _compare_figures(table)


def _compare_figures(table: GaitPlan) -> None:
    """What the controller reads of a gait at a switch, in a stall and in a forecast."""
    lift_offs = [event for event in table.events if event.lifts]
    swing = min(event.times.swing for event in lift_offs)
    stance = min(event.times.stance for event in lift_offs)
    if table.times != (microseconds(table.gait.guard), swing, stance):
        raise MismatchError("its guard, or its shortest swing or stance, is wrong")
    if table.period_us != microseconds(table.gait.period):
        raise MismatchError("its period is wrong")
    previous = {event.leg: event for event in lift_offs}
    for event in lift_offs:
        if previous[event.leg].next_times.stance != event.times.stance:
            raise MismatchError("a swing is followed by the wrong stance")
        previous[event.leg] = event


def _compare_duties(table: GaitPlan, duties: DutyPlan) -> None:
    gait = table.gait
    if gait.duty_range is None:
        if duties.least <= duties.most:
            raise MismatchError("it takes a duty, though it has no range")
        return
    low, high = (duty * PHASE_MAX for duty in gait.duty_range)
    if (duties.least, duties.most) != (math.floor(low), math.ceil(high)):
        raise MismatchError("its range is not the file's")
    swings, judged = Player.steady(table).swings, gait.steps_at(gait.duty_range[0])
    for leg, own in enumerate(gait.steps_by_leg):
        rows = [row for row, it in enumerate(table.events) if it.lifts and it.leg == leg]
        lift_offs = pairwise(it.lift_off for it in swings if it.leg == leg)
        for step, row, (time, following) in zip(own, rows, lift_offs, strict=False):
            length = duties.steps_us[row]
            if length != following - time:
                raise MismatchError("a step does not last until its leg's next lift-off")
            longest, least = (swing_us(length, max(it, duties.safe)) for it in (0, duties.most))
            if longest >= judged[step].swing * 1_000_000:
                raise MismatchError("a swing can be longer than those whose support was judged")
            if duties.shortest_us > min(least, length - longest):
                raise MismatchError("its shortest swing or stance is wrong")
