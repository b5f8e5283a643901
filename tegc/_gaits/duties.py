"""What `set_duty` can make of a gait, as plain gaits whose support and margin can be found."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from tegc._gaits.gait import Gait, Step

_PARTS = 8  # into which a range is cut
_FINEST = Fraction(1, 0xFFFF)  # step of a duty that a controller takes
_MOST_CROSSINGS = 16


def at_duty(gait: Gait, duty: Fraction | None) -> Gait:
    """None is its own."""
    return gait if duty is None else _with_steps(gait, gait.steps_at(duty))


def longest_swings(gait: Gait) -> Gait:
    """Each step with the longest swing that it can have, since a new duty comes leg by leg."""
    if gait.duty_range is None:
        return gait
    pairs = zip(gait.steps, gait.steps_at(gait.duty_range[0]), strict=True)
    return _with_steps(gait, tuple(max(pair, key=lambda it: it.swing) for pair in pairs))


def sampled_duties(gait: Gait) -> list[Fraction | None]:
    """Its own, and across its range: evenly, and just below each at which two swings part."""
    if gait.duty_range is None:
        return [None]
    low, high = gait.duty_range
    crossings = {
        1 - (other - whole.lift_off) % gait.period / whole.swing - _FINEST
        for other in {step.lift_off for step in gait.steps}
        for whole in {Step(0, it.lift_off, it.touchdown) for it in gait.steps_at(Fraction(0))}
    }
    within = sorted(it for it in crossings if low < it < high)
    even = (low + (high - low) * part / _PARTS for part in range(_PARTS + 1))
    return [None, *sorted({*even, *within[:: 1 + len(within) // _MOST_CROSSINGS]})]


def _with_steps(gait: Gait, steps: tuple[Step, ...]) -> Gait:
    return replace(gait, steps=steps, groups=None, timing=None, duty_range=None)
