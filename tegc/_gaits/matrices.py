"""A group gait's matrices in closed form, as sums of τf, τg and τΔ."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tegc._gaits.event_graph import graph_of_gait
from tegc._gaits.gait import Gait, Timing, group_gait
from tegc._graph.matrices import Matrices, check_dense, matrices_of
from tegc.maxplus._arrays import EPSILON, Floats

Term = tuple[int, int, int]  # so many swings, stances and double stances
Entry = tuple[Term, ...]  # the largest of these; ε if there are none

_ZERO: Entry = ((0, 0, 0),)
_SWING, _STANCE, _DOUBLE_STANCE = (1, 0, 0), (0, 1, 0), (0, 0, 1)


@dataclass(frozen=True)
class Symbolic:
    """A matrix as its few distinct entries, and where each stands."""

    entries: list[Entry]
    layout: NDArray[np.intp]

    def numbers(self, timing: Timing) -> Floats:
        def value(term: Term) -> float:
            return float(
                term[0] * timing.swing + term[1] * timing.stance + term[2] * timing.double_stance
            )

        return np.array([max(map(value, it), default=EPSILON) for it in self.entries])[self.layout]


@dataclass(frozen=True, eq=False, repr=False)
class GroupMatrices(Matrices):
    P: Floats | None = None  # these three of a gait written as groups
    Q: Floats | None = None
    C: Floats | None = None
    W: Floats | None = None  # and these two of its normal form
    V: Floats | None = None
    _legs: Sequence[str] = ()  # the rows of P and Q
    _symbols: Mapping[str, Symbolic] = field(default_factory=dict)  # of those that have any


def group_matrices(gait: Gait, timing: Timing, normal: bool) -> GroupMatrices:
    check_dense(len(gait.events), gait.name)
    meant, forms = _forms(gait, normal)
    numbers: dict[str, Any] = {name: form.numbers(timing) for name, form in forms.items()}
    if meant.takes_turns:
        forms |= {name: closed_form(meant, name) for name in ("A0", "A0*", "A1", "A")}
    legs = [gait.robot.legs[step.leg] for step in gait.steps]
    general = vars(matrices_of(graph_of_gait(meant)))
    return GroupMatrices(**general, **numbers, _legs=legs, _symbols=forms)


def _forms(gait: Gait, normal: bool) -> tuple[Gait, dict[str, Symbolic]]:
    """The gait with its P, Q and C; or its normal gait with that one's P, Q, W and V, and C."""
    meant = _normal_gait(gait) if normal else gait
    forms = {name: closed_form(meant, name) for name in ("PQWV" if normal else "PQ")}
    return meant, forms | {"C": _similarity(gait)}


def _normal_gait(gait: Gait) -> Gait:
    """The same gait with its legs renumbered in the order in which they are written."""
    assert gait.groups
    assert gait.timing
    numbers = iter(range(len(gait.robot.legs)))
    groups = tuple(tuple(next(numbers) for _ in group) for group in gait.groups)
    return replace(group_gait(gait.name, gait.robot, groups, gait.timing), position=gait.position)


def _similarity(gait: Gait) -> Symbolic:
    """C, which takes the gait's matrices to its normal gait's."""
    flat = np.array([leg for group in gait.step_groups for leg in group])
    return Symbolic([(), _ZERO], (flat[:, None] == np.arange(len(flat))).astype(np.intp))


def closed_form(gait: Gait, name: str) -> Symbolic:
    """P, Q, W or V; or, for a gait whose groups take turns, A0, A0*, A1 or A."""
    groups = gait.step_groups
    count = len(groups)
    turn = np.empty(len(gait.steps), dtype=np.intp)
    for number, group in enumerate(groups):
        turn[list(group)] = number
    # An entry depends only on how many turns its row is behind its column, on whether the column
    # is in the last group, and on whether the two are the same leg.
    kinds = (
        4 * (turn[:, None] - turn + count) + 2 * (turn == count - 1) + np.eye(len(turn), dtype=int)
    )
    entries: list[Entry] = []

    def block(rule: _Rule) -> NDArray[np.intp]:
        start = len(entries)
        for kind in range(8 * count):
            entries.append(rule(_Pair(kind // 4 - count, bool(kind & 2), bool(kind & 1), count)))
        layout: NDArray[np.intp] = kinds + start
        return layout

    layout = np.block([[block(rule) for rule in row] for row in _BLOCKS[name]])
    return Symbolic(entries, layout)


@dataclass(frozen=True)
class _Pair:
    """A row's leg and a column's leg."""

    behind: int  # how many turns after the column's leg the row's leg lifts
    last: bool  # the column's leg is in the last group
    same: bool
    groups: int


_Rule = Callable[[_Pair], Entry]


def _none(_: _Pair) -> Entry:
    return ()


def _E(pair: _Pair) -> Entry:
    return _ZERO if pair.same else ()


def _P(pair: _Pair) -> Entry:
    return (_DOUBLE_STANCE,) if pair.behind == 1 else ()


def _Q(pair: _Pair) -> Entry:
    return (_DOUBLE_STANCE,) if pair.last and pair.behind == 1 - pair.groups else ()


def _W(pair: _Pair) -> Entry:
    return ((pair.behind, 0, pair.behind),) if pair.behind > 0 else _E(pair)


def _WP(pair: _Pair) -> Entry:
    return ((pair.behind - 1, 0, pair.behind),) if pair.behind > 0 else ()


def _V(pair: _Pair) -> Entry:
    turn = pair.behind + pair.groups - 1
    return ((turn, 0, turn + 1),) if pair.last else ()


def _times(factor: Term, rule: _Rule) -> _Rule:
    return lambda pair: tuple(
        (f + factor[0], g + factor[1], d + factor[2]) for f, g, d in rule(pair)
    )


def _plus(first: _Rule, second: _Rule) -> _Rule:
    return lambda pair: first(pair) + second(pair)


_LIFT_OFF = _plus(_times(_STANCE, _W), _V)
_BLOCKS: dict[str, list[list[_Rule]]] = {
    "P": [[_P]],
    "Q": [[_Q]],
    "W": [[_W]],
    "V": [[_V]],
    "A0": [[_none, _times(_SWING, _E)], [_P, _none]],
    "A0*": [[_W, _times(_SWING, _W)], [_WP, _W]],
    "A1": [[_E, _none], [_plus(_times(_STANCE, _E), _Q), _E]],
    "A": [[_times(_SWING, _LIFT_OFF), _times(_SWING, _W)], [_LIFT_OFF, _W]],
}
