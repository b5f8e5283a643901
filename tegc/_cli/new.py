"""Print a starter file, or one of the examples.

example:
  tegc new zebro > my_robot.g
"""

from __future__ import annotations

import argparse

import tegc
from tegc._api.files import examples


def configure(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(examples())
    parser.add_argument("example", metavar="EXAMPLE", nargs="?", default="starter", help=names)


def run(options: argparse.Namespace) -> int:
    print(tegc.new(options.example), end="")
    return 0
