"""Transitions as more rows for the controller: beats like a gait's, which end in another's ring."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, permutations

from tegc._gaits.controller.rows import Event, GaitPlan, Times
from tegc._gaits.controller.transitions import Transition, crossing


@dataclass(frozen=True)
class TransitionPlan:
    """Rows count from their own gait's first."""

    source: int  # of the controller's gaits
    target: int
    transition: Transition
    leaves: int  # the last row of the source's that happens
    gap: int  # from that beat to the first of `events`
    events: tuple[Event, ...]
    joins: int  # the target's row that follows them
    begin: int  # where they stand in the table of all rows


@dataclass(frozen=True)
class TransitionTable:
    plans: tuple[TransitionPlan, ...]
    shortest_us: int  # no swing or stance in any is shorter

    @property
    def end(self) -> int:
        return self.plans[-1].begin + len(self.plans[-1].events)

    @cached_property
    def spans(self) -> dict[int, int]:
        """Every swing and then every gap, each with its index in a table."""
        gaps = sorted({row.times.gap for it in self.plans for row in it.events})
        return {time: index for index, time in enumerate(dict.fromkeys([*self.swings, *gaps]))}

    @cached_property
    def swings(self) -> list[int]:
        """They are few, so a row needs few bits for one. A touchdown's is 0."""
        return sorted({row.times.swing for it in self.plans for row in it.events})


def plan_transitions(gaits: Sequence[GaitPlan]) -> TransitionTable | None:
    """By source, then by target, then by the beat that they leave. None if there are none."""
    crossings = {
        (source, target): found
        for (source, old), (target, new) in permutations(enumerate(gaits), 2)
        if (found := crossing(old.gait, new.gait))
    }
    if not crossings:
        return None
    shortest = min(it.shortest for it in crossings.values())
    plans, begin = [], gaits[-1].end
    for (source, target), found in crossings.items():
        old, new = gaits[source], gaits[target]
        for it in found.transitions:
            leaves, last = _last_row(old, it.leaves), _last_row(new, it.joins)
            beats = _beats(it)
            rows = tuple(_rows(beats, it.length + new.events[last].times.gap, shortest))
            joins = (last + 1) % len(new.events)
            plans.append(
                TransitionPlan(source, target, it, leaves, beats[0][0], rows, joins, begin)
            )
            begin += len(rows)
    return TransitionTable(tuple(plans), shortest)


def _last_row(gait: GaitPlan, beat: int) -> int:
    return next(at for at, row, time in gait.lap() if row.lifts and row.ends_beat and time == beat)


_Beat = tuple[int, bool, list[tuple[int, int]]]  # its time, whether it lifts, its legs and swings


def _beats(transition: Transition) -> list[_Beat]:
    """At the same instant, feet land before others lift. Later touchdowns are the ring's."""
    together: defaultdict[tuple[int, bool], list[tuple[int, int]]] = defaultdict(list)
    for leg, lift_off, touchdown in transition.swings:
        if lift_off > 0:
            together[lift_off, True].append((leg, touchdown - lift_off))
        if touchdown <= transition.length:
            together[touchdown, False].append((leg, 0))
    return [(time, lifts, sorted(legs)) for (time, lifts), legs in sorted(together.items())]


def _rows(beats: list[_Beat], end: int, least_stance: int) -> Iterator[Event]:
    """The gaps keep each stance to its length. Only just after a start does its least matter."""
    gaps = (later - time for time, later in pairwise([*(it[0] for it in beats), end]))
    for (_, lifts, legs), gap in zip(beats, gaps, strict=True):
        for leg, swing in legs:
            times = Times(gap, swing, least_stance * lifts)
            yield Event(leg, lifts, leg == legs[-1][0], times, times)
