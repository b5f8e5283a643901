"""The Calibrate sketch on a simulated Uno, with servos on PCA9685 boards and on pins."""

import re
from pathlib import Path

import pytest

import tegc
from tests.kit.tools import write
from tests.targets.programs import uno
from tests.targets.programs.bench import Bench
from tests.targets.programs.boards import python_target
from tests.targets.programs.mpu6050 import Mpu6050
from tests.targets.programs.pca9685 import Pca9685, decode

KIT = Path(__file__).with_name("kit.g").read_text(encoding="utf-8")
BOARDS = [0x40, 0x43]
OUTPUTS = [(0x43, 15), (0x43, 0), (0x43, 7), (0x40, 0), (0x40, 1), (0x40, 2), 9, 10, 11, 3, 5, 6]
CENTRES = [1500] * 4 + [1480, 1535] + [1500] * 6
HALF_STEP = 2.45  # of a PCA9685 at 50 Hz, in microseconds
# The last of these runs LH.knee into the end of its pulse range, and comes back.
TYPED = [
    (1.5, "+++\nn--\n"),
    (1.6, "w"),
    (2.2, "nnnn-r"),
    (2.8, "nnnn++b"),
    (2.9, "-" * 51),
    (3.0, "-" * 51),
    (3.1, "+" * 50),
    (3.2, "+" * 49 + "p"),
]
# A nudge is 0.46 deg: 5 us of most of these servos, but 4 of LH.knee's and 6 of RÜ.hip's.
NUDGES = [15, -10, 0, 0, 0, -5, 0, 0, -4, 12, 0, 0]


def calibrate(folder, text, seconds, script):
    """What it printed, and each joint's pulses as (seconds, microseconds)."""
    write(folder / "libraries", tegc.compile(tegc.loads(text), "arduino"))
    sketch = folder / "libraries/kit/examples/Calibrate/Calibrate.ino"
    firmware = uno.build(sketch, folder / "libraries", folder / "build")
    log = uno.simulate(firmware, seconds, script, Bench(tegc.loads(text)))
    sent = decode(log.transfers, {board: Pca9685() for board in BOARDS}) + log.on_pins
    pulses = [[(time / 1e6, us) for time, it, us in sent if it == output] for output in OUTPUTS]
    assert sum(map(len, pulses)) == len(sent)
    return log.said, pulses


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    return calibrate(tmp_path_factory.mktemp("calibrate"), KIT, 3.4, TYPED)


@pytest.fixture(scope="module")
def pasted(session):
    said, _ = session
    lines = said[next(n for n, line in enumerate(said) if line.startswith("#")) :]
    return re.sub(r"leg RF \{ trims.*\n", "", KIT) + "\n".join(lines) + "\n"


def test_each_servo_is_centred_in_its_turn(session):
    times, pulses = zip(*(joint[0] for joint in session[1]), strict=True)
    assert pulses == pytest.approx(CENTRES, abs=HALF_STEP)
    assert [time - times[0] for time in times] == pytest.approx(
        [0.1 * n for n in range(12)], abs=0.01
    )


def test_it_says_where_each_joint_belongs(session):
    assert {
        "LF.hip should be 0 deg left from straight down, and wiggle left",
        "LF.thigh should be 45 deg back from straight down, and wiggle back",
        "RF.knee should be 80 deg forward from the femur's line, and wiggle back",
        "RÜ.hip should be 10 deg left from straight down, and wiggle left",
    } <= set(session[0])


def test_a_wiggle_raises_the_angle_and_comes_back(session):
    """The right knee is reversed in the file, and was then said to go the wrong way."""
    for joint, trimmed in (1, 1490), (5, 1530):
        pulses = [us for _, us in session[1][joint][-2:]]
        assert pulses == pytest.approx([trimmed + 100, trimmed], abs=HALF_STEP)


def test_a_nudge_stays_within_the_servos_range(session):
    said, pulses = session
    assert min(us for _, us in pulses[8]) == 1100
    assert said.count("at its limit: refit the horn one tooth further") == 2


def test_the_printed_lines_give_the_nudged_pulses(session, pasted, tmp_path):
    nudged = [joint[-1][1] for joint in session[1]]
    assert nudged == pytest.approx(list(map(sum, zip(CENTRES, NUDGES, strict=True))), abs=HALF_STEP)
    _, again = calibrate(tmp_path, pasted, 1.4, [])
    assert [joint[0][1] for joint in again] == nudged


def test_the_printed_lines_reach_the_walking_pulses(pasted):
    def standing(text):
        return python_target(tegc.loads(text))[1].pulses()

    expected = [us + nudge for us, nudge in zip(standing(KIT), NUDGES, strict=True)]
    expected[5] = 1530 - (expected[5] - 1530)  # this knee now turns the other way
    assert abs(expected[5] - 1530) > 20
    assert standing(pasted) == pytest.approx(expected, abs=1)


def test_a_reversed_joint_keeps_its_centre_and_its_range():
    text = KIT + "joint thigh { centre = 10deg; range = -30deg to 50deg }\n"
    sketch = tegc.compile(tegc.loads(text), "arduino")["kit/examples/Calibrate/Calibrate.ino"]
    line = "joint RF.thigh { direction = reversed; centre = -10deg; range = -50deg to 30deg }"
    assert f'"{line}"' in sketch
    before, after = (python_target(tegc.loads(it))[1].pulses()[4] for it in (text, text + line))
    assert after - 1480 == pytest.approx(1480 - before, abs=1)  # mirrored in its trimmed middle


@pytest.mark.parametrize(
    ("mounting", "verdict"),
    [
        (("y", "-z"), "the IMU is mounted as the file says"),
        (("-y", "-z"), "the file is wrong: write imu { forward = -y; up = -z }"),
    ],
)
def test_it_shows_the_sensors_and_catches_an_imu_with_the_wrong_sign(mounting, verdict, tmp_path):
    model = tegc.loads(KIT + "imu { forward = y; up = -z }; leg RF { contact_pin = 2 }")
    write(tmp_path / "libraries", tegc.compile(model, "arduino"))
    sketch = tmp_path / "libraries/kit/examples/Calibrate/Calibrate.ino"
    firmware = uno.build(sketch, tmp_path / "libraries", tmp_path / "build")
    nose_up = (2.3, lambda it: setattr(it.imu, "feels", lambda: ([0.5, 0, 0.866], [0, 0, 0])))
    bench = Bench(model, events=[nose_up], imu=Mpu6050(*mounting))
    script = [(1.4, "i"), (2.4, "is"), (3.2, uno.GROUND_PIN_2), (3.3, "s")]
    *_, said, up, tilt, down, _ = uno.simulate(firmware, 4.1, script, bench).said
    assert (said, up, down) == (verdict, "RF is up", "RF is down")
    assert tilt == f"left side up by 0 deg, nose down by {-30 if mounting[0] == 'y' else 30} deg"
