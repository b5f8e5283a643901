"""The executor of a net with weights, against a game of tokens on the net as it is written."""

import itertools
import random
import re
import textwrap
from dataclasses import replace

import pytest

import tegc
from tests.kit import ROOT
from tests.kit.controllers import python_module
from tests.kit.plant import (
    BOXES,
    NEVER,
    SHIPPED,
    CExecutor,
    WeightedGame,
    python_executor,
    random_weighted,
    undisturbed,
)
from tests.kit.tools import COMPILERS, STRICT, run, write


class InBoth:
    """The C and the Python, which must give the same answer to every call."""

    def __init__(self, net):
        self.executors = CExecutor(net), python_executor(net)

    def __getattr__(self, name):
        def call(*given):
            (answer,) = {getattr(it, name)(*given) for it in self.executors}
            return answer

        return call


def module_of(net):
    return python_module(tegc.compile(net, "python", prefix="n")["n.py"])


def as_net(places, events):
    line = "e{} -> e{} hold {[0]} tokens {} gives {[0]} takes {[0]}"
    names = ", ".join(f"e{it}" for it in range(events))
    return "net n {\n" + "\n".join([names, *(line.format(*it) for it in places)]) + "\n}"


def as_sdf3(places, events):
    def listed(figures):
        return ",".join(map(str, figures))

    ports, times, channels = [""] * events, [[0]] * events, ""
    for n, (a, b, times[a], tokens, gives, takes) in enumerate(places):
        ports[a] += f'<port name="o{n}" type="out" rate="{listed(gives)}"/>'
        ports[b] += f'<port name="i{n}" type="in" rate="{listed(takes)}"/>'
        channels += f"""<channel name="c{n}" srcActor="e{a}" srcPort="o{n}" dstActor="e{b}"
            dstPort="i{n}" initialTokens="{tokens}"/>"""
    actors = "".join(f'<actor name="e{n}" type="e">{it}</actor>' for n, it in enumerate(ports))
    properties = "".join(
        f"""<actorProperties actor="e{n}"><processor type="p" default="true">
        <executionTime time="{listed(it)}"/></processor></actorProperties>"""
        for n, it in enumerate(times)
    )
    return f"""<sdf3 type="csdf" version="1.0"><applicationGraph name="n">
        <csdf name="n" type="n">{actors}{channels}</csdf>
        <csdfProperties>{properties}</csdfProperties></applicationGraph></sdf3>"""


def live_nets(seeds, holds=range(10)):
    """Each with its places, and for each written event its firings. Every third is cyclo-static."""
    for seed in seeds:
        rng, phases = random.Random(seed), seed % 3 == 2
        places, rates = random_weighted(rng, holds, phases)
        game = WeightedGame(events := len(rates), places)
        for _, event in itertools.product(range(sum(rates)), range(events)):
            if game.counts[event] < rates[event] and game.earliest(event) != NEVER:
                game.fire(event, 0)
        if game.counts == rates:
            (net,) = tegc.loads((as_sdf3 if phases else as_net)(places, events)).nets
            owners = [int(it[1]) for it in net.events]
            firings = [[n for n, it in enumerate(owners) if it == e] for e in range(events)]
            if len(owners) > events:
                yield rng, net, places, firings


@pytest.mark.parametrize(("build", "seeds"), [(python_executor, 45), (InBoth, 9)])
def test_disturbed_it_equals_the_written_net(build, seeds):
    fired = full = 0
    for rng, net, places, firings in live_nets(range(seeds)):
        net = replace(net, ready=rng.random() < 0.5, backlog=rng.randint(2, 4))
        executor, game = build(net), WeightedGame(len(firings), places, net.ready)
        names, keen = module_of(net).WRITTEN_EVENTS, [rng.random() + 0.1 for _ in firings]
        in_order = net.dataflow.holds or any(len(it[4]) + len(it[5]) > 2 for it in places)
        last = [0] * len(firings)
        for _ in range(200):
            (event,) = rng.choices(range(len(firings)), keen)
            own, count = firings[event], game.counts[event]
            turn, due = own[count % len(own)], game.earliest(event)
            if in_order and any(it[1] == event for it in places):
                due = max(due, last[event])  # SDF3 starts an actor's phases in order
            if due != NEVER == executor.earliest(names[event]):
                # Only a place with a backlog of whole iterations may hold it up.
                ahead = (
                    count // len(own) - game.counts[b] // len(firings[b])
                    for a, b, *_ in places
                    if a == event
                )
                assert max(ahead) >= net.backlog
                due, full = NEVER, full + 1
            assert executor.earliest(names[event]) == due
            assert [executor.earliest(it) for it in own] == [
                due if it == turn else NEVER for it in own
            ]
            assert not any(executor.fire(it, 0) for it in own if it != turn)
            time = (0 if due == NEVER else due) + rng.choice([0, 0, rng.randint(-20, 40)])
            assert executor.fire(rng.choice([turn, names[event]]), time) == (due != NEVER)
            if due != NEVER:
                game.fire(event, time)
                last[event], fired = time, fired + 1
            assert executor.count(names[event]) == game.counts[event]
            counts = [len(range(n, game.counts[event], len(own))) for n in range(len(own))]
            assert [executor.count(it) for it in own] == counts
    assert fired > 300
    assert full > 20


def drift(net):
    """How far an undisturbed run, with the least backlog, falls behind the period in 40 cycles."""
    period = tegc.analyze(net).eigenvalue
    times = undisturbed(python_executor(replace(net, backlog=1)), len(net.events), 180)
    lags = [max(it) - n * period for n, it in enumerate(zip(*times, strict=True))]
    return max(lags[120:160]) - max(lags[80:120])


def test_undisturbed_it_runs_at_the_period():
    nets = [it[1] for it in live_nets(range(60), holds=[0, 1, 3, 5, 40])]
    drifts = [drift(it) for it in nets if tegc.analyze(it).eigenvalue]
    assert len(drifts) > 25
    assert not any(drifts)


def test_a_firing_that_waits_for_room_does_not_slow_those_after_it():
    places = [
        (1, 0, [0, 5, 40], 3, [0, 0, 3], [3]),
        (2, 0, [3, 5], 6, [4, 0], [4]),
        (0, 2, [1], 2, [4], [4, 0]),
        (1, 2, [0, 5, 40], 12, [0, 8, 4], [5, 7]),
    ]
    assert drift(tegc.loads(as_sdf3(places, 3)).nets[0]) == 0


def released(loop):
    """The loop over every firing, which firmware may have copied."""
    loop = loop.replace("WRITTEN_EVENTS", "range(EVENT_COUNT)")
    return loop.replace("WRITTEN_COUNT", "EVENT_COUNT").replace("boxes_written_event(i)", "i")


@pytest.mark.parametrize(
    ("copy", "is_order"), [(str, "e == BOXES_EVENT_ORDER"), (released, "e <= BOXES_EVENT_ORDER_4")]
)
def test_the_headers_loop_ships_every_box(copy, is_order, tmp_path):
    write(tmp_path, files := tegc.compile(tegc.loads(BOXES), "c", prefix="boxes"))
    loop = "\n".join(re.findall(r"^ \*(     .*)", files["boxes.h"], re.MULTILINE))
    (tmp_path / "main.c").write_text(
        f"""#include <stdio.h>
        #include <stdlib.h>
        #include "boxes.h"
        static int seconds = -1, orders;
        static int64_t ticks_since_start(void) {{
            if (++seconds == 600) exit(0);
            orders += seconds % 6 == 0;
            return seconds * 1000000;
        }}
        static bool sensors_allow(boxes_event_t e) {{ return !({is_order}) || orders > 0; }}
        static void start(boxes_event_t e) {{
            orders -= {is_order};
            if (e == BOXES_EVENT_SHIP) printf("%d ", seconds);
        }}
        int main(void) {{ {copy(loop)} }}
        """
    )
    run("gcc", *STRICT, "main.c", "boxes.c", cwd=tmp_path)
    assert list(map(int, run(tmp_path / "a.out").split())) == SHIPPED


@pytest.mark.parametrize("copy", [str, released])
def test_the_modules_loop_ships_every_box(copy):
    module, taken, shipped = module_of(tegc.loads(BOXES)), [], []
    orders = range(module.EVENT_ORDER_4 + 1) if copy is released else [module.EVENT_ORDER]

    def start(event):
        if event in (*orders, module.EVENT_SHIP):
            (taken if event in orders else shipped).append(names["now"] / 10**6)

    names = vars(module) | {
        "ticks_since_start": iter(range(0, 600 * 10**6, 10**6)).__next__,
        "sensors_allow": lambda it: it not in orders or names["now"] >= 6 * 10**6 * len(taken),
        "start": start,
    }
    loop = textwrap.dedent("\n".join(re.findall("^    .*", module.__doc__, re.MULTILINE)))
    with pytest.raises(StopIteration):
        exec(copy(loop), names)
    assert shipped == SHIPPED


def test_the_firings_keep_their_numbers_and_the_scheduler():
    n = module_of(tegc.loads(BOXES))
    firings = n.EVENT_ORDER_1, n.EVENT_ORDER_4, n.EVENT_FILL_1, n.EVENT_PACK, n.EVENT_SHIP
    assert (*firings, n.EVENT_COUNT) == (0, 3, 4, 8, 9, 10)
    assert n.WRITTEN_EVENTS == (n.EVENT_ORDER, n.EVENT_FILL, n.EVENT_PACK, n.EVENT_SHIP)
    assert n.Scheduler().firing_time(n.EVENT_SHIP) == 22 * 10**6
    with pytest.raises(ValueError, match="from 0 to 9"):
        n.Scheduler().firing_time(n.EVENT_ORDER)


def test_the_count_of_events_is_still_no_event():
    in_c, in_python = CExecutor(tegc.loads(BOXES)), python_executor(tegc.loads(BOXES))
    for event in 10, 13, 255:
        assert (in_c.fire(event, 0), in_c.earliest(event), in_c.count(event)) == (False, NEVER, 0)
        for call in in_python.earliest, in_python.count, lambda it: in_python.fire(it, 0):
            with pytest.raises(ValueError, match="must be a whole number"):
                call(event)


@pytest.mark.parametrize(
    ("text", "name", "firings"),
    [
        ("count -> b takes 2", "COUNT", [0, 1]),
        ("a -> a_1; a_1 -> b takes 2", "A_1", [2, 3]),
        ('"b" -> "B" takes 3', "B", [0, 1, 2]),
    ],
)
def test_a_written_name_that_is_taken_gets_another(text, name, firings):
    files = tegc.compile(tegc.loads(f"net n {{ {text} }}"), "python", prefix="n")
    assert f"WRITTEN_EVENT_{name} in the code, since EVENT_{name} is" in files.notes[-1].message
    n = python_module(files["n.py"])
    executor, event = n.Executor(), getattr(n, f"WRITTEN_EVENT_{name}")
    assert getattr(n, f"EVENT_{name}") <= n.EVENT_COUNT < event
    for _, each in itertools.product(firings, n.WRITTEN_EVENTS):
        executor.fire(each, 0)
    assert [executor.count(it) for it in (event, *firings)] == [len(firings)] + [1] * len(firings)


@pytest.mark.parametrize("text", ["a -> b hold 1", "a -> b gives 2 takes 2"])
def test_a_net_whose_events_fire_once_has_no_turns(text):
    for target in "c", "python":
        files = tegc.compile(tegc.loads(f"net n {{ {text} }}"), target, prefix="n")
        assert not re.search(r"(?i)\bturns?\b|written", "".join(files.values()))


def test_numbers_past_a_byte(tmp_path):
    write(tmp_path, tegc.compile(tegc.loads("net n { a -> b takes 254 }"), "c", prefix="n"))
    (tmp_path / "main.c").write_text(
        """#include "n.h"
        int main(void) {
            static n_executor_t x;
            n_executor_init(&x);
            while (n_earliest(&x, N_EVENT_B) == N_NEVER && n_fire(&x, n_written_event(0), 0)) {}
            return n_count(&x, N_EVENT_A) != 254 || n_written_event(2) != N_EVENT_COUNT;
        }
        """
    )
    run("gcc", *STRICT, "main.c", "n.c", cwd=tmp_path)
    assert run(tmp_path / "a.out") == ""


def test_any_calls_under_the_sanitizers(tmp_path):
    net = tegc.load(ROOT / "verification" / "nets" / "pairs.g")
    write(tmp_path, tegc.compile(net, "c", prefix="robot"))
    flags = "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-DCALLS=50000u", "-I."
    run("gcc", *STRICT, *flags, ROOT / "verification" / "any_net_calls.c", "robot.c", cwd=tmp_path)
    assert run(tmp_path / "a.out") == ""


def test_an_avr_needs_no_division_and_no_ram_for_tables(tmp_path):
    write(tmp_path, tegc.compile(tegc.loads(BOXES), "c", prefix="n"))
    run(*COMPILERS["avr"], *STRICT, "-std=gnu11", "-Wno-pedantic", "-Os", "-c", "n.c", cwd=tmp_path)
    assert not re.search("div|mod|mul|copy_data", run("nm", "-u", "n.o", cwd=tmp_path))
