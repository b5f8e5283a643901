"""Every reachable marking of a file's nets, and of its whole controller."""

from __future__ import annotations

from dataclasses import dataclass

from tegc._base import limits
from tegc._base.errors import Position, TegcError
from tegc._gaits.controller.plan import ControllerPlan
from tegc._gaits.controller.states import ControllerStates, explore_controller
from tegc._gaits.gait import Gait
from tegc._gaits.words.states import breach_error
from tegc._graph.snakes.markings import Markings, explore_markings
from tegc._model.model import Model, event_graph


@dataclass(frozen=True)
class States:
    nets: list[Markings]  # for each of the model's systems
    controller: ControllerStates | None  # if it has gaits, and not too many legs


def explore_states(
    model: Model, plan: ControllerPlan | None, cap: int | None, guarded: bool
) -> States:
    if cap is not None and cap < 1:
        raise TegcError("`max_states` is at least 1")
    legs = len(model.gaits[0].robot.legs) if model.gaits else 0
    whole = (
        explore_controller(plan, cap, guarded) if plan and legs <= limits.EXPLORED_LEGS else None
    )
    if whole and whole.breach:
        raise breach_error(model.gaits, whole.breach, Position(model.file))
    # The gaits share one budget, and a marking of theirs has a firing for about every other leg.
    share = len(model.gaits) * (1 + legs // 2)
    nets = [
        explore_markings(event_graph(it), cap, share if isinstance(it, Gait) else 1)
        for it in model.systems
    ]
    return States(nets, whole)
