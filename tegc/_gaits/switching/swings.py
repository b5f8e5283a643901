"""What a simulated run shows: each swing, and the legs that were in the air together."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tegc._gaits.support import stretches
from tegc._gaits.switching.scenario import GaitCycle


@dataclass(frozen=True)
class Swing:
    cycle: int
    step: int | None  # None for the time that a leg is raised
    leg: int
    lift_off: Fraction
    touchdown: Fraction
    event: str = ""  # of its touchdown
    overdue: Fraction = Fraction(0)  # how long the gait waited for that


def swings(cycles: Sequence[GaitCycle]) -> list[Swing]:
    """Each leg's in order. A leg that is still raised lands with the last of all."""
    found: list[Swing] = []
    raised: dict[int, Swing] = {}
    end = Fraction(0)
    for cycle in cycles:
        gait = cycle.gait
        lowered = cycle.takeover.lowered if cycle.takeover else {}
        for leg in raised.keys() - gait.raised:
            found.append(replace(raised.pop(leg), touchdown=lowered.get(leg, end)))
        for leg in gait.raised - raised.keys():
            lift_off = cycle.takeover.raised.get(leg, end) if cycle.takeover else end
            raised[leg] = Swing(cycle.number, None, leg, lift_off, lift_off)
        for index, step in enumerate(cycle.steps):
            start, touchdown = cycle.time(len(cycle.steps) + index), cycle.time(index)
            if start is not None and touchdown is not None:
                event, overdue = cycle.events[index], touchdown - start - step.swing
                found.append(Swing(cycle.number, index, step.leg, start, touchdown, event, overdue))
                end = max(end, touchdown)
    return found + [replace(swing, touchdown=end) for swing in raised.values()]


@dataclass(frozen=True)
class Breach:
    """Legs in the air together that none of the run's gaits has in the air together."""

    start: Fraction
    end: Fraction
    in_air: frozenset[int]


def breaches(cycles: Sequence[GaitCycle]) -> Iterator[Breach]:
    gaits = {id(it.gait): it.gait for it in cycles}.values()
    allowed = {stretch.in_air for gait in gaits for stretch in stretches(gait)}
    changes = sorted(
        change
        for swing in swings(cycles)
        for change in ((swing.lift_off, True, swing.leg), (swing.touchdown, False, swing.leg))
    )
    in_air: set[int] = set()
    for (start, lifts, leg), (end, _, _) in itertools.pairwise(changes):
        (in_air.add if lifts else in_air.discard)(leg)
        if end > start and in_air and not any(in_air <= legs for legs in allowed):
            yield Breach(start, end, frozenset(in_air))
