"""Pictures, and the report."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tegc._api.objects import Subject, model_of, system_of
from tegc._api.simulation import Delays, Requests, Switches, scenario_of
from tegc._api.sizing import places_matching
from tegc._api.timetables import Times
from tegc._base.errors import TegcError
from tegc._graph.event_graph import EventGraph
from tegc._nets.scenario import NetScenario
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
    as_written: bool | None = None,
    caption: bool = True,
    places: Iterable[str] | None = None,
    cycles: int | None = None,
    inputs: Times | None = None,
    switches: Switches | None = None,
    requests: Requests | None = None,
    late: Delays | None = None,
    guarded: bool = True,
) -> bytes:
    """A picture's file, which a notebook shows. The arguments are those of `tegc render`.

    With `cycles` or `inputs`, the gait view, or `gantt`, shows the run that `simulate` gives for
    the last six arguments. `places` picks a net's rows there, by names such as `size` takes.
    """
    one, has_run = system_of(system), cycles is not None or inputs is not None
    if (has_run or switches or requests or late) and not (has_run and view in pictures.RUN_VIEWS):
        raise TegcError("a run is drawn by the view `gait`, and needs its number of `cycles`")
    if slack and view != "net":
        raise TegcError("slack is drawn by the view `net`")
    if as_written and view != "net":
        raise TegcError("a net is drawn as written by the view `net`")
    if as_written and slack and isinstance(one, EventGraph) and one.dataflow:
        raise TegcError("slack belongs to the unfolded net, and not to the net as written")
    run = (
        scenario_of(system, cycles, inputs, switches, requests, late, guarded) if has_run else None
    )
    rows = None
    if places is not None:
        if view not in pictures.RUN_VIEWS or not isinstance(one, EventGraph):
            raise TegcError("places are picked for the rows of a net's view `gantt`")
        rows = _named(run.modes if isinstance(run, NetScenario) else [one], places)
    shown = pictures.View(view, reduce, symbolic, self_loops, run, slack, as_written, caption, rows)
    return pictures.render(one, shown, format)


def _named(modes: Sequence[EventGraph], patterns: Iterable[str]) -> set[str]:
    nets = [mode.written for mode in modes]
    names = dict(enumerate(net.place_name(it) for net in nets for it in range(len(net.sources))))
    wanted = [patterns] if isinstance(patterns, str) else list(patterns)
    if not wanted:
        raise TegcError("no place is picked")
    return {names[place] for pattern in wanted for place in places_matching(pattern, names)}


def report(subject: Subject) -> str:
    """One self-contained HTML page, with each gait's or net's figures, pictures and matrices."""
    return page.report(model_of(subject))
