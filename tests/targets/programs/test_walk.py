"""The hexapod's Walk sketch on a simulated Uno, judged by what it puts on the I²C bus."""

import math
import re

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.tools import run, write
from tests.targets.programs import uno
from tests.targets.programs.bench import FRAME_US, Bench, Body
from tests.targets.programs.boards import python_target

TEXT = (EXAMPLES / "hexapod.g").read_text()
HEXAPOD = tegc.loads(TEXT)
SCRIPT = [
    *((4.5 + n, "v 100\r\n") for n in range(4)),
    (8.5, "v 60 -20 15\r"),
    (8.6, "p 10 -5 8 3 -4 5\n"),
    (8.7, "g 2\n"),
    (12, "r\n"),
]
SECONDS = 15.5


def built(folder, text):
    write(folder / "libraries", tegc.compile(tegc.loads(text), "arduino"))
    sketch = folder / "libraries/hexapod/examples/Walk/Walk.ino"
    return uno.build(sketch, folder / "libraries", folder / "build")


@pytest.fixture(scope="module")
def firmware(tmp_path_factory):
    return built(tmp_path_factory.mktemp("walk"), TEXT)


@pytest.fixture(scope="module")
def bench():
    return Bench(HEXAPOD, Body(HEXAPOD))


@pytest.fixture(scope="module")
def log(firmware, bench):
    return uno.simulate(firmware, SECONDS, SCRIPT, bench)


def test_it_fits_an_uno_with_smooth_switches_and_an_imu(firmware, log):
    assert (HEXAPOD.robot.switch, HEXAPOD.robot.control.has_imu) == ("smooth", True)
    assert uno.flash(firmware) <= 32_256
    assert log.spare_ram >= 300


def test_with_soon_it_leaves_room_for_a_builders_own_code(tmp_path):
    firmware = built(tmp_path, TEXT.replace("switch = smooth", "switch = soon"))
    assert uno.flash(firmware) <= 29_500
    script = [(4.5, "v 60 -20 15\r"), (4.6, "p 10 -5 8 3 -4 5\n"), (4.7, "g 2\n"), (5.5, "r\n")]
    assert uno.simulate(firmware, 6, script, Bench(HEXAPOD)).spare_ram >= 500


def test_it_does_no_arithmetic_on_floats(firmware):
    """GCC's routines for them have names such as __addsf3 and __fixsfsi."""
    assert re.findall(r"\b__\w*sf\w*", run("avr-nm", firmware)) == []


def test_the_boards_are_set_up_by_their_data_sheet(log, bench):
    """The models have refused nothing on the way."""
    assert [bench.devices[it].hertz for it in (0x40, 0x41)] == [pytest.approx(50, abs=0.2)] * 2
    assert log.bus_hertz == 400_000


def test_the_watchdog_keeps_its_two_seconds_when_frames_overrun(tmp_path):
    hasty = built(tmp_path, TEXT.replace("rate = 50Hz", "rate = 250Hz"))
    log = uno.simulate(hasty, 11, [(8.5, "v 50\n")], Bench(HEXAPOD))
    times = {line: time_us for time_us, line in log.lines}
    assert times["stopped: no command"] - times["ok"] == pytest.approx(2e6, abs=30_000)


def test_every_frame_is_sent_within_its_20_ms(log):
    sent = [time for time, _, data in log.transfers if len(data) == 5]
    times = np.reshape(sent[: len(sent) // 18 * 18], (-1, 18))
    assert len(times) > (SECONDS - 1.2) * 50
    assert np.ptp(times - FRAME_US * np.arange(len(times))[:, None]) < FRAME_US * 0.7


def test_each_line_is_answered_and_silence_stops_it(log):
    assert log.said == ["ready", *["ok"] * 7, "stopped: no command", "ok", "resting"]
    assert log.lines[8][0] == pytest.approx(10.5e6, abs=2 * FRAME_US)


def test_the_servos_wake_in_turn(log, bench):
    woken = np.isnan(bench.between(0)).argmin(axis=0)
    assert np.diff(woken) == pytest.approx(5, abs=1)


def test_it_rises_walks_and_lands_softly(log, bench):
    lying, risen, cruising, turning, end = map(bench.at, (0.5, 4.5, 6, 8.5, SECONDS - 0.1))
    assert risen[2] - lying[2] > 0.06
    assert (turning - cruising)[:2] / 2.5 == pytest.approx([0.1, 0], abs=0.015)
    assert end[5] - turning[5] > math.radians(10)
    *_, climb, tilt, _, belly = np.transpose(bench.track)
    assert (belly[0], belly[225:600].any(), belly[-1]) == (True, False, True)
    assert -climb[600:].min() < 0.15  # a drop of a millimetre
    assert tilt.max() < math.radians(8)  # the pose asks for 5
    assert np.isnan(bench.between(SECONDS - 0.1)).all()


def test_it_levels_the_body_on_a_slope_through_its_bus(firmware):
    bench = Bench(HEXAPOD, Body(HEXAPOD, ground=("slope", math.radians(10))))
    uno.simulate(firmware, 13, [(4.5 + n, "v 100\n") for n in range(9)], bench)
    x, _, z, _, tilt, yaw, _ = np.transpose(bench.track[-50:])
    assert (z[-1] - z[0]) / (x[-1] - x[0]) == pytest.approx(math.tan(math.radians(10)), abs=0.05)
    assert math.degrees(np.sqrt(np.mean(tilt**2))) < 2.5
    assert abs(yaw).max() < 0.06  # though the gyro's bias is 3 degrees a second


def test_a_board_with_a_fast_clock_gives_what_pulses_does_and_a_switch_is_read(tmp_path):
    text = re.sub("(?m)^imu .*|sensors = imu", "", TEXT).replace("switch = smooth", "")
    text += "leg right { clock = 26.8MHz }; leg RM { contact_pin = 2 }"
    bench = Bench(tegc.loads(text), clocks={0x41: 26.8})
    uno.simulate(built(tmp_path, text), 5, [(0, uno.GROUND_PIN_2)], bench)
    standing = python_target(HEXAPOD)[1].pulses()
    assert bench.between(4.9)[-1] == pytest.approx(standing, abs=3.5)
    uno.simulate(built(tmp_path, text), 4.2, [], bench := Bench(bench.model, clocks={0x41: 26.8}))
    assert abs(bench.between(4.1)[-1] - standing).argmax() in (10, 11)  # that foot reaches down


def test_it_waits_for_a_board_that_is_missing(firmware):
    bench = Bench(HEXAPOD)
    bench.unplugged = {0x41}
    log = uno.simulate(firmware, 1.2, bench=bench)
    assert log.said == ["waiting for the PCA9685 at 0x40 and 0x41: check power, SDA and SCL"] * 2
    assert np.isnan(bench.between(0)).all()
