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

    def build(tables: Path | None) -> lark.Lark:
        kept = str(tables) if tables else False
        return lark.Lark(text, parser="lalr", transformer=TreeBuilder(), cache=kept)

    with suppress(OSError, RuntimeError):  # no home folder, or no room in it
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tegc"
        key = hashlib.sha256(f"{text}{lark.__version__}{sys.version}".encode()).hexdigest()[:16]
        if (tables := folder / f"parser-{key}").is_file():
            return build(tables)
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        draft = tables.with_suffix(f".{os.getpid()}")  # so that no other process reads half of it
        draft.touch()
        parser = build(draft)
        draft.replace(tables)
        return parser
    return build(None)
