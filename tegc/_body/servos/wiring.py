"""Which driver each joint's servo is on, and at which of its outputs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from tegc._base.errors import Position, TegcError
from tegc._body.leg import Output
from tegc._language.drivers import BUILDERS, DEFAULT, DRIVERS, Boards, Driver, Outputs
from tegc._language.settings import Given

_NUMBERS = "channel", "pin", "id"  # the settings that give a joint's output
_WORDS = "driver", "protocol"  # and those that name its driver; the first overrules the second
DRIVER_SETTINGS = {*_NUMBERS, *_WORDS, "board", "clock"}
_PINS = next(it for it in DRIVERS.values() if it.on_pins)  # which foot switches share
_LIKELY_BOARDS = 8


def pin_in(given: Given, name: str) -> int | None:
    return _whole(given, name, _PINS.outputs.last) if name in given else None


class Wiring:
    """Gives each joint its output, and no output to two."""

    def __init__(self, every: Sequence[Given]) -> None:
        self._wired = [own[name] for own in every for name in _NUMBERS if name in own]
        self._counted: Counter[tuple[Outputs, int | None]] = Counter()
        self._users: dict[tuple[Outputs, int | None, int], str] = {}
        self._boards: dict[int, Driver] = {}
        self._clocks: dict[int | None, tuple[float, str]] = {}

    def check_wired(self, title: str, given: Given) -> None:
        """Every joint says where it is wired, or none does. A bus is apart from the rest."""
        names = ["id"] if "counts" in given and "driver" not in given else ["channel", "pin"]
        wired = [it for it in self._wired if it.name in names]
        if wired and not given.keys() & _NUMBERS:
            message = f"the servo of {title} has no {' or '.join(f'`{it}`' for it in names)}"
            fix = f"give one to every joint, or give none and tegc numbers the {names[0]}s in order"
            raise TegcError(message, wired[0].position, fix)

    def connect(self, title: str, given: Given) -> Output:
        driver, *rivals = _drivers_asked_for(given) or [DEFAULT]
        if rivals:
            first = _cause(driver, given)
            second = _cause(rivals[0], {name: it for name, it in given.items() if name != first})
            message = f"{title} has both a `{first}` and a `{second}`"
            raise TegcError(message, given[second].position, "remove one of the two")
        if driver.boards:
            output = self._on_a_board(driver, driver.boards, given)
        else:
            output = Output(driver.name, self._number(driver, given))
        self._take(output, title, given[_cause(driver, given)].position)
        return output

    def _number(self, driver: Driver, given: Given) -> int:
        """Joints that give none are numbered by their place among the driver's."""
        outputs = driver.outputs
        place = self._counted[outputs, None]
        self._counted[outputs, None] += 1
        if named := [it for it in outputs.settings if it in given]:
            return _whole(given, named[-1], outputs.last, _channel_fix(driver, given))
        if outputs.first_unsaid + place > outputs.last:
            owner = "a bus" if driver.on_bus else f"the {driver.title}"
            message = f"{owner} has {outputs.settings[0]}s for only {place} servos"
            raise TegcError(message, given[_cause(driver, given)].position)
        return outputs.first_unsaid + place

    def _on_a_board(self, driver: Driver, boards: Boards, given: Given) -> Output:
        board = _address(given, boards) if "board" in given else boards.addresses[0]
        if driver.outputs.settings[0] in given:
            number = self._number(driver, given)
        else:
            filled, number = divmod(self._counted[driver.outputs, board], driver.outputs.last + 1)
            self._counted[driver.outputs, board] += 1
            board += filled
        position = given["board" if "board" in given else _cause(driver, given)].position
        if board == boards.all_call or board not in boards.addresses:
            message = f"a {driver.title} cannot use the address 0x{board:02X}"
            fix = f"use {_addresses(boards)}"
            if boards.all_call:
                fix += f", but not 0x{boards.all_call:02X}, to which every board answers"
            raise TegcError(message, position, fix)
        if (other := self._boards.setdefault(board, driver)) is not driver:
            message = f"a {other.title} and a {driver.title} both have the address 0x{board:02X}"
            raise TegcError(message, position, "give one of them another `board`")
        return Output(driver.name, number, board)

    def clock(self, title: str, output: Output, given: Given) -> float:
        """Of its board, on which all the joints there must agree."""
        driver = DRIVERS[output.driver]
        if not (known := driver.clock):
            return 0.0
        clock = given["clock"].value if "clock" in given else known.meant
        position = given["clock" if "clock" in given else _cause(driver, given)].position
        if not known.least <= clock <= known.most:
            meant, least, most = (f"{it / 10**6:g}MHz" for it in known[:3])
            message = f"a {driver.title}'s `clock` must be from {least} to {most}"
            fix = (
                "measure a channel's pulse frequency: "
                f"the clock is {meant} * that frequency / {driver.pulse_hertz}Hz"
            )
            raise TegcError(message, position, fix)
        first, other = self._clocks.setdefault(output.board, (clock, title))
        if clock != first:
            message = f"{title} and {other} are on one board, but give it different `clock` values"
            raise TegcError(message, position, "set `clock` once, in the block that sets `board`")
        return float(clock)

    def connect_switch(self, leg: str, given: Given) -> None:
        if (pin := pin_in(given, "contact_pin")) is not None:
            position = given["contact_pin"].position
            self._take(Output(_PINS.name, pin), f"the switch of {leg}", position)

    def _take(self, output: Output, title: str, position: Position) -> None:
        outputs = DRIVERS[output.driver].outputs
        if (
            other := self._users.setdefault((outputs, output.board, output.number), title)
        ) != title:
            where, fix = f"{outputs.settings[0]} {output.number}", "give each its own"
            if output.board is not None:
                where, fix = f"{where} of board 0x{output.board:02X}", f"{fix}, or another `board`"
            raise TegcError(f"{where} drives both {other} and {title}", position, fix)


def _drivers_asked_for(given: Given) -> list[Driver]:
    """The one that the joint names, and those picked by any settings which that one cannot take."""
    named = [DRIVERS[given[it].value] for it in _WORDS if it in given][:1]
    taken = {*_WORDS}
    for it in named:
        taken |= {*it.outputs.settings} if it.pulse_hertz else {*it.outputs.settings, "counts"}
    return [it for it in DRIVERS.values() if it in named or it.picked_by in given.keys() - taken]


def _cause(driver: Driver, given: Given) -> str:
    """The setting that puts a joint on this driver."""
    on_board = ("board", "clock") if driver.boards else ()
    causes = driver.outputs.settings[0], *on_board, driver.picked_by, "counts", "pulse"
    return next(it for it in causes if it in given)


def _whole(given: Given, name: str, most: int, fix: str | None = None) -> int:
    value = given[name].value
    if value.denominator != 1 or not 0 <= value <= most:
        message = f"`{name}` is a whole number from 0 to {most}"
        raise TegcError(message, given[name].position, fix)
    return int(value)


def _channel_fix(driver: Driver, given: Given) -> str | None:
    """For a channel past the end of its board."""
    if not driver.boards or (value := given[driver.outputs.settings[0]].value).denominator != 1:
        return None
    board, channel = divmod(int(value), driver.outputs.last + 1)
    if board >= min(_LIKELY_BOARDS, len(driver.boards.addresses)):
        return None
    return (
        f"if the channels continue on the next {driver.title}, that is channel {channel} of "
        f"`board = 0x{driver.boards.addresses[board]:02X}`; "
        f"for another kind of board, add `servo {{ driver = {BUILDERS.name} }}`"
    )


def _addresses(boards: Boards) -> str:
    return f"0x{boards.addresses[0]:02X} to 0x{boards.addresses[-1]:02X}"


def _address(given: Given, boards: Boards) -> int:
    value, position = given["board"].value, given["board"].position
    if value.denominator == 1 and int(value) in boards.addresses:
        return int(value)
    fix = _address_fix(int(value), position, boards.addresses) if value.denominator == 1 else None
    raise TegcError(f"a `board` is an I²C address from {_addresses(boards)}", position, fix)


def _address_fix(number: int, position: Position, addresses: range) -> str | None:
    in_decimal = f"0x{number:x}" not in position.text.lower()
    if in_decimal and int(str(number), 16) in addresses:
        return f"if that is in hexadecimal, as addresses usually are, write `0x{number}`"
    if number < len(addresses):
        return f"if that is what its jumpers add up to, write `0x{addresses[number]:02X}`"
    if number % 2 == 0 and number // 2 in addresses:
        return f"if that is an 8-bit address, with the read/write bit, write `0x{number // 2:02X}`"
    return None
