"""CMA-ES over a gait's numbers, and then a judgement on seeds that it never saw."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from tegc._base.errors import Diagnostic, Position, TegcError, listing
from tegc._base.progress import progress
from tegc._base.source import Source
from tegc._gaits.gait import Gait
from tegc._model.model import Model
from tegc._simulation.models.library import library
from tegc._simulation.physics.course import Course
from tegc._simulation.tune.knobs import Knob, knobs_of, with_steps, with_traction
from tegc._simulation.tune.trial import Figures, Goal, admitted, combined, figures_of, varied

_POPULATION, _ROBOTS = 10, 3  # in each generation
_FINALISTS, _FINAL_ROBOTS = 4, 6
_FINAL_DURATION = 2  # times a trial's
_RETREATS, _RETREAT = 4, 0.75  # towards the best so far, from numbers that `check` refuses
_RETREAT_COST, _REFUSED = 0.05, 1e3
_WORTHWHILE = 0.03  # of loss: about as many hundredths of the speed
_NEAR_ENOUGH = 0.85  # of the speed asked
_TRACTIONS = 0.05, 2.0
_SEEDS = 1000  # for each stage of each tune, so that no two share one
_STEADY_TRACTION, _FINALS, _TRACTION, _JUDGEMENT = range(4)  # the stages before the generations'

Steps = Sequence[float]


@dataclass(frozen=True)
class Tuned:
    text: str
    improved: bool  # or else the text is the file's own
    changes: dict[str, tuple[str, str]]  # each setting, as it was written and as it is
    before: Figures  # on the file's own hardware, with seeds that the search never saw
    after: Figures
    speeds: list[list[float]] = field(repr=False)  # of each gait tried, by generation
    notes: tuple[Diagnostic, ...] = ()
    picture: bytes | None = field(default=None, repr=False)


class Search:
    def __init__(self, model: Model, gait: Gait, goal: Goal, seed: int, jobs: int) -> None:
        assert model.source
        self._model, self._source, self._gait, self._goal = model, model.source, gait, goal
        self._seed, self._joblib = seed, library("joblib")
        self._parallel = self._joblib.Parallel(n_jobs=jobs, batch_size=1)
        self._knobs, self._speeds = knobs_of(self._source, gait), list[list[float]]()
        self._notes: list[Diagnostic] = []
        if not self._knobs:
            message = f"gait `{gait.name}` has no number that can be tuned"
            raise TegcError(message, gait.position, "write out its `swing`, `stride` and `lift`")

    def run(self, generations: int) -> Tuned:
        with progress("tuning") as show:
            show("walking the gait as it is")
            before = self._figures(self._source.text, self._nominal(_JUDGEMENT))
            # On rough ground, or on a wobbly robot, no gait is as level as the usual goal.
            self._goal = replace(self._goal, tilt=max(self._goal.tilt, before.rms_tilt))
            steps = self._best_of(self._search(generations, show))
            show("judging the best")
            text = self._with_traction(with_steps(self._source, self._knobs, steps), _TRACTION)
            if self._goal.speed:  # feet slip less there than at the top speed
                text = self._with_traction(text, _STEADY_TRACTION)
            courses = self._varied(_JUDGEMENT, _FINAL_ROBOTS, _FINAL_DURATION)
            was, now = (self._figures(it, courses) for it in (self._source.text, text))
            gain = self._goal.loss(was) - self._goal.loss(now)
            if gain < _WORTHWHILE or now.falls > was.falls:
                self._note("no better gait was found, so the output is the same as the input")
                self._note_shortfall(before)
                return Tuned(self._source.text, False, {}, before, before, self._speeds, self._said)
            after = self._figures(text, self._nominal(_JUDGEMENT))
        changes = {
            it.name: (it.text(0), it.text(step))
            for it, step in zip(self._knobs, steps, strict=True)
        }
        old, new = (float(it.traction) for it in (self._gait, self._gait_in(text)))
        changes["traction"] = f"{old:.0%}", f"{new:.0%}"
        self._note_shared()
        self._note_shortfall(after)
        return Tuned(text, True, changes, before, after, self._speeds, self._said)

    def _search(self, generations: int, show: Callable[[str], None]) -> list[Steps]:
        """The search's middle, and the best of each of its last generations."""
        size = len(self._knobs)
        optimiser = library("cmaes").CMA(  # which needs two dimensions
            np.zeros(max(size, 2)), 1.0, seed=self._seed % 2**32, population_size=_POPULATION
        )
        bests: list[Steps] = [[0.0] * size]
        try:
            for generation in range(generations):
                asked = [optimiser.ask() for _ in range(_POPULATION)]
                courses = self._varied(_JUDGEMENT + 1 + generation, _ROBOTS)
                tried = self._try([it[:size].tolist() for it in asked], bests[-1], courses)
                optimiser.tell([(it, loss) for it, (loss, _, _) in zip(asked, tried, strict=True)])
                _, best, speed = min(tried)
                bests.append(best)
                self._speeds.append([it for loss, _, it in tried if loss < _REFUSED])
                show(f"generation {generation + 1} of {generations}, {speed:.3f} m/s")
        except KeyboardInterrupt:
            self._note(f"stopped after {len(bests) - 1} of {generations} generations")
        return [*bests[1 - _FINALISTS :], optimiser.mean[:size].tolist()]

    def _best_of(self, finalists: list[Steps]) -> Steps:
        courses = self._varied(_FINALS, _FINAL_ROBOTS, _FINAL_DURATION)
        return min(self._try(finalists, finalists[-2], courses))[1]

    def _try(
        self, candidates: Sequence[Steps], safe: Steps, courses: Sequence[Course]
    ) -> list[tuple[float, Steps, float]]:
        shared = self._source, self._knobs, safe, self._goal, courses
        return self._each(_attempt, [(it, *shared) for it in candidates])

    def _with_traction(self, text: str, stage: int) -> str:
        traction = self._figures(text, self._nominal(stage)).traction
        if traction and _TRACTIONS[0] <= traction <= _TRACTIONS[1]:
            more = with_traction(Source.from_text(text, ""), self._gait, traction)
            if admitted(more):
                return more
        self._note("the gait's traction could not be measured")
        return text

    def _gait_in(self, text: str) -> Gait:
        model = admitted(text)
        assert model
        return next(it for it in model.gaits if it.name == self._gait.name)

    def _figures(self, text: str, courses: Sequence[Course]) -> Figures:
        return combined(self._each(_walked, [(text, self._goal, [it]) for it in courses]))

    def _each(self, function: Callable[..., Any], jobs: Sequence[tuple[Any, ...]]) -> list[Any]:
        return list(self._parallel(self._joblib.delayed(function)(*it) for it in jobs))

    def _varied(self, stage: int, count: int, longer: float = 1) -> list[Course]:
        course = replace(self._goal.course, duration=self._goal.course.duration * longer)
        if stage in (_STEADY_TRACTION, _JUDGEMENT) and self._goal.speed:
            course = replace(course, velocity=(self._goal.speed, 0.0, 0.0))
        return varied(course, (self._seed * _SEEDS + stage) * _SEEDS, count)

    def _nominal(self, stage: int) -> list[Course]:
        courses = self._varied(stage, _FINALISTS, _FINAL_DURATION)
        return [replace(it, variation=self._goal.course.variation) for it in courses]

    def _note_shared(self) -> None:
        others = [f"`{it.name}`" for it in self._model.gaits if it is not self._gait]
        if others and (shared := [f"`{it.name}`" for it in self._knobs if it.shared]):
            self._note(
                f"changing {listing(shared)} outside the gait's block may affect {listing(others)}",
                "test those gaits too; any but `height` can be written in this gait's own block",
            )

    def _note_shortfall(self, found: Figures) -> None:
        if self._goal.speed and found.speed < _NEAR_ENOUGH * self._goal.speed:
            self._note(
                f"the gait makes only {found.speed:.3f} m/s, not {self._goal.speed:g} m/s",
                "ask for a lower speed; or tune for speed first, and then for steadiness",
            )

    def _note(self, message: str, fix: str | None = None) -> None:
        self._notes.append(Diagnostic(message, Position(self._model.file), fix, "note"))

    @property
    def _said(self) -> tuple[Diagnostic, ...]:
        return tuple(dict.fromkeys(self._notes))


def _attempt(
    steps: Steps,
    source: Source,
    knobs: Sequence[Knob],
    safe: Steps,
    goal: Goal,
    courses: Sequence[Course],
) -> tuple[float, Steps, float]:
    """The loss, the steps that were really walked, and the speed."""
    for retreats in range(_RETREATS + 1):
        if model := admitted(with_steps(source, knobs, steps), goal.gap, goal.swing):
            with suppress(TegcError):  # a simulation that came apart
                found = figures_of(model, goal, courses)
                return goal.loss(found) + _RETREAT_COST * retreats, steps, found.speed
        steps = [
            to + (it - to) * _RETREAT ** (retreats + 1) for it, to in zip(steps, safe, strict=True)
        ]
    return _REFUSED + math.dist(steps, safe), safe, 0.0


def _walked(text: str, goal: Goal, courses: Sequence[Course]) -> Figures:
    model = admitted(text)
    assert model
    return figures_of(model, goal, courses)
