"""List the event times x(1) to x(N), from x(0) = 0, through switches and late events.

The run starts with --gait, or else the file's first gait or net. Cycles count from 1.

example:
  tegc simulate rquad.g --gait trot --cycles 6 --late 2:LF:80ms --switch 5:walk
  tegc simulate paint.g --switch 3:blue
"""

from __future__ import annotations

import argparse

from tegc._api.simulation import scenario_of
from tegc._base.errors import Diagnostic
from tegc._cli.common import (
    add_json,
    add_net_input,
    input_file,
    load_input,
    print_json,
    print_notes,
)
from tegc._cli.scenario import add_scenario, run_arguments
from tegc._model.accounts import run_account
from tegc._model.model import narrowed
from tegc._nets.timetables.writer import csv_text


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    add_scenario(parser)
    given = "the times of a net's sources: their names as the header, and a row for each cycle"
    parser.add_argument("--input", metavar="TIMES.csv", help=given)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="print CSV")
    add_json(form)


def run(options: argparse.Namespace) -> int:
    model = load_input(options)
    arguments, picked = run_arguments(model, options), narrowed(model, options.gait)
    system, inputs = picked.systems[0], None
    if options.input:
        system = picked.nets[0] if picked.nets else system
        arguments["cycles"], inputs = options.cycles, input_file(options.input)
    account = run_account(scenario_of(system, inputs=inputs, **arguments))
    print_notes(account.notes)
    remarks = list(account.remarks())
    if not (options.json or options.csv):
        print("\n".join(account.lines()))
        print("", *remarks, sep="\n")
        return 0
    if options.json:
        print_json(events=account.events, cycles=account.rows)
    else:
        print(csv_text(*account.sheet()), end="")
    print_notes(Diagnostic(remark, severity="note") for remark in remarks)
    return 0
