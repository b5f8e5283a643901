"""Which chains are legs. Only the tree's shape counts."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from tegc._gaits.feet.trajectory import MOST_STEPS
from tegc._language.vocabulary import ROLES
from tegc._simulation.importer import tuning
from tegc._simulation.importer.base_frame import BaseFrame, base_axes, base_origin, mean_hip
from tegc._simulation.importer.kinematic_tree import Chain, KinematicTree
from tegc._simulation.models.draft import named
from tegc.maxplus._arrays import Floats


def find_legs(tree: KinematicTree, forward: str | None) -> tuple[list[Chain], BaseFrame]:
    chains = [chain for chain in tree.chains() if len(chain.joints) > 1 and chain.length > 0]
    # The legs are the largest family of similar chains; of two as large, the lower.
    families = [
        [it for it in chains if _similar(it, chain, tuning.SIMILAR_LENGTH)] for chain in chains
    ]
    family = max(families, key=lambda it: (len(it), -mean_hip(it)[2]), default=[])
    if len(family) < 2:
        message = "this robot has no legs: it has no two similar chains of two or more joints"
        raise tree.error(message, "legs of one joint must be four or more, and rotate continuously")
    axes, forward = base_axes(tree, family, forward)
    level, size = np.median([axes[2] @ chain.root for chain in family]), family[0].length
    chains = [it for it in chains if abs(axes[2] @ it.root - level) <= tuning.HIP_LEVEL * size]
    ratio = tuning.LEG_LENGTH_RATIO
    chains = [it for it in chains if 1 / ratio < it.length / size < ratio]
    legs = [chain for chain in chains if _is_leg(chain, family, chains, axes[1])]
    if len(legs) < 2:
        raise tree.error("this robot has no legs: its similar chains start at different heights")
    if len(legs) > MOST_STEPS:
        raise tree.error(f"the robot is over the limit of {MOST_STEPS} legs for an import")
    used = {joint for leg in legs for joint in leg.joints}
    if others := [tree.name(it) for it in range(1, tree.model.njnt) if it not in used]:
        tree.note(f"these joints are in no leg, and are assumed to stay still: {named(others)}")
    return legs, BaseFrame(forward, axes, base_origin(legs, axes))


def _similar(one: Chain, other: Chain, within: float) -> bool:
    """A model may mark one foot and not another, so chains with the same joints are similar too."""
    close = abs(one.length - other.length) <= within * other.length
    close = close or abs(one.span - other.span) < tuning.SAME_SPAN * other.span
    return close and len(one.joints) == len(other.joints)


def _is_leg(chain: Chain, family: Sequence[Chain], chains: Sequence[Chain], left: Floats) -> bool:
    """Of the chains that are about as long as the family's, and hang from its level."""
    if any(other is not chain and _similar(other, chain, tuning.PAIR_LENGTH) for other in chains):
        return len(chain.joints) <= max(len(family[0].joints), len(ROLES))
    # A head, a tail or a single arm is on the centre line, or is built otherwise.
    sides = [left @ it.root for it in family]
    offset = abs(left @ chain.root - (max(sides) + min(sides)) / 2)
    aside = offset > tuning.OFF_CENTRE * np.ptp(sides)
    return bool(aside) and (chain in family or len(chain.joints) <= len(ROLES))
