"""Event times through switches and late events."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import SupportsFloat, TypeVar, cast

from tegc._api.numbers import exact_time
from tegc._api.objects import Subject, system_of, whole_model
from tegc._api.timetables import Times, inputs_of
from tegc._base.errors import TegcError
from tegc._gaits.gait import Gait
from tegc._gaits.switching.scenario import GaitScenario
from tegc._graph.event_graph import EventGraph
from tegc._graph.modes import as_modes
from tegc._graph.simulation import Cycle, Scenario
from tegc._model.model import System, event_graph
from tegc._nets.scenario import NetScenario
from tegc._pictures import tables

Switches = Mapping[int, System | str]
Requests = Mapping[float, System | str] | Mapping[Fraction, System | str]
Delays = Mapping[tuple[int, str], float | Fraction]

_System = TypeVar("_System", bound=System)

_NO_SWITCH = "a switch is from one of a robot's gaits to another, or from a net to a net"
_AT_A_TIME = "to switch at a time in seconds, use `requests`"


class Run(list[dict[str, Fraction | None]]):
    """For each cycle, every event's exact time."""

    def _repr_html_(self) -> str:
        return tables.of_cycles(self)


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

    `switches` maps a cycle to the gait or net that runs from it on, and `requests` a time to a gait
    that is asked for then. Either may give it by its name. `late` maps a cycle and a leg or event
    to its delay. `inputs` maps a net's sources to their times in each cycle, or is a DataFrame or
    a CSV file of them; `cycles` is then optional.
    """
    asked = scenario_of(system, cycles, inputs, switches, requests, late, guarded)
    return Run(cycle.exact() for cycle in asked.run())


def scenario_of(
    system: Subject,
    cycles: int | None,
    inputs: Times | None,
    switches: Switches | None,
    requests: Requests | None,
    late: Delays | None,
    guarded: bool,
) -> Scenario[Cycle]:
    first = system_of(system)
    later = {
        _cycle(cycle, "switches", _AT_A_TIME): _sibling(first, other)
        for cycle, other in (switches or {}).items()
    }
    modes = [it for it in (first, *later.values()) if isinstance(it, EventGraph)]
    if len(set(modes)) > 1:
        modes = as_modes(modes)
    table = None if inputs is None else inputs_of(modes or [event_graph(first)], inputs, cycles)
    if cycles is None:
        cycles = table.cycles if table else 0
    if cycles < 1:
        raise TegcError("a run has at least one cycle")
    if requests and (switches or not guarded):
        raise TegcError("switches at times do not go with unguarded ones, or with any by cycle")
    delays = [_delay(key, time) for key, time in (late or {}).items()]
    if isinstance(first, EventGraph):
        if requests:
            fix = "give the new mode's first cycle, as in `--switch 3:B`"
            raise TegcError("a net changes its mode at a cycle, and not at a time", None, fix)
        run = NetScenario(modes[0], dict(zip(later, modes[1:], strict=True)), table, cycles=cycles)
        for cycle in later:
            run.check_cycle(cycle)
        return run.with_delays(delays)
    found = GaitScenario(first, guarded=guarded, cycles=cycles)
    for cycle, gait in later.items():
        found = found.with_switch(cycle, _sibling(first, gait))
    timed = {exact_time(time): _sibling(first, gait) for time, gait in (requests or {}).items()}
    for time in sorted(timed):
        found = found.with_request(time, timed[time], delays)
    return found.with_delays(delays)


def _sibling(first: _System, other: System | str) -> _System:
    found = whole_model(first)[other] if isinstance(other, str) else other
    if isinstance(first, Gait):
        alike = isinstance(found, Gait) and found.robot == first.robot
    else:
        alike = isinstance(found, EventGraph)
    if not alike:
        raise TegcError(_NO_SWITCH)
    return cast("_System", found)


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
