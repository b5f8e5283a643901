"""What a user can tell the importer, where a model does not say."""

from __future__ import annotations

from dataclasses import dataclass

from tegc._body.leg import Vector
from tegc._body.servos.models import ServoModel

FORWARDS = ("x", "-x", "y", "-y", "z", "-z")
# For the front half of the legs and the hind half, the sign of the knee's angle.
KNEES = {"backward": (-1, -1), "forward": (1, 1), "inward": (-1, 1), "outward": (1, -1)}


@dataclass(frozen=True)
class Options:
    height: float | None = None  # of the hips
    forward: str | None = None  # an axis of the trunk's link
    foot: Vector | None = None  # in the frame of each leg's last jointed link
    foot_radius: float | None = None
    knees: str | None = None
    servo: ServoModel | None = None
    xacro: bool = False
