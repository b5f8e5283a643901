"""The C follows the Python in both of its arithmetics, and survives any calls."""

import math
import random
import re
from pathlib import Path

import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.motions import Robot
from tests.kit.tools import COMPILERS, STRICT, run, write
from tests.targets.programs.boards import output_on
from verification.eva import HERE, programs

FILES = {it: EXAMPLES / f"{it}.g" for it in ("hexapod", "crawler", "zebro", "line")}
FILES |= {it: HERE / f"{it}.g" for it in ("mixed", "hobby", "unlike", "unlike_rotary")}
SANITIZERS = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]


def orders(rng, robot):
    """This tick's calls, each as its object's name, its own and its arguments."""
    jointed = hasattr(robot.model.robot.motion, "legs")
    if rng.random() < 0.004:
        speed = rng.choice([0, 0.03, 0.1, 0.5])
        yield "motion", "set_velocity", [speed * rng.uniform(-it, it) for it in (1, 1, 4)]
    if rng.random() < 0.002:
        yield "motion", "prefer", [rng.randrange(len(robot.model.gaits) + 1)]
    if rng.random() < 0.003 and jointed:
        yield "motion", "set_pose", [rng.uniform(-it, it) for it in (0.005,) * 3 + (0.03,) * 3]
    if rng.random() < 0.005:
        yield "motion", "set_attitude", [rng.uniform(-0.02, 0.02) for _ in range(3)]
    if rng.random() < 0.03:
        yield "controller", "set_contact", [rng.choice(robot.legs), rng.random() < 0.95]


@pytest.mark.parametrize(
    ("target", "typical", "worst"), [("float", 2e-5, 2e-4), ("fixed", 3e-3, 0.03)]
)
@pytest.mark.parametrize("name", [it for it in FILES if it != "line"])
def test_the_c_follows_the_python(name, target, typical, worst):
    text, rng, errors = FILES[name].read_text(), random.Random(3), []
    python, c = robots = Robot(text), Robot(text, target)
    for robot in robots:
        robot.motion.set_velocity(0.1, 0, 0)
    for _ in range(3000):
        calls, tick_us = list(orders(rng, python)), rng.randrange(1000, 9000)
        for robot in robots:
            for part, call, arguments in calls:
                getattr(getattr(robot, part), call)(*arguments)
            robot.motion.run(robot.controller, tick_us)
        pairs = zip(python.motion.angles(), c.motion.angles(), strict=True)
        errors.append(max(abs(math.remainder(a - b, math.tau)) for a, b in pairs))
    errors.sort()
    assert errors[len(errors) // 2] < typical
    assert errors[-1] < worst


@pytest.mark.parametrize("name", [it for it in FILES if it != "crawler"])
def test_any_calls_under_the_sanitizers(name, tmp_path):
    write(tmp_path, files := tegc.compile(tegc.load(FILES[name]), "c", prefix="robot"))
    sources = sorted(tmp_path.glob("*.c"))
    for _, program, flags in (it for it in programs(files) if it[0] != "timing"):
        options = [*STRICT, *SANITIZERS, *flags, "-DCALLS=25000u", f"-I{tmp_path}", "-lm"]
        run("gcc", HERE / program, *sources, *options, "-o", tmp_path / "any")
        assert run(tmp_path / "any") == ""


@pytest.mark.parametrize(
    ("compiler", "fixed"),
    [
        (COMPILERS["gcc"], 0),
        (COMPILERS["avr"], 1),
        (COMPILERS["arm"], 1),
        (["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16"], 0),
        ([*COMPILERS["avr"], "-DR_FIXED_POINT=0"], 0),
    ],
)
def test_the_arithmetic_suits_the_processor(compiler, fixed, tmp_path):
    write(tmp_path, tegc.compile(tegc.load(FILES["zebro"]), "c", prefix="r"))
    assert f"#define R_FIXED_POINT {fixed}\n" in run(
        *compiler, "-dM", "-E", tmp_path / "r_motion.h"
    )


def test_a_body_too_long_for_fixed_point_stays_in_floating_point(tmp_path):
    text = """foot 1 = (2m, 10cm); foot 2 = (-2m, -10cm); stride = 5cm
    motion upright { femur = 10cm; tibia = 10cm; height = 15cm }
    <1> < <2> { period = 1s; duty = 60% }"""
    write(tmp_path, tegc.compile(tegc.loads(text), "c", prefix="r"))
    assert " sqrt" in run(*COMPILERS["avr"], *STRICT, "-S", "-o", "-", tmp_path / "r_motion.c")
    with pytest.raises(AssertionError, match="too little range or precision"):
        run("gcc", "-DR_FIXED_POINT=1", "-E", tmp_path / "r_motion.h")


def test_the_avrs_assembly_gives_the_same_bits_as_the_c(tmp_path):
    write(tmp_path, tegc.compile(tegc.load(FILES["hexapod"]), "c", prefix="robot"))
    sources = [Path(__file__).with_name("bits.c"), tmp_path / "robot.c", "-DROBOT_FIXED_POINT=1"]
    sources += ["-ffunction-sections", "-Wl,--gc-sections"]
    host, *boards = (
        re.findall(r"hash=(\w{8})", output_on(build, sources, tmp_path))
        for build in ("clang", "avr", "avr with tables in flash")
    )
    assert len(set(host)) == 6
    assert boards == [host, host]


@pytest.mark.parametrize("name", ["zebro", "mixed", "hobby"])
def test_avr_gcc_makes_no_pointer_to_ram_of_a_table_in_flash(name, tmp_path):
    """Version 5 does so when it rewrites some loops, and its dump shows each place."""
    write(tmp_path, tegc.compile(tegc.load(FILES[name]), "c", prefix="r"))
    for source in "r.c", "r_motion.c":
        dump = ["-std=gnu11", "-O2", "-S", "-fdump-tree-optimized-raw=dump"]
        run(*COMPILERS["avr"], *dump, source, cwd=tmp_path)
        assert not re.findall(r"addr_space_convert_expr, \w+, &.*", (tmp_path / "dump").read_text())
