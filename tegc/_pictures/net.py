"""The Petri net as textbooks draw it, with its critical circuit or its slack."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import graphviz

from tegc._base.digraph import successors
from tegc._base.errors import TegcError
from tegc._gaits.analysis import critical_steps
from tegc._gaits.event_graph import bundles, round_time
from tegc._gaits.gait import Gait
from tegc._graph.event_graph import EventGraph, Place
from tegc._graph.slack import place_slacks
from tegc._graph.spectrum import spectrum_of
from tegc._model.model import System, event_graph
from tegc._pictures import dot
from tegc._pictures.group_layout import TurnsLayout
from tegc._pictures.net_shapes import Drawn, draw_arcs, draw_bar, draw_ring
from tegc._pictures.reduction import Subject
from tegc._pictures.style import MUTED, PALE, brief, caption, check_size

_MOST_PLACES = 400
_SYMBOLS = {"swing": "τf", "stance": "τg", "order": "τΔ", "loop": "0"}


def net_graph(subject: Subject, symbolic: bool, self_loops: bool, slack: bool) -> graphviz.Digraph:
    system = subject.system
    if isinstance(system, Gait):
        places, cycle_time = list(_gait_places(system, self_loops)), system.period
        layout = TurnsLayout(system, self_loops) if system.takes_turns else None
        places = _with_slack(system, places) if slack else places
        graph = dot.new_graph(_legend(subject, cycle_time, slack), placed=layout is not None)
        _draw_gait(graph, subject, system, places, layout, symbolic and system.takes_turns)
        return graph
    size = max(len(system.sources), len(system.events))
    check_size(system, size, _MOST_PLACES, "places or events", "`tegc analyze` gives its figures")
    critical, ratio = _critical_places(system)
    rank = _ranks(system)
    places = [
        Drawn(place, "place", index in critical, rank[place.source] > rank[place.target])
        for index, place in enumerate(system.places())
    ]
    places = _with_slack(system, places) if slack else places
    graph = dot.new_graph(_legend(subject, ratio, slack), placed=False)
    on_circuit = {drawn.place.source for drawn in places if drawn.critical}
    for event, name in enumerate(subject.events):
        draw_bar(graph, event, name, event in on_circuit, None)
    for index, drawn in enumerate(places):
        draw_ring(graph, index, drawn, brief(system, drawn.place.hold), None)
        draw_arcs(graph, index, drawn, None, subject.events[drawn.place.target])
    return graph


def _with_slack(system: System, places: list[Drawn]) -> list[Drawn]:
    """Every place that has none is critical, not only those of one circuit."""
    graph = event_graph(system)
    slacks = {graph.place(it._index): it for it in place_slacks(graph, gains=False)}

    def marked(drawn: Drawn) -> Drawn:
        slack, critical = slacks[drawn.place].slack, slacks[drawn.place]._critical
        label = "+∞" if slack is None else f"+{brief(system, slack)}" if slack else None
        return replace(drawn, critical=critical, slack=label)

    return list(map(marked, places))


def _ranks(net: EventGraph) -> dict[int, int]:
    """An order of the events that as many places as is easy follow: a depth-first search's."""
    after = successors(net.sources, net.targets)
    finished: list[int] = []
    seen: set[int] = set()

    def visit(event: int) -> None:
        if event not in seen:
            seen.add(event)
            for target in after[event]:
                visit(target)
            finished.append(event)

    for event in range(len(net.events)):
        visit(event)
    return {event: rank for rank, event in enumerate(reversed(finished))}


def _critical_places(net: EventGraph) -> tuple[set[int], Fraction | None]:
    try:
        spectrum = spectrum_of(net)
    except TegcError:  # a net with a deadlock is still worth looking at
        return set(), None
    return set(spectrum.critical_circuit), spectrum.eigenvalue


def _gait_places(gait: Gait, self_loops: bool) -> Iterator[Drawn]:
    shown = [it for it in bundles(gait) if self_loops or it.role != "loop"]
    count = sum(len(it.sources) * len(it.targets) for it in shown)
    hint = "try `--reduce`, which draws legs that step together as one, or `--view gait`"
    check_size(gait, count, _MOST_PLACES, "places", hint)
    steps, offset = critical_steps(gait), len(gait.steps)
    own_loop = not gait.takes_turns or round_time(gait) < gait.period
    circuit = {("swing", offset + step, step) for step in steps}
    for step, following in itertools.pairwise([*steps, steps[0]]):
        circuit.add(("stance" if own_loop else "order", step, offset + following))
    for bundle in shown:
        backwards = bundle.tokens > 0 and bundle.role != "loop"
        for ends in itertools.product(bundle.sources, bundle.targets):
            place = Place(*ends, bundle.hold, bundle.tokens)
            yield Drawn(place, bundle.role, (bundle.role, *ends) in circuit, backwards)


def _legend(subject: Subject, cycle_time: Fraction | None, slack: bool) -> list[str]:
    system = subject.system
    lines = ["Bars are events. Rings are places, which hold each token (●) for their time."]
    if isinstance(system, Gait):
        lines.append("A box is a leg: it lifts off (l), swings, touches down (t) and stands.")
    lines += dot.remarks_on(subject)
    limit = None if isinstance(system, Gait) else system.period_limit
    spare = limit.most if limit and limit.most > (cycle_time or 0) else None
    if cycle_time is not None:
        tight = "places set" if spare else "places have no slack: they set"
        thick = tight if slack else "circuit is critical: it sets"
        lines.append(f"The thick {thick} the cycle time, {brief(system, cycle_time)}.")
    if slack:
        within = f"within a period of {brief(system, spare)}" if spare else "at no cost"
        lines.append(f"After + is a place's slack: how much its hold can grow {within}.")
    return [caption(system.title), *lines]


def _draw_gait(
    graph: graphviz.Digraph,
    subject: Subject,
    gait: Gait,
    places: list[Drawn],
    layout: TurnsLayout | None,
    symbolic: bool,
) -> None:
    count = len(gait.steps)
    on_circuit = {drawn.place.source for drawn in places if drawn.critical}
    boxes = {step.leg: graphviz.Digraph(f"cluster_{step.leg}") for step in gait.steps}
    for leg, box in boxes.items():
        box.attr(label=dot.text(caption(subject.legs[leg], 26)), labelloc="t", margin="6")
        box.attr(style="rounded,filled", fillcolor=PALE, color=MUTED, fontname=f"{dot.FONT}-Bold")
        if layout:
            box.attr(**layout.box(gait.steps_by_leg[leg][0]))
    for event in sorted(range(2 * count), key=gait.schedule.__getitem__):
        box, spot = boxes[gait.steps[event % count].leg], layout.event(event) if layout else None
        draw_bar(box, event, subject.events[event], event in on_circuit, spot)
    for index, drawn in enumerate(places):
        place = drawn.place
        owner = graph if drawn.role == "order" else boxes[gait.steps[place.target % count].leg]
        route = layout.place(drawn.role, place.source, place.target) if layout else None
        draw_ring(
            owner,
            index,
            drawn,
            _SYMBOLS[drawn.role] if symbolic else brief(gait, place.hold),
            route,
        )
        draw_arcs(graph, index, drawn, route, subject.events[place.target])
    for box in boxes.values():
        graph.subgraph(box)
