"""Draws any view in any format."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Set
from dataclasses import dataclass, replace

from tegc._base.errors import TegcError, choices
from tegc._base.files import MARK
from tegc._gaits.gait import Gait
from tegc._graph.simulation import Cycle, Scenario
from tegc._model.model import System
from tegc._nets.scenario import NetScenario
from tegc._pictures import dot
from tegc._pictures.gantt import CYCLES, check_gantt, draw_gantt
from tegc._pictures.petri.as_dot import as_dot
from tegc._pictures.petri.as_tikz import as_tikz
from tegc._pictures.petri.content import gait_drawing, net_drawing
from tegc._pictures.plot import plot
from tegc._pictures.precedence import precedence_graph
from tegc._pictures.reduction import subject_of
from tegc._pictures.support import check_support, draw_support
from tegc._pictures.timeline import check_timeline, draw_timeline

FORMATS = ("svg", "png", "pdf", "dot", "tex")
GRAPH_VIEWS = ("net", "precedence", "critical")
RUN_VIEWS = ("gait", "gantt")  # two names for one
VIEWS = (*GRAPH_VIEWS, *RUN_VIEWS, "support")
LARGE = 6  # legs, past which nodes are reduced unless asked not to be
_PNG_HEADER = 33  # bytes


@dataclass(frozen=True)
class View:
    name: str = "net"
    reduce: bool | None = None
    symbolic: bool = False
    self_loops: bool = False
    scenario: Scenario[Cycle] | None = None
    slack: bool = False
    as_written: bool | None = None
    caption: bool = True
    places: Set[str] | None = None  # the rows of a Gantt chart


class Picture(bytes):
    """A picture's file, which a notebook shows."""

    def _repr_svg_(self) -> str | None:
        return self.decode() if self.startswith(b"<?xml") else None

    def _repr_png_(self) -> bytes | None:
        return bytes(self) if self.startswith(b"\x89PNG") else None


def render(system: System, view: View, kind: str) -> Picture:
    for word, known, what in (view.name, VIEWS, "view"), (kind, FORMATS, "format"):
        if word not in known:
            raise TegcError(f"there is no {what} called `{word}`", None, choices(word, known))
    if kind == "tex" and view.name != "net":
        raise TegcError("only the view `net` is written as TikZ", None, "LaTeX can include a .pdf")
    draw = _graph if view.name in GRAPH_VIEWS else _plot
    return Picture(marked(draw(system, view, kind), kind))


def _graph(system: System, view: View, kind: str) -> bytes:
    large = isinstance(system, Gait) and len(system.robot.legs) > LARGE
    subject = subject_of(system, large if view.reduce is None else view.reduce)
    if view.name != "net":
        graph = precedence_graph(subject, critical_only=view.name == "critical")
        if not view.caption:
            graph.attr(label="")
    else:
        if isinstance(shown := subject.system, Gait):
            drawing = gait_drawing(subject, shown, view.symbolic, view.self_loops, view.slack)
        else:
            drawing = net_drawing(shown, view.slack, view.as_written)
        drawing = drawing if view.caption else replace(drawing, caption=())
        if kind == "tex":
            return as_tikz(drawing)
        graph = as_dot(drawing)
    return dot.draw(graph, kind)


def _plot(system: System, view: View, kind: str) -> bytes:
    if kind == "dot":
        raise TegcError(f"the {view.name} view is not a graph", None, "use .svg, .png or .pdf")
    if view.name == "support":
        gait = check_support(system)
        return plot(lambda figure: draw_support(figure, gait), kind, view.caption)
    if isinstance(system, Gait):
        check_timeline(system, view.scenario)
        return plot(lambda figure: draw_timeline(figure, system, view.scenario), kind, view.caption)
    given = view.scenario
    run = given if isinstance(given, NetScenario) else NetScenario(system, cycles=CYCLES)
    check_gantt(run)
    return plot(lambda figure: draw_gantt(figure, run, view.places), kind, view.caption)


def marked(data: bytes, kind: str) -> bytes:
    """With the mark by which tegc knows that it may overwrite the file."""
    mark = MARK.encode()
    if kind == "png":
        chunk = b"tEXtComment\0" + mark
        framed = struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        return data[:_PNG_HEADER] + framed + data[_PNG_HEADER:]
    if kind == "pdf":  # after every object, so that no offset moves
        body, keyword, end = data.rpartition(b"startxref")
        return body + b"% " + mark + b"\n" + keyword + end
    if kind == "tex":
        return b"% " + mark + b"\n" + data
    first, rest = data.split(b"\n", 1)
    return b"\n".join([first, b"<!-- %s -->" % mark if kind == "svg" else b"\t// " + mark, rest])
