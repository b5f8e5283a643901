"""Matches a robot's model to its `.g` file: the joints by name, and the frames by geometry."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from tegc._base.errors import Diagnostic, Position, TegcError, shortened, suggestion
from tegc._base.quantities import length
from tegc._body.body import Jointed
from tegc._simulation.models.draft import named
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.load import Description, compiled
from tegc._simulation.physics.rig import Rig, foot_site, posed
from tegc.maxplus._arrays import Floats

_TOLERANCE = 0.02  # of a leg's length


@dataclass(frozen=True)
class Fit:
    """The file's frame and feet within the model, which stands as the file has it."""

    data: Any  # MuJoCo's MjData of the model in that pose
    rotation: Floats
    origin: Floats
    feet: Floats
    notes: tuple[Diagnostic, ...]


def fit(description: Description, motion: Jointed, box: Rig) -> Fit:
    """The box is the file's geometry. It is laid over the model so that their axes coincide."""
    names = _joint_names(description, motion)
    real, drawn = posed(description.model, names, box.neutral), compiled(box.spec)
    ideal = posed(drawn, box.joints, box.neutral)
    (points, axes), (file_points, file_axes) = _lines(real, names), _lines(ideal, box.joints)
    # A leg's first joint counts most, since no wrong zero can move it.
    weights = np.array([[0.01 if i else 1] for leg in box.legs for i in range(len(leg))])
    centre, file_centre = (np.average(it, 0, weights[:, 0]) for it in (points, file_points))
    spread = (weights * (points - centre)).T @ (file_points - file_centre) / box.length**2
    signs = np.ones_like(weights)
    for trust in (0.01, 1e4):  # an axis is trusted once it is known which way it points
        rotation = _nearest_rotation(spread + trust * (weights * signs * axes).T @ file_axes)
        signs = np.sign(np.sum(axes * (file_axes @ rotation.T), axis=1, keepdims=True))
    # A joint may sit anywhere along its axis.
    across = np.eye(3) - axes[:, :, None] * axes[:, None, :]
    origin = centre - rotation @ file_centre
    gaps = (across @ (points - file_points @ rotation.T - origin)[:, :, None])[:, :, 0]
    system = (weights[:, :, None] * across).reshape(-1, 3)
    slide = np.linalg.lstsq(system, (weights * gaps).ravel(), rcond=1e-4)[0]
    origin, misses = origin + slide, np.linalg.norm(gaps - across @ slide, axis=1)

    notes, at = [], Position(description.file)
    if backwards := [name for name, sign in zip(names, signs, strict=True) if sign[0] < 0]:
        message = f"the model turns {named(backwards)} the other way"
        notes.append(Diagnostic(message, at, "correct `direction` in the `.g` file", "warning"))
    if misses.max() > _TOLERANCE * box.length:
        name, miss = named([names[int(misses.argmax())]]), length(round(misses.max(), 4))
        message = f"standing, the joint {name} is {miss} from where the `.g` file puts it"
        notes.append(Diagnostic(message, at, "check that leg's lengths and zeros", "warning"))
    feet = np.array([ideal.site(foot_site(leg)).xpos for leg in range(len(box.legs))])
    return Fit(real, rotation, origin, feet @ rotation.T + origin, tuple(notes))


def _joint_names(description: Description, motion: Jointed) -> list[str]:
    hinge = import_mujoco().mjtJoint.mjJNT_HINGE
    hinges = [joint.name for joint in description.spec.joints if joint.type == hinge]
    names = [joint.name for joint in motion.joints]
    unused = [name for name in hinges if name not in names]
    for joint in motion.joints:
        if joint.name not in hinges:
            message = f"{description.file} has no revolute joint `{shortened(joint.name)}`"
            fix = "give the joints the model's names, as `tegc import` does"
            raise TegcError(message, joint.position, suggestion(joint.name, unused) or fix)
    return names


def _lines(data: Any, joints: list[str]) -> tuple[Floats, Floats]:
    found = [data.joint(name) for name in joints]
    return np.array([it.xanchor for it in found]), np.array([it.xaxis for it in found])


def _nearest_rotation(matrix: Floats) -> Floats:
    left, _, right = np.linalg.svd(matrix)
    left[:, -1] *= math.copysign(1, np.linalg.det(left @ right))
    return np.asarray(left @ right)
