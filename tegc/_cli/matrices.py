"""Print the max-plus matrices of x(k) = A0 ⊗ x(k) ⊕ A1 ⊗ x(k-1) = A ⊗ x(k-1).

Group gaits also have P, Q and C. Times are in seconds, or in a net's own numbers.
With --io they are those of x(k) = A ⊗ x(k-1) ⊕ B ⊗ u(k) and y(k) = C ⊗ x(k) ⊕ D ⊗ u(k).

example:
  tegc matrices rquad.g --gait trot --symbolic
"""

from __future__ import annotations

import argparse
from collections.abc import Sequence

import tegc
from tegc._base.errors import Diagnostic, listing
from tegc._cli.common import add_json, add_net_input, load_systems, print_json, print_notes
from tegc._gaits.gait import Gait
from tegc._gaits.words.account import overlap_remark
from tegc._graph.event_graph import EventGraph
from tegc._model.matrices import Table, as_latex, as_text, tables_of
from tegc._model.model import System


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    add = parser.add_argument
    add("--normal", action="store_true", help="the matrices of the normal gait, with W and V")
    add("--io", action="store_true", help="A, B, C and D, from the sources u to the sinks y")
    add("--symbolic", action="store_true", help="in τf, τg and τΔ instead of numbers")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--latex", action="store_true", help="as LaTeX")
    add_json(form)


def run(options: argparse.Namespace) -> int:
    if options.json and options.symbolic:
        options.usage_error("--json gives numbers, so it cannot go with --symbolic")
    if options.io and (options.normal or options.symbolic):
        options.usage_error("--io is for nets, and --normal and --symbolic are for gaits")
    systems = load_systems(options).systems
    if options.normal:
        systems = _with_groups(systems)
    for gait in (it for it in systems if isinstance(it, Gait)):
        if remark := overlap_remark(gait):
            print_notes([Diagnostic(f"since {remark}", gait.position, severity="note")])
    if options.json:
        print_json(systems=[_members(it, _tables(it, options), options.io) for it in systems])
        return 0
    show = as_latex if options.latex else as_text
    for system in systems:
        tables = _tables(system, options)
        if options.symbolic and not tables[-1].symbols:
            message = f"{system.title} is shown in numbers: symbols need groups that take turns"
            print_notes([Diagnostic(message, system.position, severity="note")])
        if isinstance(system, EventGraph) and system.ready:
            message = "with `start = ready`, these hold once the initial tokens have been used"
            print_notes([Diagnostic(message, system.position, severity="note")])
        heading = f"{'% ' if options.latex else ''}{system.title}"
        print(heading + (", normal form" if options.normal else ""), end="\n\n")
        for table in tables:
            if table.values.size:
                print(show(table, options.symbolic), end="\n\n")
        if empty := [table.name for table in tables if not table.values.size]:
            lacking = [name for name, labels in _labels(tables).items() if not labels]
            message = f"{system.title} has no {listing(lacking, last='or')}, so no "
            print_notes([Diagnostic(message + listing(empty, last="or"), severity="note")])
    return 0


def _tables(system: System, options: argparse.Namespace) -> list[Table]:
    if options.io:
        return tables_of(tegc.matrices(system, io=True))
    return tables_of(tegc.matrices(system, normal=options.normal))


def _labels(tables: list[Table]) -> dict[str, Sequence[str]]:
    A, *_, D = tables
    return {"inputs": D.columns, "outputs": D.rows, "states": A.rows}


def _with_groups(systems: tuple[System, ...]) -> tuple[System, ...]:
    kept = tuple(it for it in systems if isinstance(it, Gait) and it.groups)
    if 0 < len(kept) < len(systems):
        print_notes([Diagnostic("leaving out what is not written as groups", severity="note")])
    return kept or systems


def _members(system: System, tables: list[Table], io: bool) -> dict[str, object]:
    matrices = {table.name: table.json() for table in tables if table.name != "A0*"}
    labels = _labels(tables) if io else {"events": tables[-1].rows}
    return {"name": system.name, **labels, **matrices}
