"""Rule 1: undisturbed, the compiled controller's events fall on x(k) = A ⊗ x(k-1)."""

import json
import random
from collections import defaultdict
from fractions import Fraction

import numpy as np
import pytest

import tegc
from tests.kit import SHARED
from tests.kit.controllers import Twins
from tests.kit.gaits import (
    groups_text,
    ordered_partitions,
    phases_text,
    random_groups,
    system_matrices,
)


def watch(c, rng, duration_us, longest_tick):
    """Each leg's lift-offs and touchdowns. Each must show in the first update to reach it."""
    now, events = 0, defaultdict(list)
    while now < duration_us:
        before = [(c.in_swing(leg), now + c.time_left_us(leg)) for leg in c.legs]
        now += (tick := rng.randint(0, longest_tick))
        assert c.update(tick)
        for leg, (swinging, due) in enumerate(before):
            assert (c.in_swing(leg) != swinging) == (due <= now)
            if due <= now:
                events[leg].append(due)
    return events


def assert_follows_the_matrix(c, groups, times, rng, cycles):
    (swing, stance, gap), legs = times, len(c.legs)
    A = system_matrices(groups, *times)[2]
    lifts = {
        leg: stance // 2 + j * (swing + gap) for j, group in enumerate(groups) for leg in group
    }
    x = np.array([lifts[leg] + extra for extra in (swing, 0) for leg in c.legs], dtype=float)
    period = max(len(groups) * (swing + gap), swing + stance)
    events = watch(c, rng, stance + cycles * period, min(swing, stance) // 2)
    for cycle in range(cycles):
        assert [
            events[leg][2 * cycle + side] for side in (1, 0) for leg in range(legs)
        ] == x.tolist()
        x = (A + x).max(axis=1)


@pytest.mark.parametrize("times", [(200_001, 300_000, 50_003), (70_000, 900_001, 0)])
def test_every_four_legged_gait(times):
    gaits = list(ordered_partitions(range(4)))
    c = Twins("\n".join(f"gait g{n} = {groups_text(it, *times)}" for n, it in enumerate(gaits)))
    for number, groups in enumerate(gaits, 1):
        c.init()
        c.set_gait(number)
        assert_follows_the_matrix(c, groups, times, random.Random(number), 4)


@pytest.mark.parametrize("legs", [5, 9, 16, 30])
def test_larger_gaits_past_32_bits_of_microseconds(legs):
    rng = random.Random(legs)
    groups = random_groups(rng, legs)
    beat = rng.randint(200, 590) * 10**6 // len(groups)
    times = (beat * 3 // 4, rng.randint(beat // 2, 100 * 10**6 + beat // 2), beat // 4)
    c = Twins(groups_text(groups, *times))
    c.set_gait(1)
    assert_follows_the_matrix(c, groups, times, rng, 2**32 // (beat * len(groups)) + 2)


def test_rounding_keeps_the_period():
    c = Twins("<1> < <2> < <3> { period = 1s; duty = 5/7 }")
    c.set_gait(1)
    for events in watch(c, random.Random(0), 30 * 10**6, 100_000).values():
        assert set(np.diff(events[::2])) == set(np.diff(events[1::2])) == {10**6}


def test_three_hundred_legs():
    groups = tuple(tuple(range(first, 300, 3)) for first in range(3))
    c = Twins(groups_text(groups, 4000, 9000, 1000))
    c.set_gait(1)
    c.run(12_000)
    assert c.in_air() == set(groups[1])


@pytest.mark.skipif(not (SHARED / "peer-gaits.json").is_file(), reason="others' gaits are not here")
@pytest.mark.parametrize("legs", [4, 6])
def test_the_gaits_that_other_controllers_ship(legs):
    peers = json.loads((SHARED / "peer-gaits.json").read_text())["gaits"]
    peers = [peer for peer in peers if len(peer["legs"]) == legs]
    steps = [
        [(it["legs"].index(leg), Fraction(a), Fraction(b)) for leg, a, b in it["steps"]]
        for it in peers
    ]
    texts = (
        phases_text(own, f"{peer['period_s']}s") for own, peer in zip(steps, peers, strict=True)
    )
    c = Twins("\n".join(f"gait g{n} = {text}" for n, text in enumerate(texts)))
    for number, (peer, own, gait) in enumerate(zip(peers, steps, c.model.gaits, strict=True), 1):
        found, period = tegc.analyze(gait), round(peer["period_s"] * 10**6)
        assert (float(found.eigenvalue), found.min_support) == (
            peer["period_s"],
            peer["min_support"],
        )
        c.init()
        c.set_gait(number)
        events = watch(c, random.Random(number), 5 * period, 10_000)
        shifts = [
            events[leg][4 + side] - time * period
            for leg, *times in own
            for side, time in enumerate(times)
        ]
        assert max(shifts) - min(shifts) <= 1
