"""The drivers of serial bus servos, through their makers' libraries."""

from __future__ import annotations

import termios
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from .servos import Ailing

HOT_C = 65  # these servos shut themselves down at 70 or so
TRIES = 3

Call = Callable[..., Any]  # the libraries have no types
Link = tuple[Any, Call, Call]


class Bus(ABC):
    """Each kind gives the addresses of these registers."""

    TORQUE: int
    GOAL: int
    POSITION: int
    TEMPERATURE: int
    WIDTH = 2  # of a position, in bytes

    def __init__(self, path: str, baud: int) -> None:
        self.path, self.baud = path, baud
        self.port: Any = None
        self.watched: list[int] = []
        self.held: set[int] = set()

    @abstractmethod
    def connect(self) -> Link:
        """Its library's port, and the functions that read one servo and write to many."""

    def begin(self, ids: list[int]) -> list[int | None]:
        """A servo that was holding goes on holding, so this may follow a crash."""
        if self.port and self.port.is_open:
            self.port.closePort()
        self.port, self.read, self.send = self.connect()
        if not self.port.setBaudRate(self.baud):
            raise OSError(f"the servos' library does not support {self.baud} baud")
        with suppress(ValueError):  # not every adapter has this mode
            self.port.ser.set_low_latency_mode(True)  # or an FTDI chip holds each answer for 16 ms
        self.watched, self.held = list(ids), set()
        positions = [self._number(it, self.POSITION, self.WIDTH) for it in ids]
        if missing := [str(it) for it, at in zip(ids, positions) if at is None]:
            where = f"on {self.path} at {self.baud} baud"
            raise OSError(f"no servo answers to the id {', '.join(missing)} {where}")
        for it in ids:
            if (self._number(it, self.TEMPERATURE) or 0) >= HOT_C:
                raise OSError(f"servo {it} is too hot: let it cool")
        return positions

    def write(self, counts: dict[int, int | None]) -> None:
        """A goal turns some servos' torque on, so none goes to a servo that is released."""
        goals = {it: at for it, at in counts.items() if at is not None}
        torques = {it: 1 for it in goals if it not in self.held}
        torques.update({it: 0 for it in counts if it not in goals})
        self._send(self.GOAL, self.WIDTH, goals)
        self._send(self.TORQUE, 1, torques)
        self.held = self.held.difference(counts).union(goals)

    def check(self) -> None:
        """One servo in each frame, in turn. One that is ailing is not asked again."""
        if not self.watched:
            return
        it, *others = self.watched
        self.watched = [*others, it]
        if (celsius := self._number(it, self.TEMPERATURE)) is None:
            if all(self._number(other, self.TEMPERATURE) is None for other in others[:2]):
                raise OSError(f"no servo answers on {self.path}")
            trouble = "does not answer"
        elif celsius >= HOT_C:
            trouble = f"is at {celsius} C"
        elif it in self.held and self._number(it, self.TORQUE) == 0:
            trouble = "has turned its torque off"  # it was overloaded, or lost power
        else:
            return
        self.watched = others
        raise Ailing(f"servo {it} {trouble}")

    def _number(self, servo: int, address: int, size: int = 1) -> int | None:
        for _ in range(TRIES):
            data, failure, _ = self._call(self.read, servo, address, size)
            if not failure and len(data) == size:
                return int.from_bytes(bytes(data), "little", signed=size == 4)
        return None

    def _send(self, address: int, size: int, values: dict[int, int]) -> None:
        data = [
            byte for it, value in values.items() for byte in (it, *value.to_bytes(size, "little"))
        ]
        if data and self._call(self.send, address, size, data, len(data)):
            raise OSError(f"nothing can be sent on {self.path}")

    def _call(self, function: Call, *arguments: object) -> Any:
        self.port.is_using = False  # an exception leaves it true
        if self.port.is_open:  # it is not, if `begin` could not open it again
            with suppress(OSError, termios.error):
                return function(*arguments)
        raise OSError(f"the port {self.path} is disconnected")


class Dynamixel1(Bus):
    """The AX series, and the MX on protocol 1."""

    VERSION, TORQUE, GOAL, POSITION, TEMPERATURE = 1.0, 24, 30, 36, 43

    def connect(self) -> Link:
        import dynamixel_sdk

        port = dynamixel_sdk.PortHandler(self.path)
        packets = dynamixel_sdk.PacketHandler(self.VERSION)
        return port, partial(packets.readTxRx, port), partial(packets.syncWriteTxOnly, port)


class Dynamixel2(Dynamixel1):
    """The X series."""

    VERSION, TORQUE, GOAL, POSITION, TEMPERATURE, WIDTH = 2.0, 64, 116, 132, 146, 4


class Feetech(Bus):
    """The STS and SMS series."""

    TORQUE, GOAL, POSITION, TEMPERATURE = 40, 42, 56, 63

    def connect(self) -> Link:
        import scservo_sdk

        port = scservo_sdk.PortHandler(self.path)
        packets = scservo_sdk.sms_sts(port)
        return port, packets.readTxRx, packets.syncWriteTxOnly
