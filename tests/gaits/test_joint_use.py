"""The margins and the joints' figures, against what the generated code really does."""

import json
import math

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES, ROOT
from tests.kit.controllers import python_module

CASES = ROOT / "tests" / "body" / "cases"
CREEP = (CASES / "margin_forward_only.g").read_text()
QUADRUPED = (EXAMPLES / "quadruped.g").read_text()
CRAWLER = (EXAMPLES / "crawler.g").read_text()
WAYS = {
    "forwards": [(9, 0, 0)],
    "backwards": [(-9, 0, 0)],
    "sideways": [(0, 9, 0), (0, -9, 0)],
    "turning": [(0, 0, 9), (0, 0, -9)],
}
TICK = 4000


def steady(gait, command):
    """The generated layers at each tick of one cycle, once they have settled."""
    files = tegc.compile(gait, "python", prefix="r")
    controller = python_module(files["r.py"]).Controller()
    motion, ticks = python_module(files["r_motion.py"]).Motion(), round(gait.period * 10**6 / TICK)
    controller.set_gait(1)
    motion.set_velocity(*command)
    for step in [5 * TICK] * (ticks * 3 // 5) + [TICK] * ticks:
        controller.update(step)
        motion.update(controller, step)
        if step == TICK:
            yield controller, motion


def measured_margin(gait, command):
    """With no hull: the least, over moments and directions, of how far the feet reach."""
    angles = np.linspace(0, 2 * np.pi, 3000)
    ways, com = np.array([np.cos(angles), np.sin(angles)]), np.array(gait.robot.com, float)
    least = math.inf
    for controller, motion in steady(gait, command):
        legs = [it for it in range(len(gait.robot.legs)) if not controller.in_swing(it)]
        feet = np.array([motion.foot(leg)[:2] for leg in legs]) - com
        least = min(least, (feet @ ways).max(axis=0).min())
    return least


@pytest.mark.parametrize(
    ("text", "name", "stable"),
    [
        (CREEP, "creep", False),
        (CREEP.replace("require", "shift = 30mm; require"), "creep", True),
        (CRAWLER, "creep", True),
        (
            QUADRUPED.replace("require margin >= 0mm", "shift = 1cm") + "com = (9mm, -6mm)",
            "crawl",
            False,
        ),
    ],
    ids=["no shift", "a shift", "the example", "off centre"],
)
def test_the_margin_in_each_direction_is_that_of_the_generated_feet(text, name, stable):
    gait = tegc.loads(text)[name]
    measured = {way: min(measured_margin(gait, it) for it in both) for way, both in WAYS.items()}
    assert tegc.analyze(gait).margins == pytest.approx(measured, abs=0.0015)
    assert (min(measured.values()) > 0) == stable


def test_a_required_margin_is_forwards_and_the_others_are_shown(cli):
    shown = cli("check", CASES / "margin_forward_only.g").out
    assert (
        "met, with a margin of 2.86mm at 300ms, with leg FL in the air, walking forwards" in shown
    )
    assert "-10.54mm backwards, -9.33mm sideways" in shown


def test_a_raised_leg_never_counts():
    text = (EXAMPLES / "hexapod.g").read_text() + "gait limp = <1,6> < <4> < <2,5> { raised LM }"
    five = "foot 1 = (170mm, 130mm); foot 2 = (170mm, -130mm); foot 3 = (0, -180mm)\n"
    five += (
        "foot 4 = (-170mm, 130mm); foot 5 = (-170mm, -130mm); stride = 70mm\n<1,5> < <3> < <2,4>"
    )
    limp, without = tegc.analyze(tegc.loads(text)["limp"]), tegc.analyze(tegc.loads(five))
    assert limp.margins == pytest.approx(without.margins)
    assert not any(name.startswith("LM") for name in limp.joints)


@pytest.mark.parametrize(("file", "name"), [("crawler", "creep"), ("hexapod", "tripod")])
def test_the_joints_figures_are_those_of_the_generated_angles(file, name):
    gait = tegc.load(EXAMPLES / f"{file}.g")[name]
    commands = [command for both in WAYS.values() for command in both]
    runs = np.array([[motion.angles() for _, motion in steady(gait, it)] for it in commands])
    found = list(tegc.analyze(gait).joints.values())
    assert [it["low"] for it in found] == pytest.approx(runs.min(axis=(0, 1)), abs=0.03)
    assert [it["high"] for it in found] == pytest.approx(runs.max(axis=(0, 1)), abs=0.03)
    speeds = abs(np.diff(runs, axis=1)).max(axis=(0, 1)) / (TICK * 1e-6)
    assert [it["speed"] for it in found] == pytest.approx(speeds, rel=0.08)


def test_the_top_speed_is_what_the_feet_make(cli):
    gait = tegc.loads(QUADRUPED)["trot"]
    *_, (_, motion) = steady(gait, (9, 0, 0))
    (found,) = json.loads(cli("analyze", "--json", "--gait", "trot", text=QUADRUPED).out)["systems"]
    assert (
        found["top_speed"]
        == pytest.approx(0.070 / 0.260)
        == pytest.approx(motion.velocity()[0], rel=0.02)
    )


def test_a_joint_that_is_too_slow_gets_a_warning_whose_fix_mends_it():
    text = CREEP + "joint { speed = 200deg/s }"
    (warning,) = (it for it in tegc.loads(text).notes if it.severity == "warning")
    assert "knee" in warning.message
    longer = 1 + int(warning.fix.split("%")[0].split()[-1]) / 100
    for part, warned in (longer, False), (longer - 0.02, True):
        slower = text.replace("300ms", f"{300 * part:.2f}ms").replace(
            "200ms", f"{200 * part:.2f}ms"
        )
        assert any(it.severity == "warning" for it in tegc.loads(slower).notes) == warned


def test_a_late_foot_keeps_its_knee_in_range():
    text = (CASES / "joint_limits.g").read_text() + "joint knee { range = -2.7rad to -0.916rad }"
    files = tegc.compile(tegc.loads(text), "python", prefix="r")
    controller = python_module(files["r.py"]).Controller()
    motion, knees = python_module(files["r_motion.py"]).Motion(), []
    controller.set_gait(1)
    controller.set_contact(0, False)
    motion.set_velocity(9, 0, 0)
    for _ in range(200):
        controller.update(10_000)
        motion.update(controller, 10_000)
        knees.append(motion.angles()[2])
    assert -0.95 < max(knees) <= -0.916 + 1e-9
