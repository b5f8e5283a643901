"""How a user wrote times, so that answers can be given in the same way."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from tegc._base.errors import TegcError
from tegc._base.quantities import exact

DAY = 86_400  # seconds


@dataclass(frozen=True)
class Days:
    """Time 0 is the midnight that begins day `first`."""

    first: int  # a date's ordinal, or a day's own number
    pattern: str  # for `strftime`; or with `{}` where a day's number goes
    padded: bool = True
    heading: str | None = None  # of their column, if they have one

    @property
    def of_the_week(self) -> bool:
        return self.pattern in ("%a", "%A")

    def text(self, day: int) -> str:
        if "{}" in self.pattern:
            return self.pattern.format(self.first + day)
        if not date(1000, 1, 1).toordinal() <= self.first + day <= date.max.toordinal():
            raise TegcError(f"a time is {day:,} days from the first, which no date can show")
        text = date.fromordinal(self.first + day).strftime(self.pattern)
        return text if self.padded else re.sub(r"\b0(?=\d\W)", "", text)


@dataclass(frozen=True)
class Clock:
    """The form of `16:05`, `4:05 PM` or `16:05:00`."""

    seconds: bool = True
    padded: bool = True  # `08:00`
    halves: tuple[str, str] | None = None  # such as ` AM` and ` PM`
    zone: str = ""
    joint: str = " "  # after a day in the same cell

    def text(self, time: Fraction) -> str:
        """To the microsecond below. With no days, the hours go on past 24, or below 0."""
        microseconds = math.floor(time * 10**6)
        minutes, rest = divmod(abs(microseconds), 60 * 10**6)
        hours, half = minutes // 60, ""
        if self.halves and 0 <= time < DAY:
            hours, half = (hours - 1) % 12 + 1, self.halves[hours // 12]
        text = f"{'-' * (microseconds < 0)}{hours:0{1 + self.padded}}:{minutes % 60:02}"
        if self.seconds or rest:
            text += f":{rest // 10**6:02}" + f".{rest % 10**6:06}".rstrip("0").rstrip(".")
        return text + half + self.zone


@dataclass(frozen=True)
class Notation:
    """Plain numbers, unless it says otherwise."""

    unit: str = ""  # as it follows a name in a heading: ` (min)`
    worth: Fraction = Fraction(1)  # of that unit
    clock: Clock | None = None
    days: Days | None = None

    @property
    def is_elapsed(self) -> bool:
        """Plain h:mm:ss is a time since the start, which programs are given in seconds."""
        return bool(self.clock and self.clock.seconds and not self.clock.halves and not self.days)

    def suited_to(self, times: Iterable[Fraction | None]) -> Notation:
        """With seconds in all of these times, if any has some."""
        if self.clock and any(time and time % 60 for time in times):
            return replace(self, clock=replace(self.clock, seconds=True))
        return self

    def text(self, time: Fraction) -> str:
        return (
            self.clock.joint.join(self.parts(time))
            if self.clock
            else exact(time / self.worth if self.unit else time)
        )

    def parts(self, time: Fraction) -> list[str]:
        """Of a time on the clock: its day, if there are days, and the rest."""
        assert self.clock is not None
        if self.days is None:
            return [self.clock.text(time)]
        return [self.days.text(time // DAY), self.clock.text(time % DAY)]
