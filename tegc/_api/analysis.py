"""What a gait or a net does, and whether it does what is required."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, TypeVar

from tegc._api.objects import Subject, model_of, system_of
from tegc._base.errors import Mistakes
from tegc._gaits.analysis import GaitAnalysis
from tegc._gaits.controller.audit import audit
from tegc._gaits.controller.plan import plan_controller
from tegc._gaits.switching import latency
from tegc._graph.liveness import firing_order
from tegc._model.accounts import analysis_of
from tegc._model.model import System
from tegc._model.requirements import enforce, enforce_period
from tegc._pictures import tables

if TYPE_CHECKING:
    from tegc._model.states import States

_Record = TypeVar("_Record")


@dataclass(frozen=True)
class Analysis(GaitAnalysis):
    """What `tegc analyze` finds. None stands for what does not exist, or is too large to find."""

    _system: System = field(repr=False, compare=False, kw_only=True)

    def _repr_html_(self) -> str:
        from tegc._pictures.notebook import analysis_html

        return analysis_html(self._system, self)


class Records(list[_Record]):
    """A list that a notebook shows as a table."""

    def _repr_html_(self) -> str:
        return tables.of_records(self)


def check(
    subject: Subject, *, states: bool = False, max_states: int | None = None, guarded: bool = True
) -> States | None:
    """Raise `TegcError` for a deadlock, a `require` line that fails, or tables unlike their net.

    With `states`, also explore each net's markings and the whole controller's, and return them as
    `nets` and `controller`. Each has its `count` and is `complete` or stopped at `max_states`, and
    the controller has its `min_support`. `guarded=False` takes the guard out of that controller.
    """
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
    found = Analysis(**vars(analysis_of(one, slack)), _system=one)
    return found if found.places is None else replace(found, places=Records(found.places))


def switches(model: Subject) -> list[latency.Switch]:
    """From each gait (`source`) to each other (`target`), the worst of an undisturbed switch.

    That is its `latency`, `settling`, `longest_stance` and `shortest_swing`.
    """
    return Records(latency.switches(model_of(model).gaits))
