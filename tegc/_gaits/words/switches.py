"""The latencies of a file's switches, as a table."""

from __future__ import annotations

from collections.abc import Sequence

from tegc._base.errors import shortened
from tegc._base.quantities import duration
from tegc._gaits.gait import Gait
from tegc._gaits.support import least_support
from tegc._gaits.switching.latency import Switch
from tegc._gaits.words.support import feet

_MOST_GAITS = 12  # in a table


def switches_heading(gaits: Sequence[Gait]) -> str:
    soon = gaits[0].robot.interrupts
    how = "interrupts the cycle" if soon else "waits for the cycle's end"
    return f"a request {how}, and the new gait's first leg lifts within"


def switch_rows(gaits: Sequence[Gait], switches: Sequence[Switch]) -> list[Sequence[str]]:
    """A row for each old gait and a column for each new one, the heading first."""
    if switches[0].latency is None:
        return [["not computed for so many steps"]]
    known = {(it.source, it.target): duration(it.latency or 0) for it in switches}
    names = [gait.name for gait in gaits[:_MOST_GAITS]]
    rows: list[Sequence[str]] = [["from", *(f"to {shortened(name, 16)}" for name in names)]]
    rows += [[shortened(old, 16), *(known.get((old, new), "") for new in names)] for old in names]
    if more := len(gaits) - len(names):
        rows.append([f"({more} more)", *[""] * len(names)])
    return rows


def switches_line(gaits: Sequence[Gait]) -> str:
    fewest = feet(min(least_support(gait)[0] for gait in gaits))
    return (
        f"gait switches: a new gait waits for the old gait's feet to land; at least {fewest} down"
    )
