"""Print a starter file, or one of the examples.

example:
  tegc new zebro > my_robot.g
"""

from __future__ import annotations

import argparse

from tegc._base.errors import TegcError, choices
from tegc._base.files import shipped

_EXAMPLES = {path.stem: path for path in sorted(shipped("examples").glob("*.g"))}


def configure(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(_EXAMPLES)
    parser.add_argument("example", metavar="EXAMPLE", nargs="?", default="starter", help=names)


def run(options: argparse.Namespace) -> int:
    name = options.example.casefold().removesuffix(".g")
    if name not in _EXAMPLES:
        raise TegcError(f"there is no example called `{name}`", None, choices(name, _EXAMPLES))
    print(_EXAMPLES[name].read_text(encoding="utf-8"), end="")
    return 0
