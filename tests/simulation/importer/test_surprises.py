"""Models that would import and be wrong, were they not checked."""

import random
import re
from dataclasses import replace

import numpy as np
import pytest

import tegc
from tests.kit.models import Limb, X, Y, Z, turn, urdf
from tests.kit.tools import need_module
from tests.simulation.importer.robots import HIPS, arm, dog, insect, mjcf_dog, moved, with_speed

SPELLINGS = {  # the form of a name, and the words for front, hind, left and right
    "words": ("{row}_{side}_", "front rear left right"),
    "capitals": ("{row}{side}_", "F R L R"),
    "side first": ("{side}{row}-", "f h l r"),
    "camel": ("leg{row}{side}", "Fore Back Left Right"),
}


def named(limbs, spelling="words"):
    form, words = SPELLINGS[spelling]
    words = dict(zip("fhlr", words.split(), strict=True))

    def names(limb):
        stem = form.format(row=words[limb.names[0][0]], side=words[limb.names[0][1]])
        return [f"{stem}{n}" for n in range(len(limb.names))]

    return [replace(it, names=names(it)) for it in limbs]


def turned(limbs, rotation):
    return [it.turned(rotation) for it in limbs]


def text_of(limbs):
    return urdf(limbs, random.Random(0))


def hips_by_name(model):
    return {
        leg.joints[0].name: np.round(leg.hip[:2], 3).tolist() for leg in model.robot.motion.legs
    }


@pytest.mark.parametrize("seed", range(12))
def test_turned_mirrored_renamed_and_rerooted_it_is_the_same_robot(seed, imported):
    rng = random.Random(seed)
    limbs = named(
        rng.choice([dog(knee=(-2.6, 0)), insect((0.08, 0.125), splay=0.5)]),
        rng.choice(list(SPELLINGS)),
    )
    plain, _ = imported(limbs)
    limbs = [
        replace(it, axes=[-axis for axis in it.axes], ranges=[(-b, -a) for a, b in it.ranges])
        for it in limbs
    ]
    text = text_of(turned(limbs, turn(Z, rng.randrange(4) * np.pi / 2)))
    root = (
        '<link name="root"/><joint name="r" type="fixed"><parent link="root"/><child link="trunk"/>'
    )
    root += f'<origin xyz="0.3 -0.2 0.4" rpy="0 0 {rng.randrange(4) * np.pi / 2}"/></joint></robot>'
    other, _ = imported(text.replace("</robot>", root))
    assert hips_by_name(other) == hips_by_name(plain)
    for one, two in zip(plain.robot.motion.legs, other.robot.motion.legs, strict=True):
        assert (*two.neutral, *two.links) == pytest.approx((*one.neutral, *one.links), abs=0.002)
        assert (two.bend, two.joints[2].direction) == (one.bend, -one.joints[2].direction)


def test_a_way_that_is_guessed_or_that_the_names_deny_is_told(imported):
    assert "forward" not in imported(named(dog(knee=(-2.6, 0))))[1]
    assert "note: x is taken as forward, from how" in imported(dog())[1]
    warning = "warning: the robot will walk along x, but its legs' names say it faces -x"
    assert warning in imported(turned(named(dog()), turn(Z, np.pi)), forward="x")[1]


def test_a_robot_that_is_upside_down_is_set_upright_or_told(imported):
    model, notes = imported(turned(named(dog()), turn(X, np.pi)))
    assert hips_by_name(model) == hips_by_name(imported(named(dog()))[0])
    assert "-z is taken as up" in notes
    assert "the legs point upwards" in imported(turned(dog(), turn(X, np.pi)))[1]


def test_a_scene_says_which_way_is_up(imported):
    text = mjcf_dog('<geom pos="0 0 0.1" size="0.01"/>').replace("0 0 -0.1", "0 0 0.1")
    _, notes = imported(text.replace("<body", '<body quat="0 1 0 0"', 1))
    assert "-z is taken as up, because the scene places the trunk that way up" in notes


def test_a_five_bar_leg_is_refused(imported):
    limbs = [
        Limb(
            [f"{name}{way}{it}" for it in "ab"],
            [np.array([x + 0.01 * way, y, 0]), np.array([x + 0.06 * way, y, -0.03])],
            [Y, Y],
            np.array([x + 0.02 * way, y, -0.13]),
        )
        for name, x, y in HIPS
        for way in (1, -1)
    ]
    with pytest.raises(tegc.TegcError, match="through a closed linkage"):
        imported(limbs)


def test_a_leg_with_a_longer_tip_is_still_a_leg_and_a_lost_one_gets_a_warning(imported):
    limbs = [arm(f"l{n}", 0.05 * X, X).turned(turn(Z, n * np.pi / 2)) for n in range(4)]
    limbs[0].foot = limbs[0].foot + 0.01 * X
    assert len(imported(limbs)[0].robot.legs) == 4
    limbs[0].places[2] = limbs[0].places[2] + 0.01 * X
    assert "warning: the chain from joint `l00` is not treated as a leg" in imported(limbs)[1]


@pytest.mark.parametrize("shape", ['box size="0.2 0.1 0.1"', 'cylinder radius="0.1" length="0.1"'])
def test_it_stands_clear_of_a_deep_belly_or_warns(imported, shape):
    belly = f'<collision><origin xyz="0 0 -0.05"/><geometry><{shape}/></geometry></collision>'
    text = re.sub(r'(<link name="trunk">.*?</inertial>)', rf"\1{belly}", text_of(insect()))
    model, notes = imported(text)
    assert 0.12 < model.robot.motion.height < 0.14
    assert "warning" not in notes
    assert "warning: the trunk reaches 100mm down" in imported(text, height=0.1)[1]


def test_a_wheel_is_locked_as_a_round_foot(imported):
    limbs = [
        replace(
            it,
            names=[*it.names, it.names[0] + "w"],
            places=[*it.places, it.foot],
            axes=[*it.axes, Y],
            ranges=[],
        )
        for it in dog()
    ]
    model, notes = imported(limbs, foot='<sphere radius="0.03"/>')
    leg = model.robot.motion.legs[0]
    assert (*leg.links, leg.foot_radius) == pytest.approx((0.1, 0.1, 0.03), rel=0.01)
    assert "are locked, and taken as round feet" in notes


def test_a_models_own_gain_is_its_stiffness(imported):
    names = re.findall(r'<joint name="(\w+)"', mjcf_dog())
    servos = "".join(f'<position joint="{it}" kp="12" gear="2"/>' for it in names)
    assert imported(mjcf_dog(more=f"<actuator>{servos}</actuator>"))[0].robot.motion.stiffness == 48


def test_a_mesh_beside_its_include_and_a_missing_space_are_read_as_mujoco_reads_them(tmp_path):
    need_module("mujoco")
    (tmp_path / "robot" / "parts").mkdir(parents=True)
    corners = "".join(f"v {' '.join(map(str, 0.01 * it))}\n" for it in (X, -X, Y, -Y, Z, -Z))
    faces = "".join(f"f {a} {b} {c}\n" for a in (1, 2) for b in (3, 4) for c in (5, 6))
    (tmp_path / "robot" / "parts" / "toe.obj").write_text(corners + faces)
    shin, assets = (
        '<geom type="mesh"mesh="toe" pos="0 0 -0.1"/>',
        '<asset><mesh file="parts/toe.obj"/></asset>',
    )
    (tmp_path / "robot" / "robot.xml").write_text(mjcf_dog(shin, more=assets))
    (tmp_path / "scene.xml").write_text('<mujoco><include file="robot/robot.xml"/></mujoco>')
    assert "tibia = 110mm" in tegc.import_model(tmp_path / "scene.xml").text


def test_xacro_under_any_name_and_without_a_package_that_no_leg_needs(imported):
    need_module("xacro")
    lidar = '<xacro:include filename="$(find lidar)/a.xacro"/><xacro:lidar on="trunk"/>'
    text = text_of(dog()).replace('<robot name="r">', f'<robot name="r" xmlns:xacro="x">{lidar}')
    with pytest.raises(tegc.TegcError, match="give `--xacro`"):
        imported(text)
    assert "`$(find lidar)/a.xacro` is missing, and is left out" in imported(text, xacro=True)[1]
    with pytest.raises(tegc.TegcError, match=r"error: the included file `\$\(find lidar"):
        imported(f'<robot xmlns:xacro="x">{lidar}<link name="trunk"/></robot>', xacro=True)


def test_a_speed_limit_that_cuts_the_gait_is_named(imported):
    assert re.search(
        r"is slowed to \d+% of its usual speed by the 3rad/s limit of joint `..c`",
        imported(with_speed(dog(), 3))[1],
    )
    assert "is cut" not in imported(dog())[1]


def test_a_strange_scale_is_told(imported):
    assert "which is very large" in imported(moved(dog(), scale=7))[1]
    light = re.sub(
        r'mass value="(.*?)"', lambda it: f'mass value="{float(it[1]) / 14}"', text_of(dog())
    )
    assert "which is very light" in imported(light)[1]
    assert "which is very" not in imported(dog())[1]


def test_a_named_servo_gives_its_figures_and_gaits_that_it_can_follow(imported):
    model, _ = imported(dog(), servo="mg996r")
    joint = model.robot.motion.joints[0]
    assert (joint.speed, joint.torque, joint.play) == pytest.approx(
        (6.16, 0.922, 0.00785), rel=0.005
    )
    assert (
        5 < max(it["speed"] for it in tegc.analyze(model.gaits[0]).joints.values()) <= joint.speed
    )
    with pytest.raises(tegc.TegcError, match="does not know a servo called `MG99`"):
        imported(dog(), servo="MG99")


def rhex(rng):
    """Its axles turn either way, and its legs point anywhere at 0."""
    hips = [np.array([x, y, 0]) for x in (0.12, 0, -0.12) for y in (0.08, -0.08)]
    return [
        Limb(
            [f"j{n}"],
            [hip],
            [Y * rng.choice([1, -1])],
            hip + turn(Y, rng.uniform(-3, 3)) @ Z * 0.08,
        )
        for n, hip in enumerate(hips)
    ]


@pytest.mark.parametrize(
    ("shape", "radius"),
    [
        ('type="capsule" size=".008" fromto="0 0 0 0 0 -.08"', 0.088),
        ('type="cylinder" size=".008" fromto="0 0 0 0 0 -.08"', np.hypot(0.08, 0.008)),
        ('type="box" size=".008 .008 .04" pos="0 0 -.04"', np.hypot(0.08, 0.008)),
        ('type="ellipsoid" size=".008 .008 .04" pos="0 0 -.04"', 0.08),
        ('type="sphere" size=".008" pos="0 0 -.08"', 0.088),
    ],
)
def test_each_kind_of_shape_has_its_own_outline(imported, shape, radius):
    legs = "".join(
        f'<body pos="{x} {y} 0"><joint name="{name}" axis="0 1 0"/><geom {shape}/></body>'
        for name, x, y in HIPS
    )
    trunk = f'<body><freejoint/><geom type="box" size=".15 .05 .02"/>{legs}</body>'
    model, _ = imported(f"<mujoco><worldbody>{trunk}</worldbody></mujoco>")
    assert model.robot.motion.radius == pytest.approx(radius, abs=1e-4)


def test_rotary_legs_import_and_their_model_walks(imported, tmp_path):
    model, notes = imported(
        with_speed([replace(it, ranges=[(-4, 4)]) for it in rhex(random.Random(1))], 20)
    )
    assert re.search(r"slowed to 5\d% of their usual speed by the motors' limit of 20rad/s", notes)
    assert (model.robot.motion.radius, model.robot.motion.sweep) == pytest.approx(
        (0.085, 0.8727), abs=5e-4
    )
    assert float(model.gaits[0].timing.swing) == pytest.approx(1.5 * 2 * np.pi / 20, abs=0.01)
    walk = tegc.walk(model, body=tmp_path / "robot.urdf", duration=4)
    assert walk.speed == pytest.approx(walk.speed_asked, rel=0.15)
    assert walk.max_tilt < 5
    assert float(imported(rhex(random.Random(1)))[0].gaits[0].timing.swing) == 0.27
