"""How long a request for another gait can wait for its first lift-off.

Between two events of the old gait, a later request leaves the same swings to finish and the
phases less to do, so it waits less. The longest wait is therefore that of a request just after one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tegc._gaits.gait import Gait
from tegc._gaits.switching.takeover import Footing, footing, take_over

_MOST_WORK = 100_000  # requests × steps, over all switches


@dataclass(frozen=True)
class Switch:
    source: str
    target: str
    latency: Fraction | None  # None where the file is too large to compute it


def switches(gaits: Sequence[Gait]) -> list[Switch]:
    """From each gait's steady cycle to each other gait."""
    pairs = [(old, new) for old in gaits for new in gaits if old is not new]
    moments = sum(len(set(gait.schedule)) for gait in gaits)
    if not pairs or moments * sum(len(gait.steps) for gait in gaits) > _MOST_WORK:
        return [Switch(old.name, new.name, None) for old, new in pairs]
    requests = {old.name: list(_worst_requests(old)) for old in gaits}
    return [
        Switch(
            old.name,
            new.name,
            max(
                take_over(old, new, request, feet).first_lift_off(new) - request
                for request, feet in requests[old.name]
            ),
        )
        for old, new in pairs
    ]


def _worst_requests(gait: Gait) -> Iterator[tuple[Fraction, list[Footing]]]:
    """Each event's moment, in the cycle that begins with the gait's first lift-off."""
    first, least = min(step.lift_off for step in gait.steps), gait.minimum_stances
    for request in {(moment - first) % gait.period + first for moment in gait.schedule}:
        last = request if gait.robot.interrupts else gait.period  # that may still lift
        feet = [Footing(request)] * len(gait.robot.legs)
        for own in filter(None, gait.steps_by_leg):
            done = sum(gait.steps[index].lift_off <= last for index in own)
            step, following = gait.steps[own[done - 1]], own[done % len(own)]
            touchdown = step.touchdown - (0 if done else gait.period)
            lift_off = touchdown + gait.stances[following]
            feet[step.leg] = footing(least[following], touchdown, lift_off, request)
        yield request, feet
