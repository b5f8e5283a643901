"""One self-contained HTML page about a file."""

from __future__ import annotations

import itertools
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import jinja2
from markupsafe import Markup

from tegc._base.errors import TegcError
from tegc._base.files import MARK, shipped
from tegc._base.progress import progress
from tegc._base.source import stem_of
from tegc._gaits.gait import Gait
from tegc._gaits.switching.latency import switches
from tegc._gaits.switching.scenario import GaitScenario
from tegc._gaits.words.account import overlap_remark
from tegc._gaits.words.switches import missing_transitions, switch_rows, switches_heading
from tegc._graph.spectrum import Analysis
from tegc._model.accounts import account_of, analysis_of
from tegc._model.matrices import system_matrices, system_states, tables_of
from tegc._model.model import Model, System
from tegc._pictures.player import player
from tegc._pictures.render import View, render

MOST_STATES = 40  # in a matrix that is still worth reading
_MOST_LEGS = 60  # in the player
_TOURED = 3  # gaits, in the picture of the switches
_MOST_PLACES = 100  # in the table of slack
_GAIT_VIEWS = {
    "gait": "Gait diagram",
    "support": "Support polygons",
    "net": "Petri net",
    "critical": "Critical graph",
    "precedence": "Precedence graph",
}


def report(model: Model) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(shipped("templates") / "report"),
        undefined=jinja2.StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    sections = []
    with progress("drawing") as show:
        for number, system in enumerate(model.systems, 1):
            show(f"{number} of {len(model.systems)}")
            sections.append(_section(system, f"s{number}"))
    name = model.name or stem_of(model.file)
    notes = [*model.notes, *missing_transitions(model.gaits)]
    page = environment.get_template("page.html.j2")
    return page.render(
        mark=MARK, name=name, sections=sections, notes=notes, switches=_switches(model.gaits)
    )


def _switches(gaits: Sequence[Gait]) -> dict[str, object] | None:
    """Their figures, and a run through the first few gaits that shows a late foot too."""
    if len(gaits) < 2:
        return None
    first, leg = gaits[0], gaits[0].events[0]
    late = [(2, leg, first.steps[0].swing / 2)]
    run, time = GaitScenario(first, cycles=4 * _TOURED), Fraction(0)
    with suppress(TegcError):  # gaits of very unlike periods end the tour early
        for old, new in itertools.pairwise(gaits[:_TOURED]):
            time += (3 if old is first else 1) * old.period + old.period * Fraction(2, 3)
            run = run.with_request(time, new, late)
            time = max([time, *(it.route.joins for it in run.with_delays(late).run() if it.route)])
    run = replace(run, cycles=max([1, *run.switches]) + 1).with_delays(late)
    return {
        "heading": switches_heading(gaits),
        "rows": switch_rows(gaits, switches(gaits)),
        "picture": _picture(
            first, View("gait", scenario=run), "A run with a late foot, and then requests", "run"
        ),
    }


def _section(system: System, key: str) -> dict[str, object]:
    analysis, account = _analysed(system), account_of(system)
    gait = system if isinstance(system, Gait) else None
    views = dict(_GAIT_VIEWS) if gait else _GAIT_VIEWS | {"gait": "Gantt chart"}
    if not (gait and gait.robot.feet):
        del views["support"]
    states = system_states(system)
    windows = not isinstance(system, Gait) and bool(system.windows)
    return {
        "key": key,
        "title": system.title,
        "description": account.description(),
        "findings": list(account.findings(analysis)),
        "theory": list(account.theory(analysis)),
        "tables": list(account.tables(analysis, _MOST_PLACES)),
        "verdicts": account.verdicts(),
        "player": player(gait) if gait and len(gait.robot.legs) <= _MOST_LEGS else None,
        "pictures": [
            _picture(system, View(view, slack=not gait), heading, key)
            for view, heading in views.items()
        ],
        "equations": overlap_remark(gait) if gait else None,
        "matrices": tables_of(system_matrices(system, normal=False))
        if states <= MOST_STATES and not windows
        else [],
        "windows": windows,
    }


def _analysed(system: System) -> Analysis:
    try:
        return analysis_of(system, slack=True)
    except TegcError:  # too large for its slack, or else this fails again
        return analysis_of(system)


def _picture(system: System, view: View, heading: str, key: str) -> dict[str, object]:
    try:
        svg = render(system, view, "svg")
    except TegcError as error:
        reason = error.diagnostics[0]
        return {"heading": heading, "svg": None, "reason": f"{reason.message}; {reason.fix}"}
    return {"heading": heading, "svg": inline_svg(svg, f"{key}-{view.name}")}


def inline_svg(picture: bytes, key: str) -> Markup:
    """An SVG file as a part of an HTML page."""
    svg = picture.decode()

    def localised(tag: re.Match[str]) -> str:
        """Many pictures share the page, so their ids must differ."""
        plain = re.sub(r'\s+xmlns(:\w+)?="[^"]*"', "", tag[0])
        return re.sub(r'( id="|href="#|url\(#)', rf"\1{key}-", plain)

    body = re.sub(r"<!--.*?-->|<title>.*?</title>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    return Markup(re.sub("<[^>]*>", localised, body))
