"""A drawing as DOT, in which Graphviz finds every position given."""

from __future__ import annotations

import graphviz

from tegc._pictures import dot
from tegc._pictures.petri.drawing import MOST_DOTS, RADIUS, Arc, Drawing, DrawnPlace, Event, Shape
from tegc._pictures.style import INK, MUTED, PALE, VERMILION

_DOTS = (), ("●",), ("●●",), ("●", "●●"), ("●●", "●●")


def as_dot(drawing: Drawing) -> graphviz.Digraph:
    graph = dot.new_graph(drawing.caption, placed=True)
    graph.attr("node", fontsize="10", fixedsize="true")
    boxes = []
    owners: dict[int, graphviz.Digraph] = {}
    for number, (leg, bounds) in enumerate(drawing.boxes):
        corners = (bounds.left, bounds.bottom), (bounds.right, bounds.top)
        title = (bounds.left + bounds.right) / 2, bounds.top + 12
        box = graphviz.Digraph(f"cluster_{number}")
        box.attr(label=dot.text(leg.name), lp=dot.position(title), fontname=f"{dot.FONT}-Bold")
        box.attr(style="rounded,filled", fillcolor=PALE, color=MUTED)
        box.attr(bb=",".join(map(dot.position, corners)))
        boxes.append(box)
        owners |= dict.fromkeys(leg.events, box)
    for number, (event, bar) in enumerate(drawing.bars):
        _bar(owners.get(number, graph), f"e{number}", event, bar)
    for number, drawn in enumerate(drawing.places):
        own = drawn.place.role != "order"
        _ring(owners.get(drawn.place.target, graph) if own else graph, f"p{number}", drawn)
        look = dot.emphasis(drawn.place.critical)
        graph.edge(f"e{drawn.place.source}", f"p{number}", **_arc(drawn.way_in, True), **look)
        graph.edge(f"p{number}", f"e{drawn.place.target}", **_arc(drawn.way_out, False), **look)
    for box in boxes:
        graph.subgraph(box)
    return graph


def _bar(graph: graphviz.Digraph, key: str, event: Event, bar: Shape) -> None:
    colour = VERMILION if event.critical else INK
    fill = "white" if event.copy else colour
    _node(graph, key, bar, label="", shape="box", color=colour, fillcolor=fill)


def _ring(graph: graphviz.Digraph, key: str, drawn: DrawnPlace) -> None:
    tokens = drawn.place.tokens
    marking = _DOTS[tokens] if tokens <= MOST_DOTS else [str(tokens)]
    look = {"shape": "circle", "fillcolor": "white", **dot.emphasis(drawn.place.critical)}
    if len(marking) > 1 or tokens > 999:  # smaller, to fit
        size = 8 if tokens <= MOST_DOTS else max(34 // len(str(tokens)), 1)
        rows = "<br/>".join(marking)
        _node(graph, key, drawn.ring, label=f'<<font point-size="{size}">{rows}</font>>', **look)
    else:
        _node(graph, key, drawn.ring, label=dot.text(*marking), **look)


def _node(graph: graphviz.Digraph, key: str, drawn: Shape, **look: str) -> None:
    """Graphviz allows one label beside a node, so any other is a node of its own."""
    for number, label in enumerate(drawn.labels):
        text, spot = dot.text(*label.lines), dot.position(label.centre(drawn.spot, drawn.size))
        if number:
            graph.node(f"{key}_name", text, shape="plain", fixedsize="false", pos=spot)
        else:
            look |= {"xlabel": text, "xlp": spot}
    width, height = (f"{points / 72:.3f}" for points in drawn.size)
    graph.node(
        key, pos=dot.position(drawn.spot), width=width, height=height, style="filled", **look
    )


def _arc(arc: Arc, to_ring: bool) -> dict[str, str]:
    *way, centre = arc.corners
    corners = [*way, dot.towards(centre, way[-1], RADIUS + 1)]
    look = {"pos": (dot.bow if arc.bowed else dot.path)(corners if to_ring else corners[::-1])}
    if arc.weight:
        spot = arc.weight.centre(arc.weight_at)
        look |= {"label": dot.text(*arc.weight.lines), "lp": dot.position(spot)}
    return look
