"""The shape of a swing. Its `phase` goes from 0 at lift-off to 1 at touchdown."""

from __future__ import annotations

from tegc._body import tuning

PEAK_SPEED = 1.5  # over the ground, in a swing's middle, as a multiple of its mean


def arch(phase: float) -> float:
    """From 0 up to 1 and back, with no slope at either end: a swing's rise, and a stance's pull."""
    return (4 * phase * (1 - phase)) ** 2


def swing_radius(stride: float) -> float:
    """How far from neutral a swinging foot may go."""
    return (1 + tuning.SWING_OVERSHOOT) * stride / 2


def swinging_foot(phase: float, swing_ratio: float, lift: float) -> tuple[float, float]:
    """How far behind neutral it is, in strides from 1/2 to -1/2, and its rise.

    It leaves and meets the ground at the ground's own speed, so it overshoots both ends.
    `swing_ratio` is the swing's time over the stance's.
    """
    eased = phase * phase * (3 - 2 * phase)
    part = 0.5 + swing_ratio * phase - (1 + swing_ratio) * eased
    return max(-swing_radius(1), min(part, swing_radius(1))), lift * arch(phase)
