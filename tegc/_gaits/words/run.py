"""A robot's simulated run as a table, and what is worth saying about it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from fractions import Fraction

from tegc._base.quantities import counted, duration
from tegc._gaits.switching.route import Route
from tegc._gaits.switching.scenario import GaitCycle, GaitScenario
from tegc._gaits.switching.swings import breaches, swings
from tegc._gaits.words.support import airborne, legs_text
from tegc._graph.words import RunAccount, recovery_remarks

_MOST_BREACHES = 10


class GaitRunAccount(RunAccount):
    def __init__(self, scenario: GaitScenario) -> None:
        self._scenario, self._cycles = scenario, scenario.run()
        lists = {id(cycle.events): cycle.events for cycle in self._cycles}.values()
        events = {event for listed in lists for event in listed}
        in_order = sorted(events, key=lambda it: (it[0] == "l", *map(int, it[1:].split("_"))))
        super().__init__(in_order, self._cycles)

    def lines(self) -> Iterator[str]:
        yield "Times in seconds. tN is leg N's touchdown, and lN its lift-off.\n"
        named = bool(self._scenario.switches)
        labels = (f"{it.number} {_name(it) * named}".strip() for it in self._cycles)
        yield from self._table(labels, absent="-")

    def remarks(self) -> Iterator[str]:
        yield from _takeovers(self._scenario, self._cycles)
        yield from _give_ups(self._scenario, self._cycles)
        yield from recovery_remarks(self._scenario, self._cycles)
        yield from _breaches(self._scenario, self._cycles)


def _name(cycle: GaitCycle) -> str:
    return f"to {cycle.gait.name}" if cycle.route else cycle.gait.name


def _takeovers(scenario: GaitScenario, cycles: Sequence[GaitCycle]) -> Iterator[str]:
    """What the table's columns do not show of a switch."""
    for cycle in cycles:
        gait, found = cycle.gait, cycle.takeover
        request = scenario.requests.get(cycle.number)
        if cycle.route:
            yield f"Switching to {gait.name} in cycle {cycle.number}: {_way(cycle.route, request)}."
        if not found:
            continue
        names = gait.robot.legs
        facts = [
            f"leg {names[leg]} is lowered at {duration(at)}" for leg, at in found.lowered.items()
        ]
        facts += [
            f"leg {names[leg]} is raised at {duration(at)}" for leg, at in found.raised.items()
        ]
        if gait.robot.interrupts:
            first = (step.leg for step in gait.steps if step.lift_off == found.entry)
            facts.append(f"the gait begins with {legs_text(gait.robot, first)}")
        if request is not None:
            wait = duration(found.first_lift_off(gait) - request)
            facts.append(f"a leg lifts {wait} after the request at {duration(request)}")
        if facts:
            yield f"Switching to {gait.name} in cycle {cycle.number}: {'; '.join(facts)}."


def _way(route: Route, request: Fraction | None) -> str:
    text = (
        f"a transition leaves {route.source.name} at {duration(route.leaves)}, "
        f"and every leg has joined at {duration(route.joins)}"
    )
    if request is None:
        return text
    return f"{text}, {duration(route.joins - request)} after the request at {duration(request)}"


def _give_ups(scenario: GaitScenario, cycles: Sequence[GaitCycle]) -> Iterator[str]:
    late = [cycle for cycle in cycles if cycle.number in scenario.delays_by_cycle]
    for swing in swings(late):
        if swing.overdue < (delay := scenario.delays.get((swing.cycle, swing.event), Fraction(0))):
            yield (
                f"The gait stops waiting for leg {scenario.first.robot.legs[swing.leg]} after "
                f"{duration(swing.overdue)} in cycle {swing.cycle}, "
                f"and counts it as down {duration(delay - swing.overdue)} before it lands."
            )


def _breaches(scenario: GaitScenario, cycles: Sequence[GaitCycle]) -> Iterator[str]:
    if scenario.guarded:
        return
    robot = scenario.first.robot
    found = list(itertools.islice(breaches(cycles), _MOST_BREACHES))
    for breach in found:
        feet = counted(len(robot.legs) - len(breach.in_air), "foot", "feet")
        yield (
            f"Unguarded: {airborne(robot, breach.in_air)} from {duration(breach.start)} to "
            f"{duration(breach.end)}, which no gait here allows; {feet} on the ground."
        )
    if not found:
        yield "Unguarded: legs were in the air together only as one of the gaits allows."
