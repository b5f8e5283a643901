"""A net's analysis in words, with the max-plus names beside the plain ones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tegc._base.errors import listing, shortened
from tegc._base.quantities import counted
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import firing_order, route
from tegc._graph.spectrum import COUPLING_STATES, Analysis, PlaceSlack, spectrum_of
from tegc._graph.words import (
    CYCLE_TIME,
    MOST_ROWS,
    Account,
    Finding,
    Rows,
    Table,
    Verdict,
    cut_short,
    place_text,
    sizes_text,
    time_text,
    why_not_computed,
)
from tegc._nets.words.flow import latency_text
from tegc._nets.words.sizing import period_verdict
from tegc._nets.words.windows import exact_text, limit_findings, range_text


@dataclass(frozen=True)
class NetAccount(Account):
    net: EventGraph

    def description(self) -> str:
        net = self.net
        windows = f", {counted(len(net.windows), 'window')}" * bool(net.windows)
        return f"{sizes_text(net)}, {counted(sum(net.tokens), 'token')}{windows}"

    def check_lines(self) -> Iterator[str]:
        firing_order(self.net)
        yield f"{self.net.title}: max-plus linear and live ({sizes_text(self.net)})"
        if self.net.windows:
            yield f"  its windows can be kept, with a period of {range_text(self.net)}"
        for line, met, grounds in self.verdicts():
            yield f"  {line}: {f'met, as {grounds}' if met else 'FAILS'}"

    def verdicts(self) -> list[Verdict]:
        limit = self.net.period_limit
        return [period_verdict(self.net, limit.most)] if limit else []

    def findings(self, analysis: Analysis) -> Iterator[Finding]:
        net = self.net
        value = analysis.eigenvalue
        if value is None:
            yield CYCLE_TIME, "none: the net has no circuit, so nothing limits its rate"
        else:
            yield CYCLE_TIME, exact_text(net, value)
        if net.period_limit:
            most = net.period_limit.most
            verdict = "met" if (value or 0) <= most else "FAILS"
            yield "Required period", f"at most {time_text(net, most)}: {verdict}"
        if latency := latency_text(net, analysis.latencies):
            yield "Latency (input to output)", latency
        if net.windows:
            yield from limit_findings(net)
        elif analysis.critical_circuit:
            more = "; more circuits are critical too, and `--slack` lists their places"
            circuit = route(analysis.critical_circuit)
            yield (
                "Limited by (critical circuit)",
                circuit + more * (not analysis._one_critical_circuit),
            )

    def tables(self, analysis: Analysis, most_places: int | None = None) -> Iterator[Table]:
        if analysis.places:
            rows = cut_short(
                _slack_rows(self.net, analysis.places), len(analysis.places), most_places
            )
            yield _slack_heading(self.net, analysis.eigenvalue), rows
        if analysis.eigenvector:
            columns = self.net.events[:MOST_ROWS], analysis.eigenvector, analysis.cycle_times
            rows = [("event", "fires at", "cycle time")]
            rows += [
                (shortened(event), time_text(self.net, time), time_text(self.net, pace))
                for event, time, pace in zip(*columns, strict=False)
            ]
            yield "Steady schedule (eigenvector)", cut_short(rows, len(self.net.events), MOST_ROWS)

    def theory(self, analysis: Analysis) -> Iterator[Finding]:
        """A net with windows is held to its timetable, so it has no transient of its own."""
        return iter(()) if self.net.windows else super().theory(analysis)

    def _structure(self, analysis: Analysis) -> Iterator[Finding]:
        net = self.net
        if analysis.irreducible:
            yield "Structure", "every event leads to every other (irreducible)"
            return
        distinct = {id(time): time for time in analysis.cycle_times}.values()
        times = listing(
            time_text(net, it) for it in sorted({it for it in distinct if it is not None})
        )
        yield (
            "Structure",
            f"some events do not lead back to others (reducible); cycle times: {times}",
        )

    def _why_no_coupling_time(self) -> str:
        from tegc._graph.matrices import state_count  # late, as `check` needs no NumPy

        states = state_count(self.net)
        if states <= COUPLING_STATES and not spectrum_of(self.net).has_one_pace:
            return "none: some part of the net would, on its own, run faster than the rest"
        return why_not_computed(states)


def _slack_heading(net: EventGraph, cycle_time: Fraction | None) -> str:
    if net.windows:
        return "Slack: how much any one hold can grow, or window close, and keep the cycle time"
    if net.period_limit and (cycle_time or 0) <= net.period_limit.most:
        most = time_text(net, net.period_limit.most)
        return f"Slack: how much any one hold can grow before the cycle time passes {most}"
    return "Slack: how much any one hold can grow before the cycle time does"


def _slack_rows(net: EventGraph, places: Sequence[PlaceSlack]) -> Rows:
    closing = ["can close by"] * bool(net.windows)
    rows: Rows = [("place", "hold", "tokens", "slack", *closing, "one more token gains")]
    for place in places:
        slack = "no limit" if place.slack is None else time_text(net, place.slack)
        unknown = "nothing: no period fits" if place._contradicts else "not computed"
        gain = unknown if place.gain is None else time_text(net, place.gain)
        channel = net.written_place(place._index)
        if net.dataflow:
            name = shortened(net.written.given_name(channel))
            gain += f", in {name or place_text(net.written, channel)}"
        if place.gain and channel in net.written.bounded:
            gain += ", if its capacity grows too"
        hold, closing = time_text(net, place.hold), [""] * len(closing)
        if place.max_hold is not None:
            hold += f" to {time_text(net, place.max_hold)}"
            closing = [time_text(net, place.window_slack)]
        figures = hold, str(place.tokens), slack, *closing, gain * place._critical
        rows.append((place_text(net, place._index), *figures))
    return rows
