"""What is said alike of every event graph: its times and places, its rhythm, and its runs."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from tegc._base.errors import Diagnostic, listing, shortened
from tegc._base.quantities import counted, duration, number
from tegc._base.table import aligned
from tegc._graph.event_graph import EventGraph
from tegc._graph.simulation import Cycle, Scenario
from tegc._graph.spectrum import COUPLING_STATES, Analysis

if TYPE_CHECKING:
    from tegc._graph.snakes.markings import Markings

Finding = tuple[str, str]  # a heading and its text
Rows = list[Sequence[str]]  # the first is the head
Table = tuple[str, Rows]  # under a heading

CYCLE_TIME = "Cycle time (eigenvalue λ)"
MOST_ROWS = 24  # of a schedule


def time_text(graph: EventGraph, time: Fraction | float | None) -> str:
    if time is None:
        return "ε"
    return duration(time) if graph.in_seconds else number(time)


def place_text(net: EventGraph, index: int) -> str:
    """As a `net` block writes it: `pallets: mill -> load`, with no name if it was given none."""
    name = net.given_name(index)
    ends = (shortened(net.events[it[index]]) for it in (net.sources, net.targets))
    return f"{shortened(name)}: " * (name not in ("", f"p{index + 1}")) + " -> ".join(ends)


class Verdict(NamedTuple):
    """Of a `require` line."""

    line: str
    met: bool
    grounds: str


class Account(ABC):
    """What `check`, `analyze` and the report say of one gait or net."""

    @abstractmethod
    def description(self) -> str: ...

    @abstractmethod
    def check_lines(self) -> Iterator[str]: ...

    @abstractmethod
    def verdicts(self) -> list[Verdict]: ...

    @abstractmethod
    def findings(self, analysis: Analysis) -> Iterator[Finding]:
        """What its user must know."""

    @abstractmethod
    def tables(self, analysis: Analysis, most_places: int | None = None) -> Iterator[Table]: ...

    def diagram(self) -> Iterator[str]:
        """A picture in text, under its heading, if there is one."""
        return iter(())

    @abstractmethod
    def _structure(self, analysis: Analysis) -> Iterator[Finding]: ...

    @abstractmethod
    def _why_no_coupling_time(self) -> str: ...

    def theory(self, analysis: Analysis) -> Iterator[Finding]:
        """The rest, for those who know the algebra."""
        if analysis.eigenvalue is None:
            return
        yield from self._structure(analysis)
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
            recovery = (
                f"steady within {counted(analysis.coupling_time, 'cycle')} of any disturbance"
            )
        else:
            recovery = self._why_no_coupling_time()
        yield "Recovery (coupling time)", recovery
        shown = (f"{{{listing(map(shortened, events), 8)}}}" for events in components[:6])
        more = f" and {len(components) - 6:,} more" if len(components) > 6 else ""
        yield "Critical components", f"{len(components):,}: {', '.join(shown)}{more}"


def why_not_computed(states: int) -> str:
    """Of a coupling time."""
    if states > COUPLING_STATES:
        return f"not computed for more than {COUPLING_STATES} states"
    return "not computed: the times have too many digits"


def sizes_text(graph: EventGraph) -> str:
    return f"{counted(len(graph.events), 'event')}, {counted(len(graph.sources), 'place')}"


def cut_short(rows: Rows, count: int, most: int | None) -> Rows:
    """The head, and no more than `most` of the `count` rows that there are."""
    if not most or count <= most:
        return rows
    return [*rows[: most + 1], (f"({count - most:,} more)", *[""] * (len(rows[0]) - 1))]


class RunAccount(ABC):
    """What `simulate` says of a run."""

    notes: Sequence[Diagnostic] = ()  # on its inputs

    def __init__(self, events: Sequence[str], cycles: Sequence[Cycle]) -> None:
        self.events = list(events)
        times = (dict(zip(cycle.events, cycle.floats(), strict=True)) for cycle in cycles)
        self.rows = [list(map(known.get, events)) for known in times]

    @abstractmethod
    def lines(self) -> Iterator[str]: ...

    @abstractmethod
    def remarks(self) -> Iterator[str]: ...

    def sheet(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        """The header and the rows, for CSV."""
        return ["cycle", *self.events], ([n, *it] for n, it in enumerate(self.rows, 1))

    def _table(self, labels: Iterable[str], absent: str) -> list[str]:
        table = [["cycle", *self.events]]
        for label, row in zip(labels, self.rows, strict=True):
            table.append([label, *(absent if time is None else number(time, 13) for time in row)])
        return aligned(table)


def recovery_remarks(scenario: Scenario[Cycle], cycles: Sequence[Cycle]) -> Iterator[str]:
    if not any(time is not None for time in cycles[-1].floats()):
        yield "Nothing constrains these events, since no circuit leads to them."
        return
    for found in scenario.recoveries(cycles):
        cause = "the switch" if found.disturbed in scenario.switch_cycles else "the delay"
        cause = f"{cause} in cycle {found.disturbed}" if found.disturbed else "the start"
        if found.steady is None:
            yield f"After {cause}: not steady yet; more undisturbed cycles may show the recovery."
        else:
            took = counted(found.steady - found.disturbed, "cycle")
            yield f"After {cause}: steady from cycle {found.steady}, so recovery took {took}."


def markings_lines(graph: EventGraph, found: Markings) -> Iterator[str]:
    def names(places: Sequence[int]) -> str:
        return listing(shortened(graph.place_name(place)) for place in places)

    if graph.windows:
        yield "  markings take no account of time, so its windows may rule some of these out"
    if found.unbounded:
        yield f"  unbounded, because these places are on no circuit: {names(found.unbounded)}"
    if found.complete:
        yield f"  {counted(found.count, 'marking')} and {counted(found.firings, 'firing')}"
    else:
        yield f"  {stopped_text(found.count)}"
    for bound in sorted(set(found.bounds)):
        places = [place for place, most in enumerate(found.bounds) if most == bound]
        yield f"  bound {bound}{'' if found.complete else ' or more'}: {names(places)}"


def stopped_text(count: int) -> str:
    return f"stopped at the cap of {counted(count, 'marking')}; --max-states raises it"
