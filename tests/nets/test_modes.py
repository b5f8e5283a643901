"""Nets as modes: runs through switches, a repeating order's cycle time, and the worst order's."""

import itertools
import json
import random
import re
from fractions import Fraction

import pytest

import tegc
from tests.kit.nets import circuits, random_places, ratio

TURNS = """
net A { a -> a hold 1 tokens 1; b -> a hold 5 tokens 1; b -> b hold 1 tokens 1 }
net B { b -> b hold 1 tokens 1; a -> a hold 1 tokens 1; a -> b hold 5 tokens 1 }
"""


def random_modes(rng, events, count, tokens=(0, 1, 1, 2, 3)):
    """Each mode's places, and a file in which it lists the events in an order of its own."""
    modes, text = {}, ""
    for name in "ABC"[:count]:
        new, per = rng.sample(range(events), events), rng.randint(1, 3)
        places = random_places(rng, events, tokens)
        modes[name] = [(new[a], new[b], Fraction(hold, per), q) for a, b, hold, q in places]
        lines = [f"e{a} -> e{b} hold {hold} tokens {q}" for a, b, hold, q in modes[name]]
        names = ", ".join(f"e{it}" for it in rng.sample(range(events), events))
        text += f"net {name} {{ {names}; {'; '.join(lines)} }}\n"
    return modes, tegc.loads(text)


def run_by_definition(events, modes, order):
    """x(1) onwards, each as a mapping that leaves out ε."""
    history = [dict.fromkeys(range(events), 0)]
    for cycle, mode in enumerate(order, 1):
        history.append(now := {})
        for a, b, hold, tokens in modes[mode] * events:
            if (earlier := history[max(cycle - tokens, 0)].get(a)) is not None:
                now[b] = max(now.get(b, earlier + hold), earlier + hold)
    return history[1:]


def cycle_time_by_circuits(events, modes, order):
    """Over every elementary circuit of an event and a position in the order."""
    places = [
        ((at - q) % len(order) * events + a, at * events + b, hold, q)
        for at, mode in enumerate(order)
        for a, b, hold, q in modes[mode]
    ]
    return max(map(ratio, circuits(places)), default=None)


def written_out(batches):
    return [mode for mode, cycles in batches for _ in range(cycles)]


def test_each_cycle_obeys_its_own_mode():
    for seed in range(40):
        rng = random.Random(seed)
        events = rng.randint(1, 4)
        modes, model = random_modes(rng, events, 3)
        order = rng.choices("ABC", k=8)
        changes = {k: mode for k, mode in enumerate(order, 1) if mode != ["A", *order][k - 1]}
        run = tegc.simulate(model["A"], 8, switches=changes)
        found = [{int(e[1:]): t for e, t in row.items() if t is not None} for row in run]
        assert found == run_by_definition(events, modes, order)


def test_an_order_and_the_worst_against_brute_force():
    slower_than_any_mode = 0
    for seed in range(50):
        rng = random.Random(seed)
        events, tokens = rng.choice([(2, (0, 1, 1, 2)), (3, (0, 1, 1))])
        modes, model = random_modes(rng, events, 2, tokens)
        # An elementary circuit enters each event once, so no worst order is any longer.
        lengths = range(1, events * max(tokens) + 1)
        orders = [it for n in lengths for it in itertools.product("AB", repeat=n)]
        times = {order: cycle_time_by_circuits(events, modes, order) for order in orders}
        order = rng.choice([it for it in orders if len(set(it)) == 2])
        found = tegc.analyze_modes(model[name] for name in order)
        assert found.eigenvalue == times[order]
        assert found.worst_case == max(
            (it for it in times.values() if it is not None), default=None
        )
        if found.worst_case is not None:
            assert times[tuple(written_out(found.worst_order))] == found.worst_case
            assert ratio([it[1:] for it in found.worst_circuit]) == found.worst_case
            slower_than_any_mode += found.worst_case not in found.alone.values()
        if circuit := found.critical_circuit:
            assert ratio([it[1:] for it in circuit]) == found.eigenvalue
            assert [it.target for it in circuit] == [it.source for it in [*circuit[1:], circuit[0]]]
    assert slower_than_any_mode >= 5


def test_the_cycle_time_is_the_pace_of_a_long_run():
    for seed in range(10):
        rng = random.Random(seed)
        modes, model = random_modes(rng, 3, 3)
        order = rng.choices("ABC", k=5)
        found = tegc.analyze_modes([model[name] for name in order])
        if found.eigenvalue is not None and found.eigenvalue > 0:
            run = run_by_definition(3, modes, order * 60)
            last = max(time for row in run[-15:] for time in row.values())
            assert last / 300 == pytest.approx(found.eigenvalue, abs=0.2)


@pytest.mark.parametrize(
    ("order", "exact"), [("A,B", "5"), ("A,A,B", "11/3"), ("a, 9*B", "9/5"), ("B,A,A", "11/3")]
)
def test_modes_that_are_quick_alone_and_slow_in_turn(cli, order, exact):
    found = json.loads(cli("analyze", "--modes", order, "--json", text=TURNS).out)
    assert (found["eigenvalue"], found["eigenvalue_exact"]) == (float(Fraction(exact)), exact)
    assert (found["worst_case"], found["worst_case_exact"]) == (5, "5")
    assert sorted(found["worst_order"], key=str) == [{"mode": it, "cycles": 1} for it in "AB"]
    assert [it["eigenvalue"] for it in found["systems"]] == [1, 1]


def test_the_account_names_the_circuit_and_the_worst_order(cli):
    text = " ".join(cli("analyze", "--modes", "A,A,B", text=TURNS).out.split())
    assert "(exactly 11/3)" in text
    assert re.search("b -> [ab] -> a in A, then a -> b in B: 11 in 3 cycles", text)  # they tie
    assert "Worst case 5, in the order A,B" in text
    assert "b -> a in A, then a -> b in B: 10 in 2 cycles" in text
    assert "no order of these modes is slower" in cli("analyze", "--modes", "A,B", text=TURNS).out


def test_the_worst_case_is_of_the_modes_that_are_named(cli):
    assert json.loads(cli("analyze", "--modes", "A", "--json", text=TURNS).out)["worst_case"] == 1


def test_a_billion_tokens_cost_nothing():
    text = "net A { a; b -> a hold 5 tokens 1000000000 }\nnet B { a -> b hold 5 tokens 1 }"
    model = tegc.loads(text)
    found = tegc.analyze_modes(model.nets)
    assert (found.eigenvalue, found.worst_case) == (None, Fraction(10, 10**9 + 1))
    assert found.worst_order == [("A", 10**9), ("B", 1)]


def test_a_switch_on_the_command_line(cli):
    done = cli("simulate", "--switch", "3:B", "--switch", "4:A", "--json", text=TURNS)
    assert json.loads(done.out)["cycles"][:5] == [[5, 1], [6, 2], [7, 11], [16, 12], [17, 13]]
    assert "After the switch in cycle 4: steady from cycle 4" in done.err
    assert "3 B" in cli("simulate", "--switch", "3:B", text=TURNS).out


def test_modes_with_weights_take_an_iteration_each():
    mode = "net {} {{ fill -> fill hold {}s tokens 1; fill -> pack takes 4 }}\n"
    model = tegc.loads(mode.format("small", 5) + mode.format("large", 8))
    assert tegc.analyze_modes(model.nets).eigenvalue == (20 + 32) / 2
    run = tegc.simulate(model["small"], 2, switches={2: "large"})
    assert [it["pack"] for it in run] == [20, 52]


def test_a_mode_with_no_holds_needs_no_units(cli):
    text = "net idle { a -> a tokens 1 }\nnet work { a -> a hold 3s tokens 1 }"
    assert "1.5s" in cli("analyze", "--modes", "idle,work", text=text).out


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ("net B { a -> c hold 1 }", "only net A has `b`"),
        ("net B { a -> b hold 1; c }", "only net B has `c`"),
        ("net B { a -> b hold 1s }", "net B has time units, and net A has none"),
        ("net B { a -> b takes 2 }", "fire different numbers of times"),
        ("net B { a -> b hold 1 to 2 }", "a change of mode cannot keep to time windows"),
        ("net B { a -> b; b -> a }", "net `B` has a deadlock"),
        ("gait B = <1> < <2>", ""),
    ],
)
@pytest.mark.parametrize(
    "command", [("analyze", "--modes", "A,B"), ("simulate", "--switch", "2:B")]
)
def test_what_cannot_be_a_mode(cli, command, other, words):
    gait = ["--gait", "A"] * (command[0] == "simulate")
    done = cli(*command, *gait, text="net A { a -> b hold 1 }\n" + other)
    assert (done.status, done.out) == (1, "")
    assert words in done.err if words else "net" in done.err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("analyze", "--modes", "A,,B"), "has no cycles"),
        (("analyze", "--modes", "0*A"), "has no cycles"),
        (("analyze", "--modes", "A,C"), "no gait or net called `C`"),
        (("analyze", "--modes", "99999999999*A"), "over the limit"),
        (("analyze", "--modes", "A", "--slack"), "neither --gait nor --slack"),
        (("simulate", "--switch", "2s:B"), "at a cycle, and not at a time"),
        (("simulate", "--switch", "9:B", "--cycles", "3"), "outside the run"),
    ],
)
def test_bad_orders(cli, arguments, words):
    done = cli(*arguments, text=TURNS)
    assert done.status
    assert words in done.err
