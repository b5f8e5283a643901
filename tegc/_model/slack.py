"""Slack as a table: of a net's places, or of a gait's feet."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._base.errors import shortened
from tegc._gaits.event_graph import bundles
from tegc._gaits.gait import Gait
from tegc._graph.event_graph import EventGraph
from tegc._graph.words.times import place_text, time_text
from tegc._model.model import System

if TYPE_CHECKING:
    from tegc._graph.slack import PlaceSlack


def slack_heading(system: System, cycle_time: Fraction | None) -> str:
    if isinstance(system, Gait):
        return "Slack: how late a foot can land, or end its stance or its wait, at no cost in speed"
    if system.period_limit and (cycle_time or 0) <= system.period_limit.most:
        most = time_text(system, system.period_limit.most)
        return f"Slack: how much any one hold can grow before the cycle time passes {most}"
    return "Slack: how much any one hold can grow before the cycle time does"


def slack_rows(
    system: System, places: Sequence[PlaceSlack], most: int | None = None
) -> list[Sequence[str]]:
    """Its heading first. A net's tightest places come next."""
    head, *rows = _of_gait(system, places) if isinstance(system, Gait) else _of_net(system, places)
    if most and len(rows) > most:
        rows[most:] = [(f"({len(rows) - most:,} more)", *[""] * (len(head) - 1))]
    return [head, *rows]


def _of_gait(gait: Gait, places: Sequence[PlaceSlack]) -> list[Sequence[str]]:
    """Of a step's several waits for other legs, the tightest."""
    roles: list[str] = [
        it.role for it in bundles(gait) for _ in range(len(it.sources) * len(it.targets))
    ]
    least = {(roles[it._index], it.target): time_text(gait, it.slack) for it in reversed(places)}
    rows: list[Sequence[str]] = [("leg", "landing", "stance", "wait for other legs")]
    for index, step in enumerate(gait.steps):
        touchdown, lift_off = gait.events[index], gait.events[len(gait.steps) + index]
        own = ("swing", touchdown), ("stance", lift_off), ("order", lift_off)
        rows.append((shortened(gait.robot.legs[step.leg]), *(least.get(it, "-") for it in own)))
    return rows


def _of_net(net: EventGraph, places: Sequence[PlaceSlack]) -> list[Sequence[str]]:
    rows: list[Sequence[str]] = [("place", "hold", "tokens", "slack", "one more token gains")]
    for place in places:
        slack = "no limit" if place.slack is None else time_text(net, place.slack)
        gain = "not computed" if place.gain is None else time_text(net, place.gain)
        channel = net.written_place(place._index)
        if net.dataflow:
            name = shortened(net.written.given_name(channel))
            gain += f", in {name or place_text(net.written, channel)}"
        if place.gain and channel in net.written.bounded:
            gain += ", if its capacity grows too"
        held = time_text(net, place.hold), str(place.tokens)
        rows.append((place_text(net, place._index), *held, slack, gain * place._critical))
    return rows
