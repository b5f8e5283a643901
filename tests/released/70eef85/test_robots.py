"""Programs written against 70eef85's generated code and packages still work."""

import json
import sys

import pytest

from tests.kit.tools import need, run, write
from tests.released.fa3bc53.test_robots import agrees

from . import record

PCA9685_STEP_US = 5


def kept(name):
    return json.loads((record.TRACES / f"{name}.json").read_text())


def assert_figures(found, figures, agree):
    assert [it[0] for it in found] == [it[0] for it in figures]
    broken = [
        f"{label}: {value}, where the release gave {released}"
        for (label, kind, value), (*_, released) in zip(found, figures, strict=True)
        if not agree(kind, value, released)
    ]
    assert not broken, "\n".join(broken)


def agrees_at_the_servos(kind, found, released):
    """A pulse may round to the next step, and the IMU's noise moves it a little."""
    if kind == "pulse":
        return found == pytest.approx(released, abs=2 * PCA9685_STEP_US)
    return found == (released if kind == "exact" else pytest.approx(released, rel=0.03))


@pytest.mark.parametrize("back_end", ["python", "float", "fixed"])
@pytest.mark.parametrize("name", record.ROBOTS)
def test_posture(name, back_end, tmp_path):
    found = record.run_posture(name, back_end, tmp_path)
    assert_figures(found, kept("posture")[name], lambda *it: agrees(*it, back_end == "fixed"))


@pytest.mark.parametrize("target", ["c", "python"])
@pytest.mark.parametrize("name", record.NETS)
def test_a_program_on_the_executor(name, target, tmp_path):
    assert record.run_executor(name, target, tmp_path) == kept("executor")[name]


@pytest.mark.parametrize("line", record.RUNS, ids=lambda it: "-".join(it.split()[:3]))
def test_a_builders_program_on_the_package(line, tmp_path):
    found, said = record.run_package(line, tmp_path)
    print(*said, sep="\n")
    assert_figures(found, kept("packages")[line], agrees_at_the_servos)


def test_the_linux_program_keeps_its_options(tmp_path):
    write(tmp_path, record.compiled("own", "linux"))
    code = "from robot import program; program.main()"
    usage = run(sys.executable, "-c", code, "walk", "--help", cwd=tmp_path / "robot")
    assert [it for it in ("--gamepad", "--port", "--baud", "--i2c") if it not in usage] == []


@pytest.mark.parametrize("name", record.SKETCHES)
def test_a_builders_sketch_runs_on_an_uno(name, tmp_path):
    need("simavr")
    for found, released in zip(
        record.run_sketch(name, tmp_path), kept("sketches")[name], strict=True
    ):
        is_pulse = released >= 500
        assert found == pytest.approx(released, abs=4 * is_pulse)
