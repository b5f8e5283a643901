"""The commonest servos. docs/hardware.md names each one's source, and a test holds it to these."""

from __future__ import annotations

from typing import NamedTuple

_KGCM = 0.0980665  # N·m


class ServoModel(NamedTuple):
    ends: tuple[int, int]  # of its pulse in µs, or with a protocol of its counts
    travel: float  # degrees
    speed: float  # degrees a second
    torque: float  # N·m
    play: float  # degrees
    protocol: str | None = None


SERVO_MODELS = {
    "SG90": ServoModel((500, 2500), 180, 60 / 0.10, 1.8 * _KGCM, 0.9),
    "MG90S": ServoModel((500, 2500), 180, 60 / 0.10, 1.8 * _KGCM, 0.45),
    "MG996R": ServoModel((500, 2500), 180, 60 / 0.17, 9.4 * _KGCM, 0.45),
    "DS3218": ServoModel((500, 2500), 180, 60 / 0.16, 19 * _KGCM, 0.27),
    "DS3218-270": ServoModel((500, 2500), 270, 60 / 0.16, 19 * _KGCM, 0.41),
    "AX-12A": ServoModel((0, 1023), 300, 59 * 6, 1.5, 0.29, "dynamixel1"),
    # These have 4096 counts to a whole turn, so the last is one short of it.
    "XL430": ServoModel((0, 4095), 360 * 4095 / 4096, 57 * 6, 1.4, 0.088, "dynamixel2"),
    "STS3215": ServoModel((0, 4095), 360 * 4095 / 4096, 52 * 6, 19.5 * _KGCM, 0.25, "feetech"),
}
