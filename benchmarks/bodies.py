"""Robots' own models, each imported and then walked unedited. Needs the `sim` extra.

python -m benchmarks.bodies FOLDER_OR_MODEL... [--only TABLE...]
"""

import argparse
import math
import random
import tomllib
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import tegc
from benchmarks.measure import HERE, print_table
from tegc._gaits.feet.trajectory import top_velocity
from tegc._simulation.physics.course import Course
from tegc._simulation.physics.shapes import kind_of
from tegc._simulation.physics.walk import world_for

FIGURES = tomllib.loads((HERE / "bodies.toml").read_text(encoding="utf-8"))
PART = 0.7  # of the gait's top speed
SEEDS = range(3)


@dataclass
class Body:
    path: Path
    model: tegc.Model
    torque: float | None

    @property
    def name(self):
        return self.path.name.partition(".")[0]

    @property
    def first(self):
        return self.model.gaits[0]

    @property
    def slow(self):
        return min(self.model.gaits, key=lambda gait: gait.top_speed)

    def walk(self, speed=PART, **more):
        more |= {"body": self.path, "torque": self.torque, "ideal": True}
        return tegc.walk(self.model, speed=speed, **more)


def imported(path):
    options = dict(FIGURES.get(path.name, {}))
    torque = options.pop("torque", None)
    return Body(path, tegc.loads(tegc.import_model(path, **options).text), torque)


def share(outcome):
    return outcome.speed / outcome.speed_asked


def cell(outcome, text):
    return f"**fell** at {outcome.duration:.1f} s" if outcome.fell else text


def steady_speed(body, whole, **more):
    """Over the second half of a walk. The first half, walked alone, goes just the same."""
    half = whole.duration / 2
    return (whole.distance - body.walk(duration=half, **more).distance) / half


def level(bodies):
    """`Made` is over the whole 10 s, from rest."""
    for which in "first", "slow":
        rows, shares = [], []
        for body in bodies:
            gait = getattr(body, which)
            it = body.walk(gait=gait)
            made, steady = share(it), steady_speed(body, it, gait=gait) / it.speed_asked
            shares.append((made, steady))
            speeds = f"{it.speed_asked:.3f}", cell(it, f"{made:.0%}"), f"{steady:.0%}"
            others = f"{abs(it.drift):.1f}°", f"{it.max_tilt:.1f}°", f"{it.peak_torque:.3g}"
            rows.append([body.name, gait.name, *speeds, *others])
        medians = (f"{median(column):.1%}" for column in zip(*shares, strict=True))
        heading = ["Model", f"{which.title()} gait", "Asked, m/s", "Made", "In the last 5 s"]
        heading += ["Drift", "Most tilt", "Most N·m"]
        print_table(heading, *rows, ["median", "", "", *medians, "", "", ""])


def terrain(bodies):
    rows = []
    for body in bodies:
        bumps = [body.walk(rough=0.02, seed=seed) for seed in SEEDS]
        slope = body.walk(slope=math.radians(10))
        up = f"{sum(not it.fell for it in bumps)} of {len(bumps)}"
        made, tilt = median(map(share, bumps)), max(it.max_tilt for it in bumps)
        climb = cell(slope, f"{share(slope):.0%}"), f"{slope.max_tilt:.1f}°"
        rows.append([body.name, up, f"{made:.0%}", f"{tilt:.1f}°", *climb])
    heading = [
        "Model",
        "20 mm bumps: upright",
        "Made",
        "Most tilt",
        "10° uphill: made",
        "Most tilt",
    ]
    print_table(heading, *rows)


def manoeuvres(bodies):
    rows = []
    for body in bodies:
        spin = body.walk(0, turn=0.5, duration=6)
        turned = cell(spin, f"{spin.turned / (spin.turned - spin.drift):.0%}")
        aside = "cannot"
        if most := top_velocity(body.first)[1]:
            it = body.walk(0, sideways=0.5, duration=6)
            aside = cell(it, f"{it.sideways / it.duration / (0.5 * most):.0%}")
        it = body.walk(switches={3: body.slow, 8: body.first, 12: None}, duration=16)
        switched = cell(it, ", ".join(it.gaits))
        rows.append([body.name, turned, aside, switched, f"{it.final_speed * 1000:.1f}"])
    print_table(["Model", "Turn made", "Sideways made", "Switches", "Then, mm/s"], *rows)


def fastest(bodies):
    rows = []
    for body in bodies:
        it = body.walk(1)
        steady = cell(it, f"{steady_speed(body, it, speed=1):.2f}")
        rows.append([body.name, f"{it.speed_asked:.2f}", steady, f"{it.max_tilt:.1f}°"])
    print_table(["Model", "Top speed, m/s", "Made in the last 5 s", "Most tilt"], *rows)


def kinematics(bodies):
    """Errors are parts of the leg's length."""
    rows = [[body.name, *foot_errors(body)] for body in bodies]
    print_table(["Model", "Greatest error of `foot()`", "Against"], *rows)


def foot_errors(body):
    """Against the model's forward kinematics, through random commands and poses, with no sag."""
    files, rng = tegc.compile(body.model, "python", prefix="it"), random.Random(0)
    core, layer = {}, {}
    exec(files["it.py"], core)
    exec(files["it_motion.py"], layer)
    controller, motion = core["Controller"](), layer["Motion"]()
    world = world_for(body.model, Course(body.first, body=body.path))
    legs, balls, worst = body.first.robot.motion.legs, own_feet(world), 0.0
    for tick in range(1500):
        if tick % 100 == 0:
            motion.set_velocity(*(rng.uniform(-1, 1) * it for it in top_velocity(body.first)))
            motion.set_pose(*(rng.uniform(-0.1, 0.1) * it for it in [legs[0].length] * 3 + [2] * 3))
        motion.run(controller, 20_000)
        pairs = (zip(leg.joints, motion.joints(n), strict=True) for n, leg in enumerate(legs))
        world.pose([joint.own(angle) for leg in pairs for joint, angle in leg])
        feet = world.data.geom_xpos[balls] if balls else [it[-1] for it in world.skeleton()]
        for n, foot in enumerate(feet):
            error = math.dist((foot - world.position) @ world.rotation, motion.foot(n))
            worst = max(worst, error / legs[n].length)
    return f"{worst:.3%}", "its own ball" if balls else "the file's foot, fixed to its shank"


def own_feet(world):
    """Each leg's lowest ball, if the model has such feet and none had to be put on."""
    model, balls = world.model, [[] for _ in world.rig.legs]
    for geom, leg in world.leg_of.items():
        if kind_of(model, geom) == "sphere":
            balls[leg].append(geom)
    if not all(balls) or any("a ball is used" in note.message for note in world.rig.notes):
        return []
    return [min(its, key=lambda geom: world.data.geom_xpos[geom][2]) for its in balls]


TABLES = {it.__name__: it for it in (kinematics, level, terrain, manoeuvres, fastest)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--only", nargs="+", choices=TABLES, default=TABLES)
    options = parser.parse_args()
    found = (sorted(it.iterdir()) if it.is_dir() else [it] for it in options.models)
    bodies = []
    for path in (it for some in found for it in some if it.suffix in (".urdf", ".xacro", ".xml")):
        try:
            bodies.append(imported(path))
        except tegc.TegcError as error:
            print(error, end="\n\n")
    for name in options.only:
        TABLES[name](bodies)


if __name__ == "__main__":
    main()
