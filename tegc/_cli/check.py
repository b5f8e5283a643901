"""Check that each gait or net is max-plus linear, cannot deadlock, and meets its `require` lines.

The verdict comes first, then any errors and warnings, and then the figures of each gait or net.
The number of feet on the ground is proved for every gait and every switch, under any delay.
The stability margin is computed for the steady cycle on level ground.

example:
  tegc check zebro.g --states
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator

import tegc
from tegc._base import limits
from tegc._base.errors import Diagnostic, Mistakes, TegcError, printable
from tegc._cli.common import add_net_input, load_file, positive, print_notes
from tegc._gaits.words.states import controller_line, markings_lines
from tegc._model.check import TABLES_LINE, switches_line, system_lines, verdict_line
from tegc._model.model import Model, narrowed


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    states = "also search every reachable state (marking) of each net and of the whole controller"
    parser.add_argument("--states", action="store_true", help=states)
    cap = f"stop after N markings (default: {limits.MARKINGS}, and fewer for a large net)"
    parser.add_argument("--max-states", metavar="N", type=positive, help=cap)
    unguarded = "show what would break if a new gait did not wait for the old gait's feet to land"
    parser.add_argument("--unguarded", action="store_true", help=unguarded)


def run(options: argparse.Namespace) -> int:
    model = narrowed(load_file(options), options.gait)
    details: list[str] = []
    errors: tuple[Diagnostic, ...] = ()
    try:
        for line in _checked(model, options):
            details.append(line)
    except TegcError as error:
        errors = error.diagnostics
    remarks = [*errors, *sorted(model.notes, key=lambda it: it.severity == "note")]
    # Flushed, so that it is still first where both streams go to one pipe.
    print(verdict_line(model, remarks), flush=True)
    print_notes(remarks)
    for line in details:
        print(printable(line))
    return 1 if errors else 0


def _checked(model: Model, options: argparse.Namespace) -> Iterator[str]:
    """The details. Any errors are raised after each gait and net has had its lines."""
    mistakes, states = Mistakes(), None
    with mistakes.caught():
        states = tegc.check(
            model,
            states=options.states,
            max_states=options.max_states,
            guarded=not options.unguarded,
        )
    for index, system in enumerate(model.systems):
        with mistakes.caught():
            yield from system_lines(system)
            yield from markings_lines(system, states.nets[index]) if states else ()
    mistakes.raise_any()
    if model.gaits:
        yield TABLES_LINE
    if len(model.gaits) > 1 and not options.unguarded:
        yield switches_line(model.gaits)
    if states and model.gaits:
        yield controller_line(states.controller)
