"""A model's kinematic tree, as serial chains of joints."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from tegc._base.errors import Diagnostic, Position, TegcError, shortened
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.load import Description
from tegc.maxplus._arrays import Floats


@dataclass(frozen=True, eq=False)
class Chain:
    """The joints from a fork in the tree to a tip: a leg, or else a head, an arm or a finger."""

    joints: tuple[int, ...]
    tip: int  # the last jointed link
    root: Floats  # the first joint's place
    length: float  # from there to the furthest that is known of the tip
    span: float  # and to the last joint


class KinematicTree:
    """Places and axes are in the trunk's frame, in the zero pose: as the file has it."""

    def __init__(self, description: Description) -> None:
        self.description, self.model = description, description.model
        self.notes: list[Diagnostic] = []
        self.zero_pose = self.at_angles({})

    def at_angles(self, angles: Mapping[int, float]) -> Any:
        """MuJoCo's data, with these joints at these angles."""
        mujoco, data = import_mujoco(), import_mujoco().MjData(self.model)
        data.qpos[:7] = 0, 0, 0, 1, 0, 0, 0
        for joint, angle in angles.items():
            data.qpos[self.model.jnt_qposadr[joint]] = angle
        mujoco.mj_kinematics(self.model, data)
        mujoco.mj_comPos(self.model, data)
        return data

    def name(self, joint: int) -> str:
        return str(self.model.joint(joint).name)

    def quoted(self, joint: int) -> str:
        return f"`{shortened(self.name(joint))}`"

    def rigid_body(self, link: int) -> list[int]:
        """A jointed link, and those fixed to it."""
        return [int(it) for it in np.flatnonzero(self.model.body_weldid == link)]

    def note(
        self, message: str, fix: str | None = None, severity: Literal["note", "warning"] = "note"
    ) -> None:
        note = Diagnostic(message, Position(self.description.file), fix, severity)
        self.notes += [note] * (note not in self.notes)

    def error(self, message: str, fix: str | None = None) -> TegcError:
        return TegcError(message, Position(self.description.file), fix)

    def chains(self) -> list[Chain]:
        model = self.model
        children = defaultdict(list)
        for link in range(2, model.nbody):
            if model.body_jntnum[link]:
                children[int(model.body_weldid[model.body_parentid[link]])].append(link)
        found, starts = [], list(children[1])
        for start in starts:
            links = [start]
            while len(children[links[-1]]) == 1:
                links += children[links[-1]]
            starts += children[links[-1]]
            if not children[links[-1]]:
                found.append(self._chain(links))
        return found

    def _chain(self, links: list[int]) -> Chain:
        model, zero_pose = self.model, self.zero_pose
        joints = [int(it) for link in links for it in np.flatnonzero(model.jnt_bodyid == link)]
        anchors, rigid_body = zero_pose.xanchor[joints], self.rigid_body(links[-1])
        ends = np.vstack(
            [
                zero_pose.xpos[rigid_body],
                zero_pose.geom_xpos[np.isin(model.geom_bodyid, rigid_body)],
            ]
        )
        span = float(sum(np.linalg.norm(b - a) for a, b in itertools.pairwise(anchors)))
        length = span + np.linalg.norm(ends - anchors[-1], axis=1).max()
        return Chain(tuple(joints), links[-1], anchors[0].copy(), float(length), span)
