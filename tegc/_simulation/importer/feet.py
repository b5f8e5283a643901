"""Where a leg's foot is: the centre of the ball that touches the ground, and its radius."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tegc._base.errors import shortened
from tegc._simulation.importer import tuning
from tegc._simulation.importer.kinematic_tree import Chain, KinematicTree
from tegc._simulation.importer.options import Options
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.shapes import vertices
from tegc.maxplus._arrays import Floats


@dataclass(frozen=True)
class Foot:
    centre: Floats  # in the zero pose, in the trunk's frame
    radius: float


def find_foot(tree: KinematicTree, leg: Chain, options: Options) -> Foot:
    """By the options; else a wheel, a ball at the end, a frame there, or the link's far end."""
    zero_pose, radius = tree.zero_pose, options.foot_radius
    if options.foot:
        centre = zero_pose.xpos[leg.tip] + zero_pose.xmat[leg.tip].reshape(3, 3) @ options.foot
        return Foot(centre, _point_foot_radius(tree) if radius is None else radius)
    knee, rigid_body = zero_pose.xanchor[leg.joints[-1]], tree.rigid_body(leg.tip)

    for link in rigid_body:
        if wheel := tree.description.wheels.get(tree.model.body(link).name):
            centre = zero_pose.xpos[link] + zero_pose.xmat[link].reshape(3, 3) @ wheel[0]
            return Foot(centre, wheel[1] if radius is None else radius)

    def far(point: Floats) -> float:
        return float(np.linalg.norm(point - knee))

    balls, points = _shapes(tree, rigid_body, zero_pose.xaxis[leg.joints[-1]])
    ball = max(balls, key=lambda it: far(it.centre) + it.radius, default=None)
    sites = zero_pose.site_xpos[np.isin(tree.model.site_bodyid, rigid_body)]
    frame = max([*zero_pose.xpos[rigid_body], *sites], key=far)
    end = float(np.linalg.norm(points - knee, axis=1).max(initial=0))
    knee_radius = tuning.KNEE_RADIUS * leg.length
    reach = max(end, far(frame))
    if ball and far(ball.centre) > max(knee_radius, tuning.BALL_REACH * reach - ball.radius):
        return Foot(ball.centre, ball.radius if radius is None else radius)
    if far(frame) > max(knee_radius, tuning.FRAME_REACH * end):
        if radius is None:
            beyond = _far_end(points, knee)[1] - far(frame) if end else 0
            has_size = beyond > tuning.LEAST_FOOT_RADIUS * leg.length
            radius = beyond if has_size else _point_foot_radius(tree)
        return Foot(frame, radius)
    _check_shape(tree, leg, rigid_body, end > knee_radius, ball)
    direction, reach = _far_end(points, knee)
    tree.note(
        "the model marks no foot, so each is taken to be the far end of its last link's shape",
        "if it is elsewhere, give `--foot X,Y,Z` in that link's frame, and `--foot-radius`",
    )
    return Foot(knee + direction * (reach - (radius or 0)), radius or 0.0)


def _point_foot_radius(tree: KinematicTree) -> float:
    message = "the feet's size is not known, so they are taken to be points"
    tree.note(message, "give their radius with `--foot-radius`")
    return 0.0


def _check_shape(
    tree: KinematicTree, leg: Chain, rigid_body: list[int], long: bool, ball: Foot | None
) -> None:
    names = [tree.model.body(link).name for link in rigid_body]
    lost = any(name in tree.description.missing for name in names)
    fix = f"give the foot's position in the frame of `{shortened(names[0])}`, as in "
    fix += "`--foot 0mm,0mm,-120mm`; the same position is used for every leg"
    joint = tree.quoted(leg.joints[-1])
    if lost:
        message = f"the foot beyond joint {joint} is only in a mesh, and that mesh is missing"
        raise tree.error(message, f"put the meshes where the model says; or {fix}")
    if ball and not long:
        message = f"joint {joint} turns a wheel or a ball in place, which tegc cannot solve"
        raise tree.error(message, "make it a fixed joint")
    if not long:
        raise tree.error(f"nothing beyond joint {joint} shows where the foot is", fix)


def _far_end(points: Floats, knee: Floats) -> tuple[Floats, float]:
    """The direction of the middle of a shape's far end, and how far that end is."""
    offsets = points - knee
    direction = offsets[np.linalg.norm(offsets, axis=1).argmax()]
    for _ in range(int(tuning.END_FACE_ITERATIONS)):
        along = offsets @ (direction / np.linalg.norm(direction))
        face = offsets[along >= (1 - tuning.END_FACE_DEPTH) * along.max()]
        direction = (face.max(axis=0) + face.min(axis=0)) / 2
    direction = direction / np.linalg.norm(direction)
    return direction, float((offsets @ direction).max())


def _shapes(tree: KinematicTree, rigid_body: list[int], axis: Floats) -> tuple[list[Foot], Floats]:
    """A rigid body's round ends, and its other shapes' corners: visual ones if none collide."""
    model, zero_pose, kinds = tree.model, tree.zero_pose, import_mujoco().mjtGeom
    geoms = [int(it) for it in np.flatnonzero(np.isin(model.geom_bodyid, rigid_body))]
    solid = [it for it in geoms if model.geom_contype[it] or model.geom_conaffinity[it]]
    balls, points = [], [np.zeros((0, 3))]
    for geom in solid or geoms:
        kind, size = model.geom_type[geom], model.geom_size[geom]
        centre, turn = zero_pose.geom_xpos[geom], zero_pose.geom_xmat[geom].reshape(3, 3)
        disc = kind == kinds.mjGEOM_CYLINDER and abs(turn[:, 2] @ axis) > tuning.DISC_ALIGNMENT
        if kind == kinds.mjGEOM_SPHERE or disc:
            balls.append(Foot(centre, float(size[0])))
        elif kind == kinds.mjGEOM_CAPSULE:
            balls += [Foot(centre + end * size[1] * turn[:, 2], float(size[0])) for end in (1, -1)]
        elif kind == kinds.mjGEOM_MESH:
            points.append(centre + vertices(model, geom) @ turn.T)
        else:
            half = size[[0, 0, 1]] if kind == kinds.mjGEOM_CYLINDER else size
            points.append(centre + np.array(list(_corners(half))) @ turn.T)
    return balls, np.vstack(points)


def _corners(half: Floats) -> Iterator[Floats]:
    return (half * signs for signs in itertools.product((1, -1), repeat=3))
