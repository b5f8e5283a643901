"""`simulate` through transitions, against the generated controller itself."""

import random
from fractions import Fraction
from itertools import permutations

import pytest

import tegc
from tegc._api.simulation import scenario_of
from tegc._gaits.controller.transitions import crossing
from tegc._pictures.bars import scenario_bars
from tests.kit.gaits import random_gait_text
from tests.kit.timelines import THREE_GAITS, Robot, module_of, simulated_events

SMOOTH = f"switch = smooth\n{THREE_GAITS}"
US = Fraction(1, 10**6)
GIVE_UPS_US = 10_000, 30_000


def clock_shift(module, number, gait, run):
    """The two start differently, so their clocks are lined up on a steady cycle."""
    robot = Robot(module)
    robot.c.set_gait(number)
    robot.run_to(int(4 * gait.period / US))
    real = {(time * US, leg, up) for time, leg, up, _ in robot.events}
    steady = simulated_events(run[2:3], 0)
    shifts = (steady[0][0] - time for time, _, _ in real)
    return min(by for by in shifts if all((time - by, *rest) in real for time, *rest in steady))


def replayed(model, first, run, requests, late):
    """The controller's events on the run's clock, with the same requests and late feet."""
    module, numbers = module_of(model), {it.name: n for n, it in enumerate(model.gaits, 1)}
    robot, shift = Robot(module), clock_shift(module, numbers[first.name], first, run)
    robot.c.set_gait(numbers[first.name])
    script = [(time, robot.c.set_gait, numbers[name]) for time, name in requests.items()]
    lift_offs = {(cycle, event): run[cycle - 1]["l" + event[1:]] for cycle, event in late}
    for (cycle, event), lift_off in lift_offs.items():
        earlier = {key: delay for key, delay in late.items() if lift_offs[key] < lift_off}
        due = tegc.simulate(first, cycle, requests=requests, late=earlier)[-1][event]
        leg, contact = int(event[1]) - 1, due + late[cycle, event]
        script += [(lift_off + US, robot.c.set_contact, leg, False)]
        script += [(contact - US, robot.c.set_contact, leg, True)]
        looks = contact, *(due + wait * US for wait in GIVE_UPS_US)
        script += [(time, robot.c.current_gait) for time in looks]
    for time, call, *arguments in sorted(script, key=lambda it: it[0]):
        robot.run_to(int((time - shift) / US))
        call(*arguments)
    robot.run_to(int((simulated_events(run[-1:], 0)[0][0] - shift) / US))
    return [(time * US + shift, leg, up) for time, leg, up, _ in robot.events]


def check_run(model, first, requests, late=None):
    """No time is rounded, so the two are equal to the microsecond."""
    run, start = tegc.simulate(first, 18, requests=requests, late=late), min(requests)
    real = replayed(model, first, run, requests, late or {})
    raised = {leg for name in requests.values() for leg in model[name].raised}
    found = sorted(it for it in real if it[0] > start and it[1] not in raised)
    shown = [it for it in simulated_events(run, start) if it[1] not in raised]
    assert len(found) > 20
    assert shown[: len(found)] == found


def smooth_file(rng):
    while True:
        gaits = (f"gait g{n} = {random_gait_text(rng, 3)}" for n in range(3))
        model = tegc.loads("\n".join(["switch = smooth", *gaits]))
        if all(crossing(*pair) for pair in permutations(model.gaits, 2)):
            return model


@pytest.mark.parametrize("seed", range(15))
def test_requests_and_late_feet_go_as_in_the_controller(seed):
    """The later requests come during the first transition, or soon after it."""
    rng = random.Random(seed)
    model = smooth_file(rng)
    first, second = rng.sample(model.gaits, 2)
    start = time = int(first.period / US * rng.uniform(5, 6)) * US
    requests = {start: second.name}
    for _ in range(1 + seed % 3):
        time += rng.randint(1, int(second.period / US)) * US
        requests[time] = rng.choice(model.gaits).name
    check_run(model, first, requests)

    run = tegc.simulate(first, 18, requests={start: second.name})
    number = next(n for n, it in enumerate(run, 1) if (it["l1"] or 0) > start)
    events = rng.sample([it for it in run[number - 1] if it[0] == "t"], 2)
    late = {(number, it): rng.randint(2, 90_000) * US for it in events}
    check_run(model, first, {start: second.name}, late)


@pytest.mark.parametrize("event", ["t1", "t2", "t3", "t4", "t3_2", "t4_2"])
def test_a_foot_is_given_up_by_the_gait_that_runs_when_it_is_due(event):
    model = tegc.loads(
        SMOOTH.replace("75%", "75%; give_up = 30ms").replace("60%", "60%; give_up = 10ms")
    )
    check_run(model, model["walk"], {Fraction(45, 10): "trot"}, {(6, event): 45_000 * US})


def test_a_gait_with_no_transition_follows_one_as_with_cycle():
    model = tegc.loads(SMOOTH + "gait limp = <FL> < <FR> < <RL> { raised RR }")
    requests = {Fraction(45, 10): "trot", Fraction(47, 10): "limp"}
    check_run(model, model["walk"], requests)


def test_a_transition_waits_for_a_late_contact_to_count():
    walk = tegc.loads(f"debounce = 70ms\n{SMOOTH}")["walk"]
    prompt, late = (
        tegc.simulate(walk, 2, switches={2: "trot"}, late=it)[1] for it in ({}, {(2, "RL"): 0.02})
    )
    following = min(
        (time, it) for it, time in prompt.items() if it[0] == "l" and time >= prompt["t3"]
    )
    assert late["t3"] == prompt["t3"] + Fraction(2, 100)
    assert late[following[1]] == late["t3"] + Fraction(7, 100)


def test_a_request_for_the_running_gait_is_no_obstacle_to_the_next():
    model = tegc.loads(SMOOTH)
    check_run(model, model["walk"], {Fraction(45, 10): "walk", Fraction(46, 10): "trot"})


def test_a_switch_by_cycle_is_asked_for_with_the_last_lift_off():
    walk = tegc.loads(SMOOTH)["walk"]
    run = tegc.simulate(walk, 6, switches={3: "trot"})
    assert run == tegc.simulate(walk, 6, requests={run[1]["l2"]: "trot"})


def test_the_diagram_shades_the_transition_and_marks_its_late_foot():
    model, late = tegc.loads(SMOOTH), {(6, "t1"): 45_000 * US}
    asked = {"requests": {Fraction(45, 10): "trot"}, "late": late}
    run = tegc.simulate(model["walk"], 9, **asked)
    real = replayed(model, model["walk"], run, **asked)
    bars = scenario_bars(scenario_of(model["walk"], 9, None, None, guarded=True, **asked))
    ((leaves, joins),) = bars.transitions
    assert 4.5 < leaves < joins == max(it for event, it in run[5].items() if event[0] == "l")
    assert bars.late[0] == [(run[5]["t1"] - late[6, "t1"], run[5]["t1"])]
    for leg, spans in bars.stances.items():
        ends = [time for span in spans for time in span if 4.5 < time <= joins]
        assert ends == [time for time, its, _ in real if its == leg and 4.5 < time <= joins]


def test_simulate_says_when_the_transition_ends(cli):
    out = cli("simulate", "--switch", "1.3s:bound", "--late", "2:FL:20ms", text=SMOOTH).out
    run = tegc.simulate(
        tegc.loads(SMOOTH)["walk"], 2, requests={1.3: "bound"}, late={(2, "FL"): 0.02}
    )
    joins = max(time for event, time in run[1].items() if event[0] == "l")
    assert "\n2 to bound " in out
    assert f"and every leg has joined at {float(joins):g}s" in out
    result = cli("simulate", "--switch", "2:bound", "--late", "2:t1_9:20ms", text=SMOOTH)
    assert "cycle 2 is a transition, which has no `t1_9`" in result.err
