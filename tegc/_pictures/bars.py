"""What a Hildebrand diagram shows: for each leg, the spans of time to mark."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace
from fractions import Fraction

from tegc._gaits.gait import Gait
from tegc._gaits.switching.scenario import GaitScenario
from tegc._gaits.switching.swings import Swing, swings

Span = tuple[Fraction, Fraction]
_Key = tuple[int, int, int | None]  # a swing, in any run: its cycle, leg and step
Spans = defaultdict[int, list[Span]]


@dataclass(frozen=True)
class Bars:
    end: Fraction
    stances: Spans = field(default_factory=lambda: defaultdict(list))
    late: Spans = field(default_factory=lambda: defaultdict(list))  # in the air, but overdue
    waits: Spans = field(default_factory=lambda: defaultdict(list))  # standing because of that
    given_up: Spans = field(default_factory=lambda: defaultdict(list))  # counted as down, but not
    raised: Spans = field(default_factory=lambda: defaultdict(list))
    requests: list[Fraction] = field(default_factory=list)
    switches: list[tuple[Fraction, str]] = field(default_factory=list)
    transitions: list[Span] = field(default_factory=list)

    def support(self) -> list[tuple[Fraction, int]]:
        """Each moment at which the number of feet on the ground changes, and that number."""
        changes: defaultdict[Fraction, int] = defaultdict(int, {Fraction(0): 0})
        for spans in self.stances.values():
            for start, end in spans:
                changes[start] += 1
                changes[end] -= 1
        feet = 0
        return [(at, feet := feet + changes[at]) for at in sorted(changes) if at < self.end]


def steady_bars(gait: Gait, cycles: int) -> Bars:
    bars = Bars(cycles * gait.period)
    for leg in gait.raised:
        bars.raised[leg].append((Fraction(0), bars.end))
    for step, stance in zip(gait.steps, gait.stances, strict=True):
        for cycle in range(cycles + 1):
            lift_off = step.lift_off + cycle * gait.period
            start, end = max(lift_off - stance, Fraction(0)), min(lift_off, bars.end)
            if start < end:
                bars.stances[step.leg].append((start, end))
    return bars


def scenario_bars(scenario: GaitScenario) -> Bars:
    cycles = scenario.run()
    actual = swings(cycles)
    end, prompt = max(swing.touchdown for swing in actual), _without_delays(scenario)
    bars = Bars(end, requests=sorted(scenario.requests.values()))
    last: dict[int, Swing] = {}
    for swing in actual:
        since, undelayed = Fraction(0), prompt[swing.cycle]
        wait = swing.lift_off - undelayed.get(_key(swing), swing).lift_off
        if before := last.get(swing.leg):  # a leg that landed late does not also wait for that
            since = before.touchdown
            wait -= since - undelayed.get(_key(before), before).touchdown
        if since < swing.lift_off:
            bars.stances[swing.leg].append((since, swing.lift_off))
        if wait > 0:
            bars.waits[swing.leg].append((swing.lift_off - wait, swing.lift_off))
        if swing.step is None:
            bars.raised[swing.leg].append((swing.lift_off, swing.touchdown))
        else:
            _mark_lateness(bars, scenario, swing)
        last[swing.leg] = swing
    for leg in range(len(scenario.first.robot.legs)):
        bars.stances[leg].append((last[leg].touchdown if leg in last else Fraction(0), end))
    for number, gait in sorted(scenario.switches.items()):
        if route := cycles[number - 1].route:
            bars.transitions.append((route.leaves, route.joins))
            bars.switches.append((route.joins, gait.name))
        elif lift_offs := [swing.lift_off for swing in actual if swing.cycle == number]:
            bars.switches.append((min(lift_offs), gait.name))
    return bars


def _without_delays(scenario: GaitScenario) -> dict[int, dict[_Key, Swing]]:
    """For each cycle, the swings of a run to compare it with.

    A delay can change where a gait begins, so the delays before such a switch are kept.
    """
    soon = scenario.first.robot.interrupts
    starts = {1, *(scenario.switches if soon else scenario.requests)}
    found: dict[int, dict[_Key, Swing]] = {}
    for cycle in range(1, scenario.cycles + 1):
        if cycle in starts:
            earlier = {key: delay for key, delay in scenario.delays.items() if key[0] < cycle}
            found[cycle] = {_key(it): it for it in swings(replace(scenario, delays=earlier).run())}
        else:
            found[cycle] = found[cycle - 1]
    return found


def _mark_lateness(bars: Bars, scenario: GaitScenario, swing: Swing) -> None:
    delay = scenario.delays.get((swing.cycle, swing.event), Fraction(0))
    due = swing.touchdown - swing.overdue
    if due < swing.touchdown:
        bars.late[swing.leg].append((due, swing.touchdown))
    if swing.touchdown < due + delay:
        bars.given_up[swing.leg].append((swing.touchdown, min(due + delay, bars.end)))


def _key(swing: Swing) -> _Key:
    return swing.cycle, swing.leg, swing.step
