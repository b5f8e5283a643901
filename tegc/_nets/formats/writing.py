"""Writes nets as PNML, TINA's `.net`, `.teg` or `net` blocks."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tegc._base import limits
from tegc._base.errors import Position, TegcError, choices, listing
from tegc._base.files import MARK
from tegc._base.quantities import exact
from tegc._graph.event_graph import EventGraph, refuse_windows, settings_of
from tegc._nets.formats.pnml_writer import write_pnml
from tegc._nets.formats.tables import write_teg
from tegc._nets.formats.tina_writer import write_tina

WRITABLE = ("pnml", "net", "teg", "g")


def written(graphs: Sequence[EventGraph], kind: str, position: Position) -> str:
    """The text of a file, which is refused if it would be too large to read back."""
    if kind not in WRITABLE:
        raise TegcError(f"tegc does not write `{kind}`", None, choices(kind, WRITABLE))
    if kind in ("net", "teg") and len(graphs) > 1:
        names = listing((graph.name for graph in graphs), last="or")
        raise TegcError(f"a .{kind} file holds one net", position, f"pick {names} with `--gait`")
    if kind in ("net", "teg"):
        refuse_windows(graphs[0], f"a .{kind} file", "write `.pnml` or `.g` instead")
    limit = limits.GAIT_FILE_BYTES if kind == "g" else limits.NET_FILE_BYTES
    least = {"pnml": 280, "net": 6, "teg": 9, "g": 10}[kind] * sum(
        len(graph.sources) for graph in graphs
    )
    if least <= limit:
        if kind == "g":
            text = "\n".join([f"# {MARK}", *("".join(_block(graph)) for graph in graphs)])
        elif kind == "pnml":
            text = write_pnml(graphs)
        else:
            text = write_tina(graphs[0]) if kind == "net" else write_teg(graphs[0])
        if len(text.encode()) <= limit:
            return text
    message = f"the file would be over the limit of {limit // 10**6} MB, and could not be read back"
    raise TegcError(message, position, "`.teg` is the most compact format")


def scaled(graph: EventGraph, factor: int) -> EventGraph:
    """With every hold multiplied, and so in no named unit."""
    if factor == 1:
        return graph
    limit = graph.period_limit and graph.period_limit._replace(
        most=graph.period_limit.most * factor
    )
    holds = [hold * factor for hold in graph.holds]
    windows = {place: most * factor for place, most in graph.windows.items()}
    return replace(graph, holds=holds, windows=windows, in_seconds=False, period_limit=limit)


def _block(graph: EventGraph) -> Iterator[str]:
    alike = Counter(event.casefold() for event in graph.events)
    events = [_label(event, alike[event.casefold()] > 1) for event in graph.events]
    yield f"net {_label(graph.name)} {{\n"
    unit = "s" if graph.in_seconds else ""
    for name, text in settings_of(graph).items():
        yield (
            f"    require period <= {text}{unit}\n"
            if name == "period"
            else f"    {name} = {text}\n"
        )
    # Events are numbered as they are first mentioned, so they may need mentioning in order.
    mentions = (end for ends in zip(graph.sources, graph.targets, strict=True) for end in ends)
    if list(dict.fromkeys(mentions)) != list(range(len(events))):
        for start in range(0, len(events), 10):
            yield f"    {', '.join(events[start : start + 10])}\n"
    for index, place in enumerate(graph.places()):
        name = f"{_label(graph.place_name(index))}: " if graph.given_name(index) else ""
        tokens = f"  tokens {place.tokens}" if place.tokens else ""
        ends = f"{events[place.source]} -> {events[place.target]}"
        most = graph.longest_stay(index)
        end = "" if most is None else f" to {exact(most)}{unit}"
        yield f"    {name}{ends}  hold {exact(place.hold)}{unit}{end}{tokens}\n"
    yield "}\n"


def _label(name: str, quote: bool = False) -> str:
    if not quote and re.fullmatch(r"[A-Za-z_]\w{0,99}|\d{1,99}", name, re.ASCII):
        return name
    return json.dumps(name, ensure_ascii=not name.isprintable())
