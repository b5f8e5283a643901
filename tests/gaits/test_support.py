"""Support and margins, their proofs, and the search that ranks by them."""

import itertools
import json
import random

import numpy as np
import pytest
from snakes.nets import StateGraph

import tegc
from tests.kit import EXAMPLES
from tests.kit.gaits import (
    airborne_sets,
    ordered_partitions,
    phases_text,
    random_gait_text,
    random_steps,
)

RECTANGLE = """legs LF, RF, LH, RH
foot LF = (150mm, 100mm); foot RF = (150mm, -100mm)
foot LH = (-150mm, 100mm); foot RH = (-150mm, -100mm)
stride = 80mm
"""


def random_body(rng, legs):
    spots = (
        (rng.randint(-200, 200), rng.choice([-90, 90, rng.randint(-150, 150)])) for _ in range(legs)
    )
    return (
        "".join(f"foot {n} = ({x}mm, {y}mm)\n" for n, (x, y) in enumerate(spots, 1))
        + "stride = 150mm\n"
    )


def sampled_margin(gait, samples=200):
    """With no hull: the least, over moments and directions, of how far the feet reach."""
    period, stride = float(gait.period), float(gait.robot.stride)
    edges = np.array([float(time) for time in gait.schedule])
    moments = np.concatenate([np.linspace(0, period, samples) + 1e-7, edges - 1e-9, edges + 1e-9])
    angles = np.linspace(0, 2 * np.pi, 4000)
    reach = np.full((len(moments), len(angles)), -np.inf)
    for step in gait.steps:
        lifts = (other.lift_off for other in gait.steps if other.leg == step.leg)
        stance = float(min((lift - step.touchdown) % gait.period for lift in lifts))
        part = (moments - float(step.touchdown)) % period / stance
        x, y = map(float, gait.robot.feet[step.leg])
        own = np.outer(x + stride * (0.5 - part), np.cos(angles)) + y * np.sin(angles)
        reach = np.maximum(reach, np.where(part[:, None] < 1, own, -np.inf))
    return reach.min()


@pytest.mark.parametrize("seed", range(40))
def test_margins_agree_with_sampling(seed):
    rng = random.Random(seed)
    legs = rng.randint(2, 8)
    (gait,) = tegc.loads(random_body(rng, legs) + random_gait_text(rng, legs)).gaits
    margin, sampled = tegc.analyze(gait).margin, sampled_margin(gait)
    assert sampled == -np.inf if margin is None else -1e-8 <= sampled - margin < 3e-4


@pytest.mark.parametrize("seed", range(30))
def test_the_markings_have_just_the_airborne_legs_that_the_schedule_has(seed):
    rng = random.Random(seed)
    legs = rng.randint(1, 4)
    text = (
        random_gait_text(rng, legs) if seed % 2 else phases_text(random_steps(rng, legs, 6), "1s")
    )
    (gait,) = tegc.loads(text).gaits
    net, count = tegc.to_snakes(gait), len(gait.steps)
    swings = {
        (net.post(gait.events[count + index]) & net.pre(gait.events[index])).pop(): step.leg
        for index, step in enumerate(gait.steps)
    }
    states = StateGraph(net)
    seen = {
        frozenset(swings[it] for it in states.net.get_marking() if it in swings) for _ in states
    }
    scheduled = set(map(frozenset, airborne_sets(gait)))
    assert scheduled <= seen
    assert all(any(legs <= allowed for allowed in scheduled) for legs in seen)
    assert tegc.analyze(gait).min_support == legs - max(map(len, seen))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("require support >= 3", "2 feet on the ground from 0ms to 250ms, with legs LF and RH in"),
        ("require margin >= 1mm", "a margin of -15.85mm at 0ms, with legs LF and RH in the air"),
    ],
)
@pytest.mark.parametrize("command", [["check"], ["compile", "--target", "c"]])
def test_a_failed_requirement_names_the_gait_the_moment_and_the_legs(
    cli, tmp_path, command, line, words
):
    result = cli(*command, text=f"{RECTANGLE}gait trot = <LF, RH> < <RF, LH> {{ {line} }}")
    assert result.status == 1
    assert f"robot.g:5:43: error: gait `trot` fails `{line}`: {words}" in result.err
    assert [path.name for path in tmp_path.iterdir()] == ["robot.g"]


@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("*.g")), ids=lambda path: path.name)
def test_every_example_meets_its_requirements(cli, file):
    result = cli("check", file)
    assert result.status == 0
    assert "warning" not in result.err


def test_explore_finds_the_crawl_that_animals_use(cli):
    text = f"{RECTANGLE}period = 2s; duty = 85%; require support >= 3\n"
    gaits = json.loads(cli("explore", "--json", text=text).out)["gaits"]
    assert len(gaits) == 6
    assert gaits[0]["groups"] == [[1], [4], [2], [3]]
    assert gaits[0]["margin"] > max(gaits[1]["margin"], 0)
    pasted = tegc.loads(text + cli("explore", "--top", 2, text=text).out)
    assert [tegc.analyze(it).margin for it in pasted.gaits] == [it["margin"] for it in gaits[:2]]


@pytest.mark.parametrize(
    "rules",
    [
        "period = 1s; duty = 70%",
        "period = 1s; duty = 55%; require support >= 2",
        "swing = 100ms; require margin >= -90mm",
        "swing = 100ms; stance = 400ms; double_stance = 10ms",
    ],
)
def test_explore_ranks_as_enumeration_does(cli, rules):
    body = f"{random_body(random.Random(rules), 5)}{rules}\n"
    rotations = (groups for groups in ordered_partitions(range(1, 6)) if 1 in groups[0])
    lines = (" < ".join(f"<{' '.join(map(str, it))}>" for it in groups) for groups in rotations)
    expected = []
    for gait in tegc.loads(
        body + "\n".join(f"gait g{n} = {it}" for n, it in enumerate(lines))
    ).gaits:
        found = tegc.analyze(gait)
        margin = -np.inf if found.margin is None else found.margin
        figures = {"support": found.min_support, "margin": margin}
        if all(figures[need.figure] >= need.least for need in gait.requirements):
            expected.append((float(gait.period), -margin))
    for top in 5, 1000:
        gaits = json.loads(cli("explore", "--json", "--top", top, text=body).out)["gaits"]
        ranked = [(it["period"], np.inf if it["margin"] is None else -it["margin"]) for it in gaits]
        assert list(itertools.chain(*ranked)) == pytest.approx(
            list(itertools.chain(*sorted(expected)[:top]))
        )


def test_explore_refuses_what_it_cannot_finish(cli):
    result = cli("explore", text="legs 40")
    assert result.status == 1
    assert "too many gaits" in result.err
