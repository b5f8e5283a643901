"""A net's sketch on a simulated Uno, and its program on MicroPython, as their clocks wrap."""

import re

import pytest

import tegc
from tegc._nets.executor import plan_executor
from tegc._targets.nets import executor_bytes
from tests.kit.plant import BOXES, SHIPPED
from tests.kit.tools import COMPILERS, run, write
from tests.targets.programs import uno
from tests.targets.programs.test_micropython import beyond_a_small_build

# One has no unit, and the other's tick is a third of a microsecond.
BELTS = [
    "net n { load -> load hold 2 tokens 1; load -> out hold 5 }",
    "net n { load -> load hold 0.2s tokens 1; load -> out hold 0.5s; out -> log hold 1s / 3 }",
]
# The core calls this before `setup`. Its timer overflows every 1,024 µs, so the wrap is at 0.3 s.
NEAR_THE_WRAP = """
extern volatile unsigned long timer0_overflow_count;
extern "C" void initVariant() { timer0_overflow_count = (1UL << 22) - 300; }
"""
CLOCK = """
import sys, time
class Clock:
    now_us, ticks_diff = 0, time.ticks_diff
    def ticks_us():
        if Clock.now_us > {seconds} * 1000000:
            sys.exit()
        Clock.now_us += {step_us}
        return time.ticks_add(0, Clock.now_us - 1000000)
sys.modules["time"] = Clock
import main
"""


def edited(text, old, new):
    assert text.count(old) == 1
    return text.replace(old, new)


def times_of(event, lines):
    return [int(it.split()[1]) for it in lines if it.split()[0] == event]


def on_an_uno(files, folder, seconds):
    write(folder / "libraries", files | {"n/examples/Run/wrap.cpp": NEAR_THE_WRAP})
    sketch = folder / "libraries/n/examples/Run/Run.ino"
    firmware = uno.build(sketch, folder / "libraries", folder / "build")
    return uno.simulate(firmware, seconds)


def on_micropython(files, folder, seconds, step_us):
    write(folder, files)
    code = CLOCK.format(seconds=seconds, step_us=step_us)
    return run("micropython", "-c", code, cwd=folder / "n").splitlines()


def test_the_sketch_ships_every_box_from_one_sensor(tmp_path):
    """At 50 times the speed. The net all but fills the RAM, so the tables must be in flash."""
    text = (
        BOXES.replace("5s", "100ms").replace("2s", "40ms").replace("start", "backlog = 22; start")
    )
    files = tegc.compile(tegc.loads(text), "arduino", prefix="n")
    sensor = "{ static uint8_t n; return millis() >= 120u * n && ++n; }\n    default"
    path = "n/examples/Run/Run.ino"
    files[path] = edited(files[path], "return true;\n    default", sensor)
    log = on_an_uno(files, tmp_path, 1.6)
    assert times_of("SHIP", log.said) == pytest.approx([20 * it for it in SHIPPED[:3]], abs=5)
    assert files.notes == []
    assert 0 < log.spare_ram < 100
    larger = tegc.compile(tegc.loads(text.replace("22", "23")), "arduino")
    assert "`Run` is unlikely to fit an Uno" in larger.notes[0].message
    assert "a `backlog` of less than 23" in larger.notes[0].fix


@pytest.mark.parametrize("text", BELTS, ids=["units", "thirds"])
def test_the_sketch_keeps_time_in_any_ticks(text, tmp_path):
    files = tegc.compile(tegc.loads(text), "arduino", prefix="n")
    path = "n/examples/Run/Run.ino"
    files[path] = files[path].replace("UNIT_US = 1000000", "UNIT_US = 100000")
    said = on_an_uno(files, tmp_path, 0.95).said
    assert times_of("LOAD", said) == pytest.approx([200, 400, 600, 800], abs=4)
    assert times_of("OUT", said) == pytest.approx([700, 900], abs=4)


def test_the_program_ships_every_box_from_one_sensor(tmp_path):
    files = tegc.compile(tegc.loads(BOXES), "micropython", prefix="n")
    assert not [it for it in beyond_a_small_build(files["n/main.py"]) if it != "import n as net"]
    sensor = "return Clock.now_us > orders[0] and orders.pop(0) >= 0  #"
    orders = "import time as Clock\norders = list(range(0, 10**9, 6 * 10**6))"
    files["n/main.py"] = orders + "\n" + edited(files["n/main.py"], "return True  #", sensor)
    said = on_micropython(files, tmp_path, 600, step_us=25_000)
    assert times_of("SHIP", said) == pytest.approx([1000 * it for it in SHIPPED], abs=300)


@pytest.mark.parametrize(("text", "ms"), [(BELTS[0], 1000), (BELTS[1], 100)])
def test_the_program_keeps_time_in_any_ticks(text, ms, tmp_path):
    files = tegc.compile(tegc.loads(text), "micropython", prefix="n")
    said = on_micropython(files, tmp_path, 0.0115 * ms, step_us=ms)
    assert times_of("OUT", said) == pytest.approx([7 * ms, 9 * ms, 11 * ms], rel=0.003)


def test_a_hold_with_no_unit_is_not_cut_short(tmp_path):
    """The part comes at 0.9, which whole ticks would record as 0."""
    files = tegc.compile(tegc.loads("net n { a -> b hold 2 }"), "micropython", prefix="n")
    sensor = "return __import__('time').now_us > 900_000  #"
    files["n/main.py"] = edited(files["n/main.py"], "return True  #", sensor)
    assert times_of("B", on_micropython(files, tmp_path, 3, 1000))[0] == pytest.approx(2900, abs=3)


@pytest.mark.parametrize("text", [BOXES, "net n { a }", "net n { a -> b takes 300; backlog = 1 }"])
def test_the_executors_size_is_foreseen(text, tmp_path):
    (net,) = tegc.loads(text).nets
    size = executor_bytes(plan_executor(net))
    check = f'#include "n.h"\n_Static_assert(sizeof(n_executor_t) == {size}, "");\n'
    write(tmp_path, tegc.compile(net, "c", prefix="n") | {"size.c": check})
    assert run(*COMPILERS["avr"], "-std=gnu11", "-c", "size.c", cwd=tmp_path) == ""


@pytest.mark.parametrize("target", ["arduino", "micropython"])
def test_a_net_with_no_executor_gets_no_program(target):
    files = tegc.compile(tegc.loads("net n { a -> a hold 1 tokens 1; a -> b hold 1e7 }"), target)
    assert files
    assert not [it for it in files if re.search("Run|main", it)]
    assert "no executor" in files.notes[0].message


def test_a_module_may_not_take_the_programs_name_or_the_clocks():
    with pytest.raises(tegc.TegcError, match="would replace the program"):
        tegc.compile(tegc.loads(BOXES), "micropython", prefix="main")
    (note,) = tegc.compile(tegc.loads(BOXES), "micropython", prefix="time").notes
    assert "would shadow the standard module `time`" in note.message
