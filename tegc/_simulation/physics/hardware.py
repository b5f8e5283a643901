"""What a walk takes from the file's account of its hardware, and what it must take as ideal."""

from __future__ import annotations

from dataclasses import replace

from tegc._body.body import Jointed
from tegc._body.control import Control
from tegc._body.leg import Joint
from tegc._body.robot import Robot
from tegc._simulation.physics.course import Course

_PROMPT_US, _SHORTEST_US = 4000, 500


def tick_us(robot: Robot) -> int:
    return (
        max(round(robot.control.period * 1e6), _SHORTEST_US) if robot.control.rate else _PROMPT_US
    )


def taken_as_ideal(robot: Robot, course: Course, torque_known: bool) -> list[str]:
    """Mostly by the names of the settings that would say otherwise."""
    motion, control = robot.motion, robot.control
    assert motion is not None
    reads = not course.open_loop
    known = {
        "speed": all(it.speed for it in motion.joints),
        "torque": torque_known,
        "play": all(it.play is not None for it in motion.joints),
        "stiffness": course.body
        or course.stiffness
        or (isinstance(motion, Jointed) and motion.stiffness),
        "rate": control.rate,
        "delay": control.delay is not None,
        "sensors": control.declared or not reads,
        "switches": control.delay or not (reads and control.declared and control.has_contacts),
    }
    return [name for name, it in known.items() if not it]


def on_ideal_hardware(robot: Robot) -> Robot:
    """The robot as if its file said nothing of its motors, loop and sensors."""
    motion = robot.motion
    assert motion is not None
    if isinstance(motion, Jointed):
        legs = (replace(leg, joints=_ideal(leg.joints)) for leg in motion.legs)
        return replace(robot, motion=replace(motion, legs=tuple(legs)), control=Control())
    return replace(robot, motion=replace(motion, joints=_ideal(motion.joints)), control=Control())


def _ideal(joints: tuple[Joint, ...]) -> tuple[Joint, ...]:
    return tuple(replace(it, speed=None, torque=None, play=None) for it in joints)
