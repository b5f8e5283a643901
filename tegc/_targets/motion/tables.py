"""The parameters of each gait, leg and joint."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import accumulate

from tegc._body import tuning
from tegc._body.body import Jointed
from tegc._body.leg import Joint, Leg
from tegc._body.robot import Robot, neutral_feet
from tegc._gaits.feet.joint_use import joint_uses
from tegc._gaits.feet.trajectory import is_followed
from tegc._gaits.feet.weight_shift import follow, leans
from tegc._gaits.gait import Gait
from tegc._targets.motion.features import Features, senses_roughness, stands_on_three
from tegc._targets.motion.fixed_point import FASTEST, LARGEST, PULSE_UNIT_US
from tegc._targets.motion.latency import imu_tempo, pendulum_time
from tegc._targets.motion.leaning import leans_of
from tegc._targets.motion.limits import LegLimits
from tegc._targets.motion.parameters import Kind, Parameter, column

_STILL = 0.01  # rad/s
_INSIDE = 1.5e-4  # of a joint's limit, in radians: more than either back end rounds by


def gait_columns(gaits: Sequence[Gait], has: Features) -> list[Parameter]:
    def each(
        name: str, kind: Kind, about: str, figure: Callable[[Gait], float], tabled: bool = False
    ) -> Parameter:
        return column(name, kind, about, (float(figure(it)) for it in gaits), tabled=tabled)

    columns = [
        each("top_speed", "speed", "in m/s", lambda it: float(it.top_speed), True),
        each("acceleration", "acceleration", "in m/s^2", _acceleration, True),
        each("reversal", "acceleration", "the same, when it turns back", _reversal, True),
    ]
    if has.gait_choice:
        about = "the part of its top speed that it can start at from rest"
        columns += [each("start_speed", "real", about, _start_speed, True)]
    if has.prepares:
        columns += [each("period_us", "whole", "", lambda it: round(it.period * 10**6), True)]
    if has.traction:
        made, slip = (
            "the part of the feet's travel that the body makes",
            "how much more a turn slips",
        )
        columns += [
            each("traction", "float", made, lambda it: float(it.traction)),
            each("turn_slip", "float", slip, lambda it: float(it.traction / it.turn_traction)),
        ]
    stance = each("stance_us", "whole", "its longest", _longest_stance_us, True)
    if has.rotary:
        return [
            *columns,
            *[stance] * has.foresight,
            each("sweep", "real", "in half turns", lambda it: it.sweep / math.pi),
            each("stride", "float", "the metres that the body goes in a sweep", _sweep_length),
        ]
    stands = "how far from neutral a foot stands"
    columns += [
        each("half_stride", "length", stands, lambda it: float(it.stride) / 2),
        *[stance] * (has.longest_stance or not has.foresight),
        each("lift", "length", "the step height", lambda it: it.lift),
    ]
    if has.lower_lifts:
        columns += [each("swing_us", "whole", "a shorter one is not its own", _own_swing_us, True)]
    if has.imu:
        columns += [each("levelling_gain", "real", "the part of a tilt, in one T", _levelling_gain)]
    if has.rough_ground:
        columns += [each("max_roughness", "real", "0 if it is not judged", senses_roughness)]
    if has.weight_shift:
        about = "the part of a standing foot's travel that the weight shift follows"
        columns += [each("follow", "real", about, follow)]
    if has.borrowed_leans:
        about = "the gait whose weight shift suits a stance that is too long for this one"
        columns += [column("leans_as", "whole", about, _leaning_gaits(gaits), tabled=True)]
    return columns


def _longest_stance_us(gait: Gait) -> int:
    return round(gait.longest_stance * 10**6)


def _own_swing_us(gait: Gait) -> int:
    shortest = min(step.swing for it in gait.at_each_duty for step in it.steps)
    return round(shortest * tuning.OWN_STEP * 10**6)


def _leaning_gaits(gaits: Sequence[Gait]) -> list[int]:
    """A gait that does not lean borrows from the slowest that does.

    That is harmless in its own steps, in which the pulls of the standing legs cancel.
    """
    own = [index for index, it in enumerate(gaits) if leans(it)]
    slowest = max(own, key=lambda index: gaits[index].longest_stance)
    return [index if index in own else slowest for index in range(len(gaits))]


def _acceleration(gait: Gait) -> float:
    assert gait.robot.motion is not None
    ramp = tuning.RAMP_TIME * pendulum_time(gait.robot.motion)
    most = gait.robot.motion.acceleration or tuning.DEFAULT_ACCELERATION
    return max(min(float(gait.top_speed) / ramp, most), _reversal(gait))


def _start_speed(gait: Gait) -> float:
    """The last leg to lift stands for about a period, and has only half its stride to do it in."""
    return float(gait.longest_stance / (2 * gait.period))


def _reversal(gait: Gait) -> float:
    """A foot that has just landed has no room to go back. It lifts before it needs any, if the
    speed changes by no more than the gait's top speed in a stance."""
    assert gait.robot.motion is not None
    most = gait.robot.motion.acceleration or tuning.DEFAULT_ACCELERATION
    return min(float(gait.top_speed / gait.longest_stance), most)


def _sweep_length(gait: Gait) -> float:
    return float(gait.top_speed * gait.longest_stance)


def _levelling_gain(gait: Gait) -> float:
    time = tuning.LEVELLING_TIME if stands_on_three(gait) else tuning.BALANCING_LEVELLING_TIME
    return imu_tempo(gait.robot) / time


def rotary_leg_columns(gait: Gait) -> list[Parameter]:
    sides = ((y > 0) - (y < 0) for _, y in neutral_feet(gait.robot))
    return [column("side", "sign", "1 on the left, -1 on the right", sides, tabled=True)]


def leg_columns(legs: Sequence[Leg], limits: Sequence[LegLimits], has: Features) -> list[Parameter]:
    def each(
        name: str, kind: Kind, about: str, figure: Callable[[Leg], float], tabled: bool = False
    ) -> Parameter:
        return column(name, kind, about, map(figure, legs), tabled=tabled)

    columns = [
        each("x", "length", "the foot's neutral position", lambda it: it.neutral[0], True),
        each("y", "length", "", lambda it: it.neutral[1], True),
        each("ground", "length", "a foot's z on level ground", lambda it: it.neutral[2]),
        each("hip_x", "length", "", lambda it: it.hip[0], True),
        each("hip_y", "length", "", lambda it: it.hip[1], True),
        each("hip_z", "length", "", lambda it: it.hip[2]),
        each("along", "length", "from the hip to the thigh's joint", lambda it: it.along),
        each("across", "length", "from the hip to the leg's plane", lambda it: it.across),
        each("swivels", "whole", "1 with a joint at the hip", lambda it: it.swivel, has.mixed),
        each("links", "whole", "below the hip", lambda it: len(it.links), has.mixed),
        each("femur", "length", "", lambda it: it.links[0]),
    ]
    if has.heading:
        columns += [each("heading", "real", "of the leg's plane at neutral", lambda it: it.heading)]
    if has.mixed:
        firsts = accumulate((len(it.joints) for it in legs[:-1]), initial=0)
        columns += [column("first_joint", "whole", "its place in angles()", firsts)]
    if has.knee:
        nearest = "the least from the thigh's joint to the tibia's end"
        columns += [
            each("tibia", "length", "", lambda it: sum(it.links[1:2])),
            each("bend", "real", "the sign of the knee's angle", lambda it: it.bend),
            column("nearest", "length", nearest, (round(it.nearest, 7) for it in limits)),
            column("furthest", "length", "and the most", (round(it.furthest, 7) for it in limits)),
        ]
    if has.pushrods:
        about = "the part of the thigh's angle that the knee's motor turns through"
        columns += [each("coupling", "real", about, lambda it: it.parallel * it.kind.knee_sense)]
    if has.tarsus:
        slant = "the tarsus's angle, as a thigh's"
        columns += [
            each("tarsus", "length", "", lambda it: sum(it.links[2:])),
            each("slant", "real", slant, lambda it: it.kind.down + it.slant),
        ]
    return columns


def lean_columns(robot: Robot) -> list[Parameter]:
    xs, ys = zip(*leans_of(robot), strict=True)
    return [
        column("lean_x", "length", "of the body, before this foot can be lifted", xs, tabled=True),
        column("lean_y", "length", "", ys, tabled=True),
    ]


def speed_limits(gaits: Sequence[Gait], motion: Jointed) -> list[float]:
    """Each joint's own `speed`, or else from the most that the gaits need of any joint of its role.

    A gait that needs more than the `speed` gets it, with a warning: the servo is then at its limit
    whatever it is sent, and holding its target back would only bend the foot's path.
    """
    needed: dict[str, float] = {}
    for use in (use for gait in gaits for use in joint_uses(gait)):
        needed[use.joint.role] = max(use.speed, needed.get(use.joint.role, 0))
    fastest = max(needed.values(), default=0.0) if all(map(is_followed, gaits)) else math.inf

    def limit(joint: Joint) -> float:
        need = needed.get(joint.role, 0.0)
        if joint.speed:
            return max(joint.speed, need)
        still = need < _STILL or math.isinf(fastest)  # then only a pose turns it
        return tuning.MAX_JOINT_SPEED * (fastest if still else need)

    return [min(limit(joint), FASTEST) for joint in motion.joints]


def joint_columns(gaits: Sequence[Gait], motion: Jointed, has: Features) -> list[Parameter]:
    joints = motion.joints
    columns: list[Parameter] = []
    if has.ranges:
        lows = (max(it.limits[0] + _INSIDE, -LARGEST) for it in joints)
        highs = (min(it.limits[1] - _INSIDE, LARGEST) for it in joints)
        columns += [
            column("low", "real", "its limits, as geometric angles", lows, tabled=True),
            column("high", "real", "", highs, tabled=True),
        ]
    columns += [column("max_speed", "rate", "in rad/s", speed_limits(gaits, motion), tabled=True)]
    if has.zeros:
        signs, zeros = (it.direction for it in joints), (it.zero for it in joints)
        columns += [
            column("direction", "real", "-1 if its motor is reversed", signs, tabled=True),
            column("zero", "real", "geometric angle at motor angle 0", zeros, tabled=True),
        ]
    if servos := [(it, it.servo) for it in joints if it.servo]:
        scale = 1 / PULSE_UNIT_US
        pulses = (servo.width(it.own(0)) * scale for it, servo in servos)
        gains = (servo.gain * it.direction * scale for it, servo in servos)
        shortest = (math.ceil(round(servo.pulse[0], 3)) for _, servo in servos)
        longest = (math.floor(round(servo.pulse[1], 3)) for _, servo in servos)
        at_zero = "in pulse units, at geometric angle 0"
        columns += [
            column("pulse", "real", at_zero, pulses, tabled=True),
            column("gain", "real", "pulse units to a radian", gains, tabled=True),
            column("shortest_pulse_us", "whole", "", shortest),
            column("longest_pulse_us", "whole", "", longest),
        ]
    if has.counts and has.pulses:
        about = "1 if it takes counts, of which 0 is a position"
        columns += [column("on_bus", "whole", about, (it.counts for _, it in servos))]
    return columns
