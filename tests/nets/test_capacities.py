"""`size --capacities` against brute force over buffers that are simulated token by token."""

import itertools
import json
import math
import random
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

import tegc
from tests.kit import SHARED
from tests.kit.tools import need_module
from tests.nets.formats.test_dataflow import sdf3

PAIR = sdf3([2, 3], [(0, 2, 1, 3, 0), (0, 1, 0, 1, 1), (1, 1, 1, 1, 1)])


def simulated(times, channels, capacities, firings):
    """The time of an iteration, in which actor 0 makes so many firings; None for a deadlock.

    An actor fires once at a time. It takes its tokens and claims its room as it starts, and gives
    both as it ends.
    """
    tokens = [it[4] for it in channels]
    room = [most - it[4] for most, it in zip(capacities, channels, strict=True)]
    busy, seen, now, fired = [0] * len(times), {}, 0, 0
    while (state := (*tokens, *room, *busy)) not in seen:
        seen[state] = now, fired
        for actor in (it for it in range(len(times)) if not busy[it]):
            reads = [(n, it[3]) for n, it in enumerate(channels) if it[2] == actor]
            writes = [(n, it[1]) for n, it in enumerate(channels) if it[0] == actor]
            if all(tokens[n] >= it for n, it in reads) and all(room[n] >= it for n, it in writes):
                for store, uses in (tokens, reads), (room, writes):
                    for n, count in uses:
                        store[n] -= count
                busy[actor], fired = times[actor], fired + (actor == 0)
        if not any(busy):
            return None
        step = min(filter(None, busy))
        now += step
        for n, (writer, gives, reader, takes, _) in enumerate(channels):
            tokens[n] += gives * (busy[writer] == step)
            room[n] += takes * (busy[reader] == step)
        busy = [max(it - step, 0) for it in busy]
    then, before = seen[state]
    return Fraction(now - then, fired - before) * firings


def random_graph(rng, most_firings):
    counts = [rng.randint(1, most_firings) for _ in range(3)]
    counts = [it // math.gcd(*counts) for it in counts]
    channels = []
    for a, b in [(0, 1), (1, 2), *[rng.choice([(0, 2), (2, 0)])] * rng.randint(0, 1)]:
        both = math.lcm(counts[a], counts[b]) * rng.choice([1, 1, 1, min(most_firings, 2)])
        tokens = 2 * both if a > b else rng.choice([0, 0, 1])
        channels.append((a, both // counts[a], b, both // counts[b], tokens))
    return [rng.randint(1, 5) for _ in counts], channels, counts[0]


def brute_force(times, channels, firings, most):
    """Each total up to `most` that is quicker than every smaller one, with its period."""
    best, floor = {}, [it[4] for it in channels]
    for more in itertools.product(range(most - sum(floor) + 1), repeat=len(floor)):
        sizes = [a + b for a, b in zip(floor, more, strict=True)]
        if sum(sizes) <= most and (period := simulated(times, channels, sizes, firings)):
            best[sum(sizes)] = min(period, best.get(sum(sizes), period))
    return [
        (total, period)
        for total, period in sorted(best.items())
        if all(period < other for smaller, other in best.items() if smaller < total)
    ]


@pytest.mark.parametrize("most_firings", [1, 3])
def test_the_trade_off_and_each_least_total_equal_brute_force(most_firings):
    need_module("highspy")
    points = Counter()
    for seed in range(20):
        times, channels, firings = random_graph(random.Random(seed), most_firings)
        net = tegc.loads(sdf3(times, channels + [(it, 1, it, 1, 1) for it in range(3)]))
        found = tegc.size(net, capacities=True)
        expected = brute_force(times, channels, firings, found.total + 2)
        assert [(it.total, it.eigenvalue) for it in found.curve] == expected
        assert found.proved_least
        assert found.eigenvalue == tegc.analyze(net).eigenvalue
        for total, period in expected:
            least = tegc.size(net, period, capacities=True)
            assert (least.total, least.lower_bound, least.proved_least) == (total, total, True)
            assert simulated(times, channels, least.capacities.values(), firings) == period
        points[len(expected)] += 1
    assert len(points) > 1


@pytest.mark.parametrize(
    ("name", "least", "most"),
    [("samplerate", 32, 34), ("modem", 38, 40), ("h263decoder", 1189, 1224)],
)
def test_the_totals_are_sdf3s(name, least, most):
    if not (path := SHARED / "nets" / f"{name}.xml").exists():
        pytest.skip("others' nets are not here")
    net = tegc.load(path)
    for period, total in (10**9, least), (tegc.analyze(net).eigenvalue, most):
        assert tegc.size(net, period, capacities=True, time_limit=600).total == total


def test_tokens_are_not_room_and_it_says_so(cli):
    Path("pair.xml").write_text(PAIR)
    found = json.loads(cli("size", "pair.xml", "--capacities", "--period", "6", "--json").out)
    assert (found["capacities"], found["total"], found["eigenvalue"]) == ({"c0": 8}, 8, 6)
    assert "curve" not in found
    refusal = cli("size", "pair.xml", "--capacities", "--period", "5")
    assert refusal.status == 1
    assert "no capacities can bring the cycle time to 5" in refusal.err
    notes = cli("size", "pair.xml", "--period", "5").err
    assert "nothing bounds the tokens in `c0`" in notes
    assert "a token more in `c1` and `c2` is one more machine" in notes


def test_the_curve_is_printed_and_plotted(cli):
    need_module("matplotlib")
    Path("pair.xml").write_text(PAIR)
    found = json.loads(cli("size", "pair.xml", "--capacities", "--json", "--picture", "a.svg").out)
    curve = [(it["total"], it["eigenvalue"]) for it in found["curve"]]
    assert curve == brute_force([2, 3], [(0, 2, 1, 3, 0)], 3, 10)
    marks = Path("a.svg").read_text().partition('id="least-totals"')[2].partition("</g>")[0]
    assert marks.count("<use ") == len(curve)
    assert cli("size", "pair.xml", "--capacities", "--picture", "a.svg").status == 0  # it is ours
    assert cli("size", "pair.xml", "--picture", "a.svg").status == 2


def test_where_firings_have_no_length_room_comes_back_at_once():
    """Parts take 10 on the belt, and one is due every 2, so five are on it."""
    need_module("highspy")
    net = tegc.loads("net n { a -> a hold 2 tokens 1; belt: a -> b hold 10; require period <= 4 }")
    assert tegc.size(net, 2, capacities=True).capacities == {"belt": 5}
    found = tegc.size(net, capacities=True)
    assert [it.eigenvalue for it in found.curve] == [Fraction(10, it) for it in range(1, 6)]
    assert found.capacities == {"belt": 3}


def test_a_capacity_that_the_file_gives_is_sized_afresh():
    need_module("highspy")
    ours = tegc.dumps(tegc.loads("net n { a -> a hold 2 tokens 1; belt: a -> b hold 10 }"), "pnml")
    start = ours.index(">", ours.rindex("<place ")) + 1
    net = tegc.loads(f"{ours[:start]}<capacity><text>1</text></capacity>{ours[start:]}")
    assert tegc.analyze(net).eigenvalue == 10
    assert tegc.size(net, 2, capacities=True).capacities == {"belt": 5}


def test_out_of_time_the_curve_still_ends_at_the_quickest():
    found = tegc.size(tegc.loads(PAIR), capacities=True, time_limit=1e-9)
    assert not found.proved_least
    assert found.lower_bound <= 8 <= found.total
    assert simulated([2, 3], [(0, 2, 1, 3, 0)], [found.total], 3) == found.eigenvalue == 6


def test_the_limit_counts_the_places_that_were_written():
    text = "net n { a -> a hold 1 tokens 1; a -> b hold 1 takes 4000; room: b -> a gives 4000 }"
    net = tegc.loads(text)
    assert len(net.nets[0].sources) > 10_000
    assert tegc.size(net, 10**6, time_limit=600).added == {"room": 4000}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("net n { a -> b hold 1 }", "the trade-off has no end"),
        ("net n { a -> a hold 1 tokens 1 }", "no place between two events"),
        ("net n { a -> b hold 1; b -> a hold 1 }", "deadlock"),
    ],
)
def test_a_trade_off_that_does_not_exist(text, message):
    with pytest.raises(tegc.TegcError, match=message):
        tegc.size(tegc.loads(text), capacities=True)
