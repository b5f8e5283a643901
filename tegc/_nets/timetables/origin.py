"""Puts a plan's due times, its past and its first moment on one clock, with one time 0."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from tegc._base.errors import Diagnostic, Position, TegcError, shortened
from tegc._nets.formats.notation import DAY, Clock, Days, Notation
from tegc._nets.formats.sheet import Numerals
from tegc._nets.formats.time_cells import read_time
from tegc._nets.timetables.days import read_days
from tegc._nets.timetables.timetable import Timetable

_FROM = "--from"


def read_moment(text: str, due: Timetable, in_seconds: bool) -> Timetable:
    """One time, in any form that a cell may have, as a timetable of that alone."""
    text = " ".join(text.split())
    try:
        reading = read_time(text, Numerals([text], ","), None, in_seconds)
        if reading is None:
            raise TegcError(f"`{text}` is not a time")
        days, after = None, 0
        if reading.day:
            days, ((after,),) = read_days([[reading.day]], like=due.notation.days)
        unit = due.notation.unit.strip(" ()[]")
        if due.notation.worth != 1 and reading.time and not reading.clock and text[-1].isdigit():
            message = f"`{shortened(text)}` has no unit, and the due times are in `{unit}`"
            raise TegcError(message, None, "give it one")
    except TegcError as error:
        raise TegcError(error.args[0], Position(_FROM), error.diagnostics[0].fix) from None
    notation = Notation(clock=reading.clock, days=days)
    return Timetable({0: [reading.time + after * DAY]}, _FROM, notation=notation)


def on_one_clock(due: Timetable, *others: Timetable) -> list[Timetable]:
    """Time 0 begins the first day that any of them names. The others are in the order of time."""
    placed, leads = [due], [0]
    for other in others:
        lead = _days_after(other, placed)
        seconds = lead * DAY + _zone_lead(other, due)
        placed.append(_moved(other, seconds, _doubts(other, due, lead, len(placed))))
        leads.append(lead)
    back = -min(leads)
    placed = [_moved(it, back * DAY) if it.notation.clock else it for it in placed]
    if days := due.notation.days:
        notation = replace(due.notation, days=replace(days, first=days.first - back))
        placed[0] = replace(placed[0], notation=notation)
    return placed


def _days_after(other: Timetable, placed: list[Timetable]) -> int:
    """From the due times' first day to the other's. `placed` begins with the due times."""
    own, base = other.notation, placed[0].notation
    if own.clock is None or (own.is_elapsed and not base.days):
        return 0
    if base.clock is None:
        fix = "write both as times of day, or both as times since the start"
        raise _unlike(other, "a time of day is given, and the due times are numbers", fix)
    if base.days is None:
        if own.days:
            raise _unlike(other, "a day is given, and the due times have none", "give both a day")
        return 0
    if own.days is None:
        days = {time // DAY for it in placed if it.notation.clock for time in _times(it)}
        if len(days) > 1:
            fix = f"give the day too, as in `{base.text(Fraction(12 * 3600))}`"
            raise _unlike(other, "no day is given, and the plan has several", fix)
        return min(days, default=0)
    if _counting(own.days) != _counting(base.days):
        message = f"`{own.days.text(0)}` and the due times' `{base.days.text(0)}` share no calendar"
        raise _unlike(other, message, "write the days in one way")
    lead = own.days.first - base.days.first
    if own.days.of_the_week or base.days.of_the_week:
        near = max((time // DAY for it in placed[1:] for time in _times(it)), default=0)
        return near + (lead - near + 3) % 7 - 3
    return lead


def _counting(days: Days) -> tuple[bool, bool]:
    """Whether the days are counted, and if so whether as in `Day 2`, or as in `2 days`."""
    return "{}" in days.pattern, days.pattern.endswith("{}")


def _doubts(other: Timetable, due: Timetable, lead: int, rank: int) -> tuple[Diagnostic, ...]:
    """What comes first is seldom after the first due day, so its weekday may be of last week."""
    own, base = other.notation.days, due.notation.days
    if own and base and (own.of_the_week or base.of_the_week) and lead > 0 and rank == 1:
        message = f"`{own.text(0)}` is read as after `{base.text(0)}`, the first due day"
        return (Diagnostic(message, _at(other), "if it is before, write dates", "warning"),)
    return ()


def _zone_lead(other: Timetable, due: Timetable) -> int:
    own, base = other.notation.clock, due.notation.clock
    if not (own and own.zone):
        return 0
    if not (base and base.zone):
        raise _unlike(other, "a time zone is given, and the due times have none", "give both one")
    return _offset(base) - _offset(own)


def _offset(clock: Clock) -> int:
    """Of its zone from UTC, in seconds."""
    if not (found := re.fullmatch(r"([-+])(\d\d):?(\d\d)", clock.zone)):
        return 0
    return int(f"{found[1]}1") * (3600 * int(found[2]) + 60 * int(found[3]))


def _moved(table: Timetable, seconds: int, notes: tuple[Diagnostic, ...] = ()) -> Timetable:
    if not seconds:
        return table
    times = {
        event: [None if it is None else it + seconds for it in column]
        for event, column in table.times.items()
    }
    return replace(table, times=times, notes=table.notes + notes)


def _times(table: Timetable) -> Iterator[Fraction]:
    return (time for column in table.times.values() for time in column if time is not None)


def _at(table: Timetable) -> Position | None:
    return Position(table.file) if table.file else None


def _unlike(other: Timetable, message: str, fix: str) -> TegcError:
    return TegcError(message, _at(other), fix)
