"""The repeating timetables of a net with time windows, which is a P-time event graph.

In a timetable each event fires once a period, so a token stands for one period. A window's end is
then one more place, which runs backwards and has negative time and tokens. A period fits if it
leaves no circuit with positive length. A circuit's length is linear in the period, so Newton's
method, which steps to where the worst circuit's is 0, ends exactly at each end of the range.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from tegc._base.digraph import circuit_components
from tegc._base.errors import TegcError, listing, printable
from tegc._graph.dataflow import turn_places
from tegc._graph.event_graph import EventGraph, common_denominator
from tegc._graph.io_latency import Latency, latencies
from tegc._graph.spectrum import Analysis, spectrum_of
from tegc._graph.steady import SteadyPaths
from tegc._graph.words import place_text, time_text

_MOST_NAMED = 12  # of a circuit's places


class Limit(NamedTuple):
    """An end of the range of periods, and the circuit of bounds that puts it there."""

    period: Fraction
    circuit: Sequence[int]


class Timetables:
    """All that a live net has. It raises if there are none.

    Bound i is place i's hold, and after those come the windows' ends, in the order of `ends`.
    """

    def __init__(self, net: EventGraph) -> None:
        self.net, self.ends = net, sorted(net.windows)
        self._tails = [*net.sources, *(net.targets[it] for it in self.ends)]
        self._heads = [*net.targets, *(net.sources[it] for it in self.ends)]
        self._holds = [*net.holds, *(-net.windows[it] for it in self.ends)]
        self._tokens = [*net.tokens, *(-net.tokens[it] for it in self.ends)]
        self.fastest = self._fastest()

    def _fastest(self) -> Limit:
        plain, limit = spectrum_of(self.net), Limit(Fraction(0), ())
        if plain.eigenvalue is not None and plain.eigenvalue >= 0:
            limit = Limit(plain.eigenvalue, plain.critical_circuit)
        while circuit := _too_long(self.at(limit.period)):
            if self._sums(circuit)[1] <= 0:  # so no longer period can help
                raise self._contradiction(circuit, limit)
            limit = self._limit(circuit)
        return limit

    @cached_property
    def slowest(self) -> Limit | None:
        limit, circuit = None, _too_long(self._weighed([-it for it in self._tokens], 1))
        while circuit:
            limit = self._limit(circuit)
            circuit = _too_long(self.at(limit.period))
        return limit

    def at(self, period: Fraction) -> EventGraph:
        """The bounds at this period, as a net whose cycle time is at most 0 if it fits."""
        per_token, scale = (period * self.net.denominator).as_integer_ratio()
        bounds = zip(self._holds, self._tokens, strict=True)
        lengths = [hold * scale - tokens * per_token for hold, tokens in bounds]
        return self._weighed(lengths, self.net.denominator * scale)

    def _weighed(self, lengths: list[int], denominator: int) -> EventGraph:
        ends, ones = (self._tails, self._heads), [1] * len(lengths)
        return EventGraph(self.net.name, self.net.events, *ends, lengths, ones, denominator)

    def timetable(self, period: Fraction) -> list[Fraction]:
        """The times of cycle 1, at a period that fits.

        Stays are kept as far from their windows' ends as they can all be, in proportion, since
        that is the room for delays. Within that, each event is as early as the start allows.
        """
        bounds = self._from_the_start(period)
        times = _earliest(bounds)
        parts = rigid_parts(bounds, Fraction(0), times)
        home = {event: number for number, part in enumerate(parts) for event in part}
        widths = {
            bound: -bounds.holds[bound] - bounds.holds[place]
            for bound, place in enumerate(self.ends, len(self.net.sources))
            if home.get(self._tails[bound], -1) != home.get(self._heads[bound], -2)
        }

        def narrowed(share: Fraction) -> EventGraph:
            lengths, (above, below) = list(bounds.holds), share.as_integer_ratio()
            for bound, width in widths.items():
                lengths[bound] += width * above // below
            return replace(bounds, holds=lengths)

        share = Fraction(1)
        while circuit := _too_long(narrowed(share)):
            spare = -sum(bounds.holds[it] for it in circuit)
            share = Fraction(spare, sum(widths.get(it, 0) for it in circuit))
        return _earliest(narrowed(share))[:-1]

    def _from_the_start(self, period: Fraction) -> EventGraph:
        """The bounds with one more event, time 0, and those that the initial tokens put on it."""
        net, bounds, start = self.net, self.at(period), len(self.net.events)
        floors = [0] * start
        for target, hold, tokens in zip(net.targets, net.holds, net.tokens, strict=True):
            if tokens and not net.ready:
                floors[target] = max(floors[target], hold * bounds.denominator // net.denominator)
        bounds = replace(bounds, events=[*net.events, "the start"])
        bounds = _with(bounds, [(start, event, floor) for event, floor in enumerate(floors)])
        # Sorting an event's firings keeps every window, so to have them in order costs nothing.
        per_token = int(period * bounds.denominator)
        bounds = _with(bounds, [(a, b, -m * per_token) for a, b, _, m in turn_places(net)])
        lasts = [
            (net.targets[it], opening(net, it) + most - (net.tokens[it] - 1) * period)
            for it in self.ends
            if net.tokens[it] and (most := net.longest_stay(it)) is not None
        ]
        # Initial tokens that came together cannot always leave in turn within their window.
        times = _earliest(bounds) if lasts else []
        kept = [
            (it, start, int(-last * bounds.denominator)) for it, last in lasts if times[it] <= last
        ]
        return _with(bounds, kept)

    def place_of(self, bound: int) -> int:
        count = len(self.net.sources)
        return bound if bound < count else self.ends[bound - count]

    def route(self, circuit: Sequence[int]) -> list[str]:
        return [self.net.events[self._tails[bound]] for bound in circuit]

    def named(self, circuit: Sequence[int]) -> str:
        """Such as `a -> c (at least 5) and bath: a -> c (at most 4)`."""
        net, texts = self.net, []
        for bound in sorted(circuit, key=lambda it: it >= len(net.sources)):
            place = self.place_of(bound)
            time = net.place(place).hold if place == bound else net.longest_stay(place)
            end = f"at {'least' if place == bound else 'most'} {time_text(net, time)}"
            texts.append(f"{place_text(net, place)} ({end})")
        return printable(listing(texts, _MOST_NAMED))

    def _sums(self, circuit: Sequence[int]) -> tuple[Fraction, int]:
        holds = sum(self._holds[bound] for bound in circuit)
        return Fraction(holds, self.net.denominator), sum(self._tokens[it] for it in circuit)

    def _limit(self, circuit: Sequence[int]) -> Limit:
        holds, tokens = self._sums(circuit)
        return Limit(holds / tokens, circuit)

    def _contradiction(self, circuit: Sequence[int], fastest: Limit) -> TegcError:
        net, (excess, tokens) = self.net, self._sums(circuit)
        if not tokens:
            why = f"{self.named(circuit)} contradict each other, by {time_text(net, excess)}"
        else:
            why = f"the period is at most {time_text(net, excess / tokens)}, by "
            why += self.named(circuit)
            if fastest.circuit:
                why += f"; but it is at least {time_text(net, fastest.period)}, by "
                why += self.named(fastest.circuit)
        return TegcError(
            f"no period fits net `{net.name}`: {why}",
            net.position,
            "widen one of those windows, or shorten one of those holds",
        )


def opening(net: EventGraph, place: int) -> Fraction:
    """When a place's initial tokens came."""
    return -net.place(place).hold if net.ready else Fraction(0)


def _with(bounds: EventGraph, more: Sequence[tuple[int, int, int]]) -> EventGraph:
    return replace(
        bounds,
        sources=[*bounds.sources, *(tail for tail, _, _ in more)],
        targets=[*bounds.targets, *(head for _, head, _ in more)],
        holds=[*bounds.holds, *(length for _, _, length in more)],
        tokens=[1] * (len(bounds.tokens) + len(more)),
    )


def _earliest(bounds: EventGraph) -> list[Fraction]:
    """With no time before 0."""
    from tegc.maxplus._sparse import potential  # late, as gaits need no NumPy

    columns = bounds.sources, bounds.targets, bounds.holds, bounds.tokens
    return [
        Fraction(it, bounds.denominator) for it in potential(len(bounds.events), *columns, 0, 1)
    ]


def _too_long(bounds: EventGraph) -> Sequence[int]:
    """The circuit with the greatest mean length, if that is positive."""
    spectrum = spectrum_of(bounds)
    return spectrum.critical_circuit if (spectrum.eigenvalue or 0) > 0 else ()


@lru_cache(maxsize=1)  # a command asks for its figures, and then for its words
def timetables_of(net: EventGraph) -> Timetables:
    return Timetables(net)


def rigid_parts(net: EventGraph, period: Fraction, times: Sequence[Fraction]) -> list[list[int]]:
    """The sets of events joined by circuits on which this timetable has no time to spare."""
    unit = common_denominator([period, Fraction(1, net.denominator), *times], net.position)
    whole = [time.numerator * (unit // time.denominator) for time in times]
    scale, per_token = unit // net.denominator, int(period * unit)
    places = zip(net.sources, net.targets, net.holds, net.tokens, strict=True)
    tight = [
        (a, b) for a, b, hold, m in places if whole[b] - whole[a] == hold * scale - m * per_token
    ]
    return circuit_components([a for a, _ in tight], [b for _, b in tight])


def analyse_windows(net: EventGraph) -> Analysis:
    from tegc.maxplus._sparse import strongly_connected

    found = timetables_of(net)
    period, circuit = found.fastest
    bounds, times = found.at(period), found.timetable(period)
    first = min(times)
    parts = rigid_parts(bounds, Fraction(0), times)
    return Analysis(
        net.name,
        net.events,
        period,
        [float(time - first) for time in times],
        eigenvector_unique=len(times) in (1, *map(len, parts)),
        irreducible=strongly_connected(len(times), net.sources, net.targets),
        cyclicity=1,
        coupling_time=None,
        critical_circuit=found.route(circuit) or None,
        critical_components=[[net.events[event] for event in part] for part in parts],
        cycle_times=[period] * len(times),
        latencies=(plain := latencies(net, None)) and list(_steadied(plain, bounds)),
        max_period=found.slowest and found.slowest.period,
    )


def _steadied(plain: Sequence[Latency], bounds: EventGraph) -> Iterator[Latency]:
    """With the least that each can be in a timetable."""
    numbers = {event: number for number, event in enumerate(bounds.events)}
    paths, outputs = SteadyPaths(bounds, Fraction(0)), {numbers[it.output] for it in plain}
    steady = {it: paths.following([numbers[it]], outputs) for it in {it.input for it in plain}}
    return (replace(it, steady=steady[it.input][numbers[it.output]]) for it in plain)
