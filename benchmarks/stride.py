"""How much of its speed a robot keeps through a switch, by its feet's travel and in MuJoCo."""

import itertools
import re

from benchmarks.measure import EXAMPLES
from tests.kit.motions import Robot

ROBOTS = "hexapod", "zebro", "quadruped"
EFFORT = 0.9  # of the slower gait's top speed
TICK_US = 20_000


def example(name, switch):
    return re.sub(r"(?m)^switch = \w+", f"switch = {switch}", (EXAMPLES / f"{name}.g").read_text())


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
    for old, new in itertools.permutations(Robot(text, target).model.gaits, 2):
        speed, kept = EFFORT * float(min(old.top_speed, new.top_speed)), []
        for moment in range(moments):
            robot = Robot(text, target)
            robot.motion.set_velocity(speed, 0, 0)
            list(steps(robot, call, old, old.period * (2 + moment / moments)))
            kept += steps(robot, call, new, 2 * (old.period + new.period))
            assert robot.gait == new.name
        found[old.name, new.name] = min(kept) / speed
    return found
