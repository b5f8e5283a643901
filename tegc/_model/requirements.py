"""The check that fails a build."""

from __future__ import annotations

from collections.abc import Sequence

from tegc._base.errors import Mistakes, TegcError
from tegc._gaits.gait import Gait
from tegc._graph.event_graph import EventGraph


def enforce(gaits: Sequence[Gait]) -> None:
    """Raise an error for every `require` line that fails."""
    if not any(gait.requirements for gait in gaits):
        return
    from tegc._gaits.requirements import verdicts  # late, to keep a plain gait quick
    from tegc._gaits.words.support import failure

    mistakes = Mistakes()
    for verdict in (it for gait in gaits for it in verdicts(gait) if not it.met):
        message, fix = failure(verdict)
        mistakes.add(message, verdict.requirement.position, fix)
    mistakes.raise_any()


def enforce_period(net: EventGraph) -> None:
    """Raise an error if no period fits the net's windows, or none meets its `require` line."""
    if net.windows:
        from tegc._graph.windows import timetables_of

        timetables_of(net)
    if net.period_limit is None:
        return
    from tegc._nets.words.sizing import period_verdict

    line, met, grounds = period_verdict(net, net.period_limit.most)
    if not met:
        fix = "shorten those holds, or let `tegc size` find the tokens to add"
        fix = "shorten those holds, or widen those windows" if net.windows else fix
        raise TegcError(
            f"net `{net.name}` breaks `{line}`: {grounds}", net.period_limit.position, fix
        )
