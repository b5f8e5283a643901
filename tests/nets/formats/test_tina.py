import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

import tegc
from tegc._graph.event_graph import Place, graph_of_places
from tests.kit import EXAMPLES, SHARED
from tests.kit.nets import random_places, same_net


def run_as_tina(places, delays, firings):
    """Each transition's first firing times, by the clock: a timer restarts when it fires."""
    marking = [tokens for _, _, _, tokens in places]
    since, fired, now = {}, [[] for _ in delays], 0
    while True:
        for event in range(len(delays)):
            enabled = all(marking[n] for n, place in enumerate(places) if place[1] == event)
            if enabled and len(fired[event]) < firings:
                since.setdefault(event, now)
        if not since:
            return fired
        now, event = min((start + delays[event], event) for event, start in since.items())
        del since[event]
        fired[event].append(now)
        for n, (source, target, _, _) in enumerate(places):
            marking[n] += (source == event) - (target == event)


def test_random_nets_fire_as_they_do_in_tina():
    for seed in range(60):
        rng = random.Random(seed)
        places = random_places(rng, events := rng.randint(1, 5))
        delays = [rng.randint(1, 9) for _ in range(events)]
        lines = [f"tr t{event} [{delay},w[" for event, delay in enumerate(delays)]
        lines += [f"pl p{n} ({q}) t{a} -> t{b}" for n, (a, b, _, q) in enumerate(places)]
        run = tegc.simulate(tegc.loads("\n".join(lines)), 6)
        times = [[cycle[f"t{event}"] for cycle in run] for event in range(events)]
        assert times == run_as_tina(places, delays, 6)


def test_the_whole_grammar():
    model = tegc.load(Path(__file__).parent / "others" / "tina.net")
    assert (model.nets[0].name, model.nets[0].events) == ("the shop", ["saw", "café press"])
    assert tegc.analyze(model).eigenvalue == 3
    assert "start of its interval" in str(model.notes[0])
    text = r"tr a ]1,9] tr a [2,3] a -> lb a {x\}} pl a : l (1K) a -> pl a (1)"
    assert set(tegc.loads(text).nets[0].places()) == {(0, 0, 2, 1001), (0, 0, 2, 1)}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("tr a p*2 -> p", "`p` gets 1 from each firing of a, which takes 2"),
        ("tr a p*0 -> p", "p -> a has weight 0"),
        ("tr a p?1 -> p", "is a test arc"),
        ("tr a p?-1 -> p", "is an inhibitor arc"),
        ("tr a p!1 -> p", "is a stopwatch arc"),
        ("tr a p p -> p", "is there twice"),
        ("tr a tr b\npr a > b", "2:1: error: the net has priorities"),
        ("tr a [3,2]", "interval of transition a is empty"),
        ("tr a ]2,2]", "is empty"),
        ("tr a [1,2] tr a [3,4]", "is empty"),
        ("net n\ntr a [0.5,1]", r"2:8: error: TINA's format has `,` here, not `\.`"),
        ("tr a p q", "has `->` here, not the end of the file"),
        ("tr {a", "has a name here"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.loads(text, "net")


NAMES = ["a", "A", "a b", "{", "}\\", "tr", "p1", "p1_held1", "é", "#", "7", "w"]


def test_what_is_written_reads_back_and_keeps_its_pace_in_tina():
    for seed in range(80):
        rng = random.Random(seed)
        names = rng.sample(NAMES, rng.randint(1, 6))
        places = [
            Place(a, b, Fraction(hold, rng.choice([1, 3, 10])), n)
            for a, b, hold, n in random_places(rng, len(names), holds=range(10))
        ]
        net = graph_of_places(rng.choice(NAMES), names, places, in_seconds=bool(seed % 2))
        text = tegc.dumps(net, "net")
        (back,) = tegc.loads(text).nets
        assert list(back.places()) == places
        assert same_net(back, net) or "p1" in names
        assert not re.search(r"\[[^\]\n]*[./]", text)  # TINA's times are whole
        # Without their label, the timers are what they are to TINA.
        plain = tegc.analyze(tegc.loads(text.replace(": tegc_hold", "")))
        for pace, theirs in zip(tegc.analyze(net).cycle_times, plain.cycle_times, strict=False):
            assert not pace or pace == theirs


def test_a_setting_is_not_reported_as_the_unit_of_time(cli):
    done = cli("convert", "a.net", text="net n { start = ready; a -> a hold 5 tokens 1 }")
    assert (done.status, "1 stands for" in done.err) == (0, False)


def test_writing(cli):
    done = cli("convert", EXAMPLES / "rquad.g", "trot.net", "--gait", "trot")
    assert "1 stands for 0.05s" in done.err
    assert "holds one net" in cli("convert", EXAMPLES / "rquad.g", "all.net").err
    assert "no negative times" in cli("convert", "n.net", text="net n { a -> b hold -1 }").err


@pytest.mark.parametrize(
    "first", ["# " + "x" * 140_000, "net {" + "x" * 140_000 + "}", " " * 140_000], ids=len
)
def test_a_long_first_line(first, tmp_path):
    (tmp_path / "a.net").write_text(first + "\ntr a [2,2] p -> p\npl p (1)")
    assert tegc.analyze(tegc.load(tmp_path / "a.net")).eigenvalue == 2


@pytest.mark.skipif(not (SHARED / "nets").is_dir(), reason="others' nets are not here")
@pytest.mark.parametrize(("file", "words"), [("abp", "p9 is a choice"), ("ifip", "p2 is a merge")])
def test_published_nets(file, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.load(SHARED / "nets" / f"{file}.net")
