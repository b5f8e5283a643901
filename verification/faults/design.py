"""Faults in what helps to design a robot: the motors' check, the horns' fix, and `tune`."""

_JOINT_USE, _LOADS = "tegc/_gaits/feet/joint_use.py", "tegc/_gaits/feet/loads.py"
_SWING = "tegc/_body/swing.py"
_HORNS = "tegc/_gaits/reading/horns.py"
_SEARCH, _TRIAL = "tegc/_simulation/tune/search.py", "tegc/_simulation/tune/trial.py"

_MOTORS = ["tests/body/test_hardware.py", "-k"]
_GENERATED = ["tests/targets/motion/test_design.py", "-k"]
_TUNE = ["tests/simulation/physics/test_tune_search.py", "-k"]

_CHANGES = {
    "the torque check ignores balance": (
        (_LOADS, "1 / len(feet) + it", "1 / len(feet)"),
        [*_MOTORS, "three_feet"],
    ),
    "two feet always bear half each": (
        (_LOADS, "1 / len(feet) + it", "1 / len(feet) + it * (len(feet) > 2)"),
        [*_MOTORS, "two_feet"],
    ),
    "a rotary leg's offset is taken as forwards": (
        (_JOINT_USE, "motion.offset + sweep * part", "sweep * part - motion.offset"),
        [*_MOTORS, "rotary_legs_balance"],
    ),
    "rotary legs are checked only going forwards": (
        (_JOINT_USE, "(gait.sweep, -gait.sweep)", "(gait.sweep,)"),
        [*_MOTORS, "rotary_legs_balance"],
    ),
    "the check shares the weight unlike the robot": (
        (_LOADS, "_DAMPING = 1e-4", "_DAMPING = 1"),
        [*_GENERATED, "shares_the_weight"],
    ),
    "the check's swing arches unlike the robot's": (
        (_SWING, "(1 - phase)) ** 2", "(1 - phase)) ** 1.8"),
        [*_GENERATED, "follow_the_trajectory"],
    ),
    "the horn fix's trim is reversed": (
        (_HORNS, "+ joint.direction * servo.trim", "- joint.direction * servo.trim"),
        ["tests/body/test_slips.py", "-k", "trim"],
    ),
    "tune keeps a gait that falls more": (
        (_SEARCH, " or now.falls > was.falls", ""),
        [*_TUNE, "falls_more"],
    ),
    "tune searches on its judging seeds": (
        (_SEARCH, "_JUDGEMENT + 1 + generation", "_JUDGEMENT + generation"),
        [*_TUNE, "never_saw"],
    ),
    "tune picks its finalist on its judging seeds": (
        (_SEARCH, "self._varied(_FINALS,", "self._varied(_JUDGEMENT,"),
        [*_TUNE, "never_saw"],
    ),
    "tune never varies the robots": (
        (_TRIAL, "seed=seed + number, variation=variation", "seed=seed + number"),
        [*_TUNE, "three_new_robots"],
    ),
    "tune ignores the gap between feet": (
        (_SEARCH, "goal.gap, goal.swing", "0, goal.swing"),
        [*_TUNE, "fifth_of_a_leg"],
    ),
}
MUTANTS = {name: [change] for name, (change, _) in _CHANGES.items()}
TESTS = {name: tests for name, (_, tests) in _CHANGES.items()}
