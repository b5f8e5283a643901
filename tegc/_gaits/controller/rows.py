"""A gait's beats as a controller's table.

It is the events' instants that are rounded, and the gaps are taken from those, so that the period
and the order of events survive.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from tegc._base import limits
from tegc._gaits.event_graph import beats, round_time
from tegc._gaits.gait import Gait

NEVER = 0xFFFFFFFF
PHASE_MAX = 0xFFFF
_LONGEST_CYCLE_US = int(limits.LONGEST_CYCLE * 1_000_000)
_WHOLE_PHASE = 0xFFFFFFFF << 8  # 65535.99..., with 24 bits of fraction


class Times(NamedTuple):
    """Microseconds. A row's are those of its event; a gait's, those that bound all its rows."""

    gap: int  # to the next beat; a gait's is the guard after another gait's last touchdown
    swing: int  # that a lift-off starts
    stance: int  # the least before a lift-off


STANDING = Times(0, 1_200_000_000, 1_200_000_000)  # so one update may pass a longest cycle


class Event(NamedTuple):
    """One row of the table: a leg's lift-off or touchdown."""

    leg: int
    lifts: bool
    ends_beat: bool
    times: Times
    next_times: Times  # of a lift-off: those of the leg's next one, for the stance in between


class Span(NamedTuple):
    """A swing or stance of the steady cycle, with its phase rate worked out in advance."""

    duration_us: int

    @property
    def rate(self) -> int:
        return _WHOLE_PHASE // self.duration_us


@dataclass(frozen=True, eq=False)
class GaitPlan:
    """A gait's rows. They end with its last lift-off, so touchdowns after that come first."""

    gait: Gait
    events: tuple[Event, ...]
    begin: int  # where they stand in the table of all gaits
    period_us: int
    times: Times
    usual_swing: Span
    usual_stance: Span

    @property
    def first_lift_off(self) -> int:
        return self.begin + next(row for row, event in enumerate(self.events) if event.lifts)

    @property
    def end(self) -> int:
        return self.begin + len(self.events)

    def lap(self) -> Iterator[tuple[int, Event, int]]:
        """The rows round the ring from the first lift-off: each one's index, and its time."""
        start, instant = self.first_lift_off - self.begin, 0
        for index in (*range(start, len(self.events)), *range(start)):
            event = self.events[index]
            yield index, event, instant
            instant += event.times.gap if event.ends_beat else 0

    @property
    def retimable_groups(self) -> int:
        """How many groups take turns, or 0 for a gait that `set_timing` refuses."""
        return len(self.gait.groups or ()) if self.gait.takes_turns else 0

    @property
    def longest_beat_us(self) -> int:
        """The most that `set_timing` takes for a swing and a double stance together."""
        groups = self.retimable_groups
        return _LONGEST_CYCLE_US // groups if groups else 0

    @property
    def uneven(self) -> bool:
        """Whether its legs can come to rest in another order than that of their next steps."""
        lift_offs = [event for event in self.events if event.lifts]
        legs, swings = {it.leg for it in lift_offs}, {it.times.swing for it in lift_offs}
        return len(legs) < len(lift_offs) or len(swings) > 1

    @property
    def give_up_us(self) -> int:
        give_up = self.gait.give_up if self.gait.robot.control.has_contacts else None
        return NEVER if give_up is None else microseconds(give_up)

    @property
    def early_part(self) -> int:
        """The part of a swing after which a contact ends it, in 65536ths; or 0 for none."""
        part = self.gait.early_touchdown if self.gait.robot.control.has_contacts else None
        return 0 if part is None else min(math.ceil(part * 65536), PHASE_MAX)


def microseconds(seconds: Fraction) -> int:
    """The nearest, with halves going up, so that equal gaps round alike."""
    return (2_000_000 * seconds.numerator + seconds.denominator) // (2 * seconds.denominator)


def plan_gait(gait: Gait, begin: int = 0) -> GaitPlan:
    length, period = microseconds(round_time(gait)), microseconds(gait.period)
    together: defaultdict[tuple[int, bool], list[int]] = defaultdict(list)
    for beat in beats(gait):
        together[microseconds(beat.instant) % length, beat.lifts] += beat.steps
    at = {(step, lifts): instant for (instant, lifts), steps in together.items() for step in steps}

    steps = range(len(gait.steps))
    swings = [(at[step, False] - at[step, True]) % length or length for step in steps]
    if gait.timing and gait.takes_turns:
        stances = [microseconds(gait.timing.leg_cycle) - swing for swing in swings]
        steady_stances = [period - swing for swing in swings]
    else:
        stances = [
            (at[step, True] - at[gait.previous_steps[step], False]) % length for step in steps
        ]
        steady_stances = stances

    order = sorted(together)
    instants = [instant for instant, _ in order] + [order[0][0] + length]
    gaps = {beat: instants[index + 1] - beat[0] for index, beat in enumerate(order)}
    own = [Times(gaps[at[step, True], True], swings[step], stances[step]) for step in steps]
    following = {before: own[step] for step, before in enumerate(gait.previous_steps)}
    events = []
    for instant, lifts in order:
        members, landing = together[instant, lifts], Times(gaps[instant, lifts], 0, 0)
        for step in members:
            times = (own[step], following[step]) if lifts else (landing, landing)
            events.append(Event(gait.steps[step].leg, lifts, step == members[-1], *times))
    cut = 1 + max(row for row, event in enumerate(events) if event.lifts)
    return GaitPlan(
        gait,
        tuple(events[cut:] + events[:cut]),
        begin,
        period,
        Times(microseconds(gait.guard), min(swings), min(stances)),
        usual_swing=_commonest(swings),
        usual_stance=_commonest(steady_stances),
    )


def _commonest(durations: Sequence[int]) -> Span:
    return Span(Counter(durations).most_common(1)[0][0])
