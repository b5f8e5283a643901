"""One untimed Petri net of a whole controller, built from its tables.

With no times, a foot may land at any moment after it lifts, and a leg may lift or hold back: that
covers every delay, hold, speed and timing, and every foot given up. A cycle may be broken off at
any beat, as a stop does. Since the latest request wins, any gait may then take over.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tegc._gaits.controller.plan import ControllerPlan
from tegc._gaits.controller.rows import GaitPlan


class Condition(NamedTuple):
    """A place, which holds one token or none."""

    kind: str
    number: int = 0  # of a leg or a gait
    beat: int = 0


class Action(NamedTuple):
    """What a firing stands for. The cursor's own moves have none."""

    kind: Literal["lifts", "lands", "is raised", "is lowered", "takes over", "is broken off"]
    number: int  # of the gait for the last two, and else of the leg


@dataclass(frozen=True)
class Rule:
    """A transition. It puts back the tokens that it `needs`."""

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
        beats = list(_beats(gait))
        yield from _cycle(number, beats)
        yield from _start_and_stop(number, gait, beats, guarded)


_Beat = tuple[bool, list[int]]  # whether its legs lift, and those legs


def _beats(gait: GaitPlan) -> Iterator[_Beat]:
    legs = []
    for event in gait.events:
        legs.append(event.leg)
        if event.ends_beat:
            yield event.lifts, legs
            legs = []


def _cycle(number: int, beats: Sequence[_Beat]) -> Iterator[Rule]:
    """The cursor passes a beat once all its events have happened."""
    for beat, (lifts, legs) in enumerate(beats):
        cursor = Condition("cursor", number, beat)
        moved = Condition("cursor", number, (beat + 1) % len(beats))
        yield Rule(Action("is broken off", number), [cursor], [_BROKEN_OFF])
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
    yield Rule(None, [_BROKEN_OFF, running], [STANDING], [*guard, *_each("fresh", legs)])
    yield Rule(Action("takes over", number), [STANDING], [running, starting], guard)
    yield Rule(Action("is broken off", number), [starting], [_BROKEN_OFF])
    for leg in gait.raised:
        up = [Condition("raised", leg)]
        yield Rule(Action("is raised", leg), [Condition("down", leg)], up, [starting])
    entries = [beat for beat, (lifts, _) in enumerate(beats) if lifts]
    for beat in entries if gait.robot.interrupts else entries[:1]:
        cursor = Condition("cursor", number, beat)
        yield Rule(None, [starting], [cursor], _each("raised", gait.raised))


def _each(kind: str, legs: Iterable[int]) -> list[Condition]:
    return [Condition(kind, leg) for leg in legs]
