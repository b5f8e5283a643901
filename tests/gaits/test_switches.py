"""The figures of switches, and simulated switches, against the generated controller itself."""

import json
import random
import re
from fractions import Fraction

import pytest

import tegc
from tegc._gaits.controller.transitions import crossing
from tests.kit import EXAMPLES
from tests.kit.gaits import random_gait_text
from tests.kit.timelines import THREE_GAITS, Robot, module_of, simulated_events

PHASE_GRAIN_US = 30  # a wait that a 16-bit phase decides


def figures(module, numbers, old, new, request):
    """Of one switch, in the order of `Switch`'s."""
    robot = Robot(module)
    robot.c.set_gait(numbers[old.name])
    robot.run_to(request)
    robot.c.set_gait(number := numbers[new.name])
    robot.step(1)  # a leg may lift at once
    while not (lifts := [it[0] for it in robot.events[-9:] if it[2:] == (True, number)]):
        robot.step()
    joined = robot.now if crossing(old, new) else None
    robot.run_to(robot.now + int((3 * new.period + old.period) * 10**6))
    first, last, swings, stances = {}, {}, [], []
    for time, leg, up, gait in robot.events:
        if up and gait == number:
            first.setdefault(leg, time)
        if time > request and leg in last and (up or leg not in old.raised or leg in first):
            (stances if up else swings).append(time - last[leg])
        last[leg] = time
    return lifts[0] - request, (joined or max(first.values())) - request, max(stances), min(swings)


def check_switches(model, rng):
    """Over requests at each event of a steady cycle, just before each, and at random."""
    module, numbers = module_of(model), {it.name: n for n, it in enumerate(model.gaits, 1)}
    for switch in tegc.switches(model):
        old, new = model[switch.source], model[switch.target]
        steady, period = Robot(module), int(old.period * 10**6)
        steady.c.set_gait(numbers[old.name])
        steady.run_to(4 * period)
        moments = {it[0] - early for it in steady.events if it[0] > 3 * period for early in (0, 1)}
        moments |= {rng.randrange(3 * period, 4 * period) for _ in range(3)}
        *longest, swings = zip(
            *(figures(module, numbers, old, new, it) for it in moments), strict=True
        )
        said = switch.latency, switch.settling, switch.longest_stance, switch.shortest_swing
        worst = pytest.approx([*map(max, longest), min(swings)], abs=PHASE_GRAIN_US)
        assert [it * 10**6 for it in said] == worst, switch


def random_file(rng, switch):
    lines = [f"switch = {switch}", *(f"gait g{n} = {random_gait_text(rng, 4)}" for n in range(2))]
    if rng.random() < 0.4:
        a, b, c, lame = rng.sample("1234", 4)
        times = f"swing = {rng.randint(20, 90)}ms; double_stance = {rng.randint(0, 30)}ms"
        lines.append(f"gait limp = <{a}> < <{b},{c}> {{ raised {lame}; {times} }}")
    return tegc.loads("\n".join(lines))


@pytest.mark.parametrize("switch", ["cycle", "soon", "smooth"])
@pytest.mark.parametrize("seed", range(12))
def test_the_figures_are_the_controllers_worst(seed, switch):
    rng = random.Random(seed)
    check_switches(random_file(rng, switch), rng)


def test_the_hexapod_answers_within_450_ms(cli):
    text = re.sub(r"switch = \w+", "switch = soon", (EXAMPLES / "hexapod.g").read_text())
    check_switches(tegc.loads(text), random.Random(1))
    listed = json.loads(cli("analyze", "--json", text=text).out)["switches"]
    latencies = {(it["from"], it["to"]): it["latency"] for it in listed}
    walking = [
        time for pair, time in latencies.items() if set(pair) <= {"tripod", "ripple", "wave"}
    ]
    assert len(walking) == 6
    assert max(walking) == 0.45  # a ripple's swing, and the tripod's double stance


@pytest.mark.parametrize(("switch", "stance"), [("cycle", 1.25), ("soon", 0.95), ("smooth", 0.6)])
def test_only_a_transition_keeps_to_the_walks_stance(cli, switch, stance):
    listed = json.loads(cli("analyze", "--json", text=f"switch = {switch}\n{THREE_GAITS}").out)
    (found,) = (it for it in listed["switches"] if (it["from"], it["to"]) == ("trot", "walk"))
    assert (found["longest_stance"], found["shortest_swing"]) == (stance, 0.2)
    assert found["settling"] >= found["latency"] > 0


def test_the_table_and_a_file_with_one_gait(cli):
    text = "swing = 200ms; double_stance = 50ms\ngait a = <1> < <2>\n"
    assert "switches" not in json.loads(cli("analyze", "--json", text=text).out)
    out = cli("analyze", text=text + "gait b = <2> < <1>").out
    # Just after leg 1 lifts: two swings with a gap between, and leg 2's stance of 300 ms.
    # Leg 1 lifts a beat later, having stood since 200 ms.
    assert out.splitlines()[-2].split() == ["a", "to", "b", "750ms", "1s", "800ms", "200ms"]


@pytest.mark.parametrize("switch", ["cycle", "soon"])
@pytest.mark.parametrize("seed", range(25))
def test_a_simulated_request_goes_as_in_the_controller(seed, switch):
    rng = random.Random(seed)
    model = random_file(rng, switch)
    old, new = rng.sample(model.gaits, 2)
    robot = Robot(module_of(model))
    robot.c.set_gait(model.gaits.index(old) + 1)
    robot.run_to(request := int(old.period * 10**6 * rng.uniform(5, 6)))
    robot.c.set_gait(model.gaits.index(new) + 1)
    robot.run_to(request + int(3 * (old.period + new.period) * 10**6))
    # The two start differently, so their clocks are lined up on the last steady cycle.
    steady = [it[:3] for it in robot.events if request - old.period * 10**6 < it[0] <= request]
    alone = simulated_events(tegc.simulate(old, 8), 3 * old.period)
    shifts = (time - Fraction(steady[0][0], 10**6) for time, *_ in alone)
    shift = next(
        by
        for by in shifts
        if all((Fraction(at, 10**6) + by, *rest) in alone for at, *rest in steady)
    )
    at = Fraction(request, 10**6) + shift
    run = tegc.simulate(old, 12, requests={at: new})
    for leg in set(robot.legs) - old.raised - new.raised:
        real = [time for time, its, *_ in robot.events if its == leg and time > request][:4]
        shown = [(time - shift) * 10**6 for time, its, _ in simulated_events(run, at) if its == leg]
        assert shown[:4] == pytest.approx(real, abs=PHASE_GRAIN_US)


@pytest.mark.parametrize(
    ("settings", "landing", "next_lift_off"),
    [
        ("", 80, 130),
        ("give_up = 30ms", 30, 80),
        ("give_up = 0", 0, 50),
        ("give_up = 90ms; debounce = 5ms", 80, 130),
        ("debounce = 70ms", 80, 150),
    ],
)
def test_a_late_foot_is_given_up_or_debounced(cli, settings, landing, next_lift_off):
    """In milliseconds after it was due, for a contact that comes 80 ms late."""
    text = f"swing = 200ms; double_stance = 50ms; {settings}\n<1> < <2>"
    cycle = tegc.simulate(tegc.loads(text), 2, late={(2, "1"): 0.08})[1]
    due = cycle["l1"] + Fraction(1, 5)
    assert [(cycle[event] - due) * 1000 for event in ("t1", "l2")] == [landing, next_lift_off]
    told = f"for leg 1 after {landing}ms in cycle 2, and counts it as down {80 - landing}ms"
    assert (told in cli("simulate", "--late", "2:1:80ms", text=text).out) == (landing < 80)


LAME = """switch = soon; swing = 200ms; double_stance = 50ms
gait walk = <1> < <2> < <3>
gait limp = <1> < <2> { raised 3 }"""


def test_a_request_breaks_off_the_cycle_and_a_leg_is_raised(cli):
    """Leg 1 lifts at 550 ms and lands at 750; leg 2 has stood longer, and follows leg 3 up."""
    out = cli("simulate", "--switch", "600ms:limp", text=LAME).out
    assert ["1", "walk", "0.75", "-", "-", "0.55", "-", "-"] in map(str.split, out.splitlines())
    assert "leg 3 is raised at 800ms; the gait begins with leg 2; a leg lifts 200ms after" in out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--switch 600ms:limp --late 1:2:1s", "cycle 1 has no `t2`"),
        ("--switch 2:limp --late 3:3:1s", "leg 3 is raised in gait limp"),
        ("--switch 9s:limp --cycles 2", "last cycle begins before 9s"),
        ("--switch 1s:limp --switch 4:walk", "do not go with"),
        ("--switch 1m:limp", "`m` is not a unit of a time"),
    ],
)
def test_a_run_that_cannot_be(cli, options, message):
    result = cli("simulate", *options.split(), text=LAME)
    assert result.status
    assert message in result.err
