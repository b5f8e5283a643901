"""`switch = smooth`: the three rules, and how each kind of request goes."""

import random
import re
from itertools import pairwise, permutations

import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.controllers import Twins, python_module
from tests.kit.gaits import random_gait_text
from tests.kit.orders import us
from tests.kit.smooth import Walk

DOG = """legs FL, FR, RL, RR
gait walk  = <RL> < <FL> < <RR> < <FR> { period = 800ms; duty = 75% }
gait trot  = <FL,RR> < <FR,RL> { period = 500ms; duty = 60% }
gait bound = <FL,FR> < <RL,RR> { period = 300ms; duty = 50% }
gait fly   = <FL,RR> < <FR,RL> { period = 360ms; duty = 40% }
gait fly2  = <FL,RR> < <FR,RL> { period = 360ms; duty = 39% }
"""
STAND, WALK, TROT, BOUND, FLY = range(5)
# The third leg must overtake the fourth, and there is no time in the cycle to spare.
LOCKED = """swing = 200ms; stance = 200ms
gait wave = <1> < <2> < <3> < <4>
gait other = <1> < <2> < <4> < <3>
"""


def random_file(seed, count):
    rng = random.Random(seed)
    gaits = (f"gait g{it} = {random_gait_text(rng, 2 + seed % 7)}" for it in range(count))
    return "\n".join(["switch = smooth", *gaits])


def walks(text):
    """For each gait that raises no leg, its number and a Python controller that is steady in it."""
    model = tegc.loads(text)
    module = python_module(tegc.compile(model, "python", prefix="r")["r.py"])
    found = {}
    for number, gait in enumerate(model.gaits, 1):
        if not gait.raised:
            found[number] = Walk(module.Controller(), model.gaits, module.MAX_TICK_US)
            found[number].start(number)
    return found


def least_lengths(walk, number, moments):
    """Of a switch at each of these moments."""
    for moment in moments:
        walk.run_to(moment)
        yield walk.fork().switch(number)


@pytest.mark.parametrize("seed", range(7))
def test_a_request_at_or_just_before_any_event_keeps_the_three_rules(seed):
    steady = walks(random_file(seed, 2))
    for old, new in permutations(steady):
        assert len(list(least_lengths(steady[old], new, steady[old].moments()))) >= 4


def test_a_dog_changes_between_any_of_its_gaits():
    """Where the legs keep their partners, a transition needs no shortening."""
    steady = walks(DOG + "switch = smooth")
    for old, new in permutations(steady, 2):
        walk = steady[old].fork()
        least = min(least_lengths(walk, new, walk.moments()[1::4]))
        assert least >= (1 if {old, new} <= {TROT, FLY, FLY + 1} else 0.7)


@pytest.mark.parametrize(
    ("example", "least"),
    [("hexapod", 1), ("zebro", 1), ("quadruped", 1), ("rquad", 0.86), ("gallery", 0.91)],
)
def test_the_examples_are_shortened_little_more_than_a_solver_needs(example, least):
    """`least` is from a constraint solver. As with `soon`, a pair would break the second rule."""
    text = re.sub(r"switch = \w+", "", (EXAMPLES / f"{example}.g").read_text("utf-8"))
    steady = walks(f"{text}\nswitch = smooth")
    for old, new in permutations(steady, 2):
        assert steady[old].fork().switch(new) >= least - 0.05, (old, new)


@pytest.mark.parametrize("seed", [100, 101, 103, 104])
def test_a_request_during_a_transition_follows_it_and_the_latest_wins(seed):
    rng, c = random.Random(seed), Twins(random_file(seed, 3))
    gaits = c.model.gaits
    walk = Walk(c, gaits, c.module.MAX_TICK_US)
    walk.start(1)
    for _ in range(6):
        old, asked, done = c.current_gait(), walk.now, len(walk.takeovers)
        first = rng.choice([it for it in (1, 2, 3) if it != old])
        walk.request(first)
        walk.run_to(asked + rng.randrange(us(gaits[old - 1].period)))
        if c.current_gait() == old:
            walk.request(rng.randint(1, 3))
        walk.request(last := rng.randint(1, 3))
        walk.await_gait(last, after=first)
        changes = walk.takeovers[done:]
        assert [number for _, number in changes] == list(dict.fromkeys([first, last]))
        walk.run_to(walk.now + us(gaits[last - 1].period))
        walk.judge_steady(gaits[last - 1], changes[-1][0])
        walk.judge_support(gaits[old - 1], gaits[first - 1], asked, changes[0][0])
        walk.judge_support(gaits[first - 1], gaits[last - 1], changes[0][0], walk.now)
        walk.judge_lengths([gaits[it - 1] for it in (old, first, last)], asked)


def trace(text, script, duration_ms=5000):
    """Each 10 ms, the running gait and the legs in the air. The script has calls by their times."""
    c, found = Twins(text), []
    for now in range(0, duration_ms, 10):
        for name, *arguments in script.get(now, ()):
            assert getattr(c, name)(*arguments)
        c.update(10_000)
        found.append((c.current_gait(), c.in_air()))
    return found


LIMP = "gait limp = <FL> < <FR> < <RL> { swing = 200ms; raised RR }\n"
MANY = "".join(
    f"gait g{it} = <{str([*range(1, 18)])[1:-1]}> {{ stance = {it}s }}\n" for it in (1, 2)
)
RETIME = ("set_timing", 150_000, 200_000, 20_000)


@pytest.mark.parametrize(
    ("text", "script"),
    [
        (DOG, {0: [("set_gait", TROT)], 1230: [("set_gait", STAND)], 2000: [("set_gait", WALK)]}),
        (DOG, {0: [("set_gait", TROT)], 50: [("set_gait", WALK)]}),
        (DOG, {0: [("set_gait", TROT)], 700: [RETIME], 2030: [("set_gait", WALK)]}),
        (DOG + LIMP, {0: [("set_gait", TROT)], 1230: [("set_gait", 6)], 3000: [("set_gait", 1)]}),
        (LOCKED, {0: [("set_gait", 1)], 1230: [("set_gait", 2)]}),
        (MANY, {0: [("set_gait", 1)], 1230: [("set_gait", 2)]}),
    ],
    ids=["a stop", "a start", "a retiming", "a raised leg", "no transition", "past the limits"],
)
def test_these_requests_go_as_with_soon(text, script):
    smooth, soon = (trace(f"{text}switch = {it}", script) for it in ("smooth", "soon"))
    assert smooth == soon
    assert smooth[-1][0] == script[max(script)][0][1]


@pytest.mark.parametrize("stop_ms", range(1240, 1900, 110))
def test_a_stop_breaks_a_transition_off_at_once(stop_ms):
    script = {0: [("set_gait", TROT)], 1230: [("set_gait", WALK)], stop_ms: [("set_gait", STAND)]}
    found = trace(DOG + "switch = smooth", script | {3000: [("set_gait", TROT)]})
    stopping = found[stop_ms // 10 - 1 : 300]
    assert all(after <= before for (_, before), (_, after) in pairwise(stopping))
    assert stopping[-1] == (STAND, set())
    assert {frozenset(legs) for _, legs in found[400:]} == set(map(frozenset, [(), (0, 3), (1, 2)]))


def test_a_request_with_no_transition_waits_for_the_one_under_way():
    text = f"{LOCKED}gait quick = <1> < <2> < <3> < <4> {{ swing = 190ms }}\nswitch = smooth"
    script = {0: [("set_gait", 3)], 1230: [("set_gait", 1)]}
    alone, followed = trace(text, script), trace(text, script | {1240: [("set_gait", 2)]})
    end = [gait for gait, _ in alone].index(1)
    assert followed[: end + 1] == alone[: end + 1]
    assert followed[end + 21][0] == 2  # as that beat's swing lands
    assert [legs for _, legs in followed[end + 30 :: 20]][:5] == [{0}, {1}, {3}, {2}, {0}]


def test_a_transition_waits_for_a_late_foot_by_the_old_gaits_give_up():
    text = DOG.replace("duty = 60%", "duty = 60%; give_up = 70ms") + "switch = smooth"
    c = Twins(text)
    c.set_gait(TROT)
    c.run(1_230_000, 10_000)
    c.set_gait(WALK)
    late = min(c.in_air())
    c.set_contact(late, False)
    on_time = c.time_left_us(late)
    c.run(on_time + 69_000)
    assert (c.in_air(), c.late_us(late), c.current_gait()) == ({late}, 69_000, TROT)
    c.run(1000)
    assert not c.in_swing(late)


def test_the_search_is_limited_by_beats_times_other_gaits():
    def too_many(count):
        gait = "<1> < <2> < <3> < <4> < <5> < <6> < <7> < <8> < <9> < <10>"
        gaits = (f"gait g{it} = {gait}" for it in range(count))
        model = tegc.loads("\n".join(["switch = smooth", *gaits]))
        return any("switch as with `soon`" in it.message for it in model.notes)

    assert [too_many(it) for it in (6, 7)] == [False, True]  # 300 and 420


@pytest.mark.parametrize("target", ["c", "python"])
@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("switch = soon; debounce = 5ms; give_up = 1s", set()),
        ("switch = smooth", {"transition", "event_time"}),
        ("duty_range = 39% to 75%", {"set_duty", "travel", "event_time"}),
        ("early_touchdown = 60%", {"left_ground", "event_time"}),
    ],
)
def test_a_setting_that_is_not_used_adds_no_code(target, setting, words):
    code = "".join(tegc.compile(tegc.loads(DOG + setting), target).values()).lower()
    marks = {"transition", "set_duty", "travel", "left_ground", "event_time"}
    assert {it for it in marks if it in code} == words
    assert ("lifts_ahead" in code) == bool(words)
