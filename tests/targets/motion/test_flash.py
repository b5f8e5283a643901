"""What keeps the fixed-point C small: its own routines on floats, and no shortcuts at -Os."""

import ctypes
import math
import random
from ctypes import c_float, c_int16, c_int32
from pathlib import Path

import pytest

import tegc
from tests.kit import EXAMPLES, ROOT
from tests.kit.motions import TARGETS, Robot
from tests.kit.tools import COMPILERS, run, write

FILES = {it: EXAMPLES / f"{it}.g" for it in ("hexapod", "crawler", "zebro")}
FILES |= {it: ROOT / "verification" / f"{it}.g" for it in ("mixed", "hobby")}
LARGEST = 2**31 - 1
DIGIT = 2**-15  # the last of 16 significant bits, against the first


def generate(folder, name, prefix="r"):
    write(folder, tegc.compile(tegc.load(FILES[name]), "c", prefix=prefix))


@pytest.fixture(scope="module")
def arithmetic(tmp_path_factory):
    generate(folder := tmp_path_factory.mktemp("factors"), "hexapod")
    sources = Path(__file__).with_name("factors.c"), "r.c"
    run("gcc", "-DR_FIXED_POINT=1", "-I.", "-shared", "-fPIC", *sources, "-o", "r.so", cwd=folder)
    built = ctypes.CDLL(str(folder / "r.so"))
    for function, result, *arguments in [
        (built.r_times, c_int32, c_int32, c_float),
        (built.r_quotient, c_float, c_int32, c_int32),
        (built.r_product, c_float, c_float, c_float),
        (built.r_wrap_angle, c_int16, c_float),
    ]:
        function.restype, function.argtypes = result, arguments
    return built


def spread(seed, low, high):
    """Floats of either sign, whose sizes are between these powers of two."""
    rng = random.Random(seed)
    return [c_float(rng.choice([-1, 1]) * 2 ** rng.uniform(low, high)).value for _ in range(3000)]


def test_a_factor_has_sixteen_bits_and_saturates(arithmetic):
    for a, factor in zip(map(int, spread(1, 0, 30.9)), spread(2, -30, 30), strict=True):
        found = arithmetic.r_times(a, factor)
        assert found == pytest.approx(max(-LARGEST, min(a * factor, LARGEST)), rel=DIGIT, abs=1.1)
        assert found != 0
    assert arithmetic.r_times(LARGEST, 0) == arithmetic.r_times(0, 1e30) == 0


def test_a_quotient_has_sixteen_bits(arithmetic):
    for a, b in zip(map(int, spread(3, 0, 30.9)), map(int, spread(4, 0, 30.9)), strict=True):
        assert arithmetic.r_quotient(a, abs(b)) == pytest.approx(a / abs(b), rel=DIGIT, abs=0)
    assert arithmetic.r_quotient(0, 0) == 0
    assert arithmetic.r_quotient(-1, 0) < -LARGEST


def test_a_product_loses_only_the_last_bit_of_each_number(arithmetic):
    for a, b in zip(spread(5, -140, 20), spread(6, -20, 20), strict=True):
        assert arithmetic.r_product(a, b) == pytest.approx(a * b, rel=3 * DIGIT, abs=1e-30)
    assert arithmetic.r_product(0, 1e30) == 0


def test_an_angle_of_many_turns_wraps_as_finely_as_a_small_one(arithmetic):
    for angle in spread(7, -3, math.log2(10_000)):
        found = arithmetic.r_wrap_angle(angle) / 8192
        assert abs(found) < math.pi + 1 / 8192
        assert abs(math.remainder(found - angle, math.tau)) < 0.6 / 8192


@pytest.mark.parametrize("name", FILES)
def test_fixed_point_needs_no_floating_point_routine(name, tmp_path):
    """Rotary legs keep some for the calls that return angles and rates."""
    generate(tmp_path, name)
    calls = ["init", "set_velocity", "set_attitude", "run", "update", "set_drive"]
    kept = ["-Wl,--gc-sections", *(f"-Wl,-u,r_motion_{it}" for it in calls)] * (name == "zebro")
    options = "-Os", "-nostartfiles", "-ffunction-sections", "-o", "r.elf"
    run(*COMPILERS["avr"], *options, *kept, "r.c", "r_motion.c", cwd=tmp_path)
    symbols = run("avr-nm", "--defined-only", "r.elf", cwd=tmp_path).split()
    assert "r_motion_run" in symbols
    assert [it for it in symbols if it.startswith("__") and "sf" in it] == []


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("times", [2e-4, 100])
def test_the_least_and_the_greatest_commands_keep_their_direction(times, target):
    robot = Robot(FILES["hexapod"].read_text(), target)
    robot.motion.set_velocity(-times, times / 2, times)
    robot.run(2)
    forward, left, turn = robot.motion.velocity()
    assert (left, turn) == pytest.approx((-forward / 2, -forward), rel=0.01)
    assert -forward == pytest.approx(times, rel=0.01) if times < 1 else -forward > 0.05


@pytest.mark.parametrize("name", ["hexapod", "hobby"])
def test_no_shortcut_changes_a_result(name, tmp_path):
    generate(tmp_path, name, "robot")
    (storm,) = (ROOT / "tests").rglob("motion_trace.c")
    traces = []
    for level in "-Os", "-O1":
        options = level, "-I.", "-DROBOT_FIXED_POINT=1", "-DTICKS=10000", "-o", "trace"
        run("gcc", storm, "robot.c", "robot_motion.c", *options, cwd=tmp_path)
        traces.append(run(tmp_path / "trace").splitlines())
    assert len(set(traces[0])) > 5000
    assert [tick for tick, (a, b) in enumerate(zip(*traces, strict=True)) if a != b] == []
