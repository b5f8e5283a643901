"""What the posture calls promise: the order of the postures, and where the robot comes to rest.

As in fa3bc53's `motion.py`, a scene yields a label, the kind of a figure, and the figure. None
looks at how long a change takes, how low the robot lies, or how far it leans.
"""

import math

from tests.released.fa3bc53.robots import motion

POSTURES = "UP", "LOWERING", "LIMP", "RISING"
PATIENCE = 30  # seconds


def name_of(r):
    return {getattr(r.constants, it): it for it in POSTURES}[r.m.posture()]


def powered(r):
    return [r.m.powered(joint=it) for it in range(r.constants.JOINT_COUNT)]


def until(r, goal, each_tick=lambda: None):
    """The postures on the way."""
    seen = []
    for _ in range(round(PATIENCE / motion.TICK)):
        r.tick()
        each_tick()
        if name_of(r) not in seen[-1:]:
            seen.append(name_of(r))
        if seen[-1] == goal:
            break
    return seen


def height(r):
    return -max(foot[2] for foot in r.feet())


def at_first(r):
    yield "init", "exact", [name_of(r), powered(r)]
    yield "resume while up", "exact", r.m.resume(angles=r.m.angles())
    r.run(1)
    yield from r.posture("standing")


def lie_down_and_get_up(r):
    standing = height(r)
    r.m.set_pose(0, 0, 0.005, 0, 0, 0)
    r.m.set_velocity(0.03, 0, 0)
    r.run(2)
    r.m.rest()
    yield "rest", "exact", until(r, "LIMP")
    yield "lying", "exact", [height(r) < 0.8 * standing, r.c.current_gait(), powered(r)]
    if r.servos and not r.counts:
        yield "lying: pulses", "exact", r.m.pulses()
    yield "set_foot while limp", "exact", r.m.set_foot(0, 0, 0, 0.01)
    yield "rise", "exact", r.m.rise()
    counts = [0]
    yield "rising", "exact", until(r, "UP", lambda: counts.append(sum(powered(r))))
    yield "motors wake one at a time", "exact", sorted(set(counts))
    r.run(2)
    yield "up again, with no pose", "rough length", r.feet()


def change_of_mind(r):
    r.m.rest()
    until(r, "LOWERING")
    yield "rise cancels a rest", "exact", r.m.rise()
    always = []
    until(r, "UP", lambda: always.append(all(powered(r))))
    yield "with the motors on", "exact", [name_of(r), all(always)]
    r.m.limp()
    yield "limp at once", "exact", [name_of(r), powered(r)]
    r.m.set_velocity(0.03, 0, 0)
    r.run(1)
    yield "no walk while limp", "exact", [name_of(r), r.c.current_gait()]


def resume(r):
    r.m.set_pose(0.005, 0, -0.02, 0, 0, 0)
    r.run(4)
    measured = r.m.angles()
    r.init()
    r.m.limp()
    yield "resume", "exact", r.m.resume(measured)
    r.tick()
    jump = max(abs(it - was) for it, was in zip(r.m.angles(), measured, strict=True))
    yield "resumed where it was", "exact", [name_of(r), all(powered(r)), jump < 0.04]
    yield "resuming", "exact", until(r, "UP")
    r.run(2)
    yield "resumed", "rough length", r.feet()


def free_foot(r):
    """The body may lean, so the foot is measured from the last leg's."""
    bad = (len(r.legs), 0, 0, 0.01), (0, math.nan, 0, 0)
    yield "bad set_foot", "exact", [motion.accepted(r.m.set_foot, *it) for it in bad]
    yield "set_foot", "exact", r.m.set_foot(leg=0, x=0.015, y=0.005, z=0.02)
    r.run(6)
    first, *_, last = r.feet()
    yield "a free foot", "rough length", [a - b for a, b in zip(first, last, strict=True)]
    r.m.set_foot(0, 0, 0, 0)
    r.run(6)
    yield "put back", "rough length", r.feet()
    r.m.set_velocity(0.02, 0, 0)
    r.tick()
    yield "set_foot while walking", "exact", r.m.set_foot(0, 0, 0, 0.01)


def traction(r):
    """`velocity` is the body's, and the feet go faster by what they slip."""
    r.m.prefer(1)
    r.m.set_velocity(0.04, 0, 0)
    r.run(4)
    yield "velocity", "speed", r.mean_velocity()[0]
    yield "velocity of the feet", "speed", motion.odometry(r)[0][0]


def switches(r):
    r.run(0.2)
    yield "trusted switches", "exact", [r.m.contact_trusted(leg=it) for it in r.legs]


def fall(r):
    for roll, label in (2, "on its back"), (0, "upright again"):
        for count in range(300):
            r.m.set_attitude(
                roll + motion.noise(count), motion.noise(count + 1), motion.noise(count)
            )
            r.tick()
        yield label, "exact", [name_of(r), r.m.rise()]
    yield "trusted IMU", "exact", [r.m.attitude_trusted(axis=it) for it in range(3)]


def observe(robot):
    scenes = [at_first, lie_down_and_get_up, change_of_mind, resume, free_foot, traction]
    for scene in [*scenes, fall if robot.imu else switches]:
        robot.init()
        yield from scene(robot)
