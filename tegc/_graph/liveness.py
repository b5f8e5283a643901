"""An event graph is live when every circuit holds a token."""

from __future__ import annotations

from collections.abc import Sequence

from tegc._base.digraph import circuit_among, circuit_components, topological_order
from tegc._base.errors import TegcError, listing, shortened
from tegc._graph.event_graph import EventGraph


def firing_order(graph: EventGraph) -> list[int]:
    """The events in an order in which one cycle can be worked out. Raises on a deadlock."""
    order, circuit = _order_or_circuit(graph)
    if not circuit:
        return order
    events = [graph.sources[place] for place in circuit]
    stuck = route([graph.events[event] for event in events])
    written = dict.fromkeys(map(graph.written_place, circuit))
    places = listing((shortened(graph.written.place_name(it)) for it in written), last="or")
    raise TegcError(
        f"net `{graph.name}` has a deadlock: no token is on the circuit {stuck}",
        graph.event_positions[events[0]] if graph.event_positions else graph.position,
        f"put {'more tokens' if graph.dataflow else 'a token'} in place {places}",
    )


def empty_circuit(graph: EventGraph) -> list[int]:
    """The places of a circuit that holds no token, if there is one."""
    return _order_or_circuit(graph)[1]


def _order_or_circuit(graph: EventGraph) -> tuple[list[int], list[int]]:
    empty = [place for place, tokens in enumerate(graph.tokens) if not tokens]
    tails = [graph.sources[place] for place in empty]
    heads = [graph.targets[place] for place in empty]
    order = topological_order(len(graph.events), tails, heads)
    if len(order) == len(graph.events):
        return order, []
    return order, [empty[arc] for arc in circuit_among(set(heads).difference(order), tails, heads)]


def unbounded_places(graph: EventGraph) -> list[int]:
    """Of a live graph. A circuit keeps its number of tokens, and nothing else limits a place."""
    components = enumerate(circuit_components(graph.sources, graph.targets))
    home = {event: number for number, events in components for event in events}
    ends = enumerate(zip(graph.sources, graph.targets, strict=True))
    return [place for place, (a, b) in ends if a not in home or home[a] != home.get(b)]


def route(circuit: Sequence[str], most: int = 20) -> str:
    """A circuit's events, as `a -> b -> a`."""
    names = [shortened(event) for event in circuit[:most]]
    rest = [f"({len(circuit) - most:,} more)"] if len(circuit) > most else []
    return " -> ".join([*names, *rest, names[0]])
