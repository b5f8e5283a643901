"""A table of a robot's parameters, as generated code holds it.

A parameter that is the same in every row becomes a constant, so the table keeps only what differs.
"""

from __future__ import annotations

from collections.abc import Sequence

from tegc._targets.motion.parameters import Parameter


class Table:
    def __init__(self, labels: Sequence[str], columns: Sequence[Parameter]) -> None:
        self.labels = labels
        self.own = [it for it in columns if it.tabled or len(set(it.values)) > 1]
        self.shared = [it for it in columns if it not in self.own]

    def names(self, row: str, constant: str = "") -> dict[str, str]:
        """What code calls each parameter, given the prefixes of a row's field and of a constant."""
        fields = {it.name: row + it.name for it in self.own}
        return fields | {it.name: constant + it.name.upper() for it in self.shared}

    def holds_any(self, names: Sequence[str]) -> bool:
        """Whether code that uses these parameters needs the row."""
        return any(it.name in names for it in self.own)
