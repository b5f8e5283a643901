"""`check --states` on the whole controller."""

import random
import re

import pytest

import tegc
from tests.kit.gaits import airborne_sets, random_gait_text

PACE_AND_WALK = """swing = 200ms; double_stance = 50ms
gait pace = <1,3> < <2,4>
gait walk = <1> < <4> < <2> < <3>
"""
LIMP = "gait limp = <1> < <2> < <3> { raised 4 }\n"


@pytest.mark.parametrize("seed", range(12))
def test_the_least_support_is_that_of_the_schedules(seed):
    rng = random.Random(seed)
    lines = [f"gait a = {random_gait_text(rng, 4)}", f"gait b = {random_gait_text(rng, 4)}"]
    lines += [f"switch = {rng.choice(['soon', 'cycle'])}", LIMP * (seed % 2)]
    model = tegc.loads("\n".join(lines))
    most = max(len(legs) + len(it.raised) for it in model for legs in airborne_sets(it))
    found = tegc.check(model, states=True).controller
    assert (found.complete, found.min_support) == (True, 4 - most)


def test_the_markings_of_one_leg_are_those_counted_by_hand():
    """At rest and starting: 2. At the lift-off's beat: down, and lifted or landed: 3. At the
    touchdown's: 2. Broken off: up or down, and lifted or not: 4."""
    assert tegc.check(tegc.loads("<1>"), states=True).controller.count == 11


def test_without_the_guard_a_require_line_breaks(cli):
    text = f"{PACE_AND_WALK}require support >= 2"
    assert (
        "whole controller: at least 2 feet down in all" in cli("check", "--states", text=text).out
    )
    result = cli("check", "--states", "--unguarded", text=text)
    assert result.status == 1
    assert "robot.g:4:9: error: the controller breaks `require support >= 2`" in result.err
    run = re.search("The shortest run to that: (.*)", result.err)[1].split("; ")
    assert [re.sub(r"`\w+` |legs? [\d and]+ ", "", step) for step in run if "land" not in step] in (
        ["takes over", "lift", "is broken off", "takes over", "lifts"],
        ["takes over", "lifts", "lifts", "is broken off", "takes over", "lift"],
    )


def test_without_the_guard_or_a_require_line_the_guarantee_breaks():
    with pytest.raises(tegc.TegcError, match="lifts legs together that no gait does"):
        tegc.check(tegc.loads(PACE_AND_WALK), guarded=False)


def test_a_gaits_own_requirement_is_broken_only_by_that_gait(cli):
    tegc.check(tegc.loads(PACE_AND_WALK + "{ require support >= 3 }\n" + LIMP), states=True)
    result = cli("check", "--states", text=PACE_AND_WALK + LIMP)
    assert "at least 2 feet down in all" in result.out
    result = cli("check", "--states", text="<1> < <2> < <3> { raised 4; require support >= 3 }")
    assert "to that: `main` takes over; leg 4 is raised; leg 1 lifts\n" in result.err


def test_the_cap_is_stated(cli):
    out = cli("check", "--max-states", 20, text=PACE_AND_WALK).out
    assert "so far, but stopped at the cap of 20 markings" in out


def test_check_says_that_a_foot_given_up_counts_as_down(cli):
    assert "give_up" not in cli("check", text=PACE_AND_WALK).out
    out = cli("check", text=PACE_AND_WALK + "give_up = 30ms").out
    assert out.count("counts as down when it is 30ms late") == 2


def test_too_many_legs_for_the_whole_controller_are_said_to_be(cli):
    result = cli("check", "--states", text=" < ".join(f"<{leg}>" for leg in range(1, 601)))
    assert result.status == 0
    assert "whole controller: not explored for more than 100 legs" in result.out


def test_a_cap_of_no_markings_is_refused_and_not_passed_over():
    with pytest.raises(tegc.TegcError, match="at least 1"):
        tegc.check(tegc.loads(PACE_AND_WALK), max_states=0)
