"""The generated Python and the whole program, on MicroPython.

Its WebAssembly port has a board's 31-bit small integers. Long programs need its Unix port, because
the other cannot see into a deep call when it collects garbage.
"""

import ast
import importlib
import re
import sys
from pathlib import Path

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES, ROOT
from tests.kit.tools import run, write
from tests.targets.programs.bench import Bench
from tests.targets.programs.boards import REFUSED, generate, micropython, on_a_board, python_target
from tests.targets.programs.mpu6050 import Mpu6050
from tests.targets.programs.pca9685 import Pca9685, decode

HERE = Path(__file__).parent
FILES = [it for it in [*sorted(EXAMPLES.glob("*.g")), HERE / "kit.g"] if it.stem != "gallery"]

# What py/mpconfig.h leaves out below its "extra features" level, or MicroPython lacks altogether.
SYNTAX = ast.JoinedStr, ast.Match, ast.TryStar
NAMES = "NotImplemented compile format frozenset help input memoryview vars"
ATTRIBUTES = """__delattr__ __get__ __radd__ __rmul__ __rsub__ __set__ __setattr__ __mul__ __neg__
bit_length center fromhex hex is_integer ljust partition removeprefix removesuffix rjust rpartition
splitlines zfill"""
MATH = """acos asin atan atan2 ceil copysign cos degrees e exp fabs floor fmod isfinite isinf isnan
log pi pow radians sin sqrt tan trunc"""
TIME = "sleep ticks_add ticks_diff ticks_us"
IMPORTS = {"collections": "namedtuple", "math": MATH, "sys": "stdin", "time": TIME}


class AsItRuns(ast.NodeTransformer):
    def visit_If(self, node):
        is_for_mypy = isinstance(node.test, ast.Name) and node.test.id == "TYPE_CHECKING"
        return node.orelse if is_for_mypy else self.generic_visit(node)


def beyond_a_small_build(source):
    for node in ast.walk(AsItRuns().visit(ast.parse(source))):
        match node:
            case ast.Name(id=name, ctx=ast.Load()):
                lacking = name in NAMES.split()
            case ast.Attribute(attr=name) | ast.FunctionDef(name=name):
                lacking = name in ATTRIBUTES.split()
            case ast.ImportFrom(module=module, names=names, level=0) if module not in (
                "hexapod",
                "kit",
            ):
                lacking = any(it.name not in IMPORTS.get(module, "").split() for it in names)
            case ast.Import(names=names):
                lacking = any(not re.match("(machine|select|time)$", it.name) for it in names)
            case ast.Call(func=ast.Name(id="next" | "round"), args=[_, _]):
                lacking = True
            case ast.Call(func=ast.Name(id="zip" | "sum"), keywords=[_, *_]):
                lacking = True
            case _:
                lacking = isinstance(node, SYNTAX)
        if lacking:
            yield ast.unparse(node)


@pytest.fixture(scope="module")
def modules():
    """Every example's, by file name."""
    return {
        name: text
        for file in FILES
        for name, text in tegc.compile(tegc.load(file), "python", prefix=file.stem).items()
    }


def test_the_search_for_what_small_builds_lack_finds_it():
    source = 'from math import tau\nimport enum\nf"{a}"\nnext(b, 0)\nfrozenset\nc.partition'
    assert len(list(beyond_a_small_build(source))) == 6


def test_nothing_needs_more_than_a_small_build_has(modules):
    sources = dict(modules)
    for file in EXAMPLES / "hexapod.g", HERE / "kit.g":
        sources |= tegc.compile(tegc.load(file), "micropython")
    run_there = (name for name in sources if name.endswith(".py"))
    assert [(name, it) for name in run_there for it in beyond_a_small_build(sources[name])] == []


def test_every_motion_layer_and_scheduler_runs_as_in_cpython(modules, tmp_path):
    write(tmp_path, modules)
    robots = [name.removesuffix("_motion.py") for name in modules if "_motion" in name]
    code = f"""if True:
        import line
        print(*(time for row in line.Scheduler().predict(3) for time in row))
        for name in {robots}:
            c, m = __import__(name).Controller(), __import__(name + "_motion").Motion()
            m.set_velocity(0.05, 0.01, 0.1)
            hasattr(m, "set_pose") and m.set_pose(0.005, 0, -0.005, 0.02, 0, 0.02)
            for tick in range(40):
                m.set_attitude(0.01, -0.02, 0.03)
                c.set_contact(1, tick % 20 < 12)
                m.run(c, 20_000)
            print(*m.angles())
            print(*m.velocity())
    """
    small, usual = (run(it, "-c", code, cwd=tmp_path) for it in ("micropython", sys.executable))
    assert np.float64(small.split()) == pytest.approx(np.float64(usual.split()), abs=1e-9)


@pytest.mark.parametrize("settings", ["", "switch = soon; debounce = 5ms; give_up = 300ms"])
def test_the_controllers_tick_allocates_nothing(settings, tmp_path):
    """Three seconds of each gait at 1 kHz, with a late and bouncing foot; then past 2^32 µs."""
    text = (ROOT / "tests" / "released" / "files" / "hexapod.g").read_text() + settings
    write(tmp_path, tegc.compile(tegc.loads(text), "python", prefix="robot"))
    code = """if True:
        import micropython, robot
        c = robot.Controller()

        def steps(gait, speed, ticks, tick_us):
            c.set_gait(gait)
            c.set_speed(speed)
            count = 0
            micropython.heap_lock()
            for tick in range(ticks):
                was = c.in_swing(0)
                c.set_gait(gait)
                c.set_contact(0, tick % 700 > 400 or tick % 9 == 0)
                c.set_hold(1, tick % 900 < 50)
                c.update(tick_us)
                c.time_left_us(0)
                c.late_us(0)
                count += c.in_swing(0) and not was
            micropython.heap_unlock()
            return count

        for gait in range(robot.GAIT_COUNT + 1):
            print(steps(gait, 0.7 if gait == 1 else 1, 3000, 1000))
        print(steps(1, 1, 44_000, 100_000))
    """
    standing, *walking, long_run = map(int, micropython(code, tmp_path).split())
    assert standing == 0
    assert min(walking) >= 1
    assert long_run > 3000


def test_the_servos_get_their_pulses_on_boards_and_pins(tmp_path):
    model = tegc.load(HERE / "kit.g")
    write(tmp_path, tegc.compile(model, "micropython"))
    said, transfers, pins = on_a_board(tmp_path / "kit", "import main", 5)
    assert said == ["ready", "resting"]
    boards = {0x40: Pca9685(), 0x43: Pca9685()}
    sent = decode(transfers, boards) + [(time, pin, ns // 1000) for time, pin, ns in pins]
    outputs = [
        (0x43, 15),
        (0x43, 0),
        (0x43, 7),
        (0x40, 0),
        (0x40, 1),
        (0x40, 2),
        9,
        10,
        11,
        3,
        5,
        6,
    ]
    standing = {output: pulse for time, output, pulse in sent if time < 4.9e6}
    expected = python_target(model)[1].pulses()
    assert [standing[it] for it in outputs] == pytest.approx(expected, abs=2.45)
    assert not any({output: pulse for _, output, pulse in sent}.values())


def test_the_program_takes_the_sketchs_lines_and_ctrl_c_lays_it_down(tmp_path):
    generate(tmp_path, "hexapod", "micropython")
    script = [(1.0, "v 100\n"), *((4.5, f"{line}\n") for line in REFUSED)]
    script += [(5.0, "g 2\r\np 0 0 10\r\n"), (5.5, "v 60\n")]
    said, transfers, _ = on_a_board(tmp_path / "hexapod", "import main", 8, script)
    assert said == ["ready", *["?"] * len(REFUSED), *["ok"] * 3, "stopped: no command", "resting"]
    sent = decode(transfers, {it: Pca9685() for it in (0x40, 0x41)})
    times, pulses = np.array([(it[0], it[2]) for it in sent if it[1] == (0x40, 0)], float).T
    assert set(np.diff(times[:-1])) == {20_000}
    assert np.ptp(pulses[(times > 6e6) & (times < 7e6)]) > 100
    assert np.isnan(pulses[-1])


@pytest.mark.parametrize(("up", "roll"), [("z", 0), ("-y", 0), ("z", 0.5)])
def test_the_imus_yaw_grows_as_the_body_turns_left(up, roll, tmp_path, monkeypatch):
    """It turns about the vertical for 4 s, and so passes half a turn, while level or rolled."""
    text = (EXAMPLES / "hexapod.g").read_text().replace("up = z", f"up = {up}")
    name = tmp_path.name
    write(tmp_path, tegc.compile(model := tegc.loads(text), "micropython", prefix=name))
    monkeypatch.syspath_prepend(tmp_path / name)
    monkeypatch.setattr("time.sleep", lambda _: None)
    bench, vertical = Bench(model, imu=Mpu6050("x", up)), np.array([0, np.sin(roll), np.cos(roll)])
    imu = importlib.import_module(f"{name}.mpu6050").Mpu6050(bench)
    bench.imu.feels = lambda: (vertical, np.zeros(3))
    imu.begin()
    bench.imu.feels = lambda: (vertical, 1.0 * vertical)
    attitudes = [imu.attitude(0.02) for _ in range(200)]
    assert attitudes[49] == pytest.approx((roll, 0, 1), abs=0.02)
    assert attitudes[-1] == pytest.approx((roll, 0, 4 - 2 * np.pi), abs=0.02)


def test_it_calibrates(tmp_path):
    generate(tmp_path, "hexapod", "micropython")
    program = "from hexapod import program\ntry: program.calibrate()\nexcept IndexError: pass"
    said, _, _ = on_a_board(tmp_path / "hexapod", program, 9, [(0, "++sp")])
    assert {"left side up by 0 deg, nose down by 0 deg", "leg LF { trims = (10us, 0us, 0us) }"} <= {
        *said
    }
