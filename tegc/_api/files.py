"""Models in and out: files, text and SNAKES nets."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, BinaryIO

from tegc._api.numbers import Number, exact_time, split_quantity
from tegc._api.objects import (
    EventGraph,
    Model,
    Subject,
    as_public,
    model_of,
    public_model,
    system_of,
)
from tegc._base.errors import Position, TegcError, choices
from tegc._base.files import shipped
from tegc._base.source import Source
from tegc._graph import event_graph as net
from tegc._language.syntax.tree import Quantity
from tegc._model import model
from tegc._model.model import event_graph
from tegc._model.reading import Options, read_file, read_source
from tegc._nets.formats.guess import FORMATS

Values = Mapping[str, Number | str]


def load(
    path: str | PathLike[str] | BinaryIO,
    *,
    open_ends: bool = False,
    set: Values | None = None,
    start: str | None = None,
) -> Model:
    """Read a `.g` file, or a net in another tool's format: by its path, or already open.

    With `open_ends`, a place that nothing feeds gets an input event, and one that feeds nothing
    gets an output event. `set` gives `let` lines other values: numbers, with times in seconds, or
    text such as `"5min"`. `start` is `ready` or `arriving`, for every net.
    """
    file = Path(path) if isinstance(path, str | PathLike) else path
    return public_model(_started(read_file(file, Options(open_ends, _overrides(set))), start))


def loads(
    text: str, format: str | None = None, *, set: Values | None = None, start: str | None = None
) -> Model:
    """Read a file's text. `format` is a suffix without its dot; without one, the text tells."""
    if not isinstance(text, str):
        raise TypeError(f"`loads` takes text, not {type(text).__name__}; `load` reads a file")
    if format is not None and format not in FORMATS:
        raise TegcError(f"there is no format called `{format}`", None, choices(format, FORMATS))
    source, options = Source.from_text(text, "<text>"), Options(overrides=_overrides(set))
    return public_model(_started(read_source(source, format, options), start))


def _overrides(given: Values | None) -> dict[str, Quantity | Fraction]:
    return {
        str(name): split_quantity(value, "--set") if isinstance(value, str) else exact_time(value)
        for name, value in (given or {}).items()
    }


def _started(plain: model.Model, start: str | None) -> model.Model:
    if start is None:
        return plain
    if start not in ("ready", "arriving"):
        raise TegcError(f"`start` cannot be `{start}`", None, "use ready or arriving")
    if not plain.nets:
        raise TegcError("this is for a net, and the file has none", Position("--start"))
    systems = (
        replace(it, ready=start == "ready") if isinstance(it, net.EventGraph) else it
        for it in plain
    )
    return replace(plain, systems=tuple(systems))


def dumps(subject: Subject, format: str, *, scale: int = 1) -> str:
    """The nets, and the gaits' nets, as the text of a `pnml`, `net`, `teg` or `g` file.

    `scale` multiplies every hold, for a tool that reads no fractions.
    """
    from tegc._nets.formats.writing import scaled, written

    if not isinstance(scale, int) or scale < 1:
        raise TegcError(f"a scale is a whole number above 0, and this is {scale}")
    model = model_of(subject)
    graphs = [scaled(event_graph(system), scale) for system in model.systems]
    return written(graphs, format, Position(model.file))


def writable_formats() -> tuple[str, ...]:
    from tegc._nets.formats.writing import WRITABLE

    return tuple(WRITABLE)


def to_snakes(system: Subject) -> Any:
    """A `snakes.nets.PetriNet` of black tokens, whose places have a `hold` and a `max_hold`."""
    from tegc._graph.snakes import convert as snakes

    return snakes.to_snakes(event_graph(system_of(system)))


def from_snakes(
    net: Any, holds: Mapping[str, Number | tuple[Number, Number]] | None = None
) -> EventGraph:
    """A SNAKES net as an event graph. A place holds for `holds[name]`, else its `hold`, else 0.

    A pair there is a time window, as is a `max_hold` on the place.
    """
    from tegc._graph.snakes import convert as snakes

    return as_public(EventGraph, snakes.from_snakes(net, holds or {}))


def new(example: str = "starter") -> str:
    """The text of a starter `.g` file, or of one of the examples."""
    known, name = examples(), example.casefold().removesuffix(".g")
    if name not in known:
        raise TegcError(f"there is no example called `{name}`", None, choices(name, known))
    return known[name].read_text(encoding="utf-8")


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("examples").glob("*.g"))}
