"""Reads a file of any format, known by its suffix or else by its content.

The language and the other formats are each imported only when needed, which keeps start-up short.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from shlex import quote
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from tegc._base import limits
from tegc._base.errors import Diagnostic, Position, TegcError
from tegc._base.source import Source, check_size, read_bytes
from tegc._model.model import Model, model_of_nets
from tegc._nets.formats.guess import (
    FORMATS,
    WHAT_WE_READ,
    guess,
    looks_like_a_table,
    looks_like_ours,
    xml_root,
)

if TYPE_CHECKING:
    from tegc._language.syntax.tree import Quantity

_LOOSE = ("net", "csv")  # suffixes that files of other formats have too
_BODIES = {"robot": "a URDF or xacro", "mujoco": "an MJCF"}


class Options(NamedTuple):
    open_ends: bool = False
    overrides: Mapping[str, Quantity | Fraction] = {}  # of `let` lines


def read_file(path: Path | BinaryIO, options: Options) -> Model:
    suffix = path.suffix.lower()[1:] if isinstance(path, Path) else ""
    limit = limits.GAIT_FILE_BYTES if suffix == "g" else limits.NET_FILE_BYTES
    data, name = read_bytes(path, limit)
    source = Source.from_bytes(data, name, WHAT_WE_READ)
    del data
    kind = suffix if suffix in FORMATS and suffix not in _LOOSE else guess(source.text)
    model = read_source(source, kind, options) if kind else _read_unsure(source, suffix, options)
    names = (name for it in model.systems for name in (it.name, *it.events))
    if source.guessed and not all(name.isascii() for name in names):
        message = "the file is not UTF-8, so its names are read as Windows-1252 and may be wrong"
        warning = Diagnostic(message, Position(source.name), "save it as UTF-8", "warning")
        return replace(model, notes=(warning, *model.notes))
    return model


def read_source(source: Source, kind: str | None, options: Options) -> Model:
    kind = kind or guess(source.text)
    if kind is None:
        return _read_unsure(source, None, options)
    if kind == "g":
        from tegc._model.statements import read_model

        check_size(len(source.text), limits.GAIT_FILE_BYTES, source.name)
        return read_model(source, options.overrides)
    if options.overrides:
        raise TegcError("only a `.g` file has `let` lines to set", Position("--set"))
    from tegc._nets.formats.reading import read_nets

    if kind in ("pnml", "xml") and (body := _BODIES.get(xml_root(source.text) or "")):
        command = f"tegc import {quote(source.name) if source.name[0] != '<' else 'MODEL'}"
        message = f"this is {body} model of a robot: `{command}` makes a .g file of it"
        raise TegcError(message, Position(source.name))
    return model_of_nets(source.name, *read_nets(source, kind, options.open_ends))


def _read_unsure(source: Source, suffix: str | None, options: Options) -> Model:
    """What reads as a `.g` file is one, whatever its name. Text from no file has no suffix."""
    ours = looks_like_ours(source.text)
    other = suffix if suffix in _LOOSE else None
    if not ours and (other or looks_like_a_table(source.text)):
        return read_source(source, other or "csv", options)
    try:
        return read_source(source, "g", options)
    except TegcError:
        if suffix == "csv" and looks_like_a_table(source.text):
            return read_source(source, "csv", options)  # under a title such as `Robot cell`
        if ours or suffix is None:
            raise
    raise TegcError(f"this format is unknown; {WHAT_WE_READ}", Position(source.name))
