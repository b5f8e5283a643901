"""What the names of a model's legs say of which way it faces."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from tegc._simulation.importer.kinematic_tree import Chain, KinematicTree
from tegc.maxplus._arrays import Floats

# An `r` is the rear beside an `l` or another `r`, and else the right.
_FRONT, _HIND = "front|fore|f[lr]|[lr]f", "rear|hind|back|[hbr][lr]|[lr][hbr]"
_LEFT, _RIGHT = "left|l[fmchbr]?|[fmchbr]l", "right|r[fmchbr]|[fmchb]r"


def named_forward(tree: KinematicTree, legs: Sequence[Chain], up: Floats) -> Floats | None:
    """A unit vector, or None if the names do not say or contradict each other."""
    ahead, left = _between(tree, legs, _FRONT, _HIND), _between(tree, legs, _LEFT, _RIGHT)
    by_sides = None if left is None else np.cross(left, up)
    if ahead is not None and by_sides is not None and ahead @ by_sides < 0.5:
        return None
    return by_sides if ahead is None else ahead


def _between(tree: KinematicTree, legs: Sequence[Chain], one: str, other: str) -> Floats | None:
    """From the hips that are called `other` to those that are called `one`."""
    sides = [_is_called(tree, leg, one) - _is_called(tree, leg, other) for leg in legs]
    if not {1, -1} <= set(sides):
        return None
    hips = np.array([leg.root for leg in legs])
    way = hips[np.equal(sides, 1)].mean(axis=0) - hips[np.equal(sides, -1)].mean(axis=0)
    size = np.linalg.norm(way)
    return way / size if size > 1e-6 else None


def _is_called(tree: KinematicTree, leg: Chain, pattern: str) -> bool:
    """Most of its joints are, or most of its links."""
    links = [tree.model.body(tree.model.jnt_bodyid[it]).name for it in leg.joints]
    return any(
        2 * sum(any(re.fullmatch(pattern, it) for it in _words(name)) for name in names)
        > len(names)
        for names in ([tree.name(it) for it in leg.joints], links)
    )


def _words(name: str) -> list[str]:
    return [it.lower() for it in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)]
