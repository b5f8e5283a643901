"""A model goes through `import` and `compile`, and the angles that come out go back into it."""

import random

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES, SHARED
from tests.kit.controllers import python_module
from tests.kit.models import Z, mjcf, random_limbs, turn, urdf
from tests.kit.tools import need_module

KINDS = [(True, True, n) for n in (1, 2, 3)] + [(False, True, n) for n in (1, 2, 3)]
KINDS += [(False, False, 2), (False, False, 3)]


@pytest.fixture(autouse=True)
def _mujoco():
    need_module("mujoco")


def walked(text):
    """Each leg's foot, and the joints' angles by name, as the generated Python walks."""
    model = tegc.loads("\n".join(it for it in text.splitlines() if "stiffness" not in it))
    tegc.check(model)
    files = tegc.compile(model, "python", prefix="r")
    core, layer = python_module(files["r.py"]), python_module(files["r_motion.py"])
    controller, motion, speed = core.Controller(), layer.Motion(), float(model.gaits[0].top_speed)
    motion.set_velocity(0.6 * speed, 0.2 * speed, 0.3)
    for tick in range(150):
        motion.run(controller, 15_000)
        if tick % 10 == 0:
            feet = [motion.foot(leg) for leg in range(core.LEG_COUNT)]
            yield model.robot, feet, dict(zip(layer.JOINT_NAMES, motion.angles(), strict=True))


def worst_error(text, limbs, rotation=None):
    """As a part of the leg's length. Each leg must also be named for where it stands."""
    limbs = [it.turned(rotation.T) for it in limbs] if rotation is not None else limbs
    worst, places = 0, []
    for robot, feet, angles in walked(text):
        for name, leg, foot in zip(robot.legs, robot.motion.legs, feet, strict=True):
            (limb,) = (it for it in limbs if it.names == [joint.name for joint in leg.joints])
            worst = max(worst, np.linalg.norm(limb.forward_kinematics(angles) - foot) / leg.length)
            assert (name[0] == "L") == (limb.places[0][1] > 0)
            assert name[1] not in "FH" or (name[1] == "F") == (limb.places[0][0] > 0)
        places.append(feet[0])
    assert np.ptp(places, axis=0).max() > 0.02 * leg.length  # so it did step
    return worst


@pytest.mark.parametrize("write", [urdf, mjcf])
@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_random_legs_of_every_kind(kind, write, tmp_path):
    rng = random.Random(str(kind) + write.__name__)
    limbs = random_limbs(rng, *kind, pairs=rng.choice([2, 3, 4]))
    (path := tmp_path / "robot.xml").write_text(write(limbs, rng))
    assert worst_error(tegc.import_model(path).text, limbs) < 0.001


@pytest.mark.parametrize(
    ("sprawled", "quarters", "forward"), [(False, 1, None), (True, 1, None), (False, 2, "-x")]
)
def test_a_robot_that_faces_another_way(sprawled, quarters, forward, tmp_path):
    rng, rotation = random.Random(1), turn(Z, quarters * np.pi / 2)
    limbs = [it.turned(rotation) for it in random_limbs(rng, sprawled, True, 2, pairs=3)]
    (path := tmp_path / "robot.urdf").write_text(urdf(limbs, rng))
    imported = tegc.import_model(path, forward=forward)
    assert worst_error(imported.text, limbs, rotation) < 0.001
    assert any("y is taken as forward" in it.message for it in imported.notes) == (not forward)


def test_the_example_has_the_figures_of_its_model():
    imported = tegc.import_model(EXAMPLES / "dog.urdf", height=0.19)
    model = tegc.loads(imported.text)
    motion, (trot, crawl) = model.robot.motion, model.gaits
    assert (model.notes, model.robot.legs) == ((), ("LF", "RF", "LH", "RH"))
    assert model.robot.switch == "smooth"
    assert (motion.coxa, motion.femur, motion.tibia, motion.height) == (0.055, 0.13, 0.14, 0.19)
    assert (motion.mass, motion.legs[0].foot_radius) == (3.6, 0.015)
    assert motion.joints[5].range == pytest.approx((-1.2, 1.05), abs=0.002)
    middle = np.mean(np.array(model.robot.feet, float), axis=0)
    assert middle == pytest.approx(np.array(model.robot.com, float), abs=0.002)
    assert (trot.name, trot.groups) == ("trot", ((0, 3), (1, 2)))
    assert tegc.analyze(crawl).margin > 0
    assert len(imported.text.splitlines()) < 65


# The links' lengths in mm, and the options, from the figures published with each model.
PUBLIC = {
    "go2.xml": ((213, 213), {}),
    "spot.xml": ((321, 336.5), {}),
    "anymal_c.urdf": ((285, 327.5), {}),
    "hyq.urdf": ((350, 346), {}),
    "solo12.urdf": ((160, 160), {}),
    "solo8.urdf": ((160, 160), {}),
    "spot_micro.urdf.xacro": ((107.5, 130 - 20), {}),  # to the centre of the toe's ball
    "mini_pupper_2.urdf": ((50, 56), {}),
    "phantomx.urdf": ((66.1, 161 - 5), {"foot": (0, 0.153, 0.030), "foot_radius": 0.005}),
    "golem.urdf.xacro": ((108, 87.7, 120.7), {}),
    "ant.xml": ((566,), {}),
}


@pytest.mark.parametrize("file", PUBLIC)
def test_a_public_model(file):
    if not (path := SHARED / "bodies" / file).exists():
        pytest.skip("others' models are not here")
    links, options = PUBLIC[file]
    imported = tegc.import_model(path, **options)
    model = tegc.loads(imported.text)
    tegc.check(model)
    assert not model.notes
    assert not any("not exactly parallel" in note.message for note in imported.notes)
    assert not any("the trunk reaches" in note.message for note in imported.notes)
    for leg in model.robot.motion.legs:
        assert [1000 * it for it in leg.links] == pytest.approx(links, abs=0.4)
    if file in ("anymal_c.urdf", "hyq.urdf"):
        assert [leg.bend for leg in model.robot.motion.legs] == [-1, -1, 1, 1]
