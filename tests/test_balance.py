"""The balance example, and the peer that its benchmark compares it with."""

import os
import sys

import numpy as np
import pytest

from tests.kit import EXAMPLES, ROOT
from tests.kit.tools import need_module, run


@pytest.fixture(scope="module")
def bench():
    need_module("mujoco")
    need_module("quadprog")
    return need_module("benchmarks.balance")


def test_the_dog_keeps_its_speed_from_a_trot_into_a_bound(bench):
    dog, scheduler = bench.Dog(), bench.started("trot")
    balance = bench.Balance(dog, scheduler)
    assert bench.peak_tilt(balance, 1.0, 1.5) < 3
    scheduler.set_gait(bench.number("bound"))
    for _ in range(6):
        start = dog.pose[3]
        assert bench.peak_tilt(balance, 1.0, 0.24) < 12
        assert dog.pose[3] - start == pytest.approx(0.24, rel=0.1)
    assert scheduler.current_gait() == bench.number("bound")


def test_each_stance_of_a_switch_is_centred_under_its_hip(bench):
    dog, scheduler = bench.Dog(), bench.started("trot")
    balance = bench.Balance(dog, scheduler)
    bench.peak_tilt(balance, 0.6, 1)
    scheduler.set_gait(bench.number("walk"))
    down, ahead = [], []
    for _ in range(400):
        balance.tick(0.6)
        down.append(not scheduler.in_swing(0))
        ahead.append(dog.feet[0, 0] - dog.pose[3] - 0.14)
    pieces = np.split(np.column_stack([down, ahead]), np.flatnonzero(np.diff(down)) + 1)
    middles = [it[:, 1].mean() for it in pieces[1:-1] if it[0, 0]]
    assert len(middles) >= 2
    assert max(map(abs, middles)) < 0.03  # of strides from 0.14 to 0.27 m


def test_the_example_runs_as_its_guide_says(bench, cli, tmp_path):
    cli("compile", EXAMPLES / "balance" / "gaits.g", "--target", "python", "-o", tmp_path)
    paths = {"PYTHONPATH": str(tmp_path), "PYTHONUTF8": "1"}
    printed = run(sys.executable, "-m", "examples.balance", cwd=ROOT, env=os.environ | paths)
    metres = [float(line.split()[1]) for line in printed.splitlines()]
    assert metres == pytest.approx([0.875, 1.875, 2, 2.38, 1.38], abs=0.15)  # as asked, with ramps


def test_a_body_at_rest_is_carried_by_the_rule_of_the_lever(bench):
    from examples.balance import mpc

    feet = [[0.1, 0.1, -0.2], [0.1, -0.1, -0.2], [-0.3, 0.1, -0.2], [-0.3, -0.1, -0.2]]
    down, levers = np.ones((mpc.HORIZON, 4), bool), np.array([feet] * mpc.HORIZON)
    forces = mpc.ground_forces(4, np.full(3, 0.05), np.zeros(6), np.zeros(6), down, levers)
    assert forces[:, 2] == pytest.approx(9.81 * np.array([1.5, 1.5, 0.5, 0.5]), rel=0.05)


def test_a_late_foot_is_given_no_weight(bench):
    scheduler = bench.started("walk", give_up=None)
    balance = bench.Balance(bench.Dog(edge=-1, rise=-0.5), scheduler)  # it drops, so no foot lands
    while not (late := [leg for leg in range(4) if scheduler.late_us(leg) > 20_000]):
        balance.dog.on_ground = [False] * 4
        balance.tick(0)
    balance.plan()
    assert [leg for leg in range(4) if not balance.ground_forces[leg].any()] == late


@pytest.mark.parametrize(("old", "new"), [("trot", "bound"), ("walk", "fly"), ("bound", "walk")])
def test_the_blended_clock_foresees_its_blend_and_ends_in_the_new_gait(bench, old, new):
    clock = bench.BlendedClock(bench.rhythm(old))
    clock.update(1_000_000)
    clock.set_gait(bench.rhythm(new))
    foreseen = clock.predict(1000, 2000)
    events = [[clock.event_time_us(leg, n) // 1000 for n in range(4)] for leg in range(4)]
    seen = []
    for _ in foreseen:
        seen.append([clock.in_swing(leg) for leg in range(4)])
        clock.update(1000)
    assert seen == foreseen
    assert [list(np.flatnonzero(np.diff(leg))[:4] + 1) for leg in np.array(seen).T] == events

    cycle = np.array(bench.started(new).predict(1000, 3000)[1000:])
    errors = [(cycle[at : at + 1200] != seen[800:]).mean() for at in range(600)]
    assert min(errors) < 0.01
