"""The architecture page's "Where a new thing goes" is true: each is added to a copy, as it says."""

import re
import shutil
import subprocess
import sys

import pytest

import tegc
from tegc._language.drivers import BUILDERS_SKETCH, DRIVERS
from tests.kit import EXAMPLES, ROOT
from tests.targets.programs import uno
from tests.targets.programs.bench import Bench
from tests.targets.programs.boards import on_a_board, python_target
from tests.targets.programs.linux import Session, install_package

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
        self.python("-c", "\n".join(lines))
        self.python("-m", "tegc", "compile", "r.g", "--target", "arduino")

    def python(self, *arguments, status=0):
        """What it says on standard error."""
        command = [sys.executable, *arguments]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stderr


@pytest.fixture
def copy(tmp_path):
    return Copy(tmp_path)


# `ring 3 4 5` is one token that goes round events with those delays.
RING = """
from tegc._nets.formats.tina import read_tina


def read_ring(source, stem):
    delays = source.text.split()[1:]
    lines = [f"tr t{i} [{it},{it}] p{i} -> p{(i + 1) % len(delays)}" for i, it in enumerate(delays)]
    return read_tina(source.from_text("\\n".join([*lines, "pl p0 (1)"]), source.name), stem)
"""


def test_a_net_format_takes_three_files(copy):
    formats = "tegc/_nets/formats"
    (copy.folder / formats / "ring.py").write_text(RING)
    case = 'case "ring":\n            return _linear([read_ring(source, stem)], open_ends)\n'
    copy.change(f"{formats}/reading.py", 'case "json":', case + '        case "json":')
    reader = "from tegc._nets.formats.ring import read_ring\n"
    copy.change(f"{formats}/reading.py", "\n_Found =", reader + "\n_Found =")
    copy.change(f"{formats}/guess.py", '"json", "d")', '"json", "d", "ring")')
    copy.change(f"{formats}/guess.py", '    "json":', '    "ring": "ring [0-9]",\n    "json":')
    (copy.folder / "a.ring").write_text("ring 3 4 5")
    for model in "tegc.load('a.ring')", "tegc.loads('ring 3 4 5')":
        copy.python("-c", f"import tegc; assert tegc.analyze({model}).eigenvalue == 12")


COUNT = """
import tegc
from tegc._cli.common import add_input, load_systems

def configure(parser):
    add_input(parser)

def run(options):
    return tegc.count(load_systems(options))
"""


def test_a_command_takes_four_files(copy):
    function = "def count(model):\n    return len(model.systems[0].events)\n"
    (copy.folder / "tegc/_api/counting.py").write_text(function)
    copy.change("tegc/__init__.py", "_LAZY = {", '_LAZY = {"_api.counting": "count",')
    (copy.folder / "tegc/_cli/count.py").write_text(COUNT)
    copy.change("tegc/_cli/__init__.py", "_COMMANDS = {", '_COMMANDS = {"count": "count events",')
    (copy.folder / "r.g").write_text(TROT)
    copy.python("-m", "tegc", "count", "r.g", status=8)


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


# An imaginary board on I²C. A channel's two registers take its pulse in µs, the high byte first.
PULSAR = """
    Driver(
        "pulsar",
        "Pulsar",
        picked_by="driver",
        outputs=Outputs(("channel",), 20),
        code={
            "arduino": Code("arduino/drivers/pulsar.j2"),
            "linux": Code("program/drivers/pulsar.py", "Pulsar(ports.i2c, {board})"),
            "micropython": Code("program/drivers/pulsar.py", "Pulsar(ports.i2c, {board})"),
        },
        pulse_hertz=50,
        boards=Boards(range(0x40, 0x62)),
    ),
"""
PULSAR_ON_ARDUINO = """
{% set library, needs_i2c = name ~ "_i2c.h", true %}
{% macro begin(joints) %}{{ name }}_i2c::begin();{% endmacro %}
{% macro write(joints, joint) %}pulse({{ joint.board }}, {{ joint.number }}, pulseUs){% endmacro %}
{% macro members(joints) %}
  static bool pulse(uint8_t board, uint8_t channel, uint16_t us) {
    const uint8_t bytes[] = {(uint8_t)(2 * channel), highByte(us), lowByte(us)};
    return {{ name }}_i2c::transfer(board, bytes, sizeof bytes, nullptr, 0);
  }
{% endmacro %}
"""
PULSAR_IN_PYTHON = """
class Pulsar:
    def __init__(self, i2c, address):
        self.i2c, self.address = i2c, address

    def begin(self, channels):
        return [None] * len(channels)

    def write(self, pulses):
        for channel, us in pulses.items():
            self.i2c.writeto_mem(self.address, 2 * channel, (us or 0).to_bytes(2, "big"))

    def check(self):
        pass
"""
HEXAPOD = re.sub("(?m)^imu .*|; sensors = imu", "", (EXAMPLES / "hexapod.g").read_text("utf-8"))
KNEES = {2: "LF.knee", 11: "RM.knee"}  # by their places among the joints
ON_A_PULSAR = "".join(
    f"joint {it} {{ driver = pulsar; board = 0x61; channel = {9 + joint} }}\n"
    for joint, it in KNEES.items()
)


class Pulsar(dict):
    """Each channel's last pulse that was not 0."""

    def receive(self, time_us, register, values):
        if any(values):
            self[register // 2] = int.from_bytes(bytes(values), "big")


def on_arduino(folder, bench):
    sketch = folder / "robot/examples/Walk/Walk.ino"
    return uno.simulate(uno.build(sketch, folder, folder.with_name("build")), 5, [], bench).said


def on_linux(folder, bench):
    with Session(install_package(folder), "walk", bench=bench) as session:
        session.hears("ready")
        frames = len(bench.pulses)
        session.until(lambda: len(bench.pulses) > frames + 10)
    return session.said


def on_micropython(folder, bench):
    said, transfers, _ = on_a_board(folder / "robot", "import main", 5)
    for time_us, address, data in transfers:
        if time_us < 4.9e6:  # when Ctrl-C is pressed
            bench.advance(time_us)
            bench.write(address, data)
    return said[:1]


def add_a_driver(copy, wiring):
    copy.change("tegc/_language/drivers.py", "    BUILDERS,\n]", PULSAR + "    BUILDERS,\n]")
    (copy.folder / "templates/arduino/drivers/pulsar.j2").write_text(PULSAR_ON_ARDUINO)
    (copy.folder / "templates/program/drivers/pulsar.py").write_text(PULSAR_IN_PYTHON)
    (copy.folder / "r.g").write_text(HEXAPOD + wiring, "utf-8")


@pytest.mark.parametrize("stand_up", [on_arduino, on_linux, on_micropython])
def test_a_driver_takes_a_record_and_its_code_and_runs_on_every_target(copy, stand_up):
    """Two knees are on the new board, and the other joints stay on theirs."""
    add_a_driver(copy, ON_A_PULSAR)
    options = ["--target", stand_up.__name__.removeprefix("on_"), "--prefix", "robot", "-o", "out"]
    assert "driver" not in copy.python("-m", "tegc", "compile", "r.g", *options)
    bench = Bench(model := tegc.loads(HEXAPOD))
    pulsar = bench.devices[0x61] = Pulsar()
    assert stand_up(copy.folder / "out", bench) == ["ready"]
    standing = python_target(model)[1].pulses()
    assert pulsar == pytest.approx({9 + joint: standing[joint] for joint in KNEES}, abs=1)
    others = [None if joint in KNEES else it for joint, it in enumerate(standing)]
    assert bench.pulses[-1] == pytest.approx(others, abs=4)


@pytest.mark.parametrize(
    ("settings", "error"),
    [
        ("board = 0x61; channel = 21", "`channel` is a whole number from 0 to 20"),
        ("board = 0x62", "a `board` is an I²C address from 0x40 to 0x61"),
        ("board = 0x40", "a PCA9685 and a Pulsar both have the address 0x40"),
        ('board = 0x61; model = "XL430"', "LF.knee has both a `counts` and a `channel`"),
    ],
)
def test_a_new_drivers_record_is_enough_to_check_its_wiring(copy, settings, error):
    add_a_driver(copy, f"joint LF.knee {{ driver = pulsar; {settings} }}")
    assert error in copy.python("-m", "tegc", "check", "r.g", status=1)


def test_only_its_record_and_its_code_know_a_drivers_name():
    """A known servo's row also says which protocol it speaks."""
    code = [BUILDERS_SKETCH, *(it for driver in DRIVERS.values() for it in driver.code.values())]
    knowing = {ROOT / "templates" / it.file for it in code} | {ROOT / "tegc/_language/drivers.py"}
    plain_words = {"bus", "own", "pins"}  # which count only in a comparison or as a key
    anywhere = "|".join(it.rstrip("12") for it in DRIVERS.keys() - plain_words)
    word = rf"""["']({"|".join(plain_words)})["']"""
    naming = rf"(?i){anywhere}|[=!]= {word}|{word} (not )?in |\[{word}\]|driver.*{word}"
    sources = [it for name in ("tegc", "templates", "grammar") for it in (ROOT / name).rglob("*")]
    found = [
        f"{path.name}: {line}"
        for path in sources
        if path.suffix in (".py", ".pyi", ".j2", ".lark") and path not in knowing
        for line in path.read_text("utf-8").splitlines()
        if re.search(naming, line) and "ServoModel(" not in line
    ]
    assert len(sources) > 400
    assert found == []
