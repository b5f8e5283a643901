import csv
import itertools
import json
import random
from fractions import Fraction

import numpy as np
import pytest

import tegc
from tegc._body.robot import Robot
from tegc._gaits.gait import Timing, group_gait
from tegc._gaits.switching.scenario import GaitScenario
from tegc._gaits.switching.swings import breaches
from tests.kit.gaits import by_shape, ordered_partitions, random_gait_text
from tests.kit.nets import firing_times, net_of, random_places

PACE_TO_WALK = """swing = 200ms; stance = 200ms; double_stance = 50ms
gait pace = <1,3> < <2,4>
gait walk = <1> < <4> < <2> < <3>"""


def test_the_switch_that_needs_a_guard(cli):
    def run(*more):
        return cli("simulate", "--cycles", 4, "--switch", "3:walk", *more, text=PACE_TO_WALK).out

    assert json.loads(run("--json"))["cycles"][2][4] == 1.2
    assert json.loads(run("--json", "--unguarded"))["cycles"][2][4] == 1.1
    assert "legs 1, 2 and 4 in the air from 1.1s to 1.15s" in run("--unguarded")


def test_of_all_four_legged_switches_1500_are_unsafe_without_the_guard_and_none_with():
    robot, timing = Robot(tuple("1234")), Timing(*(Fraction(it, 1000) for it in (200, 200, 50)))
    gaits = {
        it: group_gait("g", robot, it, timing) for it in ordered_partitions(range(4)) if it[1:]
    }
    unsafe, rng = {True: 0, False: 0}, random.Random(1)
    # Renumbering the legs maps the switches from one gait to those from any other of its shape.
    for alike in by_shape(gaits):
        old = gaits[rng.choice(alike)]
        for new, guarded in itertools.product(gaits.values(), unsafe):
            run = GaitScenario(old, {3: new}, guarded=guarded, cycles=3).run()
            unsafe[guarded] += len(alike) * any(breaches(run))
    assert unsafe == {True: 0, False: 1500}


def test_a_gait_follows_its_matrix():
    for seed in range(60):
        rng = random.Random(seed)
        model = tegc.loads(random_gait_text(rng, rng.randint(1, 5)))
        A = tegc.matrices(model).A
        x = np.zeros(len(A))
        for cycle in tegc.simulate(model, 4):
            x = (A + x).max(axis=1)
            assert list(map(float, cycle.values())) == pytest.approx(x, abs=1e-9)


def test_a_net_follows_its_places_through_a_late_event():
    for seed in range(100):
        rng = random.Random(seed)
        places = random_places(rng, events := rng.randint(1, 5))
        floor = (firing_times(events, places, 3)[2][0] or 0) + 7
        run = tegc.simulate(net_of(events, places), 9, late={(3, "e0"): 7})
        assert [list(it.values()) for it in run] == firing_times(events, places, 9, {(3, 0): floor})


def test_a_late_foot_and_its_recovery(cli):
    out = cli("simulate", "--cycles", 5, "--late", "2:1:80ms", text=PACE_TO_WALK).out
    assert ["2", "0.98", "1.23", "0.9", "1.23", "0.7", "1.03", "0.7", "1.03"] in map(
        str.split, out.splitlines()
    )
    assert "the start: steady from cycle 1" in out
    assert "delay in cycle 2: steady from cycle 3, so recovery took 1 cycle" in out


def test_a_switch_to_a_gait_with_more_steps(cli):
    text = (
        "gait a = <1> < <2>\ngait b = phases(1: 0 to .2, 1: .5 to .7, 2: .2 to .5) { period = 1s }"
    )
    run = json.loads(cli("simulate", "--cycles", 2, "--switch", "2:b", "--json", text=text).out)
    assert run["events"] == ["t1", "t1_2", "t2", "l1", "l1_2", "l2"]
    assert run["cycles"] == [[0.6, None, 0.9, 0.35, None, 0.65], [1.1, 2.1, 1.9, 0.9, 1.9, 1.6]]


def test_csv_keeps_names_as_text(cli):
    out = cli(
        "simulate", "--cycles", 1, "--csv", text='net n { "=A1" -> "a,\\"b" tokens 1 hold 2 }'
    ).out
    assert list(csv.reader(out.splitlines())) == [["cycle", "'=A1", 'a,"b'], ["1", "", "2.0"]]
