"""What the importer leaves out, what it says when it guesses, and what it refuses."""

import random
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.controllers import python_module
from tests.kit.models import X, Y, Z, random_limbs, turn
from tests.kit.tools import need_module
from tests.simulation.importer.robots import arm, dog, insect


def test_a_head_a_tail_and_arms_are_left_out(imported):
    others = [
        arm("head", (0.2, 0.005, 0.01), X),
        *(arm(f"feeler{y}_", (0.2, y, 0), X, link=0.02) for y in (0.05, -0.05)),
        arm("tail", (-0.2, 0, 0), -X, (Z, Y)),
        *(arm(f"arm{y}_", (0.1, y, 0.1), Z) for y in (0.05, -0.05)),
    ]
    model, notes = imported(dog() + others)
    assert [it.name for it in model.robot.motion.joints] == [n for it in dog() for n in it.names]
    assert "these joints are in no leg" in notes


@pytest.mark.parametrize(
    ("knee", "options", "bends", "noted"),
    [
        ((-2.6, -0.2), {}, [-1] * 4, False),
        ((0.2, 2.6), {}, [1] * 4, False),
        ((-0.6, 2.6), {}, [1] * 4, False),
        ((-2.2, 2.6), {}, [-1] * 4, True),
        ((-3, 3), {}, [-1] * 4, True),
        ((-3, 3), {"knees": "forward"}, [1] * 4, False),
        ((-3, 3), {"knees": "backward"}, [-1] * 4, False),
        ((-3, 3), {"knees": "outward"}, [1, 1, -1, -1], False),
        ((-3, 3), {"knees": "inward"}, [-1, -1, 1, 1], False),
    ],
)
def test_the_knees_go_by_their_range_or_get_a_note(imported, knee, options, bends, noted):
    model, notes = imported(dog(knee), **options)
    assert [leg.bend for leg in model.robot.motion.legs] == bends
    assert ("--knees" in notes) == noted


def test_the_height_is_given_or_noted(imported):
    assert "--height" in imported(dog())[1]
    model, notes = imported(dog(), height=0.123)
    assert (model.robot.motion.height, "--height" in notes) == (0.123, False)


def test_a_foot_comes_from_its_mesh_or_from_the_option_that_the_error_names(imported, tmp_path):
    mesh = '<mesh filename="toe.obj"/>'
    with pytest.raises(tegc.TegcError, match=r"(?s)only in a mesh.*--foot "):
        imported(dog(), mesh)
    corners = [sign * 0.003 * axis for axis in (X, Y, Z) for sign in (1, -1)]
    faces = [(a, b, c) for a in (1, 2) for b in (3, 4) for c in (5, 6)]
    lines = [f"v {x} {y} {z}" for x, y, z in corners] + [f"f {a} {b} {c}" for a, b, c in faces]
    (tmp_path / "toe.obj").write_text("\n".join(lines))
    model, notes = imported(dog(), mesh)
    assert model.robot.motion.tibia == pytest.approx(0.1025, abs=0.001)
    assert "far end of its last link's shape" in notes


def test_a_foot_that_is_given(tmp_path):
    need_module("mujoco")
    text = tegc.import_model(EXAMPLES / "dog.urdf", foot=(0, 0, -0.15), foot_radius=0.01).text
    leg = tegc.loads(text).robot.motion.legs[3]
    assert (leg.links, leg.foot_radius) == ((0.13, 0.15), 0.01)


def test_names_stay_text(imported):
    odd = ['"; } \\', "*/ #\n??/", "膝\u2028\xa0\u202e{{ x }}"]
    model, _ = imported([replace(dog()[0], names=odd), *dog()[1:]])
    assert [it.name for it in model.robot.motion.joints[:3]] == odd
    layer = python_module(tegc.compile(model, "python", prefix="r")["r_motion.py"])
    assert list(layer.JOINT_NAMES[:3]) == odd


def test_five_legs_in_a_ring(imported):
    leg = random_limbs(random.Random(2), True, True, 2, pairs=3)[2].turned(turn(Z, -np.pi / 2))
    ring = [leg.turned(turn(Z, 2 * np.pi * it / 5)) for it in range(5)]
    model, _ = imported(
        [replace(it, names=[f"{n}{j}" for j in "abc"]) for n, it in enumerate(ring)]
    )
    assert len(model.robot.legs) == 5
    assert tegc.analyze(model["wave"]).margin > 0


def test_an_axis_that_is_a_little_off_gets_a_note(imported):
    assert "not exactly parallel" not in imported(dog())[1]
    askew = [replace(it, axes=[X, Y, turn(X, 0.02) @ Y]) for it in dog()]
    error = re.search(r"not exactly parallel.* wrong by ([\d.]+)mm", imported(askew)[1])
    assert 1 < float(error[1]) < 3  # 0.02 rad on a link of 100 mm, bent up to a quarter turn


@pytest.mark.parametrize(
    ("limbs", "options", "words"),
    [
        ([arm("arm", (0, 0, 0), X)], {}, "this robot has no legs"),
        (
            [replace(it, axes=[X, Y, Z]) for it in dog()],
            {},
            r"joint `..c` has an axis that is 90deg",
        ),
        ([replace(it, axes=[turn(Z, 0.5) @ X, Y, Y]) for it in dog()], {}, r"joint `..a` has an"),
        ([replace(it, kind="prismatic") for it in dog()], {}, r"joint `..a` is prismatic"),
        ([arm(f"{y}", (0, y, 0), -Z, (X, Y, Y, Y, X)) for y in (1, -1)], {}, "fifth of 5"),
        ([replace(it, foot=it.places[2]) for it in dog()], {}, r"joint `..c` turns a wheel"),
        ([replace(it, foot=it.places[2] - 0.003 * Z) for it in dog()], {}, "turns a wheel"),
        (dog(femur=0.001), {}, r"joint `..b` has the next joint, or the foot, on its own axis"),
        (
            dog()[:2] + insect()[2:],
            {},
            "only one of joints `.*` and `.*` is a yaw.*all sprawled or all",
        ),
        (insect(), {"knees": "forward"}, "`--knees` is for upright legs, and these are sprawled"),
        (dog(thigh=(0.78, 0.87)), {"height": 0.14}, "cannot stand and step"),
        (dog(), {"height": 0.5}, "cannot stand and step at a height of 500mm"),
        (dog(), {"foot_radius": 1.0}, "as large as its link"),
        (dog(), {"forward": "z"}, "cannot walk along z"),
        (dog(), {"forward": "north"}, "`forward` cannot be `north`"),
        (dog(), {"height": float("nan")}, "must be more than 0"),
    ],
)
def test_what_cannot_be_solved_is_refused(imported, limbs, options, words):
    with pytest.raises(tegc.TegcError, match=words):
        imported(limbs, **options)


def test_the_command_never_overwrites_an_edited_file(cli):
    need_module("mujoco")
    command = ["import", EXAMPLES / "dog.urdf", "--height", "19cm", "--forward", "-x"]
    printed = cli(*command)
    assert "`neck`" in printed.err
    assert cli(*command, "-o", "dog.g").status == 0
    assert Path("dog.g").read_text() == printed.out
    Path("dog.g").write_text(printed.out + "# mine")
    assert "--force" in cli(*command, "-o", "dog.g").err
    assert Path("dog.g").read_text().endswith("# mine")
    assert cli(*command, "-o", "dog.g", "--force").status == 0
    assert Path("dog.g").read_text() == printed.out


def test_limits_in_degrees_get_a_note(imported):
    assert "if the limits are in degrees" in imported(dog(knee=(-140, 0)))[1]
    assert "full turn" not in imported(dog(knee=(-6.2832, 6.2832)))[1]


def test_knees_that_their_ranges_forbid_are_blamed_on_the_option(imported):
    with pytest.raises(tegc.TegcError, match="leave out `--knees`"):
        imported(dog(knee=(-2.5, 0)), knees="forward")
