"""Inputs and outputs: the matrices, latencies, simulated inputs and just-in-time schedules."""

import json
import random
from collections import Counter
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import tegc
from tegc import maxplus
from tests.kit import EXAMPLES
from tests.kit.nets import firing_times, net_of, random_places

E = maxplus.EPSILON
CYCLES = 6
PRODUCTION = """net production {
    u -> m1; u -> m2 hold 2; m1 -> m3 hold 12; m2 -> m3 hold 12; m3 -> y hold 7
    m1 -> m1 hold 12 tokens 1; m2 -> m2 hold 11 tokens 1; m3 -> m3 hold 7 tokens 1
}"""


def random_plant(rng):
    """A random net, two more inputs and two more outputs: its events, places, inputs, outputs."""
    inner = rng.randint(1, 4)
    places = random_places(rng, inner)
    for _ in range(rng.randint(3, 6)):
        a = rng.choice([*range(inner), inner, inner, inner + 1])
        b = rng.choice([*range(inner), inner + 2, inner + 2, inner + 3])
        places.append((a, b, rng.randint(-2, 9), rng.choice([0, 0, 1, 2]) or int(b <= a < inner)))
    events = range(inner + 4)
    inputs, outputs = ([e for e in events if all(e != it[n] for it in places)] for n in (1, 0))
    return len(events), places, inputs, outputs


def floors(times):
    return {(k, int(name[1:])): t for name, row in times.items() for k, t in enumerate(row, 1)}


def test_the_matrices_and_the_simulation_against_relaxation():
    for seed in range(80):
        events, places, inputs, outputs = random_plant(rng := random.Random(seed))
        net = net_of(events, places)
        times = {f"e{it}": [rng.randint(-5, 12 * k) for k in range(CYCLES)] for it in inputs}
        expected = firing_times(events, places, CYCLES, floors(times))
        assert [list(it.values()) for it in tegc.simulate(net, inputs=times)] == expected
        found = tegc.matrices(net, io=True)
        assert (found.inputs, found.outputs) == (list(times), [f"e{it}" for it in outputs])
        x = np.zeros(len(found.states))
        for u, row in zip(zip(*times.values(), strict=True), expected, strict=True):
            x = maxplus.add(maxplus.multiply(found.A, x), maxplus.multiply(found.B, u))
            y = maxplus.add(maxplus.multiply(found.C, x), maxplus.multiply(found.D, u))
            assert y.tolist() == [row[it] for it in outputs]


def test_latency_is_the_first_response_to_a_very_late_input():
    for seed in range(80):
        events, places, inputs, outputs = random_plant(random.Random(seed))
        expected = []
        for start in inputs:
            run = firing_times(events, places, 14, {(1, start): 10**6})
            for end in outputs:
                felt = [(it[end] - 10**6, k) for k, it in enumerate(run) if (it[end] or 0) > 10**5]
                expected += [(f"e{start}", f"e{end}", *it) for it in felt[:1] if start != end]
        found = tegc.analyze(net_of(events, places)).latencies
        assert [(it.input, it.output, it.latency, it.cycles) for it in found] == expected


def missed(events, places, given, due):
    run = firing_times(events, places, CYCLES, given)
    reached = {key: run[key[0] - 1][key[1]] for key in due}
    return sorted((*key, at) for key, at in reached.items() if at is not None and at > due[key])


def test_no_input_can_be_later():
    outcomes = Counter()
    for seed in range(80):
        events, places, _, outputs = random_plant(rng := random.Random(seed))
        net = net_of(events, places)
        due = {
            f"e{it}": [Fraction(rng.randint(20 * k, 40 * k), 3) for k in range(1, CYCLES + 1)]
            for it in outputs
        }
        hopeless = missed(events, places, {}, floors(due))
        outcomes[bool(hopeless)] += 1
        if hopeless:
            cycle, event, at = hopeless[0]
            with pytest.raises(tegc.TegcError, match=rf"`e{event}` .* cycle {cycle}, .* {at}\. "):
                tegc.schedule(net, due)
            continue
        latest = floors(tegc.schedule(net, due))
        assert not missed(events, places, latest, floors(due))
        for key, time in latest.items():
            later = 10**6 if time is None else time + Fraction(1, 1000)
            assert bool(missed(events, places, latest | {key: later}, floors(due))) == (
                time is not None
            )
    assert min(outcomes[True], outcomes[False]) > 10


def test_the_textbooks_line(cli):
    (found,) = json.loads(cli("matrices", "--io", "--json", text=PRODUCTION).out)["systems"]
    assert found == {
        "name": "production",
        "inputs": ["u"],
        "outputs": ["y"],
        "states": ["m1", "m2", "m3"],
        "A": [[12, None, None], [None, 11, None], [24, 23, 7]],
        "B": [[0], [2], [14]],
        "C": [[None, None, 7]],
        "D": [[None]],
    }
    assert "u to y: 21" in cli("analyze", text=PRODUCTION).out
    assert "no inputs or outputs" in cli("matrices", "--io", EXAMPLES / "line.g").err


def test_a_schedule_is_simulates_input(cli):
    text = 'net n { "=u" -> m hold 1/3; m -> y hold 2 tokens 1 }'
    Path("due.csv").write_text("y\n5\n9\n")
    done = cli("schedule", "--due", "due.csv", text=text)
    assert done.out == "'=u\n20/3\ninf\n"
    Path("feed.csv").write_text(done.out)
    run = json.loads(cli("simulate", "--input", "feed.csv", "--json", text=text).out)
    assert [row[2] for row in run["cycles"]] == [2, 9]
    found = json.loads(cli("schedule", "--due", "due.csv", "--json", text=text).out)
    assert found == {"format": 1, "inputs": ["=u"], "cycles": [[20 / 3], [None]]}


def test_what_holds_a_due_time_up(cli):
    Path("due.csv").write_text("y\n40\n\n42\n50")
    done = cli("schedule", "--due", "due.csv", text=PRODUCTION)
    assert done.status == 1
    assert "due.csv:4:1: error: `y` is due at 42 in cycle 2, but no inputs can" in done.err
    assert (
        "before 43. It is held up by m1 -> m1 (2 × 12), m1 -> m3 (12) and m3 -> y (7)" in done.err
    )
    assert "1 more due time" in done.err


PAIR = "net n { a -> y hold 1s; café -> y hold 2s }"


@pytest.mark.parametrize(
    "text",
    [
        "a,café\n0,1.5\n90,3600",
        "CAFÉ;A;\r\n1,5;0;\r\n3600;90;\r\n;;\r\n",
        "Week 12, line 3\n\ncycle\ta\tcafé\n1\t0\t1,5\n2\t90\t3.600,0",
        'sep=,\n"a","café"\n"0","1.5"\n"90","3,600"',
        "order,a,café\nA-17,0,1.5\nA-18,90,3600",
        "a, café\n0s, 1500 ms\n0:01:30, 01:00:00",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_times_however_they_were_saved(text, encoding, tmp_path):
    (tmp_path / "u.csv").write_bytes(text.encode(encoding))
    run = tegc.simulate(tegc.loads(PAIR), inputs=tmp_path / "u.csv")
    assert [(it["a"], it["café"]) for it in run] == [(0, 1.5), (90, 3600)]


def test_a_lone_column_with_decimal_commas(tmp_path):
    (tmp_path / "due.csv").write_text("y\n40,5\n60")
    assert tegc.schedule(tegc.loads(PRODUCTION), tmp_path / "due.csv") == {"u": [19.5, 39]}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "the file is empty"),
        ("0,1\n2,3", "header must name the net's inputs, a and café"),
        ("a,café", "no times under the header"),
        ("a\n1", "no times for café"),
        ("a,cafe\n1,2", "`cafe` is not an input of `n`\n.*\n.*\n.*did you mean `café`"),
        ("a,café,y\n1,2,3", "`y` is not an input"),
        ("a,café,A\n1,2,3", "two columns for `A`"),
        ("a,café\n1", "this row has 1 cell"),
        ("a,café\n1,2,5", "2:5: error: `5` has no heading"),
        ("a,café\n1,8:30", "2:1: error: `1` is not a time of day"),
        ("a,café\n1,2024-01-02", "is not a time"),
        ("a;café\n1;2,500", "thousands separator"),
        ("cycle,a,café\n1,0,0\n3,0,0", "this row is cycle 2"),
    ],
)
def test_bad_times_are_explained(text, words, tmp_path):
    (tmp_path / "u.csv").write_text(text, encoding="utf-8")
    with pytest.raises(tegc.TegcError, match=words):
        tegc.simulate(tegc.loads(PAIR), inputs=tmp_path / "u.csv")


def test_a_run_against_its_inputs():
    net = tegc.loads(PRODUCTION)
    assert tegc.simulate(net, inputs={"u": [20]}, late={(1, "u"): 5})[0]["y"] == 46
    with pytest.raises(tegc.TegcError, match="times for 1 of the run's 2 cycles"):
        tegc.simulate(net, 2, inputs={"u": [20]})
    with pytest.raises(tegc.TegcError, match="has no output"):
        tegc.schedule(tegc.load(EXAMPLES / "line.g"), {"unload": [200]})


def test_overtaking_and_the_place_that_prevents_it(cli):
    line = (EXAMPLES / "line.g").read_text()
    said = cli("simulate", "--late", "1:load:85s", text=line).out
    assert "overtake: load fires at 15s in cycle 2, and at 100s in cycle 1" in said
    cured = line.replace("}", said.split("`")[1] + "}")
    assert "overtake" not in cli("simulate", "--late", "1:load:85s", text=cured).out


@pytest.mark.parametrize("times", [{0: 100, 1: 200}, "300", 300, {100, 200}])
def test_times_that_are_no_list_are_refused(times):
    net = tegc.from_places([("a", "b", 5)])
    with pytest.raises(TypeError, match="a list of times for `b`"):
        tegc.schedule(net, {"b": times})


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ("Customer,b\nA,20\nB,30\nTotal,50\n", "4:1: error: this row is headed `Total`"),
        (
            "Order,b\n1001,20\n1002,30\n",
            "1:1: error: `Order` has numbers.*\n.*\n.*\n.*delete that column",
        ),
    ],
)
def test_what_a_sheet_has_beside_its_times_is_not_taken_for_them(tmp_path, sheet, message):
    (tmp_path / "due.csv").write_text(sheet)
    with pytest.raises(tegc.TegcError, match=message):
        tegc.schedule(tegc.from_places([("a", "b", 5)]), tmp_path / "due.csv")
