"""The closed forms and the stride's ellipse, against legs built from rotation matrices."""

import math
import random

import numpy as np
import pytest

import tegc
from tegc._body.kinematics import forward_kinematics, inverse_kinematics
from tegc._gaits.feet.workspace import sideways_stride
from tests.kit.models import turn

KINDS = [("sprawled", "", 1), ("upright", "", 1)]
KINDS += [
    (*it, n) for it in [("sprawled", ""), ("upright", ""), ("upright", "none")] for n in (2, 3)
]


def random_robot(rng, kind, swivel, count):
    """The text of two mirrored legs, and a function from a leg's angles to its foot."""
    sprawled = kind == "sprawled"
    links = [rng.randint(80, 130), rng.randint(90, 150), rng.randint(20, 50)][:count]
    coxa, other, hip_z = rng.randint(0, 40), rng.randint(-15, 15), rng.randint(-10, 10)
    out = coxa + 0.5 * sum(links[:2]) if sprawled else coxa
    height = round((0.45 if sprawled else 0.7) * sum(links[:2]) + sum(links[2:]))
    if count == 1:
        depth = height + hip_z
        across = links[0] + other if not sprawled else links[0]
        out = coxa + math.sqrt(links[0] ** 2 - depth**2) if sprawled else 0
        out = out or math.sqrt(across**2 + coxa**2 - depth**2)
    ahead = other if sprawled else 0
    knee = rng.choice(["up", "down"] if sprawled else ["forward", "backward"])
    sizes = dict(zip(("femur", "tibia", "tarsus"), [*links, 0, 0], strict=False))
    sizes |= {"coxa": coxa, "aside" if sprawled else "drop": other, "height": height, "lift": 8}
    text = "".join(
        f"hip {n} = (0, {50 * side}mm, {hip_z}mm); foot {n} = ({ahead}mm, {side * (50 + out)}mm)\n"
        for n, side in ((1, 1), (2, -1))
    )
    text += f"motion {kind} {{ {'; '.join(f'{k} = {v}mm' for k, v in sizes.items())}; knee = {knee}"
    text += f"; slant = {rng.randint(-20, 20)}deg{'; swivel = none' * bool(swivel)} }}\n"

    def foot(side, angles):
        first, *bends = [0, *angles] if swivel else angles
        if sprawled:  # built along x, which then turns to point outwards
            frame = turn((0, 0, 1), side * math.pi / 2 + first)
            place = frame @ (coxa, -side * other, 0)
            axes, link = [(0, -1, 0), (0, 1, 0), (0, 1, 0)], (1, 0, 0)
        else:
            frame = turn((1, 0, 0), first)
            place = frame @ (0, side * coxa, -other)
            axes, link = [(0, 1, 0)] * 3, (0, 0, -1)
        for axis, bend, size in zip(axes, bends, links, strict=False):
            frame = frame @ turn(axis, bend)
            place = place + size * frame @ link
        return (place + np.array([0, 50 * side, hip_z])) / 1000

    return text, foot


@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_both_closed_forms(kind):
    rng = random.Random(str(kind))
    for _ in range(10):
        text, reference = random_robot(rng, *kind)
        legs = tegc.loads(f"{text}stride = 20mm").robot.motion.legs
        for side, leg in zip((1, -1), legs, strict=True):
            angles = [rng.uniform(-2, 2) for _ in leg.joints]
            assert forward_kinematics(leg, angles) == pytest.approx(
                reference(side, angles), abs=1e-12
            )
            goal = np.add(leg.neutral, [rng.uniform(-0.01, 0.01) for _ in range(3)])
            reached = reference(side, inverse_kinematics(leg, tuple(goal)))
            if leg.swivel and len(leg.links) > 1:
                assert reached == pytest.approx(goal, abs=1e-9)
            else:
                assert reached[[0, 2]] == pytest.approx(goal[[0, 2]], abs=1e-9)


def test_a_sideways_stride_is_as_long_as_fits():
    text = "foot 1 = (0, 50mm); foot 2 = (0, -50mm); stride = 100mm\n<1> < <2>\n"
    text += "motion upright { femur = 100mm; tibia = 100mm; height = 150mm; lift = 30mm }\n"
    assert sideways_stride(tegc.loads(text).gaits[0]) == 0.1
    (gait,) = tegc.loads(text + "joint hip { range = -10deg to 30deg }").gaits
    widest = 2 * 0.150 * math.tan(math.radians(10))  # a swing starts a little higher and wider
    assert 0.9 * widest < sideways_stride(gait) < widest
    assert sideways_stride(tegc.loads(text + "leg 1 { swivel = none }").gaits[0]) == 0
