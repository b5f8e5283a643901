"""The usual scheduler: one phase clock, whose period, duty and offsets blend into a new gait's.

It has the calls that the balance example makes, and all that tegc gives that example: it foresees
its own blend exactly, and ends a swing at an early contact. It keeps time in milliseconds.
"""

from typing import NamedTuple

import numpy as np

BLEND_MS = 500
FIRST_LIFT_OFF_MS = 100
LIFE_MS = 10_000
EARLY_TOUCHDOWN = 0.6


class Rhythm(NamedTuple):
    period_ms: float
    duty: float
    offsets: np.ndarray  # of each leg's lift-off, in cycles


def least_moves(old, new):
    """How far each offset must move. A cycle may begin anywhere, so the longest move is least."""
    shifts = np.linspace(0, 1, 240, endpoint=False)[:, None]
    moves = (new - old + shifts + 0.5) % 1 - 0.5
    return moves[abs(moves).max(axis=1).argmin()]


class BlendedClock:
    """It starts in one gait, and can switch once."""

    def __init__(self, rhythm):
        self._now, self._old = 0, rhythm
        self._left_ground = [False] * 4
        self._down_until = np.zeros(4, int)  # the planned end of a swing that ended early
        self._on_ground = [True] * 4
        self.set_gait(rhythm)

    def set_gait(self, new):
        old, times = self._old, np.arange(LIFE_MS)[:, None]
        blend = ((times - self._now) / BLEND_MS).clip(0, 1)
        period = old.period_ms + blend * (new.period_ms - old.period_ms)
        duty = old.duty + blend * (new.duty - old.duty)
        offsets = old.offsets + blend * least_moves(old.offsets, new.offsets)
        cycles = np.cumsum(1 / period, axis=0) - (FIRST_LIFT_OFF_MS + 0.5) / old.period_ms - offsets
        self._phases = cycles % 1 / (1 - duty)
        self._in_air = (cycles >= 0) & (self._phases < 1)
        self._events = [np.flatnonzero(np.diff(leg)) + 1 for leg in self._in_air.T]

    def set_contact(self, leg, on_ground):
        self._on_ground[leg] = on_ground

    def update(self, elapsed_us):
        self._now += elapsed_us // 1000
        for leg, on_ground in enumerate(self._on_ground):
            if not self.in_swing(leg):
                self._left_ground[leg] = False
            elif not on_ground:
                self._left_ground[leg] = True
            elif self._left_ground[leg] and self.phase(leg) >= EARLY_TOUCHDOWN:
                self._down_until[leg] = self._now + self.event_time_us(leg, 0) // 1000

    def in_swing(self, leg):
        return bool(self._in_air[self._now, leg] and self._now >= self._down_until[leg])

    def phase(self, leg):
        """Of a swing."""
        return self._phases[self._now, leg]

    def late_us(self, leg):
        return 0

    def event_time_us(self, leg, n):
        events = self._events[leg]
        past = events.searchsorted(max(self._now, self._down_until[leg]), "right")
        return 1000 * (events[past + n] - self._now)

    def predict(self, step_us, count):
        times = self._now + step_us // 1000 * np.arange(count)
        return (self._in_air[times] & (times[:, None] >= self._down_until)).tolist()
