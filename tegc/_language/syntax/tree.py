"""The syntax tree. Every node knows its position, so that a late stage can point at the source.

The nodes are named tuples, which take a fifth of a dataclass's time to define at start-up.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from tegc._base.errors import Position
from tegc._base.source import Source


class Word(NamedTuple):
    """A name or a leg's number, as written."""

    text: str
    position: Position
    quoted: bool = False

    @property
    def key(self) -> str:
        return self.text.casefold()

    @property
    def is_number(self) -> bool:
        return self.text.isascii() and self.text.isdigit()


class Quantity(NamedTuple):
    number: str
    unit: Word | None
    position: Position

    @property
    def text(self) -> str:
        return self.number + (self.unit.text if self.unit else "")


class RobotName(NamedTuple):
    name: Word


class Legs(NamedTuple):
    names: list[Word]


class Placement(NamedTuple):
    part: Literal["foot", "hip"]
    leg: Word
    x: Quantity
    y: Quantity
    z: Quantity | None = None


class Span(NamedTuple):
    low: Quantity
    high: Quantity

    @property
    def position(self) -> Position:
        return self.low.position

    @property
    def text(self) -> str:
        return f"{self.low.text} to {self.high.text}"


class Values(NamedTuple):
    """Several in brackets."""

    items: list[Quantity | Word]

    @property
    def position(self) -> Position:
        return self.items[0].position

    @property
    def text(self) -> str:
        return f"({', '.join(item.text for item in self.items)})"


Value = Quantity | Word | Span | Values


class Setting(NamedTuple):
    name: Word
    value: Value


class Raised(NamedTuple):
    legs: list[Word]


class Requirement(NamedTuple):
    figure: Word
    least: Quantity


Block = list[Setting | Requirement | Raised]


class Motion(NamedTuple):
    name: Word
    block: Block


class LegBlock(NamedTuple):
    legs: list[Word]
    block: Block

    @property
    def position(self) -> Position:
        return self.legs[0].position


class JointName(NamedTuple):
    leg: Word | None  # or a side or a row; None for every leg
    joint: Word


class JointBlock(NamedTuple):
    position: Position
    joints: list[JointName]  # none for every joint
    block: Block


class ServoBlock(NamedTuple):
    position: Position
    block: Block


class Device(NamedTuple):
    keyword: Word  # `control` or `imu`
    block: Block


class BySpeed(NamedTuple):
    names: list[Word]


class Groups(NamedTuple):
    groups: list[list[Word]]
    legs: list[Word]  # those of all the groups


class Phase(NamedTuple):
    leg: Word
    lift_off: Quantity
    touchdown: Quantity | None


class Phases(NamedTuple):
    phases: list[Phase]

    @property
    def legs(self) -> list[Word]:
        return [phase.leg for phase in self.phases]


class Gait(NamedTuple):
    name: Word
    pattern: Groups | Phases
    block: Block

    @property
    def raised(self) -> list[Word]:
        return [leg for line in self.block if isinstance(line, Raised) for leg in line.legs]


class Calculation(NamedTuple):
    """Operands of one precedence, taken from left to right."""

    first: Expression
    rest: list[tuple[Word, Expression]]  # each with the sign before it
    position: Position


Expression = Quantity | Word | Calculation


class Indexed(NamedTuple):
    word: Word
    indices: list[Expression]

    @property
    def position(self) -> Position:
        return self.word.position


Label = Word | Indexed


class Place(NamedTuple):
    name: Label | None
    source: Label
    target: Label
    given: dict[str, Expression]  # any of `hold`, `tokens`, `gives`, `takes` and a window's `to`


class PlainPlaces(NamedTuple):
    """A run of them as it was written, with no index and no arithmetic."""

    text: str
    line: int
    column: int
    source: Source


class Let(NamedTuple):
    name: Word
    value: Expression


class Loop(NamedTuple):
    variable: Word
    first: Expression
    last: Expression
    lines: list[NetLine]


class NetSetting(NamedTuple):
    name: Word
    value: Expression
    required: bool = False  # `require period <= 24s`


NetLine = Place | PlainPlaces | list[Label] | Let | Loop | NetSetting  # a list declares events


class Net(NamedTuple):
    name: Word
    lines: list[NetLine]


Part = LegBlock | JointBlock | ServoBlock
Body = RobotName | Legs | Placement | Motion | Part | Device
Statement = Body | Setting | Requirement | Raised | Gait | BySpeed | Net | Let
