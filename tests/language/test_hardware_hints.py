"""A builder's guess at a hardware setting gets the line that says what was meant."""

import re

import pytest

import tegc
from tests.language.test_hints import followed, in_motion, refusal

ROBOT = in_motion("coxa = 20mm") + "joint knee { zero = -90deg }\n"
PULSES = "pulse = 500us to 2500us; travel = 180deg"
PLACES = {
    "file": ROBOT + "GUESS",
    "gait": ROBOT.replace("<2>", "<2> { GUESS }"),
    "motion": ROBOT.replace("coxa", "GUESS; coxa"),
    "servo": ROBOT + "servo { GUESS }",
    "pulse servo": ROBOT + f"servo {{ {PULSES}; GUESS }}",
    "bus servo": ROBOT + "servo { counts = 0 to 4095; travel = 360deg; GUESS }",
    "bus leg": ROBOT + "servo { model = STS3215 }; leg RF { ids = (4, 5, 6) }; leg LF { GUESS }",
    "leg": ROBOT + "leg LF { GUESS }",
    "control": ROBOT + "control { GUESS }",
    "imu": ROBOT + "imu { GUESS }",
}
MG996R = 'servo { model = "MG996R" }'


@pytest.mark.parametrize(
    ("place", "guess", "ours"),
    [
        ("file", "servo = MG996R", MG996R),
        ("file", 'servos = "MG996R"', MG996R),
        ("file", "servo_model = MG996R", MG996R),
        ("servo", 'name = "MG996R"', "model = MG996R"),
        ("servo", "part_number = MG996R", "model = MG996R"),
        ("pulse servo", "no_load_speed = 60rpm", "speed = 360deg/s"),
        ("pulse servo", "rpm = 50", "speed = 300deg/s"),
        ("pulse servo", "speed_rpm = 50", "speed = 300deg/s"),
        ("pulse servo", "max_speed = 400deg/s", "speed = 400deg/s"),
        ("pulse servo", "operating_speed = 0.2s", "speed = 300deg/s"),
        ("pulse servo", "sec_per_60deg = 0.15", "speed = 400deg/s"),
        ("pulse servo", "holding_torque = 1Nm", "torque = 1Nm"),
        ("pulse servo", "torque_kgcm = 2", "torque = 2kgcm"),
        ("pulse servo", "torque_nm = 6", "torque = 6Nm"),
        ("pulse servo", "torque = 9.4kg.cm", "torque = 9.4kgcm"),
        ("pulse servo", "deadband = 5us", "play = 0.45deg"),
        ("pulse servo", "osc_freq = 27MHz", "clock = 27MHz"),
        ("pulse servo", "frequency = 27MHz", "clock = 27MHz"),
        ("pulse servo", "crystal = 26MHz", "clock = 26MHz"),
        ("bus servo", "protocol_version = 2", "protocol = dynamixel2"),
        ("bus servo", "bus = feetech", "protocol = feetech"),
        ("bus leg", "dxl_ids = (7, 8, 9)", "ids = (7, 8, 9)"),
        ("bus leg", "addresses = (7, 8, 9)", "ids = (7, 8, 9)"),
        ("file", "control_frequency = 100Hz", "control { rate = 100Hz }"),
        ("file", "dt = 0.01", "control { rate = 100Hz }"),
        ("file", "servo_lag = 30ms", "control { delay = 30ms }"),
        ("control", "loop_hz = 100", "rate = 100Hz"),
        ("control", "period = 5ms", "rate = 200Hz"),
        ("control", "loop_time = 10", "rate = 100Hz"),
        ("control", "response_time = 30ms", "delay = 30ms"),
        ("control", "sensors = (imu, contacts)", "sensors = both"),
        ("file", "imu = MPU6050", "imu { }"),
        ("file", "imu_model = MPU6050", "imu { }"),
        ("imu", "sensor = MPU6050", ""),
        ("imu", "front = -y", "forward = -y"),
        ("imu", "up_axis = -z", "up = -z"),
        ("leg", "switch = 7", "contact_pin = 7"),
        ("leg", "switch_pin = 7", "contact_pin = 7"),
        ("leg", "foot_sensor = 7", "contact_pin = 7"),
        ("motion", "four_bar = true", "linkage = parallel"),
        ("motion", "knee_drive = belt", "linkage = parallel"),
        ("motion", "knee = pushrod", "linkage = parallel"),
        ("motion", "pushrod = false", "linkage = serial"),
        ("gait", "slip = 30%", "traction = 70%"),
        ("gait", "slip_ratio = 0.25", "traction = 75%"),
        ("gait", "turn_slip = 40", "turn_traction = 60%"),
        ("gait", "yaw_traction = 50%", "turn_traction = 50%"),
    ],
)
def test_following_the_fix_gives_what_was_meant(place, guess, ours):
    meant = tegc.loads(PLACES[place].replace("GUESS", ours))
    found = followed(PLACES[place].replace("GUESS", guess), guess)
    assert (found.robot, found.gaits) == (meant.robot, meant.gaits)


@pytest.mark.parametrize(
    ("place", "guess", "fix"),
    [
        ("file", "baud = 1000000", "`--baud`"),
        ("servo", "baud_rate = 115200", "`--baud`"),
        ("servo", 'port = "/dev/ttyUSB0"', "`--port`"),
        ("servo", "voltage = 6V", "`speed` and `torque` at that voltage"),
        ("servo", "first_id = 1", "`leg LF { ids = "),
        ("servo", "driver = pca9685", "remove it"),
        ("servo", "protocol = dynamixel", "`dynamixel1` .* `dynamixel2`"),
        ("servo", "model = MG995", "`MG996R`. If not, give its `pulse`"),
        ("file", "motor { model = MG996R }", "`servo { "),
        ("file", "board { clock = 26MHz }", "`servo { .*clock = "),
        ("file", "foot_switch_pins = (2, 3)", "`leg LF { contact_pin = "),
        ("file", "imu_orientation = 90deg", "`imu { forward = "),
        ("imu", "upside_down = true", "`forward = .*; up = "),
        ("imu", "inverted = true", "`forward = .*; up = "),
        ("imu", "address = 0x69", "0x68"),
        ("control", "imu = true", "`sensors = "),
        ("control", "switches = true", "`sensors = "),
        ("control", "sensors = gyro", "write `imu`"),
        ("gait", "friction = 0.8", "`traction = "),
        # A value that is wrong too falls back on the block's settings.
        ("control", "loop_period = 3kg", "use rate, delay or sensors"),
        ("control", "loop_period = 0ms", "use rate, delay or sensors"),
        ("gait", "slip = 3mm", "use swing, "),
    ],
)
def test_a_guess_that_no_line_replaces_gets_advice(place, guess, fix):
    assert re.search(fix, refusal(PLACES[place].replace("GUESS", guess)).fix)
