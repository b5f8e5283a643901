"""A gait's places in whole microseconds: as its table has them, and as its net does."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import lcm
from typing import cast

from tegc._gaits.controller.rows import GaitPlan, microseconds
from tegc._gaits.event_graph import bundles, round_time
from tegc._gaits.gait import Gait, Step, Timing, group_gait

Waits = dict[int, tuple[int, int]]  # for each event waited for, the hold in µs and the tokens


@dataclass
class Places:
    """A gait's event graph, by what waits. Events are numbered as in `Gait.events`."""

    own: dict[int, Waits] = field(default_factory=dict)  # each event's swing or stance
    beats: dict[tuple[int, ...], Waits] = field(default_factory=dict)  # of lift-offs, together

    def simplified(self) -> Places:
        """Without the places that another two, or a parallel one, imply."""
        own, beats, steps = dict(self.own), {}, len(self.own) // 2
        for beat, waits in self.beats.items():
            beats[beat] = kept = dict(waits)
            for step in (event for event in waits if event < steps and event + steps in waits):
                swing, (hold, tokens) = own[step][step + steps][0], waits[step]
                if waits[step + steps] == (swing + hold, tokens):
                    del kept[step + steps]
            for event, (hold, tokens) in own[beat[0]].items():
                if len(beat) == 1 and event in kept and kept[event][1] == tokens:
                    own[beat[0]] = {event: (max(hold, kept.pop(event)[0]), tokens)}
        return Places(own, beats)


def table_places(table: GaitPlan) -> Places:
    """What the rows make each event wait for. Steps are numbered by leg, and then by lift-off."""
    lap = [(event, instant) for _, event, instant in table.lap()]
    legs = [event.leg for event, _ in lap if event.lifts]
    count, turns = len(legs), sorted(range(len(legs)), key=legs.__getitem__)
    steps = iter(sorted(range(count), key=turns.__getitem__))  # in the order in which they lift
    last = {legs[turn]: (step, -1) for step, turn in enumerate(turns)}  # step, and its cycle
    found = Places()
    since: list[tuple[int, int, int]] = []  # events since the last lift-offs: when, and which cycle
    beat: list[int] = []
    for event, instant in lap:
        before, cycle = last[event.leg]
        if not event.lifts:
            since.append((before, instant, cycle))
            continue
        step = next(steps)
        last[event.leg] = step, 0
        found.own[step] = {count + step: (event.times.swing, 0)}
        found.own[count + step] = {before: (event.times.stance, -cycle)}
        beat.append(count + step)
        if event.ends_beat:
            found.beats[tuple(sorted(beat))] = _waits(since, instant, 0)
            since, beat = [(lift_off, instant, 0) for lift_off in beat], []
    length = sum(event.times.gap for event in table.events if event.ends_beat)
    found.beats[next(iter(found.beats))] = _waits(since, length, 1)
    return found


def _waits(since: list[tuple[int, int, int]], instant: int, cycle: int) -> Waits:
    return {event: (instant - then, cycle - its_cycle) for event, then, its_cycle in since}


def net_places(gait: Gait) -> Places:
    """The places of the gait's net, between events whose times are rounded."""
    gait, per_second = _in_ticks(gait)
    exact, round_ = gait.schedule, int(round_time(gait))

    def rounded(ticks: Fraction) -> int:
        return _microseconds_into(ticks.numerator, round_, per_second)

    times, found = [rounded(time) for time in exact], Places()
    for bundle in bundles(gait):
        source, target = bundle.sources[0], bundle.targets[0]
        if bundle.role == "loop":  # an event never comes before its own last firing anyway
            continue
        if bundle.role == "stance":  # rounded with its swing, so that their sum survives
            both = _nearest((gait.steps[source].swing + bundle.hold).numerator, per_second)
            hold = both - times[source] + times[len(gait.steps) + source]
        else:
            hold = rounded(exact[source] + bundle.hold) - times[source]
        waits = dict.fromkeys(bundle.sources, (hold, bundle.tokens))
        if bundle.role == "order":
            found.beats.setdefault(bundle.targets, {}).update(waits)
        else:
            found.own[target] = waits
    return found


def _in_ticks(gait: Gait) -> tuple[Gait, int]:
    """The gait in ints, which stand in for fractions at many times their speed; and ticks a second.

    Unless groups take turns, events may be so close that rounding makes one beat of two. So such a
    gait is rounded first.
    """
    if gait.takes_turns and gait.timing and gait.groups:
        times = gait.timing.swing, gait.timing.stance, gait.timing.double_stance
        per_second = lcm(*(time.denominator for time in times))
        timing = Timing(*(cast(Fraction, int(time * per_second)) for time in times))
        return group_gait(gait.name, gait.robot, gait.groups, timing), per_second
    top, bottom = gait.period.as_integer_ratio()

    def rounded(time: Fraction) -> int:
        unit = time.denominator
        return _microseconds_into(time.numerator * bottom, top * unit, bottom * unit)

    length, steps = microseconds(gait.period), []
    for step in gait.steps:
        cycles, lift_off = divmod(rounded(step.lift_off), length)
        steps.append((step.leg, lift_off, rounded(step.touchdown) - cycles * length))
    whole = (Step(leg, cast(Fraction, up), cast(Fraction, down)) for leg, up, down in sorted(steps))
    return replace(gait, period=cast(Fraction, length), steps=tuple(whole)), 1_000_000


def _microseconds_into(ticks: int, round_: int, per_second: int) -> int:
    """A time, as so many rounds of whole microseconds and a rounded rest."""
    rounds, rest = divmod(ticks, round_)
    return rounds * _nearest(round_, per_second) + _nearest(rest, per_second)


def _nearest(ticks: int, per_second: int) -> int:
    return (2_000_000 * ticks + per_second) // (2 * per_second)
