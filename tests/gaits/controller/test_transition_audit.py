"""`check`'s proofs about transitions and duty tables."""

import random
from dataclasses import replace

import pytest

import tegc
from tegc._gaits.controller import transition_table
from tegc._gaits.controller.audit import audit, audit_transitions
from tegc._gaits.controller.plan import plan_controller
from tegc._gaits.controller.states import explore_controller
from tegc._gaits.controller.transition_search import Swing
from tegc._gaits.controller.transitions import Transition, crossing
from tests.gaits.controller.test_audit import awkward_gait_text, random_model
from tests.kit.gaits import airborne_sets, random_gait_text
from tests.kit.timelines import THREE_GAITS

SMOOTH = f"switch = smooth\n{THREE_GAITS}"


@pytest.mark.parametrize("text_of", [random_gait_text, awkward_gait_text])
@pytest.mark.parametrize("seed", range(8))
def test_random_tables_pass(seed, text_of):
    gaits = random_model(seed, 2, text_of, "switch = smooth; duty_range = 35% to 80%\n").gaits
    plan = plan_controller(gaits)
    audit(plan)
    for (old, _), part in audit_transitions(plan).items():
        assert part * 100 >= crossing(*sorted(gaits, key=lambda it: it.name != old)).percent


def damaged(way):
    """Each that is one slip away from this one, in a figure that the controller reads."""
    rows = way.events
    for row, event in enumerate(rows):
        changes = [{"ends_beat": not event.ends_beat}, {"lifts": not event.lifts}]
        changes += [{"leg": (event.leg + by) % 4} for by in (1, 2, 3)]
        for name in ["gap"] * event.ends_beat + ["swing", "stance"] * event.lifts:
            time = getattr(event.times, name)
            changes += [{"times": event.times._replace(**{name: time + by})} for by in (-1, 1)]
        for change in changes:
            yield replace(way, events=(*rows[:row], event._replace(**change), *rows[row + 1 :]))
        yield replace(way, events=rows[:row] + rows[row + 1 :])
    for name in "leaves", "joins", "gap":
        yield from (replace(way, **{name: getattr(way, name) + by}) for by in (-1, 1))


def test_a_wrong_microsecond_or_leg_in_any_row_is_caught():
    plan = plan_controller(tegc.loads(SMOOTH).gaits)
    for way in {(it.source, it.target): it for it in plan.transitions.plans}.values():
        for wrong in damaged(way):
            with pytest.raises(tegc.TegcError, match=r"a transition from `\w+` to `\w+` is wrong"):
                audit_transitions(
                    replace(plan, transitions=replace(plan.transitions, plans=(wrong,)))
                )


TWO = """switch = smooth
gait a = <1> < <2> { swing = 200ms; double_stance = 50ms }
gait b = <1> < <2> { swing = 100ms; double_stance = 50ms }
"""


def planned(monkeypatch, text, second, first):
    """From `a` it has leg 2's swing and leg 1's lift-off, in ms after leg 1's last."""

    def given(old, new):
        swings = [(0, 0, 200), (1, *second), (0, first, first + 100)]
        in_us = tuple(Swing(leg, up * 1000, down * 1000) for leg, up, down in swings)
        way = Transition(0, 0, first * 1000, in_us)
        return (
            replace(crossing(old, new), transitions=(way,), shortest=1000)
            if old.name == "a"
            else None
        )

    monkeypatch.setattr(transition_table, "crossing", given)
    return plan_controller(tegc.loads(text).gaits)


@pytest.mark.parametrize(
    ("second", "first", "fault"),
    [
        ((251, 400), 450, "a leg lifts later than it would have"),
        ((250, 451), 501, "a swing is longer|a stance is longer"),
        ((250, 319), 369, "a swing is too short"),
        ((199, 350), 400, "lifts legs together that neither gait does"),
        ((250, 450), 450, "does not join the steady cycle of `b`"),
    ],
)
def test_a_search_that_broke_a_rule_would_be_caught(monkeypatch, second, first, fault):
    with pytest.raises(tegc.TegcError, match=fault):
        audit(planned(monkeypatch, TWO, second, first))


def test_the_audit_measures_the_shortening(monkeypatch):
    """The least swing is 100 ms, and leg 1 stands for 180 ms of the least 200."""
    assert audit_transitions(planned(monkeypatch, TWO, (250, 400), 450)) == {("a", "b"): 1}
    assert audit_transitions(planned(monkeypatch, TWO, (250, 330), 380))["a", "b"] * 100 == 80


def test_the_search_of_states_finds_a_transition_that_lifts_too_much(monkeypatch):
    hop = "gait hop = <1,2> { swing = 100ms; stance = 100ms }"  # which excuses no other two
    breach = explore_controller(planned(monkeypatch, TWO + hop, (199, 350), 400), None, True).breach
    assert (breach.in_air, breach.requirement) == ({0, 1}, None)
    assert "is left by a transition" in [it.kind for it in breach.run]
    plan = planned(monkeypatch, TWO + "require support >= 1", (199, 350), 400)
    assert explore_controller(plan, None, True).breach.requirement.least == 1


def test_a_transition_needs_only_the_weaker_gaits_support(cli):
    text = SMOOTH.replace("75%", "75%; require support >= 3").replace(
        "60%", "60%; require support >= 2"
    )
    result = cli("check", "--states", text=text)
    assert (result.status, result.err) == (0, "")
    assert "whole controller: at least 2 feet down in all" in result.out
    assert "gait switches: 6 of 6 are smooth" in result.out


@pytest.mark.parametrize("seed", range(6))
def test_the_states_have_the_least_support_of_any_duty(seed):
    rng = random.Random(seed)
    groups = " < ".join(f"<{leg}>" for leg in rng.sample(range(1, 6), 5))
    low, ranged = rng.randint(10, 75), "period = 1s; duty = 85%; duty_range = {}% to 90%"
    found = tegc.check(tegc.loads(f"{groups} {{ {ranged.format(low)} }}"), states=True).controller
    (least,) = tegc.loads(f"{groups} {{ period = 1s; duty = {low}% }}").gaits
    assert (found.complete, found.min_support) == (True, 5 - max(map(len, airborne_sets(least))))


def test_damaged_duty_tables_are_caught():
    plan = plan_controller(
        tegc.loads(THREE_GAITS.replace("75%", "75%; duty_range = 50% to 80%")).gaits
    )
    walk, trot, bound = plan.duties
    slips = [replace(walk, least=walk.least - 1), replace(walk, most=walk.most + 1)]
    slips += [replace(walk, safe=walk.least - 1), replace(walk, shortest_us=walk.shortest_us + 1)]
    for row in (row for row, it in enumerate(plan.gaits[0].events) if it.lifts):
        steps = walk.steps_us
        slips.append(replace(walk, steps_us=(*steps[:row], steps[row] - 1, *steps[row + 1 :])))
    for duties in [*((it, trot, bound) for it in slips), (walk, walk, bound)]:
        with pytest.raises(tegc.TegcError, match=r"the duty table of gait `\w+` is wrong"):
            audit(replace(plan, duties=duties))


# One leg is always in the air and never two, which leaves no room to turn their order round.
STUCK = """switch = smooth
gait a = <1> < <2> < <3> < <4> { swing = 100ms; double_stance = 0ms }
gait b = <4> < <3> < <2> < <1> { swing = 100ms; double_stance = 0ms }
"""


def test_check_and_compile_warn_of_a_pair_with_no_transition(cli):
    warning = "robot.g:2:6: warning: no transition was found from gait `a` to `b`"
    result = cli("check", text=STUCK)
    assert warning in result.err
    assert "with 2 warnings" in result.out
    assert "gait switches: a new gait waits for the old gait's feet to land" in result.out
    assert warning in cli("compile", "--target", "c", text=STUCK).err


def test_check_says_which_switches_are_shortened(cli):
    text = "switch = smooth; swing = 200ms; double_stance = 50ms\n"
    out = cli("check", text=f"{text}gait trot = <1,4> < <2,3>\ngait pace = <1,3> < <2,4>").out
    model = tegc.loads(f"{text}gait trot = <1,4> < <2,3>\ngait pace = <1,3> < <2,4>")
    assert f"except for shorter ones from trot to pace ({crossing(*model.gaits).percent}%)" in out
