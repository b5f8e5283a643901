"""The servo drivers. Each is one record here and its code, and nothing else knows its name."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple


class Outputs(NamedTuple):
    """How a driver numbers its servos. Drivers that share these share the numbers, as on a bus."""

    settings: tuple[str, ...]  # that give a joint's number; the first is the usual one
    last: int
    first_unsaid: int = 0  # joints that give no number count from this


class Clock(NamedTuple):
    """Of a board that counts its pulses out in steps. A file's `clock` corrects it."""

    meant: int  # in hertz
    least: int  # that it may really be
    most: int
    steps: int  # in a pulse's period


class Boards(NamedTuple):
    """For a driver whose outputs are on like boards, at I²C addresses. Each board has an object."""

    addresses: range  # joints that give no `board` fill these in order
    all_call: int | None = None  # the address to which every board answers


class Code(NamedTuple):
    """A driver on one target.

    On Arduino it is a template of macros, which `arduino/drivers.j2` lists. In Python it is a plain
    file, which is copied into the package, with a class that has the methods in `servos.py`.
    """

    file: str  # under `templates`
    # Makes that class's object, from the target's `Ports` and any {board}, {clock} and {hertz}.
    call: str = ""
    libraries: Mapping[str, str] = {}  # each module that it needs, and pip's requirement for it


class Driver(NamedTuple):
    name: str
    title: str  # in a message
    # A file picks it with `driver = NAME` or `protocol = NAME`, or else by giving this setting.
    picked_by: Literal["driver", "protocol", "channel", "pin", "counts"]
    outputs: Outputs
    code: Mapping[str, Code] = {}  # by target; on the others, the builder writes it
    pulse_hertz: int | None = None  # whatever the loop's rate; None if it may take counts
    boards: Boards | None = None
    clock: Clock | None = None
    guesses: str = ""  # other words that people write for its name
    family: str = ""  # words that it shares with other drivers

    @property
    def on_pins(self) -> bool:
        """Whether its outputs are the processor's own."""
        return self.outputs.settings[0] == "pin"

    @property
    def on_bus(self) -> bool:
        return self.outputs == _IDS


_IDS = Outputs(("id",), 252, first_unsaid=1)  # those above are reserved, or for all at once
_PCA9685 = Code("program/drivers/pca9685.py", "Pca9685(ports.i2c, {board}, {clock}, {hertz})")
_DYNAMIXEL_SDK = {"dynamixel_sdk": "dynamixel-sdk>=3.7"}


def _on_linux_bus(kind: str, libraries: Mapping[str, str]) -> dict[str, Code]:
    call = f"{kind}(ports.serial_path, ports.baud)"
    return {"linux": Code("linux/drivers/buses.py", call, libraries)}


# The driver of a joint that picks none.
DEFAULT = Driver(
    "pca9685",
    "PCA9685",
    picked_by="channel",
    outputs=Outputs(("channel",), 15),
    code={
        "arduino": Code("arduino/drivers/pca9685.j2"),
        "linux": _PCA9685,
        "micropython": _PCA9685,
    },
    pulse_hertz=50,
    boards=Boards(range(0x40, 0x78), all_call=0x70),
    clock=Clock(25_000_000, 20_000_000, 30_000_000, steps=4096),
)
# The builder's own, which also stands in for a driver that has no code for a target.
BUILDERS = Driver(
    "own",
    "driver of your own",
    picked_by="driver",
    outputs=Outputs(("channel", "id"), 65535),
    guesses="custom user mine other maestro ssc32",
)
BUILDERS_SKETCH = Code("arduino/drivers/own.j2")  # it calls three functions in the sketch

_ALL = [
    DEFAULT,
    Driver(
        "pins",
        "pin",
        picked_by="pin",
        outputs=Outputs(("pin",), 255),
        code={
            "arduino": Code("arduino/drivers/pins.j2"),
            "micropython": Code("micropython/drivers/pins.py", "Pins({hertz})"),
        },
        pulse_hertz=50,
    ),
    Driver("bus", "bus with no `protocol`", picked_by="counts", outputs=_IDS),
    Driver(
        "dynamixel1",
        "Dynamixel protocol 1.0",
        picked_by="protocol",
        outputs=_IDS,
        code=_on_linux_bus("Dynamixel1", _DYNAMIXEL_SDK),
        guesses="1 1.0",
        family="dynamixel dxl",
    ),
    Driver(
        "dynamixel2",
        "Dynamixel protocol 2.0",
        picked_by="protocol",
        outputs=_IDS,
        code=_on_linux_bus("Dynamixel2", _DYNAMIXEL_SDK),
        guesses="2 2.0",
        family="dynamixel dxl",
    ),
    Driver(
        "feetech",
        "Feetech's STS",
        picked_by="protocol",
        outputs=_IDS,
        code=_on_linux_bus("Feetech", {"scservo_sdk": "ftservo-python-sdk>=2"}),
        guesses="sts",
    ),
    BUILDERS,
]
DRIVERS = {it.name: it for it in _ALL}


def picked_by(setting: str) -> dict[str, Driver]:
    return {name: it for name, it in DRIVERS.items() if it.picked_by == setting}
