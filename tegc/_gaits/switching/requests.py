"""Finds the cycle in which a gait begins that is asked for at a time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tegc._base.errors import TegcError
from tegc._base.quantities import duration
from tegc._gaits.gait import Gait
from tegc._gaits.switching.scenario import Scenario, with_delays, with_switch
from tegc._graph.simulation import simulate
from tegc._model.model import System


def with_request(
    scenario: Scenario, time: Fraction, gait: System, delays: Sequence[tuple[int, str, Fraction]]
) -> Scenario:
    """It follows the last cycle that has begun by then. `delays` are those of the whole run."""
    if time < 0:
        raise TegcError("a gait cannot be asked for before the start")
    cycle = _first_cycle_after(scenario, time, delays)
    switched = with_switch(scenario, cycle, gait)
    if gait is scenario.system_in(cycle):
        return switched
    return replace(switched, requests={**scenario.requests, cycle: time})


def _first_cycle_after(
    scenario: Scenario, time: Fraction, delays: Sequence[tuple[int, str, Fraction]]
) -> int:
    """A delay in a later cycle may name an event of the new gait, so those come in one by one."""
    for end in sorted({*(cycle - 1 for cycle, _, _ in delays), scenario.cycles} - {0}):
        known = with_delays(scenario, [delay for delay in delays if delay[0] <= end])
        run = simulate(known)
        for cycle in run[: end + 1]:
            count = len(cycle.system.steps) if isinstance(cycle.system, Gait) else 0
            moments = (cycle.time(event) for event in range(count, len(cycle.times)))
            if all(moment is None or moment > time for moment in moments):
                return cycle.number
    raise TegcError(f"the run's last cycle begins before {duration(time)}", None, "add cycles")
