"""Nets as the modes of one system."""

from __future__ import annotations

from collections.abc import Iterable

from tegc._api.objects import Subject, system_of
from tegc._base.errors import TegcError
from tegc._graph.event_graph import EventGraph
from tegc._graph.modes import Modes, analyse_modes


def analyze_modes(order: Iterable[Subject]) -> Modes:
    """The time for each cycle if these nets take turns, a cycle each, and in their worst order.

    They must have the same events. A net may recur, as in `[model["A"], model["A"], model["B"]]`.
    """
    given = list(order)
    nets = {id(it): _net(it) for it in {id(it): it for it in given}.values()}
    if not given:
        raise TegcError("an order has at least one mode")
    return analyse_modes([nets[id(it)] for it in given])


def _net(subject: Subject) -> EventGraph:
    system = system_of(subject)
    if not isinstance(system, EventGraph):
        fix = "`analyze` alone lists a robot's switches, and `simulate --switch` runs them"
        raise TegcError(f"`{system.name}` is a gait, and only nets are modes", system.position, fix)
    return system
