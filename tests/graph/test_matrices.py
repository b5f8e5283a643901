import json
import random

import numpy as np
import pytest

import tegc
from tegc._model.matrices import tables_of
from tests.kit.gaits import EPSILON, groups_text, product, random_groups, system_matrices
from tests.kit.nets import firing_times, net_of, random_places

TROT = "<1,4> < <2,3> { swing = 200ms; stance = 300ms; double_stance = 50ms }"
PUBLISHED = """
500 250 250   ε 200   ε   ε   ε
750 500 500 750 450 200   ε 450
750 500 500 750 450   ε 200 450
  ε 250 250 500   ε   ε   ε 200
300  50  50   ε   0   ε   ε   ε
550 300 300 550 250   0   ε 250
550 300 300 550 250   ε   0 250
  ε  50  50 300   ε   ε   ε   0
"""


def test_the_published_example(cli):
    (system,) = json.loads(cli("matrices", "--json", text=TROT).out)["systems"]
    rows = (line.split() for line in PUBLISHED.strip().splitlines())
    assert system["A"] == [[None if it == "ε" else int(it) / 1000 for it in row] for row in rows]
    assert system.keys() == {"name", "events", "A0", "A1", "A", "P", "Q", "C"}
    assert [row.index(0) + 1 for row in system["C"]] == [1, 4, 2, 3]


@pytest.mark.parametrize("seed", range(25))
def test_the_graph_the_symbols_and_the_normal_form_agree_with_the_definition(seed):
    rng = random.Random(seed)
    groups, times = (
        random_groups(rng, rng.randint(1, 7)),
        (rng.randint(1, 9), rng.randint(1, 40), seed % 4),
    )
    (gait,) = tegc.loads(groups_text(groups, *times, unit="s")).gaits
    own = {table.name: table for table in tables_of(tegc.matrices(gait))}
    for name, expected in zip(("A0", "A1", "A"), system_matrices(groups, *times), strict=True):
        assert np.array_equal(own[name].values, expected)
    assert all(np.array_equal(it.symbols.numbers(gait.timing), it.values) for it in own.values())

    normal = {table.name: table.values for table in tables_of(tegc.matrices(gait, normal=True))}
    C, (swing, stance, _) = normal["C"], times
    CC = np.block([[C, C + EPSILON], [C + EPSILON, C]])
    for name, similarity in ("P", C), ("Q", C), ("A", CC):
        assert np.array_equal(
            product(product(similarity, own[name].values), similarity.T), normal[name]
        )
    W, V = tegc.matrices(gait, normal=True).W, normal["V"]
    assert np.array_equal(W, tegc.maxplus.star(swing + normal["P"]))
    assert np.array_equal(V, product(W, normal["Q"]))
    lower = np.maximum(stance + W, V)
    assert np.array_equal(normal["A"], np.block([[swing + lower, swing + W], [lower, W]]))


def test_split_places_give_the_same_firing_times():
    for seed in range(60):
        rng = random.Random(seed)
        places = random_places(rng, events := rng.randint(1, 5))
        A = tegc.matrices(net_of(events, places)).A
        x = np.zeros(len(A))
        for expected in firing_times(events, places, 8):
            x = (A + x).max(axis=1)
            assert [None if it == EPSILON else it for it in x[:events]] == expected


def test_only_groups_have_a_normal_form(cli):
    assert "only a gait written as groups" in cli("matrices", "--normal", text="net n { a }").err
    assert tegc.matrices(tegc.loads("net n { a }")).P is None


def test_symbols_and_latex(cli):
    assert "(τf+τg)⊕(2τf+2τΔ)" in cli("matrices", "--symbolic", text=TROT).out
    assert r"2\tau_f+\tau_\Delta" in cli("matrices", "--symbolic", "--latex", text=TROT).out
    latex = cli("matrices", "--latex", text=r'net n { "$a_1&\\x" -> b tokens 1 }').out
    assert r"\mbox{\$a\_1\&\textbackslash{}x}" in latex
