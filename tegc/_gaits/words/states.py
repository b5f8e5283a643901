"""What `tegc check --states` says."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from tegc._base import limits
from tegc._base.errors import Position, TegcError, listing, shortened
from tegc._base.quantities import counted
from tegc._gaits.event_graph import event_graph
from tegc._gaits.words.support import airborne, feet, legs_text, require_line
from tegc._model.model import Model, System

if TYPE_CHECKING:
    from tegc._gaits.controller.states import Breach, ControllerStates
    from tegc._gaits.controller.whole_net import Action
    from tegc._graph.snakes.markings import Markings

_PLURALS = {
    "lifts": "lift",
    "lands": "land",
    "is raised": "are raised",
    "is lowered": "are lowered",
}


def markings_lines(system: System, found: Markings) -> Iterator[str]:
    graph = event_graph(system)

    def names(places: Sequence[int]) -> str:
        return listing(shortened(graph.place_name(place)) for place in places)

    if found.unbounded:
        yield f"  unbounded, because these places are on no circuit: {names(found.unbounded)}"
    if found.complete:
        yield f"  {counted(found.count, 'marking')} and {counted(found.firings, 'firing')}"
    else:
        yield f"  {_stopped(found.count)}"
    for bound in sorted(set(found.bounds)):
        places = [place for place, most in enumerate(found.bounds) if most == bound]
        yield f"  bound {bound}{'' if found.complete else ' or more'}: {names(places)}"


def controller_line(found: ControllerStates | None) -> str:
    if found is None:
        return f"whole controller: not explored for more than {limits.EXPLORED_LEGS} legs"
    least = f"at least {feet(found.min_support)} down"
    if found.complete:
        return f"whole controller: {least} in all its {counted(found.count, 'marking')}"
    return f"whole controller: {least} so far, but {_stopped(found.count)}"


def _stopped(count: int) -> str:
    return f"stopped at the cap of {counted(count, 'marking')}; --max-states raises it"


def breach_error(model: Model, breach: Breach) -> TegcError:
    robot, need = model.gaits[0].robot, breach.requirement
    state = (
        f"{airborne(robot, breach.in_air)}, and {feet(len(robot.legs) - len(breach.in_air))} down"
    )
    fault = f"breaks `{require_line(need)}`" if need else "lifts legs together that no gait does"
    run = "; ".join(_steps(model, breach.run))
    message = f"the controller {fault}: {state}. The shortest run to that: {run}"
    return TegcError(message, need.position if need else Position(model.file))


def _steps(model: Model, run: Sequence[Action]) -> Iterator[str]:
    for kind, actions in groupby(run, lambda action: action.kind):
        numbers = [action.number for action in actions]
        if kind in _PLURALS:
            verb = _PLURALS[kind] if numbers[1:] else kind
            yield f"{legs_text(model.gaits[0].robot, numbers)} {verb}"
        else:
            yield from (f"`{model.gaits[number].name}` {kind}" for number in numbers)
