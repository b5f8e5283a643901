"""What a simulated run shows: how soon it settled, and what it put in the air."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tegc._gaits.gait import Gait
from tegc._gaits.support import stretches
from tegc._gaits.switching.scenario import Scenario
from tegc._graph.simulation import Cycle, simulate
from tegc._graph.spectrum import spectrum_of
from tegc._model.model import System

_LOOK_ON = 40  # cycles past a change, where the run itself is too short to show its recovery
_LOOK_ON_WORK = 20_000


@dataclass(frozen=True)
class Recovery:
    disturbed: int  # the cycle of the start, a switch or a delay
    steady: int | None  # the first cycle that, left alone, the later ones repeat

    @property
    def cycles(self) -> int | None:
        return None if self.steady is None else self.steady - self.disturbed


def recoveries(scenario: Scenario, cycles: Sequence[Cycle]) -> Iterator[Recovery]:
    """One for the start, which is cycle 0, and one for each cycle with a switch or a delay."""
    marks = sorted({0, *scenario.switches, *(number for number, _ in scenario.delays)})
    for disturbed, following in itertools.pairwise([*marks, len(cycles) + 1]):
        first = max(disturbed - 1, 0)
        calm = cycles[first : following - 1]
        steady = _first_steady(calm) if calm else None
        if steady is None and following * len(scenario.system.events) * len(marks) < _LOOK_ON_WORK:
            steady = _first_steady(simulate(_left_alone(scenario, disturbed))[first:])
        yield Recovery(disturbed, steady)


def _left_alone(scenario: Scenario, after: int) -> Scenario:
    """The run as it would go on if nothing more happened."""
    return replace(
        scenario,
        cycles=after + _LOOK_ON,
        switches={cycle: gait for cycle, gait in scenario.switches.items() if cycle <= after},
        requests={cycle: time for cycle, time in scenario.requests.items() if cycle <= after},
        delays={key: delay for key, delay in scenario.delays.items() if key[0] <= after},
    )


def _first_steady(calm: Sequence[Cycle]) -> int | None:
    paces, period, memory = _rhythm(calm[0].system)
    exact = (pace if pace is None else pace * period / calm[0].unit for pace in paces)
    gains = [int(it) if it and it.denominator == 1 else it for it in exact]  # quick to compare
    repeats = 0
    for earlier, later in zip(calm[-period - 1 :: -1], calm[::-1], strict=False):
        steps = zip(earlier.times, later.times, gains, strict=True)
        if any(gain is not None and b - a != gain for a, b, gain in steps):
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
    step: int | None  # None for the time that a leg is raised
    leg: int
    lift_off: Fraction
    touchdown: Fraction


def swings(cycles: Sequence[Cycle]) -> list[Swing]:
    """Each leg's in order. A leg that is still raised lands with the last of all."""
    found: list[Swing] = []
    raised: dict[int, Swing] = {}
    end = Fraction(0)
    for cycle in cycles:
        gait = cycle.system
        if not isinstance(gait, Gait):
            break
        lowered = cycle.takeover.lowered if cycle.takeover else {}
        for leg in raised.keys() - gait.raised:
            found.append(replace(raised.pop(leg), touchdown=lowered.get(leg, end)))
        for leg in gait.raised - raised.keys():
            lift_off = cycle.takeover.raised.get(leg, end) if cycle.takeover else end
            raised[leg] = Swing(cycle.number, None, leg, lift_off, lift_off)
        for index, step in enumerate(gait.steps):
            start, touchdown = cycle.time(len(gait.steps) + index), cycle.time(index)
            if start is not None and touchdown is not None:
                found.append(Swing(cycle.number, index, step.leg, start, touchdown))
                end = max(end, touchdown)
    return found + [replace(swing, touchdown=end) for swing in raised.values()]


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
