"""Plain robots, straight in the zero pose, whose figures can be worked out by hand."""

import random
from dataclasses import replace

import numpy as np

from tests.kit.models import Limb, X, Y, Z, turn, urdf

FREE = (-3, 3)
HIPS = [
    (row + side, x, y)
    for row, x in (("f", 0.15), ("h", -0.15))
    for side, y in (("l", 0.08), ("r", -0.08))
]


def dog(knee=FREE, thigh=FREE, hip=(-1, 1), femur=0.1, tibia=0.1):
    return [
        Limb(
            [name + joint for joint in "abc"],
            [np.array([x, y, z]) for z in (0, 0, -femur)],
            [X, Y, Y],
            np.array([x, y, -femur - tibia]),
            [hip, thigh, knee],
        )
        for name, x, y in HIPS
    ]


def insect(links=(0.08, 0.12), hips=HIPS, splay=0.0, **ranges):
    """Its legs point sideways, with a coxa of 30 mm. `splay` turns them to the front and back."""
    limbs, roles = [], ["hip", "thigh", "knee", "ankle"][: len(links) + 1]
    for name, x, y in hips:
        out = turn(Z, np.sign(y) * (np.pi / 2 - (splay if name[0] == "f" else -splay))) @ X
        *places, foot = (np.array([x, y, 0]) + it * out for it in np.cumsum([0, 0.03, *links]))
        axes = [Z, np.cross(out, Z), *[np.cross(Z, out)] * (len(links) - 1)]
        limits = [ranges.get(it, FREE) for it in roles]
        limbs.append(Limb([name + it for it in roles], places, axes, foot, limits))
    return limbs


def arm(name, root, way, axes=(Z, Y, Y), link=0.07):
    places = [np.array(root) + link * step * way for step in range(len(axes) + 1)]
    return Limb([f"{name}{it}" for it in range(len(axes))], places[:-1], list(axes), places[-1])


def moved(limbs, by=0, scale=1):
    return [
        replace(it, places=[scale * at + by for at in it.places], foot=scale * it.foot + by)
        for it in limbs
    ]


def with_speed(limbs, speed):
    return urdf(limbs, random.Random(0)).replace('velocity="40"', f'velocity="{speed}"')


def mjcf_dog(shin='<geom pos="0 0 -0.1" size="0.01"/>', knee='axis="0 1 0"', trunk="", more=""):
    """`shin` is all that is in each leg's last link."""
    legs = "".join(
        f'<body pos="{x} {y} 0"><joint name="{name}a" axis="1 0 0"/><geom size="0.01"/>'
        f'<body><joint name="{name}b" axis="0 1 0"/><geom size="0.01"/>'
        f'<body pos="0 0 -0.1"><joint name="{name}c" {knee}/>{shin}</body></body></body>'
        for name, x, y in HIPS
    )
    body = f'<body><geom type="box" size="0.15 0.05 0.02" mass="2"/>{trunk}{legs}</body>'
    return f'<mujoco><compiler angle="radian"/><worldbody>{body}</worldbody>{more}</mujoco>'
