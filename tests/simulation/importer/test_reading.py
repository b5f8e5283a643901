"""What the manual says that `import` reads from a model, and where it draws each line."""

import random
from dataclasses import replace

import numpy as np
import pytest

import tegc
from tests.kit.models import X, Y, Z, turn, urdf
from tests.kit.tools import need_module
from tests.simulation.importer.robots import HIPS, dog, insect, mjcf_dog, moved, with_speed

BOX = '<geom type="box" pos="0 0 -0.06" size="0.005 0.005 0.06"/>'
BALL = '<geom pos="0 0 -0.1" size="0.0123"/>'
FEET = {  # what the last link holds, and then the tibia, the foot's radius and a note
    "sphere": (BALL, 0.1, 0.0123, ""),
    "capsule": ('<geom type="capsule" fromto="0 0 0 0 0 -0.1" size="0.01"/>', 0.1, 0.01, ""),
    "disc": ('<geom type="cylinder" fromto="0 -.004 -.1 0 .004 -.1" size=".01"/>', 0.1, 0.01, ""),
    "sphere_and_site": (BALL + '<site pos="0 0 -0.11"/>', 0.1, 0.0123, ""),
    "site": (BOX + '<site pos="0 0 -0.11"/>', 0.11, 0.01, ""),
    "fixed_link": (BOX + '<body pos="0 0 -0.12"/>', 0.12, 0, "taken to be points"),
    "site_halfway": (BOX + '<site pos="0 0 -0.06"/>', 0.12, 0, "far end"),
    "sphere_halfway": (BOX + '<geom pos="0 0 -0.06" size="0.01"/>', 0.12, 0, "far end"),
    "wide_box": (BOX.replace("0.005", "0.02"), 0.12, 0, "far end"),
}


def centipede(pairs):
    xs = 0.2 * ((pairs - 1) / 2 - np.arange(pairs))
    return insect(hips=[(f"{x:.1f}_{y}", x, y) for x in xs for y in (0.08, -0.08)])


def first_joints(model):
    legs = zip(model.robot.legs, model.robot.motion.legs, strict=True)
    return {name: leg.joints[0].name for name, leg in legs}


@pytest.mark.parametrize("name", FEET)
def test_a_foot(imported, name):
    shin, tibia, radius, note = FEET[name]
    model, notes = imported(mjcf_dog(shin))
    leg = model.robot.motion.legs[0]
    assert (leg.links[1], leg.foot_radius) == pytest.approx((tibia, radius), abs=1e-4)
    assert note in notes
    assert ("--foot-radius" in notes) == bool(note)


def test_legs_need_not_be_of_one_length(imported):
    limbs = [dog(femur=0.1 + 0.01 * it)[it] for it in range(4)]
    legs = imported(limbs)[0].robot.motion.legs
    assert [leg.links[0] for leg in legs] == pytest.approx([0.1, 0.11, 0.12, 0.13])


@pytest.mark.parametrize(
    ("pairs", "names", "gaits"),
    [
        (1, "L R", ["walk"]),
        (2, "LF RF LH RH", ["trot", "crawl"]),
        (3, "LF RF LM RM LH RH", ["tripod", "wave"]),
        (4, "L1 R1 L2 R2 L3 R3 L4 R4", ["tetrapod", "wave"]),
    ],
)
def test_legs_are_named_for_where_they_stand(imported, pairs, names, gaits):
    limbs = centipede(pairs)
    model, notes = imported(limbs, forward="x")
    assert list(first_joints(model)) == names.split()
    assert list(first_joints(model).values()) == [it.names[0] for it in limbs]
    assert [it.name for it in model.gaits] == gaits
    assert ("no balance control" in notes) == (pairs == 1)


def test_a_leg_near_the_centre_line_has_no_side(imported):
    (tail,) = moved([insect(hips=[("t", 0, 0.2)])[0].turned(turn(Z, np.pi / 2))], 0.003 * Y)
    assert first_joints(imported([*insect(), tail], forward="x")[0])["C"] == "thip"


def test_feet_put_hips_that_are_side_by_side_in_order(imported):
    model, _ = imported(insect(hips=[(name, 0, y) for name, _, y in HIPS], splay=0.7), forward="x")
    assert list(first_joints(model).values()) == ["flhip", "frhip", "hlhip", "hrhip"]


def test_a_tripod_is_every_other_leg_and_a_wave_runs_from_the_back(imported):
    model, _ = imported(centipede(3))
    tripod, wave = ([[model.robot.legs[n] for n in it] for it in g.groups] for g in model.gaits)
    assert sorted(tripod) == [["LF", "RM", "LH"], ["RF", "LM", "RH"]]
    assert wave == [["LH"], ["LM"], ["LF"], ["RH"], ["RM"], ["RF"]]


def test_the_limit_on_legs(imported):
    """An impossible height ends the import as soon as the legs are accepted."""
    with pytest.raises(tegc.TegcError, match="cannot stand"):
        imported(centipede(16), height=9)
    with pytest.raises(tegc.TegcError, match="limit of 32 legs"):
        imported([*centipede(16), *insect(hips=[("odd", 1.7, 0.08)])], height=9)


@pytest.mark.parametrize(
    ("by", "words", "hip"),
    [
        ((0.05, 0, 0.005), "from the trunk's origin", (0.2, 0.08, 0.005)),
        ((0.12, 0, 0.05), "from (120mm, 0mm, 50mm) in the trunk's frame", (0.15, 0.08, 0)),
    ],
)
def test_the_origin_is_the_trunks_unless_that_is_far_away(imported, by, words, hip):
    model, _ = imported(moved(dog(), np.array(by)))
    assert model.robot.motion.legs[0].hip == pytest.approx(hip)
    assert words in imported.text


def test_upright_legs_walk_across_their_knees_axes(imported):
    model, notes = imported([it.turned(turn(Z, np.pi / 2)) for it in dog()])
    assert "y is taken as forward" in notes
    assert list(first_joints(model).values()) == ["fla", "fra", "hla", "hra"]


def test_a_model_whose_y_is_up(imported):
    limbs = dog()[:2] + moved(dog()[2:], 0.01 * Z)
    model, notes = imported([it.turned(turn(X, -np.pi / 2)) for it in limbs])
    assert "y is taken as up" in notes
    assert list(first_joints(model).values()) == ["fla", "fra", "hla", "hra"]


@pytest.mark.parametrize(("limit", "kept"), [(3.1, True), (3.14, False), (4, False)])
def test_a_range_of_a_full_turn_is_left_out(imported, limit, kept):
    knee = imported(dog(knee=(-limit, limit)))[0].robot.motion.joints[2]
    assert knee.range[1] == pytest.approx(limit if kept else np.inf, abs=0.002)


def test_a_range_is_rounded_inwards(imported):
    low, high = imported(dog(hip=(-0.7, 0.8)))[0].robot.motion.joints[0].range
    assert -0.7 <= low < -0.698
    assert 0.798 < high <= 0.8


@pytest.mark.parametrize(("speed", "kept"), [(12.5, 12.5), (1.5, None), (100, None)])
def test_a_speed_limit_is_kept_unless_it_is_a_placeholder(imported, speed, kept):
    model, notes = imported(with_speed(dog(), speed))
    assert {it.speed for it in model.robot.motion.joints} == {kept}
    assert ("speed limits" in notes) == (kept is None)


def test_the_mass_is_the_models_and_the_stiffness_goes_by_it(imported):
    model, notes = imported(mjcf_dog())
    mass = 2 + 12 * 1000 * 4 / 3 * np.pi * 0.01**3  # twelve balls, as dense as water
    assert model.robot.motion.mass == pytest.approx(mass, abs=0.005)
    assert model.robot.motion.stiffness == pytest.approx(1.5 * mass * 9.81 * 0.2, abs=0.05)
    assert "stiffness is taken as 6Nm/rad" in notes


def test_placeholder_masses_are_not_written(imported):
    light = mjcf_dog().replace("<compiler", '<compiler settotalmass="1e-5"')
    assert "masses are placeholders" in imported(light)[1]
    assert "mass =" not in imported.text
    assert "stiffness" not in imported.text


def test_placeholder_efforts_and_inertias_get_notes(imported):
    xml = urdf(dog(), random.Random(0)).replace('effort="', 'effort="999')
    assert "effort limits" in imported(xml)[1]
    heavy = '<inertial pos="0 0 0" mass="2" diaginertia="9 9 9"/>'
    assert "inertias of" in imported(mjcf_dog(trunk=heavy))[1]


@pytest.mark.parametrize(
    ("limits", "keyframe", "bent", "bend"),
    [
        ("-2.6 0.3", 1, 0.3, -1),
        ("-2.6 2.6", 1, -0.3, 1),
        ("-2.6 2.6", -1, 0.3, -1),
        ("-2.6 2.6", 0, 0.1, 1),
        ("-2.6 2.6", 0, 0.07, None),
    ],
)
def test_a_knee_goes_by_its_limits_then_a_keyframe_then_its_bend(
    imported, limits, keyframe, bent, bend
):
    """A positive angle takes the foot back, so the knee points forward."""
    shin = f'<geom pos="{-0.1 * np.sin(bent)} 0 {-0.1 * np.cos(bent)}" size="0.01"/>'
    key = f'<keyframe><key name="home" qpos="{f"0 0 {keyframe} " * 4}"/></keyframe>'
    xml = mjcf_dog(shin, f'axis="0 1 0" range="{limits}"', more=key if keyframe else "")
    model, notes = imported(xml)
    assert {leg.bend for leg in model.robot.motion.legs} == {bend or -1}
    assert ("--knees" in notes) == (bend is None)


@pytest.mark.parametrize(("knee", "bend"), [((-3, 2.2), 1), ((-3, 1), -1)])
def test_a_sprawled_knee_points_up_unless_its_limits_are_against_it(imported, knee, bend):
    assert {leg.bend for leg in imported(insect(knee=knee))[0].robot.motion.legs} == {bend}


def test_an_axis_may_be_two_degrees_off(imported):
    def askew(degrees):
        return [replace(it, axes=[X, Y, turn(X, np.radians(degrees)) @ Y]) for it in dog()]

    assert len(imported(askew(1.9))[0].robot.legs) == 4
    with pytest.raises(tegc.TegcError, match=r"2\.1deg from being parallel"):
        imported(askew(2.1))


def test_ball_and_mimic_joints_are_refused(imported):
    with pytest.raises(tegc.TegcError, match="joint `flc` is a ball joint"):
        imported(mjcf_dog(knee='type="ball"'))
    xml = urdf(dog(), random.Random(0))
    mimic = xml.replace('<child link="hlc"/>', '<child link="hlc"/><mimic joint="hlb"/>')
    with pytest.raises(tegc.TegcError, match="joint `hlc` mimics another"):
        imported(mimic)


def test_a_joint_that_is_made_fixed_is_left_out(imported):
    xml = urdf([replace(it, axes=[turn(Z, 0.5) @ X, Y, Y]) for it in dog()], random.Random(0))
    model, _ = imported(xml.replace('a" type="revolute"', 'a" type="fixed"'))
    assert [it.name for it in model.robot.motion.joints] == [
        n for it in dog() for n in it.names[1:]
    ]


def test_only_a_file_named_xacro_is_expanded(imported, tmp_path):
    need_module("xacro")
    head = '<robot name="r" xmlns:xacro="x"><xacro:property name="r" value="0.004"/>'
    xml = urdf(dog(), random.Random(0), '<sphere radius="${2 * r}"/>')
    xml = xml.replace('<robot name="r">', head)
    with pytest.raises(tegc.TegcError, match="this is xacro"):
        imported(xml)
    (path := tmp_path / "robot.urdf.xacro").write_text(xml)
    assert "foot_radius = 8mm" in tegc.import_model(path).text
