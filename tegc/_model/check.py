"""What `tegc check` says."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tegc._base.errors import Diagnostic, listing
from tegc._base.quantities import counted, duration
from tegc._gaits.event_graph import event_graph
from tegc._gaits.gait import Gait
from tegc._gaits.requirements import verdicts
from tegc._gaits.support import least_support
from tegc._gaits.words.joints import body_lines
from tegc._gaits.words.support import feet, grounds, require_line
from tegc._graph.liveness import firing_order
from tegc._model.model import Model, System, title
from tegc._nets.words.sizing import period_verdict

TABLES_LINE = "controller: its timing tables match each gait's max-plus matrix, to the microsecond"


def verdict_line(model: Model, remarks: Sequence[Diagnostic]) -> str:
    severities = [it.severity for it in remarks]
    sizes = (len(model.gaits), "gait"), (len(model.nets), "net")
    checked = listing(counted(count, noun) for count, noun in sizes if count)
    found = [counted(severities.count(it), it) for it in ("error", "warning") if it in severities]
    verdict = "FAILED" if "error" in severities else "passed"
    return f"{verdict}: {checked} checked" + (f", with {listing(found)}" if found else "")


def system_lines(system: System) -> Iterator[str]:
    graph = event_graph(system)
    firing_order(graph)
    sizes = f"{counted(len(graph.events), 'event')}, {counted(len(graph.sources), 'place')}"
    if isinstance(system, Gait):
        yield f"{title(system)}: cannot deadlock, and is max-plus linear ({sizes})"
        fewest = feet(least_support(system)[0])
        yield f"  at least {fewest} down, under any delay{_giving_up(system)}"
        yield from (f"  {line}" for line in _verdict_lines(system))
        yield from (f"  {line}" for line in body_lines(system))
        return
    yield f"{title(system)}: max-plus linear and live ({sizes})"
    if system.period_limit:
        line, met, found = period_verdict(system, system.period_limit.most)
        yield f"  {line}: {f'met, as {found}' if met else 'FAILS'}"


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


def switches_line(gaits: Sequence[Gait]) -> str:
    fewest = feet(min(least_support(gait)[0] for gait in gaits))
    return (
        f"gait switches: a new gait waits for the old gait's feet to land; at least {fewest} down"
    )
