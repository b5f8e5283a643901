import json
import math
import random
from fractions import Fraction

import numpy as np
import pytest

import tegc
from tegc import maxplus
from tegc._base.digraph import circuit_components
from tegc._body.robot import Robot
from tegc._gaits.gait import Timing, group_gait
from tegc._graph.event_graph import Place, graph_of_places
from tegc._model.model import event_graph
from tegc.maxplus import _howard
from tests.kit import SHARED
from tests.kit.gaits import EPSILON, by_shape, ordered_partitions, phases_text, random_steps
from tests.kit.nets import circuits, downstream, net_of, random_places, ratio


def best_ratio_along(net, names):
    """Of the circuit through these events, taking the best of any parallel places."""
    events = [net.events.index(name) for name in names]
    hops = set(zip(events, events[1:] + events[:1], strict=True))
    places = [place for place in net.places() if place[:2] in hops]
    return max(ratio(circuit) for circuit in circuits(places) if len(circuit) == len(hops))


def assert_closed_forms_are_general(gait):
    found, A = tegc.analyze(gait), tegc.matrices(gait).A
    v = np.array(found.eigenvector)
    assert maxplus.is_irreducible(A)
    assert float(found.eigenvalue) == maxplus.eigenvalue(A)
    assert np.allclose((A + v).max(axis=1), v + float(found.eigenvalue))
    assert (found.cyclicity, found.coupling_time) == (
        maxplus.cyclicity(A),
        maxplus.coupling_time(A),
    )
    heads, tails = np.nonzero(maxplus.critical_graph(A) > EPSILON)
    components = circuit_components(tails.tolist(), heads.tolist())
    assert found.critical_components == [[gait.events[node] for node in it] for it in components]
    assert found.eigenvector_unique == (len(components) == 1)
    assert best_ratio_along(event_graph(gait), found.critical_circuit) == found.eigenvalue


@pytest.mark.parametrize("excess", ["-0.07", "0", "0.07"], ids=["γ<mδ", "γ=mδ", "γ>mδ"])
@pytest.mark.parametrize("legs", range(1, 6))
def test_every_group_gait(legs, excess):
    robot = Robot(tuple(map(str, range(1, legs + 1))))
    every, rng = list(ordered_partitions(range(legs))), random.Random(excess)
    # Gaits of one shape differ only in their legs' numbers, so one stands for each of five legs'.
    for groups in every if legs < 5 else map(rng.choice, by_shape(every)):
        swing, gap = Fraction("0.1"), Fraction("0.2")
        timing = Timing(swing, len(groups) * (swing + gap) - swing + Fraction(excess), gap)
        assert_closed_forms_are_general(group_gait("g", robot, groups, timing))


def test_phase_gaits():
    for seed in range(60):
        rng = random.Random(seed)
        text = phases_text(random_steps(rng, rng.randint(1, 4)), "1.2s")
        assert_closed_forms_are_general(tegc.loads(text).gaits[0])


@pytest.mark.parametrize("back", [True, False])
def test_two_long_rings_that_a_place_joins(back):
    """Each token takes 2. The rings have 120 and 90, and the way through both has 66."""
    places = [(f"a{n}", f"a{(n + 1) % 120}", 2, 1) for n in range(120)]
    places += [(f"b{n}", f"b{(n + 1) % 90}", 2, 1) for n in range(90)]
    places += [("a40", "b0", 0, 0), *[("b26", "a0", 0, 0)] * back]
    too_many_states = ("a0", "a0", 0, 300)  # for the coupling time, which would be slow
    found = tegc.analyze(tegc.from_places([*places, too_many_states]))
    assert (found.eigenvalue, found.irreducible) == (2, back)
    assert list(map(len, found.critical_components)) == ([210] if back else [120, 90])
    assert found.cyclicity == (math.gcd(120, 90, 66) if back else math.lcm(120, 90))


def test_chasing_improvements_down_a_chain_changes_no_answer(monkeypatch):
    def chase(*arguments):
        chases.append(arguments)
        return real(*arguments)

    real, chases = _howard._chase, []
    monkeypatch.setattr(_howard, "_PATIENCE", 0)
    monkeypatch.setattr(_howard, "_chase", chase)
    for seed in range(10):
        rng = random.Random(seed)
        ends = [(n, (n + step) % 40) for n in range(40) for step in (1, rng.randint(-2, 3))]
        A = np.full((40, 40), EPSILON)
        for source, target in ends:
            A[target, source] = rng.randint(1, 99)
        walks = [np.zeros(40)]  # Karp's formula
        for _ in range(40):
            walks.append((A + walks[-1]).max(axis=1))
        wanted = np.min([(walks[40] - walks[k]) / (40 - k) for k in range(40)], axis=0).max()
        assert float(tegc.analyze(tegc.from_matrix(A)).eigenvalue) == pytest.approx(wanted)
    assert chases


@pytest.mark.parametrize("scale", [1, 10**17, 10**25], ids=["small", "overflowing", "huge"])
def test_random_nets_against_their_circuits(scale):
    for seed in range(120):
        rng = random.Random(seed)
        events = rng.randint(1, 6)
        places = [(a, b, hold * scale + a, n) for a, b, hold, n in random_places(rng, events)]
        net, all_circuits = net_of(events, places), list(circuits(places))
        found = tegc.analyze(net)
        assert found.eigenvalue == max(map(ratio, all_circuits), default=None)
        assert found.irreducible == all(len(downstream(places, e)) == events for e in range(events))
        for event, pace in enumerate(found.cycle_times):
            upstream = (it for it in all_circuits if event in downstream(places, it[0][0]))
            assert pace == max(map(ratio, upstream), default=None)
        if all_circuits:
            assert best_ratio_along(net, found.critical_circuit) == found.eigenvalue
        if all_circuits and scale == 1:
            v = [EPSILON if it is None else it for it in found.eigenvector]
            for event in range(events):
                waits = (v[a] + h - n * found.eigenvalue for a, b, h, n in places if b == event)
                assert max(waits, default=EPSILON) == pytest.approx(v[event])
            A = tegc.matrices(net).A
            assert found.cyclicity == maxplus.cyclicity(A)
            assert found.eigenvector_unique == (maxplus.eigenvectors(A).shape[1] == 1)


@pytest.mark.parametrize("back", [False, True])
def test_a_long_line_of_machines_takes_the_pace_of_its_slowest(back):
    count = 3000
    places = [Place(n, n, Fraction(1000 - n % 7 + 50 * (n == 9)), 1) for n in range(count)]
    places += [Place(n, n + 1, Fraction(1), 0) for n in range(count - 1)]
    places += [Place(n + 1, n, Fraction(1), 2) for n in range(count - 1) if back]
    found = tegc.analyze(graph_of_places("line", list(map(str, range(count))), places))
    assert found.cycle_times == [1048 if back or n >= 9 else 1000 for n in range(count)]
    assert found.irreducible == back


def test_the_json_of_the_published_example(cli):
    text = "<1,4> < <2,3> { swing = 200ms; stance = 300ms; double_stance = 50ms }"
    assert json.loads(cli("analyze", "--json", text=text).out) == {
        "format": 1,
        "systems": [
            {
                "name": "main",
                "events": ["t1", "t2", "t3", "t4", "l1", "l2", "l3", "l4"],
                "eigenvalue": 0.5,
                "eigenvalue_exact": "1/2",
                "eigenvector": [0.2, 0.45, 0.45, 0.2, 0, 0.25, 0.25, 0],
                "eigenvector_unique": True,
                "irreducible": True,
                "cyclicity": 1,
                "coupling_time": 2,
                "critical_circuit": ["l1", "t1", "l2", "t2"],
                "cycle_times": [0.5] * 8,
                "min_support": 2,
                "margin": None,
            }
        ],
    }


def test_the_explanation(cli):
    out = cli("analyze", text="<1> < <2> { period = 600ms; duty = 1/3 }").out
    assert "no foot is on the ground for 200ms" in out
    assert "1  " + "·" * 40 + "█" * 20 in out
    assert "2  " + "·" * 10 + "█" * 20 + "·" * 30 in out


_LONG = "0.1234567891234567"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (f"gait a = phases(1: 0, 2: 1/3, 3: {_LONG}) {{ period = 1s; duty = 70% }}", "digits"),
        (f"net n {{ a -> a hold 9{_LONG} tokens 1; b -> b hold 9{_LONG} tokens 1 }}", "digits"),
        ("net n { a -> a hold 1 tokens 1; b -> b hold 2 tokens 1 }", "run faster"),
        ("net n { a -> a hold 1 tokens 401 }", "more than 400 states"),
    ],
)
def test_why_there_is_no_coupling_time(cli, text, reason):
    assert reason in " ".join(cli("analyze", text=text).out.split())


@pytest.mark.skipif(not (SHARED / "nets").is_dir(), reason="others' nets are not here")
@pytest.mark.parametrize(
    ("file", "answer"),
    {
        "s27.d": "8443/80",
        "s1423.d": "11665/27",
        "s5378.d": "20442/121",
        "sample.d": "50/13",
        "gerez.d": "-15/46",
        "small.d": "None",
        "SemiNetherlands.teg": "143/3",
        "SemiHoward.teg": "2",
        "Howard2.json": "13/2",
        "EventGraph.json": "1",
    }.items(),
)
def test_published_nets(file, answer):
    (net,) = tegc.load(SHARED / "nets" / file).nets
    found = tegc.analyze(net)
    assert str(found.eigenvalue) == answer
    assert answer == "None" or str(best_ratio_along(net, found.critical_circuit)) == answer
