"""The tokens, or the capacities, that a net needs for a cycle time."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from fnmatch import fnmatchcase
from fractions import Fraction
from typing import Literal, overload

from tegc._api.numbers import Number, exact_time
from tegc._api.objects import Subject, as_public, system_of
from tegc._base.errors import TegcError, choices, shortened
from tegc._graph.event_graph import EventGraph, refuse_windows
from tegc._nets.sizing import capacities as storage
from tegc._nets.sizing import tokens as sizing
from tegc._nets.sizing.capacities import Bounded
from tegc._nets.words.sizing import no_capacity_error, obstacle_error, sizing_notes
from tegc._pictures import tables

TIME_LIMIT, CURVE_TIME_LIMIT = 5, 60  # seconds
PICTURES = ("svg", "png", "pdf")


class Sizing(sizing.Sizing):
    """What `tegc size` finds."""

    def _repr_html_(self) -> str:
        return tables.of_counts("added", self.added, self)


class Capacities(storage.Capacities):
    """What `tegc size --capacities` finds."""

    def _repr_html_(self) -> str:
        least = tables.of_counts("capacity", self.capacities, self)
        return least + tables.of_curve(self.curve) if self.curve else least


@overload
def size(
    system: Subject,
    period: Number | None = None,
    *,
    places: Iterable[str] | None = None,
    time_limit: Number | None = None,
    capacities: Literal[False] = False,
) -> Sizing: ...
@overload
def size(
    system: Subject,
    period: Number | None = None,
    *,
    places: Iterable[str] | None = None,
    time_limit: Number | None = None,
    capacities: Literal[True],
    picture: str | None = None,
) -> Capacities: ...
def size(
    system: Subject,
    period: Number | None = None,
    *,
    places: Iterable[str] | None = None,
    time_limit: Number | None = None,
    capacities: bool = False,
    picture: str | None = None,
) -> Sizing | Capacities:
    """The fewest tokens to add to a net's named places, for a cycle time of at most `period`.

    `period` is by default that of the net's `require period`. `places` picks the places instead,
    where `buffer` stands for every `buffer[i]`, and `*` for any text. After `time_limit` seconds it
    gives the best so far, which is then not `proved_least`. A `TegcError` names any circuit that
    no token can help.

    With `capacities`, it finds instead the least total of capacities, over every place but the
    self-loops. With no `period` that has the whole trade-off as `curve`, and `picture` may name a
    format to plot it in: `svg`, `png` or `pdf`.
    """
    net = system_of(system)
    if not isinstance(net, EventGraph):
        raise TegcError(f"`{net.name}` is a gait, and only a net can be sized", net.position)
    refuse_windows(net, "`size`")
    whole_curve = capacities and period is None
    if picture is not None and not whole_curve:
        raise TegcError("the picture is of the whole trade-off: of capacities, with no period")
    if picture not in (None, *PICTURES):
        raise TegcError(
            f"there is no format called `{picture}`", None, choices(str(picture), PICTURES)
        )
    most = exact_time(period) if period is not None else net.period_limit and net.period_limit.most
    if time_limit is None:
        time_limit = CURVE_TIME_LIMIT if whole_curve else TIME_LIMIT
    if (most is not None and most <= 0) or not time_limit > 0:
        raise TegcError(f"the {'period' if time_limit > 0 else 'time limit'} must be more than 0")
    patterns = [places] if isinstance(places, str) else places
    if whole_curve:
        return _trade_off(net, _buffers(net.written, patterns), most, float(time_limit), picture)
    if most is None:
        fix = "give `--period`, or a line such as `require period <= 60s` in the net"
        raise TegcError("there is no cycle time to reach", net.position, fix)
    if capacities:
        return _least(Bounded(net, _buffers(net.written, patterns)), most, float(time_limit))
    chosen = _chosen(net.written, patterns)
    found = sizing.size(net, most, chosen, float(time_limit))
    if isinstance(found, sizing.Obstacle):
        raise obstacle_error(net, most, found.circuit, picked=places is not None)
    notes = () if places is not None else tuple(sizing_notes(net, chosen))
    return as_public(Sizing, replace(found, notes=notes))


def _least(net: Bounded, period: Fraction, seconds: float) -> Capacities:
    found = net.least(period, seconds)
    if isinstance(found, sizing.Obstacle):
        raise no_capacity_error(net.unbounded, period, found.circuit)
    return as_public(Capacities, found)


def _trade_off(
    net: EventGraph,
    places: list[int],
    required: Fraction | None,
    seconds: float,
    picture: str | None,
) -> Capacities:
    """Beside the curve is its least total that keeps to a required period, or else its quickest."""
    bounded = Bounded(net, places)
    least = None if required is None else _least(bounded, required, seconds)
    found = as_public(Capacities, bounded.trade_off(seconds))
    if least:
        found = replace(
            least, curve=found.curve, proved_least=least.proved_least and found.proved_least
        )
    if picture:
        from tegc._pictures.render import marked  # late, as Graphviz is slow to import
        from tegc._pictures.trade_off import trade_off_picture

        return replace(
            found, picture=marked(trade_off_picture(net, found.curve or (), picture), picture)
        )
    return found


def _buffers(net: EventGraph, patterns: Iterable[str] | None) -> list[int]:
    """A firing gives its own loop's token back, and a room is no place of the user's."""
    rooms = set(net.bounded.values())
    chosen = _chosen(net, ["*"] if patterns is None else patterns) if net.sources else []
    if found := [it for it in chosen if net.sources[it] != net.targets[it] and it not in rooms]:
        return found
    fix = "a self-loop is a machine, to which `tegc size` without `--capacities` adds tokens"
    raise TegcError("there is no place between two events to give a capacity", net.position, fix)


def _chosen(net: EventGraph, patterns: Iterable[str] | None) -> list[int]:
    own = range(len(net.sources) - net.implied)
    names = {it: net.place_name(it) for it in own if patterns is not None or net.given_name(it)}
    if patterns is not None:
        names = {it: names[it] for pattern in patterns for it in places_matching(pattern, names)}
    for name, count in Counter(names.values()).items():
        if count > 1:
            message = f"{count:,} places are called `{shortened(name)}`"
            fix = f"give each its own name; in a loop, write `{shortened(name)}[i]`"
            raise TegcError(message, net.position, fix)
    return sorted(names)


def places_matching(pattern: str, names: dict[int, str]) -> list[int]:
    if found := [place for place, name in names.items() if name == pattern]:
        return found
    indices = re.compile(r"\[(\d+(?:, *\d+)*)\]")
    wanted = indices.sub(lambda it: "_" + re.sub(", *", "_", it[1]), pattern).casefold()
    family = re.compile(rf"{re.escape(wanted)}(_\d+)*")
    folded = ((place, name.casefold()) for place, name in names.items())
    if found := [it for it, name in folded if family.fullmatch(name) or fnmatchcase(name, wanted)]:
        return found
    known = dict.fromkeys(re.sub(r"(_\d+)+$", "", name) for name in names.values())
    fix = choices(pattern, known) if known else None
    raise TegcError(f"there is no place called `{shortened(pattern)}`", None, fix)
