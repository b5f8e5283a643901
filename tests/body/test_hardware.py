"""What a file says of its servos, loop and sensors, and what `check` makes of it."""

import math
import re

import pytest

import tegc
from tegc._body.servos.models import SERVO_MODELS
from tests.kit import ROOT
from tests.kit.robots import COMPACT, HEXAPOD, ZEBRO, case, without_servos
from tests.kit.tools import STRICT, run, write

FREE = without_servos(HEXAPOD) + "joint knee { zero = 90deg }\n"


def joints(text):
    return tegc.loads(FREE + text).robot.motion.joints


def refusal(text):
    with pytest.raises(tegc.TegcError) as caught:
        tegc.loads(text)
    return caught.value.diagnostics[0]


def test_the_manual_lists_each_known_servo_as_it_is():
    page = (ROOT / "docs" / "hardware.md").read_text("utf-8")
    rows = re.findall(r"^\| `\"(.+)\"` \| (\d+) to (\d+)[^|]*((?:\|[^|]+){4})", page, re.M)
    assert [row[0] for row in rows] == list(SERVO_MODELS)
    for name, low, high, cells in rows:
        joint = joints(f'servo {{ model = "{name.lower()}" }}')[0]
        travel, speed, torque, play = map(float, re.findall(r"\| ([\d.]+)", cells))
        assert joint.servo.pulse == (int(low), int(high))
        given = *map(math.degrees, (joint.servo.travel, joint.speed, joint.play)), joint.torque
        assert given == pytest.approx((travel, speed, play, torque), rel=0.005)


def test_a_model_fills_in_only_what_is_left_out():
    text = 'servo { model = MG996R; torque = 11kgcm }; joint hip { model = "AX12A" }'
    hip, thigh, *_ = joints(text)
    assert (hip.torque, thigh.torque) == pytest.approx((1.0787, 1.0787), abs=1e-4)
    assert (hip.servo.protocol, thigh.servo.protocol) == ("dynamixel1", None)


def test_ids_run_from_1_unless_they_are_given():
    text = 'servo { model = "STS3215" }\n'
    assert [it.servo.output.number for it in joints(text)] == list(range(1, 19))
    legs = ["LF", "RF", "LM", "RM", "LH", "RH"]
    text += "".join(f"leg {it} {{ ids = ({n}1, {n}2, {n}3) }}\n" for n, it in enumerate(legs, 1))
    assert [it.servo.output.number for it in joints(text)][2:5] == [13, 21, 22]


@pytest.mark.parametrize(
    ("text", "imu", "contacts"),
    [
        ("", True, True),
        ("imu { }", True, True),
        ("control { rate = 50Hz }", False, False),
        ("control { sensors = contacts }", False, True),
        ('control { sensors = none }; imu { model = "MPU-6050"; forward = -y }', True, False),
        ("control { sensors = imu }; leg LF { contact_pin = 7 }", True, True),
    ],
)
def test_which_sensors_a_robot_has(text, imu, contacts):
    control = tegc.loads(FREE + text).robot.control
    assert (control.has_imu, control.has_contacts) == (imu, contacts)


def test_the_new_keywords_still_name_legs_gaits_and_events():
    assert tegc.loads("legs imu, control\ngait imu = <imu> < <control>").gaits[0].name == "imu"
    assert tegc.loads("net control {\ncontrol -> imu\nimu -> control hold 1 tokens 1 }").nets


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('servo { model = "MG995R" }', "did you mean `MG996R`"),
        ('servo { model = "HS-485HB" }', "or give its `pulse`"),
        ('imu { model = "BNO055" }', "call `set_attitude`"),
        ("servo { model = SG90; board = 0x68 }; imu { }", "both have the I²C address 0x68"),
        ("servo { model = SG90; board = 0x67 }; imu { }", "both have the I²C address 0x68"),
        ("imu { forward = z }", "both `forward` and `up`"),
        ("control { rate = 20ms }", "write `50Hz`"),
        ("control { rate = 0.1Hz }", "from 1Hz"),
        ("control { delay = 40s }", "over the limit"),
        ("control { latency = 40ms }", "write `delay = 40ms`"),
        ("control { frequency = 50Hz }", "`rate"),
        ("control { sensors = switches }", "write `contacts`"),
        ("control { }; control { }", "a second `control`"),
        ("rate = 50Hz", "into a `control` block"),
        ("joint { backlash = 1deg }", "write `play = 1deg`"),
        ("joint { torque = 9.4kg }", "did you mean `kgcm`"),
        ("traction = 80", "write `80%`"),
        ("leg LF { linkage = pushrod }", "write `parallel`"),
        ("leg LF { linkage = parallel; tibia = 0 }", "this leg has no knee"),
        ("servo { counts = 0 to 1023 }", "has no `travel`"),
        ("servo { counts = 0 to 10.5; travel = 300deg }", "whole numbers"),
        ("servo { model = XL430; pulse = 1ms to 2ms; counts = 0 to 9 }", "both a `pulse` and"),
        ("servo { model = XL430 }; joint LF.hip { trim = 5us }", "takes no `trim`"),
        ("servo { model = XL430 }; joint LF.hip { id = 5 }", "has no `id`"),
        ("servo { model = XL430 }; joint { id = 5 }", "id 5 drives both"),
        ("servo { model = XL430 }; joint { id = 254 }", "from 0 to 252"),
        ("servo { model = SG90 }; joint LF.hip { id = 5 }", "has no `counts`"),
        ("leg front { contact_pin = 5 }", "pin 5 drives both"),
    ],
)
def test_a_mistake_is_told_with_its_fix(text, words):
    found = refusal(FREE + text)
    assert words in f"{found.message} {found.fix}"
    assert found.position.line == FREE.count("\n") + 1


@pytest.mark.parametrize(
    ("name", "wrong", "last_output"),
    [("bus_counts", "pulse = 0 to 1023", 6), ("many_channels", "switch = soon", 23)],
)
def test_the_fix_for_other_servos_works_and_leaves_a_driver_to_fill_in(
    name, wrong, last_output, tmp_path
):
    fix = re.findall("`(.*?)`", refusal(case(name)).fix)[-1]
    files = tegc.compile(tegc.loads(case(name).replace(wrong, fix)), "arduino")
    assert "fill in `beginServos`" in str(files.notes[0])
    write(tmp_path, files | {"Arduino.h": "#include <stdint.h>"})
    main = """#include <stdio.h>
    #include "bus/src/bus_servos.h"
    bool beginServos() { return true; }
    bool sendServo(uint16_t output, uint16_t pulse) { return printf("%d %d", output, pulse) > 0; }
    bool releaseServo(uint16_t) { return true; }
    int main() { bus_servos_t servos; return !(servos.begin() && servos.write(5, 700)); }"""
    run("g++", *STRICT[1:], "-I.", "-xc++", "-", "-o", "main", input=main, cwd=tmp_path)
    assert run(tmp_path / "main") == f"{last_output} 700"


def test_reach_is_judged_on_the_path_that_the_foot_takes():
    highest = max(
        it["high"]
        for n, it in tegc.analyze(tegc.loads(case("corner"))).joints.items()
        if "thigh" in n
    )
    assert 70 < math.degrees(highest) <= 90


def said(cli, text):
    done = cli("check", text=text)
    return done.out + done.err


def test_check_gives_the_torque_that_carries_the_weight_and_what_would_fit(cli):
    """On two feet, a knee bears half the weight on its lever: more at the end of the stride."""
    text = COMPACT.replace("gait crawl = <1> < <4> < <2> < <3>", "").replace(
        "stride = 4cm", "stride = 1mm"
    )
    heavy = text.replace("14cm", "14cm; mass = 3kg") + "\njoint { torque = 1Nm }"
    needed = 3 * 9.81 / 2 * math.sqrt(0.12**2 - 0.07**2)
    assert float(re.search(r"stall torque of ([\d.]+)Nm", said(cli, heavy))[1]) == pytest.approx(
        needed, rel=0.01
    )
    mass = re.search(r"reduce the `mass` to (\S+),", said(cli, heavy))[1]
    assert "warning" not in said(cli, heavy.replace("3kg", mass))
    assert "not checked" in said(cli, text + "\njoint { torque = 1Nm }")


SIX_FEET = """foot 1 = (10cm, 6cm); foot 3 = (0, 10cm); foot 5 = (-10cm, 6cm)
foot 2 = (10cm, -6cm); foot 4 = (0, -10cm); foot 6 = (-10cm, -6cm)
joint { torque = 9Nm }
"""
TRIPOD = "<1,4,5> < <2,3,6>"
UPRIGHT = "stride = 0.1mm; motion upright { femur = 12cm; tibia = 12cm; height = 14cm; mass = 3kg }"
WHOLE_WEIGHT = 3 * 9.81 * math.sqrt(0.12**2 - 0.07**2)  # on one such knee, in N·m


def torques(text, role):
    joints = tegc.analyze(tegc.loads(SIX_FEET + text)).joints
    return [joints[f"{leg}_{role}"]["torque"] for leg in range(1, 7)]


def test_three_feet_bear_the_loads_that_balance_the_robot():
    """Moments about x give a middle foot 6/16. Those about y move 3/20 from hind to front."""
    loads = [5 / 16 + 3 / 20] * 2 + [6 / 16] * 2 + [5 / 16 - 3 / 20] * 2
    found = torques(f"{UPRIGHT}\ncom = (3cm, 0)\n{TRIPOD}", "knee")
    assert found == pytest.approx([WHOLE_WEIGHT * it for it in loads], rel=0.005)


def test_of_two_feet_the_nearer_bears_more():
    """The centre of mass is 35% of the way from foot 1 to foot 4, as on a see-saw."""
    text = COMPACT.replace("14cm", "14cm; mass = 3kg").replace("stride = 4cm", "stride = 0.1mm")
    model = tegc.loads(text + "\ncom = (12mm, 12mm); joint { torque = 9Nm }")
    joints = tegc.analyze(model["trot"]).joints
    found = [joints[f"{leg}_knee"]["torque"] / WHOLE_WEIGHT for leg in (1, 2, 3, 4)]
    assert found == pytest.approx([0.65, 0.5, 0.5, 0.35], abs=0.002)


def test_rotary_legs_balance_it_too():
    """At lift-off the tips are furthest behind their axles, which loads the front legs."""
    legs = "motion rotary { radius = 7cm; sweep = 40deg; offset = 10deg; mass = 3kg }\n"
    behind = 0.07 * math.sin(math.radians(30))
    found = torques(legs + TRIPOD + " { double_stance = 0 }", "hip")
    loads = [5 / 16 + behind / 0.2] * 2 + [6 / 16] * 2
    assert found[:4] == pytest.approx([3 * 9.81 * behind * it for it in loads], rel=0.005)
    # Going backwards is going forwards with the steps in the opposite order.
    wave = ["<5>", "<3>", "<1>", "<6>", "<4>", "<2>"]
    one, other = (torques(legs + " < ".join(it), "hip") for it in (wave, wave[::-1]))
    assert one == pytest.approx(other, rel=1e-4)


def test_a_motor_that_is_turning_has_less_torque_to_give():
    def needed(speed):
        text = COMPACT.replace("14cm", "14cm; mass = 1kg") + f"\njoint {{ torque = 9Nm; {speed} }}"
        return tegc.analyze(tegc.loads(text)["trot"]).joints["1_thigh"]["torque"]

    assert 1.05 < needed("speed = 6rad/s") / needed("") < 1.3


def test_a_servo_that_is_too_weak_is_offered_one_that_fits(cli):
    text = FREE.replace("swing = 250ms", "swing = 400ms").replace("lift =", "mass = 1.5kg; lift =")
    assert "such as the MG996R" in said(cli, text + "servo { model = SG90 }")
    assert "warning" not in said(cli, text + "servo { model = MG996R }")


def test_a_rotary_motor_is_checked_too(cli):
    """A swing covers 310° in 300 ms, and is half as fast again in its middle, less the ground's."""
    found = re.search(
        r"tripod.* too fast: (\d+)deg/s", said(cli, ZEBRO + "joint { speed = 200rpm }")
    )
    assert int(found[1]) == pytest.approx(1.5 * 310 / 0.3 - 0.5 * 50 / 0.4, abs=1)
    assert "only for jointed legs" in refusal(ZEBRO + "joint knee { speed = 1rpm }").message
    assert "has only speed, torque and play" in refusal(ZEBRO + 'joint { model = "XL430" }').fix


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("servo { clock = 50Hz }", "from 20MHz to 30MHz"),
        ("joint knee { clock = 26MHz }", "are on one board, but give it different `clock` values"),
    ],
)
def test_a_board_has_one_clock_near_25_mhz(text, words):
    assert words in refusal(FREE + f'servo {{ model = "SG90" }}; {text}').message


def test_a_pushrod_knee_is_calibrated_against_the_body():
    text = (
        case("pushrod_knee").replace("-90deg", "-45deg") + "leg front, hind { linkage = parallel }"
    )
    sketch = tegc.compile(tegc.loads(text), "arduino")["rod/examples/Calibrate/Calibrate.ino"]
    assert "LF.knee should be 45 deg forward from straight down" in sketch
