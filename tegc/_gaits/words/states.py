"""What `tegc check --states` says."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from tegc._base import limits
from tegc._base.errors import Position, TegcError
from tegc._base.quantities import counted
from tegc._gaits.gait import Gait
from tegc._gaits.words.support import airborne, feet, legs_text, require_line
from tegc._graph.words import stopped_text

if TYPE_CHECKING:
    from tegc._gaits.controller.states import Breach, ControllerStates
    from tegc._gaits.controller.whole_net import Action

_PLURALS = {
    "lifts": "lift",
    "lands": "land",
    "is raised": "are raised",
    "is lowered": "are lowered",
}


def controller_line(found: ControllerStates | None) -> str:
    if found is None:
        return f"whole controller: not explored for more than {limits.EXPLORED_LEGS} legs"
    least = f"at least {feet(found.min_support)} down"
    if found.complete:
        return f"whole controller: {least} in all its {counted(found.count, 'marking')}"
    return f"whole controller: {least} so far, but {stopped_text(found.count)}"


def breach_error(gaits: Sequence[Gait], breach: Breach, file: Position) -> TegcError:
    robot, need = gaits[0].robot, breach.requirement
    state = (
        f"{airborne(robot, breach.in_air)}, and {feet(len(robot.legs) - len(breach.in_air))} down"
    )
    fault = f"breaks `{require_line(need)}`" if need else "lifts legs together that no gait does"
    run = "; ".join(_steps(gaits, breach.run))
    message = f"the controller {fault}: {state}. The shortest run to that: {run}"
    return TegcError(message, need.position if need else file)


def _steps(gaits: Sequence[Gait], run: Sequence[Action]) -> Iterator[str]:
    for kind, actions in groupby(run, lambda action: action.kind):
        numbers = [action.number for action in actions]
        if kind in _PLURALS:
            verb = _PLURALS[kind] if numbers[1:] else kind
            yield f"{legs_text(gaits[0].robot, numbers)} {verb}"
        else:
            yield from (f"`{gaits[number].name}` {kind}" for number in numbers)
