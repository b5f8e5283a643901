"""Times that a user gives to a net's inputs or outputs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from tegc._base.errors import Diagnostic, Position, shortened
from tegc._nets.formats.notation import Notation
from tegc._nets.timetables.days import unmistakable


@dataclass(frozen=True)
class Timetable:
    """For some events, a time in each cycle from the first. None is no time at all."""

    times: Mapping[int, Sequence[Fraction | None]]
    file: str | None = None
    lines: Sequence[int] = ()  # of each cycle in the file
    notes: tuple[Diagnostic, ...] = ()
    notation: Notation = field(default_factory=Notation)

    @property
    def cycles(self) -> int:
        return len(next(iter(self.times.values())))

    @property
    def origin_notes(self) -> tuple[Diagnostic, ...]:
        """When time 0 is, if the times have days."""
        if not (days := self.notation.days):
            return ()
        message = f"time 0 is {self.notation.text(Fraction(0))}"
        if days.heading:
            message = f"taking the days from `{shortened(days.heading)}`, so {message}"
        if "%y" in days.pattern:  # so that a year that was taken for a day is seen
            message += f", on {unmistakable(days).text(0)}"
        return (Diagnostic(message, Position(self.file) if self.file else None, severity="note"),)

    @property
    def denominators(self) -> set[int]:
        return {time.denominator for column in self.times.values() for time in column if time}

    def whole(self, cycle: int, per_unit: int) -> Iterator[tuple[int, int]]:
        """Each event that has a time in this cycle, with that time in whole units."""
        for event, times in self.times.items():
            if (time := times[cycle - 1]) is not None:
                yield event, time.numerator * (per_unit // time.denominator)

    def at(self, cycle: int) -> Position | None:
        line = self.lines[cycle - 1] if cycle <= len(self.lines) else 0
        return Position(self.file, line) if self.file else None
