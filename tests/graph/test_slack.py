import json
import random
from collections import Counter
from fractions import Fraction

import pytest

import tegc
from tegc.maxplus import _circuits
from tests.kit import EXAMPLES
from tests.kit.nets import circuits, random_places, ratio


def cycle_time(places, index=0, hold=0, tokens=0):
    """By every circuit, with one place's hold and tokens raised."""
    changed = [
        (a, b, h + hold * (n == index), q + tokens * (n == index))
        for n, (a, b, h, q) in enumerate(places)
    ]
    return max(map(ratio, circuits(changed)), default=None)


@pytest.mark.parametrize("scale", [1, Fraction(1, 7), 10**12, 10**25])
def test_random_nets_by_raising_each_hold(scale, monkeypatch):
    monkeypatch.setattr(_circuits, "_MOST_DISTANCES", 12)  # so that they come in several blocks
    kinds = Counter()
    for seed in range(100):
        rng = random.Random(seed)
        places = random_places(rng, rng.randint(1, 6), holds=range(-6, 10))
        places = [(a, b, hold * scale, tokens) for a, b, hold, tokens in places]
        found, before = (
            tegc.analyze(tegc.from_places(places), slack=True).places,
            cycle_time(places),
        )
        finite = [it.slack for it in found if it.slack is not None]
        assert [it.slack for it in found[: len(finite)]] == sorted(finite)
        for place in found:
            index = int(place.name[1:]) - 1
            assert (int(place.source), int(place.target), place.hold, place.tokens) == places[index]
            assert (
                cycle_time(places, index, 10**40 if place.slack is None else place.slack) == before
            )
            if place.slack is not None:
                assert cycle_time(places, index, place.slack + Fraction(1, 10**9)) > before
            gain = before - cycle_time(places, index, tokens=1) if place.slack == 0 else None
            assert place.gain == gain
            kinds[place.slack is None, place.slack == 0, bool(gain)] += 1
    assert len(kinds) == 4


@pytest.mark.parametrize(
    "text",
    [
        "<1,4> < <2,3> { swing = 200ms; stance = 100ms; double_stance = 50ms }",
        "<1,4> < <2,3> { swing = 200ms; stance = 900ms; double_stance = 50ms }",
        "<1> < <3> < <4> { swing = 200ms; stance = 100ms; double_stance = 0ms; raised 2 }",
        "phases(1: 0, 2: 0.4, 3: 0.5) { period = 1s; duty = 70% }",
    ],
)
def test_a_gait_has_the_slack_of_its_net(text):
    (gait,) = tegc.loads(text).gaits
    places = list(tegc.loads(tegc.dumps(gait, "g")).nets[0].places())
    for place in tegc.analyze(gait, slack=True).places:
        index = int(place.name[1:]) - 1
        assert cycle_time(places, index, place.slack) == gait.period
        assert cycle_time(places, index, place.slack + Fraction(1, 10**9)) > gait.period


def test_how_late_a_foot_can_be():
    """Late by its slack in every cycle it costs nothing, and by any more it slows the robot."""
    model = tegc.loads("phases(1: 0 to 0.2, 2: 0.1 to 0.3, 3: 0.5 to 0.9) { period = 1s }")
    for place in tegc.analyze(model, slack=True).places:
        if (place.source[0], place.target[0]) == ("l", "t"):
            for extra in 0, Fraction(1, 100):
                late = {(cycle, place.target): place.slack + extra for cycle in range(1, 9)}
                *_, before, last = tegc.simulate(model, 8, late=late)
                assert last["l1"] - before["l1"] == 1 + extra


def test_the_command(cli):
    (found,) = json.loads(cli("analyze", EXAMPLES / "workshop.g", "--slack", "--json").out)[
        "systems"
    ]
    by_ends = {(it["source"], it["target"]): it for it in found["places"]}
    assert (by_ends["test", "mill"]["slack"], by_ends["test", "mill"]["gain"]) == (0, 10)
    assert by_ends["lathe", "lathe"]["slack_exact"] == "35"
    assert by_ends["bars", "lathe"]["slack"] is None
    text = "<1> < <2> { swing = 200ms; stance = 100ms; double_stance = 50ms }"
    assert "2 0ms 200ms 0ms" in " ".join(cli("analyze", "--slack", text=text).out.split())


def test_other_critical_circuits_are_mentioned(cli):
    text = "net n {{ a -> b hold 1; b -> a hold 1 tokens 1; b -> c hold {}; c -> b tokens 1 }}"
    assert "more circuits" in cli("analyze", text=text.format(2)).out
    assert "more circuits" not in cli("analyze", text=text.format(1)).out


def test_the_picture_and_the_report():
    model = tegc.load(EXAMPLES / "workshop.g")
    assert r"35 s\n+35 s" in tegc.render(model, format="dot", slack=True).decode()
    assert "+35" not in tegc.render(model, format="dot").decode()
    assert "<td>lathe_busy: lathe -&gt; lathe</td><td>35s</td><td>1</td><td>35s" in tegc.report(
        model
    )


def test_the_limit():
    ring = tegc.from_places((n, (n + 1) % 15_000, 1, 1) for n in range(15_000))
    with pytest.raises(tegc.TegcError, match="limit of 100,000,000 events × places"):
        tegc.analyze(ring, slack=True)
