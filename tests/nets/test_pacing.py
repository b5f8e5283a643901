"""Runs of nets with time windows: `simulate`, and the generated executor and scheduler."""

import random
import re
from collections import deque
from fractions import Fraction

import pytest

import tegc
from tegc._nets.pacing import pacing_in_code
from tests.kit import ROOT
from tests.kit.controllers import python_module
from tests.kit.plant import NEVER, CExecutor, TokenGame, python_executor, random_weighted
from tests.kit.tools import COMPILERS, STRICT, run, write
from tests.kit.windows import broken, runnable

BATH = "net n { load -> dip hold 1 to 2; dip -> lift hold 5 to 6; lift -> lift hold 10 tokens 1 }"


def rows(cycles):
    return [list(cycle.values()) for cycle in cycles]


def test_an_undisturbed_run_keeps_every_window_at_the_least_period():
    for seed, events, places, net, period in runnable(range(100), range(-2, 10)):
        times = rows(tegc.simulate(net, 8))
        assert not broken(places, times), seed
        assert [b - a for a, b in zip(times[0], times[7], strict=True)] == [7 * period] * events
        offsets = [float(it - min(times[0])) for it in times[0]]
        assert offsets == tegc.analyze(net).eigenvector
        assert all(times[0][b] >= hold for _, b, hold, m, _ in places if m and not net.ready)


def test_after_a_delay_the_run_finds_a_timetable_again():
    hurt = 0
    for seed, events, places, net, period in runnable(range(80)):
        rng = random.Random(seed)
        late = {(cycle, f"e{rng.randrange(events)}"): rng.randint(1, 30) for cycle in (2, 3)}
        times = rows(tegc.simulate(net, 120, late=late))
        faults = broken(places, times)
        assert all(cycle < 80 for _, cycle in faults), seed
        assert [b - a for a, b in zip(*times[-2:], strict=True)] == [period] * events, seed
        hurt += bool(faults)
    assert hurt > 20


def test_a_delay_that_nothing_waits_for_is_made_up():
    net = tegc.loads("net n { a -> a hold 10 tokens 1; a -> b hold 1 to 6; start = ready }")
    assert rows(tegc.simulate(net, 3, late={(2, "b"): 4})) == [[0, 1], [10, 15], [20, 21]]


def test_a_late_event_that_breaks_a_window_is_reported(cli):
    assert "Every window is kept" in cli("simulate", "--late", "2:lift:1", text=BATH).out
    out = cli("simulate", "--late", "2:lift:3", "--cycles", 6, text=BATH).out
    assert re.findall("broken in cycle (.*)", out) == [
        "2: a token stays for 8 in dip -> lift, which allows 6.",
        "3: a token stays for 3 in load -> dip, which allows 2.",  # loaded before that was known
    ]


def test_an_input_comes_when_it_is_given_and_may_break_a_window(cli, tmp_path):
    (tmp_path / "in.csv").write_text("load\n4\n14\n15\n")
    out = cli("simulate", "--input", "in.csv", text=BATH).out
    assert re.search(r"\n3 +15 +25 +30\n", out)
    assert re.findall("broken in cycle (.*)", out) == [
        "3: a token stays for 10 in load -> dip, which allows 2."
    ]


def test_initial_tokens_that_the_timetable_puts_off_are_named(cli):
    ring = "net n {{ ring: a -> a hold 10 to {} tokens 2 }}".format  # taken at 10 and 15
    assert "initial tokens of ring: a -> a" in cli("simulate", text=ring(14)).out
    assert "initial tokens" not in cli("simulate", text=ring(15)).out
    assert "stays for 16 in ring" in cli("simulate", "--late", "2:a:1", text=ring(15)).out


both = pytest.mark.parametrize("build", [CExecutor, python_executor], ids=["C", "Python"])


def module_of(net):
    return python_module(tegc.compile(net, "python", prefix="n")["n.py"])


def driven(executor, events, cycles, late=None):
    """Rows of ticks, by a clock that never runs back, and how many firings missed a deadline."""
    times, now, missed = [[] for _ in range(events)], 0, 0
    while min(map(len, times)) < cycles:
        time, count, event = min(
            (executor.earliest(it) + (late or {}).get((len(done) + 1, it), 0), len(done), it)
            for it, done in enumerate(times)
        )
        now = max(now, time)
        missed += now > executor.deadline(event)
        assert executor.fire(event, now)
        times[event].append(now)
        assert count < 100 * cycles
    return list(zip(*times, strict=False)), missed


@both
def test_an_undisturbed_executor_breaks_no_window_and_runs_at_the_period(build):
    for seed, events, places, net, period in runnable(range(6 if build is CExecutor else 40)):
        unit = module_of(net).TICKS_PER_UNIT
        ticks, missed = driven(build(net), events, 40)
        times = [[Fraction(it, unit) for it in row] for row in ticks]
        assert (broken(places, times), missed) == ([], 0), seed
        if period:
            assert times == rows(tegc.simulate(net, 40)), seed


def test_a_late_executor_and_its_scheduler_do_as_the_simulation_does():
    for seed, events, _, net, period in runnable(range(40, 70)):
        module, rng = module_of(net), random.Random(seed)
        event, delay, unit = rng.randrange(events), rng.randint(1, 9), module.TICKS_PER_UNIT
        wanted = rows(tegc.simulate(net, 12, late={(1, f"e{event}"): delay}))
        wanted = [tuple(it * unit for it in row) for row in wanted]
        scheduler = module.Scheduler()
        scheduler.report_late(event, scheduler.firing_time(event) + delay * unit)
        if period:
            assert list(map(tuple, scheduler.predict(12))) == wanted, seed
        # Only the executor keeps an event's firings in order.
        if period and all(list(it) == sorted(it) for it in zip(*wanted, strict=True)):
            ticks, _ = driven(module.Executor(), events, 12, {(1, event): delay * unit})
            assert ticks == wanted, seed


@both
def test_any_firings_equal_a_game_of_tokens(build):
    """The game has the added places too. Deadlines come from the net as it is written."""
    for seed, events, places, net, _ in runnable(range(70, 76 if build is CExecutor else 100)):
        rng, pacing, unit = random.Random(seed), pacing_in_code(net), module_of(net).TICKS_PER_UNIT
        paced = [(a, b, hold * unit, tokens) for a, b, hold, tokens in pacing.net.places()]
        executor, game = build(net), TokenGame(paced, ready=True)

        def planned(event, count, pacing=pacing, unit=unit):
            return (pacing.times[event] + count * pacing.period) * unit

        ends = {
            (a, b, n, most * unit): deque(
                max((most - hold * net.ready) * unit, planned(b, it)) for it in range(tokens)
            )
            for n, (a, b, hold, tokens, most) in enumerate(places)
            if most is not None
        }
        for _ in range(14 * events):
            event = rng.randrange(events)
            due = max(game.earliest(event), planned(event, game.count(event)))
            waiting = [queue[0] for key, queue in ends.items() if key[1] == event and queue]
            assert executor.deadline(event) == min(waiting, default=NEVER), seed
            if game.count(event) < net.backlog:
                assert executor.earliest(event) == due, seed
                time = int(due) % NEVER + rng.choice([0, rng.randint(-20, 40)])
                assert executor.fire(event, time) == game.fire(event, time) == (due != NEVER)
                for (a, b, _, most), queue in ends.items() if due != NEVER else ():
                    if b == event:
                        queue.popleft()
                    if a == event:
                        queue.append(time + most)


@pytest.mark.parametrize(
    "text",
    [
        "u -> c hold 5 to 6; v -> c hold 1 to 2",  # nothing but the backlog limits its rate
        "a -> a hold 1 tokens 1; a -> b hold 90; a -> c hold 9 to 9; b -> d; c -> d; backlog = 1",
        "a -> a hold 1 tokens 1; a -> b hold 40 to 100000000",
    ],
)
def test_the_executor_has_room_for_its_timetable(text):
    (net,) = tegc.loads(f"net n {{ {text} }}").nets
    module = module_of(net)
    ticks, missed = driven(module.Executor(), len(net.events), 200)
    assert missed == 0
    assert {b - a for a, b in zip(ticks[0], ticks[199], strict=True)} == {199 * module.PERIOD}


def test_a_net_with_weights_keeps_its_windows_by_its_written_names():
    ran = 0
    for seed in range(40):
        places, _ = random_weighted(rng := random.Random(seed), range(1, 10))
        places = [(*it, it[2][0] + rng.randint(5, 60)) for it in places]
        keys = "source", "target", "hold", "tokens", "gives", "takes", "max_hold"
        plain = [[it[0] if isinstance(it, list) else it for it in place] for place in places]
        try:
            module = module_of(tegc.from_places(dict(zip(keys, it, strict=True)) for it in plain))
        except tegc.TegcError:
            continue
        written = getattr(module, "WRITTEN_EVENTS", range(module.EVENT_COUNT))
        names = {getattr(module, f"EVENT_{n}"): n for n in range(len(written))}
        executor, now, queues = module.Executor(), 0, [deque([None] * it[3]) for it in plain]
        for _ in range(100):
            time, _, event = min((executor.earliest(it), executor.count(it), it) for it in written)
            now = max(now, time)
            assert now <= executor.deadline(event), seed
            assert executor.fire(event, now)
            for (a, b, hold, _, gives, takes, most), queue in zip(plain, queues, strict=True):
                for came in [queue.popleft() for _ in range(takes * (b == names[event]))]:
                    assert came is None or hold <= (now - came) / module.TICKS_PER_UNIT <= most
                queue += [now] * gives * (a == names[event])
        ran += 1
    assert ran > 10


def test_the_scheduler_in_c_keeps_to_the_timetable(tmp_path):
    write(tmp_path, tegc.compile(tegc.loads(BATH), "c", prefix="n"))
    (tmp_path / "main.c").write_text(
        """#include <stdio.h>
        #include "n.h"
        int main(void) {
            n_scheduler_t s;
            int64_t times[9];
            n_init(&s);
            n_next_cycle(&s);
            n_predict(&s, 3, times);
            for (int i = 0; i < 9; i++) printf("%d ", (int)times[i]);
            return 0;
        }\n"""
    )
    run("gcc", *STRICT, "main.c", "n.c", cwd=tmp_path)
    assert run(tmp_path / "a.out") == "14 15 20 24 25 30 34 35 40 "


@pytest.mark.parametrize(
    "text",
    [
        (ROOT / "verification" / "nets" / "plating.g").read_text(),
        f"net n {{ start = ready; a -> a hold {2**57} tokens 1; a -> b hold -7 to {2**58} }}",
    ],
    ids=["weights", "near the horizon"],
)
def test_any_calls_under_the_sanitizers(text, tmp_path):
    write(tmp_path, tegc.compile(tegc.loads(text), "c", prefix="robot"))
    flags = "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-DCALLS=50000u", "-I."
    run("gcc", *STRICT, *flags, ROOT / "verification" / "any_net_calls.c", "robot.c", cwd=tmp_path)
    assert run(tmp_path / "a.out") == ""


def test_an_avr_compiles_it_cleanly_with_no_division(tmp_path):
    net = tegc.load(ROOT / "verification" / "nets" / "plating.g")
    write(tmp_path, tegc.compile(net, "c", prefix="n"))
    run(*COMPILERS["avr"], *STRICT, "-std=gnu11", "-Wno-pedantic", "-Os", "-c", "n.c", cwd=tmp_path)
    assert not re.search("div|mod|mul", run("nm", "-u", "n.o", cwd=tmp_path))


def test_a_window_past_the_horizon_is_refused():
    with pytest.raises(tegc.TegcError, match="64-bit ticks"):
        tegc.compile(tegc.loads(f"net n {{ a -> a hold 1 to {2**62} tokens 1 }}"))


@pytest.mark.parametrize("target", ["c", "python"])
def test_a_net_without_windows_has_none_of_this_code(target):
    files = tegc.compile(tegc.loads(re.sub(r" to \d+", "", BATH)), target)
    assert not re.search("(?i)deadline|timetable|window|leeway", "".join(files.values()))
