"""The sketch and the Python program, with each thing that can go wrong, standing and walking."""

import importlib
import math
import sys

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES
from tests.targets.programs import uno
from tests.targets.programs.bench import FRAME_US, Bench
from tests.targets.programs.boards import REFUSED, generate

HEXAPOD = tegc.load(EXAMPLES / "hexapod.g")
WHEN = 5.31  # it has stood up by then, and may have walked for a second
MOST_STEP_US = 428 / 180 * 2000 * 0.041  # at their speed: a board on its own clock may skip a frame
both_ways = pytest.mark.parametrize("speed", [0, 100], ids=["standing", "walking"])


@pytest.fixture(scope="module")
def sketch(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sketch")
    generate(folder / "libraries", "hexapod", "arduino")
    source = folder / "libraries/hexapod/examples/Walk/Walk.ino"
    firmware = uno.build(source, folder / "libraries", folder / "build")
    return lambda bench, seconds, script: uno.simulate(firmware, seconds, script, bench).said


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    folder = tmp_path_factory.mktemp("python")
    generate(folder, "hexapod", "micropython", "faulty")
    sys.path.insert(0, str(folder / "faulty"))
    parts = [importlib.import_module(f"faulty.{it}") for it in ("robot", "pca9685", "mpu6050")]
    sys.path.pop(0)

    def session(bench, seconds, script):
        def wait(time_us):
            bench.advance(bench.time_us + round(time_us))

        def begin():
            boards = {it: parts[1].Pca9685(bench, it, 25e6) for it in (0x40, 0x41)}
            robot = parts[0].Robot(boards, parts[2].Mpu6050(bench), say=said.append)
            robot.rise()
            return robot

        parts[1].time = parts[2].time = type("Time", (), {"sleep": lambda it: wait(it * 1e6)})
        said, script = [], sorted(script, key=lambda it: it[0])
        robot = begin()
        while bench.time_us < seconds * 1e6:
            while script and script[0][0] * 1e6 <= bench.time_us:
                if (line := script.pop(0)[1]) is uno.RESET:
                    robot = begin()
                else:
                    robot.hear(line.strip())
            robot.step()
            wait(FRAME_US - bench.time_us % FRAME_US)
        return said

    return session


@pytest.fixture(params=["sketch", "python"])
def trial(request):
    """What the program says after it is first ready, and the bench. A user keeps sending `v`."""

    def attempt(speed, events, script=(), seconds=9.5, until=100):
        bench = Bench(HEXAPOD, events=events)
        walk = [(it, f"v {speed}\n") for it in (4.4, 5.2, 6.1, 7.6, 9.1) if it < until]
        said = request.getfixturevalue(request.param)(bench, seconds, [*walk, *script])
        assert said[0] == "ready"
        pulses = bench.between(0)
        assert np.nanmax(abs(np.diff(pulses, axis=0))) < MOST_STEP_US, "a servo jumped"
        return said[1:], bench

    return attempt


def is_limp(pulses):
    return np.isnan(pulses).all()


def hips_travel(pulses):
    """Of the hip that goes furthest, in us. A second of this walk takes 1,000."""
    return np.nansum(abs(np.diff(pulses[:, ::3], axis=0)), axis=0).max()


def setter(name, value):
    return lambda bench: setattr(bench, name, value)


@both_ways
def test_a_stalled_bus_holds_it_still_and_then_it_lies_down(speed, trial):
    said, bench = trial(speed, [(WHEN, setter("stalled", True)), (6, setter("stalled", False))])
    assert said[2].startswith("stopped: ")
    assert said[2].endswith("does not answer")
    assert [it for it in said[3:] if it != "resting"] == ["?"] * 3
    assert not np.ptp(bench.between(WHEN + 0.04, 6), axis=0).any()
    assert hips_travel(bench.between(6)) < 500
    assert not np.isnan(bench.between(WHEN, 7.3)).any()
    assert is_limp(bench.between(9.4))


@both_ways
def test_a_board_that_resets_takes_the_other_with_it_until_the_user_clears_that(speed, trial):
    events = [(WHEN, lambda bench: bench.devices[0x41].reset())]
    said, bench = trial(speed, events, [(6.5, "u\n")], seconds=11, until=7)
    assert said[2].endswith("lost power")
    assert said[3:] == ["?", "ok", "ready"]
    assert is_limp(bench.between(WHEN + 0.11, 6.5))
    assert not np.isnan(bench.between(10.5)).any()
    assert hips_travel(bench.between(6.5)) < 30


@both_ways
def test_a_board_that_vanishes_is_reported_and_nothing_walks_on(speed, trial):
    events = [(WHEN, setter("unplugged", {0x41})), (7, setter("unplugged", set()))]
    said, bench = trial(speed, events, [(6.5, "u\n")], seconds=8)
    assert said[2].endswith("does not answer")
    assert "ok" not in said[2:]
    assert said.count("?") == 3
    assert is_limp(bench.between(WHEN + 0.11)[:, :3])
    assert hips_travel(bench.between(WHEN + 0.03)) == 0
    assert is_limp(bench.between(7.1))


@both_ways
def test_after_a_reset_of_the_processor_it_stands_up_from_where_it_was_held(speed, trial):
    said, bench = trial(speed, [], [(WHEN, uno.RESET)], seconds=8.5, until=WHEN)
    assert said == ["ok", "ok", "ready"]
    pulses = bench.between(WHEN + 0.03)
    assert not np.isnan(pulses).any()
    assert abs(np.diff(pulses, axis=0)).max() < 25
    assert pulses[-1] == pytest.approx(bench.between(4.3)[0], abs=10)


@both_ways
def test_when_the_link_drops_it_stops_and_stands(speed, trial):
    said, bench = trial(speed, [], until=WHEN)
    assert said == ["ok", "ok", *["stopped: no command"] * bool(speed)]
    assert (hips_travel(bench.between(6, 7)) > 500) == bool(speed)
    assert np.ptp(bench.between(8.8), axis=0).max() < 10


def tipping(start, to):
    """The events of a roll at 5 rad/s, from the angle `start`."""

    def at(angle, rate):
        feels = [0, math.sin(angle), math.cos(angle)], [rate, 0, 0]
        return lambda bench: setattr(bench.imu, "feels", lambda: feels)

    angles = np.linspace(start, to, round(abs(to - start) / 0.05) + 1)
    rates = [math.copysign(5, to - start)] * (len(angles) - 1) + [0]
    return [(0.01 * n, at(*it)) for n, it in enumerate(zip(angles, rates, strict=True))]


@both_ways
def test_a_fall_lets_go_and_it_rises_only_when_it_is_upright_and_told_to(speed, trial):
    events = [(WHEN + time, it) for time, it in tipping(0, 3)]
    events += [(7.7 + time, it) for time, it in tipping(3, 0)]
    said, bench = trial(speed, events, [(6.5, "u\n"), (9, "u\n")], seconds=10.5, until=8)
    assert [it for it in said[2:] if "upright" not in it] == [
        "stopped: it fell",
        "?",
        "?",
        "?",
        "ok",
    ]
    assert is_limp(bench.between(WHEN + 0.5, 9.5))
    assert not is_limp(bench.between(10.4))


@pytest.mark.parametrize("harm", [setter("unplugged", {0x68}), lambda bench: bench.imu.reset()])
def test_it_goes_on_without_an_imu_that_fails(harm, trial):
    said, bench = trial(100, [(WHEN, harm)], seconds=7)
    assert [it.partition(":")[0] for it in said] == ["ok", "ok", "continuing without IMU", "ok"]
    assert hips_travel(bench.between(6)) > 500


def test_the_lines(trial):
    script = [(1, "v 100\n"), *((4.5 + n / 25, f"{it}\n") for n, it in enumerate(REFUSED))]
    script += [(5.5, "f 2 0 0 30\n"), (6.2, "r\n"), (6.8, "p 5\n"), (6.9, "u\n"), (8.5, "x\n")]
    said, bench = trial(0, [], script, seconds=8.6, until=0)
    assert said == [*["?"] * len(REFUSED), "ok", "ok", "?", "ok", "ready", "ok"]
    lifted = abs(bench.between(6.1)[0] - bench.between(5.4)[0]) > 50
    assert np.flatnonzero(lifted).tolist() == [4, 5]
    assert not np.isnan(bench.between(4.3, 8.5)).any()
    assert is_limp(bench.between(8.54))


def test_the_filter_follows_the_accelerometer_in_a_second_and_a_half_and_has_no_bias(python):
    imu = sys.modules["faulty.mpu6050"].Mpu6050(bench := Bench(HEXAPOD))
    imu.begin()
    bench.imu.feels = lambda: ([0, math.sin(0.1), math.cos(0.1)], [0, 0, 0])
    *_, found = (imu.attitude(0.02) for _ in range(75))
    assert found == pytest.approx((0.1 * (1 - 1 / math.e), 0, 0), abs=0.006)
