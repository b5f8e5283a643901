"""Explain each gait or net: its cycle time and what limits it, its schedule, its support.

example:
  tegc analyze zebro.g --gait wave
  tegc analyze paint.g --modes red,red,blue
"""

from __future__ import annotations

import argparse
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import replace

import tegc
from tegc import Analysis
from tegc._base.errors import Mistakes, printable
from tegc._base.table import aligned
from tegc._cli.common import add_json, add_net_input, load_systems, print_json
from tegc._cli.records import analysis_records
from tegc._gaits.words.switches import switch_rows, switches_heading
from tegc._graph.words import Finding
from tegc._model.accounts import account_of
from tegc._model.model import Model, System

_WIDTH = 100


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    slack = "say how much each hold can grow, or how late each foot can be, at no cost"
    parser.add_argument("--slack", action="store_true", help=slack)
    modes = "the cycle time of these nets as modes, a cycle each in turn; 20*A is A twenty times"
    parser.add_argument("--modes", metavar="A,A,B", help=modes)
    add_json(parser)


def run(options: argparse.Namespace) -> int:
    if options.modes is not None and (options.gait or options.slack):
        options.usage_error("--modes goes with neither --gait nor --slack")
    model = load_systems(options)
    if options.modes is not None:
        return _run_modes(model, options)
    results, mistakes = [], Mistakes()
    for system in model.systems:
        with mistakes.caught():
            results.append((system, tegc.analyze(system, slack=options.slack)))
    if options.json:
        mistakes.raise_any()
        print_json(**analysis_records(model, results))
        return 0
    if results:  # one net's fault is no reason to hide the others
        print("\n\n".join("\n".join(_lines(*result)) for result in results), flush=True)
    mistakes.raise_any()
    if switches := tegc.switches(model):
        print(f"\nswitches: {switches_heading(model.gaits)}\n")
        print("\n".join(f"  {line}" for line in aligned(switch_rows(model.gaits, switches))))
    return 0


def _run_modes(model: Model, options: argparse.Namespace) -> int:
    from tegc._cli.modes import modes_records, order_of  # late, as few files have modes
    from tegc._nets.words.modes import modes_findings, order_text

    order = order_of(model, options.modes)
    found = tegc.analyze_modes(order)
    modes = [net for net in model.nets if net.name in found.alone]
    if options.json:
        results = [(mode, tegc.analyze(mode)) for mode in modes]
        each = analysis_records(replace(model, systems=tuple(modes)), results)
        print_json(**modes_records(found), **each)
        return 0
    figures = list(modes_findings(max(modes, key=lambda net: net.in_seconds), found))
    print(printable(f"modes in the repeating order {order_text(found.order)}") + "\n")
    print("\n".join(_wrapped(figures, max(len(heading) for heading, _ in figures) + 4)))
    return 0


def _lines(system: System, found: Analysis) -> Iterator[str]:
    account = account_of(system)
    figures, terms = list(account.findings(found)), list(account.theory(found))
    indent = max(len(heading) for heading, _ in figures + terms) + 4
    yield printable(f"{system.title}: {account.description()}") + "\n"
    yield from _wrapped(figures, indent)
    if diagram := [f"  {line}" for line in account.diagram()]:
        yield from ("", *diagram)
    for heading, rows in account.tables(found):
        yield f"\n  {heading}"
        yield from (f"    {line}" for line in aligned(rows))
    if terms:
        yield ""
        yield from _wrapped(terms, indent)


def _wrapped(listed: Iterable[Finding], indent: int) -> Iterator[str]:
    for heading, text in listed:
        first, rest = f"  {heading}".ljust(indent), " " * indent
        yield textwrap.fill(printable(text), _WIDTH, initial_indent=first, subsequent_indent=rest)
