"""What the picture of a net says: its events and places, which are critical, and the caption."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from tegc._base.errors import TegcError
from tegc._gaits.analysis import critical_steps
from tegc._gaits.event_graph import bundles, round_time
from tegc._gaits.gait import Gait
from tegc._graph.event_graph import EventGraph, Phases
from tegc._graph.event_graph import Place as TimedPlace
from tegc._graph.slack import place_slacks
from tegc._graph.spectrum import PlaceSlack, spectrum_of
from tegc._graph.windows import timetables_of
from tegc._model.model import System, event_graph
from tegc._pictures import dot
from tegc._pictures.petri.drawing import MOST_DOTS, Drawing, Event, Leg, Place
from tegc._pictures.petri.grid import grid_drawing
from tegc._pictures.petri.turns import turns_drawing
from tegc._pictures.reduction import Subject
from tegc._pictures.style import brief, caption, captions, check_size

_MOST_PLACES = 400
MOST_UNFOLDED = 60  # places, past which a net with weights is drawn as written
_SYMBOLS = {"swing": "τf", "stance": "τg", "order": "τΔ", "loop": "0"}
_KEY = "Bars are events. Rings are places, which hold each token (●) for the time beside them."


def net_drawing(net: EventGraph, slack: bool, as_written: bool | None) -> Drawing:
    if as_written is None:
        as_written = _size(net) > (_MOST_PLACES if slack else MOST_UNFOLDED)
    shown = net.written if as_written else net
    hint = "`tegc analyze` gives its figures" if shown is net.written else "try `--as-written`"
    check_size(net, _size(shown), _MOST_PLACES, "places or events", hint)
    critical, period = _critical_places(net)
    if shown is not net:
        critical = set(map(net.written_place, critical))
    places = [_place(net, shown, index, index in critical) for index in range(len(shown.sources))]
    if slack and shown is net:
        slacks = sorted(place_slacks(net, gains=False), key=lambda it: it._index)
        places = [_with_slack(net, *pair) for pair in zip(places, slacks, strict=True)]
    drawing = grid_drawing(_events(captions(shown.events, 40), places), places, ())
    lines = [caption(net.title), _KEY, *_remarks(net, shown, places)]
    lines += _on_the_period(net, period, slack and shown is net, shown is net and not net.windows)
    lines += ["Slack is not shown, as it belongs to the unfolded net."] * (
        slack and shown is not net
    )
    return _captioned(drawing, lines)


def gait_drawing(
    subject: Subject, gait: Gait, symbolic: bool, self_loops: bool, slack: bool
) -> Drawing:
    places = list(_gait_places(gait, symbolic and gait.takes_turns, self_loops, slack))
    events, legs = _events(subject.events, places), list(_legs(subject, gait))
    if gait.takes_turns:
        drawing = turns_drawing(gait, events, places, legs)
    else:
        drawing = grid_drawing(events, places, legs)
    box = "A box is a leg: it lifts off (l), swings, touches down (t) and stands."
    lines = [caption(gait.title), _KEY, box, *dot.remarks_on(subject)]
    return _captioned(drawing, lines + _on_the_period(gait, gait.period, slack, True))


def _legs(subject: Subject, gait: Gait) -> Iterator[Leg]:
    """In the order of their first lift-offs."""
    steps = gait.steps
    in_time = sorted(range(len(steps)), key=lambda step: steps[step].lift_off)
    for leg in dict.fromkeys(steps[step].leg for step in in_time):
        own = [step for step in in_time if steps[step].leg == leg]
        events = [event for step in own for event in (len(steps) + step, step)]
        name = caption(subject.legs[leg], 26)
        yield Leg(name, events, steps[own[0]].lift_off, steps[own[-1]].touchdown)


def _size(net: EventGraph) -> int:
    return max(len(net.sources), len(net.events))


def _events(names: Sequence[str], places: Sequence[Place]) -> list[Event]:
    critical = {end for it in places if it.critical for end in (it.source, it.target)}
    return [Event(name, event in critical) for event, name in enumerate(names)]


def _place(net: EventGraph, shown: EventGraph, index: int, critical: bool) -> Place:
    source, target, hold, tokens = shown.place(index)
    flow = net.dataflow if shown is not net else None
    time = brief(net, hold) if hold else ""
    if flow and index in flow.holds:
        time = _phases([brief(net, Fraction(it, shown.denominator)) for it in flow.holds[index]])
    if (most := shown.longest_stay(index)) is not None:
        time = f"[{time or 0}, {brief(net, most)}]"
    weights = (_weight(flow.gives[index]), _weight(flow.takes[index])) if flow else ("", "")
    name = caption(shown.given_name(index), 24)
    return Place(source, target, tokens, [time] if time else [], critical, name, *weights)


def _weight(rates: Phases) -> str:
    return "" if set(rates) == {1} else _phases(list(map(str, rates)))


def _phases(figures: Sequence[str]) -> str:
    """Such as `(1, 3×0, 2)`, for each firing in turn."""
    if len(set(figures)) == 1:
        return figures[0]
    runs = [(len(list(run)), figure) for figure, run in itertools.groupby(figures)]
    parts = [f"{n}×{it}" if n > 2 else ", ".join([it] * n) for n, it in runs]
    return f"({', '.join(parts if len(parts) <= 6 else [*parts[:5], '…'])})"


def _with_slack(system: System, place: Place, found: PlaceSlack) -> Place:
    """Every place that has none is critical, not only those of one circuit."""
    slack = found.slack
    label = ["+∞"] if slack is None else [f"+{brief(system, slack)}"] if slack else []
    return replace(place, critical=found._critical, times=[*place.times, *label])


def _critical_places(net: EventGraph) -> tuple[set[int], Fraction | None]:
    try:
        if net.windows:
            found = timetables_of(net)
            return set(map(found.place_of, found.fastest.circuit)), found.fastest.period
        spectrum = spectrum_of(net)
    except TegcError:  # a net that cannot run is still worth looking at
        return set(), None
    return set(spectrum.critical_circuit), spectrum.eigenvalue


def _gait_places(gait: Gait, symbolic: bool, self_loops: bool, slack: bool) -> Iterator[Place]:
    shown = [it for it in bundles(gait) if self_loops or it.role != "loop"]
    count = sum(len(it.sources) * len(it.targets) for it in shown)
    hint = "try `--reduce`, which draws legs that step together as one, or `--view gait`"
    check_size(gait, count, _MOST_PLACES, "places", hint)
    steps, offset = critical_steps(gait), len(gait.steps)
    own_loop = not gait.takes_turns or round_time(gait) < gait.period
    circuit = {("swing", offset + step, step) for step in steps}
    for step, following in itertools.pairwise([*steps, steps[0]]):
        circuit.add(("stance" if own_loop else "order", step, offset + following))
    graph = event_graph(gait)
    slacks = {graph.place(it._index): it for it in place_slacks(graph, False)} if slack else {}
    for bundle in shown:
        time, role = _SYMBOLS[bundle.role] if symbolic else brief(gait, bundle.hold), bundle.role
        for a, b in itertools.product(bundle.sources, bundle.targets):
            place = Place(a, b, bundle.tokens, [time], (role, a, b) in circuit, role=role)
            key = TimedPlace(a, b, bundle.hold, bundle.tokens)
            yield _with_slack(gait, place, slacks[key]) if slack else place


def _remarks(net: EventGraph, shown: EventGraph, places: Sequence[Place]) -> Iterator[str]:
    if any(place.tokens > MOST_DOTS for place in places):
        yield "A number in a ring counts its tokens."
    if net.windows:
        yield "[a, b] is a window: a token stays for at least a, and at most b."
    if shown is not net:
        yield "A number on an arc is how many tokens a firing gives or takes."
    elif len(net.events) > len(net.written.events):
        yield "The net is unfolded: each firing in a cycle has a bar of its own."


def _on_the_period(system: System, period: Fraction | None, slack: bool, whole: bool) -> list[str]:
    """`whole` says that the critical places are drawn as one circuit."""
    windows = isinstance(system, EventGraph) and bool(system.windows)
    limit = None if isinstance(system, Gait) or windows else system.period_limit
    spare = limit.most if limit and limit.most > (period or 0) else None
    lines = []
    if period is not None and (period or not windows):
        thick = "circuit is critical: it sets" if whole and not slack else "places set"
        thick = "places have no slack: they set" if slack and not spare else thick
        what = "least period" if windows else "cycle time"
        lines.append(f"The thick {thick} the {what}, {brief(system, period)}.")
    if slack:
        within = f"within a period of {brief(system, spare)}" if spare else "at no cost"
        lines.append(f"After + is a place's slack: how much its hold can grow {within}.")
    return lines


def _captioned(drawing: Drawing, lines: list[str]) -> Drawing:
    if any(event.copy for event, _ in drawing.bars):
        lines = [*lines, "A hollow bar repeats an event, for a place that found no clear way."]
    return replace(drawing, caption=lines)
