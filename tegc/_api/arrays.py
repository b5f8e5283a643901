"""The public classes that bring NumPy, apart so that they can be imported late."""

from __future__ import annotations

from tegc._api.objects import Shown
from tegc._gaits.matrices import GroupMatrices


class Matrices(GroupMatrices, Shown):
    """A system's matrices, with -inf for ε and a row for each of `events`."""
