"""A file's whole controller: its gaits' tables, its transitions, and what its settings add."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from tegc._gaits.controller.rows import NEVER, STANDING, GaitPlan, Times, microseconds, plan_gait
from tegc._gaits.gait import Gait

if TYPE_CHECKING:
    from tegc._gaits.controller.duty import DutyPlan
    from tegc._gaits.controller.transition_table import TransitionTable


@dataclass(frozen=True, eq=False)
class ControllerPlan:
    gaits: tuple[GaitPlan, ...]
    times: dict[Times, int]  # all that rows and gaits have, each with its index in a table
    soon: bool  # so do the starts and stops of `smooth`
    debounce_us: int
    duties: tuple[DutyPlan, ...] = ()  # for each gait, if any has a `duty_range`
    transitions: TransitionTable | None = None

    @cached_property
    def raises(self) -> bool:
        return any(plan.gait.raised for plan in self.gaits)

    @cached_property
    def gives_up(self) -> bool:
        return any(plan.give_up_us != NEVER for plan in self.gaits)

    @cached_property
    def lands_early(self) -> bool:
        return any(plan.early_part for plan in self.gaits)

    @cached_property
    def looks_ahead(self) -> bool:
        """Whether it has `event_time_us`."""
        return _looks_ahead([plan.gait for plan in self.gaits])

    @cached_property
    def steps(self) -> dict[int, int]:
        """All the `steps_us` of the duties, each with its index in a table."""
        distinct = sorted({time for it in self.duties for time in it.steps_us})
        return {time: index for index, time in enumerate(distinct)}

    @property
    def plain(self) -> bool:
        """Whether it has none of the settings, and so keeps the first release's rounding."""
        return not (
            self.soon or self.debounce_us or self.raises or self.gives_up or self.looks_ahead
        )

    @property
    def max_tick_us(self) -> int:
        spans = [min(plan.times.swing, plan.times.stance) for plan in self.gaits]
        spans += [it.shortest_us for it in (*self.duties, self.transitions) if it]
        return min(spans) // 2

    @property
    def row_count(self) -> int:
        return self.transitions.end if self.transitions else self.gaits[-1].end


def plan_controller(gaits: Sequence[Gait]) -> ControllerPlan:
    plans: list[GaitPlan] = []
    for gait in gaits:
        plans.append(plan_gait(gait, plans[-1].end if plans else 0))
    used = (it for plan in plans for it in (plan.times, *(event.times for event in plan.events)))
    distinct = dict.fromkeys([STANDING, *used])
    robot = gaits[0].robot
    plan = ControllerPlan(
        tuple(plans),
        {times: index for index, times in enumerate(distinct)},
        soon=robot.interrupts,
        debounce_us=microseconds(robot.debounce),
    )
    if not _looks_ahead(gaits):
        return plan
    # Late, as a plain gait has neither.
    from tegc._gaits.controller.duty import plan_duty
    from tegc._gaits.controller.transition_table import plan_transitions

    duties = tuple(map(plan_duty, plans)) if any(gait.duty_range for gait in gaits) else ()
    return replace(plan, duties=duties, transitions=plan_transitions(plans))


def _looks_ahead(gaits: Sequence[Gait]) -> bool:
    varied = any(gait.duty_range or gait.early_touchdown for gait in gaits)
    return varied or gaits[0].robot.switch == "smooth"
