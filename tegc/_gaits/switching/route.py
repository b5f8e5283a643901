"""A transition in a simulated run: every step from the request to the join, as one cycle."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby

from tegc._base.errors import TegcError
from tegc._gaits.controller.transition_search import SteadyCycle
from tegc._gaits.controller.transitions import Crossing, Transition
from tegc._gaits.gait import Gait, Step
from tegc._gaits.switching.pacing import MICROSECONDS, Landing, Pacing
from tegc._graph.state_equation import Times


@dataclass(frozen=True)
class Route:
    source: Gait
    steps: tuple[Step, ...]  # by leg, then by lift-off; each with the touchdown that was due
    leaves: Fraction  # when the old cycle's last beat came
    joins: Fraction  # and the new cycle's first


def follow(
    pacing: Pacing, new: Gait, way: Crossing, number: int, delays: Mapping[str, Fraction]
) -> tuple[Route, Sequence[str], Times]:
    """Take the next transition into `new`. Gives its events and their times too."""
    old, log = pacing.gait, _Log(pacing, delays)
    beats = _beats(old, way.old)
    first = min(beats[step] for step in pacing.steps_left)
    transition = way.next_from(first)
    for last in [way.old.period] * (transition.leaves < first) + [transition.leaves]:
        log.steady_steps([step for step in pacing.steps_left if beats[step] <= last])
    leaves = pacing.seconds(pacing.lifted)
    landings = log.transition_steps(transition, new)
    passed = [step for step, beat in enumerate(_beats(new, way.new)) if beat <= transition.joins]
    pacing.join(new, passed, landings)

    swings = [it for own in log.by_leg for it in own]
    steps = tuple(step for step, _ in swings)
    events = replace(new, steps=steps).events
    if missing := [name for name in delays if name not in events]:
        raise TegcError(f"cycle {number} is a transition, which has no `{missing[0]}`")
    times = [*(it.touchdown for _, it in swings), *(it.lift_off for _, it in swings)]
    return Route(old, steps, leaves, pacing.seconds(pacing.lifted)), events, times


def _beats(gait: Gait, cycle: SteadyCycle) -> list[int]:
    """Each step's lift-off, as the controller has it."""
    return [swing.lift_off for leg in range(len(gait.robot.legs)) for swing in cycle.by_leg[leg]]


class _Log:
    """The swings so far. An event's name, and so its delay, goes by how many its leg has had."""

    def __init__(self, pacing: Pacing, delays: Mapping[str, Fraction]) -> None:
        self._pacing, self._delays = pacing, delays
        self.by_leg: list[list[tuple[Step, Landing]]] = [[] for _ in pacing.gait.robot.legs]

    def _delay(self, kind: str, leg: int, ahead: int = 0) -> Fraction:
        turn = len(self.by_leg[leg]) + ahead
        return self._delays.get(f"{kind}{leg + 1}" + f"_{turn + 1}" * bool(turn), Fraction(0))

    def _note(self, leg: int, swing: Fraction, landing: Landing) -> None:
        lift_off = self._pacing.seconds(landing.lift_off)
        self.by_leg[leg].append((Step(leg, lift_off, lift_off + swing), landing))

    def steady_steps(self, steps: Sequence[int]) -> None:
        """The old cycle goes on until a beat that has a transition."""
        gait, late = self._pacing.gait, {}
        count = len(gait.steps)
        for leg, own in groupby(steps, lambda step: gait.steps[step].leg):
            for ahead, step in enumerate(own):
                late[step], late[count + step] = (self._delay(kind, leg, ahead) for kind in "tl")
        times = self._pacing.take(late, lambda step, _: step in steps)
        for step in steps:
            landing = Landing(times[count + step], times[step])
            self._note(gait.steps[step].leg, gait.steps[step].swing, landing)

    def transition_steps(self, transition: Transition, new: Gait) -> dict[int, Landing]:
        """Each beat keeps its gap after the one before. Gives each leg's last swing."""
        pacing, tick = self._pacing, self._pacing.per_unit // MICROSECONDS
        landings, origin, counted = dict(pacing.landings), pacing.lifted, 0.0
        for (time, lifts), beat in groupby(sorted(_events(transition)), lambda it: it[:2]):
            gate = latest = origin + time * tick
            for _, _, leg, due in beat:
                if lifts:
                    lift_off = max(gate, counted) + pacing.whole(self._delay("l", leg))
                    # The running gait's `give_up` applies, and that changes at the join.
                    running = new if due > transition.length else pacing.gait
                    wait, doubt = pacing.lateness(running, self._delay("t", leg), lands=True)
                    landings[leg] = Landing(lift_off, lift_off + (due - time) * tick + wait, doubt)
                    self._note(leg, Fraction(due - time, MICROSECONDS), landings[leg])
                    latest = max(latest, lift_off)
                elif leg in landings:  # or else the run began with it down
                    _, touchdown, doubt = landings[leg]
                    latest, counted = max(latest, touchdown), max(counted, touchdown + doubt)
            origin = latest - time * tick
        return landings


def _events(transition: Transition) -> Iterator[tuple[int, bool, int, int]]:
    """Up to the join: each one's time, whether it lifts, its leg, and that leg's touchdown."""
    for leg, lift_off, touchdown in transition.swings:
        if lift_off > 0:
            yield lift_off, True, leg, touchdown
        if touchdown <= transition.length:
            yield touchdown, False, leg, touchdown
