"""`--body`, on a dog whose model and file are both written out here, in different frames."""

import json
import math
from pathlib import Path

import pytest

import tegc
from tegc._simulation.physics.walk import Course, world_for
from tests.kit.tools import need_module

LEGS = {"RH": (-1, -1), "LF": (1, 1), "LH": (-1, 1), "RF": (1, -1)}
FILE = """legs LF, RF, LH, RH
foot LF = (120mm, 90mm); foot RF = (120mm, -90mm)
foot LH = (-120mm, 90mm); foot RH = (-120mm, -90mm)
stride = 60mm; give_up = 20ms; switch = soon
motion upright {
    coxa = 30mm; femur = 100mm; tibia = 100mm; height = 160mm; lift = 25mm; foot_radius = 10mm
    mass = 2.6kg; stiffness = 12Nm/rad
}
joint right.thigh, right.knee { direction = reversed }
gait trot = <LF, RH> < <RF, LH> { swing = 130ms; double_stance = 20ms }
""" + "".join(f'leg {it} {{ names = ("{it}/0", "{it}/1", "{it}/2") }}\n' for it in LEGS)
BALL = '<geom pos="0 0 -0.1" size="0.01"/>'
LOST = '<geom type="mesh" mesh="foot"/>'


def dog(foot=BALL):
    """Its trunk's frame lies on its side, faces left and is away from the file's origin."""
    light = '<inertial pos="0 0 -0.03" mass="0.05" diaginertia="5e-5 5e-5 1e-5"/>'
    legs = "".join(
        f"""<body pos="{0.12 * x} {0.06 * y} 0">{light}<joint name="{leg}/0" axis="1 0 0"/>
          <body pos="0 {0.03 * y} 0">{light}<joint name="{leg}/1" axis="0 {y} 0"/>
            <body name="{leg} shank" pos="0 0 -0.1">{light}{foot}
              <joint name="{leg}/2" axis="0 {y} 0" range="-150 150"/></body></body></body>"""
        for leg, (x, y) in LEGS.items()
    )
    return f"""<mujoco><default><joint actuatorfrcrange="-2 2"/></default>
      <asset><mesh file="foot.stl"/></asset>
      <worldbody><body euler="0 20 0"><freejoint/><body pos="0.03 0.01 0.02" euler="90 0 90">
        <geom type="box" size="0.13 0.05 0.02" mass="1.9"/>{legs}
        <body name="head" pos="0 0 0.03"><joint name="nod" axis="0 1 0"/>
          <geom pos="0.04 0 0" size="0.02" mass="0.1"/></body>
      </body></body></worldbody></mujoco>"""


@pytest.fixture
def walk(cli):
    need_module("mujoco")

    def walk(*more, model=None, text=FILE):
        Path("dog.xml").write_text(model or dog(), encoding="utf-8")
        return cli("walk", "--body", "dog.xml", "--json", "--speed", 0.6, *more, text=text)

    return walk


@pytest.mark.parametrize("foot", [BALL, LOST], ids=["ball", "lost mesh"])
def test_it_walks_as_asked_whatever_its_frame(walk, foot):
    said = walk("--duration", 4, model=dog(foot))
    outcome = json.loads(said.out)
    assert outcome["speed_asked"] == pytest.approx(0.6 * 0.06 / 0.17)
    assert outcome["final_speed"] == pytest.approx(outcome["speed_asked"], rel=0.25)
    assert outcome["distance"] > 0.5
    assert abs(outcome["drift"]) < 5
    assert outcome["max_tilt"] < 6
    assert ("`LF shank`, `RF shank`" in said.err) == (foot == LOST)
    assert "warning" not in said.err


def test_the_files_frame_and_feet_are_found_in_the_model(tmp_path):
    need_module("mujoco")
    (tmp_path / "dog.xml").write_text(dog(LOST), encoding="utf-8")
    model = tegc.loads(FILE)
    world = world_for(model, Course(model.gaits[0], body=tmp_path / "dog.xml"))
    for leg, (x, y) in LEGS.items():
        shank = world.data.body(f"{leg} shank")
        tip = shank.xpos + shank.xmat.reshape(3, 3) @ (0, 0, -0.1)
        assert tip == pytest.approx((0.12 * x, 0.09 * y, 0.01), abs=1e-6)
    world.settle(world.rig.neutral)
    assert world.contacts == [True] * 4
    assert abs(world.data.joint("nod").qpos[0]) < 0.01


def test_servos_have_the_models_torque_or_the_options(walk):
    def peak(*more):
        outcome = json.loads(walk("--duration", 1, *more).out)
        return outcome["peak_torque"], outcome["fell"]

    assert peak("--stiffness", "100Nm/rad") == (2, False)
    assert peak("--torque", "0.1Nm") == (0.1, True)  # to stand takes 0.4


def test_the_usual_stiffness_follows_the_weight_and_the_leg(tmp_path):
    need_module("mujoco")
    (tmp_path / "dog.xml").write_text(dog(), encoding="utf-8")
    model = tegc.loads(FILE.replace("mass = 2.6kg; stiffness = 12Nm/rad", ""))
    world = world_for(model, Course(model.gaits[0], body=tmp_path / "dog.xml"))
    assert world.model.actuator_gainprm[0, 0] == pytest.approx(1.5 * 2.6 * 9.81 * 0.2)
    assert world.model.joint("LF/2").range[1] == pytest.approx(math.radians(150))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"LF/1"', '"LF_1"', "did you mean `LF/1`"),
        ("right.thigh, ", "", "the model turns `RF/1` and `RH/1` the other way"),
        ("femur = 100mm", "femur = 120mm", "from where the `.g` file puts it"),
    ],
)
def test_a_file_that_does_not_fit_its_model_is_told(walk, old, new, words):
    assert words in walk("--duration", 0.1, text=FILE.replace(old, new)).err


def test_the_animation_shows_legs_that_have_no_shapes(walk):
    walk("--duration", 0.1, "--animation", "dog.gif", model=dog(LOST))
    with need_module("PIL.Image").open("dog.gif") as image:
        colours = [colour for count, colour in image.convert("RGB").getcolors() if count > 300]
    assert any(blue > red + 100 for red, _, blue in colours)
