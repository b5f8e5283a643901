"""Plans from a given time, after a known past, and with least lateness."""

import io
import json
import random
from collections import Counter
from pathlib import Path

import pytest

import tegc
from tests.kit.nets import firing_times
from tests.kit.tools import need_module
from tests.nets.test_inputs import floors, random_plant

CYCLES = 5
FAR = 10_000  # stands for no bound, in a linear program
TWO = """net two {
    start = ready; feed -> m1 hold 1; m1 -> m1 hold 4 tokens 1; m1 -> m2 hold 4
    m2 -> m2 hold 6 tokens 1; m2 -> out hold 6
}"""
OVEN = """net oven {
    start = ready; feed -> bake hold 1min; bake -> bake hold 10min tokens 1; bake -> done hold 10min
}"""


def by_linear_program(events, places, windows, ready, inputs, due, past, first):
    """The least lateness and then the latest times, by (cycle, event); or None for no plan."""
    highspy = need_module("highspy")
    solver = highspy.Highs()
    solver.silent()
    x = {}
    for key in ((cycle, event) for cycle in range(1, CYCLES + 1) for event in range(events)):
        least = first if key[1] in inputs and first is not None else -FAR
        x[key] = solver.addVariable(past.get(key, least), past.get(key, FAR))
    for place, (a, b, hold, tokens) in enumerate(places):
        for cycle in (it for it in range(1, CYCLES + 1) if (it, b) not in past):
            if cycle <= tokens:
                solver.addConstr(x[cycle, b] >= (0 if ready else hold))
            elif (a, tokens) != (b, 0):
                solver.addConstr(x[cycle, b] - x[cycle - tokens, a] >= hold)
                if place in windows:
                    solver.addConstr(x[cycle, b] - x[cycle - tokens, a] <= windows[place])
    late = {key: solver.addVariable(0, FAR) for key in due}
    for key, time in due.items():
        solver.addConstr(x[key] - late[key] <= time)
    solver.minimize(sum(late.values()))
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    least = {key: round(solver.val(it)) for key, it in late.items()}
    for key, it in late.items():
        solver.addConstr(it <= least[key])
    solver.maximize(sum(x.values()))
    times = {key: round(solver.val(it)) for key, it in x.items()}
    return least, {key: time if time < FAR / 2 else None for key, time in times.items()}


def random_past(rng, events, places, inputs, has_windows):
    """The inputs alone; every event, at any time; or some events of a run that was held up."""
    cycles, kind = rng.randint(1, 3), rng.randrange(2 if has_windows else 3)
    held = {(k, e): rng.randint(8 * k - 8, 8 * k) for k in range(1, 4) for e in range(events)}
    if kind == 2:
        run = firing_times(events, places, cycles, held)
        held = {(k, e): time for k, row in enumerate(run, 1) for e, time in enumerate(row)}
    given = [e for e in range(events) if e in inputs or rng.random() < (0, 1, 0.5)[kind]]
    return {f"e{e}": [held[k, e] for k in range(1, cycles + 1)] for e in given}


@pytest.mark.parametrize("has_windows", [False, True], ids=["holds", "windows"])
def test_plans_equal_a_linear_program(has_windows):
    outcomes = Counter()
    for seed in range(100):
        events, places, inputs, outputs = random_plant(rng := random.Random(seed))
        some = [n for n in range(len(places)) if has_windows and rng.random() < 0.3]
        windows, ready = {n: places[n][2] + rng.randint(0, 14) for n in some}, rng.random() < 0.5
        lines = [
            f"e{a} -> e{b} hold {hold}{f' to {windows[n]}' if n in windows else ''} tokens {tokens}"
            for n, (a, b, hold, tokens) in enumerate(places)
        ]
        lines[:0] = ", ".join(f"e{e}" for e in range(events)), "start = ready" * ready
        net = tegc.loads("net n {\n" + "\n".join(lines) + "\n}")
        due = {f"e{e}": [rng.randint(9 * k, 30 + 12 * k) for k in range(CYCLES)] for e in outputs}
        past = random_past(rng, events, places, inputs, has_windows) if seed % 2 else None
        first = rng.choice([None, rng.randint(-5, 20)])
        expected = by_linear_program(
            events, places, windows, ready, inputs, floors(due), floors(past or {}), first
        )
        asked = {"past": past, "not_before": first}
        if expected is None:
            with pytest.raises(tegc.TegcError, match=r"no plan .*keeps the .*window"):
                tegc.schedule(net, due, best_effort=True, **asked)
            outcomes["none"] += 1
            continue
        late, times = expected
        found = tegc.schedule(net, due, best_effort=True, **asked)
        assert floors(found.late) == late
        assert floors(found) == {key: time for key, time in times.items() if key[1] in inputs}
        assert floors(found.timetable) == (times if windows else {})
        if any(late.values()):
            cycle = min(key for key, by in late.items() if by)[0]
            with pytest.raises(tegc.TegcError, match=f"is due at \\S+ in cycle {cycle},"):
                tegc.schedule(net, due, **asked)
        else:
            assert tegc.schedule(net, due, **asked) == found
        outcomes[any(late.values())] += 1
    assert min(outcomes[True], outcomes[False]) >= 5
    assert (outcomes["none"] >= 5) == has_windows


def planned(cli, net, due, *options, past=None):
    Path("due.csv").write_text(due)
    if past:
        Path("past.csv").write_text(past)
    return cli(
        "schedule", "--due", "due.csv", *options, *["--past", "past.csv"] * bool(past), text=net
    )


def test_a_plan_from_now_with_least_lateness_is_simulates_input(cli):
    done = planned(cli, TWO, "out\n12\n14\n30\n31", "--from", "0", "--best-effort")
    assert done.out == "feed,out late\n0,0\n6,3\n14,0\n20,0\n"
    assert "`out` is late in 1 cycle, by 3 in cycle 2" in done.err
    run = tegc.simulate(tegc.loads(TWO), inputs=io.BytesIO(done.out.encode()))
    assert [it["out"] for it in run] == [11, 17, 25, 31]


def test_a_new_plan_repeats_the_inputs_that_have_passed(cli):
    due, past = "out\n41\n45\n55\n70", "feed,m1,m2\n19,20,35"
    done = planned(cli, TWO, due, "--from", "30", "--best-effort", "--json", past=past)
    found = json.loads(done.out)
    assert (found["cycles"], found["late"]) == ([[19], [36], [44], [59]], {"out": [0, 2, 0, 0]})
    assert "warning" not in done.err


@pytest.mark.parametrize(
    ("past", "first", "words"),
    [
        ("feed,m1,m2\n19,20,35", "30", "(6) and m2 -> out (6), counted from `m2` at 35 in cycle 1"),
        ("feed\n19", "36", "m2 -> out (6), counted from `feed` at 36 in cycle 2"),
        ("feed,out\n19,42", "0", "`out` is due at 41 in cycle 1, but it came at 42"),
        ("feed\n1\n2\n3", "0", "past.csv:4:1: error: the past has 3 cycles, and the due times 2"),
        ("feed,m3\n1,2", "0", "`m3` is not an event of `two`"),
        (None, "soon", "`soon` is not a number"),
        (None, "inf", "`inf` is not a time"),
        (None, "5s", "the net's holds have no unit"),
    ],
)
def test_why_there_is_no_plan(cli, past, first, words):
    done = planned(cli, TWO, "out\n41\n45", "--from", first, past=past)
    assert (done.status, done.out) == (1 if past else 2, "")
    assert words in done.err


@pytest.mark.parametrize(
    ("past", "feed", "words"),
    [
        ("m2\n35", "30 49", "as late as the past allows: `feed` at 30 in cycle 1"),
        ("feed,m1\n19,19.5", "19 49", "2:1: warning: from `feed` at 19 in cycle 1 to `m1` at 19.5"),
        ("feed,out\n19,50", "19 49", "`feed` at 49 in cycle 2 has gone by already"),
        ("feed,m1\n19,20\n21,", "19 21", ""),
    ],
)
def test_a_past_with_gaps_or_surprises(cli, past, feed, words):
    done = planned(cli, TWO, "out\n50\n60", past=past)
    assert done.out.split() == ["feed", *feed.split()]
    assert words in done.err


@pytest.mark.parametrize(
    ("due", "past", "first", "feed"),
    [
        ("12:00\n12:10", "11:45", "12:05", "11:45,0\n12:05,360"),
        ("12:00\n12:10", "11:45", "12:05 PM", "11:45,0\n12:05,360"),
        ("Mon 00:05\nMon 00:20", "Sun 23:50", "Sun 23:55", "Sun 23:50,0\nMon 00:09,0"),
        ("Mon 00:05\nMon 00:20", "Fri 16:00", "Mon 00:10", "Fri 16:00,0\nMon 00:10,60"),
        ("Day 2 12:00\nDay 2 12:10", "Day 2 11:45", "12:05", "Day 2 11:45,0\nDay 2 12:05,360"),
        (
            "2027-01-01 00:05\n2027-01-01 00:08",
            "31.12.2026 23:40",
            "2026-12-31 23:58",
            "2026-12-31 23:40,0\n2026-12-31 23:58,60",
        ),
        (  # the due times show that the day comes first
            "13/02/2027 08:00\n14/02/2027 08:00",
            "01/02/2027 07:00",
            "02/02/2027 07:00",
            "01/02/2027 07:00,0\n14/02/2027 07:49,0",
        ),
        (
            "2027-01-01T12:00Z\n2027-01-01T12:10Z",
            "2027-01-01T12:45+01:00",
            "2027-01-01T07:05-05:00",
            "2027-01-01T11:45Z,0\n2027-01-01T12:05Z,360",
        ),
    ],
)
def test_the_past_and_the_first_moment_are_on_the_due_times_clock(cli, due, past, first, feed):
    done = planned(
        cli, OVEN, f"done\n{due}", "--from", first, "--best-effort", past=f"feed\n{past}"
    )
    assert done.out == f"feed,done late (s)\n{feed}\n"


def test_time_0_begins_the_first_day_of_any_file(cli):
    done = planned(cli, OVEN, "done\n2027-01-01 00:05", "--from", "2026-12-31 23:00", "--json")
    assert json.loads(done.out)["cycles"] == [[86_400 - 6 * 60]]
    assert "time 0 is 2026-12-31 00:00" in done.err


def test_lateness_is_in_the_due_times_unit(cli):
    done = planned(cli, OVEN, "done (min)\n30", "--from", "0.5h", "--best-effort")
    assert done.out == "feed (min),done late (min)\n30,11\n"
    assert tegc.simulate(tegc.loads(OVEN), inputs=io.BytesIO(done.out.encode()))[0]["done"] == 2460


@pytest.mark.parametrize(
    ("due", "first", "words"),
    [
        ("done\nMon 12:00\nTue 12:00", "08:00", "no day is given, and the plan has several"),
        ("done\n12:00", "Mon 08:00", "a day is given, and the due times have none"),
        ("done\n90000", "08:00", "the due times are numbers"),
        ("done\nDay 1 12:00", "Mon 08:00", "share no calendar"),
        ("done\n12:00", "08:00Z", "a time zone is given"),
        ("done (min)\n90", "30", "`30` has no unit, and the due times are in `min`"),
        ("done\nMon 12:00", "Thu 08:00", "warning: `Thu` is read as after `Mon`"),
    ],
)
def test_a_first_moment_that_could_be_misread(cli, due, first, words):
    done = planned(cli, OVEN, due, "--from", first, "--best-effort")
    assert words in done.err
    assert bool(done.status) != ("warning" in words)


BATH = "net n { start = ready; dip -> lift hold 3 to 5; lift -> lift hold 9 tokens 1; lift -> y }"


def test_a_window_may_make_an_input_earlier_or_an_output_late(cli):
    found = json.loads(planned(cli, BATH, "y\n20\n20", "--json").out)
    assert found["timetable"] == {"dip": [8, 17], "lift": [11, 20], "y": [20, 20]}
    done = planned(cli, BATH, "y\n20\n30", past="dip\n0\n1")
    assert (
        "past.csv:3:1: error: no plan keeps the window of `dip -> lift`, which ends 5" in done.err
    )
    assert "nothing comes sooner than `lift` at 12 in cycle 2" in done.err
    fork = "net n { a -> y hold 1; a -> z hold 0 to 2; z -> z hold 9 tokens 1 }"
    assert "z -> z (9), a -> z (at most 2) and a -> y (1)" in planned(cli, fork, "y\n3").err


def test_windows_that_contradict_are_named(cli):
    text = "net n { u -> a; slow: a -> y hold 6; bath: a -> y hold 3 to 5 }"
    assert "`slow` must take longer than `bath` can wait" in planned(cli, text, "y\n20").err


def test_windows_that_reach_through_every_cycle():
    """One pushes on through the later cycles, and the other back within each."""
    cycles = 4000
    drift = tegc.loads("net n { u -> a hold 0 to 0; a -> a hold 1 to 3 tokens 1; a -> y }")
    found = tegc.schedule(drift, {"y": range(10, 10 * cycles + 1, 10)})
    assert found["u"] == list(range(10, 10 + 3 * cycles, 3))
    hoist = tegc.loads(
        "net n { start = ready; u -> a; a -> b hold 0 to 1; a -> d hold 2; d -> c hold 7 tokens 1"
        "; c -> b; b -> y }"
    )
    found = tegc.schedule(hoist, {"y": [0] * cycles}, not_before=0, best_effort=True)
    assert found.late["y"] == [0, *range(9, 8 * cycles - 6, 8)]
