"""The generated controller in a physics simulation."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Mapping, Sequence, Sized
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from tegc._api import arguments
from tegc._api.arguments import ArgumentError
from tegc._api.objects import Subject, model_of, whole_model
from tegc._base import quantities
from tegc._base.errors import Position, TegcError
from tegc._gaits.feet.trajectory import top_velocity
from tegc._gaits.gait import Gait
from tegc._model.model import Model
from tegc._model.requirements import enforce
from tegc._simulation.physics.animation import Animation
from tegc._simulation.physics.course import FASTEST, STILL, Course
from tegc._simulation.physics.outcome import Outcome
from tegc._simulation.physics.viewer import viewer
from tegc._simulation.physics.walk import Walk

_LONGEST = 600.0  # seconds
_STRONGEST = 1e6  # N·m, and N·m/rad

_AXES = "speed", "sideways", "turn"

Requests = Mapping[float, Gait | str | None]


def walk(
    subject: Subject,
    *,
    gait: Gait | str | None = None,
    duration: float | None = None,
    requests: Requests | None = None,
    switches: Requests | None = None,
    speed: float | None = None,
    sideways: float = 0.0,
    turn: float = 0.0,
    velocity: Sequence[float] | None = None,
    rough: float = 0.0,
    blocks: float = 0.0,
    steps: float = 0.0,
    slope: float = 0.0,
    seed: int = 0,
    open_loop: bool = False,
    levelling: bool = True,
    body: str | os.PathLike[str] | None = None,
    stiffness: float | None = None,
    torque: float | None = None,
    ideal: bool = False,
    xacro: bool = False,
    animation: bool = False,
    view: bool = False,
) -> Outcome:
    """Walk in MuJoCo. The arguments are those of `tegc walk`, in SI units and radians.

    `speed`, `sideways` and `turn` are fractions of the gait's top speeds, and `velocity` is
    those three in m/s and rad/s. `requests` maps a time to a gait or its name, as in `simulate`,
    or to None for a stop. `switches` is another name for `requests`, so here it is by time too.
    The result has the JSON's keys as attributes, the `notes` on the body, and with `animation` a
    GIF file's bytes as `animation`.
    """
    if requests and switches:
        raise TegcError("`switches` is another name for `requests` here: give only one")
    timed, timed_by = (switches, "switches") if switches else (requests or {}, "requests")
    model = model_of(subject)
    if isinstance(subject, Gait) and any(_is_other(it, model) for it in (gait, *timed.values())):
        model, gait = whole_model(subject), subject if gait is None else gait
    if not model.gaits:
        raise TegcError("a net cannot walk: this needs a gait", Position(model.file))
    end = _time((_LONGEST if view else 10) if duration is None else duration, _LONGEST, "duration")
    if velocity is not None and (speed or sideways or turn):
        message = "give either this, or `speed`, `sideways` and `turn`"
        typed = "give the speeds all with units, or all as fractions of the top speeds"
        raise ArgumentError(message, "velocity", "speed", typed)
    if view and velocity is None and not (speed or sideways or turn):
        velocity = (0, 0, 0)
    first = model.gaits[0] if velocity is None else None
    course = Course(
        first if gait is None else arguments.gait(model, gait, "gait"),
        end,
        [
            (_time(at, end, timed_by, "switch"), _request(model, it, timed_by))
            for at, it in timed.items()
        ],
        _part((0 if sideways else 1) if speed is None else speed, "speed"),
        _part(sideways, "sideways"),
        _part(turn, "turn"),
        None if velocity is None else _velocity(velocity),
        arguments.ground(rough=rough, blocks=blocks, steps=steps, slope=slope),
        arguments.seed(seed),
        open_loop,
        levelling,
        None if body is None else Path(body),
        _strength(stiffness, "stiffness"),
        _strength(torque, "torque"),
        ideal,
        xacro,
    )
    enforce(model.gaits)
    run = Walk(model, course)
    if (sideways or (course.velocity or STILL)[1]) and not top_velocity(model.gaits[0])[1]:
        argument = "sideways" if sideways else "velocity[1]"
        raise ArgumentError("these legs cannot step sideways", argument, "sideways")
    film = Animation(run, end) if animation else None
    watchers: list[Callable[[Walk], bool | None]] = [film.watch] if film else []
    with ExitStack() as windows:
        if view:
            watchers.append(windows.enter_context(viewer(run, model.gaits)).watch)
        outcome = run.finish(*watchers)
    return replace(outcome, animation=film.gif()) if film else outcome


def _is_stop(model: Model, gait: Gait | str | None) -> bool:
    names = [it.name.casefold() for it in model.gaits]
    return gait is None or (isinstance(gait, str) and gait.casefold() == "stand" not in names)


def _is_other(gait: Gait | str | None, model: Model) -> bool:
    return not (_is_stop(model, gait) or gait in model or gait in model.gaits)


def _request(model: Model, gait: Gait | str | None, argument: str) -> Gait | None:
    if gait is None or _is_stop(model, gait):
        return None
    return arguments.gait(model, gait, argument, "switch")


def _velocity(given: Sequence[float]) -> tuple[float, float, float]:
    if not isinstance(given, Sized) or len(given) != len(_AXES):
        raise ArgumentError("this must be three numbers: forward, left and turn", "velocity")
    bounds = (f"within {FASTEST:g} {unit}/s either way" for unit in ("m", "m", "rad"))
    forward, left, turn = (
        arguments.within(value, -FASTEST, FASTEST, wanted, f"velocity[{axis}]", _AXES[axis])
        for axis, (value, wanted) in enumerate(zip(given, bounds, strict=True))
    )
    return forward, left, turn


def _time(value: float, most: float, argument: str, option: str = "") -> float:
    wanted, typed = f"in seconds, above 0 and up to {most:g}", quantities.duration(most)
    return arguments.within(
        value, math.ulp(0), most, wanted, argument, option, f"above 0, up to {typed}"
    )


def _part(value: float, argument: str) -> float:
    return arguments.within(value, -1, 1, "a number from -1 to 1", argument)


def _strength(value: float | None, argument: str) -> float | None:
    if value is None:
        return None
    return arguments.within(
        value, math.ulp(0), _STRONGEST, f"above 0, up to {_STRONGEST:,.0f}", argument
    )
