"""Faults in what the compiler says of switches and of a `duty_range`, each with its test."""

_CONTROLLER, _SWITCHING = "tegc/_gaits/controller", "tegc/_gaits/switching"
_FIGURES = ["tests/gaits/test_switches.py", "-k", "controllers_worst"]
_RUNS = ["tests/gaits/test_simulated_transitions.py", "-k"]
_AUDIT = ["tests/gaits/controller/test_transition_audit.py", "-k"]
_DUTY = ["tests/gaits/test_duty_range.py", "-k"]

_CHANGES = {
    "settling omits the wait for a transition's beat": (
        (f"{_SWITCHING}/latency.py", "wait + it.length", "it.length"),
        [*_FIGURES[:2], "controllers_worst and smooth"],
    ),
    "the longest stance omits requests just before an event": (
        (f"{_SWITCHING}/latency.py", "moment - _JUST_BEFORE for", "moment for"),
        _FIGURES,
    ),
    "a simulated transition does not wait for a late foot": (
        (f"{_SWITCHING}/route.py", "= max(latest, touchdown),", "= latest,"),
        [*_RUNS, "late_feet"],
    ),
    "a simulated transition keeps the old give_up": (
        (f"{_SWITCHING}/route.py", "due > transition.length else", "False else"),
        [*_RUNS, "given_up"],
    ),
    "a request that waited for a transition goes as with soon": (
        (f"{_SWITCHING}/pacing.py", "interrupts and not waited", "interrupts"),
        [*_RUNS, "as_with_cycle"],
    ),
    "the audit lets a leg lift late": (
        (f"{_CONTROLLER}/transition_audit.py", "found[leg] > time", "found[leg] > time + 1000"),
        [*_AUDIT, "broke_a_rule"],
    ),
    "the audit ignores the legs in the air": (
        (f"{_CONTROLLER}/transition_audit.py", "any(legs <= it", "any(legs & it"),
        [*_AUDIT, "broke_a_rule"],
    ),
    "the search of states skips transitions": (
        (f"{_CONTROLLER}/whole_net.py", "in enumerate(ways):", "in enumerate(ways[:0]):"),
        [*_AUDIT, "lifts_too_much"],
    ),
    "the search of states skips the duty's range": (
        (f"{_CONTROLLER}/whole_net.py", "if gait.gait.duty_range:", "if False:"),
        [*_AUDIT, "any_duty"],
    ),
    "a transition must meet the stronger gait's support": (
        (
            f"{_CONTROLLER}/states.py",
            "is None:\n            return None",
            "is None:\n            continue",
        ),
        [*_AUDIT, "weaker"],
    ),
    "support forgets the gait's own long swings": (
        ("tegc/_gaits/duties.py", "max(pair, key=lambda it: it.swing)", "pair[1]"),
        [*_DUTY, "either_end"],
    ),
    "the margin is judged at the gait's own duty alone": (
        ("tegc/_gaits/margin.py", "in sampled_duties(gait):", "in sampled_duties(gait)[:1]:"),
        [*_DUTY, "least_of_any"],
    ),
}
MUTANTS = {name: [change] for name, (change, _) in _CHANGES.items()}
TESTS = {name: tests for name, (_, tests) in _CHANGES.items()}
