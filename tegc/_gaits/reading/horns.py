"""Where to fit the servos' horns, so that every joint has the travel that its steps need."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from tegc._base.quantities import angle
from tegc._body.body import Jointed
from tegc._body.kinematics import inverse_kinematics
from tegc._body.leg import UNLIMITED, Joint, Leg, Servo, Span, Workspace
from tegc._body.leg_kinds import LegKind
from tegc._gaits.feet.workspace import forward_spots
from tegc._language.vocabulary import ROLES, Home, belongs

_MOST_TRIED = 8  # of the other legs' middles
_ROUND = [math.radians(it) for it in (45, 15, 5, 1, 0.1)]  # a round angle is easier to set by eye


def spans_used(leg: Leg, workspaces: Sequence[Workspace]) -> list[Span]:
    """Each motor's least and greatest geometric angle, as far as the foot is in reach."""
    spots = (spot for workspace in workspaces for spot in forward_spots(leg, workspace))
    solved = [leg.motor_angles(it) for spot in spots if (it := inverse_kinematics(leg, spot))]
    return [(min(angles), max(angles)) for angles in zip(*solved, strict=True)]


def horn_fix(names: Sequence[str], motion: Jointed) -> str | None:
    """One line that re-centres every servo that needs it, and leaves the others alone."""
    blocks = []
    needs = [
        list(zip(leg.joints, stepping, spans_used(leg, [Workspace(0, 0)]), strict=False))
        for leg in motion.legs
        for stepping in [spans_used(leg, motion.workspaces)]
    ]
    for role in ROLES:
        alike = {
            name: need
            for name, leg in zip(names, needs, strict=True)
            for need in leg
            if need[0].role == role
        }
        middles = [_middle(it) for it, stepping, _ in alike.values() if _covers(it, stepping)]
        legs, fresh = defaultdict(list), True
        for name, (joint, *spans) in alike.items():
            if (middle := _new_middle(joint, spans, middles)) is not None:
                middles += [middle] * (middle not in middles)
                setting, value, old = _setting(joint, middle, motion.kind)
                legs[f"{setting} = {angle(value, 2)}"].append(name)
                fresh = fresh and not old
        for line, chosen in legs.items():
            # To win over what the file has, a line names its legs.
            every = fresh and len(chosen) == sum(it.role == role for it in motion.joints)
            joints = role if every else ", ".join(f"{name}.{role}" for name in chosen)
            blocks.append(f"joint {joints} {{ {line} }}")
    return f"add `{'; '.join(blocks)}`, and fit the horns to match" if blocks else None


def _new_middle(joint: Joint, spans: Sequence[Span], usual: Sequence[float]) -> float | None:
    """For the first of the spans that the servo can cover at all; None if it already does."""
    servo = _servo(joint)
    for span in spans:
        if _covers(joint, span):
            break
        exact = sum(span) / 2 + joint.direction * servo.trim / servo.gain
        for middle in (*usual[:_MOST_TRIED], *(round(exact / step) * step for step in _ROUND)):
            centred = replace(servo, centre=joint.own(middle))
            if _covers(replace(joint, servo=centred), span):
                return middle
    return None


def _setting(joint: Joint, middle: float, kind: LegKind) -> tuple[str, float, float]:
    """The setting that puts the servo's middle there, with its new value and its old.

    `zero` is the same for a joint and its mirror image. But it would move a `range`, and a yaw's
    has the leg's `heading` in it.
    """
    centre = _servo(joint).centre
    has_heading = joint.role == "hip" and belongs("heading", Home.LEG, kind.name)
    if centre or joint.range != UNLIMITED or has_heading:
        return "centre", joint.own(middle), centre
    return "zero", middle, joint.zero


def _middle(joint: Joint) -> float:
    """The geometric angle at the middle pulse."""
    return joint.zero + joint.direction * _servo(joint).centre


def _covers(joint: Joint, span: Span) -> bool:
    low, high = _servo(joint).range
    return all(low <= joint.own(end) <= high for end in span)


def _servo(joint: Joint) -> Servo:
    assert joint.servo is not None
    return joint.servo
