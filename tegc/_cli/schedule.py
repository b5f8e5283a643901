"""Find the latest times for a net's inputs at which its outputs meet their due times.

DUE.csv has the outputs' names as its header, and a row for each cycle. The result is a table on a
terminal, and otherwise CSV that `tegc simulate --input` reads. Times of day and dates come back as
they went in.

For a new plan in the middle of a run, PAST.csv has any events' names as its header, and their real
times in the first cycles. The due times still count from cycle 1.

example:
  tegc schedule workshop.g --due orders.csv > feed.csv
  tegc schedule workshop.g --due orders.csv --past so_far.csv --from 12:00 --best-effort
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from fractions import Fraction

import tegc
from tegc._base.errors import Diagnostic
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
from tegc._nets.words.plan import schedule_csv, schedule_rows


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    due = "the outputs' due times; - for standard input"
    parser.add_argument("--due", metavar="DUE.csv", required=True, help=due)
    past = "the times of the first cycles, as they really happened"
    parser.add_argument("--past", metavar="PAST.csv", help=past)
    first = "plan no input before this time, such as 90s, 12:00 or '2026-12-21 12:00'"
    parser.add_argument("--from", metavar="TIME", dest="not_before", help=first)
    best = "put off a due time that cannot be met to the earliest that can, and say how late it is"
    parser.add_argument("--best-effort", action="store_true", help=best)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="print CSV, even on a terminal")
    add_json(form)


def run(options: argparse.Namespace) -> int:
    files = {"FILE": options.file, "DUE.csv": options.due, "PAST.csv": options.past}
    if len(piped := [name for name, file in files.items() if file == "-"]) > 1:
        options.usage_error(f"{piped[0]} and {piped[1]} cannot both be standard input")
    model = load_systems(options)
    net = (model.nets or model.systems)[0]
    found = tegc.schedule(
        net,
        input_file(options.due),
        past=None if options.past is None else input_file(options.past),
        not_before=options.not_before,
        best_effort=options.best_effort,
    )
    if options.json:
        cycles = list(map(_floats, zip(*found.values(), strict=True)))
        more = {
            key: {name: _floats(times) for name, times in columns.items()}
            for key, columns in (("late", found.late), ("timetable", found.timetable))
            if columns
        }
        print_json(inputs=list(found), cycles=cycles, **more)
    elif options.csv or not sys.stdout.isatty():
        print(schedule_csv(found, found._notation, found.late), end="")
    else:
        rows = schedule_rows(event_graph(net), found, found._notation, found.late)
        print("\n".join(aligned(rows)))
    print_notes(found.notes)
    if len(model.nets) > 1:
        message = f"this is the plan of {net.title} alone; `--gait` picks another"
        print_notes([Diagnostic(message, severity="note")])
    return 0


def _floats(times: Iterable[Fraction | None]) -> list[float | None]:
    return [None if time is None else float(time) for time in times]
