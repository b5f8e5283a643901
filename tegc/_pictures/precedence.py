"""The graphs of A: every arc, or only the critical ones."""

from __future__ import annotations

import graphviz
import numpy as np

from tegc._base.digraph import circuit_components
from tegc._base.quantities import counted, number
from tegc._gaits.gait import Gait
from tegc._graph.matrices import matrices_of
from tegc._model.matrices import system_states
from tegc._model.model import event_graph
from tegc._pictures import dot
from tegc._pictures.reduction import Subject
from tegc._pictures.style import MUTED, TINTS, VERMILION, caption, check_size
from tegc.maxplus import critical_graph
from tegc.maxplus._arrays import EPSILON, Floats

_MOST_NODES = 100
_SPARSE = 1.8  # arcs for each node, up to which Graphviz's own layout stays untangled
_ROW = 54.0
_HEIGHT = 26.0


def precedence_graph(subject: Subject, critical_only: bool) -> graphviz.Digraph:
    system = subject.system
    hint = "try `--reduce` or another `--view`; `tegc analyze` gives its critical components"
    size = system_states(system)
    check_size(system, size, _MOST_NODES, "states", hint)
    matrices = matrices_of(event_graph(system))
    names = [caption(it, 20) for it in subject.events + matrices.events[len(subject.events) :]]
    critical = critical_graph(matrices.A)
    shown = critical if critical_only else matrices.A
    heads, tails = (it.tolist() for it in np.nonzero(shown > EPSILON))
    nodes = sorted({*heads, *tails}) if critical_only else list(range(size))
    if isinstance(system, Gait):
        nodes.sort(key=lambda node: (node >= size // 2, system.schedule[node]))
    components = circuit_components(tails, heads)
    scale = 1000 if isinstance(system, Gait) else 1
    dense = len(heads) > max(_SPARSE * len(nodes), 8)
    legend = _legend(subject, critical_only, len(components), dense)
    if sum(map(len, components)) < len(nodes):
        legend.append("White nodes are on no circuit.")
    graph = dot.new_graph(legend, placed=dense)
    grid = _Grid(nodes, names, shown * scale) if dense else None

    member = {node: number for number, members in enumerate(components) for node in members}
    # Graphviz draws arcs in the order of their tails, and the critical ones should lie on top.
    for node in sorted(nodes, key=lambda node: critical[:, node].max() > EPSILON):
        lines, fill = [names[node]], "white"
        if node in member:
            fill = TINTS[member[node] % len(TINTS)]
            lines += [f"[{member[node] + 1}]"] * (len(components) > 1)
        where = grid.node(node) if grid else {}
        label = dot.text(" ".join(lines))
        graph.node(f"e{node}", label, style="filled", fillcolor=fill, height="0.36", **where)
    for tail, head in zip(tails, heads, strict=True):
        bold = bool(critical[head, tail] > EPSILON)
        style = (
            dot.emphasis(bold) | {"fontcolor": VERMILION, "fontname": f"{dot.FONT}-Bold"}
            if bold
            else {"color": MUTED}
        )
        if bold and critical_only:
            style["penwidth"] = "1.5"
        where = grid.arc(tail, head) if grid else {}
        label = dot.text(number(shown[head, tail] * scale, 4))
        graph.edge(f"e{tail}", f"e{head}", label, **style, **where)
    return graph


def _legend(subject: Subject, critical_only: bool, components: int, dense: bool) -> list[str]:
    system = subject.system
    unit = " in ms" if isinstance(system, Gait) else " in seconds" * system.in_seconds
    kind = "critical" if critical_only else "precedence"
    lines = [
        f"{caption(system.title)}: the {kind} graph of A, with {counted(components, 'component')}"
        + (", numbered in brackets" if components > 1 else ""),
        f"An arc from j to i is the least time{unit} from j to the next cycle's i.",
    ]
    if dense:
        lines.append("It leaves j along j's column, turns at its weight, and follows i's row.")
    if not critical_only:
        lines.append("Thick arcs are critical: they set the cycle time.")
    return lines + dot.remarks_on(subject)


class _Grid:
    """Nodes down the diagonal, and each arc turning at its own entry of the matrix.

    A's graph is often nearly complete, and this is the layout in which no two labels can meet.
    """

    def __init__(self, nodes: list[int], names: list[str], weights: Floats) -> None:
        self._rank = {node: rank for rank, node in enumerate(nodes)}
        self._width = max(44.0, 6.5 * max(len(names[node]) + 3 for node in nodes))
        digits = max(len(number(weight, 4)) for weight in weights[weights > EPSILON])
        self._label = 6.5 * digits
        self._column = self._width / 2 + self._label + 24

    def _spot(self, column: int, row: int) -> dot.Spot:
        return self._rank[column] * self._column, self._rank[row] * _ROW

    def node(self, node: int) -> dict[str, str]:
        spot, width = dot.position(self._spot(node, node)), f"{self._width / 72:.3f}"
        return {"pos": spot, "width": width, "fixedsize": "true"}

    def arc(self, tail: int, head: int) -> dict[str, str]:
        (x, y), (goal, level) = self._spot(tail, tail), self._spot(head, head)
        rim, half = _HEIGHT / 2, self._width / 2
        if tail == head:
            way = [
                (x + 8, y - rim + 1),
                (x + 8, y - 24),
                (x + half - 2, y - 24),
                (x + half - 5, y - 8),
            ]
            label = x + (8 + half) / 2, y - 31
        else:
            way_on = 1 if level > y else -1
            way = [(x, y + way_on * rim), (x, level), (goal - way_on * half, level)]
            label = x + way_on * (self._label / 2 + 7), level - way_on * 9
        return {"pos": dot.path(way), "lp": dot.position(label)}
