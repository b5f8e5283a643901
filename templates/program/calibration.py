"""Centres each servo, lets you trim each joint, and prints the lines for the .g file.

Support the body so that the legs hang free. Fit each horn as close to the angle shown as its teeth
allow, and correct the rest with + and -.
"""

import time
from math import degrees

from .servos import Servos
from .wiring import (
    IMU_AXES,
    LEGS,
    LIFT_DEG,
    NUDGE_RAD,
    SERVOS,
    STAGGER_S,
    TIPPED_G,
    WIGGLE_RAD,
    WIGGLE_S,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .interfaces import Drivers, Imu, Say, Switches, Vector

HELP = """n, b: the next joint, or back    +, -: trim it
w: wiggle it    r: reverse its direction    p: print the lines for the file
s: show the sensors    i: check how the IMU is mounted"""
GLIDE_RAD, GLIDE_S = 0.02, 0.02  # a step towards a goal, and the time that it takes


class Calibration:
    def __init__(
        self,
        drivers: "Drivers",
        imu: "Imu | None" = None,
        switches: "Switches" = (),
        say: "Say" = print,
    ) -> None:
        self.servos, self.imu, self.switches, self.say = Servos(drivers), imu, switches, say
        self.trims = [it.trim for it in SERVOS]
        self.wrong_way = [False] * len(SERVOS)
        self.pulses: list[int | None] = [None] * len(SERVOS)
        self.chosen = 0
        self.level: Vector | None = None

    def begin(self) -> None:
        """Centres the servos one at a time, slowly if it can tell where they are."""
        angles = self.servos.begin()
        if angles:
            self.pulses = [
                round((at - it.angle_at_0) / it.angle_per_pulse) for it, at in zip(SERVOS, angles)
            ]
        for joint in range(len(SERVOS)):
            self._hold(joint, 0)
            time.sleep(STAGGER_S)
        self.say(HELP)
        self._choose(0)

    def press(self, key: str) -> None:
        try:
            if key in "nb":
                self._choose(self.chosen + (1 if key == "n" else -1))
            elif key in "+-":
                self._nudge(1 if key == "+" else -1)
            elif key in "wr":
                self.wrong_way[self.chosen] ^= key == "r"
                self._wiggle()
            elif key == "p":
                self._print_lines()
            elif key == "s":
                self._show_sensors()
            elif key == "i":
                self._check_mounting()
        except OSError as error:
            self.say(str(error))

    def let_go(self) -> None:
        self.servos.write([None] * len(SERVOS))

    def _choose(self, joint: int) -> None:
        self.chosen = joint % len(SERVOS)
        self.say(SERVOS[self.chosen].name + " " + SERVOS[self.chosen].centred)

    def _hold(self, joint: int, offset: int) -> bool:
        """So far from its trimmed centre. False if it cannot go there."""
        servo, step = SERVOS[joint], _pulse(joint, GLIDE_RAD)
        goal = (servo.shortest + servo.longest) // 2 + self.trims[joint] + offset
        if not servo.shortest <= goal <= servo.longest:
            self.say("at its limit: refit the horn one tooth further")
            return False
        while True:
            now = self.pulses[joint]
            self.pulses[joint] = goal if now is None else min(max(goal, now - step), now + step)
            self.servos.write(self.pulses)
            if self.pulses[joint] == goal:
                return True
            time.sleep(GLIDE_S)

    def _nudge(self, way: int) -> None:
        by = way * _pulse(self.chosen, NUDGE_RAD)
        if self._hold(self.chosen, by):
            self.trims[self.chosen] += by

    def _direction(self, joint: int) -> int:
        return SERVOS[joint].direction * (-1 if self.wrong_way[joint] else 1)

    def _wiggle(self) -> None:
        self._hold(self.chosen, self._direction(self.chosen) * _pulse(self.chosen, WIGGLE_RAD))
        time.sleep(WIGGLE_S)
        self._hold(self.chosen, 0)

    def _print_lines(self) -> None:
        self.say("# Put these in the .g file, in place of any that set the same things.")
        for leg in LEGS:
            trimmed = [it for it in leg.joints if SERVOS[it].zero_deg is None]
            if len(trimmed) == len(leg.joints):
                trims = ", ".join("%dus" % self.trims[it] for it in trimmed)
                self.say("leg %s { trims = (%s) }" % (leg.name, trims))
            else:
                for joint in trimmed:
                    self.say("joint %s { trim = %dus }" % (SERVOS[joint].name, self.trims[joint]))
        for joint, servo in enumerate(SERVOS):
            if servo.zero_deg is not None and self.trims[joint]:
                turn = degrees(self.trims[joint] * servo.angle_per_pulse) * self._direction(joint)
                self.say("joint %s { zero = %.2fdeg }" % (servo.name, servo.zero_deg - turn))
            if self.wrong_way[joint]:
                self.say("joint %s { %s }" % (servo.name, servo.turned_round))

    def _show_sensors(self) -> None:
        for leg, is_down in zip(LEGS, self.switches):
            if is_down:
                self.say("%s is %s" % (leg.name, "down" if is_down() else "up"))
        if self.imu:
            self.imu.begin()
            roll, pitch, _ = (round(degrees(it)) for it in self.imu.attitude(0))
            self.say("left side up by %d deg, nose down by %d deg" % (roll, pitch))
        elif not self.switches:
            self.say("the file describes no sensors")

    def _check_mounting(self) -> None:
        if not self.imu:
            self.say("the file has no `imu` block")
        elif self.level is None:
            self.imu.begin()
            self.level = self.imu.measure()[0]
            self.say(
                "level recorded: now lift the robot's nose by %d deg, and send i again" % LIFT_DEG
            )
        else:
            level, self.level = self.level, None
            up = _strongest(level)
            change = [it - was for it, was in zip(self.imu.measure()[0], level)]
            change[up[0]] = 0
            forward = _strongest(change)
            if abs(change[forward[0]]) < TIPPED_G:
                self.say("the nose was too low: set the robot level, and start again")
            elif (forward, up) == (IMU_AXES[0], IMU_AXES[2]):
                self.say("the IMU is mounted as the file says")
            else:
                names = tuple("-" * (sign < 0) + "xyz"[axis] for axis, sign in (forward, up))
                self.say("the file is wrong: write imu { forward = %s; up = %s }" % names)


def _pulse(joint: int, angle: float) -> int:
    return max(round(angle / SERVOS[joint].angle_per_pulse), 1)


def _strongest(vector: "Vector") -> tuple[int, int]:
    """Its longest axis, and the sign of that."""
    axis = max(range(3), key=lambda it: abs(vector[it]))
    return axis, 1 if vector[axis] > 0 else -1
