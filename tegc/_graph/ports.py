"""A net's inputs, which are its sources, and its outputs, which are its sinks."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from typing import Literal

from tegc._base.errors import Position, TegcError, choices, listing, shortened
from tegc._graph.event_graph import EventGraph

Side = Literal["input", "output"]


def ports(graph: EventGraph, side: Side) -> list[int]:
    """An event with no places is on both sides."""
    others = set(graph.targets if side == "input" else graph.sources)
    return [event for event in range(len(graph.events)) if event not in others]


def needed_ports(graph: EventGraph, side: Side) -> list[int]:
    if found := ports(graph, side):
        return found
    event = shortened(graph.events[0 if side == "input" else -1])
    way, place = ("into", f"u -> {event}") if side == "input" else ("out of", f"{event} -> y")
    message = f"`{graph.name}` has no {side}, which is an event with no place {way} it"
    raise TegcError(message, graph.position, f"a net gets one from a place such as `{place}`")


def loosely(name: str) -> str:
    """What a name has in common with its other spellings: in case, spaces or composed accents."""
    return unicodedata.normalize("NFC", name).strip().casefold()


def ports_named(
    graph: EventGraph, side: Side, names: Sequence[str], at: Position | None
) -> list[int]:
    """Each name's event. Letter case counts only where it must. No input may be left out."""
    known = {graph.events[event]: event for event in needed_ports(graph, side)}
    any_case = {loosely(name): event for name, event in known.items()}
    found: dict[int, str] = {}
    exact = set(graph.events)
    for name in names:
        event = known.get(name, any_case.get(loosely(name)) if name not in exact else None)
        if event is None:
            message = f"`{shortened(name)}` is not an {side} of `{graph.name}`"
            raise TegcError(message, at, choices(name, known))
        if event in found:
            raise TegcError(f"there are two columns for `{shortened(name)}`", at)
        found[event] = name
    missing = listing(shortened(name) for name, event in known.items() if event not in found)
    if missing and (side == "input" or not found):
        raise TegcError(f"there are no times for {missing}", at, f"give each {side} a column")
    return list(found)
