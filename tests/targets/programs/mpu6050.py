"""An MPU6050's registers as InvenSense's register map has them, with a cheap chip's errors."""

import struct

import numpy as np

CONFIG, GYRO_CONFIG, ACCEL_CONFIG, ACCEL_XOUT_H, PWR_MGMT_1 = 0x1A, 0x1B, 0x1C, 0x3B, 0x6B
SLEEP = 0x40
BIAS = np.array([4, -7, 3])  # degrees a second; the data sheet allows 20
GYRO_NOISE, ACCEL_NOISE = 0.05, 0.004  # degrees a second and g, rms
AXES = dict(zip("xyz", np.eye(3), strict=True))


class Mpu6050:
    """It feels what its `feels` gives: the body's acceleration in g, and its turn in rad/s."""

    def __init__(self, forward="x", up="z"):
        forward, up = (AXES[it[-1]] * (-1 if it[0] == "-" else 1) for it in (forward, up))
        self.from_body = np.column_stack([forward, np.cross(up, forward), up])
        self.feels = lambda: ([0, 0, 1], [0, 0, 0])
        self.rng = np.random.default_rng(0)
        self.reset()

    def reset(self):
        self.registers = {CONFIG: 0, GYRO_CONFIG: 0, ACCEL_CONFIG: 0, PWR_MGMT_1: SLEEP}

    def receive(self, time_us, address, values):
        for register, value in enumerate(values, address):
            assert register in self.registers, "that register is no concern of an attitude's"
            self.registers[register] = value

    def read(self, address, count):
        assert address == ACCEL_XOUT_H
        if self.registers[PWR_MGMT_1] & SLEEP:
            return bytes(count)
        felt, turn = (self.from_body @ it for it in self.feels())
        felt = felt + self.rng.normal(0, ACCEL_NOISE, 3)
        turn = np.degrees(turn) + BIAS + self.rng.normal(0, GYRO_NOISE, 3)
        felt *= 16384 >> (self.registers[ACCEL_CONFIG] >> 3 & 3)
        turn *= 131 / (1 << (self.registers[GYRO_CONFIG] >> 3 & 3))
        counts = np.clip([*felt, (25 - 36.53) * 340, *turn], -32768, 32767).round().astype(int)
        return struct.pack(">7h", *counts).ljust(count, b"\0")[:count]
