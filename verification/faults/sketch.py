"""Faults in the Arduino sketch and its drivers."""

_IMU = ["tests/targets/programs/test_imu.py"]
_CHANGES = {
    "the sketch's IMU cannot tell its back from its belly": (
        "angle = y < 0 ? -halfTurn : halfTurn;",
        "(void)halfTurn;",
        _IMU,
    ),
    "the sketch's pitch is of a stretched vector": (
        "unstretched = 39797",
        "unstretched = 41000",
        _IMU,
    ),
    "the sketch's yaw is reversed": ("heading += times(", "heading -= times(", _IMU),
    "the sketch's IMU forgets a yaw that is set": (
        "fixed was[3], turn[3], heading = fromFloat(yaw);",
        "static fixed heading;\n    fixed was[3], turn[3];",
        _IMU,
    ),
    "the sketch's watchdog misses the frames of a stall": (
        "if (framesToWalk > 0) framesToWalk--;",
        "if (framesToWalk > 0 && !due) framesToWalk--;",
        ["tests/targets/programs/test_walk.py", "-k", "watchdog"],
    ),
}
MUTANTS = {name: [("templates/arduino", *it[:2])] for name, it in _CHANGES.items()}
TESTS = {name: it[2] for name, it in _CHANGES.items()}

_UNSEEN = "a sketch that is short of RAM gets no warning"
MUTANTS[_UNSEEN] = [("tegc/_targets/uno.py", "if needed > limit", "if needed > FLASH")]
TESTS[_UNSEEN] = ["tests/targets/programs/test_size.py", "-k", "too_much_ram"]
