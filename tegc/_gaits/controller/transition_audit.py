"""The proof that a transition's rows keep the rules of `switch = smooth`.

The rows are played as the controller plays them: the old gait's ring, the transition, and the new
gait's ring. The swings that result are judged with nothing that the search worked out.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from tegc._gaits.controller.playing import MismatchError, Player
from tegc._gaits.controller.rows import GaitPlan
from tegc._gaits.controller.transition_search import Swing
from tegc._gaits.controller.transition_table import TransitionPlan
from tegc._gaits.controller.transitions import LEAST_PERCENT
from tegc._gaits.support import stretches

_Lengths = tuple[list[int], list[int]]  # of one leg's swings, and of its stances


def judge(way: TransitionPlan, old: GaitPlan, new: GaitPlan, shortest_us: int) -> Fraction:
    """Its shortest swing or stance, as a part of the two gaits' shorter; at most 1."""
    for table, row in (old, way.leaves), (new, (way.joins - 1) % len(new.events)):
        if not any(it.lifts and it.ends_beat for it in table.events[row : row + 1]):
            raise MismatchError(f"it does not meet `{table.gait.name}` at a beat of lift-offs")
    if not way.events or not way.events[-1].ends_beat:
        raise MismatchError("its last beat does not end")
    for event, following in pairwise(way.events):  # at one instant, feet only land and then lift
        if event.ends_beat and (event.times.gap, following.lifts) <= (0, event.lifts):
            raise MismatchError("its beats are out of order")
    if any(row.lifts and row.times.stance != shortest_us for row in way.events):
        raise MismatchError("a least stance is not the table's")
    played = Player.steady(old)
    played.play(old.events[: way.leaves + 1])
    leaves = played.last_beat
    played.gate, played.in_air_sets = leaves + way.gap, set()
    played.play(way.events)
    joins, after = played.last_beat, len(played.swings)
    played.play([*new.events[way.joins :], *new.events, *new.events])

    _check_join(played.swings, joins, new, way.joins)
    _check_first_lift_offs(played.swings, leaves, old)
    allowed = {it.in_air for table in (old, new) for it in stretches(table.gait)}
    if not all(any(legs <= it for it in allowed) for legs in played.in_air_sets):
        raise MismatchError("it lifts legs together that neither gait does")
    least = min(_parts(played.swings, old, new, shortest_us))

    # What `analyze` and `simulate` say is of these.
    shown = _from(leaves, played.swings[:after])
    if shown != sorted(way.transition.swings) or joins - leaves != way.transition.length:
        raise MismatchError("its rows are not the steps that were found")
    return min(least, Fraction(1))


def _from(beat: int, swings: Sequence[Swing]) -> list[Swing]:
    """Those that end after a beat, with their times counted from it."""
    return sorted(Swing(leg, up - beat, down - beat) for leg, up, down in swings if down > beat)


def _check_join(swings: Sequence[Swing], joins: int, new: GaitPlan, row: int) -> None:
    """From its last beat on, every event is the new gait's steady cycle's."""
    steady = Player.steady(new)
    steady.play(new.events[:row])
    beat = steady.last_beat
    steady.play([*new.events[row:], *new.events, *new.events])
    if _from(joins, swings) != _from(beat, steady.swings):
        raise MismatchError(f"it does not join the steady cycle of `{new.gait.name}`")


def _check_first_lift_offs(swings: Sequence[Swing], leaves: int, old: GaitPlan) -> None:
    """A request can come as late as just before the beat, whose own legs then lift on time."""
    steady = Player.steady(old)
    steady.play([*old.events, *old.events])
    planned, found = (
        {it.leg: it.lift_off for it in reversed(listed) if it.lift_off >= leaves}
        for listed in (steady.swings, swings)
    )
    if any(found[leg] > time for leg, time in planned.items()):
        raise MismatchError("a leg lifts later than it would have with no request")


def _parts(
    swings: Sequence[Swing], old: GaitPlan, new: GaitPlan, shortest_us: int
) -> Iterator[Fraction]:
    """Each leg's shortest swing and stance, over the least of its own in the two gaits."""
    steady = [Player.steady(table).swings for table in (old, new)]
    for leg in range(len(old.gait.robot.legs)):
        kinds = zip(*(_lengths(listed, leg) for listed in (swings, *steady)), strict=True)
        for kind, (found, *own) in zip(("swing", "stance"), kinds, strict=True):
            part = Fraction(min(found), min(map(min, own)))
            if max(found) > max(map(max, own)):
                raise MismatchError(f"a {kind} is longer than either gait's")
            if part * 100 < LEAST_PERCENT or min(found) < shortest_us:
                raise MismatchError(f"a {kind} is too short")
            yield part


def _lengths(swings: Sequence[Swing], leg: int) -> _Lengths:
    own = [it for it in swings if it.leg == leg]
    stances = [after.lift_off - it.touchdown for it, after in pairwise(own)]
    return [it.touchdown - it.lift_off for it in own], stances
