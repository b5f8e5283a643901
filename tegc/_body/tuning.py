"""Every tuned constant of the motion layer, with its unit and its reason.

Most are relative to the robot, so that one figure suits a toy and a mule. H is its height, L is a
leg's length, and T is its pendulum time √(H/g): about how long it takes to topple or to drop.
The manual quotes these by name, and a test holds it to them.
"""

from __future__ import annotations

GRAVITY = 9.81  # m/s²

_SHOWN = {"%": 100, "ms": 1000}  # a part is written as a percentage, and seconds as ms


class Tuned(float):
    """A number in SI units, or in H, L and T. Its text is as the manual writes it."""

    unit: str
    reason: str

    def __new__(cls, value: float, unit: str, reason: str) -> Tuned:
        tuned = super().__new__(cls, value / _SHOWN.get(unit, 1))
        tuned.unit, tuned.reason = unit, reason
        return tuned

    def __str__(self) -> str:
        number = f"{self * _SHOWN.get(self.unit, 1):g}"
        return number + self.unit if self.unit in ("", "%") else f"{number} {self.unit}"


# What a file may leave out
DEFAULT_LIFT = Tuned(0.25, "H", "clears a carpet's edge without racing the knee")
DEFAULT_PROBE = Tuned(0.35, "H", "finds the ground beside a block as high as the default lift")
DEFAULT_ACCELERATION = Tuned(1, "m/s²", "a tenth of g, which tips no robot that can stand")

# The foot's trajectory
SWING_OVERSHOOT = Tuned(15, "%", "a swing moves with the ground at both ends, so it overshoots")
NARROWEST_STRIDE = Tuned(6.25, "%", "of the forward stride; a narrower sideways one is of no use")
FOOTHOLD_PHASE = Tuned(60, "%", "a later change of foothold would need too fast a foot")
TOUCHDOWN_PHASE = Tuned(50, "%", "before the top of its arch, a contact is a scuff")
NEUTRAL_TOLERANCE = Tuned(1, "%", "of a swing's reach; nearer than this is not worth a step")

# Joints
KNEE_MARGIN = Tuned(0.3, "rad", "near a straight or folded knee, a small move turns it a long way")
THIGH_CLEARANCE = Tuned(0.2, "L", "the thigh flips over if the ankle passes its joint")
HIP_CLEARANCE = Tuned(50, "%", "of the nearest that walking comes; on its axis, the hip flips")
YAW_MARGIN = Tuned(0.3, "rad", "a yaw with no knee cannot follow x once it points along x")
LIFT_MARGIN = Tuned(0.44, "rad", "a leg with no knee races as it nears the vertical")
JOINT_LIMIT_LEVER = Tuned(0.25, "L", "about how far a radian past a joint limit leaves the foot")

MAX_JOINT_SPEED = Tuned(1.5, "times", "what its gaits need, which leaves room for the reflexes")
STALL_GROWTH = Tuned(1.5, "times", "so that a loop which has become slow is soon followed")

# Terrain
PROMPT_LATENCY = Tuned(
    4, "%", "of a swing; any later, and waiting for feet loses more than it gains"
)
LATE_REACH_SPEED = Tuned(0.13, "H/T", "finds the ground soon, without kicking the body up")
STANCE_REACH_SPEED = Tuned(0.05, "H/T", "slower, since a body that rocks also unloads its feet")
CONTACT_LOSS_TIME = Tuned(20, "ms", "outlasts a switch's bounce")
HEIGHT_TIME = Tuned(3, "T", "the body regains its height within a step, too gently to bounce")
SLOPE_TIME = Tuned(16, "T", "several steps, so that one block is not taken for a slope")
SLOPE_INTERVAL = Tuned(0.125, "T", "each correction is then under 1% of the slope, and smooth")
PLANE_STIFFNESS = Tuned(1 / 64, "", "keeps the fitted plane level across feet that are in a line")

REACH_LATENCIES = Tuned(5, "times", "the latency, in place of T: a foot overshoots while it waits")
BALANCING_REACH_LATENCIES = Tuned(20, "times", "the latency: on two feet, a late reach rocks it")
SWITCH_STRIKES = Tuned(3, "steps", "a hole or a scuff spoils one step, and seldom three in a row")
ARCH_TOP_PHASE = Tuned(40, "%", "from here to mid-swing, a foot is too high to be touching")

# Rough ground
FULL_ROUGHNESS = Tuned(0.1, "H", "a difference between the feet that a level floor never gives")
ROUGHNESS_TIME = Tuned(64, "T", "outlasts the few steps that happen to be level")
ROUGH_SWING = Tuned(1.4, "times", "the foot is up before it meets an edge, and comes straight down")
ROUGH_LATE_REACH = Tuned(3, "times", "holes are then the rule, and the gait waits for each")
ROUGH_STANCE_REACH = Tuned(6, "times", "a foot that slips off an edge is caught before a drop")
ROUGH_CONTACT_LOSS_TIME = Tuned(8, "ms", "a lost contact is then more likely a slip than a bounce")

# The pose
POSE_SPEED = Tuned(0.1, "H/T", "slow enough that the body's inertia does not matter")
POSE_RETREAT = Tuned(2, "times", "the pose must give way faster than a stride can press on it")
POSE_HOLD_TIME = Tuned(30, "T", "of standing, so that a pause does not make the body bob")
MAX_POSE_SHIFT = Tuned(0.4, "L", "keeps the centre of mass over the feet")
POSE_HIP_CLEARANCE = Tuned(1.2, "times", "the hip's clearance: a foot may not pass under a yaw")
MAX_CROUCH = Tuned(0.75, "H", "leaves room for a belly")
MAX_POSE_TILT = Tuned(0.5, "rad", "steeper, and the lower legs carry the whole robot")
MAX_POSE_YAW = Tuned(0.6, "rad", "further, and neighbouring legs can meet")

# Posture
LYING_CROUCH = Tuned(0.9, "H", "puts almost any belly on the ground, and the feet just off it")
LYING_TIME = Tuned(0.3, "s", "the slowest servo has then caught up with its target")
WAKE_TIME = Tuned(100, "ms", "a servo that rushes to its first pulse draws amps for about this")
GLIDE_SPEED = Tuned(1, "rad/s", "slow enough to get a hand out of the way")
TIPPED_ANGLE = Tuned(1, "rad", "well past any pose on any slope that feet can grip")
FALL_TIME = Tuned(0.2, "s", "longer than a knock upsets an IMU for")
FREE_FOOT_SPEED = Tuned(0.3, "H/T", "a wave of the foot, too slow to rock the body")
LEAN_MARGIN = Tuned(50, "%", "of the margin at the middle of the feet: room for sag and play")

# The IMU
IMU_TIMEOUT = Tuned(0.5, "s", "many frames of any IMU")
IMU_FILTER_TIME = Tuned(1.5, "s", "a few steps, whose jolts then average out")
READING_LIFE = Tuned(2, "times", "the time since the last, which bridges one that is lost")
TILT_TRIAL = Tuned(0.1, "rad", "well over the noise, and too little to tip a robot")
HEADING_TRIAL = Tuned(0.3, "rad", "more, since a robot that veers is corrected for ever")
IMU_RESPONSE = Tuned(0.05, "rad", "more than noise and rocking change a reading by")
IMU_STRIKES = Tuned(2, "trials", "the ground can tilt during one, and hide the response")
LEVELLING_TIME = Tuned(4, "T", "slower than the body rocks on its servos")
BALANCING_LEVELLING_TIME = Tuned(8.5, "T", "on two feet, a body that levels faster topples")
MAX_TILT_ERROR = Tuned(0.5, "rad", "bounds how fast one wild reading can move the feet")
IMU_NOISE = Tuned(0.025, "rad", "three standard deviations of a cheap IMU's reading")
RESTING_GAIN = Tuned(
    10, "%", "of levelling within that noise, so that a standing robot keeps still"
)
MAX_SLOPE = Tuned(0.4, "", "about where feet begin to slide")
HEADING_TIME = Tuned(4, "T", "about a step, in which a turn can first take effect")
MAX_HEADING_EFFORT = Tuned(25, "%", "of the top speed; the rest is for going forwards")

# Choosing a gait
UPSHIFT_SPEED = Tuned(100.1, "%", "a command of just the top speed is not rounded into a change")
DOWNSHIFT_SPEED = Tuned(85, "%", "of a steadier gait's top speed, so that two gaits do not flap")
SWITCH_SPEED = Tuned(105, "%", "of a slower gait's top speed, which its swings have room for")
OWN_STEP = Tuned(99, "%", "of a gait's swing or stance: so rounding never passes for a transition")
RAMP_TIME = Tuned(3, "T", "to the top speed: about a step, and gentle on the feet's grip")
SETTLING_TIME = Tuned(1.5, "s", "longer than a hand on a joystick rests in passing")
SETTLING_BAND = Tuned(15, "%", "more than a joystick's noise")

# Weight
SHIFT_SPEED = Tuned(1.5, "times", "any gait's own, so that it only eases a start or a switch")
BALANCED_PULL = Tuned(5, "%", "of one leg's pull; under it, opposite legs cancel and cannot lean")
LOAD_TIME = Tuned(0.25, "T", "about how long a landing foot takes to bear its load")

# Rotary legs
ROTARY_SMOOTHING = Tuned(8, "ms", "takes the steps out of the rate, and is under a motor's own lag")
ROTARY_REACH_SPEED = Tuned(1, "rad/s", "a leg near straight down gains little by hurrying")
ROTARY_NEUTRAL_TOLERANCE = Tuned(0.003, "rad", "nearer than this is not worth a whole turn")
