"""This board's ports."""

import machine

from .wiring import I2C_HERTZ

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .interfaces import I2c


class Ports:
    """What a driver may be built on."""

    def __init__(self, i2c: "I2c | None") -> None:
        self._i2c = i2c

    @property
    def i2c(self) -> "I2c":
        self._i2c = self._i2c or machine.I2C(0, freq=I2C_HERTZ)
        return self._i2c

    def switch(self, number: int) -> "Callable[[], bool]":
        pin = machine.Pin(number, machine.Pin.IN, machine.Pin.PULL_UP)
        return lambda: not pin.value()
