"""From a `motion` block, and the blocks that refine it, to each jointed leg in full."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any

from tegc._base.errors import Diagnostic, TegcError
from tegc._base.quantities import angle
from tegc._body import tuning
from tegc._body.body import Jointed
from tegc._body.leg import Joint, Leg, Vector
from tegc._body.leg_kinds import LegKind
from tegc._body.reading.joints import pulse_warnings, resolve_joints
from tegc._body.reading.parts import Parts
from tegc._body.servos.models import with_model
from tegc._body.servos.wiring import pin_in
from tegc._language.settings import Given, optional
from tegc._language.vocabulary import ROLES, Role


def resolve_jointed(
    kind: LegKind,
    given: Given,
    parts: Parts,
    names: Sequence[str],
    feet: Sequence[tuple[float, float]],
    hips: Sequence[Vector] | None,
    notes: list[Diagnostic],
) -> Jointed:
    if "stiffness" in given and "mass" not in given:
        fix = "add the whole robot's mass, as in `mass = 2.5kg`"
        raise TegcError(
            "`stiffness` needs a `mass` too, for gravity compensation",
            given["stiffness"].position,
            fix,
        )
    height, probe = float(given["height"].value), optional(given, "probe")
    builds = [given | parts.of_leg(leg) for leg in range(len(names))]
    bare = [
        _leg(kind, build, feet[leg], hips[leg] if hips else None)
        for leg, build in enumerate(builds)
    ]
    roles = [_roles(leg) for leg in bare]
    drives = [[with_model(it) for it in leg] for leg in parts.of_joints(roles)]
    joints = resolve_joints(names, roles, drives, builds)
    notes += pulse_warnings(drives)
    plain: dict[str, Any] = {
        it.name: optional(given, it.name) for it in fields(Jointed) if it.default is None
    }
    return Jointed(
        kind,
        optional(given, "coxa") or 0.0,
        float(given["femur"].value),
        float(given["tibia"].value),
        height,
        optional(given, "lift") or tuning.DEFAULT_LIFT * height,
        tuning.DEFAULT_PROBE * height if probe is None else probe,
        tuple(map(_with_joints, names, bare, joints, builds)),
        **plain,
    )


def _with_joints(name: str, leg: Leg, joints: tuple[Joint, ...], given: Given) -> Leg:
    """A `heading` ties the yaw's zero to the body, so that it stays true if the foot is moved."""
    if "heading" in given:
        side = math.copysign(1, leg.neutral[1])
        turn = math.remainder(side * float(given["heading"].value) - leg.heading, math.tau)
        yaw = replace(joints[0], zero=joints[0].zero + turn)
        if _can_stand(joints[0]) and not _can_stand(yaw):
            message = (
                f"with this `heading`, {name}.hip would have to turn {angle(abs(turn))} to point "
                "at its foot, which is past its limits"
            )
            fix = "`heading` is measured from forwards, towards the leg's own side; for this foot, "
            fix += f"write `leg {name} {{ heading = {angle(side * leg.heading, 0)} }}`"
            raise TegcError(message, given["heading"].position, fix)
        joints = (yaw, *joints[1:])
    return replace(leg, joints=joints)


def _can_stand(yaw: Joint) -> bool:
    return yaw.limits[0] <= 0 <= yaw.limits[1]


def _roles(leg: Leg) -> tuple[Role, ...]:
    return ROLES[0 if leg.swivel else 1 : 1 + len(leg.links)]


def _leg(kind: LegKind, given: Given, foot: tuple[float, float], hip: Vector | None) -> Leg:
    """A leg without its joints."""

    def size(name: str) -> float:
        return optional(given, name) or 0.0

    links = tuple(size(name) for name in ("femur", "tibia", "tarsus") if size(name))
    swivel = "swivel" not in given or given["swivel"].value != "none"
    if size("tarsus") and not size("tibia"):
        fix = "call the second link `tibia`"
        raise TegcError("a leg with a tarsus needs a tibia", given["tarsus"].position, fix)
    if len(links) == 1 and not swivel:
        fix = "use `motion rotary` for legs that rotate continuously"
        raise TegcError("a leg of one joint cannot lift its foot", given["swivel"].position, fix)
    parallel = "linkage" in given and given["linkage"].value == "parallel"
    if parallel and len(links) == 1:
        message = "a `parallel` linkage drives a knee, and this leg has no knee"
        raise TegcError(
            message, given["linkage"].position, "set `linkage` only for legs with a knee"
        )
    if size("foot_radius") >= size("height"):
        message = "`foot_radius` must be less than the robot's `height`"
        raise TegcError(message, given["foot_radius"].position)
    along, across = kind.thigh_offset(size, math.copysign(1, foot[1]))
    leg = Leg(
        kind,
        swivel,
        hip=(0, 0, 0),
        heading=0,
        along=along,
        across=across,
        links=links,
        bend=_bend(kind, given),
        slant=size("slant"),
        foot_radius=size("foot_radius"),
        neutral=(*foot, size("foot_radius") - size("height")),
        joints=(),
        parallel=parallel,
        contact_pin=pin_in(given, "contact_pin"),
    )
    leg = replace(leg, hip=hip or kind.usual_hip(leg))
    return replace(leg, heading=kind.heading(leg))


def _bend(kind: LegKind, given: Given) -> int:
    bends = kind.knee_directions
    word = given["knee"].value if "knee" in given else next(iter(bends))
    if word not in bends:
        message = f"with `motion {kind.name}`, a knee cannot point {word}"
        raise TegcError(message, given["knee"].position, f"use {' or '.join(bends)}")
    return bends[word]
