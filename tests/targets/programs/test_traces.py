"""A storm gives the same trace on every processor, and in every language."""

import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES, ROOT
from tests.kit.controllers import EVERY_SETTING
from tests.kit.tools import run, write
from tests.targets.programs.boards import BUILDS, generate, micropython, output_on

HERE = Path(__file__).parent
TICKS = 6000
# MicroPython's WebAssembly port cannot see into a deep call when it collects, so do that outside.
STORM = f"import gc, storm\nfor n, _ in enumerate(storm.run({TICKS})): n % 50 or gc.collect()"


def hashes(output):
    return re.findall(r"hash=(\w{8})", output)


@pytest.fixture(
    scope="module", params=[EXAMPLES / "hexapod.g", EVERY_SETTING], ids=lambda it: it.stem
)
def storm(request, tmp_path_factory):
    """A folder with the storm in it, and its hashes under this Python."""
    folder = tmp_path_factory.mktemp("storm")
    for target in "c", "python":
        write(folder, tegc.compile(tegc.load(request.param), target, prefix="robot"))
    shutil.copy(HERE / "storm.py", folder)
    expected = hashes(run(sys.executable, "-c", STORM, cwd=folder))
    assert len(set(expected)) == TICKS // 500
    return folder, expected


@pytest.mark.parametrize("build", BUILDS)
def test_the_same_trace_in_c(storm, build):
    folder, expected = storm
    sources = [HERE / "storm.c", folder / "robot.c", f"-DTICKS={TICKS}u"]
    sources += ["-DEVERY_SETTING"] * ("set_duty" in (folder / "robot.h").read_text())
    assert hashes(output_on(build, sources, folder)) == expected


def test_the_same_trace_in_micropython(storm):
    folder, expected = storm
    assert hashes(micropython(STORM, folder)) == expected


@pytest.mark.parametrize(("example", "fixed_point"), [("hexapod", 1), ("quadruped", 0)])
def test_the_same_motion_on_risc_v(example, fixed_point, tmp_path):
    """To the bit in fixed point. In float, two C libraries round their arctangents differently."""
    generate(tmp_path, example, "c", "robot")
    sources = [HERE / "motion_trace.c", tmp_path / "robot.c", tmp_path / "robot_motion.c"]
    sources += [f"-DROBOT_FIXED_POINT={fixed_point}", "-DTICKS=1000", "-lm"]
    host, board = (
        np.loadtxt(output_on(build, sources, tmp_path).splitlines(), dtype=int)
        for build in ("clang", "risc-v")
    )
    assert len(np.unique(host, axis=0)) > 900
    assert abs(host - board).max() <= (0 if fixed_point else 1e-4 * 2**24)


@pytest.mark.parametrize(
    ("file", "storm_c"),
    [
        *((EXAMPLES / f"{it}.g", "motion_storm.c") for it in ("quadruped", "zebro")),
        (ROOT / "tests" / "released" / "fa3bc53" / "files" / "hexapod.g", "motion_storm.c"),
        (ROOT / "verification" / "nets" / "plating.g", "net_storm.c"),
    ],
    ids=lambda it: Path(it).stem,
)
def test_an_avr_finds_its_tables_in_flash_when_built_for_speed(file, storm_c, tmp_path):
    """avr-gcc 5.4 can lose a table's address space in a loop, and then reads RAM."""
    write(tmp_path, tegc.compile(tegc.load(file), "c", prefix="robot"))
    sources = [HERE / storm_c, *tmp_path.glob("*.c"), "-DROBOT_FIXED_POINT=1"]
    sources += ["-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections"]
    host, board = (
        hashes(output_on(build, sources, tmp_path))
        for build in ("clang", "avr with tables in flash, for speed")
    )
    assert len(set(host)) == 6
    assert board == host
