"""The public classes that bring NumPy, apart so that they can be imported late."""

from __future__ import annotations

from tegc._api.objects import Shown
from tegc._graph import matrices as system


class Matrices(system.Matrices, Shown):
    """A system's matrices, with -inf for ε and a row for each of `events`."""
