"""A robot's simulated run as a table, and what is worth saying about it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from tegc._base.quantities import counted, duration
from tegc._gaits.switching.pacing import waited
from tegc._gaits.switching.scenario import GaitCycle, GaitScenario
from tegc._gaits.switching.swings import breaches
from tegc._gaits.words.support import airborne, legs_text
from tegc._graph.words import RunAccount, recovery_remarks

_MOST_BREACHES = 10


class GaitRunAccount(RunAccount):
    def __init__(self, scenario: GaitScenario) -> None:
        self._scenario, self._cycles = scenario, scenario.run()
        gaits = {id(cycle.gait): cycle.gait for cycle in self._cycles}.values()
        events = {event for gait in gaits for event in gait.events}
        in_order = sorted(events, key=lambda it: (it[0] == "l", *map(int, it[1:].split("_"))))
        super().__init__(in_order, self._cycles)

    def lines(self) -> Iterator[str]:
        yield "Times in seconds. tN is leg N's touchdown, and lN its lift-off.\n"
        named = bool(self._scenario.switches)
        labels = (f"{it.number} {it.gait.name * named}".strip() for it in self._cycles)
        yield from self._table(labels, absent="-")

    def remarks(self) -> Iterator[str]:
        yield from _takeovers(self._scenario, self._cycles)
        yield from _give_ups(self._scenario)
        yield from recovery_remarks(self._scenario, self._cycles)
        yield from _breaches(self._scenario, self._cycles)


def _takeovers(scenario: GaitScenario, cycles: Sequence[GaitCycle]) -> Iterator[str]:
    """What the table's columns do not show of a switch."""
    for cycle in cycles:
        gait, found = cycle.gait, cycle.takeover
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
        if (request := scenario.requests.get(cycle.number)) is not None:
            wait = duration(found.first_lift_off(gait) - request)
            facts.append(f"a leg lifts {wait} after the request at {duration(request)}")
        if facts:
            yield f"Switching to {gait.name} in cycle {cycle.number}: {'; '.join(facts)}."


def _give_ups(scenario: GaitScenario) -> Iterator[str]:
    for (cycle, event), delay in sorted(scenario.delays.items()):
        gait = scenario.gait_in(cycle)
        if (wait := waited(gait, event, delay)) < delay:
            leg = gait.robot.legs[gait.steps[gait.events.index(event)].leg]
            yield (
                f"The gait stops waiting for leg {leg} after {duration(wait)} in cycle {cycle}, "
                f"and counts it as down {duration(delay - wait)} before it lands."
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
