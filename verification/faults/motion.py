"""Faults in the motion layer: each tuned constant, and the logic of each part in both languages."""

from tegc._body import tuning

_TUNING = "tegc/_body/tuning.py"

# The tests that hold each constant, which is made half as large again unless a factor is given.
_CONSTANTS = {
    "trajectory": "DEFAULT_LIFT DEFAULT_PROBE SWING_OVERSHOOT NARROWEST_STRIDE FOOTHOLD_PHASE "
    "NEUTRAL_TOLERANCE ROTARY_NEUTRAL_TOLERANCE SHIFT_SPEED BALANCED_PULL*30 LOAD_TIME "
    "ROTARY_REACH_SPEED",
    "reflexes": "TOUCHDOWN_PHASE LATE_REACH_SPEED STANCE_REACH_SPEED CONTACT_LOSS_TIME HEIGHT_TIME "
    "SLOPE_TIME SLOPE_INTERVAL PLANE_STIFFNESS*10 FULL_ROUGHNESS ROUGHNESS_TIME ROUGH_SWING "
    "ROUGH_LATE_REACH ROUGH_STANCE_REACH ROUGH_CONTACT_LOSS_TIME",
    "pose": "KNEE_MARGIN THIGH_CLEARANCE HIP_CLEARANCE YAW_MARGIN LIFT_MARGIN POSE_SPEED "
    "JOINT_LIMIT_LEVER*0.5 POSE_RETREAT*0.7 POSE_HOLD_TIME MAX_POSE_SHIFT POSE_HIP_CLEARANCE "
    "MAX_CROUCH MAX_POSE_TILT*1.8 MAX_POSE_YAW",
    "posture": "LYING_CROUCH*0.9 LYING_TIME WAKE_TIME GLIDE_SPEED TIPPED_ANGLE FALL_TIME "
    "FREE_FOOT_SPEED LEAN_MARGIN",
    "faults": "IMU_TIMEOUT READING_LIFE TILT_TRIAL*2.5 HEADING_TRIAL*2.5 IMU_RESPONSE*10 "
    "IMU_STRIKES PROMPT_LATENCY REACH_LATENCIES SWITCH_STRIKES*1.34 ARCH_TOP_PHASE*0.7 "
    "STALL_GROWTH BALANCING_REACH_LATENCIES",
    "motors": "MAX_JOINT_SPEED",
    "imu": "IMU_NOISE RESTING_GAIN LEVELLING_TIME BALANCING_LEVELLING_TIME*0.235 MAX_TILT_ERROR "
    "MAX_SLOPE*2.25 HEADING_TIME MAX_HEADING_EFFORT*100",
    "steering": "DEFAULT_ACCELERATION*100 UPSHIFT_SPEED*1.02 DOWNSHIFT_SPEED*1.05 "
    "SWITCH_SPEED*4 RAMP_TIME SETTLING_TIME SETTLING_BAND",
    "update": "ROTARY_SMOOTHING",
}

# The tests that hold each rule; the right text and the wrong text, in C and then in Python.
_LOGIC = {
    "the ground is never rough": (
        "reflexes",
        ("tick->roughness = narrow_at(&m->roughness);", "tick->roughness = ZERO;"),
        ("m.roughness = _clamp(seen,", "m.roughness = 0 * _clamp(seen,"),
    ),
    "a foot slides on after it touches rough ground": (
        "reflexes",
        ("short_x = mul(gap_x, roughness)", "short_x = mul(gap_x, ZERO)"),
        ("gap_x * (1 - roughness),", "gap_x,"),
    ),
    "a foot does not stop on a step": (
        "reflexes",
        ("limb->stage = TOUCHED;", "limb->stage = CLEARED;"),
        ("limb.stage = _TOUCHED", "pass"),
    ),
    "standing feet move against each other under update": (
        "reflexes",
        ("reacts = in_run && ", "reacts = "),
        ("reacts = in_run and ", "reacts = "),
    ),
    "a foot lands under its hip": (
        "trajectory",
        ("travel(m->target_speed, limb->stance_us)", "travel(m->target_speed, 0u)"),
        ("_travel(m.target_speed, limb.stance_us)", "0"),
    ),
    "a swing leaves the workspace": (
        "trajectory",
        ("&limb->y), SWING_RADIUS)) {", "&limb->y), ONE)) {"),
        ("not _inside(limb.x, limb.y, _SWING_RADIUS)", "False"),
    ),
    "a standing foot leaves its stride": (
        "steering",
        ("if (most_distance < distance) {", "if (most_distance < ZERO) {"),
        ("if most_distance < distance:", "if False:"),
    ),
    "the feet do not turn with the body": (
        "update",
        ("if (moved->sine != ZERO) {", "if (moved->sine > ONE) {"),
        ("    if sine:", "    if False:"),
    ),
    "a stall is not cut for the feet": (
        "update",
        ("return min_us(elapsed_us, most_us);", "return min_us(elapsed_us, most_us * 100u);"),
        ("int(gait_us / speed)", "int(100 * gait_us / speed)"),
    ),
    "a pose never gives way": (
        "pose",
        ("pressed = error > ZERO;", "pressed = error > ONE;"),
        ("pressed = error > 0", "pressed = False"),
    ),
    "joints pass their limits": (
        "kinematics",
        ("angles[index] = kept;", ""),
        ("angles[index] = _clamp(angle, joint.low, joint.high)", "pass"),
    ),
    "levelling undoes the pose": (
        "run",
        ("sub(tilt, narrow_at(&pose->now[ROLL + axis]))", "tilt"),
        (" - pose.now[_ROLL + axis]", ""),
    ),
    "the heading does not wrap": (
        "run",
        ("angle_between(yaw, imu->heading)", "sub(yaw, imu->heading)"),
        ("_wrap_angle(yaw - imu.heading)", "yaw - imu.heading"),
    ),
    "it stands before the feet are at neutral": (
        "run",
        ("at_rest = at_neutral(&m->legs[leg]);", "(void)at_neutral(&m->legs[leg]);"),
        (" and all(_at_neutral(limb) for limb in m.legs)", ""),
    ),
    "the weight does not shift": (
        "terrain",
        ("walking && (leg < LEGS)", "walking && (leg < 1u)"),
        ("if walking and not timing.swinging:", "if walking and limb is m.legs[0]:"),
    ),
    "gravity compensation ignores the centre of mass": (
        "terrain",
        ("add(COM_X, narrow_at(&m->pose.now[0]))", "narrow_at(&m->pose.now[0])"),
        ("_COM_X + m.pose.now[0]", "m.pose.now[0]"),
    ),
    "a distrusted switch is still obeyed": (
        "faults",
        ("timing->contact || !is_trusted(limb)", "timing->contact || false"),
        ("timing.contact or not _is_trusted(limb)", "timing.contact"),
    ),
    "a foot stays where a bad switch sent it": (
        "faults",
        ("lower_foot(limb, wide_sub(WIDE(0.0f), back));", ""),
        ("_lower_foot(limb, -back)", "pass"),
    ),
    "a bad IMU's tilt stays": (
        "faults",
        ("negate(mul(slope, SLOPE_DECAY))", "mul(ZERO, SLOPE_DECAY)"),
        ("-slope * _SLOPE_DECAY", "0.0"),
    ),
    "no motor is held back": (
        "storms",
        ("m->limited && quick && ", "m->limited && quick && (time_us == 0u) && "),
        ("if _hold_back(limb, leg, targets, time_us, cap):", "if False:"),
    ),
    "a stall is played in full": (
        "faults",
        ("(usual_us != 0u) ? min_us(usual_us, elapsed_us) : elapsed_us", "elapsed_us"),
        ("min(usual_us, elapsed_us) or elapsed_us", "elapsed_us"),
    ),
    "a pushrod is taken for a knee's own motor": (
        "motors",
        ("couple(leg, ONE, targets);", "couple(leg, ZERO, targets);"),
        ("_couple(leg, 1, targets)", "pass"),
    ),
    "the pose grows again in every stride": (
        "steering",
        (
            "if (!walking) {\n        count_down(&pose->hold_us, tick->step_us)",
            "if (walking) {\n        count_down(&pose->hold_us, NEVER)",
        ),
        ("0 if walking else min(pose.hold_us, tick.step_us)", "pose.hold_us"),
    ),
    "a limp robot remembers a velocity": (
        "posture",
        ("(m->posture.now == UP) && !is_commanded", "!is_commanded"),
        ("m.posture.now == UP and not _is_commanded", "not _is_commanded"),
    ),
    "a robot sets off with a foot in the air": (
        "posture",
        ("if (m->free_foot.out) {\n        return STAND", "if (false) {\n        return STAND"),
        ("if m.free_foot.out:\n        return _STAND", "if False:\n        return _STAND"),
    ),
    "a rotary leg swings the short way": (
        "update",
        ("(drive < ZERO) ? WHOLE_TURN : -WHOLE_TURN", "WIDE(0.0f)"),
        ("_WHOLE_TURN if drive < 0 else -_WHOLE_TURN", "0"),
    ),
}

_IN_C_ALONE = {
    "a command needs a float's multiplication": (
        "product(asked[axis], 1.0f / UNIT_M) :",
        "(asked[axis] * (1.0f / UNIT_M)) :",
    ),
    "a small step is rounded to none": ("size = (size + 1u) >> 1;", "size >>= 1;"),
    "a shortcut changes a result": ("(aside <= sub(edge, ahead))", "(aside <= edge)"),
}

# The test of each rule, in test_foresight.py, and the texts as in _LOGIC.
_FORESIGHT = {
    "a foot is placed for its last stance": (
        "every_switch and quadruped",
        ("if (lift_off_us != NEVER) {", "if (limb->stance_us == 0u) {"),
        ("if lift_off_us != _NEVER:", "if not limb.stance_us:"),
    ),
    "a rotary leg always lands at the end of its sweep": (
        "points_down",
        ("travel(m->full_speed, limb->stance_us), sweep)", "ONE, sweep)"),
        ("_travel(m.full_speed, limb.stance_us), sweep)", "1, sweep)"),
    ),
    "a new plan moves no foothold": (
        "new_plan",
        ("(nearer_us > (2u * step_us))", "(nearer_us > NEVER - step_us)"),
        ("and not 0 <= timing.left_us - left_us <= 2 * step_us", "and False"),
    ),
    "a wait is taken for a new plan": (
        "looks_ahead",
        ("(nearer_us > (2u * step_us))", "(nearer_us != step_us)"),
        ("not 0 <= timing.left_us - left_us <= 2 * step_us", "timing.left_us - left_us != step_us"),
    ),
    "a transition keeps the narrower stride": (
        "wider_of_two",
        ("m->tick.drawn_out ? WIDEST", "!m ? WIDEST"),
        ("_WIDEST if m.tick.drawn_out", "_WIDEST if False"),
    ),
    "the weight shift waits for a transition's end": (
        "leans",
        ("leaning = tick->drawn_out ?", "leaning = false ?"),
        (".leans_as if tick.drawn_out", ".leans_as if False"),
    ),
    "a quick swing keeps a slow one's lift": (
        "lowest_lift",
        ("hurried ? LOWEST_GAIT", "hurried ? m->steering.gait"),
        ("_LOWEST_GAIT if hurried", "_LOWEST_GAIT if False"),
    ),
    "no transition is broken off": (
        "stick and hexapod",
        ("(void){{ name }}_set_gait(c, STAND);", ""),
        ("c.set_gait(_STAND)", "pass"),
    ),
    "the top speed waits for a transition's end": (
        "room_decides",
        ("in_run && (s->demands[0] != STILL) && is_slower", "false && is_slower"),
        ("in_run and s.demands[0] and _is_slower", "False and _is_slower"),
    ),
    "a foot that lands early jumps to its foothold": (
        "stays_where",
        ("} else if (timing->early) {", "} else if (timing->early && !m) {"),
        ("elif timing.early:", "elif False:"),
    ),
    "a rotary leg that lands early jumps to its foothold": (
        "ends_its_turn",
        ("    if (early) {", "    if (early && !c) {"),
        ("    if early:", "    if False:"),
    ),
}
_FORESIGHT_FIGURES = {
    "OWN_STEP": ("lowest_lift", _TUNING, "OWN_STEP = Tuned(", "OWN_STEP = Tuned(0.5 * "),
    "the top speed is that of a gait's own duty": (
        "every_duty",
        "tegc/_gaits/gait.py",
        "max(max(it.stances) for it in self.at_each_duty)",
        "max(self.stances)",
    ),
    "joint speeds are those of a gait's own duty": (
        "joint_speeds",
        "tegc/_gaits/feet/joint_use.py",
        "gait.at_each_duty)",
        "gait.at_each_duty[:1])",
    ),
}

MUTANTS, TESTS = {}, {}
for name, (test, in_c, in_python) in _FORESIGHT.items():
    MUTANTS[name] = [("templates/c/motion", *in_c), ("templates/python/motion", *in_python)]
    TESTS[name] = ["tests/targets/motion/test_foresight.py", "-k", test]
for name, (test, *change) in _FORESIGHT_FIGURES.items():
    MUTANTS[name] = [tuple(change)]
    TESTS[name] = ["tests/targets/motion/test_foresight.py", "-k", test]
for topic, entries in _CONSTANTS.items():
    for name, _, factor in (entry.partition("*") for entry in entries.split()):
        MUTANTS[name] = [(_TUNING, f"\n{name} = Tuned(", f"\n{name} = Tuned({factor or 1.5} * ")]
        TESTS[name] = [f"tests/targets/motion/test_{topic}.py", "-k", "not float and not fixed"]
for name, (topic, in_c, in_python) in _LOGIC.items():
    MUTANTS[name] = [("templates/c/motion", *in_c), ("templates/python/motion", *in_python)]
    TESTS[name] = [f"tests/targets/motion/test_{topic}.py"]
for name, (right, wrong) in _IN_C_ALONE.items():
    MUTANTS[name] = [("templates/c/motion", right, wrong)]
    TESTS[name] = ["tests/targets/motion/test_flash.py"]
MUTANTS["IMU_FILTER_TIME"] = [(_TUNING, "_FILTER_TIME = Tuned(", "_FILTER_TIME = Tuned(1.5 * ")]
TESTS["IMU_FILTER_TIME"] = ["tests/targets/programs/test_faults.py", "-k", "filter"]

_untried = {name for name, it in vars(tuning).items() if isinstance(it, tuning.Tuned)} - {*MUTANTS}
assert not _untried, f"no test is named for {_untried}"
