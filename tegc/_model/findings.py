"""An analysis in words, with the max-plus names beside the plain ones."""

from __future__ import annotations

from collections.abc import Iterator

from tegc._base.errors import listing, shortened
from tegc._base.quantities import counted, duration, exact, number
from tegc._gaits.gait import Gait, groups_text
from tegc._gaits.support import stretches
from tegc._gaits.words.joints import speed_text
from tegc._gaits.words.support import legs_text, margin_text, support_text, ways_text
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import route
from tegc._graph.spectrum import COUPLING_STATES, Analysis, spectrum_of
from tegc._graph.words.times import duty_range, time_text
from tegc._model.model import System
from tegc._nets.words.flow import latency_text

Finding = tuple[str, str]  # a heading and its text
_CYCLE_TIME = "Cycle time (eigenvalue λ)"


def description(system: System) -> str:
    if isinstance(system, EventGraph):
        sizes = counted(len(system.events), "event"), counted(len(system.sources), "place")
        return f"{', '.join(sizes)}, {counted(sum(system.tokens), 'token')}"
    raised = f", with {legs_text(system.robot, system.raised)} raised" if system.raised else ""
    if system.groups:
        return shortened(groups_text(system.robot, system.groups), 200) + raised
    return f"{counted(len(system.steps), 'step')}, written as phases{raised}"


def findings(system: System, analysis: Analysis) -> list[Finding]:
    """What its user must know."""
    if isinstance(system, Gait):
        return list(_of_gait(system, analysis))
    return list(_of_net(system, analysis))


def theory(system: System, analysis: Analysis) -> list[Finding]:
    """The rest, for those who know the algebra."""
    if analysis.eigenvalue is None:
        return []
    first = _assumptions(system) if isinstance(system, Gait) else _structure(system, analysis)
    return [*first, *_of_rhythm(system, analysis)]


def _of_gait(gait: Gait, analysis: Analysis) -> Iterator[Finding]:
    yield _CYCLE_TIME, duration(gait.period)
    if gait.stride:
        yield "Top speed", speed_text(gait)
    yield "Least support", f"{support_text(gait)}; no delay makes it fewer"
    if gait.robot.feet:
        verdict = "" if (analysis.margin or 0) > 0 else "; the gait is not statically stable"
        margin = margin_text(gait).removeprefix("a margin of ")
        yield "Static margin", f"{margin}, in the steady cycle{verdict}"
        if ways := ways_text(gait, forwards=False):
            yield "Margin in other directions", ways
    yield "Duty factor", f"{duty_range(gait)} of the cycle on the ground"
    legs = len(gait.robot.legs)
    if flight := sum(it.end - it.start for it in stretches(gait) if len(it.in_air) == legs):
        yield "Flight phase", f"no foot is on the ground for {duration(flight)} of each cycle"
    if gait.give_up is not None or gait.robot.debounce:
        yield "A late foot", _late_foot(gait)
    yield "Limited by", _limit(gait)


def _late_foot(gait: Gait) -> str:
    if gait.give_up == 0:
        return "is not waited for, and counts as down when its swing time ends"
    wait = "ever" if gait.give_up is None else f"{duration(gait.give_up)}, and then counts as down"
    debounce = f"; a contact counts once it has lasted {duration(gait.robot.debounce)}"
    return f"is awaited for {wait}{debounce if gait.robot.debounce else ''}"


def _limit(gait: Gait) -> str:
    if not (gait.takes_turns and gait.timing and gait.groups):
        how = "its swings overlap" if gait.groups else "it is written as phases"
        return f"every step: {how}, so each gap between its events is a minimum time"
    timing, groups = gait.timing, len(gait.groups)
    turns = f"{counted(groups, 'group')} taking turns (mδ = {duration(groups * timing.beat)})"
    own = f"each leg's own swing and stance (γ = {duration(timing.leg_cycle)})"
    slack = timing.slack(groups)
    if slack > 0:
        return f"{turns}; {own} leave {duration(slack)} to spare"
    return f"{own}, not {turns}" if slack else f"{turns}, and equally by {own}"


def _assumptions(gait: Gait) -> Iterator[Finding]:
    if gait.takes_turns and gait.timing and gait.groups:
        times = map(duration, (gait.timing.swing, gait.timing.stance, gait.timing.double_stance))
        yield "Minimum times", "swing τf {}, stance τg {}, double stance τΔ {}".format(*times)
        fails = "fails, so a delay changes the spacing of the groups permanently"
        a2 = "holds" if gait.timing.slack(len(gait.groups)) >= 0 else fails
        yield "Assumptions", f"A1 (swing and stance take time) holds; A2 (γ ≤ mδ) {a2}"


def _of_net(net: EventGraph, analysis: Analysis) -> Iterator[Finding]:
    value = analysis.eigenvalue
    if value is None:
        yield _CYCLE_TIME, "none: the net has no circuit, so nothing limits its rate"
    else:
        rounded = "/" in exact(value) or number(value) != exact(value)
        yield _CYCLE_TIME, time_text(net, value) + (f" (exactly {value})" if rounded else "")
    if net.period_limit:
        most = net.period_limit.most
        verdict = "met" if (value or 0) <= most else "FAILS"
        yield "Required period", f"at most {time_text(net, most)}: {verdict}"
    if latency := latency_text(net, analysis.latencies):
        yield "Latency (input to output)", latency
    if analysis.critical_circuit:
        more = "; more circuits are critical too, and `--slack` lists their places"
        circuit = route(analysis.critical_circuit)
        yield "Limited by (critical circuit)", circuit + more * (not analysis._one_critical_circuit)


def _structure(net: EventGraph, analysis: Analysis) -> Iterator[Finding]:
    if analysis.irreducible:
        yield "Structure", "every event leads to every other (irreducible)"
        return
    distinct = {id(time): time for time in analysis.cycle_times}.values()
    times = listing(time_text(net, it) for it in sorted({it for it in distinct if it is not None}))
    yield "Structure", f"some events do not lead back to others (reducible); cycle times: {times}"


def _of_rhythm(system: System, analysis: Analysis) -> Iterator[Finding]:
    components = analysis.critical_components
    unique = (
        "only one"
        if analysis.eigenvector_unique
        else "several: the start and past delays decide which"
    )
    yield "Steady schedules (eigenvectors)", unique
    period = analysis.cyclicity or 1
    yield "Repeats (cyclicity)", "every cycle" if period == 1 else f"every {period:,} cycles"
    if analysis.coupling_time is not None:
        recovery = f"steady within {counted(analysis.coupling_time, 'cycle')} of any disturbance"
    else:
        recovery = _why_no_coupling_time(system)
    yield "Recovery (coupling time)", recovery
    shown = (f"{{{listing(map(shortened, events), 8)}}}" for events in components[:6])
    more = f" and {len(components) - 6:,} more" if len(components) > 6 else ""
    yield "Critical components", f"{len(components):,}: {', '.join(shown)}{more}"


def _why_no_coupling_time(system: System) -> str:
    from tegc._graph.matrices import state_count  # late, as most gaits need no NumPy

    if state_count(system) > COUPLING_STATES:
        return f"not computed for more than {COUPLING_STATES} states"
    if isinstance(system, Gait) or spectrum_of(system).has_one_pace:
        return "not computed: the times have too many digits"
    return "none: some part of the net would, on its own, run faster than the rest"
