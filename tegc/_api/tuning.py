"""A search in physics for a gait's numbers."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path

from tegc._api import arguments
from tegc._api.arguments import ArgumentError
from tegc._api.files import load
from tegc._api.objects import Subject, model_of, whole_model
from tegc._base.errors import Diagnostic, Position, TegcError, listing
from tegc._gaits.gait import Gait
from tegc._model.requirements import enforce
from tegc._pictures.search import search_picture
from tegc._simulation.physics.course import FASTEST, Course
from tegc._simulation.physics.hardware import taken_as_ideal
from tegc._simulation.physics.walk import world_for
from tegc._simulation.tune.search import Search, Tuned
from tegc._simulation.tune.trial import Goal, least_gap, least_swing

_LEAST_TRIAL, _TRIAL_CYCLES, _MOST_TRIAL = 3.0, 4, 30.0  # seconds, periods and seconds
_MOST_GENERATIONS, _MOST_JOBS = 900, 4096


def tune(
    subject: Subject | str | os.PathLike[str],
    *,
    gait: Gait | str | None = None,
    steady_at: float | None = None,
    body: str | os.PathLike[str] | None = None,
    xacro: bool = False,
    rough: float = 0.0,
    blocks: float = 0.0,
    steps: float = 0.0,
    slope: float = 0.0,
    seed: int = 0,
    generations: int = 30,
    jobs: int | None = None,
    picture: bool = False,
) -> Tuned:
    """The `text` of the file, with better numbers for one gait. The arguments are `tegc tune`'s.

    The result also has `improved`, the `changes`, the figures `before` and `after`, the `notes`,
    and with `picture` an SVG file's bytes. The walks go to joblib's active back end.
    """
    if isinstance(subject, str | os.PathLike):
        subject = load(subject)
    model = whole_model(subject) if isinstance(subject, Gait) else model_of(subject)
    if not model.gaits or model.source is None:
        raise TegcError("this needs a gait from a `.g` file", Position(model.file))
    first = subject if isinstance(subject, Gait) else model.gaits[0]
    chosen = arguments.gait(model, first if gait is None else gait, "gait")
    if steady_at is not None:
        wanted = f"above 0, up to {FASTEST:g} m/s"
        steady_at = arguments.within(steady_at, 1e-6, FASTEST, wanted, "steady_at", "steady-at")
    for name, count, most in (
        ("generations", generations, _MOST_GENERATIONS),
        ("jobs", jobs, _MOST_JOBS),
    ):
        if count is not None and not (isinstance(count, int) and 0 < count <= most):
            raise ArgumentError(f"this must be a whole number from 1 to {most}", name)
    course = Course(
        chosen,
        min(max(_LEAST_TRIAL, _TRIAL_CYCLES * float(chosen.period)), _MOST_TRIAL),
        ground=arguments.ground(rough=rough, blocks=blocks, steps=steps, slope=slope),
        body=None if body is None else Path(body).absolute(),
        xacro=xacro,
    )
    enforce(model.gaits)
    notes = world_for(model, course).rig.notes
    ideal = taken_as_ideal(chosen.robot, course, torque_known=True)
    if lacking := [f"`{it}`" for it in ideal if it in ("speed", "rate", "delay")]:
        message = f"with no {listing(lacking, last='or')}, the gait is tuned for ideal hardware"
        fix = "describe your motors and your `control` loop, and tune again"
        notes += (Diagnostic(message, Position(model.file), fix, "note"),)
    if picture:
        search_picture([], 0, 0)  # so that a missing library is told before the wait
    gap, swing = least_gap(model), least_swing(model)
    goal = Goal(chosen.name, replace(course, gait=None), speed=steady_at, gap=gap, swing=swing)
    tuned = Search(model, chosen, goal, arguments.seed(seed), jobs or -1).run(generations)
    drawn = search_picture(tuned.speeds, tuned.before.speed, tuned.after.speed) if picture else None
    return replace(tuned, notes=(*notes, *tuned.notes), picture=drawn)
