"""The body for a robot with no model: a box on light legs, made from what its file says."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cache
from statistics import fmean
from typing import Any

import jinja2
import numpy as np

from tegc._base.files import shipped
from tegc._body.body import Jointed, Rotary
from tegc._body.kinematics import inverse_kinematics
from tegc._body.leg import Leg, Span, Vector
from tegc._body.robot import Robot, neutral_feet
from tegc._body.tuning import GRAVITY
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.load import compiled
from tegc._simulation.physics.course import Course
from tegc._simulation.physics.rig import (
    ORIGIN,
    Pushrod,
    Rig,
    Servos,
    foot_site,
    motor_of,
    posed,
    usual_servos,
)

_SAG = 0.02  # radians that a joint gives when its leg bears a third of the weight at full stretch
_DENSITY = 400  # kg/m³: a shell with its works inside
_ROTARY_TORQUE = 0.78  # of the weight times the radius: 0.8 N·m, for 1.5 kg on legs of 70 mm
_BELLY_TIME = 0.4  # seconds: a jointed robot that lies for longer has fallen
_LEGS_SHARE = 0.075  # of the mass
_NEARLY_NOTHING = 1e-5  # metres: MuJoCo has no link of no length
_ENDLESS = 1e6  # radians


@dataclass(frozen=True)
class Link:
    joint: str
    axis: Vector
    span: Vector  # to the next joint, with the leg straight
    straight: float = 0.0  # the motor angle then
    range: Span = (-_ENDLESS, _ENDLESS)
    neutral: float = 0.0
    pushrod: Pushrod | None = None


@dataclass(frozen=True)
class Limb:
    hip: Vector
    heading: float
    links: tuple[Link, ...]
    foot_radius: float = 0.0


@dataclass(frozen=True)
class Trunk:
    centre: Vector
    size: Vector  # half its length, width and depth


@dataclass(frozen=True)
class Box:
    limbs: tuple[Limb, ...]
    length: float  # of a leg below its swivel
    reach: float  # about how far a foot is from its hip
    stand: float  # from the origin down to the ground, were a foot with no radius a point
    give: float

    @property
    def thickness(self) -> float:
        return self.reach / 16

    @property
    def trunk(self) -> Trunk:
        x, y, z = (fmean(limb.hip[axis] for limb in self.limbs) for axis in range(3))
        ends = [abs(limb.hip[0] - x) for limb in self.limbs]
        sides = [abs(limb.hip[1] - y) for limb in self.limbs]
        depth = max(self.stand + z, self.thickness) / 6
        width = max(min(sides) * 0.85, max(sides) / 2, depth)
        return Trunk((x, y, z), (max(max(ends) * 1.1, depth), width, depth))


def box_of(robot: Robot, motion: Rotary | Jointed) -> Box:
    if isinstance(motion, Jointed):
        limbs = tuple(_limb(leg, number) for number, leg in enumerate(motion.legs))
        length = fmean(leg.length for leg in motion.legs)
        return Box(limbs, length, length * 0.75, motion.height, give=0.008)
    spoke = Link("", (0, 1, 0), (0, 0, -motion.radius), neutral=motion.offset)
    limbs = tuple(
        Limb((x, y, 0), 0, (replace(spoke, joint=f"axle {number}"),))
        for number, (x, y) in enumerate(neutral_feet(robot))
    )
    stand = motion.radius * math.cos(motion.offset)
    return Box(limbs, motion.radius, motion.radius, stand, give=0.03)  # such legs are springy


def box_rig(robot: Robot, motion: Rotary | Jointed, course: Course) -> Rig:
    box, jointed = box_of(robot, motion), isinstance(motion, Jointed)
    mass = motion.mass or _DENSITY * 8 * math.prod(box.trunk.size) / (1 - _LEGS_SHARE)
    stiffness = course.stiffness or (motion.stiffness if isinstance(motion, Jointed) else None)
    links, weight_torque = (
        [it for limb in box.limbs for it in limb.links],
        mass * GRAVITY * box.length,
    )
    usual = None if jointed or course.ideal else _ROTARY_TORQUE * weight_torque
    motors = [
        motor_of(it, course.torque or it.torque or usual, weight_torque) for it in motion.joints
    ]
    if stiffness:
        servos = usual_servos(mass, box.length, stiffness, motors)
    else:  # it is not known, so they are nearly rigid
        rigid = mass * GRAVITY / 3 * box.reach / _SAG
        told_speed = not jointed or not any(it.speed or it.torque for it in motion.joints)
        servos = Servos(rigid, 0.02, rigid * 2e-5, tuple(motors), feeds_forward=told_speed)
    rig = Rig(
        _spec(box, mass, len(links), whole_legs=not course.ideal),
        tuple(tuple(link.joint for link in limb.links) for limb in box.limbs),
        servos,
        tuple(link.neutral for link in links),
        box.stand + box.thickness * any(not limb.foot_radius for limb in box.limbs),
        box.length,
        box.give,
        {number: link.pushrod for number, link in enumerate(links) if link.pushrod},
        0.0 if course.ideal else _BELLY_TIME if jointed else math.inf,
    )
    _balance(rig, robot)
    return rig


@cache
def _template() -> jinja2.Template:
    text = (shipped("templates") / "walk" / "box.xml.j2").read_text(encoding="utf-8")
    return jinja2.Environment(undefined=jinja2.StrictUndefined).from_string(text)


def _spec(box: Box, mass: float, links: int, whole_legs: bool) -> Any:
    xml = _template().render(
        box=box,
        trunk=box.trunk,
        trunk_mass=mass * (1 - _LEGS_SHARE),
        link_mass=mass * _LEGS_SHARE / links,
        whole_legs=whole_legs,
        origin=ORIGIN,
        foot_site=foot_site,
    )
    return import_mujoco().MjSpec.from_string(xml)


def _balance(rig: Rig, robot: Robot) -> None:
    """Moves the trunk's mass, so that the whole robot's centre is where the file says."""
    model = compiled(rig.spec)
    centre = posed(model, rig.joints, rig.neutral).subtree_com[1]
    trunk, built = rig.spec.body("trunk"), model.body("trunk")
    trunk.mass, trunk.inertia, trunk.iquat = built.mass[0], built.inertia, built.iquat
    trunk.ipos, trunk.explicitinertial = built.ipos, True
    trunk.ipos[:2] += ([float(it) for it in robot.com] - centre[:2]) / (1 - _LEGS_SHARE)


def _limb(leg: Leg, number: int) -> Limb:
    to_body = leg.kind.to_body_frame
    out, aside, over = to_body(1, 0, 0), to_body(0, 1, 0), to_body(0, 0, 1)
    coxa = to_body(leg.along if leg.along or leg.across else _NEARLY_NOTHING, leg.across, 0)
    senses = 1, leg.kind.knee_sense, leg.kind.knee_sense
    parts = [(np.cross(out, aside), coxa)] if leg.swivel else []  # each joint's axis, and its link
    parts += [
        (sense * np.cross(out, over), to_body(link, 0, 0))
        for sense, link in zip(senses, leg.links, strict=False)
    ]
    x, y, z = np.add(leg.hip, 0 if leg.swivel else to_body(leg.along, leg.across, 0)).tolist()
    standing = inverse_kinematics(leg, leg.neutral)
    assert standing, "the file would have been refused"
    links = []
    for joint, (axis, span), angle in zip(
        leg.joints, parts, leg.motor_angles(standing), strict=True
    ):
        (low, high), sign = joint.own_limits, joint.direction
        own_axis = (sign * axis[0], sign * axis[1], sign * axis[2])
        limits = (max(low, -_ENDLESS), min(high, _ENDLESS))
        name = f"{joint.role} {number}"
        links.append(Link(name, own_axis, span, joint.own(0), limits, joint.own(angle)))
    if leg.parallel:  # the knee is then free, and its angle leaves out the thigh's part
        thigh, knee = links[leg.swivel : leg.swivel + 2]
        joints = leg.joints[leg.swivel : leg.swivel + 2]
        coupling = leg.kind.knee_sense * joints[0].direction * joints[1].direction
        links[leg.swivel + 1] = replace(
            knee,
            straight=knee.straight - coupling * thigh.straight,
            range=(-_ENDLESS, _ENDLESS),
            neutral=knee.neutral - coupling * thigh.neutral,
            pushrod=Pushrod(coupling, joints[1].own_limits),
        )
    return Limb((x, y, z), leg.heading, tuple(links), leg.foot_radius)
