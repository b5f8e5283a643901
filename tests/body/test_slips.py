"""A slip in a body is caught, and following its fix gives the robot that was meant."""

import math
import re

import pytest

import tegc
from tests.body.test_body import DOG, refusal

SERVOS = DOG + "servo { pulse = 500us to 2500us; travel = 180deg }\n"
CORNERS = [(100, 90), (100, -90), (-100, 90), (-100, -90)]  # LF, RF, LH, RH
HEXAPOD = """legs RR, RM, RF, LR, LM, LF
motion sprawled { coxa = 29mm; femur = 76mm; tibia = 106mm; height = 85mm }
stride = 50mm
hip RR = (-74mm, -43mm); hip RM = (0mm, -63mm); hip RF = (74mm, -43mm)
hip LR = (-74mm, 43mm); hip LM = (0mm, 63mm); hip LF = (74mm, 43mm)
"""
FEET = """foot RR = (-127mm, -134mm); foot RM = (0, -168mm); foot RF = (127mm, -134mm)
foot LR = (-127mm, 134mm); foot LM = (0, 168mm); foot LF = (127mm, 134mm)
"""
TRIPOD = "gait tripod = <RR, RF, LM> < <RM, LR, LF> { swing = 300ms; double_stance = 50ms }\n"


def line_of(diagnostic):
    return re.findall("`([^`]*)`", diagnostic.fix)[-1]


def warnings(text):
    return [it for it in tegc.loads(text).notes if it.severity == "warning"]


def standing(names, places):
    feet = (f"foot {n} = ({x}mm, {y}mm)" for n, (x, y) in zip(names.split(), places, strict=True))
    return f"legs {names}\n{'; '.join(feet)}\n<1, 4> < <2, 3>\n"


@pytest.mark.parametrize(
    ("more", "line"),
    [
        ("", "joint knee { zero = -90deg }"),
        ("joint right.knee { direction = reversed }", "joint knee { zero = -90deg }"),
        (
            "leg hind { knee = forward }",
            "joint LF.knee, RF.knee { zero = -90deg }; joint LH.knee, RH.knee { zero = 90deg }",
        ),
        (  # its horn stays where the others' are
            "joint knee { centre = -94deg }; joint RF.knee { direction = reversed }",
            "joint RF.knee { centre = 94deg }",
        ),
        ("joint knee { range = -140deg to -50deg }", "joint knee { centre = -90deg }"),
        ("joint knee { zero = 90deg }", None),
        ("joint { centre = -94deg }", None),
        (
            "joint knee { range = -140deg to 140deg }; joint left.knee { direction = reversed }",
            None,
        ),
    ],
)
def test_one_line_centres_every_servo_that_needs_it(more, line):
    text = f"{SERVOS}{more}\n"
    given = line_of(refusal(text))
    assert given == (line or given)
    for joint in tegc.loads(text + given).robot.motion.joints:
        assert joint.zero == 0 or math.isinf(joint.range[0])  # a range means what it did


@pytest.mark.parametrize(
    ("more", "zero"),
    [("trim = 750us", -90), ("trim = -750us", -120), ("trim = 750us; direction = reversed", -120)],
)
def test_the_line_allows_for_a_trim(more, zero):
    """A knee turns from -88° at the stride's end to -116° at the top of the swing.

    The trim is 15° of the travel, so the horn belongs within 6° of -87° or of -117°.
    """
    text = f"{SERVOS}joint knee {{ travel = 40deg; {more} }}\n"
    line = line_of(refusal(text))
    assert line == f"joint knee {{ zero = {zero}deg }}"
    assert not warnings(text + line)


def test_a_servo_too_short_for_the_steps_is_not_sent_back_and_forth():
    text = SERVOS.replace("180deg", "20deg")
    assert "use a servo with over" in refusal(text + line_of(refusal(text))).fix


@pytest.mark.parametrize(
    ("written", "meant"), [("40", 0x40), ("41", 0x41), ("0", 0x40), ("1", 0x41), ("0x82", 0x41)]
)
def test_a_boards_address_is_read_as_it_was_meant(written, meant):
    assert int(line_of(refusal(f"{SERVOS}joint {{ board = {written} }}")), 16) == meant


def test_an_address_in_hexadecimal_is_not_taken_for_a_decimal_one():
    assert refusal(f"{SERVOS}joint {{ board = 0x3F }}").fix is None


def test_counts_taken_for_microseconds_get_a_warning():
    text = SERVOS + "joint knee { zero = -90deg }\n"
    (found,) = warnings(text.replace("500us to 2500us", "150us to 600us"))
    assert line_of(found) == "pulse = 610us to 2441us"  # of 4096 counts to 1/60 s
    assert not warnings(text.replace("500us to 2500us", "500us to 1020us"))


@pytest.mark.parametrize(
    ("picture", "bends"), [(">>", [-1, -1]), ("><", [-1, 1]), ("<>", [1, -1]), ("<<", [1, 1])]
)
def test_champs_knees_are_converted(picture, bends):
    """Its kinematics give `>` a negative knee angle about y, as ours give a backward knee."""
    guess = f'knee_orientation = "{picture}"'
    text = DOG.replace("170mm", f"170mm; {guess}")
    setting, *block = re.findall("`([^`]*)`", refusal(text).fix)
    legs = tegc.loads(text.replace(guess, setting) + "".join(block)).robot.motion.legs
    assert [leg.bend for leg in legs[::2]] == bends


@pytest.mark.parametrize(
    "names",
    [
        "LF RF LH RH",
        "FL FR RL RR",
        "LF RF LR RR",
        "fl fr bl br",
        "FrontLeft FrontRight rear_left rear_right",
    ],
)
@pytest.mark.parametrize(
    "slipped",
    [
        [(x, -y) for x, y in CORNERS],
        [(y, x) for x, y in CORNERS],
        [(-y, x) for x, y in CORNERS],
        [*CORNERS[:3], (-100, 90)],
        [*CORNERS[:3], (100, -90)],
    ],
)
def test_feet_that_contradict_their_names_are_put_back(names, slipped):
    assert not warnings(standing(names, CORNERS))
    (found,) = warnings(standing(names, slipped))
    feet = dict(zip(names.split(), slipped, strict=True))
    for name, x, y in re.findall(r"foot (\w+) = \((.+?)mm, (.+?)mm\)", found.fix):
        feet[name] = int(x), int(y)
    assert list(feet.values()) == CORNERS


@pytest.mark.parametrize(
    "names",
    [
        "L1 L2 L3 L4",
        "R1 R2 R3 R4",
        "L1 R1 L2 R2",
        "a b c d",
        "K L R S",
        "leg1 leg2 leg3 leg4",
        "red blue lime rose",
    ],
)
def test_other_names_and_origins_get_no_warning(names):
    assert not warnings(standing(names, CORNERS))
    assert not warnings(standing("LF RF LH RH", [(x + 100, y + 500) for x, y in CORNERS]))


def test_two_feet_on_one_point_get_a_warning():
    (found,) = warnings(standing("a b c d", [*CORNERS[:3], CORNERS[2]]))
    assert found.message == "legs c and d stand on one point"


def test_a_hips_sign_is_blamed_and_not_the_height():
    text = (HEXAPOD + FEET + TRIPOD).replace("(0mm, 63mm)", "(0mm, -63mm)")
    assert line_of(refusal(text)) == "hip LM = (0mm, 63mm)"
    assert refusal(text.replace("LM", "e")).fix.startswith("check the sign of y")


def test_missing_feet_are_placed_by_their_hips_or_their_names():
    assert not warnings(HEXAPOD + TRIPOD + line_of(refusal(HEXAPOD + TRIPOD)))
    assert line_of(refusal(HEXAPOD.partition("hip")[0] + TRIPOD)) == "foot RR = (-120mm, -80mm)"


def test_a_heading_that_points_away_from_the_foot_is_blamed():
    text = HEXAPOD + FEET + TRIPOD + "joint hip { range = -45deg to 45deg }\n"
    line = line_of(refusal(text + "leg RR { heading = -60deg }"))
    assert line == "leg RR { heading = 120deg }"  # 53 mm back and 91 mm out
    tegc.loads(text + line)


def test_a_servo_on_a_serial_pin_gets_a_warning_on_an_arduino():
    pins = "".join(
        f"leg {n + 1} {{ pins = ({3 * n + 1}, {3 * n + 2}, {3 * n + 3}) }}\n" for n in range(4)
    )
    model = tegc.loads(SERVOS + pins + "joint knee { zero = -90deg }")
    (found,) = tegc.compile(model, "arduino").notes
    assert found.message.startswith("LF.hip is on pin 1")
    assert not tegc.compile(model, "c").notes
