"""What a simulated run shows: how soon it settled, and what it put in the air."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tegc._analysis.scenario import Scenario
from tegc._analysis.simulation import Cycle
from tegc._analysis.spectrum import spectrum_of
from tegc._analysis.support import stretches
from tegc._model.model import System
from tegc._model.robot import Gait


@dataclass(frozen=True)
class Recovery:
    disturbed: int  # the cycle of the start, a switch or a delay
    steady: int | None  # the first cycle that the later ones repeat, if the run shows one

    @property
    def cycles(self) -> int | None:
        return None if self.steady is None else self.steady - self.disturbed


def recoveries(scenario: Scenario, cycles: Sequence[Cycle]) -> Iterator[Recovery]:
    """One for the start, which is cycle 0, and one for each cycle with a switch or a delay."""
    marks = sorted({0, *scenario.switches, *(number for number, _ in scenario.delays)})
    for disturbed, following in itertools.pairwise([*marks, len(cycles) + 1]):
        calm = cycles[max(disturbed - 1, 0) : following - 1]
        yield Recovery(disturbed, _first_steady(calm) if calm else None)


def _first_steady(calm: Sequence[Cycle]) -> int | None:
    paces, period, memory = _rhythm(calm[0].system)
    gains = [pace if pace is None else pace * period / calm[0].unit for pace in paces]
    repeats = 0
    for earlier, later in zip(calm[-period - 1 :: -1], calm[::-1], strict=False):
        steps = zip(earlier.times, later.times, gains, strict=True)
        if len(calm) <= period or any(gain is not None and b - a != gain for a, b, gain in steps):
            break
        repeats += 1
    return calm[-period - repeats].number if repeats >= memory else None


def _rhythm(system: System) -> tuple[Sequence[Fraction | None], int, int]:
    """Each event's cycle time; the cycles in one round of the pattern, and in its memory."""
    if isinstance(system, Gait):
        return [system.period] * len(system.events), 1, 1
    spectrum = spectrum_of(system)
    return spectrum.cycle_times, spectrum.cyclicity or 1, max([1, *system.tokens])


@dataclass(frozen=True)
class Swing:
    cycle: int
    step: int
    leg: int
    lift_off: Fraction
    touchdown: Fraction


def swings(cycles: Sequence[Cycle]) -> Iterator[Swing]:
    for cycle in cycles:
        steps = cycle.system.steps if isinstance(cycle.system, Gait) else ()
        for index, step in enumerate(steps):
            lift_off, touchdown = cycle.time(len(steps) + index), cycle.time(index)
            assert lift_off is not None
            assert touchdown is not None
            yield Swing(cycle.number, index, step.leg, lift_off, touchdown)


@dataclass(frozen=True)
class Breach:
    """Legs in the air together that none of the run's gaits has in the air together."""

    start: Fraction
    end: Fraction
    in_air: frozenset[int]


def breaches(cycles: Sequence[Cycle]) -> Iterator[Breach]:
    gaits = {id(it.system): it.system for it in cycles if isinstance(it.system, Gait)}.values()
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
