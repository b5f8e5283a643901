"""Faults in the balance example, and in the clock that it is compared with."""

_CONTROLLER, _MPC = "examples/balance/controller.py", "examples/balance/mpc.py"
_CHANGES = {
    "the balance example's footholds ignore the next stance": (
        _CONTROLLER,
        "(touchdown + lift_off) / 2",
        "touchdown",
        "centred",
    ),
    "the balance example puts weight on a late foot": (
        _CONTROLLER,
        "in_air[0] = self.swinging",
        "pass",
        "late_foot",
    ),
    "the MPC's levers lose their signs": (_MPC, "levers[down]", "abs(levers[down])", "lever"),
    "the blended clock keeps its old duty": (
        "benchmarks/blended_clock.py",
        "blend * (new.duty - old.duty)",
        "0",
        "blended_clock",
    ),
}
MUTANTS = {name: [it[:3]] for name, it in _CHANGES.items()}
TESTS = {name: ["tests/test_balance.py", "-k", it[3]] for name, it in _CHANGES.items()}
