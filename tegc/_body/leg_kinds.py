"""The kinds of jointed leg. Each is a swivel at the hip, and then one to three links in a plane.

A kind is mostly the way that this plane lies on the body. The *hip's frame* has three axes: `out`
along a straight leg whose angles are all 0, `aside` to its left, and `over` the way that the
thigh's angle rises. The swivel turns `out` towards `aside`, and the thigh `out` towards `over`.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import ClassVar, NamedTuple, Protocol

from tegc._language.vocabulary import Role

Vector = tuple[float, float, float]
Size = Callable[[str], float]  # a length of the leg, by its setting's name


class Build(Protocol):
    """What a kind needs to know of a leg. `Leg` says what each of these is."""

    @property
    def hip(self) -> Vector: ...
    @property
    def neutral(self) -> Vector: ...
    @property
    def along(self) -> float: ...
    @property
    def across(self) -> float: ...
    @property
    def links(self) -> tuple[float, ...]: ...
    @property
    def length(self) -> float: ...


class AngleWords(NamedTuple):
    """How to tell a builder which way a joint's angle runs."""

    rising: str
    falling: str
    datum: str


class LegKind(ABC):
    name: ClassVar[str]  # as in `motion NAME`, and of its templates in `motion/kinematics`
    knee_directions: ClassVar[Mapping[str, int]]  # the sign of the knee's angle; the default first
    knee_sense: ClassVar[int]  # of the knee's and the ankle's angles, against the thigh's
    down: ClassVar[float]  # the thigh's angle at which it points straight down
    strides_with_hip: ClassVar[bool]  # the swivel carries the foot forwards, and not the thigh
    angle_words: ClassVar[Mapping[Role, AngleWords]]

    def __repr__(self) -> str:
        return self.name

    def __reduce__(self) -> tuple[Callable[[str], LegKind], tuple[str]]:
        return _by_name, (self.name,)  # there is one of each, in a copy too

    @abstractmethod
    def to_hip_frame(self, x: float, y: float, z: float) -> Vector: ...

    @abstractmethod
    def to_body_frame(self, out: float, aside: float, over: float) -> Vector: ...

    @abstractmethod
    def thigh_offset(self, size: Size, side: float) -> tuple[float, float]:
        """From the hip to the thigh's joint, `out` and `aside`. `side` is 1 on the left."""

    @abstractmethod
    def usual_hip(self, leg: Build) -> Vector:
        """Where the hip is, if the file places only the foot."""

    @abstractmethod
    def usual_foot(self, size: Size, hip: Vector) -> tuple[float, float]:
        """Where to suggest the foot, if the file places only the hip."""

    @abstractmethod
    def heading(self, leg: Build) -> float:
        """The turn of the leg's plane at which the swivel's angle is 0."""

    @abstractmethod
    def faces(self, leg: Build, out: float, aside: float) -> bool:
        """Whether a foot there is on the working side of the swivel's axis."""

    @abstractmethod
    def clearance(self, out: float, over: float) -> float:
        """How far the tibia's end is from passing the thigh's joint, where the thigh would flip."""

    @abstractmethod
    def femur_needed(self, leg: Build, out: float, over: float) -> float:
        """The least femur with which a leg that has no knee could reach there."""


class Sprawled(LegKind):
    """An insect's leg: its swivel is a yaw, and it is level when straight."""

    name = "sprawled"
    knee_directions: ClassVar = {"up": 1, "down": -1}
    knee_sense = -1
    down = -math.pi / 2
    strides_with_hip = True
    angle_words: ClassVar = {
        "hip": AngleWords(
            "anticlockwise", "clockwise", "where the leg points at rest, seen from above"
        ),
        "thigh": AngleWords("up", "down", "level"),
        "knee": AngleWords("down", "up", "the femur's line"),
        "ankle": AngleWords("down", "up", "the tibia's line"),
    }

    def to_hip_frame(self, x: float, y: float, z: float) -> Vector:
        return x, y, z

    def to_body_frame(self, out: float, aside: float, over: float) -> Vector:
        return out, aside, over

    def thigh_offset(self, size: Size, side: float) -> tuple[float, float]:
        return size("coxa"), -side * size("aside")

    def usual_hip(self, leg: Build) -> Vector:
        """The femur is level, unless it is the only link and must reach the ground."""
        x, y, z = leg.neutral
        femur = leg.links[0] if len(leg.links) > 1 else math.sqrt(max(leg.length**2 - z**2, 0))
        out, bearing = math.hypot(leg.along + femur, leg.across), math.atan2(y, x)
        return x - out * math.cos(bearing), y - out * math.sin(bearing), 0.0

    def usual_foot(self, size: Size, hip: Vector) -> tuple[float, float]:
        out, bearing = size("coxa") + size("femur"), math.atan2(hip[1], hip[0])
        return hip[0] + out * math.cos(bearing), hip[1] + out * math.sin(bearing)

    def heading(self, leg: Build) -> float:
        x, y = leg.neutral[0] - leg.hip[0], leg.neutral[1] - leg.hip[1]
        out = math.sqrt(max(x * x + y * y - leg.across**2, 0))
        return math.atan2(y, x) - math.atan2(leg.across, out)

    def faces(self, leg: Build, out: float, aside: float) -> bool:
        return out * (leg.neutral[0] - leg.hip[0]) + aside * (leg.neutral[1] - leg.hip[1]) > 0

    def clearance(self, out: float, over: float) -> float:
        return max(out, -over)  # outside that joint, or below it

    def femur_needed(self, leg: Build, out: float, over: float) -> float:
        return abs(over)


class Upright(LegKind):
    """A dog's leg: its swivel, if it has one, is a roll, and it hangs down when straight."""

    name = "upright"
    knee_directions: ClassVar = {"backward": -1, "forward": 1}
    knee_sense = 1
    down = 0.0
    strides_with_hip = False
    angle_words: ClassVar = {
        "hip": AngleWords("left", "right", "straight down"),
        "thigh": AngleWords("back", "forward", "straight down"),
        "knee": AngleWords("back", "forward", "the femur's line"),
        "ankle": AngleWords("back", "forward", "the tibia's line"),
    }

    def to_hip_frame(self, x: float, y: float, z: float) -> Vector:
        return -z, y, -x

    def to_body_frame(self, out: float, aside: float, over: float) -> Vector:
        return -over, aside, -out

    def thigh_offset(self, size: Size, side: float) -> tuple[float, float]:
        return size("drop"), side * size("coxa")

    def usual_hip(self, leg: Build) -> Vector:
        """The foot is under the thigh, unless a single link must lean to reach the ground."""
        x, y, z = leg.neutral
        out = leg.across
        if len(leg.links) == 1:
            spare = (leg.along + leg.length) ** 2 + leg.across**2 - z**2
            out = math.copysign(math.sqrt(max(spare, 0)), y)
        return x, y - out, 0.0

    def usual_foot(self, size: Size, hip: Vector) -> tuple[float, float]:
        return hip[0], hip[1] + math.copysign(1, hip[1]) * size("coxa")

    def heading(self, leg: Build) -> float:
        return 0.0

    def faces(self, leg: Build, out: float, aside: float) -> bool:
        return out > 0

    def clearance(self, out: float, over: float) -> float:
        return out

    def femur_needed(self, leg: Build, out: float, over: float) -> float:
        return math.hypot(out - leg.along, over)


SPRAWLED, UPRIGHT = Sprawled(), Upright()
LEG_KINDS = {kind.name: kind for kind in (SPRAWLED, UPRIGHT)}


def _by_name(name: str) -> LegKind:
    return LEG_KINDS[name]
