"""The worst that a switch does from a steady cycle: to its steps, and how long it takes.

Between two events of the old gait, a later request leaves the same swings to finish and the
phases less to do, so it waits less. The longest wait is therefore that of a request just after one.
A leg may stand longest for a request just before one.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tegc._gaits.controller.transitions import Crossing, crossing
from tegc._gaits.gait import Gait
from tegc._gaits.switching.pacing import MICROSECONDS, Pacing, units_per_second
from tegc._gaits.switching.takeover import Footing, Takeover, footing, take_over
from tegc._graph.state_equation import EPSILON

_MOST_WORK = 100_000  # requests × steps, over all switches
_MOST_TO_FOLLOW = 20_000  # likewise, to follow each until it is steady
_JUST_BEFORE = Fraction(1, MICROSECONDS)


@dataclass(frozen=True)
class Switch:
    """Each figure is in seconds, or None where the file is too large to compute it."""

    source: str
    target: str
    latency: Fraction | None  # until a leg lifts with the new gait running
    settling: Fraction | None = None  # until every leg has joined its cycle
    longest_stance: Fraction | None = None  # these two count the gaits' own
    shortest_swing: Fraction | None = None


def switches(gaits: Sequence[Gait]) -> list[Switch]:
    """From each gait's steady cycle to each other gait."""
    work = sum(len(set(gait.schedule)) for gait in gaits) * sum(len(gait.steps) for gait in gaits)
    found = []
    for old in gaits if gaits[1:] else ():
        moments = old.schedule if work <= _MOST_WORK else ()
        if follows := work <= _MOST_TO_FOLLOW:
            moments = (*moments, *(moment - _JUST_BEFORE for moment in moments))
        requests = list(_requests(old, moments))
        for new in (it for it in gaits if it is not old):
            way = crossing(old, new)
            found.append(_smooth(old, new, way) if way else _guarded(old, new, requests, follows))
    return found


def _smooth(old: Gait, new: Gait, way: Crossing) -> Switch:
    """The worst request has just missed one transition, and waits for the next."""
    ends, swings, stances = [], [], []
    for index, it in enumerate(way.transitions):
        wait = (it.leaves - way.transitions[index - 1].leaves) % way.old.period or way.old.period
        ends.append(wait + it.length)
        landed = [foot.last.touchdown for foot in way.old.footings(it.leaves)]
        for leg, lift_off, touchdown in (swing for swing in it.swings if swing.lift_off > 0):
            swings.append(touchdown - lift_off)
            stances.append(lift_off - landed[leg])
            landed[leg] = touchdown
    settling, stance, swing = (
        Fraction(time, MICROSECONDS) for time in (max(ends), max(stances), min(swings))
    )
    return _with_own_steps(old, new, settling, settling, stance, swing)


_Request = tuple[Fraction, list[Footing]]


def _guarded(old: Gait, new: Gait, requests: Sequence[_Request], follows: bool) -> Switch:
    taken = [
        (at, feet, take_over(old, new, at, feet, new.robot.interrupts)) for at, feet in requests
    ]
    latency = max((it.first_lift_off(new) - at for at, _, it in taken), default=None)
    if latency is None or not follows:
        return Switch(old.name, new.name, latency)
    pacing = Pacing(new, units_per_second([old, new], old.schedule))
    ends = [(at, *_first_steps(pacing, takeover, feet)) for at, feet, takeover in taken]
    settling, stance = max(end - at for at, end, _ in ends), max(it for _, _, it in ends)
    return _with_own_steps(old, new, latency, settling, stance)


def _with_own_steps(
    old: Gait, new: Gait, latency: Fraction, settling: Fraction, stance: Fraction, *swings: Fraction
) -> Switch:
    swing = min(*swings, *(step.swing for step in (*old.steps, *new.steps)))
    stance = max(stance, *old.stances, *new.stances)
    return Switch(old.name, new.name, latency, settling, stance, swing)


def _first_steps(
    pacing: Pacing, takeover: Takeover, feet: Sequence[Footing]
) -> tuple[Fraction, Fraction]:
    """When the last leg first lifts, after which no lift-off waits; and the longest stance."""
    gait, count = pacing.gait, len(pacing.gait.steps)
    landed = {leg: takeover.lowered.get(leg, foot.touchdown) for leg, foot in enumerate(feet)}
    first = dict(takeover.raised)
    stances = [time - landed[leg] for leg, time in first.items()]
    pacing.landings.clear()
    pacing.enter(gait, takeover)
    for times in (pacing.take({}) for _ in range(3)):  # the first may be only a part
        for step, touchdown, lift_off in zip(gait.steps, times, times[count:], strict=False):
            if lift_off != EPSILON:
                first.setdefault(step.leg, pacing.seconds(lift_off))
                stances.append(pacing.seconds(lift_off) - landed[step.leg])
                landed[step.leg] = pacing.seconds(touchdown)
    return max(first.values()), max(stances)


def _requests(gait: Gait, moments: Iterable[Fraction]) -> Iterator[_Request]:
    """At those moments of the cycle that begins with the gait's first lift-off."""
    first, least = min(step.lift_off for step in gait.steps), gait.minimum_stances
    for request in {(moment - first) % gait.period + first for moment in moments}:
        last = request if gait.robot.interrupts else gait.period  # that may still lift
        feet = [Footing(request)] * len(gait.robot.legs)
        for own in filter(None, gait.steps_by_leg):
            done = sum(gait.steps[index].lift_off <= last for index in own)
            step, following = gait.steps[own[done - 1]], own[done % len(own)]
            touchdown = step.touchdown - (0 if done else gait.period)
            lift_off = touchdown + gait.stances[following]
            feet[step.leg] = footing(least[following], touchdown, lift_off, request)
        yield request, feet
