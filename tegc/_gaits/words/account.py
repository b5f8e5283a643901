"""A gait's analysis in words, with the max-plus names beside the plain ones."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._base.errors import shortened
from tegc._base.quantities import counted, duration, percent
from tegc._gaits.event_graph import bundles, graph_of_gait
from tegc._gaits.gait import Gait, groups_text
from tegc._gaits.margin import least_margin
from tegc._gaits.requirements import verdicts
from tegc._gaits.support import assured_support, duty_factors, duty_text, range_text, stretches
from tegc._gaits.words.joints import body_lines, joint_rows, speed_text
from tegc._gaits.words.support import (
    feet,
    grounds,
    legs_text,
    margin_text,
    require_line,
    support_text,
    ways_text,
)
from tegc._graph.liveness import firing_order
from tegc._graph.spectrum import Analysis
from tegc._graph.words import (
    CYCLE_TIME,
    MOST_ROWS,
    Account,
    Finding,
    Rows,
    Table,
    Verdict,
    cut_short,
    sizes_text,
    why_not_computed,
)

if TYPE_CHECKING:
    from tegc._graph.spectrum import PlaceSlack


@dataclass(frozen=True)
class GaitAccount(Account):
    gait: Gait

    def description(self) -> str:
        gait = self.gait
        raised = f", with {legs_text(gait.robot, gait.raised)} raised" if gait.raised else ""
        if gait.groups:
            return shortened(groups_text(gait.robot, gait.groups), 200) + raised
        return f"{counted(len(gait.steps), 'step')}, written as phases{raised}"

    def check_lines(self) -> Iterator[str]:
        gait, graph = self.gait, graph_of_gait(self.gait)
        firing_order(graph)
        yield f"{gait.title}: cannot deadlock, and is max-plus linear ({sizes_text(graph)})"
        duties = f" and any duty from {range_text(gait.duty_range)}" if gait.duty_range else ""
        least = feet(assured_support(gait)[0])
        yield f"  at least {least} down, under any delay{duties}{_giving_up(gait)}"
        yield from (f"  {line}" for line in (*_verdict_lines(gait), *body_lines(gait)))

    def verdicts(self) -> list[Verdict]:
        return [
            Verdict(require_line(it.requirement), it.met, grounds(it)) for it in verdicts(self.gait)
        ]

    def findings(self, analysis: Analysis) -> Iterator[Finding]:
        gait = self.gait
        yield CYCLE_TIME, duration(gait.period)
        if gait.stride:
            yield "Top speed", speed_text(gait)
        yield "Least support", f"{support_text(gait)}; no delay makes it fewer"
        if gait.robot.feet:
            least = least_margin(gait)
            verdict = (
                ""
                if least and 0 < least.metres < math.inf
                else "; the gait is not statically stable"
            )
            margin = margin_text(gait).removeprefix("a margin of ")
            yield "Static margin", f"{margin}, in the steady cycle{verdict}"
            if ways := ways_text(gait, forwards=False):
                yield "Margin in other directions", ways
        yield "Duty factor", f"{duty_text(gait)} of the cycle on the ground"
        if gait.duty_range:
            yield "Duty range", _duty_range(gait, gait.duty_range)
        legs = len(gait.robot.legs)
        if flight := sum(it.end - it.start for it in stretches(gait) if len(it.in_air) == legs):
            yield "Flight phase", f"no foot is on the ground for {duration(flight)} of each cycle"
        if gait.give_up is not None or gait.robot.debounce:
            yield "A late foot", _late_foot(gait)
        if gait.early_touchdown:
            yield "An early foot", _early_foot(gait, gait.early_touchdown)
        yield "Limited by", _limit(gait)

    def tables(self, analysis: Analysis, most_places: int | None = None) -> Iterator[Table]:
        if joints := joint_rows(self.gait):
            yield "Joint angles, as `angles()` gives them, at top speed in every direction", joints
        if analysis.places:
            late = "how late a foot can land, or end its stance or its wait, at no cost in speed"
            rows = _slack_rows(self.gait, analysis.places)
            yield f"Slack: {late}", cut_short(rows, len(rows) - 1, most_places)
        yield "Steady schedule (eigenvector)", _schedule_rows(self.gait)

    def diagram(self) -> Iterator[str]:
        yield "Gait diagram (█ on the ground)"
        yield from (f"  {line}" for line in _bars(self.gait))

    def _structure(self, analysis: Analysis) -> Iterator[Finding]:
        gait = self.gait
        if gait.takes_turns and gait.timing and gait.groups:
            times = map(
                duration, (gait.timing.swing, gait.timing.stance, gait.timing.double_stance)
            )
            yield "Minimum times", "swing τf {}, stance τg {}, double stance τΔ {}".format(*times)
            fails = "fails, so a delay changes the spacing of the groups permanently"
            a2 = "holds" if gait.timing.slack(len(gait.groups)) >= 0 else fails
            yield "Assumptions", f"A1 (swing and stance take time) holds; A2 (γ ≤ mδ) {a2}"

    def _why_no_coupling_time(self) -> str:
        return why_not_computed(len(self.gait.events))


def overlap_remark(gait: Gait) -> str | None:
    """Why a group gait's A0 and A1 do not contain its P and Q, if they do not."""
    if gait.timing is None or gait.takes_turns:
        return None
    return (
        f"the swings of {gait.title} overlap, A0 and A1 are not built from P and Q: they follow "
        "the equations of a gait written as phases, in which each lift-off keeps its gap after "
        "the lift-offs just before it, and after the touchdowns since those"
    )


def _verdict_lines(gait: Gait) -> Iterator[str]:
    """The strictest line for each figure. The error for one that fails gives its grounds."""
    ranked = sorted(verdicts(gait), key=lambda verdict: verdict.requirement.least)
    strictest = {verdict.requirement.figure: verdict for verdict in ranked}
    for figure, verdict in sorted(strictest.items(), reverse=True):
        outcome = "met" if figure == "support" else f"met, with {grounds(verdict)}"
        yield f"{require_line(verdict.requirement)}: {outcome if verdict.met else 'FAILS'}"


def _giving_up(gait: Gait) -> str:
    if gait.give_up is None:
        return ""
    if not gait.robot.control.has_contacts:
        return "; the robot has no foot switches, so a foot counts as down when its swing time ends"
    if not gait.waits_for_feet:
        latency = duration(round(gait.robot.control.latency, 6))
        return (
            "; a foot counts as down when its swing time ends, "
            f"because the loop's latency of {latency} is too long to wait for its switch"
        )
    when = f"it is {duration(gait.give_up)} late" if gait.give_up else "its swing time ends"
    return f"; a foot with no contact counts as down when {when} (`give_up`)"


def _late_foot(gait: Gait) -> str:
    if gait.give_up == 0:
        return "is not waited for, and counts as down when its swing time ends"
    wait = "ever" if gait.give_up is None else f"{duration(gait.give_up)}, and then counts as down"
    debounce = f"; a contact counts once it has lasted {duration(gait.robot.debounce)}"
    return f"is awaited for {wait}{debounce if gait.robot.debounce else ''}"


def _duty_range(gait: Gait, duties: tuple[Fraction, Fraction]) -> str:
    swings = [step.swing for duty in duties for step in gait.steps_at(duty)]
    return (
        f"`set_duty` takes {range_text(duties)}, for swings of {duration(max(swings))} to "
        f"{duration(min(swings))} from the same lift-offs; the support and any margins are the "
        "least over all of it, and the other figures are at the gait's own duty"
    )


def _early_foot(gait: Gait, part: Fraction) -> str:
    if not gait.robot.control.has_contacts:
        return "is not noticed, since the robot has no foot switches"
    most = (1 - part) * max(step.swing for step in gait.steps)
    return (
        f"ends its swing by a contact after {percent(part)} of it, up to {duration(most)} early; "
        "no other event comes sooner, so its stance is that much longer"
    )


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


def _slack_rows(gait: Gait, places: Sequence[PlaceSlack]) -> Rows:
    """Of a step's several waits for other legs, the tightest."""
    roles: list[str] = [
        it.role for it in bundles(gait) for _ in range(len(it.sources) * len(it.targets))
    ]
    least = {(roles[it._index], it.target): duration(it.slack or 0) for it in reversed(places)}
    rows: Rows = [("leg", "landing", "stance", "wait for other legs")]
    for index, step in enumerate(gait.steps):
        touchdown, lift_off = gait.events[index], gait.events[len(gait.steps) + index]
        own = ("swing", touchdown), ("stance", lift_off), ("order", lift_off)
        rows.append((shortened(gait.robot.legs[step.leg]), *(least.get(it, "-") for it in own)))
    return rows


def _schedule_rows(gait: Gait) -> Rows:
    duties, count = duty_factors(gait), len(gait.steps)
    rows: Rows = [("leg", "lifts", "lands", "duty", "events")]
    rows += [
        (
            gait.robot.legs[step.leg],
            duration(step.lift_off),
            duration(step.touchdown),
            percent(duties[step.leg]),
            f"{gait.events[count + index]}, {gait.events[index]}",
        )
        for index, step in enumerate(gait.steps[:MOST_ROWS])
    ]
    return cut_short(rows, count, MOST_ROWS)


def _bars(gait: Gait, width: int = 60) -> Iterator[str]:
    """One cycle, with a bar for each leg's stance."""
    legs = [shortened(name, 12) for name in gait.robot.legs[:MOST_ROWS]]
    margin = max(map(len, legs))
    for name, own in zip(legs, gait.steps_by_leg, strict=False):
        cells = ["█" if own else "·"] * width
        for step in (gait.steps[index] for index in own):
            start, end = (
                math.floor(time / gait.period * width + Fraction(1, 2))
                for time in (step.lift_off, step.touchdown)
            )
            for cell in range(start, max(end, start + 1)):
                cells[cell % width] = "·"
        yield f"{name:{margin}}  {''.join(cells)}"
    if len(gait.robot.legs) > MOST_ROWS:
        yield f"({len(gait.robot.legs) - MOST_ROWS:,} more)"
    yield f"{'':{margin}}  0{duration(gait.period):>{width - 1}}"
