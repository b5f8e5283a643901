"""A net's inputs, which are its sources, and its outputs, which are its sinks."""

from __future__ import annotations

import unicodedata
from typing import Literal

from tegc._base.errors import TegcError, shortened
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
