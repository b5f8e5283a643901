"""How the API's objects look in a notebook."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from tegc._base.errors import TegcError
from tegc._gaits.gait import Gait
from tegc._graph.event_graph import EventGraph
from tegc._graph.matrices import Matrices
from tegc._graph.spectrum import Analysis
from tegc._model.accounts import account_of
from tegc._model.matrices import Table
from tegc._model.model import Model, System
from tegc._pictures.render import View, render
from tegc._pictures.report import MOST_STATES, inline_svg

_MOST_SYSTEMS = 8


def to_html(thing: object) -> str | None:
    """None leaves the notebook to print the object's `repr`."""
    if isinstance(thing, Model):
        return "".join(map(_picture, thing.systems[:_MOST_SYSTEMS]))
    if isinstance(thing, Gait | EventGraph):
        return _picture(thing)
    if isinstance(thing, Matrices) and len(thing.events) <= MOST_STATES:
        cells = Table("A", thing.events, thing.events, thing.A).cells()
        rows = ([event, *row] for event, row in zip(thing.events, cells, strict=True))
        return _table([["A", *thing.events], *rows])
    return None


def analysis_html(system: System, analysis: Analysis) -> str:
    account = account_of(system)
    return _table([(system.title, ""), *account.findings(analysis), *account.theory(analysis)])


def _picture(system: System) -> str:
    try:
        svg = render(system, View("gait" if isinstance(system, Gait) else "net"), "svg")
    except TegcError:  # too large, or nothing to draw with
        return f"<p>{escape(system.title)}: {escape(account_of(system).description())}</p>"
    return f"<div>{inline_svg(svg, f'tegc{id(system)}')}</div>"


def _table(rows: Iterable[Sequence[str]]) -> str:
    cells = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows)
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"
