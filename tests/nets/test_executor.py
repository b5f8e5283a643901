"""The generated executor, in both languages, against a game of tokens."""

import itertools
import math
import random
import re
import textwrap
from dataclasses import replace
from fractions import Fraction

import pytest

import tegc
from tests.kit import EXAMPLES, ROOT
from tests.kit.controllers import python_module
from tests.kit.nets import circuits, downstream, net_of, random_places, ratio
from tests.kit.plant import NEVER, CExecutor, TokenGame, python_executor, undisturbed
from tests.kit.tools import COMPILERS, STRICT, run, write

BELT = "net belt { load -> load hold 10s tokens 1; load -> press hold 12s; press -> out hold 40s }"
both = pytest.mark.parametrize("build", [CExecutor, python_executor], ids=["C", "Python"])


@both
def test_random_nets_with_late_and_early_firings(build):
    refusals = 0
    for seed in range(20 if build is CExecutor else 150):
        rng = random.Random(seed)
        places = random_places(rng, events := rng.randint(1, 6))
        # A place that fills is one that no path leads back from. None of these holds needs more.
        pace = max(map(ratio, circuits(places)), default=0)
        backlog = math.ceil(60 / pace) if pace > 0 else rng.randint(1, 4)
        room = {
            n: it[3] + backlog
            for n, it in enumerate(places)
            if it[0] not in downstream(places, it[1])
        }
        executor = build(replace(net_of(events, places), ready=seed % 2 == 1, backlog=backlog))
        game = TokenGame(places, room, ready=seed % 2 == 1)
        keen = [rng.random() ** 2 for _ in range(events)]
        for _ in range(300):
            (event,) = rng.choices(range(events), keen)
            due = game.earliest(event)
            time = (0 if due == NEVER else due) + rng.choice([0, 0, rng.randint(-20, 40)])
            assert executor.fire(event, time) == game.fire(event, time)
            refusals += due == NEVER
            for each in range(events):
                assert executor.earliest(each) == game.earliest(each)
            assert executor.count(event) == game.count(event)
    assert refusals > 500


def test_undisturbed_it_runs_at_the_cycle_time_however_small_the_backlog():
    for seed in range(100):
        rng = random.Random(seed)
        places = random_places(rng, events := rng.randint(2, 6), (0, 0, 0, 1, 2), [0, 1, 3, 5, 40])
        places = [it for it in places if it[0] < it[1] or it[2] < 40] + [(0, 0, 2, 1)]
        pace = max(map(ratio, circuits(places)))
        executor = python_executor(replace(net_of(events, places), backlog=1))
        last = [max(it) for it in zip(*undisturbed(executor, events, 700), strict=True)]
        assert Fraction(last[620] - last[500], 120) == pace, seed


@both
@pytest.mark.parametrize(
    ("places", "room"),
    [
        ([(0, 1, 12, 0)], 16),
        ([(0, 1, 12, 3), (1, 1, 10, 1)], 16),
        ([(0, 1, 405, 0), (1, 1, 10, 1)], 41),
        ([(0, 1, 0, 0), (0, 2, 300, 0), (2, 1, 300, 0), (1, 1, 10, 1)], 30),
    ],
)
def test_a_place_on_no_circuit_fills(build, places, room):
    executor = build(net_of(3, places))
    assert [executor.fire(0, 0) for _ in range(room + 1)] == [True] * room + [False]
    assert (executor.earliest(0), executor.count(0)) == (NEVER, room)


@both
def test_a_jam_in_a_later_cycle_holds_up_only_what_follows(build):
    executor, load, press, out = (
        build(net_of(3, [(0, 0, 10, 1), (0, 1, 12, 0), (1, 2, 40, 0)])),
        *range(3),
    )
    assert all(executor.fire(load, time) for time in (10, 20, 30))
    assert all(executor.fire(press, time) for time in (22, 32, 99))
    assert executor.earliest(load) == 40
    for time in 62, 72, 139:
        assert executor.earliest(out) == time
        assert executor.fire(out, time)


def test_bad_arguments_change_nothing():
    net = net_of(1, [(0, 0, 5, 1)])
    in_c, in_python = CExecutor(net), python_executor(net)
    for event, time in (1, 0), (0, 2**61), (0, -(2**61)), (0, NEVER):
        assert not in_c.fire(event, time)
        with pytest.raises(ValueError, match="must be a whole number"):
            in_python.fire(event, time)
    assert (in_c.earliest(1), in_c.count(1)) == (NEVER, 0)
    assert [(it.earliest(0), it.count(0)) for it in (in_c, in_python)] == [(5, 0)] * 2


PARTS = [62, 72, 82, 92]  # when each leaves the belt: 10 + 12 + 40, and then one every 10


def test_the_headers_loop_runs_the_belt(tmp_path):
    write(tmp_path, files := tegc.compile(tegc.loads(BELT), "c", prefix="belt"))
    loop = "\n".join(re.findall(r"^ \*(     .*)", files["belt.h"], re.MULTILINE))
    (tmp_path / "main.c").write_text(
        """#include <stdio.h>
        #include <stdlib.h>
        #include "belt.h"
        static int seconds;
        static int64_t ticks_since_start(void) {
            if (++seconds > 99) exit(0);
            return seconds * 1000000;
        }
        static bool sensors_allow(belt_event_t e) { return e < 3; }
        static void start(belt_event_t e) { if (e == BELT_EVENT_OUT) printf("%d ", seconds); }
        int main(void) {"""
        + f"{loop}}}\n"
    )
    run("gcc", *STRICT, "main.c", "belt.c", cwd=tmp_path)
    assert list(map(int, run(tmp_path / "a.out").split())) == PARTS


def test_the_modules_loop_runs_the_belt():
    module, left = python_module(tegc.compile(tegc.loads(BELT), "python")["gait.py"]), []
    names = vars(module) | {
        "ticks_since_start": iter(range(0, 10**8, 10**6)).__next__,
        "sensors_allow": lambda event: True,
        "start": lambda event: event == module.EVENT_OUT and left.append(names["now"] / 10**6),
    }
    with pytest.raises(StopIteration):
        exec(textwrap.dedent("\n".join(re.findall("^    .*", module.__doc__, re.MULTILINE))), names)
    assert left == PARTS


def test_no_division_or_multiplication_is_called(tmp_path):
    write(tmp_path, tegc.compile(tegc.loads(BELT), "c", prefix="n"))
    run(*COMPILERS["avr"], "-Os", "-c", "n.c", cwd=tmp_path)
    assert not re.search("div|mod|mul", run("nm", "-u", "n.o", cwd=tmp_path))


@pytest.mark.parametrize("ready", [False, True])
def test_any_calls_under_the_sanitizers(ready, tmp_path):
    net = net_of(4, [(0, 1, -7, 2), (1, 2, 2**50, 0), (2, 1, 3, 2), (2, 2, 1, 1), (2, 3, 0, 0)])
    write(tmp_path, tegc.compile(replace(net, ready=ready), "c", prefix="robot"))
    flags = "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-DCALLS=50000u", "-I."
    run("gcc", *STRICT, *flags, ROOT / "verification" / "any_net_calls.c", "robot.c", cwd=tmp_path)
    assert run(tmp_path / "a.out") == ""


def test_a_long_line_needs_little_room():
    places = [(n, n + 1, 5, 0) for n in range(1500)] + [(n + 1, n, 0, 2) for n in range(1500)]
    assert "int64_t times[6000];" in tegc.compile(tegc.from_places(places), prefix="n")["n.h"]


def test_a_net_past_the_limit_keeps_its_scheduler():
    files = tegc.compile(net_of(2, [(0, 0, 1, 1), (0, 1, 10**7, 0)]), "python", prefix="n")
    module = python_module(files["n.py"])
    assert module.Scheduler().firing_time(1) == 10**7 + 1
    assert not hasattr(module, "Executor")
    assert "no executor" in files.notes[0].message


def test_the_example_cell_rides_out_its_jam(tmp_path):
    write(tmp_path, tegc.compile(tegc.load(EXAMPLES / "cell.g"), "c"))
    flags = "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-I."
    run("gcc", *STRICT, *flags, EXAMPLES / "host" / "cell.c", "cell.c", cwd=tmp_path)
    rows = [line.split()[1] for line in run(tmp_path / "a.out").splitlines()]
    starts = [[5 * column for column, mark in enumerate(row) if mark == "#"] for row in rows]
    for machine in starts[1:]:  # each keeps its pace but for one pause, as long as the jam
        gaps = sorted(b - a for a, b in itertools.pairwise(machine))
        assert gaps == [20] * (len(gaps) - 1) + [20 + 90]
    for belt in 1, 2, 3:
        ahead = (
            sum(t <= now for t in starts[belt]) - sum(t <= now for t in starts[belt + 1])
            for now in range(480)
        )
        assert max(ahead) == belt + 1
