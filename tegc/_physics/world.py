"""The body on its ground, in MuJoCo."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import jinja2
import numpy as np

from tegc._base.errors import TegcError
from tegc._base.files import shipped
from tegc._physics.body import Body
from tegc.maxplus._arrays import Floats

TIMESTEP = 0.001
INSTALL = "install tegc with its `sim` extra, as in `pip install '.[sim]'`"


@dataclass(frozen=True)
class Ground:
    """Level, or a square of random bumps with a level patch to start on."""

    roughness: float  # metres from the lowest point to the highest
    seed: int
    cell: float
    points: int = 161

    @property
    def reach(self) -> float:
        return self.cell * (self.points - 1) / 2

    def heights(self, start: float) -> Floats:
        """From 0 to 1, by y and then x, and a half within `start` of the middle."""
        line = np.linspace(-self.reach, self.reach, self.points)
        bumpy = np.hypot(*np.meshgrid(line, line)) > start + self.cell
        return np.where(bumpy, np.random.default_rng(self.seed).random(bumpy.shape), 0.5)


class World:
    def __init__(self, body: Body, ground: Ground, start: float) -> None:
        self._mujoco = mujoco = _import_mujoco()
        template = (shipped("templates") / "walk" / "body.xml.j2").read_text(encoding="utf-8")
        xml = jinja2.Template(template, undefined=jinja2.StrictUndefined).render(
            body=body, ground=ground, timestep=TIMESTEP
        )
        try:
            self.model = mujoco.MjModel.from_xml_string(xml)
        except ValueError as error:
            raise TegcError(
                f"MuJoCo cannot build this body: {str(error).splitlines()[0]}"
            ) from None
        self.body, self.ground = body, ground
        self.heights = np.zeros((ground.points, ground.points))
        if ground.roughness:
            self.model.hfield_data[:] = (unit := ground.heights(start)).ravel()
            self.heights = unit * ground.roughness
        self.data = mujoco.MjData(self.model)
        self.feet = [self.model.geom(f"foot{leg}").id for leg in range(len(body.legs))]
        self._trunk = self.model.geom("trunk").id

    def pose(self, angles: Sequence[float]) -> None:
        self.data.qpos[7:] = self.data.ctrl[:] = angles
        self._mujoco.mj_forward(self.model, self.data)

    def drive(self, angles: Floats, rates: Floats, steps: int) -> None:
        """The servos' damping would drag behind a moving reference, so that is fed forward."""
        self.data.ctrl[:] = angles + rates * (self.body.damping / self.body.stiffness)
        self._mujoco.mj_step(self.model, self.data, steps)

    def contacts(self) -> tuple[list[bool], bool]:
        """Whether each foot touches the ground, and whether the trunk does."""
        touching = set(self.data.contact.geom.ravel().tolist())
        return [foot in touching for foot in self.feet], self._trunk in touching

    @property
    def position(self) -> Floats:
        return np.array(self.data.qpos[:3])

    @property
    def rotation(self) -> Floats:
        return np.array(self.data.geom_xmat[self._trunk]).reshape(3, 3)

    @property
    def tilt(self) -> float:
        return math.acos(min(max(self.rotation[2, 2], -1), 1))

    @property
    def heading(self) -> float:
        return math.atan2(self.rotation[1, 0], self.rotation[0, 0])

    def skeleton(self) -> list[Floats]:
        """For each leg, its joints and then its foot."""
        joints = np.split(np.array(self.data.xanchor[1:]), len(self.feet))
        feet = self.data.geom_xpos[self.feet]
        return [np.vstack(points) for points in zip(joints, feet, strict=True)]


def _import_mujoco() -> Any:
    os.environ.setdefault("MUJOCO_GL", "disable")  # nothing here needs a display or a GPU
    try:
        import mujoco
    except ImportError:
        raise TegcError("walking needs MuJoCo", None, INSTALL) from None
    mujoco.set_mju_user_warning(lambda _: None)  # or it would leave a log file in this folder
    return mujoco
