"""A system's matrices."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, overload

from tegc._api.objects import Subject, as_public, system_of
from tegc._base.errors import TegcError
from tegc._model.model import event_graph

if TYPE_CHECKING:
    from tegc._api.arrays import Matrices
    from tegc._graph.state_space import StateSpace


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
    from tegc._api.arrays import Matrices
    from tegc._graph.state_space import state_space
    from tegc._model.matrices import system_matrices

    if not io:
        return as_public(Matrices, system_matrices(system_of(system), normal))
    if normal:
        raise TegcError("a normal form is a gait's, which has no inputs or outputs")
    return state_space(event_graph(system_of(system)))
