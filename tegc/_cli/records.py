"""What `tegc analyze --json` says."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import tegc
from tegc import Analysis
from tegc._gaits.gait import Gait
from tegc._model.model import Model, System


def analysis_records(model: Model, results: Sequence[tuple[System, Analysis]]) -> dict[str, object]:
    records: dict[str, object] = {"systems": [_members(*result) for result in results]}
    if switches := tegc.switches(model):
        figures = "latency", "settling", "longest_stance", "shortest_swing"
        records["switches"] = [
            {"from": it.source, "to": it.target} | {key: _float(vars(it)[key]) for key in figures}
            for it in switches
        ]
    return records


def _members(system: System, found: Analysis) -> dict[str, object]:
    # A large net's events share a few cycle times, so each of those is converted once.
    distinct = {id(time): time for time in found.cycle_times}
    floats = {key: _float(time) for key, time in distinct.items()}
    members: dict[str, object] = {
        "name": found.name,
        "events": found.events,
        "eigenvalue": _float(found.eigenvalue),
        "eigenvalue_exact": None if found.eigenvalue is None else str(found.eigenvalue),
        "eigenvector": found.eigenvector,
        "eigenvector_unique": found.eigenvector_unique,
        "irreducible": found.irreducible,
        "cyclicity": found.cyclicity,
        "coupling_time": found.coupling_time,
        "critical_circuit": found.critical_circuit,
        "cycle_times": [floats[id(time)] for time in found.cycle_times],
    }
    if isinstance(system, Gait):
        members |= {"min_support": found.min_support, "margin": found.margin}
        of_body = {"top_speed": found.top_speed, "margins": found.margins, "joints": found.joints}
        members |= {key: value for key, value in of_body.items() if value}
    else:
        members["latencies"] = _latencies(found)
        members["max_period"] = _float(found.max_period)
        members["max_period_exact"] = None if found.max_period is None else str(found.max_period)
    if found.places is not None:
        members["places"] = _places(found)
    return members


def _latencies(found: Analysis) -> list[dict[str, object]] | None:
    if found.latencies is None:
        return None
    return [
        vars(it) | {"latency": float(it.latency), "steady": _float(it.steady)}
        for it in found.latencies
    ]


def _places(found: Analysis) -> list[dict[str, object]]:
    return [
        {
            "name": place.name,
            "source": place.source,
            "target": place.target,
            "hold": float(place.hold),
            "tokens": place.tokens,
            "slack": _float(place.slack),
            "slack_exact": None if place.slack is None else str(place.slack),
            "channel": place.channel,
            "gain": _float(place.gain),
            "max_hold": _float(place.max_hold),
            "window_slack": _float(place.window_slack),
        }
        for place in found.places or ()
    ]


def _float(time: Fraction | None) -> float | None:
    return None if time is None else float(time)
