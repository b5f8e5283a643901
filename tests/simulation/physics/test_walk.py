import itertools
import json
import math
import random
import re

import pytest

import tegc
from tegc._simulation.physics.walk import Course, Walk, world_for
from tests.kit import EXAMPLES
from tests.kit.controllers import python_module
from tests.kit.robots import HEXAPOD
from tests.kit.tools import need_module


@pytest.fixture
def walk(cli):
    need_module("mujoco")
    return lambda robot, *more: json.loads(
        cli("walk", EXAMPLES / f"{robot}.g", "--json", *more).out
    )


@pytest.mark.parametrize("robot", ["zebro", "rquad", "hexapod", "quadruped"])
def test_each_robot_walks(walk, robot):
    outcome = walk(robot, "--duration", 7)
    assert outcome["distance"] >= 0.3
    assert not outcome["fell"]


@pytest.mark.parametrize(("robot", "second"), [("zebro", "tetrapod"), ("hexapod", "ripple")])
def test_hexapods_switch_turn_and_stop(walk, robot, second):
    switches = [f"--switch={it}" for it in (f"2s:{second}", "5s:wave", "9s:tripod", "13s:stand")]
    outcome = walk(robot, *switches, "--turn", 0.4, "--duration", "15s")
    assert outcome["gaits"] == ["tripod", second, "wave", "tripod", "stand"]
    assert outcome["turned"] > 20
    assert outcome["final_speed"] < 0.002
    assert not outcome["fell"]


def test_reverse(walk):
    assert walk("zebro", "--speed", -1, "--duration", 4)["distance"] < -0.3


def test_a_fall_is_reported(walk):
    assert walk("rquad", "--gait", "pace", "--ideal")["fell"]


def test_rough_ground_is_seeded_and_contacts_matter(walk):
    def rough(*more):
        return walk("hexapod", "--rough", "25mm", "--duration", 2.5, "--ideal", *more)

    first = rough()
    assert first == rough() != rough("--seed", 1)
    assert first["unsupported"] < rough("--open-loop")["unsupported"]


def test_an_animation(walk, tmp_path):
    walk("quadruped", "--duration", "400ms", "--animation", "walk.gif")
    with need_module("PIL.Image").open(tmp_path / "walk.gif") as image:
        assert image.n_frames >= 8


FEET = """legs LF, RF, LH, RH; stride = 40mm; <LF, RH> < <RF, LH>
foot LF = (160mm, 150mm); foot RF = (160mm, -150mm)
foot LH = (-160mm, 150mm); foot RH = (-160mm, -150mm)
joint right.thigh { direction = reversed; zero = 20deg }
"""
HIPS = """hip LF = (90mm, 60mm, 5mm); hip RF = (90mm, -60mm)
hip LH = (-90mm, 60mm); hip RH = (-90mm, -60mm)
"""
KINDS = [
    "motion upright { coxa = 40mm; drop = 15mm; femur = 90mm; tibia = 110mm; height = 160mm }\n"
    "leg hind { knee = forward }",
    "motion upright { swivel = none; femur = 90mm; tibia = 110mm; height = 150mm }",
    HIPS
    + "motion sprawled { coxa = 30mm; aside = 6mm; femur = 70mm; tibia = 110mm; height = 80mm }",
    HIPS
    + "motion sprawled { coxa = 30mm; femur = 70mm; tibia = 70mm; tarsus = 50mm; height = 80mm }",
    HIPS.replace(", 5mm", "")
    + "motion sprawled { coxa = 30mm; femur = 116mm; tibia = 0; height = 80mm }",
]


@pytest.mark.parametrize("kind", KINDS, ids=["roll", "no roll", "yaw", "tarsus", "one link"])
def test_the_generated_angles_put_the_boxs_feet_where_they_were_asked(kind):
    need_module("mujoco")
    model = tegc.loads(FEET + kind)
    files = tegc.compile(model, "python", prefix="it")
    controller = python_module(files["it.py"]).Controller()
    motion, rng = python_module(files["it_motion.py"]).Motion(), random.Random(0)
    world = world_for(model, Course(model.gaits[0]))
    for _ in range(100):
        motion.set_velocity(rng.uniform(0, 1), rng.uniform(-1, 1), rng.uniform(-3, 3))
        motion.run(controller, 20_000)
        world.pose(motion.angles())
        for leg, points in enumerate(world.skeleton()):
            assert points[-1] - world.position == pytest.approx(motion.foot(leg), abs=2e-5)


def test_the_box_has_the_files_mass_centre_and_servos():
    need_module("mujoco")
    kind = KINDS[1].replace("}", "; mass = 3kg; stiffness = 12Nm/rad }\ncom = (-20mm, 5mm)")
    model = tegc.loads(FEET + kind)
    world = world_for(model, Course(model.gaits[0]))
    assert world.model.body_mass.sum() == pytest.approx(3)
    assert world.data.subtree_com[1][:2] == pytest.approx([-0.02, 0.005])
    assert set(world.model.actuator_gainprm[:, 0]) == {12}


def test_a_speed_with_a_unit_picks_the_gait_and_is_met(walk):
    outcome = walk("hexapod", "--gait", "tripod", "--speed", "-12cm/s", "--duration", 4)
    assert outcome["speed_asked"] == pytest.approx(-0.12)
    assert outcome["final_speed"] == pytest.approx(0.12, rel=0.1)
    text = (EXAMPLES / "hexapod.g").read_text("utf-8")
    model = tegc.loads(re.sub("by_speed .*", "", text) + "by_speed wave, tripod")
    assert tegc.walk(model, velocity=(0.02, 0, 0), duration=1).gaits == ["wave"]


def test_sideways_and_turning_on_the_spot(walk):
    aside = walk("hexapod", "--sideways", "0.1m/s", "--duration", 3)
    assert abs(aside["distance"]) < 0.01 < 0.2 < aside["sideways"] < 0.33
    spin = walk("hexapod", "--turn", "20deg/s", "--duration", 3)
    assert 45 < spin["turned"] < 62
    assert spin["drift"] == pytest.approx(spin["turned"] - 60)


def test_the_stiffest_servos_keep_the_simulation_stable(walk):
    assert walk("hexapod", "--stiffness", "1e6", "--duration", 0.5)["max_tilt"] < 1


def test_legs_that_cannot_go_sideways_say_so(cli):
    need_module("mujoco")
    assert "cannot step sideways" in cli("walk", EXAMPLES / "zebro.g", "--sideways", 0.5).err


def test_a_raised_leg_stays_off_the_ground():
    need_module("mujoco")
    limp = "gait limp = <LF, RH> < <RM> < <RF, LH> { double_stance = 50ms; raised LM }"
    text = re.sub("require [^;}\n]*", "", (EXAMPLES / "hexapod.g").read_text("utf-8"))
    model, touches = tegc.loads(text + limp), []
    run = Walk(model, Course(model["limp"], 3))
    assert run.finish(lambda it: touches.append(it.world.contacts[2])).distance > 0.1
    assert touches[0]
    assert not any(touches[250:])


def test_a_gaits_own_give_up_is_kept():
    """On blocks some feet are late, and a gait that never waits for them keeps its beat."""
    need_module("mujoco")
    text = re.sub("give_up = .*", "", HEXAPOD)

    def steps(give_up):
        model, swings = tegc.loads(f"{text}\ngive_up = {give_up}"), []
        run = Walk(model, Course(model.gaits[0], 4.1, ground=("blocks", 0.04)))
        run.finish(lambda it: swings.append(it.firmware.swinging()[0]))
        return [tick for tick in range(1, len(swings)) if swings[tick] > swings[tick - 1]]

    waiting, hasty = steps("2s"), steps("0s")
    assert {b - a for a, b in itertools.pairwise(hasty)} == {150}  # ticks of 4 ms
    assert max(b - a for a, b in itertools.pairwise(waiting)) > 160


def test_at_no_speed_it_steps_on_the_spot(walk):
    outcome = walk("hexapod", "--speed", 0, "--duration", 1)
    assert outcome["gaits"] == ["tripod"]
    assert abs(outcome["distance"]) < 0.002


def test_the_text_signs_both_speeds_alike(cli):
    need_module("mujoco")
    said = cli("walk", EXAMPLES / "hexapod.g", "--speed", -1, "--duration", 1.5).out
    assert re.search(r"-0\.\d+ m/s on average, -0\.\d+ m/s at the end", said)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"duration": 0}, "^duration: error: this must be in seconds, above 0"),
        ({"duration": math.nan}, "^duration"),
        ({"duration": "3s"}, "^duration"),
        ({"speed": 2}, "from -1 to 1"),
        ({"velocity": (1, 0)}, "three numbers"),
        ({"velocity": 0.1}, "three numbers"),
        ({"velocity": (0, math.inf, 0)}, r"^velocity\[1\]"),
        ({"velocity": (0.1, 0, 0), "turn": 0.5}, "^velocity: error: give either"),
        ({"rough": -0.01}, "^rough: error: this must be in metres, from 0 to 1$"),
        ({"slope": 10}, "^slope: error: this must be in radians, from -0.785 to 0.785$"),
        ({"blocks": 0.01, "slope": 0.1}, "choose blocks or slope"),
        ({"switches": {11: None}}, "^switches: .* up to 10$"),
        ({"requests": {11: None}}, "^requests: .* up to 10$"),
        ({"requests": {1: None}, "switches": {2: None}}, "only one"),
        ({"gait": "trypod"}, "did you mean `tripod`"),
        ({"gait": tegc.loads("<1> < <2>").gaits[0]}, "not one of this robot's"),
        ({"torque": 0}, "^torque"),
        ({"seed": 0.5}, "^seed"),
    ],
)
def test_the_function_checks_its_arguments(arguments, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.walk(tegc.load(EXAMPLES / "hexapod.g"), **arguments)


def test_a_file_with_no_motion_is_told_what_to_add(cli):
    assert "motion rotary" in cli("walk", text="<1> < <2>").err


@pytest.mark.parametrize(
    ("gait", "warning"),
    [
        ("<LF> { raised RF, LM, RM, LH, RH }", "a raised leg touched the ground"),
        ("<LF> < <RH> < <RM> < <RF> < <LH> { raised LM }", None),
    ],
)
def test_a_raised_leg_that_props_the_robot_up_is_reported(gait, warning):
    need_module("mujoco")
    body = (EXAMPLES / "hexapod.g").read_text().partition("by_speed")[0]
    notes = tegc.walk(tegc.loads(body + gait), duration=2, speed=0).notes
    assert [warning in str(note) for note in notes] == [True] * bool(warning)


def test_a_robot_that_cannot_stand_is_told_so():
    need_module("mujoco")
    leg = "motion upright { femur = 10cm; tibia = 10cm; height = 15cm }; stride = 4cm"
    outcome = tegc.walk(tegc.loads(f"foot 1 = (0cm, 5cm); {leg}\n<1>"), duration=1, speed=0)
    assert (outcome.fell, outcome.speed_asked) == (True, 0)
    assert "fell as it stood" in str(outcome.notes[0])
