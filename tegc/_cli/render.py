"""Draw a gait or a net. The suffix of OUT picks the format: .svg, .png, .pdf or, for graphs, .dot.

It draws --gait, or else the file's first gait or net. The gait view shows the steady cycle, or with
--cycles, --switch or --late the run that `tegc simulate` lists.

example:
  tegc render zebro.g --gait tripod --view gait --late 2:LF:120ms --switch 4:wave -o run.svg
"""

from __future__ import annotations

import argparse
from pathlib import Path

import tegc
from tegc._base.errors import Diagnostic, listing
from tegc._cli.common import add_force, add_net_input, load_input, print_notes, write_result
from tegc._cli.scenario import add_scenario, run_arguments
from tegc._model.model import narrowed
from tegc._pictures.render import FORMATS, LARGE, VIEWS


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
    add_scenario(parser)
    add_force(parser)


def run(options: argparse.Namespace) -> int:
    kind = options.output.suffix.lower()[1:]
    if kind not in FORMATS:
        options.usage_error(f"OUT must end in {listing((f'.{it}' for it in FORMATS), last='or')}")
    describes_run = options.cycles or options.switch or options.late or options.unguarded
    if describes_run and options.view != "gait":
        options.usage_error("--cycles, --switch, --late and --unguarded go with --view gait")
    model = load_input(options)
    system, *others = narrowed(model, options.gait).systems
    if others and not options.switch:
        print_notes(
            [Diagnostic(f"drawing {system.title}; `--gait` picks another", severity="note")]
        )
    picture = tegc.render(
        system,
        options.view,
        kind,
        reduce=options.reduce,
        symbolic=options.symbolic,
        self_loops=options.self_loops,
        slack=options.slack,
        **(run_arguments(model, options) if describes_run else {}),
    )
    write_result(options.output, picture, options)
    return 0
