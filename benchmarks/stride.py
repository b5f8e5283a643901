"""How much of its speed a robot keeps through a switch, by its feet's travel and in MuJoCo.

The second table needs the `sim` extra.
"""

import itertools
import random
import re
from statistics import mean

import tegc
from benchmarks.measure import EXAMPLES, print_table
from tests.kit.motions import Robot, model_of

ROBOTS = "hexapod", "zebro", "quadruped"
EFFORT = 0.9  # of the slower gait's top speed
TICK_US = 20_000
MOMENTS = 20  # of the old gait's cycle, at which the request comes
SEEDS = 500, 501  # of a walk's sensors, and of its moment
WINDOW = 0.5  # seconds, over which a walk's speed is taken


def with_switch(text, switch):
    return re.sub(r"(?m)^switch = \w+", f"switch = {switch}", text)


def example(name, switch):
    return with_switch((EXAMPLES / f"{name}.g").read_text(), switch)


def pairs(model):
    """Each ordered pair of gaits, and the speed to ask of it."""
    for old, new in itertools.permutations(model.gaits, 2):
        yield old, new, EFFORT * float(min(old.top_speed, new.top_speed))


def steps(robot, call, gait, seconds):
    """Asks for a gait, and yields the forward speed after each tick."""
    number = robot.model.gaits.index(gait) + 1
    robot.motion.prefer(number) if call == "run" else robot.controller.set_gait(number)
    for _ in range(round(seconds * 1e6 / TICK_US)):
        if call == "update":
            robot.controller.update(TICK_US)
        getattr(robot.motion, call)(robot.controller, TICK_US)
        yield robot.motion.velocity()[0]


def least_kept(text, call, moments, target="python"):
    """For each ordered pair of gaits, the least part of the speed asked that any tick makes."""
    found = {}
    for old, new, speed in pairs(model_of(text)):
        kept = []
        for moment in range(moments):
            robot = Robot(text, target)
            robot.motion.set_velocity(speed, 0, 0)
            list(steps(robot, call, old, old.period * (2 + moment / moments)))
            kept += steps(robot, call, new, 2 * (old.period + new.period))
            assert robot.gait == new.name
        found[old.name, new.name] = min(kept) / speed
    return found


def feet_row(name):
    cells = (
        least_kept(example(name, switch), call, MOMENTS, "fixed").values()
        for switch in ("soon", "smooth")
        for call in ("run", "update")
    )
    return [f"`{name}.g`", *(f"{min(it):.0%}" for it in cells)]


def walk_through(model, firmware, body, old, new, speed, seed):
    """From the request on: the parts of the speed made in all and at the least, and the outcome."""
    from tegc._simulation.physics.course import Course
    from tegc._simulation.physics.walk import Walk

    request = float(old.period) * (2 + random.Random(seed).random())
    end = request + 1.5 * float(old.period + new.period)
    course = Course(old, end, [(request, new)], velocity=(speed, 0, 0), seed=seed, body=body)
    walk, track = Walk(model, course, firmware.afresh()), []
    outcome = walk.finish(lambda it: track.append(it.world.position[0]), quietly=True)
    tick, window = walk.world.tick, round(WINDOW / walk.world.tick)
    track = track[round(request / tick) - window :]
    made = [(b - a) / (WINDOW * speed) for a, b in zip(track, track[window:], strict=False)] or [0]
    return mean(made), min(made), outcome


def physics_cell(text, body):
    from tegc._simulation.physics.firmware import Firmware

    model = tegc.loads(text)
    robot = model, Firmware(model), body
    walks = [walk_through(*robot, *pair, seed) for pair in pairs(model) for seed in SEEDS]
    made, least, outcomes = zip(*walks, strict=True)
    tilt, falls = mean(it.max_tilt for it in outcomes), sum(it.fell for it in outcomes)
    return f"{mean(made):.0%}, {mean(least):.0%}, {tilt:.1f}°" + f", {falls} fell" * bool(falls)


def physics_rows():
    robots = [(f"`{it}.g`", example(it, "soon"), None) for it in (*ROBOTS, "rquad")]
    dog = EXAMPLES / "dog.urdf"
    robots += [("`dog.urdf`, imported", tegc.import_model(dog).text, dog)]
    for title, text, body in robots:
        yield [title, *(physics_cell(with_switch(text, it), body) for it in ("soon", "smooth"))]


if __name__ == "__main__":
    heading = [f"`{mode}`, `{call}`" for mode in ("soon", "smooth") for call in ("run", "update")]
    print_table(["The slowest tick", *heading], *map(feet_row, ROBOTS))
    print_table(["In MuJoCo", "`soon`", "`smooth`"], *physics_rows())
