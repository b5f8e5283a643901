"""Event times from x(0) = 0, through late events, and how soon they settle again."""

from __future__ import annotations

import itertools
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Generic, NamedTuple, Self, TypeVar

from tegc._base.errors import TegcError
from tegc._base.progress import progress
from tegc._graph.state_equation import EPSILON, Times

MOST_TIMES = 5_000_000  # events × cycles
_MOST_WORK = 50_000_000  # places × cycles
_LOOK_ON = 40  # cycles past a change, where the run itself is too short to show its recovery
_LOOK_ON_WORK = 20_000

Delay = tuple[int, str, Fraction]  # a cycle, what is late in it, and by how much


@dataclass(frozen=True)
class Cycle:
    number: int
    events: Sequence[str]
    times: Times
    unit: Fraction

    def time(self, event: int) -> Fraction | None:
        """None for an event that nothing constrains, or that this cycle leaves out."""
        whole = self.times[event]
        return None if whole == EPSILON else int(whole) * self.unit

    def exact(self) -> dict[str, Fraction | None]:
        per_unit = self.unit.denominator
        known = {it: Fraction(int(it), per_unit) for it in set(self.times) - {EPSILON}}
        return dict(zip(self.events, map(known.get, self.times), strict=True))

    def floats(self) -> list[float | None]:
        return [None if time == EPSILON else time / self.unit.denominator for time in self.times]


class Rhythm(NamedTuple):
    """What a steady run repeats."""

    paces: Sequence[Fraction | None]  # each event's cycle time
    cyclicity: int = 1
    memory: int = 1  # the cycles that decide the next


class Recovery(NamedTuple):
    disturbed: int  # the cycle of the start, a switch or a delay
    steady: int | None  # the first cycle that, left alone, the later ones repeat


_Cycle = TypeVar("_Cycle", bound=Cycle, covariant=True)
_Mode = TypeVar("_Mode")


@dataclass(frozen=True, kw_only=True)
class Scenario(ABC, Generic[_Cycle]):
    """What happens in a simulated run."""

    cycles: int
    delays: Mapping[tuple[int, str], Fraction] = field(default_factory=dict)  # by cycle and event

    @abstractmethod
    def _cycles(self) -> Iterator[_Cycle]: ...

    @abstractmethod
    def _event(self, cycle: int, name: str) -> str:
        """The event that a delay names."""

    @abstractmethod
    def _rhythm(self, cycle: int) -> Rhythm: ...

    @property
    def switch_cycles(self) -> Iterable[int]:
        """Those in which other places begin to hold."""
        return ()

    def run(self) -> list[_Cycle]:
        cycles = []
        with progress("simulating") as show:
            for cycle in self._cycles():
                cycles.append(cycle)
                show(f"cycle {cycle.number:,}")
        return cycles

    def with_delays(self, delays: Iterable[Delay]) -> Self:
        late: dict[tuple[int, str], Fraction] = {}
        for cycle, name, delay in delays:
            self.check_cycle(cycle)
            if delay < 0:
                raise TegcError("an event can be late, but not early")
            key = cycle, self._event(cycle, name)
            late[key] = late.get(key, Fraction(0)) + delay
        return replace(self, delays=late)

    @cached_property
    def delays_by_cycle(self) -> Mapping[int, Mapping[str, Fraction]]:
        found: dict[int, dict[str, Fraction]] = {}
        for (cycle, event), delay in self.delays.items():
            found.setdefault(cycle, {})[event] = delay
        return found

    def check_cycle(self, cycle: int) -> None:
        if not 1 <= cycle <= self.cycles:
            raise TegcError(f"cycle {cycle} is outside the run, which is cycles 1 to {self.cycles}")

    def left_alone(self, after: int) -> Self:
        """The run as it would go on if nothing more happened."""
        delays = {key: delay for key, delay in self.delays.items() if key[0] <= after}
        return replace(self, cycles=after + _LOOK_ON, delays=delays)

    def recoveries(self, cycles: Sequence[Cycle]) -> Iterator[Recovery]:
        """One for the start, which is cycle 0, and one for each cycle with a switch or a delay."""
        marks = sorted({0, *self.switch_cycles, *self.delays_by_cycle})
        for disturbed, following in itertools.pairwise([*marks, len(cycles) + 1]):
            first, rhythm = max(disturbed - 1, 0), self._rhythm(disturbed)
            calm = cycles[first : following - 1]
            steady = _first_steady(calm, rhythm) if calm else None
            if steady is None and following * len(cycles[0].events) * len(marks) < _LOOK_ON_WORK:
                steady = _first_steady(self.left_alone(disturbed).run()[first:], rhythm)
            yield Recovery(disturbed, steady)


@dataclass(frozen=True)
class Switching(Scenario[_Cycle], Generic[_Cycle, _Mode]):
    """A run in which each cycle has a mode: a gait, or a net."""

    first: _Mode
    switches: Mapping[int, _Mode] = field(default_factory=dict)  # by the new mode's first cycle

    @property
    def switch_cycles(self) -> Iterable[int]:
        return self.switches

    def mode_in(self, cycle: int) -> _Mode:
        latest = max((number for number in self.switches if number <= cycle), default=0)
        return self.switches.get(latest, self.first)

    def with_switch(self, cycle: int, mode: _Mode) -> Self:
        self.check_cycle(cycle)
        if cycle in self.switches:
            raise TegcError(f"cycle {cycle} has two switches")
        return replace(self, switches={**self.switches, cycle: mode})

    def left_alone(self, after: int) -> Self:
        switches = {cycle: mode for cycle, mode in self.switches.items() if cycle <= after}
        return replace(super().left_alone(after), switches=switches)


def _first_steady(calm: Sequence[Cycle], rhythm: Rhythm) -> int | None:
    period = rhythm.cyclicity
    exact = (pace if pace is None else pace * period / calm[0].unit for pace in rhythm.paces)
    gains = [int(it) if it and it.denominator == 1 else it for it in exact]  # quick to compare
    repeats = 0
    for earlier, later in zip(calm[-period - 1 :: -1], calm[::-1], strict=False):
        steps = zip(earlier.times, later.times, gains, strict=True)
        if any(gain is not None and b - a != gain for a, b, gain in steps):
            break
        repeats += 1
    return calm[-period - repeats].number if repeats >= rhythm.memory else None


def check_size(cycles: int, events: int, places: int = 1) -> None:
    most = max(min(MOST_TIMES // max(events, 10), _MOST_WORK // max(places, 1)), 1)
    if cycles > most:
        raise TegcError(
            f"{cycles:,} cycles are over the limit of {most:,} for a system of this size"
        )


def find_name(name: str, known: Mapping[str, str]) -> str | None:
    """Letter case counts only where it must."""
    return known.get(name) or {key.casefold(): it for key, it in known.items()}.get(name.casefold())
