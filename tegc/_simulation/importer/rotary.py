"""Legs of one joint that turns right round, as RHex has."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tegc._base.quantities import duration, length
from tegc._body.leg import Vector
from tegc._body.swing import PEAK_SPEED
from tegc._simulation.importer import tuning
from tegc._simulation.importer.base_frame import BaseFrame, base_axes, base_origin
from tegc._simulation.importer.formatting import degrees, millimetres, quoted, rounded_down
from tegc._simulation.importer.kinematic_tree import Chain, KinematicTree
from tegc._simulation.importer.layout import lay_out
from tegc._simulation.models.shapes import outline
from tegc._simulation.models.wheels import turns_freely


@dataclass(frozen=True)
class Axle:
    """The geometric angle is `zero`, plus `direction` times the model's joint position."""

    chain: Chain
    hip: Vector
    radius: float
    direction: int
    zero: float

    @property
    def neutral(self) -> Vector:
        return self.hip


def find_axles(tree: KinematicTree, forward: str | None) -> tuple[list[Axle], BaseFrame] | None:
    """None unless it has four or more such legs, and no two jointed ones."""
    chains = tree.chains()
    free = [it for it in chains if len(it.joints) == 1 and turns_freely(tree.model, it.joints[0])]
    if len(free) < 4 or sum(len(it.joints) > 1 for it in chains) > 1:
        return None
    axes, forward = base_axes(tree, free, forward)
    frame = BaseFrame(forward, axes, base_origin(free, axes))
    axles = [axle for it in free if (axle := _axle(tree, it, frame))]
    longest = max((it.radius for it in axles), default=0)
    axles = [it for it in axles if it.radius > (1 - tuning.SIMILAR_LENGTH) * longest]
    return (axles, frame) if len(axles) >= 4 else None


def _axle(tree: KinematicTree, chain: Chain, frame: BaseFrame) -> Axle | None:
    (joint,) = chain.joints
    leftwards = frame.axes[1] @ tree.zero_pose.xaxis[joint]
    points = (outline(tree.model, tree.zero_pose, chain.tip) - chain.root) @ frame.axes.T
    if abs(leftwards) < math.cos(math.radians(tuning.AXIS_TOLERANCE)) or not len(points):
        return None
    reaches = np.hypot(points[:, 0], points[:, 2])
    x, y, z = points[reaches >= (1 - tuning.END_FACE_DEPTH) * reaches.max()].mean(axis=0)
    (hip_x, hip_y, hip_z), direction = frame.from_trunk(chain.root), 1 if leftwards > 0 else -1
    zero = math.atan2(-x, -z) - direction * tree.model.qpos0[tree.model.jnt_qposadr[joint]]
    hip = float(hip_x), float(hip_y + y), float(hip_z)
    return Axle(chain, hip, float(reaches.max()), direction, float(zero))


def rotary_lines(tree: KinematicTree, axles: Sequence[Axle], motors: str) -> Iterator[str]:
    """The file, from its feet on. `motors` are the settings of a `joint` block, if any."""
    layout, radius = lay_out(axles), min(it.radius for it in axles)
    tolerance, sweep = (
        tuning.FOOTHOLD_ROUNDING * tuning.LENGTH_ROUNDING * radius,
        tuning.ROTARY_SWEEP,
    )
    for number, name in layout.names.items():
        x, y, _ = axles[number].hip
        yield f"foot {name} = ({millimetres(x, tolerance)}, {millimetres(y, tolerance)})"
    mass = f"; mass = {tree.model.body_mass.sum():.3g}kg" * tree.description.weighed
    yield ""
    yield f"motion rotary {{ radius = {length(round(radius, 4))}; sweep = {sweep:g}deg{mass} }}"
    if motors:
        yield f"joint {{ {motors} }}"
    yield from ("", "# `angle(leg)` is from straight down. The model's joint positions are:")
    for number, name in layout.names.items():
        it = axles[number]
        own = "angle" if degrees(it.zero) == "0deg" else f"(angle - {degrees(it.zero)})"
        joint = quoted(tree.name(it.chain.joints[0]))
        yield f"#   {name}: {joint} = {'-' * (it.direction < 0)}{own}"
    usual = tuning.ROTARY_SWING * math.sqrt(radius)
    speeds = [tree.description.speeds.get(tree.name(it.chain.joints[0]), math.inf) for it in axles]
    swing = max(usual, PEAK_SPEED * math.tau / min(speeds))
    if usual / swing < tuning.NOTABLE_CUT:
        limit = f"the motors' limit of {min(speeds):.3g}rad/s"
        tree.note(f"the gaits are slowed to {usual / swing:.0%} of their usual speed by {limit}")
    yield ""
    yield f"swing = {duration(rounded_down(swing))}"
    yield f"double_stance = {duration(rounded_down(swing / 4))}"
    yield from ("give_up = 0", "switch = soon", f"by_speed {', '.join(reversed(layout.gaits))}", "")
    for name, groups in layout.gaits.items():
        yield f"gait {name} = " + " < ".join(f"<{', '.join(it)}>" for it in groups)
