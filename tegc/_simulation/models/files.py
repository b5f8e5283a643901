"""Reads a model's XML, and finds the files that it names."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote

from tegc._base.errors import Position, TegcError
from tegc._base.files import existing
from tegc._base.source import Source, read_bytes
from tegc._nets.formats.markup import Element, read_xml

FILE_BYTES = 5_000_000  # of a model's XML, with all that it includes or expands to
LINKS = 1_000
DEPTH = 100  # links from the trunk to a tip
_COMMENT = re.compile(r"<!--.*?(-->|\Z)", re.DOTALL)
_UNSPACED = re.compile(r'="[^"<>]*"(?=[A-Za-z_][\w:.-]*=")')


def read_source(path: Path) -> Source:
    """Simulators take what XML forbids: anything in a comment, and no space between attributes."""

    def blank(comment: re.Match[str]) -> str:
        return re.sub(r"[^\n]", " ", comment[0]) if comment[1] else comment[0]

    source = Source.from_bytes(*read_bytes(path, FILE_BYTES))
    return replace(source, text=_UNSPACED.sub(r"\g<0> ", _COMMENT.sub(blank, source.text)))


def root_of(source: Source) -> Element:
    if not source.text.lstrip().startswith("<"):
        message = "this is not a URDF, xacro or MJCF file: it does not begin as XML does"
        raise TegcError(message, Position(source.name))
    last: list[Element] = []

    def keep(element: Element, _: Element) -> bool:
        last[:] = [element]
        return False

    read_xml(source, keep)
    return last[0]


def position_of(element: Element, source: Source) -> Position:
    line = min(element.line, len(source.lines))
    return source.position(line, source.lines[line - 1].find(f"<{element.tag}") + 1)


def find_package(name: str, folder: Path) -> Path | None:
    """A ROS package: around the model, beside one of its folders, or on ROS's own paths."""
    around = [folder, *folder.parents]
    named = re.compile(rf"<name>\s*{re.escape(name)}\s*</name>".encode())
    for it in around:
        if named.search(existing(it / "package.xml", 10_000) or b""):
            return it
    shares = (prefix / "share" for prefix in _paths("AMENT_PREFIX_PATH"))
    homes = (*around, *shares, *_paths("ROS_PACKAGE_PATH"))
    return next((it / name for it in homes if os.path.isdir(it / name)), None)  # noqa: PTH112


def find_file(address: str, folder: Path) -> Path | None:
    """Models get moved, so a file is also looked for by its path's tail, around the model."""
    scheme, _, rest = address.strip().replace("\\", "/").rpartition("://")
    path = Path(unquote(rest) if scheme else rest)
    places = [folder / path]
    if scheme in ("package", "model") and path.parts:
        package = find_package(path.parts[0], folder)
        places = [package.joinpath(*path.parts[1:])] if package else []
    tails = [Path(*path.parts[start:]) for start in range(path.is_absolute(), len(path.parts))]
    places += [home / tail for tail in tails for home in (folder, *folder.parents[:2])]
    return next((it for it in places if os.path.isfile(it)), None)  # noqa: PTH113


def _paths(variable: str) -> Iterator[Path]:
    return (Path(it) for it in os.environ.get(variable, "").split(os.pathsep) if it)
