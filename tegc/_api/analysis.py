"""What a gait or a net does, and whether it does what is required."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tegc._api.objects import Subject, model_of, system_of, whole_model
from tegc._base.errors import Mistakes, Position, TegcError
from tegc._gaits.analysis import GaitAnalysis
from tegc._model.accounts import analysis_of
from tegc._model.model import System
from tegc._model.requirements import enforce, enforce_period

if TYPE_CHECKING:
    from tegc._gaits.explore import Ranking
    from tegc._gaits.switching.latency import Switch
    from tegc._model.states import States


@dataclass(frozen=True)
class Analysis(GaitAnalysis):
    """What `tegc analyze` finds. None stands for what does not exist, or is too large to find."""

    _system: System = field(repr=False, compare=False, kw_only=True)

    def _repr_html_(self) -> str:
        from tegc._pictures.notebook import analysis_html

        return analysis_html(self._system, self)


def check(
    subject: Subject, *, states: bool = False, max_states: int | None = None, guarded: bool = True
) -> States | None:
    """Raise `TegcError` for a deadlock, a `require` line that fails, or tables unlike their net.

    With `states`, also explore each net's markings and the whole controller's, and return them as
    `nets` and `controller`. Each has its `count` and is `complete` or stopped at `max_states`, and
    the controller has its `min_support`. `guarded=False` takes the guard out of that controller.
    """
    from tegc._gaits.controller.audit import audit
    from tegc._gaits.controller.plan import plan_controller
    from tegc._graph.liveness import firing_order

    model, found = model_of(subject), None
    mistakes = Mistakes()
    for net in model.nets:
        with mistakes.caught():
            firing_order(net)
            enforce_period(net)
    with mistakes.caught():
        enforce(model.gaits)
    plan = plan_controller(model.gaits) if model.gaits else None
    if plan:
        with mistakes.caught():
            audit(plan)
    if states or max_states is not None or not guarded:
        from tegc._model.states import explore_states

        with mistakes.caught():
            found = explore_states(model, plan, max_states, guarded)
    mistakes.raise_any()
    return found


def analyze(system: Subject, *, slack: bool = False) -> Analysis:
    """The cycle time, steady schedule and transient; of a gait, also its support and margin.

    With `slack`, `places` says how much each hold can grow before the cycle time does, or
    before it breaks a net's `require period`.
    """
    one = system_of(system)
    return Analysis(**vars(analysis_of(one, slack)), _system=one)


def switches(model: Subject) -> list[Switch]:
    """From each gait (`source`) to each other (`target`), the longest undisturbed `latency`."""
    from tegc._gaits.switching import latency

    return latency.switches(model_of(model).gaits)


def explore(model: Subject, *, top: int = 10, without: Iterable[str | int] = ()) -> Ranking:
    """The robot's best group gaits, each with `groups`, `period`, `min_support` and `margin`.

    A gait stands for the model that it was loaded with.
    The legs in `without`, by name or by number from 1, are `raised` in every one.
    """
    from tegc._gaits import explore as search

    if top < 1 or top % 1:
        raise TegcError("`top` is how many gaits to list: a whole number, at least 1")
    legs = [without] if isinstance(without, str | int) else without
    whole = whole_model(model)
    at = Position(whole.file)
    if whole.robot is None:
        raise TegcError("the file describes no legs", at, "add a line such as `legs 6`")
    return search.explore(
        whole.robot, whole.defaults, whole.requirements, int(top), list(map(str, legs)), at
    )
