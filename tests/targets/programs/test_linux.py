"""The Linux program as pip installs it, judged by its bytes, through the real libraries."""

import importlib
import os
import re
import select
import signal
import struct
import sys
from contextlib import closing, contextmanager

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES, ROOT
from tests.kit.tools import run, write
from tests.targets.programs.bench import Bench, Body, angles_of
from tests.targets.programs.bus_servos import ServoBus
from tests.targets.programs.linux import Session, install
from tests.targets.programs.mpu6050 import Mpu6050

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it is a Linux program")

HEXAPOD = (EXAMPLES / "hexapod.g").read_text()
MODELS = {"dynamixel1": "AX-12A", "dynamixel2": "XL430", "feetech": "STS3215"}


def on_a_bus(protocol):
    text = re.sub(r"(?m)^(leg|imu) .*|; sensors = imu", "", HEXAPOD)
    return text.replace("MG996R", MODELS[protocol])


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    programs = {}

    def program(text):
        if text not in programs:
            programs[text] = install(tmp_path_factory.mktemp("linux"), text)
        return programs[text]

    return program


@contextmanager
def bus_robot(installed, protocol, *arguments, physics=False, **more):
    """The session; and for each frame the goals, NaN where limp, and the body's state."""
    model, goals, track = tegc.loads(on_a_bus(protocol)), [], []
    body = Body(model) if physics else None
    servos = [joint.servo for joint in model.robot.motion.joints]

    def measure(angles):
        for servo, angle in zip(servos, angles, strict=True):
            bus.servos[servo.output.number].position = round(servo.width(angle))

    def on_frame():
        found = (bus.servos.get(it.output.number) for it in servos)
        goals.append([it.goal if it and it.torque else None for it in found])
        if body:
            body.step(angles_of(model, goals[-1]))
            track.append(body.state)
            measure(body.angles)

    with closing(ServoBus(protocol, range(1, 19), on_frame)) as bus:
        measure(body.angles if body else [0.1] * 18)
        with Session(installed(on_a_bus(protocol)), *arguments or ["walk"], bus=bus, **more) as it:
            yield it, goals, track


def keep_walking(session, log, frames, line="v 100\n"):
    for _ in range(frames // 50):
        session.send(line)
        end = len(log) + 50
        session.until(lambda end=end: len(log) >= end)


def assert_it_rose_walked_and_lay_down(track, walked):
    x, y, z, climb, tilt, *_ = np.transpose(track)
    start, end = walked
    assert (x[end] - x[start]) / (end - start) * 50 == pytest.approx(0.1, abs=0.015)
    assert z[-1] == pytest.approx(z[0], abs=0.006)
    assert z[end] - z[0] > 0.06
    assert -climb[end:].min() < 0.15  # a drop of a millimetre
    assert tilt.max() < 0.08
    assert abs(y).max() < 0.03


@pytest.mark.parametrize("protocol", MODELS)
def test_bus_servos_start_from_where_they_are_walk_and_lie_down(protocol, installed):
    with bus_robot(installed, protocol, physics=True) as (session, goals, track):
        found = [it.position for it in session.bus.servos.values()]
        session.hears("ready")
        keep_walking(session, track, 150)
        walked = len(track) - 101, len(track) - 1
        session.process.stdin.close()
        assert session.until() == 0
    assert session.said == ["ready", "ok", "ok", "ok", "resting"]
    assert next(it for it in goals if None not in it) == pytest.approx(found, abs=30)
    assert goals[-1] == [None] * 18
    assert_it_rose_walked_and_lay_down(track, walked)


def test_boards_and_an_imu_on_i2c(installed):
    text = HEXAPOD.replace("forward = x; up = z", "forward = -y; up = -z")
    text += "leg right { clock = 26.6MHz }"
    model = tegc.loads(text)
    bench = Bench(model, Body(model), imu=Mpu6050("-y", "-z"), clocks={0x41: 26.6})
    with Session(installed(text), "walk", bench=bench) as session:
        session.hears("ready")
        keep_walking(session, bench.track, 150)
        walked = len(bench.track) - 101, len(bench.track) - 1
        session.process.send_signal(signal.SIGINT)
        assert session.until() == 0
    assert session.said == ["ready", "ok", "ok", "ok", "resting"]
    assert [bench.devices[it].hertz for it in (0x40, 0x41)] == [pytest.approx(50, abs=0.2)] * 2
    assert_it_rose_walked_and_lay_down(bench.track, walked)


@pytest.mark.parametrize(
    ("harm", "report"),
    [
        (lambda servos: setattr(servos[7], "celsius", 66), "servo 7 is at 66 C"),
        (lambda servos: servos.pop(7), "servo 7 does not answer"),
        (lambda servos: setattr(servos[7], "torque", 0), "servo 7 has turned its torque off"),
    ],
    ids=["hot", "missing", "reset"],
)
def test_an_ailing_servo_is_reported_and_the_robot_lies_down(harm, report, installed):
    with bus_robot(installed, "dynamixel2") as (session, goals, _):
        session.hears("ready")
        harm(session.bus.servos)
        session.hears("resting")
        session.send("v 50\n")
        session.hears("?")
        session.process.stdin.close()
        assert session.until() == 1
    assert session.said == ["ready", f"stopped: {report}", "resting", "?"]
    assert np.nanmax(abs(np.diff(np.array(goals, float), axis=0))) < 60


def test_a_robot_with_a_hot_servo_cannot_be_got_up_until_that_has_cooled(installed):
    with bus_robot(installed, "dynamixel2") as (session, *_):
        session.hears("ready")
        session.bus.servos[7].celsius = 66
        session.hears("stopped: servo 7 is at 66 C")
        session.send("u\n")
        session.until(lambda: session.said[-1] in ("resting", "ready"))
        assert session.said[2:] == ["?", "resting"]
        session.send("u\n")
        session.hears("?")
        assert session.said[-2] == "stopped: servo 7 is too hot: let it cool"
        session.bus.servos[7].celsius = 50
        session.send("u\n")
        session.hears("ready")


def test_servos_that_were_released_are_no_fault_and_get_their_torque_back(installed):
    """These ignore a goal while their torque is off."""
    with bus_robot(installed, "dynamixel2") as (session, goals, _):
        session.hears("ready")
        session.send("x\n")
        session.until(lambda: goals[-1] == [None] * 18)
        first = len(goals)
        session.until(lambda: len(goals) > first + 2 * 18)  # each is checked in its turn
        session.send("u\n")
        session.hears("ready")
        assert None not in goals[-1]
    assert session.said == ["ready", "ok", "ok", "ready"]


@pytest.mark.parametrize("protocol", ["dynamixel2", "feetech"])
def test_it_outlives_a_port_that_cannot_be_opened_again(protocol, installed, tmp_path):
    with closing(ServoBus(protocol, range(1, 19))) as bus:
        (port := tmp_path / "adapter").symlink_to(bus.path)
        for servo in bus.servos.values():
            servo.position = 2047
        with Session(installed(on_a_bus(protocol)), "walk", "--port", port, bus=bus) as session:
            session.hears("ready")
            port.unlink()
            session.send("x\nu\n")
            session.until(lambda: len(session.said) >= 5)
            assert session.said[3:5] == ["?", f"stopped: the port {port} is disconnected"]
            port.symlink_to(bus.path)
            session.send("u\n")
            session.hears("ready")


@pytest.mark.parametrize("protocol", ["dynamixel2", "feetech"])
def test_a_usb_adapter_is_asked_to_pass_answers_on_at_once(protocol, installed, tmp_path):
    with bus_robot(installed, protocol, FTDI_FLAGS=str(tmp_path / "flags")) as (session, *_):
        session.hears("ready")
    assert int((tmp_path / "flags").read_text()) == 1 << 13  # Linux's ASYNC_LOW_LATENCY


def test_a_missing_servo_or_port_is_named_at_the_start(installed):
    with bus_robot(installed, "feetech") as (session, goals, _):
        del session.bus.servos[4]
        assert session.until() == 1
    assert session.said == [
        f"robot: no servo answers to the id 4 on {session.bus.path} at 1000000 baud"
    ]
    assert goals == []
    with Session(installed(on_a_bus("feetech")), "walk", "--port", "absent") as session:
        assert session.until() == 1
    assert "could not open port absent" in session.said[0]


def test_a_missing_bus_gamepad_or_imu_is_named(installed, tmp_path):
    absent, missing = tmp_path / "absent", "(No such file or directory)"
    for option, path, report in (
        ("--i2c", absent, f"cannot use {absent} for I2C {missing}: turn I2C on with raspi-config"),
        ("--i2c", tmp_path, f"cannot use {tmp_path} for I2C (Is a directory): give the path of"),
        ("--gamepad", absent, f"cannot open the gamepad {absent} {missing}"),
    ):
        with Session(installed(HEXAPOD), "walk", option, path) as session:
            assert session.until() == 1
        assert session.said[0].startswith(f"robot: {report}")
    bench = Bench(tegc.loads(HEXAPOD))
    bench.unplugged = {0x68}
    with Session(installed(HEXAPOD), "calibrate", bench=bench) as session:
        session.send("s")
        session.hears("the MPU6050 at 0x68 does not answer")


def test_a_second_ctrl_c_lets_go_at_once(installed):
    with bus_robot(installed, "dynamixel1") as (session, goals, _):
        session.hears("ready")
        standing, first = goals[-1], len(goals)
        session.process.send_signal(signal.SIGINT)
        session.until(lambda: len(goals) > first + 3 and goals[-1] != standing)
        session.process.send_signal(signal.SIGINT)
        assert session.until() == 130
    assert goals[-1] == [None] * 18
    assert len(goals) - first < 40


def is_stepping(goals):
    return len({tuple(it) for it in goals[-5:]}) > 1


def test_a_gamepad_steers_and_the_robot_lies_down_when_that_goes(installed, tmp_path):
    def event(kind, number, value):
        os.write(pad, struct.pack("IhBB", 0, value, kind, number))
        end = len(goals) + 60
        session.until(lambda: len(goals) > end)

    os.mkfifo(path := tmp_path / "js0")
    pad = os.open(path, os.O_RDWR)
    with bus_robot(installed, "dynamixel1", "walk", "--gamepad", path) as (session, goals, _):
        session.hears("ready")
        event(0x81, 2, 1)  # what is held as it is opened is no press
        event(2, 1, -3000)
        assert None not in goals[-1]
        assert not is_stepping(goals)
        event(2, 1, -32767)
        assert is_stepping(goals)
        hip = np.diff([it[6] for it in goals[-30:]])  # a left one turns back, for most of a cycle
        assert (hip > 0).mean() > 0.55
        os.close(pad)
        session.hears("resting")
    assert session.said[-2:] == ["stopped: the gamepad is disconnected", "resting"]


def test_keys_steer_it_while_the_terminal_answers_and_a_hang_up_lays_it_down(installed):
    def steps_after(keys, frames, link_is_up=True):
        def is_over():
            if select.select([keyboard], [], [], 0)[0]:
                assert os.read(keyboard, 4) == b"\x1b[6n"  # ECMA-48's request for the cursor
                os.write(keyboard, b"\x1b[24;1R" * link_is_up)
            return len(goals) > end

        os.write(keyboard, keys)
        end = len(goals) + frames
        session.until(is_over)
        return is_stepping(goals)

    keyboard, terminal = os.openpty()
    with bus_robot(installed, "dynamixel1", stdin=terminal) as (session, goals, _):
        os.close(terminal)
        session.hears("ready")
        assert steps_after(b"www", 200)
        assert not steps_after(b" ", 90)
        assert steps_after(b"www", 90, link_is_up=False)
        assert not steps_after(b"", 110, link_is_up=False)
        os.close(keyboard)
        assert session.until() == 0
    assert session.said[-3:] == ["ready", "stopped: the terminal does not answer", "resting"]


def test_calibration_glides_to_the_centres_and_prints_lines_that_the_file_takes(installed):
    with bus_robot(installed, "dynamixel2", "calibrate") as (session, goals, _):
        session.send("++n-rp")
        session.process.stdin.close()
        assert session.until() == 0
    assert goals[-2][:3] == [2047 + 10, 2047 - 5, 2047]
    assert abs(np.diff([it for it in goals if None not in it], axis=0)).max() <= 13  # 1 rad/s
    lines = session.said[[it[0] for it in session.said].index("#") :]
    hip, thigh, *_ = tegc.loads("\n".join([on_a_bus("dynamixel2"), *lines])).robot.motion.joints
    at_zero = [it.servo.width(it.own(0)) for it in (hip, thigh)]
    assert (at_zero, thigh.direction) == (pytest.approx([2057.5, 2042.5], abs=0.1), -1)


def test_calibration_shows_the_switches_and_catches_an_imu_that_is_turned_round(installed):
    text = HEXAPOD + "leg LF { contact_pin = 17 }"
    bench = Bench(tegc.loads(text), imu=Mpu6050("-y", "z"))
    with Session(installed(text), "calibrate", bench=bench) as session:
        session.send("si")
        session.hears("level recorded: now lift the robot's nose by 30 deg, and send i again")
        assert session.said[-3:-1] == ["LF is up", "left side up by 0 deg, nose down by 0 deg"]
        bench.imu.feels = lambda: ([0.5, 0, 0.87], [0, 0, 0])
        session.send("i")
        session.hears("the file is wrong: write imu { forward = -y; up = z }")


def test_the_manuals_own_driver_and_head_work_and_a_crash_lets_go(tmp_path):
    """Its driver keeps what it is sent in `sent`."""
    page = (ROOT / "docs" / "linux.md").read_text("utf-8")
    program = re.search(r"```py mine\.py\n(.*?)```", page, re.S)[1]
    text = re.sub(r"(?m)^(leg|imu) .*", "", HEXAPOD) + "servo { driver = own }"
    write(tmp_path, tegc.compile(tegc.loads(text), "linux"))
    (tmp_path / "hexapod" / "my_board.py").write_text(
        "import atexit; sent = []; atexit.register(lambda: print(sent[-19:]))\n"
        "def set_pulse(*it):\n"
        "    sent.append(it)\n"
        "    assert len(sent) != 19 * 10"
    )
    (tmp_path / "hexapod" / "mine.py").write_text(program)
    said = run(
        "sh", "-c", f"sleep 2 | {sys.executable} mine.py walk || true", cwd=tmp_path / "hexapod"
    )
    assert str([(20, 1500), *((it, 0) for it in range(18))]) in said


@pytest.fixture
def timed(tmp_path, monkeypatch):
    """The program's module, and the time on its clock, whose sleeps are a millisecond too long."""
    write(tmp_path, tegc.compile(tegc.loads(on_a_bus("feetech")), "linux", prefix="steady"))
    monkeypatch.syspath_prepend(tmp_path / "steady")
    program, now = importlib.import_module("steady.program"), [0.0]

    class Clock:
        monotonic = staticmethod(lambda: now[0])
        sleep = staticmethod(lambda seconds: now.append(now.pop() + seconds + 0.001))

    monkeypatch.setattr(program, "time", Clock)
    return program, now


def test_a_loop_that_is_too_slow_says_so_and_keeps_true_time(timed, monkeypatch):
    (program, now), said, commands, clocks = timed, {}, ["v 50"], []

    class SlowBus:
        def begin(self, ids):
            return [2047] * len(ids)

        def write(self, counts):
            now[0] += 0.07

        def check(self):
            pass

    class Pilot:
        def steer(self, robot, _):
            if robot.started and commands:
                robot.hear(commands.pop())
            if "ok" in said:
                clocks.append((now[0], robot.controller.clock_us() / 1e6))
            return "stopped: no command" not in said

    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(program, "say", lambda line: said.setdefault(line, now[0]))
    drivers = {it.driver: SlowBus() for it in importlib.import_module("steady.wiring").SERVOS}
    assert program.walk(program.Robot(drivers, say=program.say), Pilot(), None) == 0
    assert said["stopped: no command"] - said["ok"] == pytest.approx(2, abs=0.1)
    passed, walked = np.subtract(clocks[-1], clocks[0])
    assert walked == pytest.approx(passed, rel=0.05)
    assert said["resting"] - said["stopped: no command"] < 4
    assert "the loop cannot keep 50 Hz: give the file a lower `rate`" in said


def test_the_frames_keep_their_rate_without_drift_and_skip_a_stall(timed):
    (program, now), times = timed, []
    for frame, _ in zip(range(10_001), program.frames(), strict=False):
        times.append(now[0])
        now[0] += 1.005 if frame == 5000 else 0.003 * (frame % 5)
    assert times[5000] == pytest.approx(100.001)
    assert times[-1] == pytest.approx(200.981)
    assert np.diff(times).min() > 0.01


def test_the_package_needs_just_the_libraries_of_its_hardware_and_no_network(installed):
    files = tegc.compile(tegc.loads(on_a_bus("feetech")), "linux")
    assert 'dependencies = [\n    "ftservo-python-sdk>=2",\n]' in files["hexapod/pyproject.toml"]
    assert not re.search("socket|import tegc", "".join(files.values()))
    with bus_robot(installed, "feetech", ABSENT="smbus2 gpiozero dynamixel_sdk") as (session, *_):
        session.hears("ready")
    with pytest.raises(
        tegc.TegcError, match="drives servos, and the file describes none"
    ) as rotary:
        tegc.compile(tegc.load(EXAMPLES / "zebro.g"), "linux")
    assert "rotary legs need your own" in str(rotary.value)
