"""What `tegc tune` gains on hobby hardware, on seeds that it never saw. Needs the `sim` extra.

python -m benchmarks.tune FOLDER_OF_MODELS [NAME...]
"""

import sys
import time
from dataclasses import replace
from pathlib import Path

import mujoco

import tegc
from benchmarks.hardware import HOBBY, subjects
from benchmarks.measure import EXAMPLES, print_table
from tegc._simulation.physics.course import Course, Variation
from tegc._simulation.physics.walk import Walk
from tegc._simulation.tune.trial import Goal, figures_of

SEEDS = range(100, 120)  # a tune for speed uses those from 1,000 up
VARIATIONS = Variation(stiffness=0.5), Variation(stiffness=2), Variation(friction=0.6)


def cases(folder):
    """Each one's name, text, model and ground."""
    robots = {it.name: it for it in subjects(folder)}
    for name in "mini_pupper_2", "spot_micro", "phantomx", "hexapod.g":
        yield name, robots[name].on(HOBBY, "imu"), robots[name].body, {}
    yield "zebro.g", (EXAMPLES / "zebro.g").read_text(), None, {}
    phantomx = robots["phantomx"]
    height = tegc.loads(phantomx.text).robot.motion.height
    yield "phantomx on blocks", phantomx.on(HOBBY, "imu"), phantomx.body, {"blocks": 0.3 * height}


def walked(text, body, ground, variation=None):
    model = tegc.loads(text)
    course = Course(None, 8, body=body, ground=next(iter(ground.items()), None))
    course = replace(course, variation=variation or course.variation)
    seeds = SEEDS[:2] if variation else SEEDS
    courses = [replace(course, seed=it) for it in seeds]
    return figures_of(model, Goal(model.gaits[0].name, course), courses)


def speed(it):
    return f"{it.speed:.3f}" + f", {it.falls} fell" * bool(it.falls)


def row(name, text, body, ground):
    start = time.process_time()
    tuned = tegc.tune(tegc.loads(text), body=body, jobs=1, **ground)
    seconds = time.process_time() - start
    before, after = (walked(it, body, ground) for it in (text, tuned.text))
    others = ([walked(it, body, ground, own) for it in (text, tuned.text)] for own in VARIATIONS)
    cells = [
        name,
        f"{speed(before)} → {speed(after)}",
        f"{after.speed / after.speed_asked:.0%}",
        f"{after.rms_tilt:.1f}°",
        f"{after.drift:.1f}°",
        *(" → ".join(map(speed, pair)) for pair in others),
        f"{seconds:.0f} s",
    ]
    print(*cells, tuned.changes, sep=" | ", file=sys.stderr, flush=True)
    return cells


def overhead(text, body):
    """A walk's processor time, over that of MuJoCo's steps within it."""
    model, stepping, step = tegc.loads(text), [0.0], mujoco.mj_step

    def timed(*arguments):
        stepping[0] -= time.process_time()
        step(*arguments)
        stepping[0] += time.process_time()

    walk, mujoco.mj_step = Walk(model, Course(model.gaits[0], 8, body=body)), timed
    start = time.process_time()
    walk.finish()
    mujoco.mj_step = step
    return (time.process_time() - start) / stepping[0]


if __name__ == "__main__":
    chosen = [it for it in cases(Path(sys.argv[1])) if it[0] in sys.argv[2:] or not sys.argv[2:]]
    heads = "Robot", "m/s", "Of that asked", "Rms tilt", "Drift", "Half as stiff", "Twice as stiff"
    print_table([*heads, "Friction 0.6", "One core"], *(row(*it) for it in chosen))
    print_table(
        ["Robot", "A walk, over MuJoCo"], *([it[0], f"{overhead(*it[1:3]):.2f}"] for it in chosen)
    )
