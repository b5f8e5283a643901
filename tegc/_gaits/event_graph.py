"""A gait's timed event graph.

Its events fall into *beats*, the lift-offs or the touchdowns of one instant. Every lift-off keeps
its gap after the beats before it, so the beats in order are the whole graph in linear space.
`bundles` spells them out as sets of places, and `graph_of_gait` as single places.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from tegc._base import limits
from tegc._base.errors import TegcError
from tegc._gaits.gait import Gait
from tegc._graph.event_graph import EventGraph, common_denominator


class Beat(NamedTuple):
    """The steps that lift, or that land, at one instant."""

    instant: Fraction  # within the round
    lifts: bool
    steps: tuple[int, ...]


class Bundle(NamedTuple):
    """One place from each of `sources` to each of `targets`.

    The role `order` is a double stance or a schedule's gap; `loop` only makes A irreducible.
    """

    role: Literal["swing", "stance", "order", "loop"]
    sources: tuple[int, ...]
    targets: tuple[int, ...]
    hold: Fraction
    tokens: int


def round_time(gait: Gait) -> Fraction:
    """How long the beats take to come round: the period, unless the stance makes that longer."""
    if gait.takes_turns and gait.timing and gait.groups:
        return len(gait.groups) * gait.timing.beat
    return gait.period


def beats(gait: Gait) -> list[Beat]:
    """One round's beats in order. At the same instant, feet land before others lift."""
    length = round_time(gait)
    together: defaultdict[tuple[Fraction, bool], list[int]] = defaultdict(list)
    for index, step in enumerate(gait.steps):
        together[step.lift_off, True].append(index)
        together[step.touchdown % length, False].append(index)
    return [Beat(*key, tuple(steps)) for key, steps in sorted(together.items())]


def bundles(gait: Gait) -> list[Bundle]:
    """The gait's places. Events are numbered as in `Gait.events`."""
    count = len(gait.steps)
    found = []
    stances = gait.minimum_stances
    for index, (step, before) in enumerate(zip(gait.steps, gait.previous_steps, strict=True)):
        lift_off = (count + index,)
        found.append(Bundle("swing", lift_off, (index,), step.swing, 0))
        found.append(Bundle("stance", (before,), lift_off, stances[index], int(before >= index)))
    found += _order(gait)
    found += [Bundle("loop", (event,), (event,), Fraction(0), 1) for event in range(2 * count)]
    return found


def _order(gait: Gait) -> Iterator[Bundle]:
    """Each beat of lift-offs waits for the one before it, and for the touchdowns in between."""
    count, length, ordered = len(gait.steps), round_time(gait), beats(gait)
    schedule = gait.schedule
    last = max(index for index, beat in enumerate(ordered) if beat.lifts)
    lifted = ordered[last].steps
    landed: list[int] = []
    for beat in ordered[last + 1 :] + ordered[: last + 1]:
        if not beat.lifts:
            landed += beat.steps
            continue
        # Waiting for a step's touchdown implies waiting for its lift-off.
        awaited = landed + [count + step for step in sorted(set(lifted) - set(landed))]
        alike: defaultdict[tuple[Fraction, int], list[int]] = defaultdict(list)
        if len(beat.steps) == 1 and not gait.takes_turns:  # its own stance is a place already
            awaited = [event for event in awaited if event != gait.previous_steps[beat.steps[0]]]
        for event in awaited:
            rounds, hold = divmod(beat.instant - schedule[event], length)
            alike[hold, -rounds].append(event)
        targets = tuple(count + step for step in beat.steps)
        for (hold, tokens), sources in alike.items():
            yield Bundle("order", tuple(sources), targets, hold, tokens)
        lifted, landed = beat.steps, []


def graph_of_gait(gait: Gait) -> EventGraph:
    found = bundles(gait)
    if sum(len(bundle.sources) * len(bundle.targets) for bundle in found) > limits.PLACES:
        message = f"the net of gait `{gait.name}` is over the limit of {limits.PLACES:,} places"
        raise TegcError(message, gait.position)
    denominator = common_denominator((bundle.hold for bundle in found), gait.position)
    sources: list[int] = []
    targets: list[int] = []
    holds: list[int] = []
    tokens: list[int] = []
    for bundle in found:
        size = len(bundle.sources) * len(bundle.targets)
        sources += bundle.sources * len(bundle.targets)
        for target in bundle.targets:
            targets += [target] * len(bundle.sources)
        holds += [int(bundle.hold * denominator)] * size
        tokens += [bundle.tokens] * size
    columns = sources, targets, holds, tokens
    return EventGraph(gait.name, gait.events, *columns, denominator, True, position=gait.position)
