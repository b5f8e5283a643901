"""A system's times and places, as every sentence spells them."""

from __future__ import annotations

from fractions import Fraction

from tegc._base.errors import shortened
from tegc._base.quantities import duration, number, percent
from tegc._gaits.gait import Gait
from tegc._gaits.support import duty_factors
from tegc._graph.event_graph import EventGraph
from tegc._model.model import System, in_seconds


def time_text(system: System, time: Fraction | float | None) -> str:
    if time is None:
        return "ε"
    return duration(time) if in_seconds(system) else number(time)


def place_text(net: EventGraph, index: int) -> str:
    """As a `net` block writes it: `pallets: mill -> load`, with no name if it was given none."""
    name = net.given_name(index)
    ends = (shortened(net.events[it[index]]) for it in (net.sources, net.targets))
    return f"{shortened(name)}: " * (name not in ("", f"p{index + 1}")) + " -> ".join(ends)


def duty_range(gait: Gait) -> str:
    """The stepping legs' one duty factor, or their least and their greatest."""
    duties = [duty for duty in duty_factors(gait) if duty]
    return " to ".join(map(percent, sorted({min(duties), max(duties)})))
