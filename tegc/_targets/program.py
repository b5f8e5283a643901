"""What the Arduino sketches and the Python program both decide. Templates see it as `program`."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from tegc._body import tuning


@dataclass(frozen=True)
class Mpu6050:
    """How the chip is set up, by its register map, and how its readings are filtered."""

    address: int = 0x68
    wake: int = 0x01  # PWR_MGMT_1: awake, on the gyro's clock
    config: tuple[int, ...] = (0x04, 0x08, 0x08)  # from CONFIG on: 20 Hz, 500 deg/s and 4 g
    counts_per_g: int = 8192
    counts_per_deg_s: float = 65.5
    wake_ms: int = 100  # for the gyro to start
    reading_ms: int = 10  # between the readings that find the gyro's bias
    still_readings: int = 50  # in a row
    most_readings: int = 250  # before it gives up
    still_rad_s: float = 0.05  # from the mean so far
    filter_s: float = float(tuning.IMU_FILTER_TIME)

    @property
    def rad_s_per_count(self) -> float:
        return math.radians(1 / self.counts_per_deg_s)


@dataclass(frozen=True)
class Calibration:
    nudge_rad: float = 0.008  # 5 us of a common servo's pulse
    wiggle_rad: float = 0.157  # and 100 us
    wiggle_ms: int = 500
    wake_ms: int = 100  # between one servo's first pulse and the next's
    lift_deg: int = 30  # of the nose, to tell which of the IMU's axes is forward
    tipped_g: float = 0.3  # the least that this must change a reading by


@dataclass(frozen=True)
class Program:
    watchdog_ms: int = 2000  # without a command, after which it stops walking
    retry_ms: int = 1000  # between looks for servos that do not answer
    lost_frames: int = 3  # in a row: a bus that stalls between two boards looks like a loss for one
    i2c_hertz: int = 400_000
    longest_line: int = 39
    # How many numbers may follow each command's letter.
    most_numbers: dict[str, int] = field(
        default_factory=lambda: {"v": 3, "p": 6, "g": 1, "f": 4, "r": 0, "u": 0, "x": 0}
    )
    early_commands: str = "rux"  # obeyed before it first stands; the others are stale by then
    imu: Mpu6050 = Mpu6050()
    calibration: Calibration = Calibration()


PROGRAM = Program()
