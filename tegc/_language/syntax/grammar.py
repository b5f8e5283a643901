"""The grammar's parser. Its tables take longer to build than a gait to compile, so are kept."""

from __future__ import annotations

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import lark

from tegc._base.files import shipped
from tegc._language.syntax.builder import TreeBuilder


@cache
def parser_for(additions: tuple[str, ...]) -> lark.Lark:
    """Of `gait.lark` and these other parts. Where nothing can be kept, it is built each time."""
    paths = [shipped("grammar") / f"{name}.lark" for name in ("gait", *additions)]
    text = "\n".join(path.read_text(encoding="utf-8") for path in paths)
    return lark.Lark(text, parser="lalr", transformer=TreeBuilder(), cache=_tables(text) or False)


def _tables(grammar: str) -> str | None:
    """Their file, in the user's own cache. Lark builds them again if it is missing or damaged."""
    key = hashlib.sha256(f"{grammar}{lark.__version__}{sys.version}".encode()).hexdigest()[:16]
    with suppress(OSError, RuntimeError):  # there is no home folder, or it is read-only
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tegc"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return str(folder / f"parser-{key}") if os.access(folder, os.W_OK) else None
    return None
