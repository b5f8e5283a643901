"""Check that each gait or net is max-plus linear, cannot deadlock, and meets its `require` lines.

The verdict comes first, then any errors and warnings, and then the figures of each gait or net.
The number of feet on the ground is proved for every gait and every switch, under any delay.
The stability margin is computed for the steady cycle on level ground.

example:
  tegc check zebro.g --states
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence

import tegc
from tegc._base import limits
from tegc._base.errors import Diagnostic, Mistakes, TegcError, listing, printable
from tegc._base.quantities import counted
from tegc._cli.common import add_net_input, load_file, positive, print_notes
from tegc._gaits.words.states import controller_line
from tegc._gaits.words.switches import missing_transitions, switches_lines
from tegc._graph.words import markings_lines
from tegc._model.accounts import account_of
from tegc._model.model import Model, event_graph, narrowed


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
    notes = [*model.notes, *missing_transitions(model.gaits)]
    remarks = [*errors, *sorted(notes, key=lambda it: it.severity == "note")]
    # Flushed, so that it is still first where both streams go to one pipe.
    print(_verdict_line(model, remarks), flush=True)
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
            yield from account_of(system).check_lines()
            yield from markings_lines(event_graph(system), states.nets[index]) if states else ()
    mistakes.raise_any()
    if model.gaits:
        yield "controller: its timing tables match each gait's max-plus matrix, to the microsecond"
    if any(gait.duty_range for gait in model.gaits):
        yield "  its duty tables keep each lift-off's time, and each swing within those judged"
    if len(model.gaits) > 1 and not options.unguarded:
        yield from switches_lines(model.gaits)
    if states and model.gaits:
        yield controller_line(states.controller)


def _verdict_line(model: Model, remarks: Sequence[Diagnostic]) -> str:
    severities = [it.severity for it in remarks]
    sizes = (len(model.gaits), "gait"), (len(model.nets), "net")
    checked = listing(counted(count, noun) for count, noun in sizes if count)
    found = [counted(severities.count(it), it) for it in ("error", "warning") if it in severities]
    verdict = "FAILED" if "error" in severities else "passed"
    return f"{verdict}: {checked} checked" + (f", with {listing(found)}" if found else "")
