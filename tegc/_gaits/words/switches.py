"""What a file's switches do, in words and as a table."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import permutations

from tegc._base.errors import Diagnostic, listing, shortened
from tegc._base.quantities import counted, duration
from tegc._gaits.controller.audit import audit_transitions
from tegc._gaits.controller.plan import plan_controller
from tegc._gaits.controller.transitions import LEAST_PERCENT, crossing, switches_smoothly
from tegc._gaits.gait import Gait
from tegc._gaits.support import assured_support
from tegc._gaits.switching.latency import Switch
from tegc._gaits.words.support import feet
from tegc._graph.words import Rows, cut_short

_MOST_SWITCHES = 60  # in a table


def switches_heading(gaits: Sequence[Gait]) -> str:
    how = "interrupts the cycle" if gaits[0].robot.interrupts else "waits for the cycle's end"
    if _is_smooth(gaits):
        how = "starts a transition"
    return f"a request {how}; at the worst, with no foot late or held"


def switch_rows(gaits: Sequence[Gait], switches: Sequence[Switch]) -> Rows:
    """The heading first."""
    if all(it.latency is None for it in switches):
        return [["not computed for so many steps"]]
    named, smooth = {gait.name: gait for gait in gaits}, _is_smooth(gaits)
    heading = ["switch", "latency", "settling", "longest stance", "shortest swing"]
    rows: Rows = [heading + ["goes"] * smooth]
    for it in switches[:_MOST_SWITCHES]:
        figures = it.latency, it.settling, it.longest_stance, it.shortest_swing
        row = [f"{shortened(it.source, 16)} to {shortened(it.target, 16)}"]
        row += ["-" if time is None else duration(time) for time in figures]
        way = "smoothly" if crossing(named[it.source], named[it.target]) else "as with soon"
        rows.append(row + [way] * smooth)
    return cut_short(rows, len(switches), _MOST_SWITCHES)


def switches_lines(gaits: Sequence[Gait]) -> Iterator[str]:
    """Of tables that have passed their audit."""
    fewest = f"at least {feet(min(assured_support(gait)[0] for gait in gaits))} down"
    guard = "a new gait waits for the old gait's feet to land"
    if not _is_smooth(gaits):
        yield f"gait switches: {guard}; {fewest}"
        return
    plan = plan_controller(gaits)
    parts = audit_transitions(plan)
    count = counted(len(plan.transitions.plans) if plan.transitions else 0, "transition")
    others = f"; in the others, {guard}" * (len(parts) < math.perm(len(gaits), 2))
    yield (
        f"gait switches: {len(parts)} of {math.perm(len(gaits), 2)} are smooth, and lift legs "
        f"together only as one of their two gaits does{others}; {fewest}"
    )
    cuts = [
        f"{old} to {new} ({math.floor(it * 100)}%)" for (old, new), it in parts.items() if it < 1
    ]
    but = f", except for shorter ones from {listing(cuts, 12)}" if cuts else ""
    yield f"  in the tables of {count}, each swing and stance lies between its two gaits' own{but}"


def missing_transitions(gaits: Sequence[Gait]) -> Iterator[Diagnostic]:
    """A warning for each gait that some other cannot be reached from smoothly."""
    for old in gaits:
        lacking = [it for it in gaits if switches_smoothly(old, it) and not crossing(old, it)]
        if lacking:
            names = listing((f"`{it.name}`" for it in lacking), last="or")
            message = (
                f"no transition was found from gait `{old.name}` to {names}, even with steps "
                f"shortened to {LEAST_PERCENT}%; such a switch goes as with `soon`"
            )
            fix = "switch by way of another gait, or write `switch = soon`"
            yield Diagnostic(message, old.position, fix, "warning")


def _is_smooth(gaits: Sequence[Gait]) -> bool:
    return gaits[0].robot.switch == "smooth" and any(crossing(*it) for it in permutations(gaits, 2))
