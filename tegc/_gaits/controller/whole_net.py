"""One untimed Petri net of a whole controller, built from its tables.

With no times, a foot may land at any moment after it lifts, and a leg may lift or hold back: that
covers every delay, hold, speed and timing, and every foot given up. A cycle may be broken off at
any beat, as a stop does. Since the latest request wins, any gait may then take over.

A transition is more beats, between two rings. A gait with a `duty_range` has a second ring, where
each touchdown is awaited as late as any duty puts it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

from tegc._gaits.controller.duty import DutyPlan, swing_us
from tegc._gaits.controller.plan import ControllerPlan
from tegc._gaits.controller.rows import Event, GaitPlan
from tegc._gaits.controller.transition_table import TransitionPlan


class Condition(NamedTuple):
    """A place, which holds one token or none."""

    kind: str
    number: int = 0  # of a leg, a gait or a transition
    beat: int = 0  # or, of two gaits, the second


_OfALeg = Literal["lifts", "lands", "is raised", "is lowered"]
_OfAGait = Literal["takes over", "is broken off", "is left by a transition", "takes another duty"]


class Action(NamedTuple):
    """What a firing stands for. The cursor's own moves have none."""

    kind: _OfALeg | _OfAGait
    number: int


@dataclass(frozen=True)
class Rule:
    """One of the net's transitions. It puts back the tokens that it `needs`."""

    action: Action | None
    takes: Sequence[Condition]
    gives: Sequence[Condition]
    needs: Sequence[Condition] = ()


# A leg is `down`, `swinging` or `raised`. It also has `lifted` in this beat or is `fresh`.
STANDING = Condition("standing")
_BROKEN_OFF = Condition("broken off")


def at_rest(legs: int) -> list[Condition]:
    return [STANDING, *_each("down", range(legs)), *_each("fresh", range(legs))]


def rules(plan: ControllerPlan, guarded: bool) -> Iterator[Rule]:
    legs = range(len(plan.gaits[0].gait.robot.legs))
    for leg in legs:
        down = Condition("down", leg)
        yield Rule(Action("lands", leg), [Condition("swinging", leg)], [down])
        yield Rule(None, [Condition("lifted", leg)], [Condition("fresh", leg)], [_BROKEN_OFF])
        if any(leg in it.gait.raised for it in plan.gaits):
            yield Rule(Action("is lowered", leg), [Condition("raised", leg)], [down], [STANDING])
    for number, gait in enumerate(plan.gaits):
        beats = _beats(gait.events)
        yield from _ring("cursor", number, beats)
        yield from _start_and_stop(number, gait, beats, guarded)
        if gait.gait.duty_range:
            yield from _varied(number, gait, plan.duties[number])
    ways = plan.transitions.plans if plan.transitions else ()
    for number, way in enumerate(ways):
        yield from _transition(number, way, plan.gaits)
    for pair in dict.fromkeys((way.source, way.target) for way in ways):
        yield _stop(Condition("crossing", *pair), legs, _each("down", legs) if guarded else [])


_Beat = tuple[bool, list[int]]  # whether its legs lift, and those legs


def _beats(rows: Iterable[Event]) -> list[_Beat]:
    found, legs = [], []
    for event in rows:
        legs.append(event.leg)
        if event.ends_beat:
            found.append((event.lifts, legs))
            legs = []
    return found


def _ring(kind: str, number: int, beats: Sequence[_Beat]) -> Iterator[Rule]:
    cursors = [Condition(kind, number, beat) for beat in range(len(beats))]
    return _passing(number, beats, [*cursors, cursors[0]])


def _varied(number: int, plan: GaitPlan, duties: DutyPlan) -> Iterator[Rule]:
    events = []
    for row, event, time in plan.lap():
        if event.lifts:
            swing = max(event.times.swing, swing_us(duties.steps_us[row], duties.safe))
            events += [(time, True, event.leg), ((time + swing) % plan.period_us, False, event.leg)]
    together = groupby(sorted(events), lambda it: it[:2])
    beats = [(lifts, [leg for _, _, leg in beat]) for (_, lifts), beat in together]
    yield from _ring("varied cursor", number, beats)
    # Its markings include those of the gait's own ring, so one way in will do, and none back.
    first = next(beat for beat, (lifts, _) in enumerate(beats) if lifts)
    start, cursor = Condition("starting", number), Condition("varied cursor", number, first)
    raised = _each("raised", plan.gait.raised)
    yield Rule(Action("takes another duty", number), [start], [cursor], raised)


def _transition(number: int, way: TransitionPlan, gaits: Sequence[GaitPlan]) -> Iterator[Rule]:
    def cursor_at(gait: int, row: int) -> list[Condition]:
        rows = gaits[gait].events
        beat = len(_beats(rows[: row % len(rows)]))
        return [Condition("cursor", gait, beat), Condition("running", gait)]

    beats, crossing = _beats(way.events), Condition("crossing", way.source, way.target)
    cursors = [Condition("transition cursor", number, beat) for beat in range(len(beats) + 1)]
    leaving = Action("is left by a transition", way.source)
    yield Rule(leaving, cursor_at(way.source, way.leaves + 1), [cursors[0], crossing])
    yield from _passing(way.source, beats, cursors)
    joining = Action("takes over", way.target)
    yield Rule(joining, [cursors[-1], crossing], cursor_at(way.target, way.joins))


def _passing(gait: int, beats: Sequence[_Beat], cursors: Sequence[Condition]) -> Iterator[Rule]:
    """The cursor passes a beat once all its events have happened."""
    for (lifts, legs), cursor, moved in zip(beats, cursors, cursors[1:], strict=False):
        yield Rule(Action("is broken off", gait), [cursor], [_BROKEN_OFF])
        if not lifts:
            yield Rule(None, [cursor], [moved], _each("down", legs))
            continue
        yield Rule(None, [cursor, *_each("lifted", legs)], [moved, *_each("fresh", legs)])
        for leg in legs:
            before = [Condition("down", leg), Condition("fresh", leg)]
            after = [Condition("swinging", leg), Condition("lifted", leg)]
            yield Rule(Action("lifts", leg), before, after, [cursor])


def _start_and_stop(
    number: int, plan: GaitPlan, beats: Sequence[_Beat], guarded: bool
) -> Iterator[Rule]:
    gait, running = plan.gait, Condition("running", number)
    starting, legs = Condition("starting", number), range(len(gait.robot.legs))
    guard = _each("down", (leg for leg in legs if leg not in gait.raised)) if guarded else []
    yield _stop(running, legs, guard)
    yield Rule(Action("takes over", number), [STANDING], [running, starting], guard)
    yield Rule(Action("is broken off", number), [starting], [_BROKEN_OFF])
    for leg in gait.raised:
        up = [Condition("raised", leg)]
        yield Rule(Action("is raised", leg), [Condition("down", leg)], up, [starting])
    entries = [beat for beat, (lifts, _) in enumerate(beats) if lifts]
    for beat in entries if gait.robot.interrupts else entries[:1]:
        cursor = Condition("cursor", number, beat)
        yield Rule(None, [starting], [cursor], _each("raised", gait.raised))


def _stop(running: Condition, legs: Iterable[int], guard: Sequence[Condition]) -> Rule:
    return Rule(None, [_BROKEN_OFF, running], [STANDING], [*guard, *_each("fresh", legs)])


def _each(kind: str, legs: Iterable[int]) -> list[Condition]:
    return [Condition(kind, leg) for leg in legs]
