"""Finds the figures that an author never filled in, by comparing them with the robot's size."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from tegc._base.errors import Position, TegcError
from tegc._body import tuning
from tegc._simulation.models.draft import Draft, named
from tegc._simulation.models.library import import_mujoco

_SIZES = (1e-3, 100.0)  # metres
_LEAST_DENSITY, _USUAL_DENSITY = 0.02, 10.0  # kg/m³, of a cube as large as the robot
_DENSEST = 5000.0  # kg/m³, of the ball with a trunk's mass and inertia
_TRUNK_SHARE = 0.6
_HEAVIEST_ROTOR = 0.05  # of the mass times the size squared
_EFFORTS = (0.005, 5.0)  # of the weight times the size; real robots have 0.1 to 0.5
_SPEEDS = (2.0, 99.0)  # rad/s; the slowest hobby servos make 4


def repair(draft: Draft, model: Any) -> bool:
    """Mends the draft that gave this model. Returns whether its masses were the author's."""
    mujoco = import_mujoco()
    data = mujoco.MjData(model)
    mujoco.mj_kinematics(model, data)
    size = float(np.linalg.norm(np.ptp(np.vstack([data.xpos[1:], data.geom_xpos]), axis=0)))
    if model.njnt > 1 and not _SIZES[0] <= size <= _SIZES[1]:
        message = f"the robot is {size:.3g} m across, and the limits are 1 mm and 100 m"
        raise TegcError(message, Position(str(draft.path)), "give its lengths in metres")
    masses = np.array(model.body_mass)
    weighed = bool(masses.sum() >= _LEAST_DENSITY * size**3)
    if not weighed:
        guess = _guessed_masses(model, _USUAL_DENSITY * size**3)
        draft.note(
            f"the masses are placeholders ({masses.sum() * 1000:.2g} g in all), "
            f"so {guess.sum():.2g} kg is assumed from the robot's size"
        )
        masses = guess
    _mend_inertias(draft, model, masses, size)
    hinges = [it.name for it in draft.spec.joints if it.type == mujoco.mjtJoint.mjJNT_HINGE]
    _drop_rotors(draft, hinges, _HEAVIEST_ROTOR * masses.sum() * size**2)
    torque = masses.sum() * tuning.GRAVITY * size
    _drop(draft, draft.efforts, hinges, [it * torque for it in _EFFORTS], "effort", "N·m")
    _drop(draft, draft.speeds, hinges, _SPEEDS, "speed", "rad/s")
    return weighed


def _guessed_masses(model: Any, total: float) -> Any:
    moving = (model.body_jntnum > 0) & (np.arange(model.nbody) > 1)
    masses = moving * total * (1 - _TRUNK_SHARE) / max(moving.sum(), 1)
    masses[1] = total * _TRUNK_SHARE
    return masses


def _mend_inertias(draft: Draft, model: Any, masses: Any, size: float) -> None:
    spec, mended, light = draft.spec, [], masses.sum() * 1e-4
    spec.compiler.inertiafromgeom, spec.compiler.settotalmass = False, -1
    for number in range(1, model.nbody):
        link, mass = model.body(number), masses[number]
        body, inertia = spec.body(link.name), np.array(link.inertia)
        moves_nothing = link.jntnum[0] and masses[model.body_weldid == number].sum() < light
        mass = light if moves_nothing else mass
        if not _is_credible(inertia, mass, masses.sum(), size):
            inertia[:] = 0.4 * mass * _radius(model, number, size) ** 2  # a solid ball
            mended += [link.name] * bool(mass > light)
        body.mass, body.inertia, body.ipos, body.iquat = mass, inertia, link.ipos, link.iquat
        body.fullinertia[0], body.explicitinertial = math.nan, True
        body.ialt.type = import_mujoco().mjtOrientation.mjORIENTATION_QUAT
    if mended:
        draft.note(f"the inertias of {named(mended)} are placeholders, so each is taken as a ball")


def _is_credible(inertia: Any, mass: float, total: float, size: float) -> bool:
    """No link's mass lies further out than half the robot, and no trunk is a lump of metal."""
    if not mass * (size * 1e-4) ** 2 <= inertia.min() <= inertia.max() <= mass * (size / 2) ** 2:
        return False
    if mass <= total / 2:
        return True
    ball = 4 / 3 * math.pi * (inertia.max() / (0.4 * mass)) ** 1.5
    return bool(mass < _DENSEST * ball)


def _radius(model: Any, link: int, size: float) -> float:
    """Of the rigid piece that a link is part of, judged by where the next pieces begin."""
    piece = model.body_weldid == model.body_weldid[link]
    steps = np.linalg.norm(model.body_pos[piece[model.body_parentid]], axis=1)
    return max(float(steps.max(initial=0)) * (1 if piece[1] else 0.5), size / 20)


def _drop_rotors(draft: Draft, hinges: list[str], most: float) -> None:
    heavy = [joint for joint in map(draft.spec.joint, hinges) if joint.armature > most]
    for joint in heavy:
        joint.armature = joint.damping[0] = 0
    if heavy:
        names = named([joint.name for joint in heavy])
        draft.note(f"the armature and damping of {names} are placeholders, and are left out")


def _drop(
    draft: Draft,
    figures: dict[str, float],
    joints: list[str],
    bounds: Iterable[float],
    kind: str,
    unit: str,
) -> None:
    least, most = bounds
    wrong = [name for name in joints if name in figures and not least <= figures[name] <= most]
    if wrong:
        values = [figures.pop(name) for name in wrong]
        span = " to ".join(f"{it:g}" for it in sorted({min(values), max(values)}))
        draft.note(
            f"the {kind} limits of {named(wrong)} are placeholders ({span} {unit}), so none is kept"
        )
