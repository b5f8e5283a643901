"""Reading a body: which block wins, how joints are wired, and what is refused."""

import math
import re
from fractions import Fraction

import pytest

import tegc
from tests.kit import EXAMPLES, ROOT

CASES = ROOT / "tests" / "body" / "cases"
DOG = """legs LF, RF, LH, RH
foot LF = (160mm, 110mm); foot RF = (160mm, -110mm)
foot LH = (-160mm, 110mm); foot RH = (-160mm, -110mm)
stride = 60mm
motion upright { coxa = 45mm; femur = 120mm; tibia = 120mm; height = 170mm }
gait trot = <LF, RH> < <RF, LH> { swing = 200ms; double_stance = 50ms }
"""
SERVO = "servo { pulse = 500us to 2500us; travel = 270deg }\n"


def motion(more, text=DOG):
    return tegc.loads(text + more).robot.motion


def refusal(text):
    with pytest.raises(tegc.TegcError) as error:
        tegc.loads(text)
    return error.value.diagnostics[0]


def test_the_block_that_names_a_leg_more_closely_wins_in_any_order():
    lines = ["leg RH { femur = 140mm }", "leg hind { femur = 130mm; knee = forward }"]
    for order in lines, lines[::-1]:
        legs = motion("\n".join(order)).legs
        assert [leg.links[0] for leg in legs] == [0.12, 0.12, 0.13, 0.14]
        assert [leg.bend for leg in legs] == [-1, -1, 1, 1]


def test_the_block_that_names_a_joint_more_closely_wins():
    found = motion(
        "joint 2.knee { speed = 4rad/s }; joint right.knee { speed = 3rad/s }\n"
        "joint knee, thigh { speed = 2rad/s }; joint { speed = 60rpm }"
    )
    turn = pytest.approx(2 * math.pi)
    assert [it.speed for it in found.joints] == [turn, 2, 2, turn, 2, 4, turn, 2, 2, turn, 2, 3]


def test_a_name_is_any_text():
    names = [it.name for it in motion(r'leg LF { names = ("a \"b\"", 膝, "*/ {x} #") }').joints]
    assert names[:4] == ['a "b"', "膝", "*/ {x} #", "RF_hip"]


def test_channels_are_counted_across_boards_unless_they_are_given():
    text = re.sub(r"(?m)^leg .*", "", (EXAMPLES / "hexapod.g").read_text())
    wired = [(it.servo.output.board, it.servo.output.number) for it in motion("", text).joints]
    assert wired == [(0x40, it) for it in range(16)] + [(0x41, 0), (0x41, 1)]
    mixed = "leg left { channels = (0, 1, 2) }; leg LH { board = 0x42 }\n"
    mixed += "leg RF { pins = (2, 3, 4) }; leg RH { channels = (15, 14, 13) }"
    knees = [leg.joints[2].servo.output for leg in motion(SERVO + mixed).legs]
    assert [(it.board, it.number) if it.board else it.number for it in knees] == [
        (0x40, 2),
        4,
        (0x42, 2),
        (0x40, 13),
    ]


def test_a_pulse_has_its_centre_and_its_trim():
    knee = motion(SERVO + "joint knee { centre = -90deg }; leg LF { trims = (0, 0, 30us) }").joints[
        2
    ]
    assert knee.servo.width(math.radians(-63)) == pytest.approx(1500 + 200 + 30)
    assert knee.own_limits == pytest.approx([math.radians(it - 90 - 4.05) for it in (-135, 135)])


def test_a_heading_keeps_a_yaws_zero_where_it_is_when_the_foot_moves():
    text = "foot 1 = (100mm, 100mm); foot 2 = (100mm, -100mm); hip 1 = (0, 0); hip 2 = (0, 0)\n"
    text += "stride = 20mm; motion sprawled { femur = 8cm; tibia = 12cm; height = 9cm; %s }"
    for line, own in ("", 0), ("heading = 90deg", 45):
        left, right = (leg.joints[0].own(0) for leg in motion("", text % line).legs)
        assert (left, right) == pytest.approx((-math.radians(own), math.radians(own)))


def test_a_gait_has_its_own_steps_and_top_speed():
    model = tegc.loads(
        DOG + "gait long = <1,4> < <2,3> { swing = 200ms; stride = 9cm; lift = 1cm }"
    )
    assert [gait.lift for gait in model] == [0.0425, 0.01]
    assert [tegc.analyze(gait).top_speed for gait in model] == pytest.approx([0.2, 0.3])


def test_a_rotary_gaits_own_sweep_scales_its_stride():
    text = "foot 1 = (0, 1cm); foot 2 = (0, -1cm); stride = 10cm\n"
    text += "motion rotary { radius = 10cm; sweep = 60deg }\n<1> < <2> { sweep = 90deg }"
    assert float(tegc.loads(text).gaits[0].stride) == pytest.approx(0.1 * math.sqrt(2), rel=1e-5)


def test_the_whole_robots_figures():
    text = DOG.replace("170mm", "170mm; mass = 2500g; stiffness = 20N·m/rad; acceleration = 2m/s²")
    robot = tegc.loads(text + "com = (-1cm, 2mm); by_speed TROT").robot
    assert (robot.motion.mass, robot.motion.stiffness, robot.motion.acceleration) == (2.5, 20, 2)
    assert (robot.com, robot.by_speed) == ((Fraction(-1, 100), Fraction(1, 500)), ("trot",))


@pytest.mark.parametrize("case", ["fold_refused", "lift_above_hip", "probe_zero", "joint_limits"])
def test_a_stock_kit_is_accepted(case):
    model = tegc.load(CASES / f"{case}.g")
    tegc.check(model)
    assert tegc.compile(model, "c")


@pytest.mark.parametrize(
    ("case", "old", "name"),
    [
        ("fold_refused", "stride = 100mm", "stride"),
        ("probe_zero", "stride = 50mm", "stride"),
        ("lift_above_hip", "lift = 80mm", "lift"),
    ],
)
def test_a_refusal_gives_the_most_that_would_fit(case, old, name):
    def sized(millimetres):
        return (CASES / f"{case}.g").read_text().replace(old, f"{name} = {millimetres}mm")

    most = float(re.search(rf"`{name}` that fits is ([\d.]+)mm", refusal(sized(400)).fix)[1])
    tegc.loads(sized(most))
    assert refusal(sized(most + 0.2))
    if case == "probe_zero":  # a straight leg, just past the end of a stance
        assert 0.95 < most / (2 * math.sqrt(94**2 - 84**2)) < 1


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (SERVO + "leg left, right { channels = (0, 1, 2) }", "channel 0 of board 0x40 drives both"),
        (SERVO + "leg front, hind { pins = (2, 3, 4) }", "pin 2 drives both LF.hip and RF.hip"),
        (SERVO + "leg LF { channels = (0, 1, 2) }", "RF.hip has no `channel` or `pin`"),
        (SERVO + "joint { channel = 16 }", "from 0 to 15"),
        (SERVO + "joint { channel = 1; pin = 1 }", "both a `channel` and a `pin`"),
        (SERVO + "joint { board = 0x70 }", "cannot use the address 0x70"),
        (SERVO + "joint { board = 0x78 }", "from 0x40 to 0x77"),
        (SERVO + "joint { trim = 1ms }", "past the end of its travel"),
        (SERVO + "joint knee { range = 170deg to 180deg }", "cannot reach any angle in"),
        ("servo { pulse = 500ms to 2500ms; travel = 1rad }", "over the limit of 10ms"),
        ("joint knee { channel = 1 }", "has no `pulse`"),
        ("servo { pulse = 1ms to 2ms; travel = 20deg }; joint knee { zero = -90deg }", "travel"),
        ("joint knee { range = -100deg to -80deg }", "its range is -100deg to -80deg"),
        ("joint knee { name = same }", "are both called `same`"),
        ("joint left.knee { zero = 0 }\njoint front.knee { zero = 0 }", "already set, on line 7"),
        ("joint ankle { zero = 0 }", "no leg has a joint called `ankle`"),
        ("leg middle { femur = 1cm }", "no leg called `middle`"),
        ("leg LF { trims = (1us, 2us) }", "gives 2, but leg LF has 3 joints"),
        ("leg LF { knee = up }", "cannot point up"),
        ("leg LF { tibia = 0; swivel = none }", "a leg of one joint cannot lift its foot"),
        ("leg LF { tibia = 0; tarsus = 1cm }", "needs a tibia"),
        ("gait b = <1,4> < <2,3> { stride = 40cm }", "in gait `b`, leg LF would have to reach"),
        ("gait b = <1,4> < <2,3> { shift = 1cm }", "no side to shift towards"),
        ("gait b = <1,4> < <2,3> { sweep = 1rad }", "is for rotary legs"),
        ("by_speed trot, trot", "listed twice"),
        ("by_speed walk", "no gait called `walk`"),
    ],
)
def test_what_cannot_work_is_refused(more, words):
    found = refusal(DOG + more)
    assert words in found.message
    assert found.position.line


def test_a_leg_of_two_joints_is_told_where_its_foot_falls():
    hips = "hip LF = (160mm, 50mm); hip RF = (160mm, -50mm)\n"
    hips += "hip LH = (-160mm, 50mm); hip RH = (-160mm, -50mm)\n"
    assert "`foot LF = (160mm, 95mm)`" in refusal(DOG + hips + "leg left { swivel = none }").fix


def test_the_limits_on_a_bodys_size():
    feet = "".join(f"foot {n} = ({n}mm, 50mm)\n" for n in range(1, 501))
    body = f"{feet}motion upright {{ femur = 9cm; tibia = 9cm; height = 12cm }}\n"
    groups = "<" + "> < <".join(map(str, range(1, 501))) + ">"
    gaits = "".join(f"gait g{n} = {groups} {{ stride = {n}cm }}\n" for n in (1, 2, 3))
    assert "limit of 1,000" in refusal(body + gaits).message
    assert (
        "limit of 100 steps"
        in refusal(
            DOG + "".join(f"gait c{n} = <1><<4><<2><<3> {{ shift = 1mm }}\n" for n in range(26))
        ).message
    )
    assert "limit of 50,000" in refusal(body + "leg left {}\n" * 101).message
