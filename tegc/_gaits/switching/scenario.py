"""What happens in a simulated run: which gait runs when, and what comes late."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from tegc._base.errors import TegcError, choices
from tegc._gaits.gait import Gait
from tegc._model.model import System, title
from tegc._nets.formats.notation import Notation
from tegc._nets.timetables.timetable import Timetable


@dataclass(frozen=True)
class Scenario:
    system: System
    cycles: int
    switches: Mapping[int, Gait] = field(default_factory=dict)  # by the new gait's first cycle
    delays: Mapping[tuple[int, str], Fraction] = field(default_factory=dict)  # by cycle and event
    guarded: bool = True
    requests: Mapping[int, Fraction] = field(default_factory=dict)  # of switches that have a time
    inputs: Timetable | None = None  # of a net

    @property
    def notation(self) -> Notation:
        return self.inputs.notation if self.inputs else Notation()

    def system_in(self, cycle: int) -> System:
        latest = max((number for number in self.switches if number <= cycle), default=0)
        return self.switches.get(latest, self.system)


def with_switch(scenario: Scenario, cycle: int, gait: System) -> Scenario:
    first = scenario.system
    _check_cycle(scenario, cycle)
    if not (isinstance(first, Gait) and isinstance(gait, Gait) and gait.robot == first.robot):
        raise TegcError("a switch is from one of a robot's gaits to another")
    if cycle in scenario.switches:
        raise TegcError(f"cycle {cycle} has two switches")
    return replace(scenario, switches={**scenario.switches, cycle: gait})


def with_delays(scenario: Scenario, delays: Iterable[tuple[int, str, Fraction]]) -> Scenario:
    """A delay names a leg or an event."""
    late: dict[tuple[int, str], Fraction] = {}
    for cycle, name, delay in delays:
        _check_cycle(scenario, cycle)
        if delay < 0:
            raise TegcError("an event can be late, but not early")
        key = cycle, _event(scenario.system_in(cycle), name)
        late[key] = late.get(key, Fraction(0)) + delay
    return replace(scenario, delays=late)


def _check_cycle(scenario: Scenario, cycle: int) -> None:
    if not 1 <= cycle <= scenario.cycles:
        raise TegcError(f"cycle {cycle} is outside the run, which is cycles 1 to {scenario.cycles}")


def _event(system: System, name: str) -> str:
    """A leg stands for its first touchdown of the cycle."""
    known = {event: event for event in system.events}
    if isinstance(system, Gait):
        for leg, leg_name in enumerate(system.robot.legs):
            known[str(leg + 1)] = known[leg_name] = f"t{leg + 1}"
    found = known.get(name) or {key.casefold(): it for key, it in known.items()}.get(
        name.casefold()
    )
    if found and found not in system.events:
        raise TegcError(f"leg {name} is raised in {title(system)}, so it cannot land late")
    if found is None:
        kind, names = ("leg", system.robot.legs) if isinstance(system, Gait) else ("event", known)
        raise TegcError(f"{title(system)} has no {kind} `{name}`", None, choices(name, names))
    return found
