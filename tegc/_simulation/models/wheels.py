"""Locks a model's wheels, so that each is a round foot."""

from __future__ import annotations

from typing import Any

import numpy as np

from tegc._simulation.models.draft import Draft, named
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.shapes import outline
from tegc.maxplus._arrays import Floats

_ROUND = 0.8  # the least of its reach that a wheel has, in every direction about its axle
_DIRECTIONS = 12
_FULL_TURN = 6.27  # limits of ±3.14 mean none


def lock_wheels(draft: Draft, model: Any) -> None:
    data = import_mujoco().MjData(model)
    import_mujoco().mj_kinematics(model, data)
    carriers = {model.body_weldid[model.body_parentid[it]] for it in model.jnt_bodyid}
    wheels = []
    for joint, link in enumerate(model.jnt_bodyid):
        free = link not in carriers and model.body_jntnum[link] == 1 and turns_freely(model, joint)
        if free and (wheel := _wheel(model, data, joint)):
            wheels.append(model.joint(joint).name)
            draft.wheels[model.body(link).name] = wheel
            draft.spec.delete(draft.spec.joint(wheels[-1]))
    if wheels:
        message = f"the wheels on {named(wheels)} are locked, and taken as round feet"
        draft.note(message, "hold them still on the robot too")


def turns_freely(model: Any, joint: int) -> bool:
    hinge = model.jnt_type[joint] == import_mujoco().mjtJoint.mjJNT_HINGE
    return bool(
        hinge and (not model.jnt_limited[joint] or np.ptp(model.jnt_range[joint]) > _FULL_TURN)
    )


def _wheel(model: Any, data: Any, joint: int) -> tuple[Floats, float] | None:
    """Its centre in its link's frame, and its radius; or None if it is not round."""
    points = outline(model, data, model.jnt_bodyid[joint]) - data.xanchor[joint]
    across = np.linalg.svd(data.xaxis[joint][None])[2][1:]
    turns = np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False)
    reaches = (points @ across.T @ [np.cos(turns), np.sin(turns)]).max(axis=0, initial=0)
    if reaches.min() <= _ROUND * reaches.max():
        return None
    along = points @ data.xaxis[joint]
    centre = model.jnt_pos[joint] + model.jnt_axis[joint] * (along.min() + along.max()) / 2
    return centre, float(reaches.max())
