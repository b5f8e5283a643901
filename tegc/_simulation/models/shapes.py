"""Points on the outside of a model's shapes."""

from __future__ import annotations

import itertools
from typing import Any

import numpy as np

from tegc._simulation.models.library import import_mujoco
from tegc.maxplus._arrays import Floats

_CORNERS = np.array(list(itertools.product((1.0, -1.0), repeat=3)))
_RING = np.array([(np.cos(it), np.sin(it), 0) for it in np.linspace(0, 2 * np.pi, 17)])
_BALL = np.vstack([np.roll(_RING, it, axis=1) for it in range(3)])


def kind_of(model: Any, geom: int) -> str:
    """By name, because MuJoCo's enums do not always equal NumPy's integers."""
    return str(import_mujoco().mjtGeom(model.geom_type[geom]).name).removeprefix("mjGEOM_").lower()


def vertices(model: Any, geom: int) -> Floats:
    """A mesh geom's points, in the geom's own frame."""
    mesh = model.geom_dataid[geom]
    start = model.mesh_vertadr[mesh]
    return np.array(model.mesh_vert[start : start + model.mesh_vertnum[mesh]], dtype=float)


def outline(model: Any, data: Any, link: int) -> Floats:
    """Of a link and all that is fixed to it, posed: its visual shapes if none collide."""
    geoms = np.flatnonzero(model.body_weldid[model.geom_bodyid] == link)
    solid = [it for it in geoms if model.geom_contype[it] or model.geom_conaffinity[it]]
    parts = (
        data.geom_xpos[it] + _own_outline(model, int(it)) @ data.geom_xmat[it].reshape(3, 3).T
        for it in solid or geoms
    )
    return np.vstack([np.zeros((0, 3)), *parts])


def _own_outline(model: Any, geom: int) -> Floats:
    size, kind = model.geom_size[geom], kind_of(model, geom)
    if kind == "mesh":
        return vertices(model, geom)
    if kind in ("capsule", "cylinder"):
        end = size[0] * (_BALL if kind == "capsule" else _RING)
        return np.vstack([np.add(end, (0, 0, side * size[1])) for side in (1, -1)])
    if kind == "sphere":
        return np.asarray(_BALL * size[0])
    return np.asarray((_BALL if kind == "ellipsoid" else _CORNERS) * size)
