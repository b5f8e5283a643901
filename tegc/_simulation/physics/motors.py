"""A rig's motors, as MuJoCo's actuators.

A motor is a position loop that gives no torque within its play, and whose most torque falls in a
line from stall to none at its top speed. Play takes two actuators, one to push each way.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tegc._simulation.models.library import import_mujoco
from tegc._simulation.physics.rig import Motor, Rig
from tegc.maxplus._arrays import Floats

_ENDLESS = 1e12


def add_motors(spec: Any, rig: Rig) -> None:
    mujoco, servos = import_mujoco(), rig.servos
    for number, (name, motor) in enumerate(zip(rig.joints, servos.motors, strict=True)):
        joint = spec.joint(name)
        # A servo too stiff for its rotor would shake the simulation apart.
        least = servos.stiffness * servos.lag * spec.option.timestep / 2
        joint.armature = max(joint.armature or servos.rotor, least)
        joint.actfrclimited = mujoco.mjtLimited.mjLIMITED_FALSE
        driven = _pushrod(spec, rig, number) if number in rig.pushrods else joint
        transmission = mujoco.mjtTrn.mjTRN_JOINT if driven is joint else mujoco.mjtTrn.mjTRN_TENDON
        driven.damping[0] += motor.braking  # by its back e.m.f.
        for low, high in _force_ranges(motor):
            actuator = spec.add_actuator(target=driven.name, trntype=transmission)
            actuator.set_to_position(servos.stiffness, kv=servos.stiffness * servos.lag)
            actuator.gear[0], actuator.ctrllimited = 1, False
            actuator.dyntype = mujoco.mjtDyn.mjDYN_NONE
            actuator.forcelimited, actuator.forcerange = True, (low, high)


def offset_braking(model: Any, rig: Rig) -> None:
    """Each loop makes up for its motor's braking, until it is at its limit.

    This is for the compiled model, since the compiler takes a positive gain for a damping ratio.
    """
    brakings = np.array([it.braking for it in rig.servos.motors])
    model.actuator_biasprm[:, 2] += brakings[actuator_layout(rig)[0]]


def actuator_layout(rig: Rig) -> tuple[NDArray[np.intp], Floats]:
    """For each actuator, its motor's number, and what it adds to that motor's target."""
    rows = [
        (number, offset)
        for number, motor in enumerate(rig.servos.motors)
        for offset in ((-motor.play, motor.play) if motor.play else (0.0,))
    ]
    return np.array([number for number, _ in rows]), np.array([offset for _, offset in rows])


def _force_ranges(motor: Motor) -> list[tuple[float, float]]:
    most = min(motor.torque, _ENDLESS)
    return [(0, most), (-most, 0)] if motor.play else [(-most, most)]


def _pushrod(spec: Any, rig: Rig, knee: int) -> Any:
    """Its length is the knee's motor angle."""
    pushrod = rig.pushrods[knee]
    tendon = spec.add_tendon(name=f"tegc pushrod {knee}")
    tendon.wrap_joint(rig.joints[knee], 1)
    tendon.wrap_joint(rig.joints[knee - 1], pushrod.coupling)
    if all(map(math.isfinite, pushrod.range)):
        tendon.limited, tendon.range = True, pushrod.range
    return tendon
