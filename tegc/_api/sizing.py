"""The tokens that a net needs for a cycle time."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from fnmatch import fnmatchcase

from tegc._api.numbers import Number, exact_time
from tegc._api.objects import Subject, system_of
from tegc._base.errors import TegcError, choices, shortened
from tegc._graph.event_graph import EventGraph, refuse_windows
from tegc._nets.sizing import tokens as sizing
from tegc._nets.sizing.tokens import Sizing
from tegc._nets.words.sizing import obstacle_error

TIME_LIMIT = 5  # seconds


def size(
    system: Subject,
    period: Number | None = None,
    *,
    places: Iterable[str] | None = None,
    time_limit: Number = TIME_LIMIT,
) -> Sizing:
    """The fewest tokens to add to a net's named places, for a cycle time of at most `period`.

    `period` is by default that of the net's `require period`. `places` picks the places instead,
    where `buffer` stands for every `buffer[i]`, and `*` for any text. After `time_limit` seconds it
    gives the best so far, which is then not `proved_least`. A `TegcError` names any circuit that
    no token can help.
    """
    net = system_of(system)
    if not isinstance(net, EventGraph):
        raise TegcError(f"`{net.name}` is a gait, and only a net can be sized", net.position)
    refuse_windows(net, "`size`")
    if period is None and net.period_limit is None:
        fix = "give `--period`, or a line such as `require period <= 60s` in the net"
        raise TegcError("there is no cycle time to reach", net.position, fix)
    most = net.period_limit.most if period is None and net.period_limit else exact_time(period or 0)
    if most <= 0 or not time_limit > 0:
        raise TegcError(f"the {'period' if most <= 0 else 'time limit'} must be more than 0")
    chosen = _chosen(net.written, [places] if isinstance(places, str) else places)
    found = sizing.size(net, most, chosen, float(time_limit))
    if isinstance(found, sizing.Obstacle):
        raise obstacle_error(net, most, found.circuit, picked=places is not None)
    return found


def _chosen(net: EventGraph, patterns: Iterable[str] | None) -> list[int]:
    own = range(len(net.sources) - net.implied)
    names = {it: net.place_name(it) for it in own if patterns is not None or net.given_name(it)}
    if patterns is not None:
        names = {it: names[it] for pattern in patterns for it in _matching(pattern, names)}
    for name, count in Counter(names.values()).items():
        if count > 1:
            message = f"{count:,} places are called `{shortened(name)}`"
            fix = f"give each its own name; in a loop, write `{shortened(name)}[i]`"
            raise TegcError(message, net.position, fix)
    return sorted(names)


def _matching(pattern: str, names: dict[int, str]) -> list[int]:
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
