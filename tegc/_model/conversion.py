"""What a written net leaves out, and what the tools that read it will make of it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from tegc._base.errors import Diagnostic, Position, listing
from tegc._graph.event_graph import settings_of
from tegc._model.model import Model, event_graph
from tegc._nets.formats.tina_writer import TICK


def conversion_notes(
    model: Model, kind: str, scale: int, text: str, at: Position
) -> Iterator[Diagnostic]:
    for loss in _losses(model, kind, scale, text):
        yield Diagnostic(loss, at, severity="note")
    if kind == "teg" and (quotient := re.search(r"-?\d+/\d+", text)):
        graph = event_graph(model.systems[0])
        whole = graph.denominator // math.gcd(graph.denominator, *graph.holds)
        least = whole // math.gcd(whole, 10**12)  # decimals of up to 12 places are written out
        message = f"TimedPetriNetEditor cannot read a hold such as `{quotient[0]}`"
        fix = f"`--scale {least}` multiplies every hold by {least}, which leaves only decimals"
        yield Diagnostic(message, at, fix, "warning")


def _losses(model: Model, kind: str, scale: int, text: str) -> Iterator[str]:
    seconds = model.systems[0].in_seconds
    if model.gaits:
        yield "a gait is written as its net alone, without its legs and requirements"
    if kind == "pnml" and len(model.systems) > 1:
        names = listing((system.name for system in model.systems), last="or")
        count = len(model.systems)
        yield f"other tools may read only one of these {count} nets; `--gait` picks {names}"
    if kind == "teg":
        yield ".teg keeps no names" + ", and times in seconds" * (seconds and scale == 1)
    if kind == "teg" and any(map(settings_of, model.nets)):
        yield ".teg keeps no `start`, `backlog` or `require period`"
    if any(net.dataflow for net in model.nets):
        yield "a net with weights is written unfolded, with an event for each firing"
    if scale > 1:
        yield f"every hold is multiplied by {scale}" + f", so 1 stands for 1/{scale} s" * seconds
    if kind == "net":
        yield (
            "TINA times transitions, one token at a time, so each hold is written as timers. "
            "The cycle time is the same there, but tokens that share a place may be spaced out"
        )
        if tick := re.search(rf"^nt {TICK} 0 \{{(.*)\}}$", text, re.MULTILINE):
            yield f"TINA's times are whole numbers, and here 1 stands for {tick[1]}"
