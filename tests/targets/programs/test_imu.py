"""The sketch's IMU and the Python program's, on the same readings, against rotation matrices."""

import importlib
import math
import sys
from itertools import chain
from types import SimpleNamespace

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.tools import write
from tests.targets.programs import uno
from tests.targets.programs.bench import Bench
from tests.targets.programs.mpu6050 import Mpu6050

MOUNTING = "-y", "x"  # so that no axis of the chip's is the body's
TEXT = (EXAMPLES / "hexapod.g").read_text()
HEXAPOD = tegc.loads(TEXT.replace("forward = x; up = z", "forward = {}; up = {}".format(*MOUNTING)))
STILL = [([0, 0, 1], [0, 0, 0])] * 50  # for the gyro's bias
FIRST_YAW = 1.0  # a builder may set it
SKETCH = """#include <tilted_imu.h>
tilted_imu_t imu;
void setup() {{
  Serial.begin(115200);
  imu.begin();
  imu.yaw = {yaw};
  for (int n = 0; n < {count} && imu.update({seconds}); n++) {{
    const float angles[] = {{imu.roll, imu.pitch, imu.yaw}};
    Serial.write((const uint8_t *)angles, sizeof angles);
  }}
}}
void loop() {{}}
"""


def bench_that_feels(readings, noisy):
    imu = Mpu6050(*MOUNTING)
    imu.feels = chain(STILL, readings).__next__
    if not noisy:
        imu.rng = SimpleNamespace(normal=lambda *_: 0)
    return Bench(HEXAPOD, imu=imu)


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    """The sketch's roll, pitch and yaw, and the Python's, after each reading."""
    folder = tmp_path_factory.mktemp("imu")
    for target in "arduino", "micropython":
        write(folder / target, tegc.compile(HEXAPOD, target, prefix="tilted"))
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder / "micropython" / "tilted")
        module = importlib.import_module("tilted.mpu6050")
    module.time = SimpleNamespace(sleep=lambda _: None)
    (source := folder / "Mine" / "Mine.ino").parent.mkdir()

    def attitudes(readings, seconds, noisy):
        source.write_text(SKETCH.format(yaw=FIRST_YAW, count=len(readings), seconds=seconds))
        firmware = uno.build(source, folder / "arduino", folder / "build")
        log = uno.simulate(firmware, 1 + len(readings) / 400, [], bench_that_feels(readings, noisy))
        sketch = np.frombuffer(bytes(byte for _, byte in log.printed), "<f4").reshape(-1, 3)
        imu = module.Mpu6050(bench_that_feels(readings, noisy))
        imu.begin()
        imu.yaw = FIRST_YAW
        return sketch.astype(float), np.array([imu.attitude(seconds) for _ in readings])

    yield attitudes
    for name in [it for it in sys.modules if it.partition(".")[0] == "tilted"]:
        del sys.modules[name]


def rotation(vector):
    """About this vector by its length, by Rodrigues' formula."""
    angle = np.linalg.norm(vector)
    cross = np.cross(np.eye(3), np.divide(vector, angle or 1))
    return np.eye(3) + math.sin(angle) * cross + (1 - math.cos(angle)) * cross @ cross


def up_in_body(roll, pitch):
    return (rotation([0, pitch, 0]) @ rotation([roll, 0, 0]))[2]


def worst_degrees(found, expected):
    """Of each angle. The roll counts for less towards the poles, where it means less."""
    errors = (np.subtract(found, expected) + math.pi) % math.tau - math.pi
    errors[:, 0] *= np.cos(np.array(expected)[:, 1])
    return np.degrees(abs(errors).max(axis=0))


def test_both_find_every_attitude_at_rest(both):
    """After two seconds with no reading, the filter believes the next one outright."""
    rolls, pitches = np.radians(range(-180, 181, 15)), np.radians(range(-90, 91, 10))
    truth = [(roll, pitch, FIRST_YAW) for roll in rolls for pitch in pitches]
    readings = [(up_in_body(roll, pitch), [0, 0, 0]) for roll, pitch, _ in truth]
    sketch, python = both(readings, 2, noisy=False)
    assert max(worst_degrees(python, truth)) < 0.01
    assert max(worst_degrees(sketch, truth)) < 0.05


def tumble():
    """Readings at 50 Hz, and the attitudes, as it turns about the vertical and tips over."""
    rng, facing, yaw = np.random.default_rng(0), np.eye(3), FIRST_YAW
    for _ in range(12):
        way = rng.uniform(0, math.tau)
        for rate in [0, 0, rng.uniform(-0.5, 2)], [1.5 * math.cos(way), 1.5 * math.sin(way), 0]:
            for _ in range(60):
                facing, yaw = rotation(np.multiply(rate, 0.02)) @ facing, yaw + rate[2] * 0.02
                roll, pitch = math.atan2(*facing[2, 1:]), -math.asin(facing[2, 0])
                yield (facing[2], facing.T @ rate), (roll, pitch, yaw)


def test_both_follow_a_tumble_through_noise_and_bias(both):
    readings, truth = zip(*tumble(), strict=True)
    spans = np.degrees(np.ptp(truth, axis=0))
    assert all(spans > [350, 160, 360])
    sketch, python = both(readings, 0.02, noisy=True)
    assert max(worst_degrees(sketch, python)) < 0.1
    for found in sketch, python:
        assert max(worst_degrees(found, truth)[:2]) < 0.2
        assert worst_degrees(found, truth)[2] < 0.02 * spans[2]  # tipping fast stretches its up
    assert math.pi < sketch[:, 2].max() < math.tau  # so a builder can wait for half a turn
