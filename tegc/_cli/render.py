"""Draw a gait or a net. The suffix of OUT picks the format: .svg, .png, .pdf, .dot or .tex.

It draws --gait, or else the file's first gait or net. The gait view shows the steady cycle, or with
--cycles, --switch or --late the run that `tegc simulate` lists. A net's run is a Gantt chart.
A .dot file is for the graph views, and a .tex file is the net in TikZ.

example:
  tegc render zebro.g --gait tripod --view gait --late 2:LF:120ms --switch 4:wave -o run.svg
  tegc render line.g --no-caption -o line.tex
  tegc render line.g --view gantt --cycles 4 -o run.pdf
"""

from __future__ import annotations

import argparse
from pathlib import Path

import tegc
from tegc._base.errors import Diagnostic, listing
from tegc._cli.common import (
    add_force,
    add_net_input,
    input_file,
    load_input,
    print_notes,
    write_result,
)
from tegc._cli.scenario import add_scenario, run_arguments
from tegc._cli.size import place_names
from tegc._model.model import narrowed
from tegc._pictures.render import FORMATS, LARGE, RUN_VIEWS, VIEWS


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    add = parser.add_argument
    add("-o", "--output", metavar="OUT", type=Path, required=True, help="the file to write")
    add("--view", choices=VIEWS, default="net", help="default: net")
    reduce = f"draw legs that step together as one (default: with more than {LARGE} legs)"
    add("--reduce", action=argparse.BooleanOptionalAction, help=reduce)
    add("--symbolic", action="store_true", help="label a group gait's places τf, τg and τΔ")
    add("--self-loops", action="store_true", help="show the places that only make A irreducible")
    add("--slack", action="store_true", help="write each place's slack on the net")
    written = "draw a net with its weights, not unfolded (default: if that would be large)"
    add("--as-written", action=argparse.BooleanOptionalAction, help=written)
    add("--no-caption", action="store_true", help="leave out the title and the explanation")
    places = "a Gantt chart's rows, with commas between; `*` is any text"
    add("--places", metavar="NAMES", action="append", help=places)
    add("--input", metavar="TIMES.csv", help="the times of a net's sources, as for `simulate`")
    add_scenario(parser)
    add_force(parser)


def run(options: argparse.Namespace) -> int:
    kind = options.output.suffix.lower()[1:]
    if kind not in FORMATS:
        options.usage_error(f"OUT must end in {listing((f'.{it}' for it in FORMATS), last='or')}")
    describes_run = options.cycles or options.switch or options.late or options.unguarded
    if (describes_run or options.input) and options.view not in RUN_VIEWS:
        options.usage_error("--cycles, --switch, --late, --input and --unguarded need --view gait")
    model = load_input(options)
    system, *others = narrowed(model, options.gait).systems
    if others and not options.switch:
        print_notes(
            [Diagnostic(f"drawing {system.title}; `--gait` picks another", severity="note")]
        )
    arguments = run_arguments(model, options) if describes_run else {}
    if options.input:
        arguments |= {"cycles": options.cycles, "inputs": input_file(options.input)}
    picture = tegc.render(
        system,
        options.view,
        kind,
        reduce=options.reduce,
        symbolic=options.symbolic,
        self_loops=options.self_loops,
        slack=options.slack,
        as_written=options.as_written,
        caption=not options.no_caption,
        places=place_names(options),
        **arguments,
    )
    write_result(options.output, picture, options)
    return 0
