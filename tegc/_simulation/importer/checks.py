"""What is checked against the model, because it would otherwise import and be wrong."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np

from tegc._base.quantities import length, number
from tegc._simulation.importer import tuning
from tegc._simulation.importer.base_frame import BaseFrame
from tegc._simulation.importer.fit import FittedLeg
from tegc._simulation.importer.kinematic_tree import Chain, KinematicTree
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.shapes import outline


def check_open_chains(tree: KinematicTree, legs: Sequence[FittedLeg]) -> None:
    """URDF cannot close a loop, so a five-bar leg is two chains that start or end together."""
    model, kinds = tree.model, import_mujoco().mjtEq
    ties = np.isin(model.eq_type, [int(kinds.mjEQ_CONNECT), int(kinds.mjEQ_WELD)]).any()
    for one, other in itertools.combinations(legs, 2):
        near = tuning.LINKAGE_GAP * one.chain.length
        hips = np.linalg.norm(one.chain.root - other.chain.root)
        feet = np.linalg.norm(one.foot.centre - other.foot.centre)
        in_a_plane = not one.leg.swivel and len(legs) > 2
        if feet < near * (2 if ties else 1) / 2 or (hips < near and in_a_plane):
            first, second = (tree.quoted(it.chain.joints[0]) for it in (one, other))
            message = f"joints {first} and {second} seem to drive one leg, through a closed linkage"
            fix = "tegc solves only serial legs and pushrod knees: describe one of those by hand"
            raise tree.error(message, fix)


def check_none_lost(tree: KinematicTree, legs: Sequence[Chain], frame: BaseFrame) -> None:
    """A chain that is built as a leg is, and was left out, may be one."""
    used = {leg.joints for leg in legs}
    hips = np.array([frame.from_trunk(leg.root) for leg in legs])
    for chain in tree.chains():
        level = abs(frame.from_trunk(chain.root)[2] - np.median(hips[:, 2])) < legs[0].length / 2
        if chain.joints not in used and len(chain.joints) == len(legs[0].joints) and level:
            message = f"the chain from joint {tree.quoted(chain.joints[0])} is not treated as a leg"
            fix = "if it is a leg, give its last link the same foot as the others have"
            tree.note(message, fix, "warning" if len(legs) % 2 else "note")


def check_scale(tree: KinematicTree, legs: Sequence[Chain]) -> None:
    longest = max(leg.length for leg in legs)
    size = float(np.linalg.norm(np.ptp([leg.root for leg in legs], axis=0))) + longest
    mass = float(tree.model.body_mass.sum())
    fix = "tegc reads metres and kilograms: if the model is in other units, scale it"
    if longest > tuning.LONGEST_LEG:
        tree.note(f"the legs are {length(round(longest, 2))} long, which is very large", fix)
    elif tree.description.weighed and mass < tuning.LEAST_DENSITY * size**3:
        figures = f"{length(round(size, 2))} across and weighs {number(mass, 3)}kg"
        tree.note(f"the robot is {figures}, which is very light for that size", fix)


def belly_depth(tree: KinematicTree, frame: BaseFrame) -> float:
    """Of the trunk's lowest point, below the origin."""
    points = outline(tree.model, tree.zero_pose, 1)
    return float(((frame.origin - points) @ frame.axes[2]).max(initial=0))
