"""The motion layer is one design: the same in both languages, with its constants in one place."""

import re

import numpy as np
import pytest

import tegc
from tegc._body import tuning
from tegc._gaits.feet.loads import weight_shares
from tegc._gaits.feet.trajectory import Trajectory
from tegc._targets.motion.plan import plan_motion
from tests.kit import EXAMPLES, ROOT
from tests.kit.motions import TARGETS, Robot
from tests.kit.robots import COMPACT

C, PYTHON = (ROOT / "templates" / it / "motion" for it in ("c", "python"))
PARTS = sorted(
    str(it.relative_to(C)).removesuffix(".c.j2")
    for it in C.rglob("*.c.j2")
    if it.parent.name != "arithmetic" and it.name != "source.c.j2"
)
ROBOTS = [EXAMPLES / f"{it}.g" for it in ("hexapod", "crawler", "zebro")]
ROBOTS += sorted((ROOT / "verification").glob("*.g"))
TUNED = {name: it for name, it in vars(tuning).items() if isinstance(it, tuning.Tuned)}
MANUAL = "".join(it.read_text("utf-8") for it in sorted((ROOT / "docs").glob("*.md")))


def code_of(text):
    return re.sub(r'/\*.*?\*/|""".*?"""|  # [^\n]*|^ *# [^\n]*', "", text, flags=re.S | re.M)


def test_both_languages_have_the_same_parts():
    names = {str(it.relative_to(PYTHON)).removesuffix(".py.j2") for it in PYTHON.rglob("*.py.j2")}
    assert sorted(names - {"module", "state", "arithmetic"}) == PARTS


@pytest.mark.parametrize("part", PARTS)
def test_a_part_has_the_same_functions_in_the_same_order(part):
    c, python = (C / f"{part}.c.j2").read_text(), (PYTHON / f"{part}.py.j2").read_text()
    in_c = re.findall(r"^(?=\w|\{\{ M)[^=(\n]*? \*?(?:\{\{ M \}\}_)?(\w+)\(.*[^;\n]$", c, re.M)
    assert in_c == re.findall(r"^(?:def _|    def (?!_))(\w+)\(", python, re.M)


@pytest.mark.parametrize("part", PARTS)
def test_no_template_has_a_tuned_number_of_its_own(part):
    """These come from geometry, units, the documented bounds on arguments, or a number's range."""
    plain = {0, 0.5, 1, 2, 1e6, 1e-6, 1e9, 1e-9, 100, 1e4, 0.125, 8, 8000, 1.5, 120}
    for path in C / f"{part}.c.j2", PYTHON / f"{part}.py.j2":
        numbers = re.findall(r"\b\d+\.\d+|\b\d+e-?\d+", code_of(path.read_text()))
        assert set(map(float, numbers)) <= plain


@pytest.mark.parametrize("path", ROBOTS, ids=lambda it: it.stem)
def test_both_languages_use_every_constant_that_they_are_given(path):
    model = tegc.load(path)
    names = [it.name.upper() for part in plan_motion(model.gaits).parts for it in part.constants]
    for target, file in ("c", "r_motion.c"), ("python", "r_motion.py"):
        code = code_of(tegc.compile(model, target, prefix="r")[file])
        assert [it for it in names if len(re.findall(rf"\b_?{it}\b", code)) < 2] == []


def test_every_tuned_constant_is_used_and_has_a_reason():
    source = "".join(it.read_text("utf-8") for it in (ROOT / "tegc").rglob("*.py"))
    assert [it for it in TUNED if not re.search(rf"tuning\.{it}\b", source)] == []
    assert all(len(it.reason) > 20 for it in TUNED.values())


def test_the_manual_quotes_each_constant_as_it_is():
    """A figure is followed by its constant's name, in a comment."""
    quoted = re.findall(r"(.{0,12})<!--([A-Z_]+)-->", MANUAL)
    assert len(quoted) > 30
    for before, name in quoted:
        assert re.search(rf"(?<![\d.]){re.escape(str(TUNED[name]))}$", before), name
    page = (ROOT / "docs" / "motion.md").read_text("utf-8")
    assert re.findall(r"\d (?:H/T|H|T|L|times)\b(?!<!--|/T<!--)", page) == []


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize(("name", "gait"), [("hexapod", "ripple"), ("crawler", "creep")])
def test_the_feet_follow_the_trajectory_that_is_analysed_and_drawn(name, gait, target):
    robot = Robot((EXAMPLES / f"{name}.g").read_text(), target)
    robot.prefer(gait)
    robot.motion.set_velocity(1, 0, 0)
    gait = robot.model[gait]
    trajectory, period, height = Trajectory(gait), float(gait.period), gait.robot.motion.height
    robot.run(3 * period, tick_us=2000)
    first = gait.steps[0]
    for _ in robot.ticks(period, tick_us=2000):
        if robot.controller.in_swing(0) and robot.controller.phase(0) < 0.1:
            break
    start = float(first.lift_off + first.swing * robot.controller.phase(0))
    for now in robot.ticks(period, tick_us=2000):
        expected = [trajectory.foot(leg, start + now) for leg in robot.legs]
        assert np.add(robot.feet(), (0, 0, height)) == pytest.approx(np.array(expected), abs=6e-4)


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("gait", [1, 2], ids=["on three feet", "on two"])
def test_gravity_compensation_shares_the_weight_as_the_torque_check_does(gait, target):
    """Each leg's load is read from how far its knee is sent past its angle."""
    text = COMPACT.replace("4cm, ", "15cm, ").replace("4cm)", "12cm)")
    text = text.replace("14cm", "14cm; mass = 1kg; stiffness = 5Nm/rad")
    robot = Robot(text + "\nswing = 1s; com = (-3cm, -2cm)", target)
    robot.controller.set_gait(gait)
    whole, seen = 9.81 * np.sqrt(0.12**2 - 0.07**2) / 5, set()
    for _ in range(500):
        robot.controller.update(10_000)
        robot.motion.update(robot.controller, 10_000)
        standing = robot.standing()
        if any(robot.controller.phase(it) > 0.5 for it in robot.legs if it not in standing):
            knees, feet = robot.motion.angles()[2::3], robot.feet()
            loads = [abs(knees[it] - robot.motion.joints(it)[2]) / whole for it in standing]
            shares = weight_shares([feet[it][:2] for it in standing], (-0.03, -0.02))
            assert loads == pytest.approx(shares, abs=0.03)
            seen.add(tuple(standing))
    assert len(seen) == 4 // gait
