"""Which way each knee bends."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from tegc._body.leg import Joint, Leg
from tegc._simulation.importer import tuning
from tegc._simulation.importer.fit import FittedLeg, unwrapped
from tegc._simulation.importer.kinds import RULES
from tegc._simulation.importer.kinematic_tree import KinematicTree
from tegc._simulation.importer.options import KNEES, Options


def with_knees(tree: KinematicTree, fitted: Sequence[FittedLeg], options: Options) -> list[Leg]:
    middle = sum(it.leg.hip[0] for it in fitted) / len(fitted)
    kind = fitted[0].leg.kind
    if options.knees and "forward" not in kind.knee_directions:
        raise tree.error(
            f"`--knees` is for upright legs, and these are {kind.name}", "leave it out"
        )
    if options.knees:
        front, hind = KNEES[options.knees]
        return [replace(it.leg, bend=hind if it.leg.hip[0] < middle else front) for it in fitted]
    return [
        replace(it.leg, bend=_knee_direction(tree, it)) if it.leg.links[1:] else it.leg
        for it in fitted
    ]


def _knee_direction(tree: KinematicTree, fitted: FittedLeg) -> int:
    """By the knee's joint limits; else by a keyframe; else by its bend in the zero pose."""
    index = 1 + fitted.leg.swivel
    knee = fitted.leg.joints[index]
    least, most = int(tuning.LEAST_KNEE_BEND), int(tuning.MOST_KNEE_BEND)
    bends = [math.radians(it) for it in range(least, most + 1, int(tuning.KNEE_BEND_STEP))]
    positive, negative = (sum(_allows(knee, sign * it) for it in bends) for sign in (1, -1))
    if direction := RULES[fitted.leg.kind].knee_direction(positive, negative):
        return direction
    poses = [pose[knee.name] for pose in tree.description.poses.values() if knee.name in pose]
    for bend in (*(knee.zero + knee.direction * own for own in poses), fitted.zero_angles[index]):
        if abs(math.sin(bend)) > math.sin(math.radians(tuning.BENT_KNEE)):
            return 1 if math.sin(bend) > 0 else -1
    tree.note(
        "the knees can bend either way, and are taken to point backward",
        "if they do not, give `--knees` as forward, inward or outward",
    )
    return -1


def _allows(joint: Joint, angle: float) -> bool:
    low, high = unwrapped(joint, angle).limits
    return low <= angle <= high
