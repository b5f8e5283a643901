"""Stands in for a MicroPython board's I2C, PWM, serial port and clock. It prints what is sent.

Import it before the program. Time passes only in sleeping and polling, and wraps as ticks do.
"""

import sys
import time as real

START_US = real.ticks_add(0, -5_000_000)
now_us = 0
end_us = 0
typed = []  # (microseconds, character)
# Each device's registers. The IMU lies level, and the boards are asleep.
registers = {0x68: {0x3F: 0x20}}


class I2C:
    def __init__(self, bus, freq):
        pass

    def writeto_mem(self, board, register, values):
        registers.setdefault(board, {}).update(dict(enumerate(values, register)))
        print("i2c", now_us, board, register, *values)

    def readfrom_mem(self, board, register, count):
        return bytes(registers.get(board, {0: 0x11}).get(register + it, 0) for it in range(count))


class Pin:
    def __init__(self, number):
        self.number = number


class PWM:
    def __init__(self, pin, *, freq, duty_u16):
        assert (freq, duty_u16) == (50, 0)
        self.pin = pin

    def duty_ns(self, width):
        print("pin", now_us, self.pin.number, width)


class Time:
    ticks_add, ticks_diff = real.ticks_add, real.ticks_diff

    @staticmethod
    def ticks_us():
        return real.ticks_add(START_US, now_us)

    @staticmethod
    def sleep(seconds):
        global now_us
        now_us += round(seconds * 1e6)


class Serial:
    def register(self, stream, events):
        pass

    def poll(self, timeout):
        global end_us
        if now_us >= end_us:
            end_us += 60_000_000
            raise KeyboardInterrupt
        if typed and typed[0][0] <= now_us:
            return [(self, 1)]
        Time.sleep(0.01)
        return []

    def read(self, count):
        return typed.pop(0)[1]


class Select:
    POLLIN, poll = 1, Serial


class Sys:
    stdin = Serial()


sys.modules.update(machine=sys.modules[__name__], time=Time, select=Select, sys=Sys)
