"""A simulated run as a table, and what is worth saying about it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from tegc._base.quantities import counted, duration, number
from tegc._base.table import aligned
from tegc._gaits.gait import Gait
from tegc._gaits.switching.outcome import breaches, recoveries
from tegc._gaits.switching.pacing import waited
from tegc._gaits.switching.scenario import Scenario
from tegc._gaits.words.support import airborne, legs_text
from tegc._graph.simulation import Cycle
from tegc._nets.formats.notation import Notation
from tegc._nets.words.flow import run_remarks
from tegc._nets.words.timetable import run_rows

_MOST_BREACHES = 10


def columns(cycles: Sequence[Cycle]) -> tuple[list[str], list[list[float | None]]]:
    """The events of all the run's gaits, and each cycle's times, with None where it has none."""
    systems = {id(cycle.system): cycle.system for cycle in cycles}.values()
    events = list(dict.fromkeys(event for system in systems for event in system.events))
    if len(systems) > 1:
        events.sort(key=lambda event: (event[0] == "l", *map(int, event[1:].split("_"))))
    times = (dict(zip(cycle.system.events, cycle.floats(), strict=True)) for cycle in cycles)
    return events, [list(map(known.get, events)) for known in times]


def table_lines(
    scenario: Scenario, cycles: Sequence[Cycle], events: list[str], rows: list[list[float | None]]
) -> Iterator[str]:
    system = scenario.system
    if scenario.notation != Notation():
        yield from aligned(run_rows(cycles, scenario.notation, "ε"))
        return
    if isinstance(system, Gait):
        yield "Times in seconds. tN is leg N's touchdown, and lN its lift-off.\n"
    elif system.in_seconds:
        yield "Times in seconds.\n"
    absent = "-" if isinstance(system, Gait) else "ε"  # a step left out; an event with no time
    table = [["cycle", *events]]
    for cycle, row in zip(cycles, rows, strict=True):
        label = f"{cycle.number} {cycle.system.name if scenario.switches else ''}".strip()
        table.append([label, *(absent if time is None else number(time, 13) for time in row)])
    yield from aligned(table)


def remarks(scenario: Scenario, cycles: Sequence[Cycle]) -> list[str]:
    system = scenario.system
    return [
        *_takeovers(scenario, cycles),
        *_give_ups(scenario),
        *(() if scenario.inputs else _recovery(scenario, cycles)),
        *(() if isinstance(system, Gait) else run_remarks(system, scenario.inputs, cycles)),
        *_breaches(scenario, cycles),
    ]


def _takeovers(scenario: Scenario, cycles: Sequence[Cycle]) -> Iterator[str]:
    """What the table's columns do not show of a switch."""
    for cycle in cycles:
        gait, found = cycle.system, cycle.takeover
        if not (found and isinstance(gait, Gait)):
            continue
        names = gait.robot.legs
        facts = [
            f"leg {names[leg]} is lowered at {duration(at)}" for leg, at in found.lowered.items()
        ]
        facts += [
            f"leg {names[leg]} is raised at {duration(at)}" for leg, at in found.raised.items()
        ]
        if gait.robot.switch == "soon":
            first = (step.leg for step in gait.steps if step.lift_off == found.entry)
            facts.append(f"the gait begins with {legs_text(gait.robot, first)}")
        if (request := scenario.requests.get(cycle.number)) is not None:
            wait = duration(found.first_lift_off(gait) - request)
            facts.append(f"a leg lifts {wait} after the request at {duration(request)}")
        if facts:
            yield f"Switching to {gait.name} in cycle {cycle.number}: {'; '.join(facts)}."


def _give_ups(scenario: Scenario) -> Iterator[str]:
    for (cycle, event), delay in sorted(scenario.delays.items()):
        gait = scenario.system_in(cycle)
        if isinstance(gait, Gait) and (wait := waited(gait, event, delay)) < delay:
            leg = gait.robot.legs[gait.steps[gait.events.index(event)].leg]
            yield (
                f"The gait stops waiting for leg {leg} after {duration(wait)} in cycle {cycle}, "
                f"and counts it as down {duration(delay - wait)} before it lands."
            )


def _recovery(scenario: Scenario, cycles: Sequence[Cycle]) -> Iterator[str]:
    if not any(time is not None for time in cycles[-1].floats()):
        yield "Nothing constrains these events, since no circuit leads to them."
        return
    for found in recoveries(scenario, cycles):
        cause = "the switch" if found.disturbed in scenario.switches else "the delay"
        cause = f"{cause} in cycle {found.disturbed}" if found.disturbed else "the start"
        if found.cycles is None:
            yield f"After {cause}: not steady yet; more undisturbed cycles may show the recovery."
        else:
            took = counted(found.cycles, "cycle")
            yield f"After {cause}: steady from cycle {found.steady}, so recovery took {took}."


def _breaches(scenario: Scenario, cycles: Sequence[Cycle]) -> Iterator[str]:
    if scenario.guarded or not isinstance(scenario.system, Gait):
        return
    robot = scenario.system.robot
    found = list(itertools.islice(breaches(cycles), _MOST_BREACHES))
    for breach in found:
        feet = counted(len(robot.legs) - len(breach.in_air), "foot", "feet")
        yield (
            f"Unguarded: {airborne(robot, breach.in_air)} from {duration(breach.start)} to "
            f"{duration(breach.end)}, which no gait here allows; {feet} on the ground."
        )
    if not found:
        yield "Unguarded: legs were in the air together only as one of the gaits allows."
