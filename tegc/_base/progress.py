"""A status line for long work, shown on a terminal only."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_PATIENCE = 0.5  # seconds before the line first shows
_INTERVAL = 0.1


@contextmanager
def progress(task: str) -> Iterator[Callable[[str], None]]:
    """Yield a function that shows `task: status` on standard error, and wipe the line after."""
    on_terminal = sys.stderr is not None and sys.stderr.isatty()
    due = time.monotonic() + _PATIENCE
    width = 0

    def show(status: str) -> None:
        nonlocal due, width
        if on_terminal and time.monotonic() >= due:
            due = time.monotonic() + _INTERVAL
            line = f"{task}: {status}".ljust(width)
            width = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)
