"""The base frame: which way is up, which is forward, and where the origin is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tegc._simulation.importer import tuning
from tegc._simulation.importer.kinematic_tree import Chain, KinematicTree
from tegc._simulation.importer.names import named_forward
from tegc._simulation.importer.options import FORWARDS
from tegc.maxplus._arrays import Floats

_AXES = {name: np.eye(3)[i // 2] * (-1) ** i for i, name in enumerate(FORWARDS)}


@dataclass(frozen=True)
class BaseFrame:
    """Given in the trunk link's frame: x forward, y left and z up."""

    forward: str
    axes: Floats  # a row each
    origin: Floats

    def from_trunk(self, point: Floats) -> Floats:
        return self.axes @ (point - self.origin)


def base_axes(
    tree: KinematicTree, family: Sequence[Chain], forward: str | None
) -> tuple[Floats, str]:
    up = _up(tree, family)
    level = [name for name in FORWARDS if _AXES[name] @ _AXES[up] == 0]
    way = named_forward(tree, family, _AXES[up])
    named = None if way is None else max(level, key=lambda it: _AXES[it] @ way)
    if forward is None:
        forward = _forward(tree, family, [name for name in level if name[0] != "-"], up, named)
    elif forward not in level:
        message = f"the robot cannot walk along {forward}, because {up} is up"
        raise tree.error(message, f"give `--forward` as one of {', '.join(level)}")
    elif named and forward != named:
        message = f"the robot will walk along {forward}, but its legs' names say it faces {named}"
        tree.note(message, "if the names are right, leave out `--forward`", "warning")
    return np.array([_AXES[forward], np.cross(_AXES[up], _AXES[forward]), _AXES[up]]), forward


def _up(tree: KinematicTree, family: Sequence[Chain]) -> str:
    """z, unless a scene has the trunk otherwise, or the hips lie in a plane across another axis."""
    scene = tree.description.up
    if scene is not None and (up := max(FORWARDS, key=lambda it: _AXES[it] @ scene)) != "z":
        tree.note(f"{up} is taken as up, because the scene places the trunk that way up")
        return up
    spread = np.ptp([chain.root for chain in family], axis=0)
    axis = int(spread.argmin())
    planar = np.sort(spread)[1] > tuning.HIP_PLANE_RATIO * spread[axis]
    if spread[2] <= tuning.HIP_LEVEL * family[0].length or not planar:
        axis = 2
    tips = np.array([tree.zero_pose.xanchor[it.joints[-1]] - it.root for it in family]).mean(axis=0)
    inverted = axis != 2 and tips[axis] > tuning.HIP_TOLERANCE * family[0].length
    up = FORWARDS[2 * axis + int(inverted)]
    if up != "z":
        tree.note(f"{up} is taken as up, because it is normal to the plane of the hips")
    elif tips[2] > tuning.UPSIDE_DOWN * family[0].length and len(family[0].joints) > 1:
        upright, over = (named_forward(tree, family, _AXES[it]) for it in ("z", "-z"))
        if upright is None and over is not None:
            tree.note("-z is taken as up, from how the legs point and are named")
            return "-z"
        message = "z is taken as up, but with every joint at 0 the legs point upwards"
        tree.note(
            message,
            "if the model is upside down, give its trunk a fixed parent link whose z points up",
        )
    return up


def _forward(
    tree: KinematicTree, family: Sequence[Chain], names: Sequence[str], up: str, named: str | None
) -> str:
    """The way that the legs' names say, if they can walk that way.

    Or else the first of two axes, unless knees turn about it or the hips are not mirrored in it.
    """
    first, second = (_AXES[name] for name in names)
    knees = tree.zero_pose.xaxis[[chain.joints[-1] for chain in family]]
    swivels = tree.zero_pose.xaxis[[chain.joints[0] for chain in family]]
    yaws = abs(swivels @ _AXES[up]).min() >= tuning.YAW_ALIGNMENT
    if not yaws:
        turned = abs(knees @ first).mean() > abs(knees @ second).mean() + tuning.KNEE_ALIGNMENT
    else:
        hips = np.array([chain.root for chain in family]) - mean_hip(family)
        tolerance = tuning.HIP_TOLERANCE * family[0].length
        turned = _asymmetry(hips, second) > tolerance > _asymmetry(hips, first)
        turned = turned or (
            _has_leg_on_centre_line(hips, second, tolerance)
            and not _has_leg_on_centre_line(hips, first, tolerance)
        )
    guess = names[int(turned)]
    if named and (yaws or named[-1] == guess):
        if named != "x":
            tree.note(f"{named} is taken as forward, from the legs' names")
        return named
    fix = f"if it walks the other way, give `--forward=-{guess}`"
    tree.note(f"{guess} is taken as forward, from how the legs are mounted", fix)
    return guess


def _asymmetry(hips: Floats, across: Floats) -> float:
    """How far the hips' mirror images lie from the hips."""
    images = hips - 2 * np.outer(hips @ across, across)
    return float(np.linalg.norm(images[:, None] - hips, axis=2).min(axis=1).max())


def _has_leg_on_centre_line(hips: Floats, across: Floats, tolerance: float) -> bool:
    """Whether a leg stands on the centre line, as the middle legs of a turned hexapod do."""
    return len(hips) % 2 == 0 and bool((abs(hips @ across) < tolerance).any())


def base_origin(legs: Sequence[Chain], axes: Floats) -> Floats:
    """The trunk's own, in each direction in which that is among the hips; else their middle."""
    hips = np.array([axes @ leg.root for leg in legs])
    middle = (hips.max(axis=0) + hips.min(axis=0)) / 2
    tolerance = tuning.ORIGIN_TOLERANCE * np.ptp(hips, axis=0)
    tolerance[2] = tuning.HIP_TOLERANCE * legs[0].length
    return axes.T @ np.where(abs(middle) <= tolerance, 0, middle)


def mean_hip(chains: Sequence[Chain]) -> Floats:
    return np.array([chain.root for chain in chains]).mean(axis=0)  # type: ignore[no-any-return]
