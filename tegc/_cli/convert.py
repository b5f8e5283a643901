"""Write a file's nets, or its gaits' nets, as .pnml, TINA's .net, .teg or .g.

The suffix of OUT picks the format.

example:
  tegc convert line.g line.pnml
"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import tegc
from tegc._api.files import writable_formats
from tegc._base.errors import Position
from tegc._cli.common import (
    add_force,
    add_net_input,
    load_systems,
    positive,
    print_notes,
    write_result,
)
from tegc._model.conversion import conversion_notes


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser, "IN")
    parser.add_argument("output", metavar="OUT", help="the file to write; - for standard output")
    parser.add_argument("--to", choices=writable_formats(), help="the format, whatever the suffix")
    ends = "give an input event to each place that nothing feeds, and an output likewise"
    parser.add_argument("--open-ends", action="store_true", help=ends)
    scale = "multiply every hold by N, for a tool that reads no fractions"
    parser.add_argument("--scale", metavar="N", type=positive, default=1, help=scale)
    add_force(parser)


def run(options: argparse.Namespace) -> int:
    kind = options.to or Path(options.output).suffix.lower()[1:]
    if kind not in writable_formats():
        options.usage_error("OUT must end in .pnml, .net, .teg or .g, unless --to gives the format")
    model = load_systems(options)
    text = tegc.dumps(model, kind, scale=options.scale)
    print_notes(conversion_notes(model, kind, options.scale, text, Position(options.output)))
    if options.output == "-":
        sys.stdout.buffer.write(text.encode())
    else:
        write_result(Path(options.output), text.encode(), options)
    return 0
