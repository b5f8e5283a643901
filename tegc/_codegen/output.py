"""Compares generated files with what is on disk."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from tegc._base.errors import Diagnostic, Position
from tegc._base.files import existing, is_generated
from tegc._codegen.generate import Output


def outdated(output: Output, folder: Path) -> dict[Path, bytes]:
    """The files that are missing or differ. Line ends do not count, since git may change them."""
    files = {folder / name: text.encode() for name, text in output.files.items()}
    return {
        path: content
        for path, content in files.items()
        if (existing(path, 2 * len(content) + 1) or b"").replace(b"\r\n", b"\n") != content
    }


def leftovers(output: Output, folder: Path) -> Iterator[Diagnostic]:
    for name in output.blank:
        if is_generated(folder / name):
            message = "this file is from an earlier compile, and is no longer generated"
            yield Diagnostic(message, Position(str(folder / name)), "delete it", "warning")
