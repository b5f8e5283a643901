"""A system's matrices."""

from __future__ import annotations

from typing import Literal, overload

from tegc._api.objects import Shown, Subject, as_public, system_of
from tegc._base.errors import TegcError
from tegc._gaits.matrices import GroupMatrices
from tegc._graph.event_graph import EventGraph, refuse_windows
from tegc._graph.state_space import StateSpace, state_space
from tegc._model.matrices import system_matrices
from tegc._model.model import event_graph


class Matrices(GroupMatrices, Shown):
    """A system's matrices, with -inf for ε and a row for each of `events`."""


@overload
def matrices(system: Subject, *, normal: bool = False, io: Literal[False] = False) -> Matrices: ...
@overload
def matrices(system: Subject, *, io: Literal[True]) -> StateSpace: ...
def matrices(system: Subject, *, normal: bool = False, io: bool = False) -> Matrices | StateSpace:
    """The NumPy arrays `A0`, `A0_star`, `A1` and `A`, and their `events`.

    A gait written as groups also has `P`, `Q` and `C`. With `normal`, all but `C` are its normal
    gait's, and there are `W` and `V`.

    With `io`, they are instead `A`, `B`, `C` and `D`, with their `inputs`, `outputs` and `states`.
    """
    if isinstance(one := system_of(system), EventGraph):
        refuse_windows(one, "max-plus matrices")
    if not io:
        return as_public(Matrices, system_matrices(system_of(system), normal))
    if normal:
        raise TegcError("a normal form is a gait's, which has no inputs or outputs")
    return state_space(event_graph(system_of(system)))
