"""`tegc tune`, on a small box that walks slowly."""

import itertools
import math
import re
import shlex
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import tegc
from tegc._api import tuning
from tegc._base.source import Source
from tegc._simulation.physics.course import Course, Variation
from tegc._simulation.physics.walk import Walk, world_for
from tegc._simulation.tune import search, trial
from tegc._simulation.tune.knobs import knobs_of, with_steps, with_traction
from tegc._simulation.tune.trial import Figures, Goal, admitted, combined, foot_gap
from tests.kit import EXAMPLES, ROOT
from tests.kit.tools import need_module

SLOW = """# A hexapod, 100% mine.
foot 1 = (8cm, 9cm); foot 2 = (8cm, -9cm); foot 3 = (0, 11cm); foot 4 = (0, -11cm)
foot 5 = (-8cm, 9cm); foot 6 = (-8cm, -9cm)
motion sprawled { coxa = 2cm; femur = 4cm; tibia = 7cm; height = 6cm; lift = 15 mm; mass = 0.5kg }
joint { speed = 400deg/s; torque = 0.4Nm; play = 1deg }
control { rate = 50Hz; delay = 20ms }
switch = soon
stride = 20mm   # a guess
gait fast = <1,4,5> < <2,3,6> {
    swing = 1/3 s; double_stance = 30ms
    require margin >= 20mm
}
gait slow = <1> < <3> < <5> < <2> < <4> < <6> { swing = 0.3s; double_stance = 0 }
"""
ROCKING = """foot 1 = (9cm, 8cm); foot 2 = (9cm, -8cm); foot 3 = (-9cm, 8cm); foot 4 = (-9cm, -8cm)
motion upright { coxa = 25mm; femur = 7cm; tibia = 8cm; height = 105mm; mass = 0.8kg }
joint { speed = 350deg/s; torque = 1Nm }
control { rate = 50Hz; delay = 20ms }
gait trot = <1,4> < <2,3> { swing = 300ms; double_stance = 50ms; stride = 40mm }
"""


@pytest.fixture(autouse=True, scope="module")
def _small_search():
    for name in "mujoco", "cmaes", "joblib":
        need_module(name)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tuning, "_LEAST_TRIAL", 1.5)
        for name, size in {
            "_POPULATION": 5,
            "_ROBOTS": 1,
            "_FINALISTS": 2,
            "_FINAL_ROBOTS": 2,
        }.items():
            patch.setattr(search, name, size)
        yield


def words_of(text):
    return re.sub(r"(?<== )[\d./]+", "", text)


@pytest.fixture(scope="module")
def tuned():
    return tegc.tune(tegc.loads(SLOW), generations=3, jobs=1)


def test_it_is_faster_on_other_seeds_and_makes_the_speed_that_it_asks_for(tuned):
    before, after = (tegc.walk(tegc.loads(it), seed=7, duration=5) for it in (SLOW, tuned.text))
    assert after.speed > 1.5 * before.speed
    assert after.speed == pytest.approx(after.speed_asked, rel=0.1)
    assert (tuned.before.speed, tuned.after.speed) == pytest.approx(
        (before.speed, after.speed), rel=0.1
    )
    tegc.check(tegc.loads(tuned.text))


def test_only_numbers_change_and_traction_is_added(tuned):
    assert words_of(tuned.text) == words_of(SLOW).replace("{\n", "{\n    traction = %\n")
    assert list(tuned.changes) == ["swing", "double_stance", "stride", "lift", "height", "traction"]
    assert tuned.changes["traction"] == ("100%", re.search("traction = (.*)", tuned.text)[1])
    assert tuned.changes["swing"][0] == "1/3s"
    assert "outside the gait's block may affect `slow`" in tuned.notes[-1].message


def test_it_says_when_the_hardware_was_taken_as_ideal(tuned):
    bare = tegc.tune(tegc.loads(re.sub("control .*", "", SLOW)), generations=1, jobs=1)
    assert bare.notes[0].message.startswith("with no `rate` or `delay`, the gait is tuned for")
    assert "ideal" not in str(tuned.notes)


def test_one_seed_gives_one_answer_however_many_jobs(tuned, cli):
    need_module("matplotlib")
    Path("robot.g").write_bytes(SLOW.replace("\n", "\r\n").encode())
    result = cli("tune", "robot.g", "-o", "out.g", "--generations=3", "--jobs=2", "--picture=p.svg")
    assert Path("out.g").read_bytes().decode() == tuned.text.replace("\n", "\r\n")
    assert re.search(
        rf"speed made +{tuned.before.speed:.3f} m/s +{tuned.after.speed:.3f}", result.out
    )
    assert "speed made, m/s" in Path("p.svg").read_text()


def test_the_readmes_way_from_a_model_to_a_pi(cli):
    shutil.copytree(EXAMPLES, "examples")
    lines = re.search(r"```sh\n(tegc import.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    for name, *words in map(shlex.split, lines[1].splitlines()):
        if name == "echo":
            Path(words[2]).write_text(Path(words[2]).read_text("utf-8") + words[0], "utf-8")
        else:
            brief = ["--generations=1", "--jobs=1"] * (words[0] == "tune")
            assert cli(*words, *brief).status == 0
    assert "scservo_sdk" in Path("dog/dog/buses.py").read_text("utf-8")


def test_it_walks_no_gait_that_check_refuses_or_whose_feet_would_meet():
    assert admitted(SLOW, 0.02)
    assert not admitted(SLOW.replace("margin >= 20mm", "margin >= 90mm"), 0.02)
    assert not admitted(SLOW.replace("stride = 20mm", "stride = 300mm"), 0.02)
    longer = SLOW.replace("stride = 20mm", "stride = 50mm")
    gap = foot_gap(tegc.loads(longer).gaits[0])
    # Feet at (8, 9) and (0, 11) cm close by a stride, less what they travel in double stance.
    closing = 0.05 * (1 - 0.03 / (1 / 3 + 2 * 0.03))
    assert gap == pytest.approx(((0.08 - closing) ** 2 + 0.02**2) ** 0.5, abs=0.001)
    assert (bool(admitted(longer, gap)), admitted(longer, gap + 0.001)) == (True, None)


def test_speed_counts_by_its_mean_and_tilt_drift_stalling_and_falls_count_against_it():
    def cost(stiffness=1, torque=0.4, **outcome):
        model = tegc.loads(SLOW.replace("0.4Nm", f"{torque}Nm"))
        course = Course(model.gaits[0], 0.1, variation=Variation(stiffness))
        walk = Walk(model, course)
        finish, ideal = walk.finish, {"rms_tilt": 0, "drift": 0, "fell": False}
        walk.finish = lambda *it, **more: replace(finish(*it, **more), **ideal | outcome)
        return trial._walk(walk, Goal("fast", course)).cost

    assert cost() == 0
    assert cost(rms_tilt=2.5) == cost(2, rms_tilt=2.5) == cost(0.5, rms_tilt=5) == 0.25
    assert (cost(drift=-10), cost(fell=True)) == (0.2, 3)
    assert cost(torque=0.04) > 0.3
    slow, quick = (Figures(it, 0, 0, 0, 0, 0, None, 0) for it in (0.001, 0.199))
    assert Goal("fast", None).loss(combined([slow, quick])) == pytest.approx(-math.log(0.1))


@pytest.mark.parametrize(("written", "least"), [(85, 80), (50, 50)])
def test_no_swing_is_tuned_to_under_four_ticks_unless_it_was(written, least, monkeypatch):
    def figures(model, *_):
        swings.append(float(model.gaits[0].timing.swing))
        return Figures(1 / swings[-1], 1, 0, 0, 0, 0, None, 0)

    swings = []
    monkeypatch.setattr(search, "figures_of", figures)
    tegc.tune(tegc.loads(ROCKING.replace("300ms", f"{written}ms")), generations=6, jobs=1)
    assert least <= 1000 * min(swings) < least + 4


def test_steadiness_gives_less_tilt_at_the_speed_asked():
    steady = tegc.tune(tegc.loads(ROCKING), steady_at=0.05, generations=4, jobs=1)
    assert steady.after.rms_tilt < 0.9 * steady.before.rms_tilt
    assert (steady.before.speed_asked, steady.after.speed) == pytest.approx((0.05, 0.05), rel=0.1)
    assert not any("makes only" in it.message for it in steady.notes)


def test_a_speed_out_of_reach_gets_a_note():
    notes = tegc.tune(tegc.loads(SLOW), steady_at=3, generations=1, jobs=1).notes
    assert any(re.search(r"makes only 0\.\d+ m/s, not 3 m/s", it.message) for it in notes)


def test_ctrl_c_gives_the_best_so_far_and_a_gait_that_is_no_better_is_left(monkeypatch):
    calls, attempt = itertools.count(), search._attempt

    def interrupted(steps, *more):
        if next(calls) == when:
            raise KeyboardInterrupt
        return attempt(steps, *more)

    monkeypatch.setattr(search, "_attempt", interrupted)
    for when, improved in (0, False), (12, True):
        calls = itertools.count()
        found = tegc.tune(tegc.loads(SLOW), jobs=1)
        assert (found.improved, found.text == SLOW) == (improved, not improved)
        assert found.notes[0].message == f"stopped after {when // 5} of 30 generations"


@pytest.mark.parametrize(
    ("gait", "expected"),
    [
        ("<1> < <2>", "<1> < <2> { traction = 62% }"),
        ("<1> < <2> # or <3>\n", "<1> < <2> { traction = 62% } # or <3>\n"),
        ("<1> < <2> {}", "<1> < <2> { traction = 62%;}"),
        ("<1> < <2> { swing = 1s\n}", "<1> < <2> { traction = 62%; swing = 1s\n}"),
        (
            "<1> < <2> { # mine\n\tswing = 1s }",
            "<1> < <2> { # mine\n\ttraction = 62%\n\tswing = 1s }",
        ),
        ("<1> < <2> { traction = 0.9 }", "<1> < <2> { traction = 0.62 }"),
        (
            "period = 1s; phases(1: 0, 2: 1/2)",
            "period = 1s; phases(1: 0, 2: 1/2) { traction = 62% }",
        ),
    ],
)
def test_traction_goes_into_the_gaits_block(gait, expected):
    model = tegc.loads(gait)
    assert with_traction(model.source, model.gaits[0], 0.62) == expected
    assert float(tegc.loads(expected).gaits[0].traction) == 0.62


def test_a_duty_stays_a_part_and_a_rotary_leg_has_its_sweep():
    text = "foot 1 = (0, 9cm); foot 2 = (0, -9cm); motion rotary { radius = 7cm; sweep = 1rad }\n"
    model = tegc.loads(text + "swing = 1s; <1> < <2> { period = 0.5s; duty = 90% }")
    knobs = knobs_of(model.source, model.gaits[0])
    changed = with_steps(Source.from_text(model.source.text, ""), knobs, [2, 2, 2])
    assert re.findall(r"(?:sweep|swing|period|duty) = ([\d.]+)", changed) == [
        "2.01",
        "1",
        "1.01",
        "94.8",
    ]


def test_a_variation_changes_the_robot_and_not_its_file():
    model = tegc.loads(SLOW)
    usual, other = (
        world_for(model, Course(model.gaits[0], variation=it))
        for it in (Variation(), Variation(0.5, 0.6, 1.1, 2))
    )
    assert (other.weight / usual.weight, other.delay) == pytest.approx((1.1, 0.04))
    assert other.model.actuator_gainprm[:, 0] == pytest.approx(
        usual.model.actuator_gainprm[:, 0] / 2
    )
    other.settle(other.rig.neutral)
    assert other.data.contact.friction[:, 0].tolist() == [0.6] * 6


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["-o", "robot.g"], "would overwrite the input"),
        (["-o", "mine.g"], "this file exists"),
        (["-o", "a.g", "--jobs", "0"], "this must be a whole number from 1"),
        (["-o", "a.g", "--steady-at=-1m/s"], "this must be above 0"),
        (["-o", "a.g", "--gait", "trot"], "trot"),
    ],
)
def test_a_mistake_is_told_before_the_wait(options, words, cli):
    Path("mine.g").write_text("mine")
    result = cli("tune", *options, text=SLOW)
    assert (bool(result.status), Path("mine.g").read_text()) == (True, "mine")
    assert words in result.err
