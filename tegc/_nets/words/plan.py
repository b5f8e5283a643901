"""A plan of inputs as a table, what is worth saying about it, and why there may be none."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from tegc._base.errors import Diagnostic, TegcError, listing, shortened
from tegc._base.quantities import counted
from tegc._graph.event_graph import EventGraph
from tegc._graph.ports import ports
from tegc._graph.words import place_text, time_text
from tegc._nets.formats.notation import DAY, Notation
from tegc._nets.horizon import Bound
from tegc._nets.just_in_time import Firing, Miss, Planner, Stay
from tegc._nets.timetables.columns import late_heading
from tegc._nets.timetables.timetable import Timetable
from tegc._nets.timetables.writer import Columns, csv_text, timetable_rows
from tegc._nets.words.flow import Rows, moment_text, numbered

_LONGEST_CHAIN = 8

Lateness = Mapping[str, Sequence[Fraction]]


def missed(plan: Planner, miss: Miss) -> TegcError:
    net, due, (event, cycle, earliest) = plan.graph, plan.due, miss.earliest
    asked = due.times[event][cycle - 1] or Fraction(0)
    has_passed = miss.origin == miss.earliest and _is_past(plan, miss.earliest)
    message = (
        f"`{shortened(net.events[event])}` is due at {moment_text(net, due, asked)} in cycle "
        f"{cycle:,}, but {'it came at' if has_passed else 'no inputs can bring it before'} "
        + moment_text(net, due, earliest)
    )
    if miss.chain:
        origin = _firing_text(plan, miss.origin) if miss.origin else "the start"
        message += f". It is held up by {_chain_text(net, miss.chain)}, counted from {origin}"
    if miss.others:
        message += f". {counted(miss.others, 'more due time')} cannot be met"
    fix = f"make it {time_text(net, earliest - asked)} later"
    fix += ", or shorten those holds" * bool(miss.chain)
    if miss.sooner_if_ready:
        setting = "`start = ready` in the net" if net.event_positions else "`--start ready`"
        fix += f"; or, if the plant stands idle at the start, give {setting}"
    return TegcError(message, due.at(cycle), f"{fix}; `--best-effort` plans for the least lateness")


def overstayed(plan: Planner, stay: Stay) -> TegcError:
    net = plan.graph
    message = (
        f"no plan keeps the window of `{place_text(net, stay.place)}`, which ends "
        f"{time_text(net, net.longest_stay(stay.place))} after {_firing_text(plan, stay.arrives)}: "
        f"nothing comes sooner than {_firing_text(plan, stay.leaves)}"
    )
    at = plan.past.at(stay.arrives.cycle) if plan.past else None
    return TegcError(message, at, "widen the window, or give the time at which the token left")


def _is_past(plan: Planner, firing: Firing) -> bool:
    times = plan.past.times.get(firing.event, ()) if plan.past else ()
    return any(time is not None for time in times[firing.cycle - 1 : firing.cycle])


def _firing_text(plan: Planner, firing: Firing) -> str:
    name, moment = plan.graph.events[firing.event], moment_text(plan.graph, plan.due, firing.time)
    return f"`{shortened(name)}` at {moment} in cycle {firing.cycle:,}"


def _chain_text(net: EventGraph, chain: list[Bound]) -> str:
    """Its places, each once. Of a long chain, those that take the most time."""
    passes = Counter(chain)
    longest = sorted(passes, key=lambda it: -passes[it] * abs(it.gap))[:_LONGEST_CHAIN]
    parts = [
        f"{place_text(net, bound.place)} ({f'{count:,} × ' * (count > 1)}{_bound_text(net, bound)})"
        for bound, count in passes.items()
        if bound in longest
    ]
    rest = [counted(len(passes) - len(parts), "shorter place")] * (len(passes) > len(parts))
    return listing([*parts, *rest])


def _bound_text(net: EventGraph, bound: Bound) -> str:
    if bound.is_window:
        return f"at most {time_text(net, net.longest_stay(bound.place))}"
    return time_text(net, net.place(bound.place).hold)


def plan_notes(
    plan: Planner, inputs: Mapping[int, Sequence[Fraction | None]], late: Lateness
) -> Iterator[Diagnostic]:
    net = plan.graph
    if plan.past and (odd := plan.odd_stays()):
        place, arrives, leaves = odd[0]
        message = (
            f"from {_firing_text(plan, arrives)} to {_firing_text(plan, leaves)} is "
            f"{'less' if leaves.time - arrives.time < net.place(place).hold else 'more'} than "
            f"`{place_text(net, place)}` allows; the past is taken as it is"
        )
        message += f", here and in {counted(len(odd) - 1, 'more place')}" * (len(odd) > 1)
        yield Diagnostic(message, plan.past.at(leaves.cycle), severity="warning")
    remarks = [
        *_remarks(net, plan.due, inputs),
        *_of_the_past(plan, inputs),
        *_of_lateness(net, late),
    ]
    if net.windows:
        remarks.append(
            "to keep the windows, the other events must wait too: see `timetable` in `--json`"
        )
    yield from (Diagnostic(remark, severity="note") for remark in remarks)


def _of_the_past(plan: Planner, inputs: Mapping[int, Sequence[Fraction | None]]) -> Iterator[str]:
    if not plan.past:
        return
    if guessed := plan.guessed():
        yield (
            "an input that has passed with no time is taken to be as late as the past allows: "
            + listing((_firing_text(plan, it) for it in guessed), 3)
        )
    known = [time for times in plan.past.times.values() for time in times if time is not None]
    if plan.not_before is None and known:
        now, passed = max(known), set(guessed)
        planned = (
            Firing(event, cycle, time)
            for event, times in inputs.items()
            for cycle, time in enumerate(times, 1)
            if time is not None and time < now
        )
        if gone := next(
            (it for it in planned if it not in passed and not _is_past(plan, it)), None
        ):
            yield f"{_firing_text(plan, gone)} has gone by already; `--from` prevents that"


def _of_lateness(net: EventGraph, late: Lateness) -> Iterator[str]:
    for name, times in late.items():
        if count := sum(map(bool, times)):
            yield (
                f"`{shortened(name)}` is late in {counted(count, 'cycle')}, by "
                f"{'up to ' * (count > 1)}{time_text(net, max(times))} "
                f"in cycle {times.index(max(times)) + 1:,}"
            )


def _remarks(
    net: EventGraph, due: Timetable, inputs: Mapping[int, Sequence[Fraction | None]]
) -> Iterator[str]:
    def names(events: Iterator[int]) -> str:
        return listing(shortened(net.events[event]) for event in events)

    def given(times: Sequence[Fraction | None]) -> list[float]:
        return [time.numerator / time.denominator for time in times if time is not None]

    known, outputs = {event: given(times) for event, times in inputs.items()}, ports(net, "output")
    if free := names(it for it in outputs if len(given(due.times.get(it, ()))) < due.cycles):
        yield f"some cycles, or all, have no due time for {free}"
    if spare := names(event for event, times in known.items() if len(times) < due.cycles):
        yield f"in some cycles no due time depends on {spare}, so there is no latest time"
    if early := names(event for event, times in known.items() if min(times, default=0) < 0):
        start = due.notation.text(Fraction(0)) if due.notation.days else "time 0"
        yield f"{early} must begin before {start}"
    first = min((time for times in known.values() for time in times), default=0)
    if (days := due.notation.days) and days.first > 1 and first >= DAY:
        yield (
            f"the net starts at {due.notation.text(Fraction(0))}, but `simulate --input` would "
            "start it on the first input's day; days such as `Day 1` would keep the start"
        )
    if mixed := names(event for event, times in known.items() if times != sorted(times)):
        yield f"the times of {mixed} are out of order: a later cycle's comes first"


def schedule_csv(inputs: Columns, notation: Notation, late: Lateness | None = None) -> str:
    """Lateness is a duration, so beside times of day it is in seconds."""
    written = Notation() if notation.is_elapsed else notation
    rows = timetable_rows(inputs, written, "inf")
    if late:
        durations = Notation(" (s)") if written.clock else written
        columns = {late_heading(name): times for name, times in late.items()}
        rows = _beside(rows, timetable_rows(columns, durations, ""))
    return csv_text(rows[0], rows[1:])


def schedule_rows(net: EventGraph, inputs: Columns, notation: Notation, late: Lateness) -> Rows:
    plain = notation == Notation()
    rows = _in_words(net, inputs) if plain else timetable_rows(inputs, notation, "any time")
    if late:
        columns = {late_heading(name): times for name, times in late.items()}
        rows = _beside(rows, _in_words(net, columns))
    return numbered(rows)


def _in_words(net: EventGraph, columns: Columns) -> Rows:
    times = zip(*columns.values(), strict=True)
    rows = [["any time" if it is None else time_text(net, it) for it in row] for row in times]
    return [list(columns), *rows]


def _beside(left: Rows, right: Rows) -> Rows:
    return [a + b for a, b in zip(left, right, strict=True)]
