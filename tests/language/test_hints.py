"""People guess before they read. A guess gets the right word, and a fix keeps what was meant."""

import re

import pytest

import tegc
from tests.kit import ROOT

CASES = ROOT / "tests" / "body" / "cases"
FEET = "legs LF, RF\nfoot LF = (0, 90mm); foot RF = (0, -90mm); stride = 50mm\n"
BUILD = {"femur": "110mm", "tibia": "120mm", "height": "160mm"}


def in_gait(line):
    return f"<1> < <2> {{ {line} }}"


def in_file(line):
    return f"{line}\n<1> < <2>"


def in_motion(line, instead=""):
    build = "; ".join(f"{name} = {value}" for name, value in BUILD.items() if name != instead)
    return f"{FEET}motion upright {{ {build}; {line} }}\n<1> < <2>\n"


def in_joint(line):
    return f"{in_motion('')}joint knee {{ {line} }}"


def refusal(text):
    with pytest.raises(tegc.TegcError) as error:
        tegc.loads(text)
    return error.value.diagnostics[0]


def followed(text, guess):
    """The file with the line that its fix gives, in place of the guess."""
    return tegc.loads(text.replace(guess, re.findall("`([^`]*)`", refusal(text).fix)[-1]))


@pytest.mark.parametrize(
    ("guess", "ours", "rest"),
    [
        ("frequency = 2Hz", "period = 500ms", "duty = 60%"),
        ("stride_frequency = 1.5", "period = 2/3s", "duty = 60%"),
        ("cycle_time = 1.2s", "period = 1200ms", "duty = 60%"),
        ("duty_factor = 0.6", "duty = 60%", "period = 1s"),
        ("swing_ratio = 30%", "duty = 70%", "period = 1s"),
        ("swing_ms = 200", "swing = 0.2s", ""),
        ("SwingDuration = 0.2", "swing = 200ms", ""),
        ("protraction = 200ms", "swing = 200ms", ""),
        ("overlap_time = 0.1", "double_stance = 100ms", ""),
        ("step_length = 4cm", "stride = 40mm", ""),
        ("half_stride = 2cm", "stride = 40mm", ""),
        ("stride_length = 100mm", "stride = 60mm", "duty = 60%; period = 1s"),
        ("support = 1", "require support >= 1", ""),
        ("swing 200ms", "swing = 200ms", ""),
    ],
)
def test_following_a_fix_in_a_gait_gives_what_was_meant(guess, ours, rest):
    meant = tegc.loads(in_gait(f"{ours}; {rest}"))
    assert followed(in_gait(f"{guess}; {rest}"), guess).gaits == meant.gaits


@pytest.mark.parametrize(
    ("guess", "ours"),
    [
        ("step_height = 30mm", "lift = 30mm"),
        ("swing_height = 0.03", "lift = 30mm"),
        ("LegLiftHeight = 30", "lift = 30mm"),
        ("thigh = 10cm", "femur = 100mm"),
        ("femur_length = 10cm", "femur = 100mm"),
        ("calf = 10cm", "tibia = 100mm"),
        ("shin_mm = 100", "tibia = 100mm"),
        ("nominal_height = 0.15", "height = 150mm"),
        ("weight = 2kg", "mass = 2000g"),
        ("coxa 30mm", "coxa = 30mm"),
        ('knee_orientation = ">>"', "knee = backward"),
        ('knee = "<<"', "knee = forward"),
    ],
)
def test_following_a_fix_in_a_motion_block_gives_what_was_meant(guess, ours):
    name = ours.split()[0]
    assert followed(in_motion(guess, name), guess).robot == tegc.loads(in_motion(ours, name)).robot


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        # A setting in the wrong block
        (in_file("knee = forward"), "move it into the `motion` block or a `leg` block"),
        (in_file("lift = 30mm"), "move it into the `motion` block or a gait's block"),
        (in_file("step_height = 3cm"), "write `lift = 3cm`, and move it into the `motion` block"),
        (in_gait("height = 3cm"), "move it into the `motion` block"),
        (in_motion("swing = 1s"), "move it to a line outside any block, or into a gait's block"),
        (in_motion("range = 1deg to 2deg"), "move it into a `joint` block"),
        (in_motion("sweep = 40deg"), "only rotary legs have it"),
        (in_motion("") + "leg LF { channel = 1 }", "`channels = (0, 1, 2)`"),
        # What a file does not set
        (in_file("dt = 20ms"), "control { rate = 50Hz }"),
        (in_file("max_speed = 0.4m/s"), "top speed is its `stride` over its stance"),
        (in_joint("lower = -1.2"), "`range = -60deg to 60deg`"),
        # No near word is offered that means something else
        (in_gait("swing_speed = 3m/s"), "use swing, stance, "),
        (in_gait("stance_depth = 3mm"), "use swing, stance, "),
        (in_motion("leg_length = 30mm"), "use height, lift, "),
        # Units
        (in_gait("stride = 3 millimeters"), "did you mean `mm`?"),
        (in_gait("stride = 2in"), "write `50.8mm`"),
        (in_gait("period = 2 minutes"), "did you mean `min`?"),
        (in_gait("period = 4Hz"), "write `250ms`"),
        (in_joint("speed = 0.2s/60deg"), "write `speed = 300deg/s`"),
        (in_joint("pulse = 500 to 2500"), "write `500us to 2500us`"),
        (in_joint("trim = 2deg"), "change its `zero`"),
        (in_joint("direction = -1"), "write `reversed`"),
        (in_joint("range = (-1rad, 1rad)"), "write `-1rad to 1rad`"),
        (in_joint("range = 1rad to -1rad"), "write `-1rad to 1rad`"),
        (in_motion("") + "joint tibia { zero = 0 }", "did you mean `knee`?"),
        (in_joint("trim = 3"), "write `3us`"),
        (in_motion("") + "leg LF { trims = (3, -2, 0) }", "write `(3us, -2us, 0us)`"),
        (in_joint("range = -3 to 60"), "write `-3deg to 60deg`"),
        (in_joint("pulse = 1 to 2"), "write `1ms to 2ms`"),
        (in_joint("pulse = 500 to 2500us"), "write `500us to 2500us`"),
        (
            in_joint("pulse = 150 to 600"),
            "`pulse = 732us to 2930us` if your sketch ran it at 50 Hz",
        ),
        (in_joint("speed = 6.5"), "write `6.5rad/s`"),
        (in_motion("mass = 12"), "write `12kg`"),
        (in_motion("foot_radius = 4"), "write `4mm`"),
        (in_file("debounce = 3"), "write `3ms`"),
        (in_file("foot 1 = (2, 80)"), "write `(2mm, 80mm)`"),
        # Grouped in another way
        (in_file("body {\n length = 200mm\n}"), "`motion upright { "),
        (in_file("body = { length = 200mm }"), "`motion upright { "),
        (in_motion("length = 200mm; width = 110mm"), "`hip LF = (100mm, 55mm)` and a `foot` line"),
        (in_joint("reversed"), "write `direction = reversed`"),
        (in_joint("zero = 0; inverted"), "write `direction = reversed`"),
        (in_joint("sign = -1"), "write `direction = reversed`"),
        (in_joint("min = -26; max = 74"), "`range = -26deg to 74deg`"),
        (in_motion("") + "servo { min = 500; max = 2500 }", "`pulse = 500us to 2500us`"),
        (in_motion("") + "servo { SERVOMIN = 150; SERVOMAX = 600 }", "`pulse = 610us to 2441us`"),
        (in_motion("") + "servo { min = 500 }", "`pulse = "),
        (in_motion("") + "servo { min_angle = 0; max_angle = 180 }", "`travel = 180deg`"),
        (in_motion("") + "servo { LF = (0, 1, 2) }", "`leg LF { channels = (0, 1, 2) }`"),
        (in_motion("") + "leg LF { tibia_pin = 4; coxa_pin = 2; femur_pin = 3 }", "(2, 3, 4)"),
        (in_motion("") + "leg LF { coxa_angle = -60deg }", "`heading = 150deg`"),
        (in_motion("") + "leg LF { channels = [4, 5, 6] }", "`channels = (4, 5, 6)`"),
        (in_motion("") + "leg LF { channels = 4, 5, 6 }", "`channels = (4, 5, 6)`"),
        (in_motion("") + "leg LF { calibration = (3, -2, 0) }", "`trims`: write `(3us, "),
        # The nearest word would mean something else
        (in_motion("") + "servo { frequency = 50Hz }", "control { rate = 50Hz }"),
        (in_motion("") + "servo { range = 270 }", "`travel = 270deg`"),
        (in_motion("") + "joint FL_lower_leg { zero = 0 }", "write `LF.knee`"),
        (in_motion("") + "gait b = <FL> < <FR>", "did you mean `LF`?"),
        (in_motion("knee = inward"), "`knee = backward`, and add the block `leg hind { knee = f"),
        (in_motion("com_x_translation = 0.02"), "`com = (0.02m, 0mm)`"),
        (in_motion("cCoxaLength = 29"), "`coxa = 29mm`"),
        (in_gait("duty_factor = 75"), "`duty = 75%`"),
        (in_joint("invert = false"), "`direction = normal`"),
        (in_joint("center = 306"), "if that is a pulse"),
        (in_joint("centre = 1500"), "if that is a pulse"),
        (in_joint("min = -260; max = 740"), "`range = -26deg to 74deg`"),
        (in_joint("limits = (-50, 60)"), "`range = -50deg to 60deg`"),
        (in_joint("pulse = 600us-2400us"), "`pulse = 600us to 2400us`"),
        (in_joint("speed = 60deg/0.2s"), "`speed = 300deg/s`"),
        (in_joint("speed = 0.2s"), "`300deg/s`"),
        (in_joint("pin = A1"), "on an Uno, write `15`"),
        # Phases
        ("phases(0, 0.5, 0.5, 0)", "`phases(1: 0, 2: 0.5, 3: 0.5, 4: 0)`"),
        ("legs LF\ngait a = phases(LF=0)", "write `:`"),
        ("phases(1: 0, 2: 90, 3: 270) { period = 1s }", "write `0.25`"),
        ("phases(1: 0, 2: 50) { period = 1s }", "`50%` or `50deg`"),
        ("phases(1: 0, 2: 3.14) { period = 1s }", "write `0.5`, if these are radians"),
        ("phases(1: 0, 2: -0.25) { period = 1s }", "write `0.75`"),
        # An example that fits the statement
        ("gait a = phases(1: 0, 2 0.5)", "`phases(1: 0, 2: 0.5 to 0.9)`"),
        ("foot R3 (1mm, 2mm)", "`foot R3 = (120mm, 80mm)`"),
        ("motion upright femur = 3mm", "`motion upright { femur = "),
        (in_motion("coxa ="), "`coxa = 35mm`"),
        (in_joint("range = [-1, 1]"), "`range = -1 to 1`"),
        (in_gait("require margin > 3mm"), "`require margin >= 10mm`"),
        (in_gait("swing"), "`swing = 250ms`"),
        (in_gait("swing = 1s stance = 2s"), "put `;` between"),
        (in_joint("name = FL-calf"), "in quotes"),
        ("leg LF, RF", "did you mean `legs`?"),
    ],
)
def test_a_guess_gets_its_fix(text, fix):
    assert fix in refusal(text).fix


def test_a_lift_is_not_taken_for_a_height():
    assert refusal((CASES / "step_height_hint.g").read_text()).fix == "write `lift = 30mm`"


def test_the_word_in_a_block_is_blamed_and_not_its_brace():
    found = refusal((CASES / "brace_blamed.g").read_text())
    assert (found.position.column, "`hold`" in found.message) == (25, True)
    assert "`raised 3`" in found.fix


def test_a_trot_in_degrees_stays_a_trot():
    text = (CASES / "phase_degrees.g").read_text()
    assert refusal(text).fix.startswith("write `0.5`")
    halves, degrees = (tegc.loads(text.replace("180", it)).gaits for it in ("0.5", "180deg"))
    assert halves == degrees


def test_a_gait_called_stand_gets_a_warning_at_its_name():
    (warning,) = (it for it in tegc.load(CASES / "gait_named_stand.g").notes if "STAND" in str(it))
    assert (warning.severity, warning.position.line, warning.position.column) == ("warning", 8, 6)


@pytest.mark.parametrize(
    ("guess", "ours"),
    [
        ("duty_factor_range = 40% to 70%", "duty_range = 40% to 70%"),
        ("min_duty = 40%", "duty_range = 40% to 75%"),
        ("early_contact = 0.7", "early_touchdown = 70%"),
        ("early_contact = true", "early_touchdown = 60%"),
        ("transition = smooth", "switch = smooth"),
        ("transition = 500ms", "switch = smooth"),
        ("gait_transition = soon", "switch = soon"),
        ("blend_time = 0.5s", "switch = smooth"),
    ],
)
def test_a_guess_about_switches_or_the_duty_gets_its_word(guess, ours):
    assert followed(in_file(guess), guess).gaits == tegc.loads(in_file(ours)).gaits


@pytest.mark.parametrize(("guess", "ours"), [("blend", "smooth"), ("immediate", "soon")])
def test_a_guess_at_a_way_to_switch_gets_its_word(guess, ours):
    assert refusal(in_file(f"switch = {guess}")).fix == f"write `{ours}`"


@pytest.mark.parametrize(
    "gait",
    [
        "{ raised FL }",
        "= { raised FL }",
        "= <> { raised FL }",
        "= phases() { raised FL }",
        "= <FL>",
        "= <FL> { raised FL }",
        "= phases(FL: 0 to 1) { period = 1s }",
        "= phases(FL: 0 to 0.9, FR: 0 to 0, RL: 0 to 0) { period = 1s }",
    ],
)
def test_a_gait_that_only_raises_a_leg_is_pointed_to_set_foot(gait):
    assert "`set_foot`" in refusal(f"legs FL, FR, RL\ngait pawup {gait}").fix
