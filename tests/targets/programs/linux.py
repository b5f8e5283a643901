"""Installs a generated Linux package with pip, and runs its program among stand-ins."""

import json
import os
import select
import subprocess
import sys
import time
from pathlib import Path

import tegc
from tests.kit.tools import need_module, run, write

STAND_INS = Path(__file__).parent / "stand_ins" / "linux"
PATIENCE_S = 120


def install(folder, text):
    write(folder, tegc.compile(tegc.loads(text), "linux", prefix="robot"))
    return install_package(folder)


def install_package(folder):
    """The path of the program of the package `robot`. Its libraries are those of the tests."""
    for library in "dynamixel_sdk", "scservo_sdk", "smbus2", "gpiozero", "setuptools":
        need_module(library)
    offline = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    run(sys.executable, "-m", "pip", "install", *offline, "-t", folder / "site", folder / "robot")
    return folder / "site" / "bin" / "robot"


class Session:
    """A run of the program, with a bus of servos or a bench on I²C. It keeps time by frames."""

    def __init__(
        self,
        program,
        *arguments,
        bus=None,
        bench=None,
        stdin=subprocess.PIPE,
        real_time=False,
        **more,
    ):
        self.bus, self.bench, self.said, self._text = bus, bench, [], b""
        (self._from_i2c, down), (up, self._to_i2c) = os.pipe(), os.pipe()
        environment = {
            "PYTHONPATH": f"{program.parents[1]}{os.pathsep}{STAND_INS}",
            "I2C_PIPES": f"{down} {up}",
            "GPIOZERO_PIN_FACTORY": "mock",
            **({} if real_time else {"SKIP_SLEEP": "1"}),
            **more,
        }
        ports = ["--i2c", os.devnull, "--port", bus.path if bus else os.devnull]
        self.process = subprocess.Popen(
            [program, *ports, *map(str, arguments)],
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=environment,
            pass_fds=(down, up),
        )
        os.close(down)
        os.close(up)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.__exit__(None, None, None)
        os.close(self._from_i2c)
        os.close(self._to_i2c)

    def send(self, text):
        os.write(self.process.stdin.fileno(), text.encode())

    def until(self, done=lambda: False):
        """Or until the program ends, whose status it then returns."""
        output, deadline = self.process.stdout.fileno(), time.monotonic() + PATIENCE_S
        while not done():
            assert time.monotonic() < deadline, self.said
            sources = [output, self._from_i2c, *([self.bus.fd] if self.bus else [])]
            ready = select.select(sources, [], [], 0.1)[0]
            if text := os.read(output, 4096) if output in ready else b"":
                *lines, self._text = (self._text + text).split(b"\n")
                self.said += map(bytes.decode, lines)
            elif self.bus and self.bus.fd in ready:
                self.bus.listen()
            elif self._from_i2c in ready and (line := os.read(self._from_i2c, 4096)):
                os.write(self._to_i2c, json.dumps(self._transfer(*json.loads(line))).encode())
            elif output in ready:
                return self.process.wait()
        return None

    def hears(self, line):
        heard = len(self.said)
        self.until(lambda: line in self.said[heard:])
        assert line in self.said[heard:], self.said

    def _transfer(self, address, asked):
        bench = self.bench
        if (address, asked) == (0x40, [0]):  # the check with which each frame begins
            bench.advance((bench.time_us // 20_000 + 1) * 20_000)
        if not bench.answers(address):
            return None
        if isinstance(asked, int):
            return list(bench.read(address, asked))
        bench.time_us += 150
        bench.write(address, asked)
        return []
