"""The body's attitude, from an MPU6050 on I2C.

A complementary filter keeps the direction of up: the gyro turns it, and the accelerometer draws it
back, slowly enough that steps average out. Nothing corrects the yaw, which drifts.
"""

import time
from math import atan2, pi, sqrt

from .wiring import IMU_AXES, ImuSettings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .interfaces import I2c, Vector

CONFIG, ACCEL_XOUT_H, PWR_MGMT_1 = 0x1A, 0x3B, 0x6B


class Mpu6050:
    def __init__(self, i2c: "I2c") -> None:
        self.i2c = i2c
        self.up, self.bias, self.yaw = [0.0, 0.0, 1.0], [0.0] * 3, 0.0

    def begin(self) -> None:
        """Finds the gyro's bias, in half a second of keeping still. Raises OSError if it cannot."""
        self._write(PWR_MGMT_1, ImuSettings.WAKE)
        self._write(CONFIG, ImuSettings.CONFIG)
        time.sleep(ImuSettings.WAKE_S)
        count = 0
        for _ in range(ImuSettings.MOST_READINGS):
            time.sleep(ImuSettings.READING_S)
            self.up, rates = (_in_body(it) for it in self.measure())
            change = max(abs(it - mean) for it, mean in zip(rates, self.bias))
            count = 1 if change > ImuSettings.STILL_RAD_S else count + 1
            self.bias = [mean + (it - mean) / count for it, mean in zip(rates, self.bias)]
            if count == ImuSettings.STILL_READINGS:
                return
        raise OSError("the MPU6050 moved while its gyro's bias was measured")

    def measure(self) -> "tuple[Vector, Vector]":
        """The acceleration in g and the turn in rad/s, along the chip's own axes."""
        data = self._read(ACCEL_XOUT_H, 14)
        if not any(data):
            raise OSError("the MPU6050 lost power")  # and is asleep
        words = [((data[at] ^ 0x80) << 8 | data[at + 1]) - 0x8000 for at in range(0, 14, 2)]
        felt = [it / ImuSettings.COUNTS_PER_G for it in words[:3]]
        return felt, [it * ImuSettings.RAD_S_PER_COUNT for it in words[4:]]

    def attitude(self, seconds: float) -> tuple[float, float, float]:
        """Roll, pitch and yaw, this long after the last."""
        felt, rates = (_in_body(it) for it in self.measure())
        p, q, r = ((it - bias) * seconds for it, bias in zip(rates, self.bias))
        x, y, z = self.up
        turned = x + y * r - z * q, y + z * p - x * r, z + x * q - y * p
        part = min(seconds / ImuSettings.FILTER_S, 1)
        x, y, z = self.up = [it + (to - it) * part for it, to in zip(turned, felt)]
        self.yaw = (self.yaw + p * x + q * y + r * z + pi) % (2 * pi) - pi
        return atan2(y, z), atan2(-x, sqrt(y * y + z * z)), self.yaw

    def _read(self, register: int, count: int) -> bytes:
        try:
            return self.i2c.readfrom_mem(ImuSettings.ADDRESS, register, count)
        except OSError:
            raise _silence()

    def _write(self, register: int, values: bytes) -> None:
        try:
            self.i2c.writeto_mem(ImuSettings.ADDRESS, register, values)
        except OSError:
            raise _silence()


def _silence() -> OSError:
    return OSError("the MPU6050 at 0x%02X does not answer" % ImuSettings.ADDRESS)


def _in_body(vector: "Vector") -> "Vector":
    return [sign * vector[axis] for axis, sign in IMU_AXES]
