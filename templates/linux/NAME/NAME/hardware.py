"""This computer's ports. Each library is imported only by a robot that needs it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property


class I2c:
    """With MicroPython's methods, which the drivers are written for."""

    def __init__(self, path: str) -> None:
        from smbus2 import SMBus, i2c_msg

        self.message = i2c_msg
        try:
            self.bus = SMBus(path)
        except OSError as error:
            fix = "give the path of an I2C bus with --i2c"
            if isinstance(error, FileNotFoundError):
                fix = "turn I2C on with raspi-config, or " + fix
            elif isinstance(error, PermissionError):
                fix = "add your user to the group i2c, and log in again"
            raise OSError(f"cannot use {path} for I2C ({error.strerror}): {fix}") from None

    def readfrom_mem(self, address: int, register: int, count: int) -> bytes:
        answer = self.message.read(address, count)
        self.bus.i2c_rdwr(self.message.write(address, [register]), answer)
        return bytes(answer)

    def writeto_mem(self, address: int, register: int, values: bytes) -> None:
        self.bus.i2c_rdwr(self.message.write(address, [register, *values]))


class Ports:
    """What a driver may be built on."""

    def __init__(self, i2c_path: str, serial_path: str, baud: int) -> None:
        self.i2c_path, self.serial_path, self.baud = i2c_path, serial_path, baud

    @cached_property
    def i2c(self) -> I2c:
        return I2c(self.i2c_path)

    def switch(self, pin: int) -> Callable[[], bool]:
        import gpiozero

        try:
            switch = gpiozero.DigitalInputDevice(pin, pull_up=True)
        except gpiozero.GPIOZeroError as error:
            raise OSError(f"the switch on pin {pin}: {error}") from None
        return lambda: switch.is_active
