"""What other firmware, and biology, call our settings. The words are those of `hints.plain`."""

from __future__ import annotations

from tegc._language.drivers import DEFAULT, DRIVERS, picked_by
from tegc._language.vocabulary import Home


def _by_word(table: dict[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, words in table.items() for word in words.split()}


# The same thing under another name.
SAME = _by_word(
    {
        "swing": "tswing flight_time air_time transfer protraction recovery "
        "return_stroke swing_phase",
        "stance": "tstance support_time contact_time ground_time "
        "retraction power_stroke stance_phase",
        "double_stance": "overlap double_support dual_support dwell pause",
        "period": "cycle gait gait_period gait_cycle cycle_period stride_period stride_time "
        "stride_duration",
        "duty": "duty_factor duty_cycle duty_ratio beta stance_ratio stance_fraction",
        "duty_range": "duty_factor_range duty_cycle_range duty_ratio_range duty_limits "
        "duty_bounds duty_factor_limits beta_range",
        "early_touchdown": "early_contact early_landing early_touch_down early_stance "
        "early_contact_threshold early_contact_phase touchdown_threshold",
        "switch": "transition transitions gait_transition gait_transitions transition_mode "
        "switching gait_switch switch_mode",
        "give_up": "giveup contact_timeout max_wait",
        "stride": "step_length step_size step_distance stroke travel_length excursion",
        "shift": "sway lean body_shift body_sway weight_shift com_shift",
        "com": "cog center_of_mass centre_of_mass center_of_gravity centre_of_gravity com_offset",
        "lift": "step_height swing_height lift_height foot_lift leg_lift leg_lift_height "
        "foot_height raise_height foot_clearance z_clearance clearance_height",
        "height": "body_height nominal_height stand_height standing_height stance_height "
        "walking_height ride_height hip_height default_stand_height",
        "probe": "probe_depth search_depth",
        "coxa": "abad abduction_offset hip_offset hip_link hip_length shoulder",
        "femur": "thigh upper_length upper_leg upper_link upper_leg_link humerus",
        "tibia": "calf shin shank lower_length lower_leg lower_link lower_leg_link crus",
        "tarsus": "metatarsus tars",
        "foot_radius": "toe_radius ball_radius",
        "knee": "knees knee_direction knee_orientation elbow",
        "radius": "leg_length leg_radius wheel_radius spoke",
        "sweep": "sweep_angle stance_angle stance_sweep",
        "offset": "leg_offset offset_angle",
        "mass": "weight body_mass total_mass",
        "stiffness": "kp p_gain servo_stiffness",
        "acceleration": "accel max_accel max_acceleration acceleration_limit",
        "range": "limit limits joint_limits joint_range",
        "speed": "velocity_limit speed_limit",
        "zero": "home zero_angle",
        "direction": "sign dir rotation_direction",
        "pulse": "pulses pulse_range pulse_width pwm",
        "travel": "actuation_range servo_range",
        "centre": "center middle neutral center_angle",
        "trim": "calibration correction",
        "board": "address i2c_address",
        "clock": "oscillator oscillator_frequency reference_clock_speed",
        "channel": "ch port",
        "pin": "gpio",
        "torque": "stall_torque max_torque effort torque_limit",
        "play": "backlash deadband dead_band dead_zone deadzone slop",
        "model": "type part chip",
        "counts": "ticks resolution position_range",
        "id": "servo_id motor_id",
        "ids": "servo_ids motor_ids",
        "driver": "servo_driver",
        "rate": "fps",
        "delay": "latency lag dead_time",
        "sensors": "sensor",
        "linkage": "knee_linkage transmission",
        "traction": "grip efficiency odometry_scale odom_scaler",
        "turn_traction": "turn_efficiency",
    }
)

# A setting's value, in other terms.
FREQUENCIES = _by_word(
    {"period": "frequency freq hz gait_frequency stride_frequency step_frequency step_freq"}
)
SWING_SHARES = {"swing_ratio", "swing_fraction", "swing_percent"}
HALF_STRIDES = {"half_stride", "half_step", "step_amplitude", "stride_amplitude"}
REQUIREMENTS = _by_word({"support": "support min_support", "margin": "margin min_margin"})
ENDS = [
    ("min", "max"),
    ("lower", "upper"),
    ("min_angle", "max_angle"),
    ("min_pulse", "max_pulse"),
    ("pulse_min", "pulse_max"),
    ("servomin", "servomax"),
    ("usmin", "usmax"),
]
BODY_SIZES = _by_word({"x": "length body_length", "y": "width body_width"})
REVERSALS = {"invert", "inverted", "reverse", "reversed", "flip"}
COM_AHEAD = {"com_x", "com_x_translation", "com_x_offset"}
MOUNTS = {"coxa_angle", "mount_angle"}
# CHAMP draws the front knees and then the hind, on a robot that faces left. The words are
# those of `tegc import --knees`.
KNEE_PAIRS = {
    ">>": ("backward", "backward"),
    "><": ("backward", "forward"),
    "<>": ("forward", "backward"),
    "<<": ("forward", "forward"),
    "inward": ("backward", "forward"),
    "outward": ("forward", "backward"),
}

# What a file does not set, or sets in another way.
ELSEWHERE = _by_word(
    {
        "give the loop's rate, as in `control { rate = 50Hz }`": ("tick sample"),
        "remove it: a gait's top speed is its `stride` over its stance, and `tegc analyze` shows "
        "it; your program commands the speed": (
            "speed velocity max_speed top_speed max_velocity max_linear_velocity_x walking_speed "
            "max_linear_velocity_y max_angular_velocity_z nom_gait_speed"
        ),
        "remove it: the groups give the order, and `swing` and `double_stance` the times": (
            "steps steps_in_gait num_phases"
        ),
        "write the gait as `phases(1: 0, 2: 0.5, ...)`, with each leg's lift-off": (
            "phase phase_offset phase_offsets phase_lag offsets"
        ),
        "give both ends at once, as in `range = -60deg to 60deg` in a `joint` block": (
            "min max lower upper min_angle max_angle"
        ),
        "give both ends at once, as in `pulse = 500us to 2500us` in the `servo` block": (
            "min_pulse max_pulse pulse_min pulse_max servomin servomax"
        ),
        "give both ends at once, as in `duty_range = 40% to 75%`": (
            "min_duty max_duty duty_min duty_max min_duty_factor max_duty_factor"
        ),
        "write `switch = smooth` outside any block: the compiler works out each transition": (
            "transition_time transition_duration transition_steps switch_time smooth smoothing "
            "blend blending blend_time blend_duration crossfade smooth_transitions"
        ),
        "reverse each joint that needs it, as in `joint RF.knee { direction = reversed }`": (
            "directions signs"
        ),
    }
)

# Hardware is named in too many ways to list, so these are patterns. Each row has the blocks in
# which a name has this meaning, and the first row that fits is taken.
_ANY, _DRIVE = ~Home(0), Home.SERVO | Home.JOINT | Home.MOTOR
_SERVO = "(servo|motor|actuator)s?"
_PER_SECOND = "(rate|freq(uency)?|hz)"
_LOOP = "(loop|control|controller|update|tick|frame|refresh|sample|pwm|servo)"
_SWITCH = "(foot_)?(contact|switch|touch|button|limit_switch|microswitch|foot_sensor)"
_FAMILIES = sorted({word for it in DRIVERS.values() for word in it.family.split()})
_BUS = f"(({'|'.join(['servo', 'motor', 'bus', *_FAMILIES])})_)"
HARDWARE = [
    (Home.IMU, "name|sensor|device|kind", "model"),
    (Home.IMU, "(forward|front)(_axis)?", "forward"),
    (Home.IMU, "(up|top|vertical)(_axis)?", "up"),
    (_ANY, f"{_SERVO}(_(model|type|name))?|(imu|gyro)_(model|type|chip)", "model"),
    (_DRIVE, "name|kind|part_number|model_(name|number)", "model"),
    (_ANY, f"{_SERVO}_(max_)?(speed|velocity)|no_load_speed", "speed"),
    (_DRIVE, r"((max|top|rated|operating)_)?(speed|velocity|rpm)|slew_rate", "speed"),
    (_DRIVE, r"transit_time|\w+_60_?(deg\w*)?", "speed"),
    (_ANY, f"({_SERVO}|holding|rated|peak)_torque|stall", "torque"),
    (_ANY, r"(osc\w*?|crystal|xtal|pca\d*|board|clock)_(clock|speed|freq\w*)", "clock"),
    (_DRIVE | Home.LEG, "osc|crystal|xtal", "clock"),
    (_ANY, f"{_LOOP}_({_PER_SECOND}|period|time|interval)|dt|time_?step", "rate"),
    (_DRIVE | Home.CONTROL, _PER_SECOND, "rate"),
    (Home.CONTROL, "period|interval|tick|cycle_time", "rate"),
    (_ANY, f"({_SERVO}|command|control|loop)_(delay|lag|latency)|response_time", "delay"),
    (Home.LEG | Home.JOINT, f"({_SWITCH}|foot|sensor)_(pin|gpio)|{_SWITCH}", "contact_pin"),
    (Home.JOINT, f"{_BUS}(id|address)", "id"),
    (Home.LEG, f"{_BUS}?(ids|addresses)", "ids"),
    (_DRIVE, "bus|bus_(type|protocol)|protocol_version", "protocol"),
    (_ANY, "(parallel|coupled|push_?rod|belt|four_?bar)(_(knee|linkage|drive))?", "linkage"),
    (_ANY, "knee_(drive|coupling)", "linkage"),
    (_ANY, "(turn|turning|yaw|angular)_(traction|scale|slip)", "turn_traction"),
    (_ANY, "(foot_)?slip(page|_ratio)?|(odom|linear)_scale", "traction"),
]
# Guesses about hardware that no one line replaces, and what to do instead.
HARDWARE_ADVICE = [
    (
        _ANY,
        r"((bus|serial|servo)_)?(baud(_?rate)?|bit_?rate)|(serial|usb|com)_(port|device)",
        "remove it: the Linux program takes the bus's port and baud rate as `--port` and `--baud`",
    ),
    (
        _ANY,
        r"(\w+_)?volt(s|age)",
        "remove it, and give the servo's `speed` and `torque` at that voltage",
    ),
    (
        Home.IMU,
        r"(i2c_)?addr(ess)?",
        "remove it: the generated programs use the MPU6050's default address, 0x68",
    ),
    (
        Home.IMU,
        r"orientation|rotation|mount\w*|upside_down|inverted|flip\w*|(roll|pitch|yaw)(_\w+)?"
        r"|axes|([xyz]_)?axis(_\w+)?|down|left|right|back\w*",
        "say which of the axes printed on the IMU point forward and up, "
        "as in `forward = -y; up = z`",
    ),
    (
        _ANY,
        r"imu_(orientation|rotation|mount\w*|axes|forward|up)",
        "say which of the axes printed on the IMU point forward and up, "
        "as in `imu { forward = -y; up = z }`",
    ),
    (
        ~(Home.LEG | Home.JOINT),
        f"({_SWITCH}|foot)_(pin|gpio)s?",
        "give each leg the pin of its own foot switch, as in `leg LF { contact_pin = 7 }`",
    ),
    (
        Home.FILE | Home.CONTROL,
        r"((has|use)_)?(imu|gyro\w*|feedback|(foot_)?(contacts|switches)|(foot|contact)_sensors)",
        "list the sensors in the `control` block, as in `sensors = both`, `imu` or `contacts`",
    ),
    (
        Home.FILE | Home.SERVO,
        f"{_BUS}?(first_|start_)?ids?",
        "ids count from 1 in the joints' order; for others, write `leg LF { ids = (1, 3, 5) }`",
    ),
    (
        _ANY,
        r"friction(_coeff\w*)?|mu",
        "a file has no friction; for feet that slip, give the share of their travel that the body "
        "really moves, as in `traction = 80%`",
    ),
]

# The words that a setting takes.
VALUES = {
    "direction": _by_word({"reversed": "-1 reverse inverted negative", "normal": "1 +1 positive"}),
    "knee": _by_word({"backward": "back backwards rear", "forward": "front forwards"}),
    "linkage": _by_word(
        {
            "parallel": "pushrod push_rod belt rod four_bar fourbar coupled true yes 1",
            "serial": "direct none false no 0",
        }
    ),
    "sensors": _by_word(
        {
            "contacts": "switches foot_switches foot_contacts feet contact",
            "imu": "gyro gyroscope accelerometer mpu6050",
            "both": "all",
            "none": "no off 0",
        }
    ),
    "driver": _by_word({name: it.guesses for name, it in picked_by("driver").items()}),
    "protocol": _by_word({name: it.guesses for name, it in picked_by("protocol").items()}),
    "switch": _by_word(
        {
            "smooth": "blend blended blending transition gradual interpolate crossfade seamless",
            "soon": "now immediate immediately instant interrupt",
            "cycle": "wait end_of_cycle",
        }
    ),
    "swivel": _by_word({"none": "no false off 0", "roll": "yes true on"}),
}


def _members(family: str) -> str:
    members = (it for it in DRIVERS.values() if family in it.family.split())
    return "write " + ", or ".join(f"`{it.name}` for {it.title}" for it in members)


# Words that no value of their setting replaces.
VALUE_ADVICE = {
    ("driver", DEFAULT.name): (
        f"remove it: servos are on a {DEFAULT.title} unless the file says otherwise"
    ),
    **{("protocol", it): _members(it) for it in _FAMILIES},
    ("knee", "pushrod"): "write `linkage = parallel`",
    ("knee", "parallel"): "write `linkage = parallel`",
}
JOINTS = _by_word(
    {
        "hip": "coxa yaw roll swivel abad haa abduction shoulder",
        "thigh": "femur pitch hfe upper",
        "knee": "tibia calf shin shank kfe lower elbow",
        "ankle": "tarsus wrist",
    }
)
LEGS = _by_word({"hind": "rear back", "front": "fore", "middle": "mid"})
