"""Faults in the whole robot's program, in the Python that Linux and MicroPython share."""

_FAULTS = ["tests/targets/programs/test_faults.py", "-k", "python"]
_LINUX = ["tests/targets/programs/test_linux.py", "-k"]
_CHANGES = {
    "it walks on after a fault": (
        "program",
        "        self.motion.rest()\n        if not",
        "        if not",
        _FAULTS,
    ),
    "it moves on while the bus is stalled": (
        "program",
        "if not self._can_move():",
        "if self._can_move() is None:",
        _FAULTS,
    ),
    "a brown-out goes unseen": ("program", "if not self._is_running():", "if False:", _FAULTS),
    "a restart drops the robot": ("program", "if self._is_running() and", "if False and", _FAULTS),
    "the gyro's bias is left in": ("program", "(it - bias) * seconds", "it * seconds", _FAULTS),
    "the yaw turns the wrong way": (
        "program",
        "self.yaw + p * x + q * y + r * z",
        "self.yaw - p * x - q * y - r * z",
        ["tests/targets/programs/test_micropython.py", "-k", "yaw"],
    ),
    "a released servo still counts as held": (
        "linux",
        "self.held.difference(counts).union(goals)",
        "self.held.union(goals)",
        [*_LINUX, "released"],
    ),
    "a hot servo goes unseen": ("linux", "elif celsius >= HOT_C:", "elif False:", [*_LINUX, "hot"]),
    "it walks on when its terminal is silent": (
        "linux",
        "if self.silent_us > WATCHDOG_US:",
        "if False:",
        [*_LINUX, "keys"],
    ),
    "a slow loop stretches the watchdog": (
        "linux",
        "yield passed * FRAME_US",
        "yield FRAME_US",
        [*_LINUX, "too_slow"],
    ),
    "it leaves with the servos holding": (
        "linux",
        "        robot.let_go()",
        "        pass",
        [*_LINUX, "second"],
    ),
}
MUTANTS = {name: [(f"templates/{it[0]}", *it[1:3])] for name, it in _CHANGES.items()}
TESTS = {name: it[3] for name, it in _CHANGES.items()}
