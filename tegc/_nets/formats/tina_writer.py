"""Writes TINA's `.net`, which times transitions, in whole numbers, and one firing at a time.

So each hold becomes a run of timers, none slower than the cycle time of the event that it leads to.
TINA then finds the same cycle times, and tegc's reader folds the run back into its place.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from fractions import Fraction

from tegc._base.errors import TegcError, shortened
from tegc._base.files import MARK
from tegc._base.quantities import exact
from tegc._graph.event_graph import EventGraph, settings_of
from tegc._graph.liveness import firing_order

KEYWORDS = ("tr", "pl", "net", "lb", "nt", "pr")
TIMER = "tegc_hold"  # the label of a timer
TICK = "tegc_tick"  # the note that says what 1 stands for
_MOST_NODES = 80_000  # events, places and timers, so that the file can be read back


def write_tina(graph: EventGraph) -> str:
    _check_size(len(graph.events) + len(graph.sources), graph)
    for index, hold in enumerate(graph.holds):
        if hold < 0:
            message = f"TINA has no negative times, and place {graph.place_name(index)} has one"
            raise TegcError(message, graph.position, "write `.pnml` or `.g` instead")
    paces = _paces(graph)
    ticks = graph.denominator // math.gcd(graph.denominator, *graph.holds)
    ticks *= math.ceil(1 / (min(filter(None, paces), default=Fraction(1)) * ticks))
    holds = [hold * ticks // graph.denominator for hold in graph.holds]
    longest = (math.floor(paces[target] * ticks) for target in graph.targets)
    stages = [-(-hold // (most or hold or 1)) for hold, most in zip(holds, longest, strict=True)]
    _check_size(len(graph.events) + len(holds) + sum(stages), graph)
    head = [f"# {MARK}", f"net {_quoted(graph.name)}"]
    if ticks > 1 or graph.in_seconds:
        head.append(f"nt {TICK} 0 {{{exact(Fraction(1, ticks))}{'s' * graph.in_seconds}}}")
    head += [f"nt tegc_{name} 0 {{{text}}}" for name, text in settings_of(graph).items()]
    return "\n".join([*head, *_lines(graph, holds, stages), ""])


def _check_size(nodes: int, graph: EventGraph) -> None:
    if nodes > _MOST_NODES:
        message = f"a `.net` has a limit of {_MOST_NODES:,} events, places and timers"
        raise TegcError(message, graph.position, "`.teg` is the most compact format")


def _paces(graph: EventGraph) -> list[Fraction]:
    """Each event's cycle time. One that has none gets the least that there is, or else 0."""
    from tegc.maxplus._sparse import Spectrum

    try:
        firing_order(graph)
    except TegcError:  # a net with a deadlock is still worth converting
        return [Fraction(0)] * len(graph.events)
    columns = graph.sources, graph.targets, graph.holds, graph.tokens
    spectrum = Spectrum(len(graph.events), *columns, Fraction(1, graph.denominator))
    least = next(filter(None, spectrum.ratios), Fraction(0))
    return [pace or least for pace in spectrum.cycle_times]


def _lines(graph: EventGraph, holds: list[int], stages: list[int]) -> Iterator[str]:
    taken = set(graph.events)

    def fresh(name: str) -> str:
        while name in taken:
            name += "'"
        taken.add(name)
        return _quoted(name)

    events = list(map(_quoted, graph.events))
    names = [graph.place_name(index) for index in range(len(holds))]
    firsts = list(map(fresh, names))
    inputs: list[list[str]] = [[] for _ in events]
    outputs: list[list[str]] = [[] for _ in events]
    timers = []
    for index, (hold, count) in enumerate(zip(holds, stages, strict=True)):
        place = firsts[index]
        outputs[graph.sources[index]].append(place)
        for stage in range(1, count + 1):
            time = hold * stage // count - hold * (stage - 1) // count
            timer, held = (fresh(f"{names[index]}_{it}{stage}") for it in ("timer", "held"))
            timers.append(f"tr {timer} : {TIMER} [{time},{time}] {place} -> {held}")
            place = held
        inputs[graph.targets[index]].append(place)
    for place, tokens in zip(firsts, graph.tokens, strict=True):
        yield f"pl {place} ({tokens})" if tokens else f"pl {place}"
    for event, before, after in zip(events, inputs, outputs, strict=True):
        # An input fires when it likes, and every other event as soon as it can.
        yield " ".join(["tr", event, "[0,0]" if before else "[0,w[", *before, "->", *after])
    yield from timers


def _quoted(name: str) -> str:
    if re.fullmatch(r"[\w']+", name, re.ASCII) and name not in KEYWORDS:
        return name
    if odd := next((char for char in name if not char.isprintable()), None):
        message = f"TINA cannot hold the character U+{ord(odd):04X} of `{shortened(name)}`"
        raise TegcError(message, None, "rename it")
    return "{" + re.sub(r"[{}\\]", r"\\\g<0>", name) + "}"
