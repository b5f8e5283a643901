"""Stands in for the kernel's i2c-dev and an FTDI's flags, and makes sure that tegc is not imported.

Each message goes down one pipe as a line of JSON, and its answer comes up another.
"""

import ctypes
import errno
import fcntl
import json
import os
import sys
import termios
import time
from pathlib import Path

I2C_FUNCS, I2C_RDWR, I2C_M_RD = 0x0705, 0x0707, 1
real_ioctl, real_time = fcntl.ioctl, time.time


def ioctl(fd, request, *arguments):
    if request == I2C_FUNCS:
        return 0
    if request in (termios.TIOCGSERIAL, termios.TIOCSSERIAL) and "FTDI_FLAGS" in os.environ:
        Path(os.environ["FTDI_FLAGS"]).write_text(str(arguments[0][4]))
        return 0
    if request != I2C_RDWR:
        return real_ioctl(fd, request, *arguments)
    down, up = map(int, os.environ["I2C_PIPES"].split())
    for message in arguments[0].msgs[: arguments[0].nmsgs]:
        asked = message.len if message.flags & I2C_M_RD else list(message)
        os.write(down, json.dumps([message.addr, asked]).encode() + b"\n")
        if (answer := json.loads(os.read(up, 4096))) is None:
            raise OSError(errno.EREMOTEIO, os.strerror(errno.EREMOTEIO))
        ctypes.memmove(message.buf, bytes(answer), len(answer))
    return 0


class Clock:
    """Only sleeps take time, and are skipped. Waiting for a stand-in's answer keeps it in step."""

    slept = 0

    def sleep(self, seconds):
        self.slept += seconds

    def monotonic(self):
        return self.slept


fcntl.ioctl = ioctl
sys.modules.update(dict.fromkeys(["tegc", *os.environ.get("ABSENT", "").split()]))
# The servos' libraries time their answers by this clock, and a busy test is slower than any servo.
time.time = lambda: real_time() / 20
if "SKIP_SLEEP" in os.environ:
    clock = Clock()
    time.sleep, time.monotonic = clock.sleep, clock.monotonic
