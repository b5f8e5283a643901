import math
import random

import numpy as np
import pytest

from tegc import TegcError
from tegc._simulation.models.load import load_description
from tegc._simulation.models.shapes import vertices
from tests.kit.tools import need_module

INERTIAL = """<inertial><mass value="{mass}"/>
    <inertia ixx="{moment}" iyy="{moment}" izz="{moment}" ixy="0" ixz="0" iyz="0"/></inertial>"""
ARM = """<robot name="arm" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <link name="base">{inertial}</link>
  <link name="limb">{inertial}{shape}</link>
  <link name="tip"/>
  <joint name="hinge" type="revolute">
    <parent link="base"/><child link="limb"/><origin xyz="{x} 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="2" effort="{effort}" velocity="{speed}"/>
  </joint>
  <joint name="end" type="fixed">
    <parent link="limb"/><child link="tip"/><origin xyz="0 0 -0.2"/>
  </joint>{more}
</robot>"""
TETRAHEDRON = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"
SCENE = """<mujoco>
  <!-- MuJoCo lets -- stand in a comment -->
  <asset><texture name="t" file="lost.png"/><material name="m" texture="t"/></asset>
  <include file="parts/robot.xml"/>
  <worldbody><geom type="plane" size="0 0 1" material="m"/></worldbody>
</mujoco>"""
PLANAR = """<mujoco><compiler settotalmass="3"/>
  <asset><mesh file="lost.stl"/></asset>
  <worldbody><body pos="0 0 1">
    <joint type="slide" axis="1 0 0"/><geom size="0.1" mass="2"/>
    <body name="limb" pos="0.2 0 0"><joint name="hinge" range="-90 45"/>
      <geom size="0.02" mass="0.1"/><geom type="mesh" mesh="lost"/></body>
  </body></worldbody>
  <actuator><motor joint="hinge" gear="4" ctrlrange="-0.5 0.5"/></actuator>
  <keyframe><key name="home" qpos="3 0.25"/></keyframe>
</mujoco>"""


def arm(mass=1, moment=0.001, x=0.1, effort=2, speed=6, shape="", more=""):
    inertial = INERTIAL.format(mass=mass, moment=moment)
    return ARM.format(inertial=inertial, x=x, effort=effort, speed=speed, shape=shape, more=more)


def joint(name, parent, child):
    ends = f'<parent link="{parent}"/><child link="{child}"/>'
    return f'\n<joint name="{name}" type="fixed">{ends}</joint>'


def mesh(address, scale="1 1 1"):
    return (
        f'<collision><geometry><mesh filename="{address}" scale="{scale}"/></geometry></collision>'
    )


@pytest.fixture
def load(tmp_path):
    for name in "mujoco", "xacro", "trimesh":
        need_module(name)

    def load(text, name="robot.urdf", others=None, encoding="utf-8"):
        for path, content in {name: text, **(others or {})}.items():
            (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / path).write_text(content, encoding=encoding)
        return load_description(tmp_path / name)

    return load


def placed(model, angles=()):
    mujoco = need_module("mujoco")
    data = mujoco.MjData(model)
    for name, angle in dict(angles).items():
        data.joint(name).qpos = angle
    mujoco.mj_kinematics(model, data)
    return data


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_urdf_keeps_its_fixed_links_and_its_limits(load, encoding):
    it = load(arm(), encoding=encoding)
    assert placed(it.model, {"hinge": math.pi / 2}).body("tip").xpos == pytest.approx([-0.1, 0, 0])
    assert list(it.model.joint("hinge").range) == [-1, 2]
    assert (it.efforts, it.speeds, it.notes) == ({"hinge": 2}, {"hinge": 6}, ())
    assert it.model.body_mass.sum() == pytest.approx(2)


def test_frames_and_inertias_agree_with_mujocos_own_reader(load):
    rng = random.Random(0)

    def three(size):
        return " ".join(str(rng.uniform(-size, size)) for _ in range(3))

    text = '<robot name="chain">'
    for n in range(6):
        text += f"""<link name="l{n}"><inertial><origin xyz="{three(0.1)}" rpy="{three(3)}"/>
          <mass value="1"/><inertia ixx="3e-3" iyy="4e-3" izz="5e-3" ixy="4e-4" ixz="-2e-4"
          iyz="1e-4"/></inertial></link>"""
    for n in range(5):
        text += f"""<joint name="j{n}" type="continuous"><parent link="l{n}"/>
          <child link="l{n + 1}"/><origin xyz="{three(0.3)}" rpy="{three(3)}"/>
          <axis xyz="{three(1)}"/></joint>"""
    text += "</robot>"
    angles = {f"j{n}": rng.uniform(-3, 3) for n in range(5)}

    def figures(model):
        link, inertia = placed(model, angles).body("l5"), model.body("l5").inertia
        axes = link.ximat.reshape(3, 3)
        return [*link.xpos, *link.xmat, *link.xipos, *(axes * inertia @ axes.T).ravel()]

    theirs = need_module("mujoco").MjModel.from_xml_string(text)
    assert figures(load(text).model) == pytest.approx(figures(theirs), abs=1e-7)


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        ({"effort": 1000}, "effort limits of `hinge` are placeholders (1000"),
        ({"effort": 0}, "effort limits of `hinge`"),
        ({"speed": 1000}, "speed limits of `hinge`"),
        ({"speed": 0.5}, "speed limits of `hinge`"),
        ({"moment": 100}, "inertias of `base` and `limb`"),
        ({"moment": 0}, "inertias of `base` and `limb`"),
        ({"mass": 1e-6}, "masses are placeholders"),
        ({"shape": mesh("package://gone/leg.stl")}, "`leg.stl`"),
        ({"more": '<link name="stray"/>'}, "no joint holds `stray`"),
    ],
)
def test_a_repair_is_told(load, figures, words):
    it = load(arm(**figures))
    assert words in it.notes[0].message
    assert ("hinge" in it.efforts) == ("effort" not in figures) or not it.weighed
    assert ("hinge" in it.speeds) == ("speed" not in figures)
    gyration = np.sqrt(it.model.body("limb").inertia / it.model.body("limb").mass)
    assert all(0.005 < radius < 0.12 for radius in gyration)


def test_a_trunk_as_dense_as_steel_is_a_placeholder(load):
    steel = 0.4 * 33 * 0.1**2  # a ball of 33 kg and a radius of 10 cm
    text = arm(x=0.4, effort=20).replace(INERTIAL.format(mass=1, moment=0.001), "TRUNK", 1)
    for moment, notes in (steel, 1), (4 * steel, 0):
        trunk = INERTIAL.format(mass=33, moment=moment)
        assert len(load(text.replace("TRUNK", trunk)).notes) == notes


@pytest.mark.parametrize(
    "address", ["package://bot/meshes/t.obj", "../meshes/t.obj", "file:///home/else/meshes/t.obj"]
)
def test_a_mesh_is_found_and_scaled(load, address):
    others = {
        "v2/meshes/t.obj": TETRAHEDRON,
        "v2/package.xml": "<package><name>bot</name></package>",
    }
    it = load(arm(shape=mesh(address, "0.01 -0.02 0.03")), "v2/urdf/robot.urdf", others)
    geom = placed(it.model).geom(0)
    points = geom.xpos + vertices(it.model, 0) @ geom.xmat.reshape(3, 3).T
    assert [*points.min(0), *points.max(0)] == pytest.approx(
        [0.1, -0.02, 0, 0.11, 0, 0.03], abs=1e-6
    )
    assert not it.missing


def test_a_fine_mesh_keeps_its_outline(load, tmp_path):
    need_module("trimesh").creation.icosphere(6, radius=0.05).export(tmp_path / "ball.stl")
    points = vertices(load(arm(shape=mesh("ball.stl"))).model, 0)
    assert len(points) <= 500
    assert np.ptp(points, axis=0) == pytest.approx([0.1] * 3, rel=0.02)


def test_a_mesh_that_is_no_mesh_counts_as_missing(load):
    it = load(arm(shape=mesh("t.stl")), others={"t.stl": "version https://git-lfs.github.com"})
    assert it.missing == {"limb": ["t.stl"]}


def test_an_mjcf_scene_leaves_the_robot_alone_and_free(load):
    it = load(SCENE, "scene.xml", {"parts/robot.xml": PLANAR})
    assert (it.model.nq, it.model.ngeom, it.model.nu) == (7 + 1, 2, 0)
    assert placed(it.model).body("limb").xpos == pytest.approx([0.2, 0, 0])
    assert it.model.joint("hinge").range == pytest.approx([-math.pi / 2, math.pi / 4])
    assert (it.efforts, it.poses) == ({"hinge": 2}, {"home": {"hinge": 0.25}})
    assert it.missing == {"limb": ["lost.stl"]}
    assert it.model.body_mass.sum() == pytest.approx(3)


def test_an_mjcf_mesh_lies_where_mujoco_puts_it(load, tmp_path):
    text = """<mujoco><compiler meshdir="parts"/>
      <asset><mesh file="t.obj" scale="0.1 0.2 0.3" refpos="1 0 0" refquat="1 1 0 0"/>
        <mesh name="other" file="t.obj" scale="0.1 0.1 0.1"/></asset>
      <worldbody><body><freejoint/><geom type="mesh" mesh="t"/><geom type="mesh" mesh="other"/>
      </body></worldbody></mujoco>"""

    def figures(model):
        geom = placed(model).geom(0)
        points = geom.xpos + vertices(model, 0) @ geom.xmat.reshape(3, 3).T
        return [*points.min(0), *points.max(0), model.body_mass.sum()]

    ours = load(text, "a.xml", {"parts/t.obj": TETRAHEDRON}).model
    theirs = need_module("mujoco").MjModel.from_xml_path(str(tmp_path / "a.xml"))
    assert figures(ours) == pytest.approx(figures(theirs), abs=1e-5)


def test_xacro_is_expanded_only_in_a_file_so_named(load):
    text = arm(x="${2 * half}").replace(
        ">", '><xacro:include filename="$(find bot)/sizes.xacro"/>', 1
    )
    sizes = {"bot/sizes.xacro": '<a xmlns:xacro="x"><xacro:property name="half" value="0.06"/></a>'}
    assert load(text, "bot/urdf/a.urdf.xacro", sizes).model.body("limb").pos[0] == 0.12
    with pytest.raises(TegcError, match=r"a\.urdf:1:.* this is xacro"):
        load(text, "bot/urdf/a.urdf")


CHAIN = "".join(f'<link name="{n}"/>' + joint(n, n - 1 if n else "tip", n) for n in range(120))
ITSELF = '\n<xacro:macro name="m"><xacro:m/></xacro:macro><xacro:m/>'


@pytest.mark.parametrize(
    ("name", "text", "error"),
    [
        ("a.urdf", "", r"a.urdf: .*not a URDF"),
        ("a.urdf", "<sdf/>", r"a.urdf:1:1: .*begins with `sdf`"),
        ("a.urdf", "<robot/>", "no links"),
        ("a.urdf", arm().replace("</joint>", "</jiont>"), r"a.urdf:10:5: .*well-formed"),
        ("a.urdf", '<!DOCTYPE r [<!ENTITY a "b">]><robot/>', "entity"),
        ("a.urdf", arm(more=joint("back", "tip", "base")), r":14:1: .*`back` closes a loop"),
        ("a.urdf", arm(more=joint("twice", "base", "tip")), r":14:1: .*`twice` closes a loop"),
        ("a.urdf", arm(more=joint("j", "tip", "limp")), r"(?s):14:.*did you mean `limb`"),
        ("a.urdf", arm(more=joint("end", "tip", "limb")), "second joint is named `end`"),
        ("a.urdf", arm(x="0,1"), r":8:46: .*`xyz` must be three numbers"),
        ("a.urdf", arm(x="nan"), "`xyz` must be three numbers"),
        ("a.urdf", arm(x=150), "in metres"),
        ("a.urdf", arm(more=CHAIN), "limit of 100 links"),
        ("a.urdf", arm(more=" " * 5 * 10**6), "limit of 5 MB"),
        ("a.xacro", arm(x="${width}"), r"a.xacro:8:.*'width' is not defined"),
        (
            "a.xacro",
            arm(more='\n<xacro:include filename="leg.xacro"/>'),
            ":14:.*leg.xacro` is missing",
        ),
        ("a.xacro", arm(more='\n<xacro:include filename="a.xacro"/>'), ":14:.*includes itself"),
        ("a.xacro", arm(more=ITSELF), "without end"),
        ("a.xacro", arm(x="${'0' * 10**10}"), "passed the limit"),
        ("a.xml", SCENE, r"a.xml:4:3: .*`parts/robot.xml` is missing"),
        ("a.xml", '<mujoco><include file="a.xml"/></mujoco>', "a second time"),
        ("a.xml", PLANAR.replace("range=", "ragne=", 1), r"a.xml:5:.*ragne"),
        ("a.xml", "<mujoco/>", "no bodies"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_bad_model_is_refused_with_its_place(load, name, text, error):
    with pytest.raises(TegcError, match=error):
        load(text, name)
