"""The architecture page's "Where a new thing goes" is true: each is added to a copy, as it says."""

import shutil
import subprocess
import sys

import pytest

from tests.kit import ROOT
from tests.kit.tools import STRICT, run

FEET = "foot 1 = (9cm, 9cm); foot 2 = (9cm, -9cm); foot 3 = (-9cm, 9cm); foot 4 = (-9cm, -9cm)\n"
TROT = "stride = 4cm; <1,4> < <2,3>\n"
LEGS = "femur = 10cm; tibia = 10cm; height = 15cm"


class Copy:
    def __init__(self, folder):
        self.folder = folder
        for name in "tegc", "templates", "grammar", "tests/kit":
            shutil.copytree(ROOT / name, folder / name)

    def change(self, path, old, new):
        text = (self.folder / path).read_text("utf-8")
        assert old in text
        (self.folder / path).write_text(text.replace(old, new, 1), "utf-8")

    def check(self, text, program):
        """Runs `program` on the robot in both languages, and compiles its Arduino library."""
        (self.folder / "r.g").write_text(text)
        lines = [
            "import math, pathlib, pytest",
            "from tests.kit.motions import Robot",
            "for target in 'python', 'fixed':",
            "    robot = Robot(pathlib.Path('r.g').read_text(), target)",
            *(f"    {line}" for line in program),
        ]
        for arguments in (
            ["-c", "\n".join(lines)],
            ["-m", "tegc", "compile", "r.g", "--target", "arduino"],
        ):
            command = [sys.executable, *arguments]
            done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)


def test_a_setting_takes_five_files(copy):
    """`hover` keeps every foot that much above the ground."""
    entry = '    "hover": Entry(Home.JOINTED, LENGTH, "5mm"),\n'
    copy.change("tegc/_language/vocabulary.py", '    "probe":', entry + '    "probe":')
    field = "    hover: float | None = None\n"
    copy.change("tegc/_body/body.py", "    stiffness:", field + "    stiffness:")
    constant = 'constant("hover", "length", motion.hover or 0, ""), '
    copy.change(
        "tegc/_targets/motion/parts.py",
        'constant("pose_retreat"',
        constant + 'constant("pose_retreat"',
    )
    copy.change("templates/c/motion/jointed/pose.c.j2", "limb->rise", "add(limb->rise, HOVER)")
    copy.change("templates/python/motion/jointed/pose.py.j2", "limb.rise", "limb.rise + _HOVER")
    copy.check(
        FEET + TROT + f"motion upright {{ {LEGS}; hover = 1cm }}",
        ["assert robot.motion.foot(0)[2] == pytest.approx(-0.14, abs=1e-4)"],
    )


CRAB = '''
class Crab(Upright):
    """Its swivel is a pitch, and its links bend out sideways."""

    name, strides_with_hip = "crab", True

    def to_hip_frame(self, x, y, z):
        return -z, x, y

    def to_body_frame(self, out, aside, over):
        return aside, over, -out


LEG_KINDS["crab"] = Crab()
'''
CRAB_IN_C = """
static void to_hip_frame(TABLE mount_t *mount, const real_t foot[3], point_t *point)
{
    point->out = sub({{ leg.hip_z }}, foot[2]);
    point->aside = sub(foot[0], mount->hip_x);
    point->over = sub(foot[1], mount->hip_y);
}

static void to_body_frame(TABLE mount_t *mount, const point_t *point, real_t foot[3])
{
    foot[0] = add(mount->hip_x, point->aside);
    foot[1] = add(mount->hip_y, point->over);
    foot[2] = sub({{ leg.hip_z }}, point->out);
}

static real_t keep_clear(vector_t *end)
{
    const real_t wanted = end->x;
    end->x = maximum(wanted, THIGH_CLEARANCE);
    return sub(end->x, wanted);
}
"""
CRAB_IN_PYTHON = """
def _to_hip_frame(mount, foot):
    return {{ leg.hip_z }} - foot[2], foot[0] - mount.hip_x, foot[1] - mount.hip_y


def _to_body_frame(mount, out, aside, over):
    return mount.hip_x + aside, mount.hip_y + over, {{ leg.hip_z }} - out


def _keep_clear(out, over):
    push = max(_THIGH_CLEARANCE - out, 0.0)
    return out + push, over, push
"""


def test_a_kind_of_leg_takes_three_files(copy):
    copy.change("tegc/_body/leg_kinds.py", "\ndef _by_name", CRAB + "\ndef _by_name")
    (copy.folder / "templates/c/motion/kinematics/crab.c.j2").write_text(CRAB_IN_C)
    (copy.folder / "templates/python/motion/kinematics/crab.py.j2").write_text(CRAB_IN_PYTHON)
    copy.check(
        FEET + TROT + f"motion crab {{ {LEGS} }}",
        [
            "robot.motion.set_pose(0.02, 0, 0, 0, 0, 0)",
            "robot.run(2)",
            "assert robot.motion.joints(0)[0] == pytest.approx(math.atan2(-2, 15), abs=1e-3)",
        ],
    )


MAESTRO = """
class Maestro(Driver):
    name, setting = "maestro", "socket"

    def output(self, given):
        return Output(self.name, _whole(given, "socket", 0, 23))


DRIVERS.append(Maestro)
"""
MAESTRO_ON_ARDUINO = """
{% set library = "stdio.h" %}
{% set device = none %}
{% macro begin(joints) %}{% endmacro %}
{% macro write(joints, joint) %}printf("%d %d", {{ joint.number }}, pulseUs) > 0{% endmacro %}
{% macro members(joints) %}{% endmacro %}
"""


def test_a_driver_takes_three_files(copy):
    copy.change(
        "tegc/_body/servos/drivers.py", "\ndef driver_settings", MAESTRO + "\ndef driver_settings"
    )
    entry = '    "socket": Entry(Home.JOINT, NUMBER, "3", "zero"),\n'
    copy.change("tegc/_language/vocabulary.py", '    "pin":', entry + '    "pin":')
    (copy.folder / "templates/arduino/drivers/maestro.j2").write_text(MAESTRO_ON_ARDUINO)
    joints = [f"{leg}.{role}" for leg in "1234" for role in ("hip", "thigh", "knee")]
    sockets = "".join(f"joint {it} {{ socket = {23 - n} }}\n" for n, it in enumerate(joints))
    servo = "servo { pulse = 500us to 2500us; travel = 270deg }\n"
    copy.check(
        FEET + TROT + servo + sockets + f"motion upright {{ {LEGS} }}",
        ["assert robot.motion.pulses()[0] == 1500"],
    )
    (copy.folder / "Arduino.h").write_text("#include <stdint.h>")
    main = '#include "r/src/r_servos.h"\nint main() { return !r_servos_t().write(2, 1400); }'
    flags = [it for it in STRICT if "std" not in it]
    run("g++", *flags, "-I.", "-xc++", "-", "-o", "main", input=main, cwd=copy.folder)
    assert run(copy.folder / "main") == "21 1400"
