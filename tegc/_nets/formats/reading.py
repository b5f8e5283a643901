"""Reads the nets in a file of another tool's format."""

from __future__ import annotations

from tegc._base.errors import Diagnostic, Position, TegcError
from tegc._base.source import Source, stem_of
from tegc._graph import petri
from tegc._graph.event_graph import EventGraph
from tegc._graph.linearity import linear_form
from tegc._nets.formats.editor_json import read_editor_json
from tegc._nets.formats.guess import WHAT_WE_READ, xml_root
from tegc._nets.formats.matrix import read_matrix
from tegc._nets.formats.pnml import read_pnml
from tegc._nets.formats.sdf3 import read_sdf3
from tegc._nets.formats.tables import read_table
from tegc._nets.formats.tina import read_tina

_Found = tuple[list[EventGraph], list[Diagnostic]]


def read_nets(source: Source, kind: str, open_ends: bool) -> _Found:
    """`kind` is the format's suffix."""
    stem = stem_of(source.name)
    match kind:
        case "pnml" | "xml" if xml_root(source.text) == "sdf3":
            graph, notes = read_sdf3(source, stem)
            return [graph], notes
        case "pnml" | "xml":
            if nets := read_pnml(source, stem):
                return _linear(nets, open_ends)
            raise TegcError(f"this XML has no PNML `net`; {WHAT_WE_READ}", Position(source.name))
        case "json":
            return _linear(read_editor_json(source, stem), open_ends)
        case "net":
            return _linear([read_tina(source, stem)], open_ends)
        case "csv":
            graph, notes = read_matrix(source, stem)
            return [graph], notes
    return [read_table(source, stem, kind)], []


def _linear(nets: list[petri.PetriNet], open_ends: bool) -> _Found:
    for net in nets if open_ends else ():
        petri.open_ends(net)
    return [linear_form(net) for net in nets], [note for net in nets for note in net.notes]
