"""Writing DOT, and having Graphviz draw it."""

from __future__ import annotations

import itertools
import math
import os
import subprocess
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import graphviz

from tegc._base.errors import TegcError, listing, printable
from tegc._gaits.gait import Gait
from tegc._pictures.reduction import Subject
from tegc._pictures.style import INK, INSTALL, VERMILION, caption

Spot = tuple[float, float]  # in points, with y downwards
FONT = "Helvetica"
_ARROW = 7.0  # its length in points
_BEND = 10.0


def new_graph(legend: Sequence[str], placed: bool) -> graphviz.Digraph:
    """With `placed`, every position is ours, and Graphviz only draws."""
    graph = graphviz.Digraph()
    graph.attr(fontname=FONT, fontsize="11", fontcolor=INK, pad="0.2", bgcolor="white")
    graph.attr(label=text("", *legend) if legend else "", labelloc="b")
    if placed:
        graph.attr(layout="nop2", splines="true")
    else:
        graph.attr(rankdir="LR", nodesep="0.3", ranksep="0.4")
    graph.attr("node", fontname=FONT, fontsize="11", fontcolor=INK, color=INK)
    graph.attr("edge", fontname=FONT, fontsize="10", fontcolor=INK, color=INK, arrowsize="0.7")
    return graph


def remarks_on(subject: Subject) -> list[str]:
    """The legend's lines on the legs that have no nodes of their own."""
    lines = ["Legs that step together are drawn as one."] * subject.reduced
    if isinstance(subject.system, Gait) and subject.system.raised:
        legs = listing(caption(subject.legs[leg], 26) for leg in sorted(subject.system.raised))
        lines.append(f"Raised, and so with no events: {legs}.")
    return lines


def text(*lines: str) -> str:
    """A label in which nothing is an escape, an entity or markup."""
    plain = (printable(line).replace("\\", "\\\\").replace("&", "&amp;") or " " for line in lines)
    label: str = graphviz.nohtml("\\n".join(plain))
    return label


def emphasis(critical: bool) -> dict[str, str]:
    return {"color": VERMILION, "penwidth": "3", "class": "critical"} if critical else {}


def position(spot: Spot) -> str:
    return f"{spot[0]:.1f},{-spot[1] + 0.0:.1f}"


def path(corners: Sequence[Spot]) -> str:
    """An edge's `pos`: straight runs with rounded corners, and an arrow to the last spot."""
    *others, tip = corners
    line = [*others, towards(tip, others[-1], _ARROW)]
    spline = [line[0]]
    for before, corner, after in zip(line, line[1:], line[2:], strict=False):
        enter = towards(corner, before, min(_BEND, math.dist(corner, before) / 2))
        leave = towards(corner, after, min(_BEND, math.dist(corner, after) / 2))
        spline += [spline[-1], enter, enter, corner, corner, leave]
    spline += [spline[-1], line[-1], line[-1]]
    return " ".join(itertools.chain([f"e,{position(tip)}"], map(position, spline)))


def bow(corners: Sequence[Spot]) -> str:
    """An edge's `pos`: one curve towards the second spot, and an arrow to the third."""
    start, corner, tip = corners
    end = towards(tip, corner, _ARROW)
    pulls = (towards(it, corner, math.dist(it, corner) * 2 / 3) for it in (start, end))
    return " ".join([f"e,{position(tip)}", *map(position, [start, *pulls, end])])


def towards(start: Spot, goal: Spot, distance: float) -> Spot:
    part = distance / (math.dist(start, goal) or 1)
    return start[0] + (goal[0] - start[0]) * part, start[1] + (goal[1] - start[1]) * part


def draw(graph: graphviz.Digraph, kind: str) -> bytes:
    """By the Graphviz inside `pygraphviz`, or else by the system's."""
    if kind == "dot":
        return str(graph.source).encode()
    if kind == "png":
        graph.attr(dpi="144", size="40,40")
    try:
        import pygraphviz
    except ImportError:
        return _draw_by_command(graph, kind)
    placed = any("layout=nop2" in line for line in graph.body[:3])
    with _quietly():
        drawing = pygraphviz.AGraph(string=graph.source)
        return bytes(drawing.draw(format=kind, prog="nop2" if placed else "dot"))


@contextmanager
def _quietly() -> Iterator[None]:
    """The bundled Graphviz remarks on the system's fonts, some of it straight to standard error."""
    saved = os.dup(2)
    with Path(os.devnull).open("wb") as nowhere, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        os.dup2(nowhere.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(saved, 2)
            os.close(saved)


def _draw_by_command(graph: graphviz.Digraph, kind: str) -> bytes:
    try:
        return bytes(graph.pipe(format=kind, quiet=True))
    except graphviz.ExecutableNotFound:
        fix = f"{INSTALL}, or install Graphviz; a `.dot` file needs neither"
        raise TegcError("drawing a graph needs Graphviz", None, fix) from None
    except subprocess.CalledProcessError as error:
        raise TegcError(
            f"Graphviz failed: {error.stderr.decode(errors='replace').strip()}"
        ) from None
