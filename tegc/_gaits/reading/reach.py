"""Refuses steps that a leg cannot take, with the cause and the largest that it could."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from tegc._base import limits
from tegc._base.errors import Position, TegcError
from tegc._base.quantities import angle, length
from tegc._body.body import Jointed
from tegc._body.kinematics import forward_kinematics, from_hip, inverse_kinematics, stretch
from tegc._body.leg import Joint, Leg, Span, Workspace
from tegc._body.robot import Robot
from tegc._gaits.feet.workspace import fits_forwards, forward_spots, greatest, workspace_of
from tegc._gaits.gait import Gait
from tegc._gaits.reading.horns import horn_fix, spans_used

_ASTRAY = 0.01  # of its length: how far a leg of two joints may stand from its `foot` line


def with_workspaces(robot: Robot, gaits: Sequence[Gait], position: Position) -> Robot:
    """The robot, knowing its gaits' steps, which must fit forwards; with no gait, the file's."""
    motion = robot.motion
    if not isinstance(motion, Jointed):
        return robot
    if sum(len(gait.steps) for gait in gaits if gait.stepping.shift) > limits.SHIFTED_STEPS:
        message = (
            f"the gaits with a weight shift are over the limit of {limits.SHIFTED_STEPS} steps"
        )
        raise TegcError(message, position, "remove `shift` from some gaits")
    # Each size of step is tried once, and blamed on the gait that asks for it, if one does.
    workspaces = {workspace_of(it): it if _has_own_steps(it) else None for it in reversed(gaits)}
    workspaces = workspaces or {Workspace(float(robot.stride), motion.lift): None}
    if (
        len(motion.legs) * sum(len(workspace.shifts) for workspace in workspaces)
        > limits.REACH_TRIALS
    ):
        most = f"{limits.REACH_TRIALS:,}"
        message = f"the number of legs times the number of step sizes is over the limit of {most}"
        raise TegcError(message, position, "let more gaits share a `stride`, `lift` and `shift`")
    motion = replace(motion, workspaces=tuple(workspaces))
    robot = replace(robot, motion=motion)
    for workspace, gait in reversed(workspaces.items()):
        at = gait.position if gait else position
        if workspace.stride == 0:
            raise TegcError("jointed legs need a stride", at, "add a line like `stride = 60mm`")
        for name, leg in zip(robot.legs, motion.legs, strict=True):
            if not fits_forwards(leg, Workspace(0, 0)):
                raise TegcError(
                    *_refusal(name, leg, Workspace(0, 0), robot, "to stand, ", position)
                )
            _check_footing(name, leg, position)
            if not fits_forwards(leg, workspace):
                subject = f"in gait `{gait.name}`, " if gait else ""
                raise TegcError(*_refusal(name, leg, workspace, robot, subject, at))
    return robot


def _has_own_steps(gait: Gait) -> bool:
    own = gait.stepping
    return own.stride is not None or bool(own.lift or own.shift)


def _check_footing(name: str, leg: Leg, position: Position) -> None:
    """A leg of two joints has no choice in one direction, so its `foot` line must agree."""
    x, y, z = forward_kinematics(leg, inverse_kinematics(leg, leg.neutral) or ())
    if math.dist((x, y, z), leg.neutral) > _ASTRAY * leg.length:
        message = f"with its joints, leg {name} cannot stand where its `foot` line says"
        fix = f"write `foot {name} = ({length(x)}, {length(y)})`, or move its hip"
        raise TegcError(message, position, fix)


def _refusal(
    name: str, leg: Leg, workspace: Workspace, robot: Robot, subject: str, position: Position | None
) -> tuple[str, Position | None, str]:
    motion = robot.motion
    assert isinstance(motion, Jointed)
    spots = list(forward_spots(leg, workspace))
    solved = [angles for spot in spots if (angles := inverse_kinematics(leg, spot)) is not None]
    fixes = list(_smaller(motion, workspace))
    if len(solved) < len(spots):
        furthest, links = max(stretch(leg, spot) for spot in spots), leg.links[:2]
        if furthest > sum(links):
            parts = "femur and tibia make" if len(links) > 1 else "femur is"
            cause = (
                f"would have to reach {length(furthest)}, but its {parts} only {length(sum(links))}"
            )
            fixes.append("lower `height`, or move the foot nearer to its hip")
        elif len(links) == 1:
            cause = "has no knee, so its foot moves on an arc, which is too short for the stride"
            fixes.append("move the foot further to the side of its hip")
        elif _lifts_past_the_thigh(leg, workspace.lift):
            cause = "cannot lift its foot as high as its hip"
            fixes.append("raise `height`")
        else:
            cause = "cannot fold enough to bring its foot so close to its hip"
            fixes.append("raise `height`, or move the foot away from its hip")
        if not workspace.stride and (axis := _across_the_origin(leg)):
            fixes.insert(0, f"check the sign of {axis} in its `hip` and `foot` lines, which differ")
        return f"{subject}leg {name} {cause}", position, "; or ".join(fixes)
    spans, in_all = spans_used(leg, [workspace]), spans_used(leg, motion.workspaces)
    for joint, span, (least, most) in zip(leg.joints, spans, in_all, strict=True):
        if span[0] < joint.limits[0] or span[1] > joint.limits[1]:
            low, high = sorted(map(joint.own, span))
            cause, fix = _out_of_range(joint, (low, high))
            if fix is None:
                # A servo that cannot cover every gait would only be sent from one to the other.
                enough = not workspace.stride or (joint.servo and most - least < joint.servo.travel)
                fix = horn_fix(robot.legs, motion) if enough else None
                fix = fix or f"use a servo with over {angle(most - least)} of travel"
            message = (
                f"{subject}{name}.{joint.role} would have to turn {_turn((low, high))}, {cause}"
            )
            return message, position, "; or ".join([*fixes, fix])
    raise AssertionError("the leg fits")


def _lifts_past_the_thigh(leg: Leg, lift: float) -> bool:
    x, y, z = leg.neutral
    out, aside, over = from_hip(leg, (x, y, z + lift))
    out = out * math.cos(leg.heading) + aside * math.sin(leg.heading)
    return leg.kind.clearance(out - leg.along, over) <= 0


def _across_the_origin(leg: Leg) -> str | None:
    """An axis on which the hip and the foot are far to either side."""
    for axis, hip, foot in zip("xy", leg.hip, leg.neutral, strict=False):
        if hip * foot < 0 and min(abs(hip), abs(foot)) > leg.length / 10:
            return axis
    return None


def _out_of_range(joint: Joint, needed: Span) -> tuple[str, str | None]:
    """The cause, and the fix if it is not the servo's."""
    low, high = needed
    if low < joint.range[0] or high > joint.range[1] or joint.servo is None:
        cause = f"but its range is {angle(joint.range[0])} to {angle(joint.range[1])}"
        return cause, "check the joint's `zero` and `direction`, and which way the knee points"
    return f"but its servo's travel is {' to '.join(map(angle, joint.servo.range))}", None


def _smaller(motion: Jointed, workspace: Workspace) -> Iterator[str]:
    """Each size that would fit if it alone were less."""

    def leaning(size: float) -> Workspace:
        return replace(
            workspace,
            shifts=tuple((x * size / shift, y * size / shift) for x, y in workspace.shifts),
        )

    shift = max(math.hypot(*corner) for corner in workspace.shifts)
    trials: list[tuple[str, float, Callable[[float], Workspace]]] = [
        ("the longest `stride`", workspace.stride, lambda size: replace(workspace, stride=size)),
        ("the highest `lift`", workspace.lift, lambda size: replace(workspace, lift=size)),
        ("the greatest `shift`", shift, leaning),
    ]
    for title, now, trial in trials:
        most = greatest(motion.legs, partial(_fits_with, trial), now)
        if (rounded := math.floor(most * 1e4) / 1e4) > 0:
            yield f"{title} that fits is {length(rounded)}"


def _fits_with(trial: Callable[[float], Workspace], leg: Leg, size: float) -> bool:
    return fits_forwards(leg, trial(size))


def _turn(span: Span) -> str:
    low, high = map(angle, span)
    return f"to {low}" if low == high else f"from {low} to {high}"
