"""What the program's parts ask of each other. Only a type checker reads this file.

MicroPython has no `typing`, so modules import these names under `TYPE_CHECKING`, and quote them.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from typing_extensions import TypeAlias

Vector: TypeAlias = list[float]
Say: TypeAlias = Callable[[str], object]
Switches: TypeAlias = Sequence[Callable[[], bool] | None]  # each is true while its foot is down
Drivers: TypeAlias = dict[int | str, Driver]  # by name, or by a board's address
Parts: TypeAlias = tuple[Drivers, Imu | None, Switches]

class Servo(NamedTuple):
    """A joint's. A pulse is in microseconds, or a bus servo's counts. Angles are the motor's."""

    name: str
    driver: int | str  # its key in Drivers
    number: int  # its channel, pin or id
    shortest: int  # pulse
    longest: int
    trim: int
    angle_at_0: float  # in radians, at a pulse of 0
    angle_per_pulse: float
    direction: int  # -1 if the joint is reversed
    zero_deg: float | None  # of a bus servo, which is corrected by this and has no trim
    centred: str  # where the joint belongs at the middle pulse, in words
    turned_round: str  # the settings that would reverse it

class Leg(NamedTuple):
    name: str
    joints: range  # in SERVOS

class Driver(Protocol):
    """`servos.py` says what each method must do."""

    def begin(self, numbers: list[int], /) -> Sequence[float | None]: ...
    def write(self, pulses: dict[int, int | None], /) -> None: ...
    def check(self) -> None: ...

class Imu(Protocol):
    def begin(self) -> None: ...
    def measure(self) -> tuple[Vector, Vector]: ...
    def attitude(self, seconds: float, /) -> tuple[float, float, float]: ...

class I2c(Protocol):
    """As MicroPython's `machine.I2C`."""

    def readfrom_mem(self, address: int, register: int, count: int, /) -> bytes: ...
    def writeto_mem(self, address: int, register: int, values: bytes, /) -> None: ...
