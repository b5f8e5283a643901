"""Find the latest times for a net's inputs at which its outputs meet their due times.

DUE.csv has the outputs' names as its header, and a row for each cycle. The result is a table on a
terminal, and otherwise CSV that `tegc simulate --input` reads. Times of day and dates come back as
they went in.

example:
  tegc schedule workshop.g --due orders.csv > feed.csv
"""

from __future__ import annotations

import argparse
import sys

import tegc
from tegc._base.table import aligned
from tegc._cli.common import (
    add_json,
    add_net_input,
    input_file,
    load_systems,
    print_json,
    print_notes,
)
from tegc._model.model import event_graph
from tegc._nets.words.flow import schedule_csv, schedule_rows


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    due = "the outputs' due times; - for standard input"
    parser.add_argument("--due", metavar="DUE.csv", required=True, help=due)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="print CSV, even on a terminal")
    add_json(form)


def run(options: argparse.Namespace) -> int:
    if options.file == options.due == "-":
        options.usage_error("FILE and DUE.csv cannot both be standard input")
    model = load_systems(options)
    net = (model.nets or model.systems)[0]
    found = tegc.schedule(net, input_file(options.due))
    if options.json:
        rows = zip(*found.values(), strict=True)
        cycles = [[None if time is None else float(time) for time in row] for row in rows]
        print_json(inputs=list(found), cycles=cycles)
    elif options.csv or not sys.stdout.isatty():
        print(schedule_csv(found, found._notation), end="")
    else:
        print("\n".join(aligned(schedule_rows(event_graph(net), found, found._notation))))
    print_notes(found.notes)
    return 0
