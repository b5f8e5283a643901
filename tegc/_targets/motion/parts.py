"""The parts of a robot's motion layer, in the order of the generated file, and their constants.

Each part has a template in C and one in Python, with the same functions. A part calls only those
before it.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tegc._body import tuning
from tegc._body.body import Jointed, Rotary
from tegc._body.robot import Robot, foot_radius, neutral_feet
from tegc._body.swing import swing_radius
from tegc._gaits.feet.weight_shift import fastest_shift
from tegc._gaits.feet.workspace import aspect
from tegc._gaits.gait import Gait
from tegc._targets.motion.features import Features
from tegc._targets.motion.fixed_point import length_unit
from tegc._targets.motion.latency import imu_tempo, pendulum_time, reach_tempo
from tegc._targets.motion.limits import LegLimits, deepest_reach
from tegc._targets.motion.parameters import Parameter, constant, microseconds
from tegc._targets.motion.tables import speed_limits

_STANCE_PHASE = 0.75  # later than this, too little of a stance is left to divide by
_JITTER = 0.0005  # seconds: a wait that is a whole number of ticks should not take one more


@dataclass(frozen=True)
class Part:
    template: str  # its path within `templates/LANGUAGE/motion`, with no ending
    title: str = ""  # none if it goes on from the part before
    constants: Sequence[Parameter] = ()


def rotary_parts(gaits: Sequence[Gait], motion: Rotary, has: Features) -> Iterator[Part]:
    reach, near = tuning.ROTARY_REACH_SPEED, tuning.ROTARY_NEUTRAL_TOLERANCE
    yield _timing(motion, has)
    yield from _foresight(gaits, has)
    yield from _switches(has)
    yield Part(
        "rotary/legs",
        "The legs' turns",
        [
            _lever(gaits),
            constant("offset", "real", motion.offset / math.pi, "mid-sweep, from straight down"),
            microseconds("smoothing", tuning.ROTARY_SMOOTHING, "the lag of the angle's filter"),
            constant("late_reach_speed", "float", reach / math.pi, "a late leg's turn per second"),
            constant("neutral_tolerance", "real", near / math.pi, "this near counts as neutral"),
        ],
    )
    yield from _imu(gaits[0].robot, has)
    yield from _steering("rotary", has)
    yield Part("rotary/tick", "A tick")
    yield Part("calls", "The calls")


def jointed_parts(
    gaits: Sequence[Gait], motion: Jointed, has: Features, limits: Sequence[LegLimits]
) -> Iterator[Part]:
    robot, T = gaits[0].robot, pendulum_time(motion)
    stride = max(float(it.stride) for it in gaits)
    narrow = constant("aspect", "real", aspect(motion), "sideways stride / forward stride")
    yield _timing(motion, has)
    yield from _foresight(gaits, has)
    yield from _switches(has)
    yield Part("jointed/velocity", "Velocity", [_lever(gaits), *[narrow] * has.narrow_stride])
    yield Part("jointed/stride", "The stride's limit on the speed")
    yield Part("jointed/stance", "Stance")
    yield _swing(gaits, motion, has)
    if has.contacts or has.gravity_compensation:
        yield _support(motion, stride)
    if has.contacts:
        yield _terrain(gaits, motion, has)
    yield from _kinematics(motion, has, limits)
    yield _pose(motion, T)
    yield from _imu(robot, has)
    if has.imu:
        yield _levelling()
    if has.weight_shift:
        speed = tuning.SHIFT_SPEED * max(map(fastest_shift, gaits))
        limit = constant("max_shift_speed", "speed", speed, "to ease a start or a switch")
        yield Part("jointed/weight_shift", "The weight shift", [limit])
    if has.gravity_compensation:
        yield _gravity_compensation(gaits[0], motion)
    yield _motors(gaits, motion, has)
    yield from _steering("jointed", has)
    yield _free_foot(motion)
    yield _posture(motion, has)
    yield Part("jointed/tick", "A tick")
    yield Part("calls", "The calls")


def turn_lever(gaits: Sequence[Gait]) -> float:
    """The speed of the feet for each rad/s of turn, in metres."""
    robot, motion = gaits[0].robot, gaits[0].robot.motion
    assert motion is not None
    if isinstance(motion, Jointed):
        stride = max(float(it.stride) for it in gaits)
        return max(foot_radius(robot) + swing_radius(stride), length_unit(motion.legs))
    feet = neutral_feet(robot)
    return sum(abs(y) for _, y in feet) / len(feet) or motion.radius


def _lever(gaits: Sequence[Gait]) -> Parameter:
    about = "the speed of the feet for each rad/s of turn"
    return constant("lever_m", "float", turn_lever(gaits), about)


def _timing(motion: Jointed | Rotary, has: Features) -> Part:
    timed = constant("stance_phase", "phase", _STANCE_PHASE, "stance timing ends here")
    constants = [
        constant("foothold_phase", "phase", tuning.FOOTHOLD_PHASE, "the foothold is fixed here"),
        *[timed] * (not has.foresight),
        constant("stall_growth", "float", tuning.STALL_GROWTH, "tick growth in a long stall"),
    ]
    if has.imu or not has.rotary:
        constants += [constant("pendulum_time_s", "float", pendulum_time(motion), "T = sqrt(H/g)")]
    if has.contacts:
        constants += [constant("touchdown_phase", "phase", tuning.TOUCHDOWN_PHASE, "mid-swing")]
    return Part("timing", "Timing", constants)


def _foresight(gaits: Sequence[Gait], has: Features) -> Iterator[Part]:
    constants = []
    if has.wider_strides or has.borrowed_leans:
        constants += [constant("own_step", "float", tuning.OWN_STEP, "allows for rounding")]
    if has.wider_strides and has.rotary:
        sweep = max(it.sweep for it in gaits) / math.pi
        constants += [constant("widest", "real", sweep, "of the gaits' sweeps")]
    elif has.wider_strides:
        half = max(float(it.stride) for it in gaits) / 2
        constants += [constant("widest", "length", half, "of the gaits' half strides")]
    if has.lower_lifts:
        lowest = min(range(len(gaits)), key=lambda index: gaits[index].lift)
        constants += [constant("lowest_gait", "whole", lowest, "whose lift suits any swing")]
    if has.foresight:
        yield Part("foresight", "The stances that are coming", constants)


def _switches(has: Features) -> Iterator[Part]:
    strikes = constant("switch_strikes", "whole", tuning.SWITCH_STRIKES, "bad steps in a row")
    top = constant("arch_top_phase", "phase", tuning.ARCH_TOP_PHASE, "too high for a true contact")
    if has.contacts:
        yield Part(
            "switches", "Checking the foot switches", [strikes, *[top] * has.prompt_contacts]
        )


def _swing(gaits: Sequence[Gait], motion: Jointed, has: Features) -> Part:
    radius = swing_radius(max(float(it.stride) for it in gaits))
    near = tuning.NEUTRAL_TOLERANCE * radius
    reach = tuning.LATE_REACH_SPEED * motion.height * reach_tempo(gaits)
    constants = [
        constant("swing_radius", "length", radius, "how far from neutral a foot swings"),
        constant("neutral_tolerance", "length", near, "this near counts as neutral"),
    ]
    if has.contacts:
        constants += [
            constant("max_depth", "length", deepest_reach(motion), "limit below level ground"),
            constant("max_climb", "length", max(it.lift for it in gaits), "limit above it"),
        ]
    if has.prompt_contacts:
        constants += [constant("late_reach", "length", reach, "a late foot's descent in one T")]
    if has.rough_ground:
        further = (tuning.ROUGH_LATE_REACH - 1) * reach
        constants += [
            constant("rough_late_reach", "length", further, "added to that on rough ground"),
            constant("rough_haste", "real", tuning.ROUGH_SWING - 1, "extra swing speed if rough"),
        ]
    return Part("jointed/swing", "Swing", constants)


def _support(motion: Jointed, stride: float) -> Part:
    spare = stride + length_unit(motion.legs) / 3
    x, y = (max(abs(it.neutral[axis]) for it in motion.legs) + spare for axis in (0, 1))
    return Part(
        "jointed/support",
        "The standing feet",
        [
            constant("extent_x_m", "float", x, "no foot is further forward or back"),
            constant("extent_y_m", "float", y, "no foot is further to either side"),
            constant(
                "plane_stiffness",
                "real",
                tuning.PLANE_STIFFNESS,
                "keeps a fit to feet in a line finite",
            ),
        ],
    )


def _terrain(gaits: Sequence[Gait], motion: Jointed, has: Features) -> Part:
    reach = tuning.STANCE_REACH_SPEED * motion.height * reach_tempo(gaits)
    latency = gaits[0].robot.control.latency - _JITTER
    interval = tuning.SLOPE_INTERVAL * pendulum_time(motion)
    constants = [
        microseconds("contact_loss", tuning.CONTACT_LOSS_TIME + latency, "before reaching down"),
        constant("stance_reach", "length", reach, "that foot's descent in one T"),
        constant("height_gain", "real", 1 / tuning.HEIGHT_TIME, "fraction corrected in one T"),
        constant("slope_gain", "real", 1 / tuning.SLOPE_TIME, "fraction corrected in one T"),
        microseconds("slope_interval", interval, "between slope corrections"),
    ]
    if has.rough_ground:
        further, full = (tuning.ROUGH_STANCE_REACH - 1) * reach, tuning.FULL_ROUGHNESS
        constants += [
            constant("full_roughness", "length", full * motion.height, "spread of foot heights"),
            constant("roughness_decay", "real", 1 / tuning.ROUGHNESS_TIME, "part lost in one T"),
            constant("rough_stance_reach", "length", further, "added descent on rough ground"),
            microseconds("rough_contact_loss", tuning.ROUGH_CONTACT_LOSS_TIME + latency, ""),
        ]
    return Part("jointed/terrain", "Terrain", constants)


def _kinematics(motion: Jointed, has: Features, limits: Sequence[LegLimits]) -> Iterator[Part]:
    kind = motion.kind
    sense = constant("knee_sense", "real", kind.knee_sense, "its sign, relative to the thigh's")
    clearance = min(it.clearance for it in limits)
    clear = constant("thigh_clearance", "length", clearance, "tibia's end to thigh joint, at least")
    yield Part("kinematics/frame", "Kinematics", [sense])
    yield Part(f"kinematics/{kind.name}", constants=[clear] * has.knee)
    if has.hip:
        innermost = min(it.innermost for it in limits)
        clear = constant("hip_clearance", "length", innermost, "foot to hip axis, at least")
        yield Part("kinematics/hip", constants=[clear] * has.knee)
    if has.knee:
        yield Part("kinematics/knee")
    if has.one_link:
        thigh, hip = max(it.thigh_sine for it in limits), max(it.hip_sine for it in limits)
        yield Part(
            "kinematics/one_link",
            constants=[
                constant("max_thigh_sine", "real", thigh, "limits its angle from sideways"),
                constant("max_hip_sine", "real", hip, "keeps the hip from its singularity"),
            ],
        )
    if has.pushrods:
        yield Part("kinematics/pushrod")
    if has.ranges:
        metres = tuning.JOINT_LIMIT_LEVER * min(it.length for it in motion.legs)
        lever = constant("joint_limit_lever", "length", metres, "foot error per radian beyond")
        yield Part("kinematics/joint_limits", constants=[lever])
    yield Part("kinematics/inverse")
    yield Part("kinematics/forward")


def _pose(motion: Jointed, T: float) -> Part:
    speed = tuning.POSE_SPEED * motion.height
    return Part(
        "jointed/pose",
        "The pose",
        [
            constant("pose_speed_m", "float", speed, "how far the pose moves a foot in one T"),
            constant("pose_retreat", "length", tuning.POSE_RETREAT * speed, "the same, backwards"),
            microseconds("pose_hold", tuning.POSE_HOLD_TIME * T, "at rest, before it regrows"),
        ],
    )


def _levelling() -> Part:
    return Part(
        "jointed/levelling",
        "Levelling",
        [
            constant("max_tilt_error", "real", tuning.MAX_TILT_ERROR, "larger errors are clamped"),
            constant("max_slope", "real", tuning.MAX_SLOPE, "the steepest that is levelled"),
            constant("imu_noise", "real", tuning.IMU_NOISE, "a smaller error may be noise"),
            constant("noise_ignored", "real", 1 - tuning.RESTING_GAIN, "fraction of that, at rest"),
            constant("tilt_trial", "real", tuning.TILT_TRIAL, "correction before an IMU trial"),
            constant("slope_decay", "real", 1 / tuning.SLOPE_TIME, "part lost in one T, if no IMU"),
        ],
    )


def _gravity_compensation(gait: Gait, motion: Jointed) -> Part:
    assert motion.mass
    assert motion.stiffness
    sag, (x, y) = motion.mass * tuning.GRAVITY / motion.stiffness, map(float, gait.robot.com)
    return Part(
        "jointed/gravity_compensation",
        "Gravity compensation",
        [
            constant("sag", "per_length", sag, "radians for each length of lever, at full weight"),
            constant("com_x", "length", x, "the centre of mass"),
            constant("com_y", "length", y, ""),
            constant("load_time", "real", tuning.LOAD_TIME, "in T, for a load to come or go"),
        ],
    )


def _imu(robot: Robot, has: Features) -> Iterator[Part]:
    gain = imu_tempo(robot) / tuning.HEADING_TIME
    constants = [
        microseconds("imu_timeout", tuning.IMU_TIMEOUT, "silence before it counts as lost"),
        constant("reading_life", "whole", tuning.READING_LIFE, "in intervals between readings"),
        constant("imu_response", "real", tuning.IMU_RESPONSE, "the change that passes a trial"),
        constant("imu_strikes", "whole", tuning.IMU_STRIKES, "failed trials in a row"),
        constant("heading_gain", "real", gain, "fraction corrected in one T"),
        constant("heading_trial", "real", tuning.HEADING_TRIAL, "correction before an IMU trial"),
        constant("max_heading_effort", "float", tuning.MAX_HEADING_EFFORT, "part of the top speed"),
    ]
    if has.imu:
        yield Part("imu", "The IMU", constants)


def _motors(gaits: Sequence[Gait], motion: Jointed, has: Features) -> Part:
    slowest = min(speed_limits(gaits, motion))
    constants = [
        constant("slowest_joint", "rate", slowest, "the lowest joint speed limit"),
        constant("glide_speed", "rate", tuning.GLIDE_SPEED, "from the measured angles"),
    ]
    if not has.rated_speeds:
        swing = float(min(step.swing for gait in gaits for step in gait.steps))
        constants += [microseconds("shortest_swing", swing, "the swing that those limits suit")]
    return Part("jointed/motors", "What the motors are sent", constants)


def _free_foot(motion: Jointed) -> Part:
    speed, length = tuning.FREE_FOOT_SPEED * motion.height, max(it.length for it in motion.legs)
    return Part(
        "jointed/free_foot",
        "One foot, moved by itself",
        [
            constant("free_foot_speed", "length", speed, "the foot's travel in one T"),
            constant("free_foot_range", "length", length / 2, "from neutral, along each axis"),
        ],
    )


def _posture(motion: Jointed, has: Features) -> Part:
    constants = [
        constant("lying", "length", -tuning.LYING_CROUCH * motion.height, "the lying pose's z"),
        microseconds("lying", tuning.LYING_TIME, "from then until the motors turn off"),
        microseconds("wake", tuning.WAKE_TIME, "between turning one motor on and the next"),
    ]
    if has.fall_detection:
        constants += [
            constant("tipped_angle", "real", tuning.TIPPED_ANGLE, "a greater tilt is a fall"),
            microseconds("fall", tuning.FALL_TIME, "time past that before it goes limp"),
        ]
    return Part("jointed/posture", "Lying down and getting up", constants)


def _steering(kind: str, has: Features) -> Iterator[Part]:
    constants = [
        constant("switch_speed", "real", tuning.SWITCH_SPEED, "a switch is made below this")
    ]
    if has.gait_choice:
        constants += [
            constant("upshift_speed", "real", tuning.UPSHIFT_SPEED, "part of a gait's top speed"),
            constant("downshift_speed", "real", tuning.DOWNSHIFT_SPEED, "part of a slower gait's"),
            microseconds("settling", tuning.SETTLING_TIME, "steady time before a downshift"),
            constant("settling_band", "real", tuning.SETTLING_BAND, "a smaller change is steady"),
        ]
    yield Part("command", "The command and its ramp")
    yield Part("gait_choice", "Choosing a gait", constants)
    yield Part(f"{kind}/steering", "Steering")
