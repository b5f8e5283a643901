"""The shapes of a Petri net: bars for transitions, rings for places, and dots for tokens."""

from __future__ import annotations

import html
from dataclasses import dataclass

import graphviz

from tegc._graph.event_graph import Place
from tegc._pictures import dot
from tegc._pictures.dot import Spot
from tegc._pictures.group_layout import BAR, RADIUS, Route
from tegc._pictures.style import INK, VERMILION, caption


@dataclass(frozen=True)
class Drawn:
    place: Place
    role: str
    critical: bool
    backwards: bool
    slack: str | None = None  # to be written under its hold


def draw_bar(
    graph: graphviz.Digraph, event: int, name: str, critical: bool, spot: Spot | None
) -> None:
    colour = VERMILION if critical else INK
    if spot:
        width, height = (f"{points / 72:.3f}" for points in BAR)
        beside = {"xlabel": dot.text(caption(name)), "xlp": dot.position((spot[0], spot[1] - 26))}
        look = {"style": "filled", "color": colour, "width": width, "height": height}
        graph.node(f"e{event}", "", shape="box", pos=dot.position(spot), **look, **beside)
        return
    # The name is part of the node, so that Graphviz leads no arc through it.
    # Arcs that lead back use its upper half, so that no arc leaves where another arrives.
    cell = f'bgcolor="{colour}" fixedsize="true" width="6" height="16"'
    halves = "".join(f'<tr><td port="{port}" {cell}></td></tr>' for port in ("back", "on"))
    bar = (
        f'<table border="0" cellspacing="0" fixedsize="true" width="6" height="32">{halves}</table>'
    )
    rows = f"<tr><td>{html.escape(caption(name)) or ' '}</td></tr><tr><td>{bar}</td></tr>"
    table = f'<<table border="0" cellspacing="0" cellpadding="1">{rows}</table>>'
    graph.node(
        f"e{event}", table.replace("\\", "\\\\"), shape="box", penwidth="0", margin="0", width="0"
    )


def draw_ring(
    graph: graphviz.Digraph, index: int, drawn: Drawn, hold: str, route: Route | None
) -> None:
    tokens, times = drawn.place.tokens, [hold, drawn.slack] if drawn.slack else [hold]
    marking = "●" * tokens if tokens <= 3 - bool(route) else f"{tokens}●"
    look = {
        "shape": "circle",
        "style": "filled",
        "fillcolor": "white",
        **dot.emphasis(drawn.critical),
    }
    if route:
        x, y = route.label
        if drawn.slack:  # on a lane there is room for one line, and elsewhere for two
            on_lane = y < route.spot[1]
            times, x, y = ([" ".join(times)], x - 18, y) if on_lane else (times, x, y + 4)
        beside = {"xlabel": dot.text(*times), "xlp": dot.position((x, y)), "fontsize": "10"}
        size = {"fixedsize": "true", "width": f"{2 * RADIUS / 72:.3f}"}
        graph.node(
            f"p{index}", dot.text(marking), pos=dot.position(route.spot), **look, **beside, **size
        )
    else:
        lines = [marking, *times] if tokens else times
        label, width = dot.text(*lines), max(0.62, 0.095 * max(map(len, lines)), 0.25 * len(lines))
        graph.node(
            f"p{index}", label, fontsize="10", fixedsize="true", width=f"{width:.2f}", **look
        )


def draw_arcs(
    graph: graphviz.Digraph, index: int, drawn: Drawn, route: Route | None, target_name: str
) -> None:
    source, ring, target = f"e{drawn.place.source}", f"p{index}", f"e{drawn.place.target}"
    style = dot.emphasis(drawn.critical)
    if route:
        graph.edge(source, ring, pos=dot.path(route.way_in), **style)
        graph.edge(ring, target, pos=dot.path(route.way_out), **style)
    elif drawn.backwards and drawn.role == "order":
        # Drawn all the way back to the cycle's start, it would cross everything else.
        graph.node(f"to{index}", dot.text(f"to {target_name}"), shape="plain")
        graph.edge(f"{source}:on", ring, **style)
        graph.edge(ring, f"to{index}", **style)
    elif drawn.backwards:  # given to Graphviz reversed, so that time runs from left to right
        graph.edge(ring, f"{source}:back", dir="back", **style)
        graph.edge(f"{target}:back", ring, dir="back", **style)
    else:
        weight = "8" if drawn.role == "swing" else "1"
        graph.edge(f"{source}:on", ring, weight=weight, **style)
        graph.edge(ring, f"{target}:{'back' if source == target else 'on'}", weight=weight, **style)
