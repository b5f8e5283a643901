"""Pictures, and the report."""

from __future__ import annotations

from tegc._api.objects import Subject, model_of, system_of
from tegc._api.simulation import Delays, Requests, Switches, scenario_of
from tegc._base.errors import TegcError
from tegc._pictures import render as pictures
from tegc._pictures import report as page


def render(
    system: Subject,
    view: str = "net",
    format: str = "svg",
    *,
    reduce: bool | None = None,
    symbolic: bool = False,
    self_loops: bool = False,
    slack: bool = False,
    cycles: int | None = None,
    switches: Switches | None = None,
    requests: Requests | None = None,
    late: Delays | None = None,
    guarded: bool = True,
) -> bytes:
    """A picture's file, which a notebook shows. The arguments are those of `tegc render`.

    With `cycles`, the gait view shows the run that `simulate` gives for the last five arguments.
    """
    if (cycles is not None or switches or requests or late) and (cycles is None or view != "gait"):
        raise TegcError("a run is drawn by the view `gait`, and needs its number of `cycles`")
    if slack and view != "net":
        raise TegcError("slack is drawn by the view `net`")
    run = (
        None
        if cycles is None
        else scenario_of(system, cycles, None, switches, requests, late, guarded)
    )
    shown = pictures.View(view, reduce, symbolic, self_loops, run, slack)
    return pictures.render(system_of(system), shown, format)


def report(subject: Subject) -> str:
    """One self-contained HTML page, with each gait's or net's figures, pictures and matrices."""
    return page.report(model_of(subject))
