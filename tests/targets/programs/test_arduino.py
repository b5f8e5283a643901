"""The Arduino library of files with no PCA9685, on a simulated Uno."""

import random
import re
import struct
from pathlib import Path

import pytest

import tegc
from tests.kit import EXAMPLES, ROOT
from tests.kit.robots import COMPACT
from tests.kit.tools import write
from tests.targets.programs import uno
from tests.targets.programs.bench import Bench
from tests.targets.programs.boards import generate


def printed(sketch, folder, seconds, script=()):
    firmware = uno.build(sketch, folder / "libraries", folder / "build")
    return uno.simulate(firmware, seconds, script).said


@pytest.mark.parametrize(
    ("example", "swings"), [("starter", ["^__^", "_^^_"]), ("hexapod", ["^__^^_", "_^^__^"])]
)
def test_the_sketch_of_a_released_file_walks_until_told_to_stand(example, swings, tmp_path):
    """One has no motion layer. Each stands for half of its 350 ms, and then swings for 250."""
    model = tegc.load(ROOT / "tests" / "released" / "files" / f"{example}.g")
    write(tmp_path / "libraries", tegc.compile(model, "arduino", prefix="robot"))
    (sketch,) = (tmp_path / "libraries" / "robot" / "examples").glob("*/*")
    legs, times = zip(*map(str.split, printed(sketch, tmp_path, 1, [(0.6, "0")])), strict=True)
    standing = "_" * len(legs[0])
    assert legs == (swings[0], standing, swings[1], standing)
    assert list(map(int, times)) == pytest.approx([185, 435, 485, 735], abs=12)


def test_the_arduino_example_gives_up_on_feet_that_never_land(tmp_path):
    generate(tmp_path / "libraries", "zebro", "arduino")
    lines = printed(EXAMPLES / "arduino" / "FootSwitches" / "FootSwitches.ino", tmp_path, 2)
    assert lines[:6] == [f"no ground under leg {leg}" for leg in (1, 4, 5, 2, 3, 6)]


def test_servos_on_pins_alone_get_their_pulses(tmp_path):
    model = tegc.loads(
        """foot 1 = (0mm, 90mm); foot 2 = (0mm, -90mm); stride = 20mm
        motion sprawled { coxa = 30mm; femur = 60mm; tibia = 0; height = 45mm; lift = 12mm }
        servo { pulse = 544us to 2400us; travel = 180deg }
        leg 1 { pins = (2, 3); trims = (20us, 0us) }; leg 2 { pins = (9, 8) }
        <1> < <2>"""
    )
    write(tmp_path / "libraries", tegc.compile(model, "arduino", prefix="robot"))
    sketch = tmp_path / "libraries/robot/examples/Walk/Walk.ino"
    log = uno.simulate(uno.build(sketch, tmp_path / "libraries", tmp_path / "build"), 2.5)
    assert (log.said, log.transfers) == (["ready"], [])
    # Each femur hangs at asin(45 / 60) below level, which is 501 us of these servos' travel.
    standing = {2: 1492, 3: 971, 9: 1472, 8: 971}
    assert {pin: us for _, pin, us in log.on_pins} == pytest.approx(standing, abs=2)


def test_a_pulse_of_0_releases_a_pin_and_mbed_gets_its_whole_range(tmp_path):
    kit = tegc.loads(
        Path(__file__)
        .with_name("kit.g")
        .read_text("utf-8")
        .replace("400us to 2600", "480us to 2520")
    )
    write(tmp_path / "libraries", tegc.compile(kit, "arduino"))
    (sketch := tmp_path / "Mine" / "Mine.ino").parent.mkdir()
    sketch.write_text(
        """#define ARDUINO_ARCH_MBED
        #include <kit_servos.h>
        void setup() {
          static kit_servos_t servos;
          servos.write(6, 500); servos.write(6, 0); servos.write(7, 2500);
        }
        void loop() {}"""
    )
    log = uno.simulate(uno.build(sketch, tmp_path / "libraries", tmp_path / "build"), 0.1)
    assert [it[1:] for it in log.on_pins] == [(9, 500), (10, 2500)]


def test_a_sketch_that_uses_wire_survives_a_stalled_bus_and_can_move_a_head(tmp_path):
    generate(tmp_path / "libraries", "hexapod", "arduino")
    (sketch := tmp_path / "Mine" / "Mine.ino").parent.mkdir()
    sketch.write_text(
        """#include <hexapod_servos.h>
        hexapod_servos_t servos;
        void setup() { Serial.begin(115200); servos.begin(); Wire.flush(); }
        void loop() { Serial.println(servos.writeChannel(0x41, 15, 1700)); delay(100); }"""
    )
    events = [(it, lambda bench: setattr(bench, "stalled", not bench.stalled)) for it in (0.1, 0.2)]
    bench = Bench(tegc.load(EXAMPLES / "hexapod.g"), events=events)
    firmware = uno.build(sketch, tmp_path / "libraries", tmp_path / "build")
    assert uno.simulate(firmware, 0.3, bench=bench).said == ["1", "0", "1"]
    assert bench.devices[0x41].pulse_us(15) == pytest.approx(1700, abs=2.5)


@pytest.mark.parametrize(
    ("target", "pins", "warning"),
    [
        ("arduino", "(18, 10, 11)", "LH.hip is on pin 18, which an Uno or a Nano needs for I²C"),
        ("arduino", "(66, 10, 11)", "LH.hip is on pin 66, which Arduino's Servo treats as pin 2"),
        (
            "micropython",
            "(9, 10, 19)",
            "LH.knee is on pin 19, which on an RP2040 gets the pulses of RÜ.hip",
        ),
        ("linux", "(9, 10, 11)", "RÜ.hip is on pin 3, which a Raspberry Pi needs for I²C"),
    ],
)
def test_a_pin_that_the_board_cannot_give_gets_a_warning(target, pins, warning):
    text = Path(__file__).with_name("kit.g").read_text("utf-8").replace("(9, 10, 11)", pins)
    notes = tegc.compile(tegc.loads(text), target).notes
    assert [it.message for it in notes if it.severity == "warning"] == [warning]


@pytest.mark.parametrize("target", ["arduino", "linux", "micropython"])
def test_a_loop_that_is_faster_than_the_pulses_gets_a_warning(target):
    def warnings(rate, servo="MG996R"):
        text = (EXAMPLES / "quadruped.g").read_text().replace("DS3218", servo)
        notes = tegc.compile(tegc.loads(text.replace("50Hz", rate)), target).notes
        return [it.fix for it in notes if it.severity == "warning"]

    assert warnings("330Hz") == ["write `rate = 50Hz`"]
    assert warnings("50Hz") == warnings("330Hz", "STS3215") == []


@pytest.mark.parametrize("target", ["arduino", "linux", "micropython"])
def test_a_sensor_that_the_program_will_not_read_gets_a_note(target):
    def unread(lines):
        text = re.sub(r"(?m)^(control|imu) .*", "", (EXAMPLES / "quadruped.g").read_text())
        notes = tegc.compile(tegc.loads(text + lines), target).notes
        return re.findall("does not read the (.*?) that", "\n".join(it.message for it in notes))

    assert unread("control { sensors = both }") == ["IMU", "foot switches"]
    assert unread("control { sensors = both }; imu { }") == ["foot switches"]
    assert unread("control { sensors = both }; leg LF { contact_pin = 7 }") == ["IMU"]
    assert unread("") == unread("control { rate = 50Hz }") == []


def test_a_centre_that_calibration_cannot_reach_gets_a_warning_whose_fix_works():
    def warnings(text):
        return [it for it in tegc.compile(tegc.loads(text), "linux").notes if "centre" in str(it)]

    text = COMPACT + '\nservo { model = "STS3215" }; joint knee { range = -150deg to -40deg }\n'
    (warning,) = warnings(text)
    assert "takes 1.knee, 2.knee, 3.knee and 4.knee out of `range`" in warning.message
    assert "{ centre = -95deg }" in warning.fix
    assert not warnings(text + warning.fix.split("`")[1])


def test_a_sketch_with_no_servos_says_that_it_reads_no_imu():
    def notes(lines):
        text = (EXAMPLES / "rquad.g").read_text() + lines
        return "".join(it.message for it in tegc.compile(tegc.loads(text), "arduino").notes)

    assert "reads no sensors" in notes("imu { }")
    assert "reads no sensors" not in notes("")


@pytest.mark.parametrize("name", ["hexapod", "crawler", "quadruped"])
def test_the_sketch_of_each_released_example_still_fits_an_uno(name, tmp_path):
    model = tegc.load(ROOT / "tests" / "released" / "fa3bc53" / "files" / f"{name}.g")
    write(tmp_path / "libraries", tegc.compile(model, "arduino", prefix="robot"))
    sketch = tmp_path / "libraries/robot/examples/Walk/Walk.ino"
    assert uno.flash(uno.build(sketch, tmp_path / "libraries", tmp_path / "build")) <= uno.FLASH


def test_fixed_point_agrees_with_pythons_exact_integers(tmp_path):
    generate(tmp_path / "libraries", "hexapod", "arduino")
    rng = random.Random(0)
    values = [0, 1, -1, 2**24, 2**30 - 1, 1 - 2**30]
    values += [rng.randint(-(2**bits), 2**bits) for bits in range(1, 30)]
    (sketch := tmp_path / "Mine" / "Mine.ino").parent.mkdir()
    sketch.write_text(
        """#include <hexapod_fixed.h>
        volatile int32_t values[] = {VALUES};
        void setup() {
          Serial.begin(115200);
          for (int32_t it : values) {
            const float value = hexapod_fixed::toFloat(it);
            const int32_t results[] = {hexapod_fixed::fromFloat(value),
                                       hexapod_fixed::times(it, hexapod_fixed::of(-1.75f))};
            Serial.write((const uint8_t *)&value, sizeof value);
            Serial.write((const uint8_t *)results, sizeof results);
          }
        }
        void loop() {}""".replace("VALUES", ", ".join(map(str, values)))
    )
    log = uno.simulate(uno.build(sketch, tmp_path / "libraries", tmp_path / "build"), 0.2)
    found = struct.iter_unpack("<fii", bytes(byte for _, byte in log.printed))
    for value, (as_float, back, product) in zip(values, found, strict=True):
        assert as_float * 2**24 == back == pytest.approx(value, rel=2**-23)
        assert product == value * -7 // 4
