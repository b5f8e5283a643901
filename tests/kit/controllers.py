"""Generated controllers, built and loaded. The C one is given the Python one's interface."""

import ctypes
import tempfile
import types
from ctypes import c_bool, c_uint8, c_uint16, c_uint32, c_void_p
from functools import cache
from pathlib import Path

import tegc
from tests.kit import ROOT
from tests.kit.tools import STRICT, run, write

NEVER = 2**32 - 1
EVERY_SETTING = ROOT / "verification" / "timing" / "every_setting.g"


def python_module(text):
    module = types.ModuleType("generated")
    exec(compile(text, "generated", "exec"), module.__dict__)
    return module


def c_library(files):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        write(folder, files)
        sources = sorted(folder.glob("*.c"))
        run("gcc", *STRICT, "-shared", "-fPIC", *sources, "-o", folder / "lib.so", "-lm")
        return ctypes.CDLL(str(folder / "lib.so"))


@cache
def built(text):
    """A file's model, its Python module and its C library."""
    model = tegc.loads(text)
    module = python_module(tegc.compile(model, "python", prefix="r")["r.py"])
    return model, module, c_library(tegc.compile(model, "c", prefix="r"))


class CController:
    def __init__(self, library, legs):
        self.library, self.legs = library, legs
        self.state = ctypes.create_string_buffer(b"\xa5" * (200 + 64 * legs))
        leg = c_uint8 if legs < 256 else c_uint16
        for name, result, arguments in [
            ("init", None, []),
            ("set_gait", c_bool, [c_uint8]),
            ("set_speed", c_bool, [c_uint16]),
            ("set_timing", c_bool, [c_uint32] * 3),
            ("set_contact", c_bool, [leg, c_bool]),
            ("set_hold", c_bool, [leg, c_bool]),
            ("update", c_bool, [c_uint32]),
            ("in_swing", c_bool, [leg]),
            ("phase", c_uint16, [leg]),
            ("time_left_us", c_uint32, [leg]),
            ("late_us", c_uint32, [leg]),
            ("current_gait", c_uint8, []),
            ("contact", c_bool, [leg]),
            *[("raised", c_bool, [leg])] * hasattr(library, "r_raised"),
            *[("set_duty", c_bool, [c_uint16])] * hasattr(library, "r_set_duty"),
            *[("event_time_us", c_uint32, [leg, c_uint8])] * hasattr(library, "r_event_time_us"),
            ("speed", c_uint16, []),
            ("clock_us", c_uint32, []),
            ("predict", None, [c_uint32, c_uint16, c_void_p]),
        ]:
            function = getattr(library, f"r_{name}")
            function.restype, function.argtypes = result, [c_void_p, *arguments]
            if not hasattr(self, name):
                setattr(self, name, types.MethodType(function, self.state))
        self.init()

    def set_speed(self, factor):
        return self.library.r_set_speed(self.state, round(factor * 256))

    def set_duty(self, duty):
        return self.library.r_set_duty(self.state, round(duty * 65535))

    def speed(self):
        return self.library.r_speed(self.state) / 256

    def phase(self, leg):
        return self.library.r_phase(self.state, leg) / 65535

    def predict(self, step_us, count):
        flags = (c_bool * (count * self.legs))()
        self.library.r_predict(self.state, step_us, count, flags)
        return [flags[row * self.legs : (row + 1) * self.legs] for row in range(count)]


class Twins:
    """Both targets at once. Every call must give the same from each."""

    def __init__(self, text):
        self.model, self.module, library = built(text)
        self.legs = range(self.module.LEG_COUNT)
        self.c, self.python = CController(library, len(self.legs)), self.module.Controller()

    def __getattr__(self, name):
        in_c, in_python = getattr(self.c, name), getattr(self.python, name)

        def both(*arguments):
            result = in_c(*arguments)
            try:
                assert in_python(*arguments) == result, (name, arguments)
            except ValueError:
                assert result is False, (name, arguments)
            return result

        setattr(self, name, both)
        return both

    def in_air(self):
        return {leg for leg in self.legs if self.in_swing(leg)}

    def run(self, duration_us, tick_us=1000):
        for _ in range(duration_us // tick_us):
            assert self.update(tick_us)
