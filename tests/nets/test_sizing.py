"""`size` against brute force."""

import itertools
import json
import math
import random
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.nets import circuits, net_of
from tests.kit.tools import need_module
from tests.nets.formats.test_dataflow import sdf3


@pytest.fixture
def _solver():
    need_module("highspy")


def ways(total, places):
    """Every way to share out this many tokens."""
    return map(Counter, itertools.combinations_with_replacement(places, total))


def needs(places, period):
    """Each circuit's places, and how many more tokens it needs to be live and quick enough."""
    found = []
    for ring in circuits([(*it, n) for n, it in enumerate(places)]):
        least = max(math.ceil(sum(it[2] for it in ring) / period), 1)
        found.append(([it[4] for it in ring], least - sum(it[3] for it in ring)))
    return found


def enough(rings, added):
    return all(sum(added.get(it, 0) for it in ring) >= more for ring, more in rings)


@pytest.mark.usefixtures("_solver")
def test_small_nets_even_with_deadlocks_and_negative_holds():
    outcomes = Counter()
    for seed in range(200):
        rng = random.Random(seed)
        events, period = rng.randint(2, 5), Fraction(rng.randint(12, 30), 3)
        ends = [rng.choices(range(events), k=2) for _ in range(rng.randint(4, 9))]
        places = [(*it, rng.choice([-2, 0, 0, *range(12)]), rng.choice([0, 0, 1])) for it in ends]
        named = [n for n in range(len(places)) if rng.random() < 0.7]
        names = [f"b{n}" * (n in named) for n in range(len(places))]
        net = replace(net_of(events, places), place_names=names)
        rings = needs(places, period)
        if not enough(rings, dict.fromkeys(named, 99)):
            with pytest.raises(tegc.TegcError, match="no tokens can bring"):
                tegc.size(net, period)
            outcomes["cannot"] += 1
            continue
        found = tegc.size(net, period)
        assert enough(rings, {int(name[1:]): n for name, n in found.added.items()})
        assert found.proved_least
        assert found.total == sum(found.added.values()) == found.lower_bound
        assert not found.total or not any(enough(rings, it) for it in ways(found.total - 1, named))
        outcomes[min(found.total, 3)] += 1
    assert min(outcomes[it] for it in ("cannot", 0, 1, 2, 3)) > 3


def test_the_channels_of_small_dataflow_graphs():
    def cycle_time(added):
        richer = [(*it[:4], it[4] + added.get(n, 0)) for n, it in enumerate(channels)]
        try:
            return tegc.analyze(tegc.loads(sdf3(times, richer))).eigenvalue
        except tegc.TegcError:
            return math.inf

    totals = []
    for seed in range(30):
        rng = random.Random(seed)
        counts, times = [2, *rng.choices([1, 3], k=2)], rng.choices(range(1, 6), k=3)
        channels = []
        for a, b in (0, 1), (1, 2), (2, 0), rng.sample(range(3), 2):
            flow = math.lcm(counts[a], counts[b]) * rng.choice([1, 1, 2])
            channels.append((a, flow // counts[a], b, flow // counts[b], rng.randint(0, flow)))
        period = rng.randint(6, 12)
        found = tegc.size(tegc.loads(sdf3(times, channels)), period)
        assert found.proved_least
        assert cycle_time({int(name[1]): n for name, n in found.added.items()}) == found.eigenvalue
        assert found.eigenvalue <= period
        if 0 < found.total < 7:
            assert all(cycle_time(it) > period for it in ways(found.total - 1, range(4)))
            totals.append(found.total)
    assert len(totals) > 10


@pytest.mark.usefixtures("_solver")
def test_an_answer_within_the_solvers_tolerance_is_not_taken():
    # Only the long way round is slow, and two tokens leave it too slow by a part in 10¹².
    places = [(n, (n + 1) % 4, 1, 0) for n in range(4)] + [
        ((n + 1) % 4, n, -9, 9) for n in range(4)
    ]
    found = tegc.size(tegc.from_places(places), 2 - Fraction(1, 10**12), places="p1")
    assert (found.added, found.eigenvalue, found.proved_least) == ({"p1": 3}, Fraction(4, 3), True)


@pytest.mark.usefixtures("_solver")
def test_a_line_of_200_machines():
    text = "net n { for i in 1 to 200 { m[i] -> m[i+1] hold 7*i; b[i]: m[i+1] -> m[i] tokens 1 } }"
    found = tegc.size(tegc.loads(text), 5, places="b", time_limit=60)
    assert found.added == {f"b_{i}": math.ceil(7 * i / 5) - 1 for i in range(1, 201)}
    assert found.proved_least


def tangle(events):
    rng = random.Random(1)
    ends = [rng.sample(range(events), 2) for _ in range(5 * events)]
    return tegc.from_places([(*it, rng.randint(1, 9), 0) for it in ends])


@pytest.mark.usefixtures("_solver")
@pytest.mark.parametrize("seconds", [1e-9, 0.3])
def test_it_stops_at_its_time_limit_with_an_answer_that_works(seconds):
    net = tangle(150)
    found = tegc.size(net, 20, places="*", time_limit=seconds)
    assert 0 < found.lower_bound < found.total
    assert not found.proved_least
    tokens = [found.added.get(f"p{n + 1}", 0) for n in range(len(net.sources))]
    assert tegc.analyze(replace(net, tokens=tokens)).eigenvalue == found.eigenvalue <= 20


@pytest.mark.usefixtures("_solver")
def test_the_command(cli):
    workshop = EXAMPLES / "workshop.g"
    assert json.loads(cli("size", workshop, "--period", "1min", "--json").out) == {
        "format": 1,
        "added": {"fixtures": 1},
        "total": 1,
        "eigenvalue": 60,
        "eigenvalue_exact": "60",
        "lower_bound": 1,
        "proved_least": True,
    }
    assert "needs no more tokens" in cli("size", workshop, "--period", "70s").out
    done = cli("size", workshop, "--period", "50s", "--places", "fixtures,lathe*")
    assert done.status == 1
    assert "the circuit mill -> mill takes 60s a cycle" in done.err
    assert "did you mean `fixtures`" in cli("size", workshop, "--period=1h", "--places=fixture").err
    assert "no cycle time to reach" in cli("size", workshop).err
    assert [cli("size", workshop, "--period", it).status for it in ("60", "0s", "soon")] == [2] * 3


@pytest.mark.usefixtures("_solver")
def test_a_place_is_picked_by_several_indices(cli):
    text = "net n { for j in 1 to 3 { b[1, j]: m[j] -> m[j] hold 4 * j - 2 tokens 1 } }"
    done = cli("size", "--period=2", "--places=b[1,2],b[1, 3]", "--json", text=text)
    assert json.loads(done.out)["added"] == {"b_1_2": 2, "b_1_3": 4}


@pytest.mark.usefixtures("_solver")
def test_a_token_in_a_place_with_a_capacity_needs_more_capacity(cli):
    text = """<pnml><net id="n"><page id="g"><transition id="a"/><transition id="b"/>
    <place id="q"><capacity>{}</capacity>
    <toolspecific tool="tegc" version="1"><hold>12</hold></toolspecific></place>
    <arc id="1" source="a" target="q"/><arc id="2" source="q" target="b"/></page></net></pnml>"""
    Path("n.pnml").write_text(text.format(2))
    for places in "q", "room in q":
        done = cli("size", "n.pnml", "--period=3", "--places", places)
        assert "raise the capacity of `q` by 2" in done.out
    assert tegc.analyze(tegc.loads(text.format(4))).eigenvalue == 3
    assert "2, if its capacity grows too" in cli("analyze", "n.pnml", "--slack").out


def test_what_cannot_be_sized_is_said(monkeypatch):
    for text, words in {
        "<1> < <2>": "only a net can be sized",
        "net n { b: a -> a hold 5; b: a -> a hold 6 }": "2 places are called `b`",
        "net n { b: a -> a hold 1e20 tokens 1 }": "limit of 1,000,000,000 tokens",
        "tr a [5,5] p -> p\npl p (1)": "the circuit a -> a takes 5 a cycle",
    }.items():
        with pytest.raises(tegc.TegcError, match=words):
            tegc.size(tegc.loads(text), 2)
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(tegc.TegcError, match=r"tegc\[size\]"):
        tegc.size(tegc.load(EXAMPLES / "workshop.g"), 60)
