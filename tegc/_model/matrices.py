"""A system's matrices with their labels, as numbers or symbols, in text or LaTeX."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from tegc._base.errors import TegcError, printable
from tegc._base.quantities import number
from tegc._base.table import aligned
from tegc._gaits.gait import Gait
from tegc._gaits.matrices import Entry, GroupMatrices, Symbolic, group_matrices
from tegc._graph.matrices import matrices_of, state_count
from tegc._graph.state_space import StateSpace
from tegc._model.model import System, event_graph
from tegc.maxplus._arrays import Floats

_LATEX_ESCAPES = {char: f"\\{char}" for char in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_LATEX_NAMES = {"A0": "A_0", "A0*": "A_0^*", "A1": "A_1"}


def system_matrices(system: System, normal: bool) -> GroupMatrices:
    if isinstance(system, Gait) and system.timing:
        return group_matrices(system, system.timing, normal)
    if normal:
        raise TegcError("only a gait written as groups has a normal form", system.position)
    return GroupMatrices(**vars(matrices_of(event_graph(system))))


def system_states(system: System) -> int:
    """The size of A. A gait's places hold a token at most, so its states are its events."""
    return len(system.events) if isinstance(system, Gait) else state_count(system)


@dataclass(frozen=True)
class Table:
    name: str
    rows: Sequence[str]
    columns: Sequence[str]
    values: Floats
    symbols: Symbolic | None = None

    def cells(self, symbolic: bool = False, latex: bool = False) -> list[list[str]]:
        """Each distinct entry is spelt once, since a large matrix has few."""
        if symbolic and self.symbols:
            spelt = [_formula(entry, latex) for entry in self.symbols.entries]
            layout = self.symbols.layout
        else:
            distinct, layout = np.unique(self.values, return_inverse=True)
            spelt = [_formula((), latex) if math.isinf(it) else number(it, 9) for it in distinct]
        cells: list[list[str]] = np.array(spelt, object)[layout.reshape(self.values.shape)].tolist()
        return cells

    def json(self) -> Any:
        return np.where(np.isinf(self.values), np.array(None), self.values).tolist()


def tables_of(found: GroupMatrices | StateSpace) -> list[Table]:
    """P, Q and C where there are groups, in the normal form W and V too, then A0, A0*, A1 and A."""
    if isinstance(found, StateSpace):
        return [
            Table("A", found.states, found.states, found.A),
            Table("B", found.states, found.inputs, found.B),
            Table("C", found.outputs, found.states, found.C),
            Table("D", found.outputs, found.inputs, found.D),
        ]
    names, symbols = found._legs, found._symbols
    numbers = [str(leg + 1) for leg in range(len(names))]
    legs, events = names if found.W is None else numbers, found.events
    labelled = [
        ("P", legs, legs, found.P),
        ("Q", legs, legs, found.Q),
        ("C", numbers, names, found.C),
        ("W", legs, legs, found.W),
        ("V", legs, legs, found.V),
        ("A0", events, events, found.A0),
        ("A0*", events, events, found.A0_star),
        ("A1", events, events, found.A1),
        ("A", events, events, found.A),
    ]
    return [
        Table(name, rows, columns, values, symbols.get(name))
        for name, rows, columns, values in labelled
        if values is not None
    ]


def as_text(table: Table, symbolic: bool) -> str:
    cells = table.cells(symbolic)
    rows = [[table.name, *table.columns]]
    rows += [[label, *row] for label, row in zip(table.rows, cells, strict=True)]
    return "\n".join(aligned(rows))


def as_latex(table: Table, symbolic: bool) -> str:
    def label(text: str) -> str:
        return rf"\mbox{{{''.join(_LATEX_ESCAPES.get(char, char) for char in printable(text))}}}"

    cells = table.cells(symbolic, latex=True)
    head = " & ".join(["", *map(label, table.columns)]) + r" \\ \hline"
    rows = (" & ".join([label(name), *row]) for name, row in zip(table.rows, cells, strict=True))
    opening = rf"\[ {_LATEX_NAMES.get(table.name, table.name)} = "
    opening += rf"\begin{{array}}{{l|*{{{len(table.columns)}}}{{c}}}}"
    return "\n".join([opening, head, " \\\\\n".join(rows), r"\end{array} \]"])


def _formula(entry: Entry, latex: bool) -> str:
    """`2τf+τΔ`, with ⊕ between the terms of which the largest counts."""
    names = (r"\tau_f", r"\tau_g", r"\tau_\Delta") if latex else ("τf", "τg", "τΔ")
    sums = [
        "+".join(f"{n if n > 1 else ''}{name}" for n, name in zip(term, names, strict=True) if n)
        or "0"
        for term in entry
    ]
    if len(sums) < 2:
        return sums[0] if sums else r"\varepsilon" if latex else "ε"
    return (r" \oplus " if latex else "⊕").join(f"({it})" if "+" in it else it for it in sums)
