"""The standing pose and the gaits that `import` chooses, against the manual's figures."""

import re
from dataclasses import replace

import numpy as np
import pytest

import tegc
from tests.kit import ROOT
from tests.kit.controllers import python_module
from tests.kit.models import Y
from tests.simulation.importer.robots import HIPS, dog, insect, mjcf_dog, moved, with_speed

PAGE = (ROOT / "docs" / "import.md").read_text("utf-8")
GAITS = {
    (legs, gait): [float(it) for it in figures.split("|")]
    for legs, gait, figures in re.findall(r"^\| (\w+) \| (\w+) \| ([\d. |]+) \|$", PAGE, re.M)
}
BALL = 0.005  # the feet's radius


def two_figures(value):
    """The file's sizes and times are rounded, and mostly down."""
    return pytest.approx(0.97 * value, rel=0.08)


def setting(text, name, gait):
    """In metres or seconds: the gait's own, else the file's, else 0."""
    shared, own = text.split("\ngait ")[0], text.split(f"\ngait {gait} ")[1].split("}")[0]
    found = re.search(rf"^ *{name} = ([\d.]+)(m[ms])?", own + shared, re.M)
    return float(found[1]) / (1000 if found[2] else 1) if found else 0


def reach(model):
    leg = model.robot.motion.legs[0]
    return np.hypot(leg.neutral[0] - leg.hip[0], leg.neutral[1] - leg.hip[1])


@pytest.mark.parametrize(
    ("limbs", "height", "out"),
    [
        (dog(), 0.68 * 0.2, 0),
        (insect(), 0.5 * 0.2, 0.03 + 0.45 * 0.2),
        (insect((0.1, 0.1, 0.1)), 0.1 * 0.2 + 0.1, 0.03 + 0.65 * 0.2),
        (insect((0.2,)), 0.8 * 0.2, 0.03 + 0.6 * 0.2),
    ],
    ids=["upright", "sprawled", "tarsus", "kneeless"],
)
def test_the_usual_pose(imported, limbs, height, out):
    model, _ = imported(limbs)
    assert model.robot.motion.height == pytest.approx(height + BALL, abs=0.0051)
    assert reach(model) == pytest.approx(out, abs=0.011)


@pytest.mark.parametrize(("roll", "track"), [(1, 0.5), (0.29, 0.35)])
def test_a_tall_robot_stands_as_wide_as_its_hips_allow(imported, roll, track):
    model, _ = imported(dog(hip=(-roll, roll), femur=0.3, tibia=0.3), height=0.405)
    assert float(model.robot.feet[0][1]) == pytest.approx(track * 0.4, abs=0.003)


def test_the_feet_are_centred_on_the_centre_of_mass(imported):
    model, _ = imported(mjcf_dog(trunk='<geom pos="0.1 0.03 0" size="0.02" mass="1"/>'))
    com = np.array([0.1, 0.03]) / 3.05  # the legs weigh 50 g
    assert np.array(model.robot.com, float) == pytest.approx(com, abs=0.0015)
    assert np.array(model.robot.feet, float).mean(axis=0) == pytest.approx(com, abs=0.002)


def test_a_knee_that_cannot_fold_makes_the_robot_stand_taller(imported):
    model, _ = imported(dog(knee=(-1.7, 0)))  # the usual pose bends it by 1.66
    assert model.robot.motion.height > 0.155
    assert setting(imported.text, "stride", "trot") > 0.08


def test_a_knee_that_cannot_fold_makes_the_robot_stand_wider(imported):
    model, _ = imported(insect(knee=(0, 1.75)), height=0.105)  # the usual pose bends it by 1.7
    assert reach(model) > 0.13


def test_a_tarsus_slants_if_its_ankle_needs_that(imported):
    assert imported(insect((0.1, 0.1, 0.1)))[0].robot.motion.legs[0].slant == 0
    model, _ = imported(insect((0.1, 0.1, 0.1), ankle=(-0.1, 0.1)))
    assert abs(model.robot.motion.legs[0].slant) > 0.2


def test_a_yaw_near_its_limit_stands_in_the_middle_of_its_range(imported):
    model, _ = imported(insect(hip=(-0.1, 1.5)))
    leg = model.robot.motion.legs[0]
    x, y = np.subtract(leg.neutral, leg.hip)[:2]
    assert np.arctan2(y, x) == pytest.approx(np.pi / 2 + 0.7, abs=0.1)


@pytest.mark.parametrize(
    ("legs", "limbs", "height", "size", "stride", "lift"),
    [
        ("upright", dog(), 0.12, 0.12, 0.82 * 0.12, 0.2 * 0.12),
        ("upright", dog(), 0.16, 0.16, 0.82 * 0.7 * 0.2, 0.2 * 0.16),
        ("sprawled", insect(), 0.13, 0.2, 0.6 * 0.12, 0.3 * 0.13),
        ("sprawled", insect(), 0.07, 0.2, 0.6 * 0.12, 0.15 * 0.2),
        ("kneeless", insect((0.2,)), 0.165, 0.2, 0.6 * 0.15, 0.2 * 0.165),
    ],
)
def test_the_gaits_have_the_manuals_figures(imported, legs, limbs, height, size, stride, lift):
    imported([replace(it, ranges=[]) for it in limbs], height=height)
    for gait in "trot", "crawl":
        swing, double_stance, long, high, shift = GAITS.get((legs, gait), GAITS[legs, "fast"])
        expected = {
            "swing": swing * size**0.5,
            "double_stance": double_stance * size**0.5,
            "stride": long * stride,
            "lift": high * lift,
            "shift": shift * long * stride,
        }
        found = {name: setting(imported.text, name, gait) for name in expected}
        assert found == {name: two_figures(it) for name, it in expected.items()}


def test_a_robot_four_times_as_large_takes_twice_as_long(imported):
    small, large = (imported(moved(dog(), scale=it), height=0.14 * it)[0] for it in (1, 4))
    for one, other in zip(small.gaits, large.gaits, strict=True):
        assert float(other.period / one.period) == pytest.approx(2, rel=0.07)


def test_only_a_gait_that_can_stand_still_waits_for_a_late_foot(imported):
    imported(dog(), height=0.14)
    assert setting(imported.text, "give_up", "trot") == 0
    assert setting(imported.text, "give_up", "crawl") == two_figures(3 * (0.14 / 9.81) ** 0.5)


def test_the_crawl_is_stable_forwards_and_says_so(imported):
    model, _ = imported(dog())
    assert tegc.analyze(model["crawl"]).margin > 0
    assert "require margin >= 0mm" in imported.text.split("gait crawl")[1]


def test_a_leg_that_cannot_move_sideways_shifts_no_weight(imported):
    limbs = [replace(it, names=it.names[1:], places=it.places[1:], axes=[Y, Y]) for it in dog()]
    imported([replace(it, ranges=[]) for it in limbs])
    assert "shift" not in imported.text


def test_a_step_is_cut_down_to_the_joint_limits_and_little_further(imported):
    """A roll of 0.02 rad moves a foot that is 135 mm below its hip by 2.7 mm."""
    model, _ = imported(dog(hip=(-0.02, 0.02)), height=0.14)
    tegc.check(model)
    assert 0.002 < setting(imported.text, "shift", "crawl") < 0.0027


def test_a_gait_that_the_manual_does_not_list_takes_the_fast_row(imported):
    imported(insect(hips=[*HIPS, ("ml", 0, 0.08), ("mr", 0, -0.08)]))
    for gait in "tripod", "wave":
        times = [setting(imported.text, it, gait) for it in ("swing", "double_stance")]
        assert times == [two_figures(it * 0.2**0.5) for it in GAITS["sprawled", "fast"][:2]]


def test_feet_that_can_stand_anywhere_stand_at_whole_millimetres(imported):
    model, _ = imported(insect(splay=0.7))
    assert {1000 * it % 1 for foot in model.robot.feet for it in foot} == {0}


def test_the_joints_keep_within_their_speed_limits_and_use_them(imported):
    """The speeds are measured on the generated controller, as it trots at its top speed."""
    imported(with_speed(dog(), 5))
    model = tegc.loads(re.sub(r".*(stiffness|by_speed|speed =).*", "", imported.text))
    files = tegc.compile(model, "python", prefix="r")
    core, layer = python_module(files["r.py"]), python_module(files["r_motion.py"])
    controller, motion, angles = core.Controller(), layer.Motion(), []
    motion.set_velocity(float(model["trot"].top_speed), 0, 0)
    for _ in range(500):
        motion.run(controller, 4000)
        angles.append(list(motion.angles()))
    assert 3 < np.abs(np.diff(angles[300:], axis=0)).max() / 0.004 < 5.1
