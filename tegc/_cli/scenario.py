"""The options that describe a run, which `simulate` and `render` share."""

from __future__ import annotations

import argparse
from fractions import Fraction
from typing import NamedTuple

from tegc._analysis.simulation import Scenario
from tegc._base.errors import TegcError, choices
from tegc._cli.common import positive, split_quantity
from tegc._model.model import Model, System, in_seconds, narrowed, title
from tegc._model.robot import Gait
from tegc._model.units import NUMBER, TIME, value_of
from tegc._syntax.tree import Quantity


class _Switch(NamedTuple):
    cycle: int
    gait: str


class _Late(NamedTuple):
    cycle: int
    event: str
    time: Quantity


def add_scenario(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--cycles", metavar="N", type=positive, help="how many (default: 5, or 3 past any change)")
    switch = "run GAIT from this cycle on; may be repeated"
    add("--switch", metavar="CYCLE:GAIT", type=_switch, action="append", default=[], help=switch)
    late = "delay a leg's touchdown, or a net's event; may be repeated"
    add("--late", metavar="CYCLE:LEG:TIME", type=_late, action="append", default=[], help=late)
    add("--unguarded", action="store_true", help="switch by swapping the matrix, with no guard")


def scenario_of(model: Model, options: argparse.Namespace) -> Scenario:
    system = narrowed(model, options.gait).systems[0]
    marks = [change.cycle for change in (*options.switch, *options.late)]
    cycles = options.cycles or max([2, *marks]) + 3
    if max(marks, default=0) > cycles:
        raise TegcError(f"cycle {max(marks)} is past the end of the run", None, "raise `--cycles`")
    switches: dict[int, Gait] = {}
    for cycle, name in options.switch:
        gait = model[name]
        if not (isinstance(system, Gait) and isinstance(gait, Gait)):
            raise TegcError("a switch is from one gait to another, and nets have none")
        if switches.setdefault(cycle, gait) is not gait:
            raise TegcError(f"cycle {cycle} has two switches")
    delays: dict[tuple[int, str], Fraction] = {}
    for cycle, name, time in options.late:
        latest = max((number for number in switches if number <= cycle), default=0)
        running = switches.get(latest, system)
        key = cycle, _event(running, name)
        delays[key] = delays.get(key, Fraction(0)) + _delay(running, time)
    return Scenario(system, cycles, switches, delays, guarded=not options.unguarded)


def _switch(text: str) -> _Switch:
    cycle, colon, gait = text.partition(":")
    if not (colon and gait):
        raise argparse.ArgumentTypeError(f"`{text}` does not read CYCLE:GAIT, as 3:walk does")
    return _Switch(positive(cycle), gait)


def _late(text: str) -> _Late:
    cycle, _, rest = text.partition(":")
    event, _, time = rest.rpartition(":")
    if not (event and time):
        raise argparse.ArgumentTypeError(f"`{text}` does not read CYCLE:LEG:TIME, as 2:LF:80ms does")
    return _Late(positive(cycle), event, split_quantity(time, "--late"))


def _event(system: System, name: str) -> str:
    """A leg stands for its first touchdown of the cycle."""
    known = {event: event for event in system.events}
    if isinstance(system, Gait):
        for leg, leg_name in enumerate(system.robot.legs):
            known[str(leg + 1)] = known[leg_name] = f"t{leg + 1}"
    found = known.get(name) or {key.casefold(): it for key, it in known.items()}.get(name.casefold())
    if found is None:
        kind, names = ("leg", system.robot.legs) if isinstance(system, Gait) else ("event", known)
        raise TegcError(f"{title(system)} has no {kind} `{name}`", None, choices(name, names))
    return found


def _delay(system: System, time: Quantity) -> Fraction:
    delay = value_of(time, TIME if in_seconds(system) else NUMBER)
    if delay < 0:
        raise TegcError("an event can be late, but not early", time.position)
    return delay
