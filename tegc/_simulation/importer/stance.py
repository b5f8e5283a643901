"""A standing pose: the height and the feet's places, with space to step."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from tegc._base.quantities import length
from tegc._body.kinematics import inverse_kinematics
from tegc._body.leg import Leg, Workspace
from tegc._gaits.feet.workspace import fits_forwards, greatest
from tegc._simulation.importer import tuning
from tegc._simulation.importer.base_frame import BaseFrame
from tegc._simulation.importer.checks import belly_depth
from tegc._simulation.importer.fit import FittedLeg, unwrapped
from tegc._simulation.importer.kinds import RULES
from tegc._simulation.importer.kinematic_tree import KinematicTree
from tegc._simulation.importer.knees import with_knees
from tegc._simulation.importer.options import Options
from tegc._simulation.importer.standing_poses import StandingPose, candidate_poses, foot_place


@dataclass(frozen=True)
class Stance:
    legs: tuple[Leg, ...]  # each with its foot placed; a heading is still that of the zero pose
    height: float
    com: tuple[float, float]
    step: Workspace  # the stride and step height that the first gait starts from


def find_stance(
    tree: KinematicTree, fitted: Sequence[FittedLeg], frame: BaseFrame, options: Options
) -> Stance:
    """The pose nearest to the usual one that has space for the usual steps, or else the most."""
    legs = with_knees(tree, fitted, options)
    best: tuple[float, Stance] | None = None
    belly = belly_depth(tree, frame)
    least = belly + tuning.BELLY_CLEARANCE * min(leg.length for leg in legs)
    poses = list(candidate_poses(legs, options.height, least))
    for pose in poses or candidate_poses(legs, options.height, 0):
        if stance := _centred(tree, fitted, frame, legs, pose):
            to_beat = best[0] + tuning.WORTHWHILE_GAIN if best else 0
            if (part := _stride_fraction(stance, to_beat)) > to_beat:
                best = part, stance
        if best and best[0] > 1 - tuning.WORTHWHILE_GAIN:
            break
    if best is None or best[0] < tuning.LEAST_STRIDE:
        at = f"at a height of {length(options.height)}" if options.height else "at any height tried"
        fix = "give another `--height`, or check the joints' ranges and the `--forward` axis"
        if options.knees:
            at += f" with `--knees {options.knees}`"
            fix = f"leave out `--knees`, so that the joints' ranges decide; or {fix}"
        raise tree.error(f"the legs cannot stand and step {at}", fix)
    part, stance = best
    if stance.height < least - (least - belly) / 2:
        message = f"the trunk reaches {length(round(belly, 4))} down, and may touch the ground"
        tree.note(message, f"give a `--height` of {length(round(least, 3))} or more", "warning")
    return replace(stance, step=_scaled(stance.step, part))


def _stride_fraction(stance: Stance, least: float) -> float:
    """Of the usual stride; 0 if that is under `least`."""
    step = stance.step

    def fits(leg: Leg, stride: float) -> bool:
        return fits_forwards(leg, _scaled(step, stride / step.stride))

    if not all(fits(leg, least * step.stride) for leg in stance.legs):
        return 0
    return greatest(stance.legs, fits, step.stride) / step.stride


def _scaled(step: Workspace, part: float) -> Workspace:
    """A shorter step, and a lower one, though less so."""
    return Workspace(step.stride * part, step.lift * math.sqrt(part))


def _centred(
    tree: KinematicTree,
    fitted: Sequence[FittedLeg],
    frame: BaseFrame,
    legs: Sequence[Leg],
    pose: StandingPose,
) -> Stance | None:
    """With the feet's middle under the centre of mass, which moves a little as they do."""
    legs = [replace(leg, slant=pose.slant * -leg.bend) for leg in legs]
    height, places = pose.height, [foot_place(leg, pose) for leg in legs]
    middle, offset, com = sum(places) / len(places), 0j, 0j
    free = all(len(leg.links) > 1 for leg in legs)
    size = min(leg.length for leg in legs)
    resolution = 10 ** math.floor(math.log10(tuning.COM_RESOLUTION * size))
    tolerance = tuning.COM_TOLERANCE * size
    for _ in range(int(tuning.COM_ITERATIONS)):
        placed = [
            _with_foot_at(leg, at + offset, height) for leg, at in zip(legs, places, strict=True)
        ]
        standing = [leg for leg in placed if leg is not None]
        if len(standing) < len(legs) or height <= max(leg.foot_radius for leg in legs):
            return None
        com = _centre_of_mass(tree, fitted, frame, standing)
        com = complex(*(it * (abs(it) > tolerance) for it in (com.real, com.imag)))
        com = _rounded(com, resolution)
        wanted = com - middle if all(leg.swivel for leg in legs) else (com - middle).real
        if not free or abs(wanted - offset) < tolerance:
            break
        offset = _rounded(wanted, resolution)
    step = RULES[legs[0].kind].usual_step(standing[0], height)
    return Stance(tuple(standing), height, (com.real, com.imag), step)


def _rounded(point: complex, resolution: float) -> complex:
    return complex(round(point.real / resolution), round(point.imag / resolution)) * resolution


def _with_foot_at(leg: Leg, foot: complex, height: float) -> Leg | None:
    leg = replace(leg, neutral=(foot.real, foot.imag, leg.foot_radius - height))
    angles = inverse_kinematics(leg, leg.neutral)
    return replace(leg, joints=tuple(map(unwrapped, leg.joints, angles))) if angles else None


def _centre_of_mass(
    tree: KinematicTree, fitted: Sequence[FittedLeg], frame: BaseFrame, legs: Sequence[Leg]
) -> complex:
    angles = {
        number: joint.own(angle)
        for it, leg in zip(fitted, legs, strict=True)
        for number, joint, angle in zip(
            it.chain.joints, leg.joints, inverse_kinematics(leg, leg.neutral) or (), strict=True
        )
    }
    return complex(*frame.from_trunk(np.array(tree.at_angles(angles).subtree_com[1]))[:2])
