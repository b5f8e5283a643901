"""The servo drivers: which settings wire a joint to each, and which outputs it has."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import ClassVar

from tegc._base.errors import Position, TegcError
from tegc._body.leg import Output
from tegc._language.settings import Given

_CHANNELS = 16  # of a PCA9685
_FIRST_BOARD, _LAST_BOARD = 0x40, 0x77  # I²C keeps the addresses above for itself
_ALL_CALL = 0x70  # every PCA9685 answers to this one
_CLOCK, _CLOCKS = 25 * 10**6, (20 * 10**6, 30 * 10**6)  # its own, which is seldom just that
_LAST_PIN = 255
_LAST_ID = 252  # those above are reserved, or for all the servos at once


class Driver(ABC):
    name: ClassVar[str]
    setting: ClassVar[str]  # that gives a joint's output
    others: ClassVar[tuple[str, ...]] = ()  # its further settings

    def drives(self, given: Given) -> bool:
        return self.setting in given

    @abstractmethod
    def output(self, given: Given) -> Output: ...

    def describe(self, output: Output) -> str:
        return f"{self.setting} {output.number}"


class Pca9685(Driver):
    """A board of 16 channels on I²C. Joints that give no output take its channels in order."""

    name, setting, others = "pca9685", "channel", ("board", "clock")

    def __init__(self) -> None:
        self._handed_out: Counter[int] = Counter()

    def drives(self, given: Given) -> bool:
        return "channel" in given and "driver" not in given

    def output(self, given: Given) -> Output:
        board = _FIRST_BOARD
        if "board" in given:
            board = _whole(given, "board", _FIRST_BOARD, _LAST_BOARD, "0x{:02X}")
        if "channel" in given:
            channel = _whole(given, "channel", 0, _CHANNELS - 1)
        else:
            boards_filled, channel = divmod(self._handed_out[board], _CHANNELS)
            self._handed_out[board] += 1
            board += boards_filled
        if board == _ALL_CALL or board > _LAST_BOARD:
            message = f"a PCA9685 cannot use the address 0x{board:02X}"
            fix = "use 0x40 to 0x77, but not 0x70, to which every board answers"
            raise TegcError(message, given.get("board", given["pulse"]).position, fix)
        return Output(self.name, channel, board)

    def describe(self, output: Output) -> str:
        return f"channel {output.number} of board 0x{output.board:02X}"


class Pins(Driver):
    """The processor's own pins."""

    name, setting = "pins", "pin"

    def output(self, given: Given) -> Output:
        return Output(self.name, _whole(given, "pin", 0, _LAST_PIN))


class Bus(Driver):
    """Serial bus servos, which take counts. Those that give no id count from 1."""

    name, setting, others = "bus", "id", ("protocol",)

    def __init__(self) -> None:
        self._joints = 0

    def drives(self, given: Given) -> bool:
        return "counts" in given and "driver" not in given

    def output(self, given: Given) -> Output:
        self._joints += 1
        if "id" not in given and self._joints > _LAST_ID:
            raise TegcError(f"a bus has ids for only {_LAST_ID} servos", given["counts"].position)
        return Output(
            self.name, _whole(given, "id", 0, _LAST_ID) if "id" in given else self._joints
        )


class Own(Driver):
    """The builder's own. Joints that give no channel count from 0."""

    name, setting, others = "own", "channel", ("driver",)

    def __init__(self) -> None:
        self._channels = count()

    def drives(self, given: Given) -> bool:
        return "driver" in given

    def output(self, given: Given) -> Output:
        channel, name = next(self._channels), "id" if "id" in given else "channel"
        return Output(self.name, _whole(given, name, 0, 65535) if name in given else channel)


DRIVERS: list[type[Driver]] = [Pca9685, Pins, Bus, Own]  # the first is the default


def driver_settings() -> set[str]:
    return {name for it in DRIVERS for name in (it.setting, *it.others)}


def pin_in(given: Given, name: str) -> int | None:
    return _whole(given, name, 0, _LAST_PIN) if name in given else None


class Wiring:
    """Gives each joint its output, and no output to two."""

    def __init__(self, every: Sequence[Given]) -> None:
        self._drivers = [driver() for driver in DRIVERS]
        self._wired = [own[it.setting] for own in every for it in DRIVERS if it.setting in own]
        self._users: dict[Output, str] = {}
        self._clocks: dict[int | None, tuple[float, str]] = {}

    def check_wired(self, title: str, given: Given) -> None:
        """Every joint says where it is wired, or none does. A bus is apart from the rest."""
        names = ["id"] if "counts" in given and "driver" not in given else ["channel", "pin"]
        wired = [it for it in self._wired if it.name in names]
        if wired and not any(it.setting in given for it in DRIVERS):
            message = f"the servo of {title} has no {' or '.join(f'`{it}`' for it in names)}"
            fix = f"give one to every joint, or give none and tegc numbers the {names[0]}s in order"
            raise TegcError(message, wired[0].position, fix)

    def connect(self, title: str, given: Given) -> Output:
        driver, *rivals = [it for it in self._drivers if it.drives(given)] or self._drivers[:1]
        if rivals:
            first, second = (_cause(it, given) for it in (driver, rivals[0]))
            message = f"{title} has both a `{first}` and a `{second}`"
            raise TegcError(message, given[second].position, "remove one of the two")
        output = driver.output(given)
        self._take(driver, output, title, given[_cause(driver, given)].position)
        return output

    def clock(self, title: str, output: Output, given: Given) -> float:
        """Of a PCA9685, on which all its joints must agree."""
        clock = given["clock"].value if "clock" in given and output.board else _CLOCK
        position = given[_cause(self._drivers[0], given)].position
        position = given["clock"].position if "clock" in given else position
        if not _CLOCKS[0] <= clock <= _CLOCKS[1]:
            fix = "measure a channel's pulse frequency: the clock is 25MHz * that frequency / 50Hz"
            raise TegcError("a PCA9685's `clock` must be from 20MHz to 30MHz", position, fix)
        first, other = self._clocks.setdefault(output.board, (clock, title))
        if clock != first:
            message = f"{title} and {other} are on one board, but give it different `clock` values"
            raise TegcError(message, position, "set `clock` once, in the block that sets `board`")
        return float(clock)

    def connect_switch(self, leg: str, given: Given) -> None:
        if (pin := pin_in(given, "contact_pin")) is not None:
            position = given["contact_pin"].position
            self._take(Pins(), Output(Pins.name, pin), f"the switch of {leg}", position)

    def _take(self, driver: Driver, output: Output, title: str, position: Position) -> None:
        if (other := self._users.setdefault(output, title)) != title:
            fix = "give each its own" + ", or another `board`" * (output.board is not None)
            message = f"{driver.describe(output)} drives both {other} and {title}"
            raise TegcError(message, position, fix)


def _cause(driver: Driver, given: Given) -> str:
    """The setting that puts a joint on this driver."""
    return next(it for it in (driver.setting, *driver.others, "counts", "pulse") if it in given)


def _whole(given: Given, name: str, least: int, most: int, spelling: str = "{}") -> int:
    value = given[name].value
    if value.denominator != 1 or not least <= value <= most:
        ends = f"{spelling.format(least)} to {spelling.format(most)}"
        fix = None
        if most == _CHANNELS - 1 and value.denominator == 1 and value < 8 * _CHANNELS:
            board, channel = divmod(int(value), _CHANNELS)
            fix = (
                f"if the channels continue on the next PCA9685, that is channel {channel} of "
                f"`board = 0x4{board}`; for another kind of board, add `servo {{ driver = own }}`"
            )
        elif name == "board" and value.denominator == 1:
            fix = _board_fix(int(value), given[name].position)
        noun = "a `board` is an I²C address" if name == "board" else f"`{name}` is a whole number"
        raise TegcError(f"{noun} from {ends}", given[name].position, fix)
    return int(value)


def _board_fix(number: int, position: Position) -> str | None:
    in_decimal = f"0x{number:x}" not in position.text.lower()
    if in_decimal and _FIRST_BOARD <= int(str(number), 16) <= _LAST_BOARD:
        return f"if that is in hexadecimal, as addresses usually are, write `0x{number}`"
    if number <= _LAST_BOARD - _FIRST_BOARD:
        return f"if that is what its jumpers add up to, write `0x{_FIRST_BOARD + number:02X}`"
    if number % 2 == 0 and _FIRST_BOARD <= number // 2 <= _LAST_BOARD:
        return f"if that is an 8-bit address, with the read/write bit, write `0x{number // 2:02X}`"
    return None
