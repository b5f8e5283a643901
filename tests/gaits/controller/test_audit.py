"""`check`'s proof that the controller's tables are the net, and that those tables are emitted."""

import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import tegc
from tegc._gaits.controller.audit import audit
from tegc._gaits.controller.places import table_places
from tegc._gaits.controller.plan import plan_controller
from tests.kit import EXAMPLES
from tests.kit.controllers import python_module
from tests.kit.gaits import (
    EPSILON,
    groups_text,
    phases_text,
    product,
    random_gait_text,
    random_groups,
    random_steps,
)
from tests.kit.tools import run, write

DUMP = """#include <stdio.h>
#include "r.c"
int main(void) {
    for (unsigned g = 1; g <= GAIT_COUNT; g++) {
        const uint32_t *t = TIMES_US[GAITS[g].times];
        printf("%u %u %u %u %u", GAITS[g].first_lift_off, GAITS[g].period_us, t[0], t[1], t[2]);
        for (const event_t *e = &EVENTS[GAITS[g].begin];; e++) {
            t = TIMES_US[e->times];
            printf(" %u %u %u %u %u %u %u", e->leg, e->lifts, e->ends != NOTHING, t[0], t[1], t[2],
                   TIMES_US[e->next_times][STANCE]);
            if (e->ends == THE_CYCLE) break;
        }
        puts("");
    }
}"""


def awkward_gait_text(rng, legs):
    """Times that are not whole microseconds, and events that rounding brings together."""
    if rng.random() < 0.4:
        swing, stance = (Fraction(rng.randint(10**5, 10**6), 7) for _ in range(2))
        gap = rng.choice([0, Fraction(1, 3), Fraction(-1, 3), swing / 3, -swing / 3])
        return groups_text(random_groups(rng, legs), swing, stance, gap)
    steps = []
    for leg, *times in random_steps(rng, legs, slots=6):
        up, down = (time + Fraction(rng.randint(-9, 9), 10**7) for time in times)
        steps.append((leg, up % 1, down - up // 1))
    return phases_text(steps, f"{Fraction(rng.randint(2000, 9000), 7)}ms")


def random_model(seed, gaits, text_of=random_gait_text, heading=""):
    rng = random.Random(seed)
    legs = 1 + seed % 6
    return tegc.loads(
        heading + "\n".join(f"gait g{n} = {text_of(rng, legs)}" for n in range(gaits))
    )


def matrix_of(table):
    """A = A0* ⊗ A1, in seconds."""
    places = table_places(table).simplified()
    size = len(places.own)
    A0, A1 = np.full((size, size), EPSILON), np.where(np.eye(size), 0.0, EPSILON)
    waiting = [(it, waits) for beat, waits in places.beats.items() for it in beat]
    for event, waits in [*places.own.items(), *waiting]:
        for source, (hold, tokens) in waits.items():
            matrix = (A0, A1)[tokens]
            matrix[event, source] = max(matrix[event, source], hold / 1e6)
    A = A1
    for _ in range(size):
        A = np.maximum(A1, product(A0, A))
    return A


@pytest.mark.parametrize("seed", range(6))
def test_tables_that_pass_have_the_nets_matrix(seed):
    gaits = random_model(seed, 25).gaits
    plan = plan_controller(gaits)
    assert not any(it.rounded for it in audit(plan))
    for gait, table in zip(gaits, plan.gaits, strict=True):
        assert matrix_of(table) == pytest.approx(tegc.matrices(gait).A, abs=1e-9)


def test_rounded_tables_have_it_to_the_microsecond():
    (gait,) = tegc.loads("<1> < <2> < <3> { period = 1s; duty = 5/7 }").gaits
    plan = plan_controller([gait])
    assert audit(plan)[0].rounded
    assert matrix_of(plan.gaits[0]) == pytest.approx(tegc.matrices(gait).A, abs=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_awkward_gaits_pass(seed):
    found = audit(plan_controller(random_model(seed, 60, awkward_gait_text).gaits))
    assert sum(it.rounded for it in found) > 50


def test_the_examples_pass():
    models = [tegc.load(path) for path in EXAMPLES.glob("*.g")]
    found = [it for model in models if model.gaits for it in audit(plan_controller(model.gaits))]
    assert any(gait.raised for model in models for gait in model.gaits)
    assert len(found) > 20


def damaged(table):
    """Each table that is one slip away from this one, in a figure that the controller reads."""
    rows = table.events
    for row, event in enumerate(rows):
        times = event.times
        changes = [{"ends_beat": not event.ends_beat}, {"lifts": not event.lifts}]
        changes += [{"leg": (event.leg + 1) % len(table.gait.robot.legs)}]
        for name in ["gap"] * event.ends_beat + ["swing", "stance"] * event.lifts:
            changes.append({"times": times._replace(**{name: getattr(times, name) + 1})})
        if event.lifts:
            changes.append({"next_times": times._replace(stance=event.next_times.stance - 1)})
        for change in changes:
            yield replace(table, events=(*rows[:row], event._replace(**change), *rows[row + 1 :]))
        yield replace(table, events=rows[:row] + rows[row + 1 :])
    yield replace(table, period_us=table.period_us + 1)
    yield replace(table, times=table.times._replace(gap=table.times.gap + 1))


@pytest.mark.parametrize("example", ["hexapod", "gallery"])
def test_damaged_tables_are_caught(example):
    plan = plan_controller(tegc.load(EXAMPLES / f"{example}.g").gaits)
    for table in plan.gaits:
        for wrong in damaged(table):
            with pytest.raises(tegc.TegcError, match=f"gait `{table.gait.name}` is not its net"):
                audit(replace(plan, gaits=(wrong,)))


def test_the_emitted_tables_are_those_that_are_audited(tmp_path):
    model = random_model(5, 40, heading="switch = soon\n")
    write(tmp_path, tegc.compile(model, "c", prefix="r") | {"dump.c": DUMP})
    run("gcc", "dump.c", cwd=tmp_path)
    in_c = [list(map(int, line.split())) for line in run(tmp_path / "a.out").splitlines()]
    in_python = python_module(tegc.compile(model, "python", prefix="r")["r.py"])._GAITS[1:]
    for table, c, python in zip(plan_controller(model.gaits).gaits, in_c, in_python, strict=True):
        rows = [(e.leg, e.lifts, e.ends_beat, *e.times, e.next_times.stance) for e in table.events]
        figures = [table.period_us, *table.times]
        assert c == [table.first_lift_off, *figures, *(number for row in rows for number in row)]
        assert list(python.rows) == rows
        assert [python.period_us, python.guard_us, python.swing_us, python.stance_us] == figures
