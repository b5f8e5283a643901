"""Writing files whole or not at all, and finding those that ship with tegc."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from tegc._base.errors import Position, TegcError

_PACKAGE = Path(__file__).resolve().parent.parent


def shipped(folder: str) -> Path:
    """`grammar`, `templates` or `examples`: inside an installed package, beside a checkout's."""
    inside = _PACKAGE / folder
    return inside if inside.is_dir() else _PACKAGE.parent / folder


def write_files(files: Mapping[Path, str | bytes]) -> None:
    """Write every file beside its destination, and only then move them all into place."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            if path.exists() and not path.is_file():
                path.write_bytes(data)  # a device or a pipe cannot be replaced; a folder fails here
                continue
            destination = Path(os.path.realpath(path))  # keep a symbolic link a link
            destination.parent.mkdir(parents=True, exist_ok=True)
            draft = destination.with_name(f".tegc-{os.urandom(6).hex()}.tmp")
            drafts[destination] = draft
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if destination.exists():
                draft.chmod(destination.stat().st_mode)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        blocked = isinstance(error, FileExistsError | NotADirectoryError)
        cause = "a file stands where its folder should be" if blocked else error.strerror
        raise TegcError(f"cannot write the file: {cause}", Position(str(path))) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
