"""One file's walks on a few robots that are each a little unlike it, and how well they went."""

from __future__ import annotations

import itertools
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from statistics import fmean

import numpy as np

from tegc._base.errors import TegcError
from tegc._base.source import Source
from tegc._body.body import Jointed
from tegc._gaits.feet.trajectory import Trajectory
from tegc._gaits.gait import Gait
from tegc._gaits.requirements import verdicts
from tegc._model.model import Model
from tegc._model.statements import read_model
from tegc._simulation.models.load import Description, load_description
from tegc._simulation.physics.course import Course, Variation
from tegc._simulation.physics.firmware import Firmware
from tegc._simulation.physics.walk import Walk

# The three robots on which each gait is tried: soft, slippery, and stiff.
_STIFFNESSES = (0.5, 0.7), (0.8, 1.25), (1.4, 2.0)
_FRICTIONS = (0.8, 1.1), (0.55, 0.75), (0.7, 1.1)
_MASS, _DELAY = (0.85, 1.15), (0.75, 1.25)

_FOOT_GAP, _MOMENTS = 0.2, 24  # of a leg's length; in a cycle
_SWING_TICKS = 4  # for a foot to rise, travel and come down
_NEAR_STALL = 0.85  # of a servo's torque
_DRIFT = 10.0  # degrees in a walk, like the goal's tilt: what is just bearable
_CRAWL = 0.003  # m/s: slower is no worse
_TILT_COST, _DRIFT_COST, _STALL_COST, _SHORTFALL_COST = 0.25, 0.2, 3.0, 8.0
_MOST_COST, _FALL_COST = 2.0, 3.0  # a cost of 0.1 is worth a tenth of the speed


@dataclass(frozen=True)
class Goal:
    gait: str
    course: Course
    tilt: float = 2.5  # rms, in degrees
    speed: float | None = None  # at which it is to be steady; None for the most
    gap: float = 0.0  # the least between two feet
    swing: float = 0.0  # the least
    begun: float = field(default_factory=time.time)  # which tells one tune from the next

    def loss(self, found: Figures) -> float:
        """By the mean speed, so that one robot that can hardly walk does not rule the search."""
        return found.cost - (math.log(max(found.speed, _CRAWL)) if self.speed is None else 0)


@dataclass(frozen=True)
class Figures:
    """Means over some walks. Metres a second and degrees."""

    speed: float
    speed_asked: float
    rms_tilt: float
    drift: float
    near_stall: float  # the part of the time, for each servo
    falls: int
    traction: float | None
    cost: float  # of all but its speed


def admitted(text: str, gap: float = 0.0, swing: float = 0.0) -> Model | None:
    """The file, if `check` would pass it, its feet keep this far apart, and swing this long."""
    try:
        model = read_model(Source.from_text(text, ""))
    except TegcError:
        return None
    if _shortest_swing(model) < swing:
        return None
    met = all(it.met for gait in model.gaits for it in verdicts(gait))
    return model if met and all(foot_gap(it) >= gap for it in model.gaits if gap) else None


def least_gap(model: Model) -> float:
    """Legs pass through each other in the simulation, and must not be tuned to."""
    motion = model.gaits[0].robot.motion
    if not isinstance(motion, Jointed):
        return 0.0
    wanted = max(_FOOT_GAP * it.length + 2 * it.foot_radius for it in motion.legs)
    return min(wanted, *map(foot_gap, model.gaits))


def least_swing(model: Model) -> float:
    """A swing of a tick or two is a vibration, which moves only a simulated robot well."""
    return min(_SWING_TICKS * model.gaits[0].robot.control.period, _shortest_swing(model))


def _shortest_swing(model: Model) -> float:
    return float(min(step.swing for gait in model.gaits for step in gait.steps))


def foot_gap(gait: Gait) -> float:
    """The nearest that two feet come, seen from above, as it walks forwards."""
    path, legs, gap = Trajectory(gait), range(len(gait.robot.legs)), math.inf
    for moment in np.linspace(0, float(gait.period), _MOMENTS, endpoint=False).tolist():
        feet = [path.foot(leg, moment)[:2] for leg in legs]
        gap = min([gap, *itertools.starmap(math.dist, itertools.combinations(feet, 2))])
    return gap


def varied(course: Course, seed: int, count: int) -> list[Course]:
    rng, courses = np.random.default_rng(seed), []
    for number in range(count):
        spans = _STIFFNESSES[number % 3], _FRICTIONS[number % 3], _MASS, _DELAY
        variation = Variation(*(float(rng.uniform(*it)) for it in spans))
        courses.append(replace(course, seed=seed + number, variation=variation))
    return courses


def figures_of(model: Model, goal: Goal, courses: Sequence[Course]) -> Figures:
    gait = next(it for it in model.gaits if it.name == goal.gait)
    firmware = Firmware(_without_transitions(model))
    body = (
        _description(goal.course.body, goal.course.xacro, goal.begun) if goal.course.body else None
    )
    walks = (Walk(model, replace(it, gait=gait), firmware.afresh(), body) for it in courses)
    return combined([_walk(it, goal) for it in walks])


def _without_transitions(model: Model) -> Model:
    """A trial keeps to one gait, and finding them would nearly double the time to compile it."""
    if model.gaits[0].robot.switch != "smooth":
        return model
    robot = replace(model.gaits[0].robot, switch="soon")
    gaits = tuple(replace(it, robot=robot) for it in model.gaits)
    return replace(model, systems=gaits, robot=robot)


@lru_cache(maxsize=1)
def _description(path: Path, xacro: bool, _: float) -> Description:
    """Each worker reads it once in each tune."""
    return load_description(path, xacro)


def combined(walks: Sequence[Figures]) -> Figures:
    means = ("speed", "speed_asked", "rms_tilt", "drift", "near_stall", "cost")
    tractions = [it.traction for it in walks if it.traction is not None]
    return Figures(
        falls=sum(it.falls for it in walks),
        traction=fmean(tractions) if tractions else None,
        **{name: fmean(getattr(it, name) for it in walks) for name in means},
    )


def _walk(walk: Walk, goal: Goal) -> Figures:
    limits = _NEAR_STALL * np.array([it.torque for it in walk.world.rig.servos.motors])
    strained: list[int] = []

    def watch(walk: Walk) -> None:
        strained.append(int(np.count_nonzero(abs(walk.world.torques) > limits)))

    it = walk.finish(watch, quietly=True)
    speed, near_stall = it.distance / walk.course.duration, fmean(strained) / len(limits)
    cost = _STALL_COST * near_stall + _FALL_COST * it.fell
    cost += min(_DRIFT_COST * (it.drift / _DRIFT) ** 2, _MOST_COST)
    if goal.speed is None:
        softness = 1 / min(walk.course.variation.stiffness, 1)  # a soft robot tilts on any gait
        cost += min(_TILT_COST * (it.rms_tilt / (goal.tilt * softness)) ** 4, _MOST_COST)
    else:
        cost += math.log(it.rms_tilt + 0.05) + _SHORTFALL_COST * max(1 - speed / goal.speed, 0)
    drift = abs(it.drift)
    return Figures(
        speed, it.speed_asked, it.rms_tilt, drift, near_stall, it.fell, it.traction, cost
    )
