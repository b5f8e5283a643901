"""What `tegc tune` promises of its search, with a script in place of each walk."""

import itertools
import math

import pytest

import tegc
from tegc._simulation.tune import search
from tegc._simulation.tune.trial import Figures
from tests.kit.motions import Robot
from tests.kit.tools import need_module

WHEGS = """foot 1 = (0, 9cm); foot 2 = (0, -9cm); motion rotary { radius = 7cm; sweep = 40deg }
gait hop = <1> < <2> { swing = 300ms; double_stance = 50ms }
"""
SHORT = """foot 1 = (4cm, 8cm); foot 2 = (4cm, -8cm); foot 3 = (-4cm, 8cm); foot 4 = (-4cm, -8cm)
motion upright { femur = 7cm; tibia = 8cm; height = 105mm }
gait trot = <1,4> < <2,3> { stride = 40mm }
"""


@pytest.fixture
def tune(monkeypatch):
    """A robot makes its feet's speed. Gives the result, and each text walked with its courses."""
    for name in "mujoco", "cmaes", "joblib":
        need_module(name)

    def run(text, falls=lambda text: 0, generations=3):
        def figures(model, _, courses):
            walked.append((model.source.text, courses))
            speed = float(model.gaits[0].feet_speed)
            return Figures(speed, speed, 0, 0, 0, falls(model.source.text), 0.9, 0)

        walked = []
        monkeypatch.setattr(search, "figures_of", figures)
        return tegc.tune(tegc.loads(text), generations=generations, jobs=1), walked

    return run


@pytest.mark.parametrize(("was", "now", "kept"), [(0, 0, True), (1, 1, True), (0, 1, False)])
def test_a_faster_gait_is_kept_unless_it_falls_more(was, now, kept, tune):
    tuned, _ = tune(WHEGS, falls=lambda text: was if text == WHEGS else now)
    assert (tuned.improved, tuned.text != WHEGS) == (kept, kept)
    assert any("no better gait" in it.message for it in tuned.notes) != kept


def test_the_result_is_judged_on_seeds_that_the_search_never_saw(tune):
    tuned, walked = tune(WHEGS)
    runs = [(text, it.seed) for text, courses in walked for it in courses]
    judging = {seed for text, seed in runs if text == WHEGS}
    assert {text for text, seed in runs if seed in judging} == {WHEGS, tuned.text}
    assert len({text for text, _ in runs}) > 20


def test_each_generation_walks_on_three_new_robots_from_soft_to_stiff(tune):
    """The bounds are the manual's."""
    _, walked = tune(WHEGS)
    trios = [tuple(it.variation for it in courses) for _, courses in walked if len(courses) == 3]
    assert [len(list(same)) for _, same in itertools.groupby(trios)] == [10, 10, 10]
    for trio in trios:
        soft, _, stiff = sorted(it.stiffness for it in trio)
        assert 0.5 <= soft < 0.75 < 1.33 < stiff <= 2
    for name, low, high in ("friction", 0.55, 1.1), ("mass", 0.85, 1.15), ("delay", 0.75, 1.25):
        values = [getattr(it, name) for trio in trios for it in trio]
        assert low <= min(values) < (low + high) / 2 < max(values) <= high


def nearest_feet(text):
    """Seen from above, as the generated code walks at its top speed."""
    robot = Robot(text)
    robot.motion.set_velocity(1, 0, 0)
    robot.run(2, tick_us=10_000)
    pairs = (pair for _ in robot.ticks(1) for pair in itertools.combinations(robot.feet(), 2))
    return min(math.dist(one[:2], other[:2]) for one, other in pairs)


@pytest.mark.parametrize("stride", [40, 60], ids=["further before", "nearer before"])
def test_a_stride_grows_until_the_feet_are_a_fifth_of_a_leg_apart(stride, tune):
    text = SHORT.replace("40mm", f"{stride}mm")
    tuned, _ = tune(text)
    assert tuned.improved == (stride == 40)
    assert nearest_feet(tuned.text) == pytest.approx(min(0.15 / 5, nearest_feet(text)), abs=0.002)
