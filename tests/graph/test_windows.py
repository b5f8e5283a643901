"""The periods, timetable and slack of nets with time windows, against a linear program."""

import itertools
import json
import math
import re
from collections import Counter
from fractions import Fraction

import pytest

import tegc
from tests.kit.windows import period_by_highs, random_windows, runnable, windowed

BOTH = "net both { a -> b hold 3 to 5; b -> a hold 1 to 2 tokens 1 }"
LEAST = "net least { a -> a hold 4 tokens 1; a -> b hold 1 to 3; a -> b hold 10 tokens 1 }"
NEVER = """net never {
    a -> b hold 1 to 2; b -> c hold 1 to 2; direct: a -> c hold 5 to 6; c -> a hold 1 tokens 1
}"""


def test_the_range_of_periods_equals_a_linear_programs():
    kinds = Counter()
    for seed in range(300):
        events, places = random_windows(seed, range(-2, 10))
        least = period_by_highs(events, places)
        if least is None:
            with pytest.raises(tegc.TegcError, match="no period fits"):
                tegc.analyze(windowed(events, places))
            kinds["none"] += 1
            continue
        found = tegc.analyze(windowed(events, places))
        greatest = math.inf if found.max_period is None else found.max_period
        assert found.eigenvalue == pytest.approx(least), seed
        assert greatest == pytest.approx(period_by_highs(events, places, greatest=True)), seed
        assert min(found.eigenvector) == 0
        for a, b, hold, tokens, most in places:
            stay = found.eigenvector[b] + tokens * least - found.eigenvector[a]
            assert hold - 1e-6 <= stay <= (math.inf if most is None else most) + 1e-6, seed
        plain = tegc.analyze(windowed(events, [(*it[:4], None) for it in places])).eigenvalue
        kinds.update(raised=found.eigenvalue > max(plain or 0, 0), endless=greatest == math.inf)
    assert min(kinds.values()) >= 5


def test_the_places_in_an_error_contradict_each_other_alone():
    errors = 0
    for seed in range(0, 210, 3):
        events, places = random_windows(seed)
        keys = "source", "target", "hold", "tokens", "max_hold"
        rows = [dict(zip(keys, it, strict=True), name=f"n{n}") for n, it in enumerate(places)]
        try:
            tegc.analyze(tegc.from_places(rows))
        except tegc.TegcError as error:
            named = re.findall(r"n(\d+): \d -> \d \(at (least|most)", str(error))
            bounds = [
                (a, b, hold, tokens, None) if end == "least" else (a, b, -math.inf, tokens, most)
                for n, end in named
                for a, b, hold, tokens, most in [places[int(n)]]
            ]
            assert period_by_highs(events, bounds) is None, seed
            errors += 1
    assert errors > 20


def test_slack_is_the_most_that_keeps_the_period():
    def period_with(events, places, index, hold, most):
        a, b, _, tokens, _ = places[index]
        changed = [*places[:index], (a, b, hold, tokens, most), *places[index + 1 :]]
        return period_by_highs(events, changed) if most is None or hold <= most else None

    for seed, events, places, net, period in runnable(range(24)):
        same = pytest.approx(period)
        for it in tegc.analyze(net, slack=True).places:
            where, (*_, hold, _, most) = (events, places, it._index), places[it._index]
            if it.slack is None:
                assert period_with(*where, hold + 1000, most) == same, seed
                continue
            assert period_with(*where, hold + it.slack, most) == same, seed
            assert period_with(*where, hold + it.slack + 0.01, most) != same, seed
            if most is not None:
                assert period_with(*where, hold, most - it.window_slack) == same, seed
                assert period_with(*where, hold, most - it.window_slack - 0.01) != same, seed


def test_a_token_may_gain_or_leave_no_period(cli):
    assert [it.gain for it in tegc.analyze(tegc.loads(LEAST), slack=True).places] == [3, None, None]
    pinned = "net n { a -> a hold 4 to 5 tokens 1; a -> b; b -> b hold 3 tokens 1 }"
    assert "no period fits" in cli("analyze", "--slack", text=pinned).out


def test_the_range_in_words_and_in_json(cli):
    assert re.search(r"keep the windows +4 to 7\n", cli("analyze", text=BOTH).out)
    assert re.search(r"keep the windows +7 or more\n", cli("analyze", text=LEAST).out)
    both, least = json.loads(cli("analyze", "--json", text=BOTH + "\n" + LEAST).out)["systems"]
    keys = "eigenvalue", "max_period", "eigenvector"
    assert [[it[key] for key in keys] for it in (both, least)] == [
        [4, 7, [0, 3]],
        [7, None, [0, 3]],
    ]


@pytest.mark.parametrize("command", ["check", "analyze", "simulate", "compile --target c"])
def test_a_contradiction_is_an_error(cli, command):
    status, _, err = cli(*command.split(), text=NEVER)
    assert status == 1
    assert "direct: a -> c (at least 5), b -> c (at most 2) and a -> b (at most 2)" in err


def test_a_required_period_is_judged_with_the_windows(cli):
    assert cli("check", text=LEAST.replace("}", "; require period <= 7 }")).status == 0
    status, _, err = cli("check", text=LEAST.replace("}", "; require period <= 6 }"))
    assert (status, "the least period is 7" in err) == (1, True)


def test_a_window_holds_for_each_token_of_a_net_with_weights():
    boxes = "net n {{ fill -> fill hold 5 tokens 1; fill -> pack hold 1 to {} takes 4 }}".format
    found = tegc.analyze(tegc.loads(boxes(22)))  # the first bottle waits for three more
    assert (found.eigenvalue, found.eigenvector) == (20, [0, 5, 10, 15, 16])
    with pytest.raises(tegc.TegcError, match="contradict each other, by 1"):
        tegc.analyze(tegc.loads(boxes(15)))


def test_stays_keep_away_from_their_windows_ends():
    join = "net n {{ u -> c hold 20; a -> b hold 1 to 5; b -> c hold 2 to 10; {} }}".format
    assert tegc.analyze(tegc.loads(join(""))).eigenvector == [0, 20, 17, 18]
    # Now the two must take 9 together, which is half way through both.
    assert tegc.analyze(tegc.loads(join("a -> c hold 9"))).eigenvector == [0, 20, 11, 14]


def test_the_timetable_keeps_the_initial_tokens_windows_if_it_can():
    net = "net n { u -> c hold 20; a -> c hold 1 to 30; a -> a hold 2 to 7 tokens 1 }"
    assert tegc.simulate(tegc.loads(net), 1)[0]["a"] <= 7


def test_a_steady_latency_keeps_the_windows():
    net = tegc.loads(
        "net n { u -> c; b -> c hold 0 to 1; u -> b hold 1; u -> d hold 9; d -> c; b -> y }"
    )
    assert [(it.output, it.latency, it.steady) for it in tegc.analyze(net).latencies] == [
        ("c", 9, 9),
        ("y", 1, 8),
    ]


def test_times_past_64_bits_stay_exact():
    huge, third = 10**25, Fraction(1, 3)
    net = tegc.from_places([("a", "b", (huge, huge + 1)), ("b", "a", (third, 1), 7)])
    found = tegc.analyze(net)
    assert (found.eigenvalue, found.max_period) == ((huge + third) / 7, Fraction(huge + 2, 7))


SOAKS, CARRY = [(30, 40), (50, 70), (20, 25)], 6


def hoist(order):
    """Move i lifts a part from station i to the next. The empty hoist takes 2 for each station."""
    places = [
        (a, b, CARRY + 2 * abs(a + 1 - b), int(b == 0)) for a, b in itertools.pairwise([*order, 0])
    ]
    for tank, (least, most) in enumerate(SOAKS, 1):
        full = order.index(tank) < order.index(tank - 1)  # as the cycle begins
        places.append((tank - 1, tank, (CARRY + least, CARRY + most), int(full)))
    return places


def test_a_hoists_orders_equal_a_search_of_whole_timetables():
    def fits(places, period):
        spans = [(a, b, *(it if isinstance(it, tuple) else (it, 999)), m) for a, b, it, m in places]
        stays = (range(CARRY + least, CARRY + most + 1) for least, most in SOAKS)
        for lengths in itertools.product(*stays):
            times = [it % period for it in itertools.accumulate(lengths, initial=0)]
            if all(low <= times[b] + m * period - times[a] <= high for a, b, low, high, m in spans):
                return True
        return False

    periods = {}
    for order in ([0, *it] for it in itertools.permutations([1, 2, 3])):
        try:
            period = tegc.analyze(tegc.from_places(hoist(order))).eigenvalue
        except tegc.TegcError:
            assert not any(fits(hoist(order), it) for it in range(40, 140, 3))
            continue
        periods[tuple(order)] = whole = math.ceil(period)
        assert fits(hoist(order), whole)
        assert not fits(hoist(order), whole - 1)
    assert periods[0, 1, 2, 3] == 132
    assert 1 < len(periods) < 6


@pytest.mark.parametrize(
    "command",
    [["matrices"], ["matrices", "--io"], ["convert", "n.teg"], ["convert", "n.net"]],
    ids=" ".join,
)
def test_what_cannot_keep_a_window_says_so(cli, command):
    status, _, err = cli(*command, text=BOTH)
    assert (status, "cannot keep to time windows, and `a -> b` has one" in err) == (1, True)


def test_markings_and_the_report_say_what_they_leave_out(cli):
    assert "its windows may rule some of these out" in cli("check", "--states", text=BOTH).out
    page = tegc.report(tegc.loads(LEAST))
    assert "7 or more" in page
    assert "cannot hold this net's time windows" in page
