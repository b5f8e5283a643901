"""`let`, `for`, indices, weights and a net's settings."""

import json
import random
import re
from fractions import Fraction

import pytest

import tegc
from tests.kit.nets import circuits, firing_times, random_places, ratio, same_net

LINE = """let N = 8
let work = 5s
net line {
    start = ready
    for i in 1 to N { m[i] -> m[i] hold work tokens 1 }
    for i in 1 to N - 1 {
        m[i] -> m[i + 1] hold work
        buffer[i]: m[i + 1] -> m[i] tokens 1
    }
    m[N] -> pack gives 1 takes 4
    require period <= 24s
}"""


def net(lines, before=""):
    return tegc.loads(f"{before}\nnet n {{ {lines} }}").nets[0]


@pytest.mark.parametrize(
    ("short", "long"),
    [
        (
            "for i in 1 to 2 { p[i]: m[i] -> m[i+1] hold i }",
            "p_1: m_1 -> m_2 hold 1; p_2: m_2 -> m_3 hold 2",
        ),
        (
            "for i in 1 to 2 { for j in i to 2 { c[i, j], c[j][0] } }",
            "c_1_1, c_1_0, c_1_2, c_2_0, c_2_2",
        ),
        ("a; for i in 1 to 0 { b }", "a"),
        (
            "FOR I IN 0 TO 1\n{\nlet k = (i + 1) % 2\nm[i] -> m[k] tokens k\n}",
            "m_0 -> m_1 tokens 1; m_1 -> m_0",
        ),
        ('let t = 2min; "a b"[\n3] -> m_1 hold t / 4 -\n 1s; m[1]', '"a b_3" -> m_1 hold 29s'),
        ("a -> b gives 2 tokens 2 takes 1", "a -> b_1 tokens 1; a -> b_2 tokens 1"),
        (
            "let -> for hold 1; require -> in; start, gives; takes: to -> hold",
            '"let" -> "for" hold 1; "require" -> "in"; "start", "gives"; "takes": "to" -> "hold"',
        ),
    ],
)
def test_a_short_form_means_its_long_one(short, long):
    assert same_net(net(short), net(long))


def test_arithmetic_is_pythons_in_fractions():
    def expression(depth):
        if not depth:
            return rng.choice(["n", "2", "3", "7", "0.5", "-n", "-4"])
        parts = [expression(rng.randrange(depth)) for _ in range(rng.randint(2, 4))]
        text = parts[0] + "".join(
            rng.choice(["", " "]).join(["", rng.choice("+-*/%"), it]) for it in parts[1:]
        )
        return f"({text})"

    rng = random.Random(1)
    for _ in range(300):
        text = expression(2)
        try:
            expected = eval(
                re.sub(r"[\d.]+", r"F('\g<0>')", text), {"F": Fraction, "n": Fraction(5)}
            )
        except ZeroDivisionError:
            with pytest.raises(tegc.TegcError, match="divides by zero"):
                net(f"a -> b hold {text}", "let n = 5")
        else:
            assert net(f"a -> b hold {text}", "let n = 5").place(0).hold == expected, text


def test_a_long_file_means_what_a_short_one_does():
    def outcome(text):
        try:
            model = tegc.loads(text)
        except tegc.TegcError as error:
            return [(it.message, it.position.line, it.position.column) for it in error.diagnostics]
        (it,) = model.nets
        places = list(it.places()), it.place_names, it.in_seconds
        return it.events, it.event_positions, places, model.notes

    for seed in range(60):
        rng = random.Random(seed)
        names = ["a", "A", "b", "7", "let", "hold", "tokens", "é", "m[1]"]
        names += ['"A"', '"c"', '"a–b: #;"', '"a -> b"', r'"\"c\""']
        holds = ["", " hold 0", " hold 2s", " hold -1.5ms", "\thold 1/3min", " hold 1s + 1s"]
        holds = holds if seed % 2 else [it.rstrip("msin").partition("s")[0] for it in holds]
        holds += [rng.choice([" hold 3", " hold 1/0", " hold 2h"])] * (seed % 5 == 0)
        parts = ["", "", "p: ", '"p−1": '], names, ["->", " -> "], names, holds, ["", " tokens 2"]
        lines = (
            "".join(
                map(rng.choice, (*parts, ["\n", "\n", " ; ", "\n\n  ", " # x -> y\n", "; #\n#\n"]))
            )
            for _ in range(12)
        )
        text = f"net n {{ {''.join(lines)} }}\n"
        assert outcome(text + "#" * 100_000) == outcome(text)


def test_a_let_does_not_disturb_a_gait():
    model = tegc.loads("let n = 2\n{1,4} < {2,3}\nswing = 200ms\nnet a { b[n] }")
    assert [it.events[0] for it in model] == ["t1", "b_2"]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (
            "for i in 1 to 5 {\n a[3 - i] }",
            "3:4: error: an index must be a whole number, 0 or more, and this is -1, where i = 4",
        ),
        (
            "for i in 1 to 3 { for j in 1 to 3 { a -> b hold 1/(i + j - 5) } }",
            "divides by zero, where i = 2 and j = 3",
        ),
        ("for i in 1 to 3 { a -> b tokens i / 2 }", "this is 1/2, where i = 1"),
        ("for i in 1 to 2.5 { a[i] }", "a loop's end must be a whole number"),
        ("for i in 1 to 1e9 { a[i] }", "1,000,000,000 passes, the file's loops are over the limit"),
        ("for i in 1 to 1e5 { for j in 1 to 1e5 { a[i] } }", "over the limit of 5,000,000"),
        ("for i in 1 to 1e30 { a[i] }", "a loop's end is over the limit"),
        ("for i in 1 to 2 { for i in 1 to 2 { a[i] } }", "`i` is already taken"),
        ("for i in 1 to 2 { a[i] }; b[i]", "`i` has no value"),
        ("for i in 1 to 2 { start = ready }", "cannot be in a loop"),
        ("for i = 1 to 2 { a[i] }", "the form is `for i in 1 to N"),
        ("let work = 1s; a -> b hold wrok", "did you mean `work`"),
        ("let a = 1e30; let b = a * a * a; c", "limit of 80 digits"),
        ("a -> b hold 1s + 2", "between a time and a plain number"),
        ("a -> b hold 1s * 2s", "multiplies two times"),
        ("a -> b hold 1 / (2s)", "divides a plain number by a time"),
        ("let n = 2; a -> b hold 1s; b -> a hold n", "a time needs a unit"),
        ("a[1s]", "an index is a plain number"),
        ("a[1 -> b", "expected .*`]`"),
        ("a[" + "(" * 40, "30 brackets within brackets"),
        ("a -> b hold 1 hold 2", "already has its `hold`"),
        ("a -> b takes 0", "a weight must be a whole number, 1 or more"),
        ("a -> b gives 2\nb -> a tokens 1", "3:1: error: the rates are inconsistent: `b -> a`"),
        ("a; start = redy", "did you mean `ready`"),
        ("a; start = ready; start = ready", "already set"),
        ("a; backlog = 0", "1 or more"),
        ("a; period = 5s", "require period"),
        ("a; N = 5", "`let N = ...`"),
        ("a; require period >= 5s", "the form is `require period <= 24s`"),
        ("a; require support <= 5", "not something to require of a net"),
        ("a -> a hold 1s tokens 1; require period <= 5", "a time needs a unit"),
        ("a -> a hold 1 tokens 1; require period <= 5s", "holds have no unit"),
        ("a }\nrequire period <= 5s\nnet m { a", "belongs inside a `net` block"),
    ],
)
def test_errors(lines, words):
    with pytest.raises(tegc.TegcError, match=words):
        net(lines)


def test_a_bad_loop_is_one_error():
    with pytest.raises(tegc.TegcError, match="expected `to`") as caught:
        net("a\nfor i in 1..3 { m[i] }\nb -> c\n")
    assert len(caught.value.diagnostics) == 1


def test_set(cli):
    def analysed(*given):
        (found,) = json.loads(cli("analyze", "--json", *given, text=LINE).out)["systems"]
        return len(found["events"]), found["eigenvalue"]

    assert analysed() == (8 * 4 + 1, 20)
    assert analysed("--set", "n=100", "--set", "work = 1.5min") == (100 * 4 + 1, 360)
    assert tegc.analyze(tegc.loads(LINE, set={"work": 0.25})).eigenvalue == 1
    for given, words in {
        "M=3": "no `let M`",
        "work=3": "needs a unit",
        "N": "NAME=VALUE",
        "N=x": "not a number",
    }.items():
        done = cli("check", "--set", given, text=LINE)
        assert (done.status, words in done.err) == (2, True), done.err
    with pytest.raises(tegc.TegcError, match="has `let` lines"):
        tegc.loads("2,5\n3,3", set={"N": 1})


def test_a_required_period(cli):
    assert "require period <= 24s: met" in cli("check", text=LINE).out
    assert cli("check", "--set", "work=6s", text=LINE).status == 0
    for command in ["check"], ["compile", "--target", "c"]:
        done = cli(*command, "--set", "work=6.000001s", text=LINE)
        assert done.status == 1
        assert "11:13: error: net `line` breaks `require period <= 24s`" in done.err
        assert "the cycle time is 6000001/250000s" in done.err
    assert "✗ Fails" in tegc.report(net("a -> a hold 5 tokens 1; require period <= 4"))


def test_a_period_outside_the_net_is_warned_of():
    (note,) = tegc.loads("period = 10s\nnet n { a -> a hold 25s tokens 1 }").notes
    assert (note.severity, "require period" in note.fix) == ("warning", True)


def lines_of(places):
    return "; ".join(
        f"p{n}: e[{a}] -> e[{b}] hold {h} tokens {q}" for n, (a, b, h, q) in enumerate(places)
    )


def test_slack_is_against_the_required_period():
    for seed in range(60):
        rng = random.Random(seed)
        places = [(*it, n) for n, it in enumerate(random_places(rng, 4))]
        period = Fraction(rng.randint(5, 40), 3)
        lines = f"{lines_of(it[:4] for it in places)}; require period <= {period}"
        against = max([period, *map(ratio, circuits(places))])
        for found in tegc.analyze(net(lines), slack=True).places:
            own = (ring for ring in circuits(places) if places[int(found.name[1:])] in ring)
            spare = (sum(against * it[3] - it[2] for it in ring) for ring in own)
            assert found.slack == min(spare, default=None)


def test_a_ready_start():
    for seed in range(60):
        places = random_places(random.Random(seed), 4)
        run = tegc.simulate(net(f"start = ready; e_0, e_1, e_2, e_3; {lines_of(places)}"), 5)
        assert [list(it.values()) for it in run] == firing_times(4, places, 5, ready=True)


def test_a_cold_oven_is_told_of_a_ready_start():
    oven = (
        "net o { feed -> bake hold 60s; bake -> bake hold 300s tokens 1; bake -> done hold 300s }"
    )
    with pytest.raises(tegc.TegcError, match=r"before 600s(.|\n)*`start = ready`"):
        tegc.schedule(tegc.loads(oven), {"done": [360]})
    ready = tegc.loads(oven, start="ready")
    assert tegc.schedule(ready, {"done": [360, 660]}) == {"feed": [0, 300]}
    with pytest.raises(
        tegc.TegcError, match=r"before 300s. It is held up by bake -> done \(300s\),"
    ):
        tegc.schedule(ready, {"done": [299]})


@pytest.mark.parametrize("format", ["g", "pnml", "net"])
def test_a_nets_settings_and_unnamed_places_are_read_back(format):
    before = net(
        "start = ready; backlog = 3; require period <= 7/3s; a -> b hold 1s; q: b -> a tokens 1"
    )
    (after,) = tegc.loads(tegc.dumps(before, format), format).nets
    assert (after.ready, after.backlog, after.period_limit.most) == (True, 3, Fraction(7, 3))
    assert after.place_names == ["", "q"]


def test_a_gain_is_that_of_the_place_as_written():
    ring = "ab: a -> b hold 2 gives 2 takes 3; ba: b -> a hold 3 gives 3 takes 2 tokens {}"
    for tokens in range(4, 13):
        now, more = (tegc.analyze(net(ring.format(it)), slack=True) for it in (tokens, tokens + 1))
        gains = {it.gain for it in now.places if it.channel == "ba" and it.slack == 0}
        assert gains == {now.eigenvalue - more.eigenvalue}


def test_the_steady_latency_is_what_a_long_run_shows():
    for seed in range(60):
        inner = [(0, 0, 4, 1), *random_places(random.Random(seed), 4)]
        found = tegc.analyze(
            graph := net(
                f"u -> e_0; e_3 -> y; e_0 -> e_1; e_0 -> e_2; e_0 -> e_3; {lines_of(inner)}"
            )
        )
        run = tegc.simulate(graph, inputs={"u": [10**4 + k * found.eigenvalue for k in range(30)]})
        assert [it.steady for it in found.latencies if it.output == "y"] == [
            run[-1]["y"] - run[-1]["u"]
        ]
    slow = net("u -> y hold 1; u -> m; m -> m hold 10 tokens 1; m -> y hold 50 tokens 1")
    assert [(it.latency, it.steady) for it in tegc.analyze(slow).latencies] == [(1, 40)]
