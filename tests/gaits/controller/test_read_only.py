"""A call that takes a `const` pointer never writes through it, so reading changes nothing."""

import random
from pathlib import Path

import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.controllers import EVERY_SETTING, CController, Twins
from tests.kit.tools import run, write

PROGRAM = Path(__file__).with_name("read_only.c")
JOINTED, ROTARY = ["-DWITH_MOTION", "-DWITH_SERVOS"], ["-DWITH_MOTION"]


@pytest.mark.parametrize(
    ("example", "flags"),
    [
        ("gallery", []),
        ("spider", ["-DWITH_RAISED"]),
        ("every_setting", ["-DWITH_RAISED", "-DWITH_DUTY"]),
        ("hexapod", [*JOINTED, "-DR_FIXED_POINT=0"]),
        ("hexapod", [*JOINTED, "-DR_FIXED_POINT=1"]),
        ("zebro", [*ROTARY, "-DR_FIXED_POINT=0"]),
        ("zebro", [*ROTARY, "-DR_FIXED_POINT=1"]),
        ("line", []),
    ],
)
def test_every_const_call_works_on_a_state_in_read_only_memory(example, flags, tmp_path):
    path = EVERY_SETTING if example == EVERY_SETTING.stem else EXAMPLES / f"{example}.g"
    write(tmp_path, tegc.compile(tegc.load(path), "c", prefix="r"))
    sources = PROGRAM, *tmp_path.glob("*.c")
    run("gcc", "-std=c99", "-Wall", *flags, "-I.", *sources, "-lm", "-o", "storm", cwd=tmp_path)
    assert run(tmp_path / "storm") == "done\n"


@pytest.mark.parametrize("example", ["gallery", "spider"])
def test_time_left_after_a_request_is_what_an_update_of_no_time_then_plans(example):
    """The Python plans at each request, and the C on a copy, so `Twins` compares two methods."""
    twins, rng = Twins((EXAMPLES / f"{example}.g").read_text("utf-8")), random.Random(1)
    updated = CController(twins.c.library, len(twins.legs))
    compared = 0
    for _ in range(300):
        twins.run(rng.randrange(40) * 10_000, tick_us=10_000)
        for _ in range(rng.randint(1, 3)):
            if rng.random() < 0.6:
                twins.set_gait(rng.randrange(twins.module.GAIT_COUNT + 1))
            else:
                twins.set_timing(rng.randint(100_000, 300_000), rng.randint(100_000, 500_000), 0)
            before = [twins.time_left_us(leg) for leg in twins.legs]
        updated.state[:] = twins.c.state[:]
        updated.update(0)
        if 0 not in before:  # else that update has an event in it
            assert [updated.time_left_us(leg) for leg in twins.legs] == before
            compared += 1
    assert compared > 200
