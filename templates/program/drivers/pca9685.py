"""The driver of a PCA9685: sixteen channels of servo pulses, on I2C."""

import time

from .servos import Lost

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .interfaces import I2c

MODE1, MODE2, LED0, ALL_OFF_HIGH, PRESCALE = 0x00, 0x01, 0x06, 0xFD, 0xFE
SLEEP, AUTO_INCREMENT, TOTEM_POLE, FULL_OFF = 0x10, 0x20, 0x04, 0x10


class Pca9685:
    def __init__(self, i2c: "I2c", address: int, clock: float, hertz: int = 50) -> None:
        self.i2c, self.address = i2c, address
        self.divider = round(clock / 4096 / hertz)
        self.step_us = self.divider * 1e6 / clock

    def begin(self, channels: list[int]) -> "list[float | None]":
        if self._is_running() and self._read(PRESCALE, 1)[0] == self.divider - 1:
            return [self._pulse(channel) for channel in channels]
        self._write(ALL_OFF_HIGH, FULL_OFF)
        time.sleep(0.02)  # for any last pulses to end whole
        self._write(MODE1, SLEEP)  # or the prescaler cannot be set
        self._write(PRESCALE, self.divider - 1)
        self._write(MODE2, TOTEM_POLE)
        self._write(MODE1, AUTO_INCREMENT)
        time.sleep(0.002)  # for its oscillator to start
        return [None] * len(channels)

    def write(self, pulses: "dict[int, int | None]") -> None:
        for channel, pulse_us in pulses.items():
            steps = int(pulse_us / self.step_us + 0.5) if pulse_us else FULL_OFF << 8
            self._write(LED0 + 4 * channel, 0, 0, steps & 0xFF, steps >> 8)

    def check(self) -> None:
        if not self._is_running():  # a brown-out leaves it asleep, and it still answers
            raise Lost("the PCA9685 at 0x%02X lost power" % self.address)

    def _is_running(self) -> bool:
        return self._read(MODE1, 1)[0] & (SLEEP | AUTO_INCREMENT) == AUTO_INCREMENT

    def _pulse(self, channel: int) -> "float | None":
        on_low, on_high, low, high = self._read(LED0 + 4 * channel, 4)
        if on_low or on_high or high & FULL_OFF:
            return None
        return (high << 8 | low) * self.step_us or None

    def _read(self, register: int, count: int) -> bytes:
        try:
            return self.i2c.readfrom_mem(self.address, register, count)
        except OSError:
            raise self._silence()

    def _write(self, register: int, *values: int) -> None:
        try:
            self.i2c.writeto_mem(self.address, register, bytes(values))
        except OSError:
            raise self._silence()

    def _silence(self) -> OSError:
        return OSError("the PCA9685 at 0x%02X does not answer" % self.address)
