"""Event times through switches and late events."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, SupportsFloat

from tegc._api.numbers import exact_time
from tegc._api.objects import Subject, system_of, whole_model
from tegc._api.timetables import Times, inputs_of
from tegc._base.errors import TegcError
from tegc._model.model import System

if TYPE_CHECKING:
    from tegc._gaits.switching.scenario import Scenario
    from tegc._graph.simulation import Cycle

Switches = Mapping[int, System | str]
Requests = Mapping[float, System | str] | Mapping[Fraction, System | str]
Delays = Mapping[tuple[int, str], float | Fraction]


class Run(list[dict[str, Fraction | None]]):
    """For each cycle, every event's exact time."""


def simulate(
    system: Subject,
    cycles: int | None = None,
    *,
    inputs: Times | None = None,
    switches: Switches | None = None,
    requests: Requests | None = None,
    late: Delays | None = None,
    guarded: bool = True,
) -> Run:
    """x(1) to x(`cycles`) from x(0) = 0, each as the exact time of every event.

    `switches` maps a cycle to the gait that runs from it on, and `requests` a time to a gait that
    is asked for then. Either may give a gait by its name. `late` maps a cycle and a leg or event
    to its delay. `inputs` maps a net's sources to their times in each cycle, or is a CSV file of
    them; `cycles` is then optional.
    """
    _, found = run_scenario(system, cycles, inputs, switches, requests, late, guarded)
    return Run(cycle.exact() for cycle in found)


def run_scenario(
    system: Subject,
    cycles: int | None,
    inputs: Times | None,
    switches: Switches | None,
    requests: Requests | None,
    late: Delays | None,
    guarded: bool,
) -> tuple[Scenario, list[Cycle]]:
    """What `simulate` was asked and all that it found, for the command line to put into words."""
    from tegc._graph import simulation

    table = None if inputs is None else inputs_of(system, inputs, cycles)
    if cycles is None:
        cycles = table.cycles if table else 0
    asked = replace(scenario_of(system, cycles, switches, requests, late, guarded), inputs=table)
    return asked, simulation.simulate(asked)


def scenario_of(
    system: Subject,
    cycles: int,
    switches: Switches | None,
    requests: Requests | None,
    late: Delays | None,
    guarded: bool,
) -> Scenario:
    from tegc._gaits.switching.requests import with_request
    from tegc._gaits.switching.scenario import Scenario, with_delays, with_switch

    if cycles < 1:
        raise TegcError("a run has at least one cycle")
    if requests and (switches or not guarded):
        raise TegcError("switches at times do not go with unguarded ones, or with any by cycle")
    first = system_of(system)

    def named(gait: System | str) -> System:
        return whole_model(first)[gait] if isinstance(gait, str) else gait

    found = Scenario(first, cycles, guarded=guarded)
    delays = [_delay(key, time) for key, time in (late or {}).items()]
    for cycle, gait in (switches or {}).items():
        number = _cycle(cycle, "switches", "to switch at a time in seconds, use `requests`")
        found = with_switch(found, number, named(gait))
    timed = {exact_time(time): named(gait) for time, gait in (requests or {}).items()}
    for time in sorted(timed):
        found = with_request(found, time, timed[time], delays)
    return with_delays(found, delays)


def _delay(key: tuple[int, str], time: float | Fraction) -> tuple[int, str, Fraction]:
    fix = 'write it as `late={(2, "LF"): 0.08}`'
    if not isinstance(key, tuple) or len(key) != 2:
        raise TegcError("a key of `late` is a cycle and a leg or event", None, fix)
    return _cycle(key[0], "late", fix), str(key[1]), exact_time(time)


def _cycle(number: object, argument: str, fix: str) -> int:
    if not isinstance(number, SupportsFloat) or float(number) % 1:
        raise TegcError(
            f"`{argument}` counts cycles, and {number!r} is not a whole number", None, fix
        )
    return int(float(number))
