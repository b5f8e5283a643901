"""A timetable's times, from all the columns that bear on them."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import accumulate, cycle, pairwise

from tegc._base.errors import Diagnostic, Position, TegcError, listing, shortened
from tegc._graph.event_graph import common_denominator
from tegc._nets.formats.notation import DAY, Clock, Days, Notation
from tegc._nets.formats.sheet import Numerals, Row, Sheet, has_our_decimals
from tegc._nets.formats.time_cells import Reading, common_clock, completed, read_time, split_heading
from tegc._nets.timetables.days import (
    DayError,
    is_like_a_day,
    read_days,
    surely_gives_days,
    weekday,
)

MOST_ON_THE_CLOCK = 200_000

_Times = list[list[Fraction | None]]  # by column, and then by row
_Readings = list[list[Reading | None]]


@dataclass(frozen=True)
class Layout:
    """What a sheet's columns are for."""

    sheet: Sheet
    header: Row
    rows: list[Row]
    times: list[int] = field(default_factory=list)
    days: list[int] = field(default_factory=list)
    suffixes: list[int] = field(default_factory=list)  # each row's unit, or its AM or PM
    like: Days | None = None  # the form of the dates in another file

    def heading(self, column: int) -> str:
        return f"`{shortened(self.header.cells[column])}`"

    def note(self, message: str) -> Diagnostic:
        return Diagnostic(message, Position(self.sheet.source.name), severity="note")

    def error(self, row: int, column: int, fault: str, fix: str) -> TegcError:
        cell, at = self.rows[row].cells[column], self.sheet.at(self.rows[row], column)
        return TegcError(f"`{shortened(cell)}` {fault}", at, fix)


def read_times(
    layout: Layout, units: list[str], in_seconds: bool
) -> tuple[_Times, Notation, list[Diagnostic]]:
    """`units` is what follows each event's name in its heading."""
    worths = [split_heading(f"name{unit}")[2] for unit in units]
    for column, worth in zip(layout.times, worths, strict=True):
        if worth and not in_seconds:
            message = f"{layout.heading(column)} has a unit, and the net's holds have none"
            raise TegcError(message, layout.sheet.at(layout.header, column))
    readings, notes = _readings(layout, worths, in_seconds)
    alike = len(set(units)) == 1 and worths[0]
    plain = Notation(units[0], alike) if alike else Notation()
    days = [] if layout.days and _days_are_remarks(layout, readings) else layout.days
    try:
        times, notation, more = _placed(replace(layout, days=[*days]), readings, plain)
    except TegcError:  # so a column that only looks like days is not those
        if (sure := [it for it in days if _must_be_days(layout, it, readings)]) == days:
            raise
        days = sure
        times, notation, more = _placed(replace(layout, days=[*days]), readings, plain)
    if names := listing(layout.heading(it) for it in layout.days if it not in days):
        message = f"leaving out what is under {names}"
        message += ", so the times count from the start" * (not notation.days)
        fix = "if it gives their days, write those as `2026-12-21` or `Mon`, beside times of day"
        notes.append(Diagnostic(message, layout.sheet.at(layout.header), fix, "warning"))
    return times, notation, notes + more


def _placed(
    layout: Layout, readings: _Readings, plain: Notation
) -> tuple[_Times, Notation, list[Diagnostic]]:
    """Each time on its day. The notation is `plain` if none is on the clock."""
    notes: list[Diagnostic] = []
    times = [[it and it.time for it in column] for column in readings]
    clocks = [it.clock for column in readings for it in column if it and it.clock]
    if not clocks:
        if layout.days:
            message = (
                f"{layout.heading(layout.days[0])} gives days, so the numbers may count from each "
                "day's start, or from the first day's"
            )
            fix = "write times of day such as `08:30`, or delete this column"
            raise TegcError(message, layout.sheet.at(layout.header, layout.days[0]), fix)
        return times, plain, notes
    try:
        clock = common_clock(clocks)
    except TegcError as error:
        raise TegcError(error.args[0], Position(layout.sheet.source.name), "use one") from None
    dated = layout.days or any(it and it.day for column in readings for it in column)
    if dated or clock.halves or not all(it.seconds for it in clocks):
        if len(clocks) > MOST_ON_THE_CLOCK:
            message = f"the file is over the limit of {MOST_ON_THE_CLOCK:,} times of day"
            raise TegcError(message, Position(layout.sheet.source.name))
        _check_all_on_the_clock(layout, readings, clock)
    if not dated:
        if not Notation(clock=clock).is_elapsed or _within_a_day(readings):
            notes += _midnight_doubts(layout, readings, clock)
        return times, Notation(clock=clock), notes
    days = _add_days(layout, readings, times)
    return times, Notation(clock=clock, days=days), notes


def _readings(
    layout: Layout, worths: list[Fraction | None], in_seconds: bool
) -> tuple[_Readings, list[Diagnostic]]:
    sheet, notes = layout.sheet, []
    cells = {row.cells[it] for row in layout.rows for it in layout.times}
    lone = len(layout.header.cells) == 1
    numerals = Numerals(cells, "," if lone and has_our_decimals(cells) else sheet.separator)
    if lone and any("," in cell for cell in cells):
        notes.append(
            layout.note("the file has one column, so its commas are read as parts of numbers")
        )
    elif lone and numerals.in_doubt:
        notes.append(layout.note("the file has one column, and its points are read as decimal"))
    readings: _Readings = []
    for column, worth in zip(layout.times, worths, strict=True):
        after = [it for it in layout.suffixes if it > column][:1] or layout.suffixes[-1:]
        known: dict[str, Reading | None] = {}
        readings.append([])
        for row in layout.rows:
            cell = completed(row.cells[column], row.cells[after[0]] if after else "")
            if cell not in known:
                try:
                    known[cell] = read_time(cell, numerals, worth, in_seconds)
                except TegcError as error:
                    fix = error.diagnostics[0].fix
                    raise TegcError(error.args[0], sheet.at(row, column), fix) from None
            readings[-1].append(known[cell])
    every = (it.time for column in readings for it in column if it)
    common_denominator(every, Position(sheet.source.name))
    return readings, notes


def _within_a_day(readings: _Readings) -> bool:
    """Whether they could all be times of day."""
    return all(it.clock and it.time < DAY for column in readings for it in column if it)


def _days_are_remarks(layout: Layout, readings: _Readings) -> bool:
    """Whether the times count from the start, so that what looks like their days adds nothing."""
    given = [it for column in readings for it in column if it]
    if not _may_count_from_the_start(readings):
        return False
    by_clock = bool(given) and _within_a_day(readings)
    for column in layout.days:
        cells = [row.cells[column] for row in layout.rows]
        days = set(cells) - {""}
        if len(days) == 1:  # which matters only to the form of the answer
            if by_clock and cells[0] and _can_be_read(cells[0]):
                return False
            continue
        # Any one of these signs may be chance: `Sun` is a name, and due times need not be in order.
        restart = any(_starts_again(cells, own) for own in readings)
        signs = by_clock + restart + any(map(is_like_a_day, days))
        if signs >= 2 or (given and any(day[0].isdigit() for day in days)):
            return False
    return True


def _may_count_from_the_start(readings: _Readings) -> bool:
    """Whether all are numbers, or h:mm:ss with no day."""
    given = (it for column in readings for it in column if it and it.clock)
    return all(not it.day and Notation(clock=it.clock).is_elapsed for it in given)


def _must_be_days(layout: Layout, column: int, readings: _Readings) -> bool:
    """Whether leaving it out could put a time on the wrong day."""
    heading = layout.header.cells[column]
    days = {row.cells[column] for row in layout.rows} - {""}
    if any(day[0].isdigit() for day in days):
        return True
    if _may_count_from_the_start(readings):
        return len(days) > 1 and surely_gives_days(heading, days)
    return surely_gives_days(heading, days) or not all(map(is_like_a_day, days))


def _can_be_read(day: str) -> bool:
    with suppress(DayError):
        return bool(read_days([[day]]))
    return False


def _starts_again(days: list[str], readings: list[Reading | None]) -> bool:
    """Whether the times go back where a new day begins."""
    given = [(day, it.time) for day, it in zip(days, readings, strict=True) if it]
    return any(new not in ("", old) and then < now for (old, now), (new, then) in pairwise(given))


def _check_all_on_the_clock(layout: Layout, readings: _Readings, clock: Clock) -> None:
    for column, own in zip(layout.times, readings, strict=True):
        for row, it in enumerate(own):
            if it and not it.clock:
                raise layout.error(
                    row, column, "is not a time of day, and others are", "use one form"
                )
            if (
                it
                and it.clock
                and clock.halves
                and not it.clock.halves
                and 3600 <= it.time < 13 * 3600
            ):
                raise layout.error(row, column, "may be AM or PM", "say which, as the others do")


def _midnight_doubts(layout: Layout, readings: _Readings, clock: Clock) -> list[Diagnostic]:
    """A time that goes back may be on the next day. Where that is the nearer one, it is refused."""
    doubts: list[Diagnostic] = []
    for column, own in zip(layout.times, readings, strict=True):
        given = [(row, it.time) for row, it in enumerate(own) if it and it.clock]
        for (_, before), (row, time) in pairwise(given):
            refused = time < before - DAY // 2
            if time < before < DAY and time >= 0 and (refused or not doubts):
                fault = (
                    f"follows {clock.text(before)}, so it may be after midnight, "
                    "or earlier on the same day"
                )
                later = replace(clock, halves=None).text(time + DAY)
                fix = f"add a `Day` or a `Date` column, or write `{later}` for the next day"
                if refused:
                    raise layout.error(row, column, fault, fix)
                fault += "; it is read as earlier"
                (doubt,) = layout.error(row, column, fault, fix).diagnostics
                doubts.append(replace(doubt, severity="warning"))
    return doubts


def _add_days(layout: Layout, readings: _Readings, times: _Times) -> Days:
    """Moves each time on to its day, which its own cell or else its row gives."""
    inside = any(it and it.day for column in readings for it in column)
    layout.days.sort(key=lambda it: weekday(layout.rows[0].cells[it]) is not None)  # dates first
    if inside:
        texts = [{row: it.day for row, it in enumerate(own) if it and it.day} for own in readings]
    else:  # a spreadsheet's day often stands only in the first of its rows
        cells = [row.cells[layout.days[0]] for row in layout.rows]
        filled: Iterable[str] = accumulate(cells, lambda above, own: own or above)
        texts = [{row: text for row, text in enumerate(filled) if text}]
    try:
        days, numbers = read_days([list(it.values()) for it in texts], layout.like)
    except DayError as error:
        places = ((row, column) for row in layout.rows for column in (*layout.days, *layout.times))
        row, column = next(it for it in places if it[0].cells[it[1]].startswith(error.cell))
        raise TegcError(
            error.args[0], layout.sheet.at(row, column), error.diagnostics[0].fix
        ) from None
    by_row = [dict(zip(*it, strict=True)) for it in zip(texts, numbers, strict=True)]
    for column, own, known in zip(layout.times, times, cycle(by_row)):
        for index, time in ((index, it) for index, it in enumerate(own) if it is not None):
            if index not in known:
                raise layout.error(index, column, "has no day, and others do", "give it one")
            own[index] = time + known[index] * DAY
            for spare in layout.days[not inside :]:
                _check_agrees(layout, index, spare, days, known[index])
    return replace(days, heading=None if inside else layout.header.cells[layout.days[0]])


def _check_agrees(layout: Layout, row: int, column: int, days: Days, day: int) -> None:
    """A second column of days may only repeat the first, or name its days of the week."""
    cell = layout.rows[row].cells[column]
    of_the_week = "{}" not in days.pattern and weekday(cell) == (days.first + day - 1) % 7
    if cell and cell != days.text(day) and not of_the_week:
        fault = f"and `{days.text(day)}` both give this row's day"
        raise layout.error(row, column, fault, "delete the column that is not the time's own")
