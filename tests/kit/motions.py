"""Generated motion layers, built and loaded. The C ones are given the Python one's interface."""

import ctypes
import tempfile
from ctypes import c_bool, c_float, c_uint8, c_uint16, c_uint32
from functools import cache
from pathlib import Path

import tegc
from tests.kit.controllers import CController, python_module
from tests.kit.tools import STRICT, run, write

TARGETS = ["python", "float", "fixed"]


@cache
def model_of(text):
    return tegc.loads(text)


@cache
def modules(text):
    files = tegc.compile(model_of(text), "python", prefix="r")
    return python_module(files["r.py"]), python_module(files["r_motion.py"])


@cache
def library(text, target):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        write(Path(name), tegc.compile(model_of(text), "c", prefix="r"))
        choice = f"-DR_FIXED_POINT={int(target == 'fixed')}"
        sources = "r.c", "r_motion.c"
        run("gcc", *STRICT, choice, "-shared", "-fPIC", *sources, "-o", "r.so", "-lm", cwd=name)
        return ctypes.CDLL(f"{name}/r.so")


class CMotion:
    def __init__(self, built, joint_counts):
        self._library, self._counts = built, joint_counts
        self._state = ctypes.create_string_buffer(b"\xa5" * (4096 + 512 * len(joint_counts)))
        self._call("init", None)

    def _call(self, name, result, *arguments):
        function = getattr(self._library, f"r_motion_{name}")
        function.restype = result
        return function(self._state, *arguments)

    def _set(self, name, *arguments):
        if not self._call(name, c_bool, *arguments):
            raise ValueError(name)
        return True

    def _read(self, name, kind, count, *arguments):
        self._call(name, None, *arguments, values := (kind * count)())
        return list(values)

    def __getattr__(self, name):
        if not name.startswith("set_"):
            raise AttributeError(name)
        return lambda *values: self._set(name, *map(c_float, values))

    def prefer(self, gait):
        return self._set("prefer", c_uint8(gait))

    def run(self, controller, elapsed_us):
        return self._call("run", c_bool, controller.state, c_uint32(elapsed_us))

    def update(self, controller, elapsed_us):
        self._call("update", None, controller.state, c_uint32(elapsed_us))

    def angles(self):
        return self._read("angles", c_float, sum(self._counts))

    def pulses(self):
        return self._read("pulses", c_uint16, sum(self._counts))

    def set_foot(self, leg, *offsets):
        return self._call("set_foot", c_bool, leg, *map(c_float, offsets))

    def posture(self):
        return self._call("posture", c_uint8)

    def powered(self, joint):
        return self._call("powered", c_bool, joint)

    def limp(self):
        self._call("limp", None)

    def rest(self):
        self._call("rest", None)

    def rise(self):
        return self._call("rise", c_bool)

    def resume(self, angles):
        return self._call("resume", c_bool, (c_float * len(angles))(*angles))

    def contact_trusted(self, leg):
        return self._call("contact_trusted", c_bool, leg)

    def attitude_trusted(self, axis):
        return self._call("attitude_trusted", c_bool, axis)

    def velocity(self):
        return self._read("velocity", c_float, 3)

    def foot(self, leg):
        return self._read("foot", c_float, 3, leg)

    def joints(self, leg):
        return self._read("joints", c_float, 4, leg)[: self._counts[leg]]

    def angle(self, leg):
        return self._call("angle", c_float, leg)

    def rate(self, leg):
        return self._call("rate", c_float, leg)


class Robot:
    """A file's controller and motion layer, in one of TARGETS."""

    def __init__(self, text, target="python"):
        self.model = model_of(text)
        self.legs = range(len(self.model.robot.legs))
        if target == "python":
            core, layer = modules(text)
            self.controller, self.motion = core.Controller(), layer.Motion()
        else:
            legs = getattr(self.model.robot.motion, "legs", None)
            counts = [len(it.joints) for it in legs] if legs else [1] * len(self.legs)
            self.controller = CController(library(text, target), len(self.legs))
            self.motion = CMotion(library(text, target), counts)

    def run(self, seconds, tick_us=4000):
        for _ in self.ticks(seconds, tick_us):
            pass

    def ticks(self, seconds, tick_us=4000):
        """Yields the time after each."""
        for tick in range(round(seconds * 1e6 / tick_us)):
            self.motion.run(self.controller, tick_us)
            yield (tick + 1) * tick_us * 1e-6

    def feet(self):
        return [tuple(self.motion.foot(leg)) for leg in self.legs]

    def standing(self):
        return [leg for leg in self.legs if not self.controller.in_swing(leg)]

    @property
    def gait(self):
        number = self.controller.current_gait()
        return self.model.gaits[number - 1].name if number else None

    def prefer(self, name):
        self.motion.prefer([it.name for it in self.model.gaits].index(name) + 1)

    def walk(self, gait, **course):
        """In MuJoCo, on this very controller and motion layer."""
        from tegc._simulation.physics.course import Course
        from tegc._simulation.physics.firmware import Firmware
        from tegc._simulation.physics.walk import Walk

        return Walk(
            self.model, Course(gait, **course), Firmware(self.model, self.controller, self.motion)
        )
