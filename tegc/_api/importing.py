"""A robot's URDF, xacro or MJCF model as a `.g` file."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from pathlib import Path

from tegc._base.errors import TegcError, choices
from tegc._body.servos.models import servo_called
from tegc._simulation.importer.convert import Imported, convert
from tegc._simulation.importer.options import FORWARDS, KNEES, Options


def import_model(
    path: str | os.PathLike[str],
    *,
    height: float | None = None,
    forward: str | None = None,
    foot: Sequence[float] | None = None,
    foot_radius: float | None = None,
    knees: str | None = None,
    servo: str | None = None,
    xacro: bool = False,
) -> Imported:
    """The `text` of a `.g` file that walks this model, with `notes` of all that was guessed.

    The arguments are the options of `tegc import`, in metres.
    """
    for name, word, known in (("forward", forward, FORWARDS), ("knees", knees, tuple(KNEES))):
        if word is not None and word not in known:
            raise TegcError(f"`{name}` cannot be `{word}`", None, choices(str(word), known))
    if height is not None and not 0 < height < math.inf:
        raise TegcError("the height must be more than 0")
    if foot_radius is not None and not 0 <= foot_radius < math.inf:
        raise TegcError("the foot's radius cannot be less than 0")
    if foot is not None and (len(foot) != 3 or not all(map(math.isfinite, foot))):
        raise TegcError("the foot's position must be three lengths: x, y and z")
    place = None if foot is None else (foot[0], foot[1], foot[2])
    fitted = None if servo is None else servo_called(servo)
    return convert(Path(path), Options(height, forward, place, foot_radius, knees, fitted, xacro))
