"""Faults in time windows: their periods, their formats, and the runs that keep to them."""

_THEORY, _PACING = "tegc/_graph/windows.py", "tegc/_nets/pacing.py"
_C, _PYTHON = "templates/c/net", "templates/python/net"
_OF_THEORY, _OF_RUNS = "tests/graph/test_windows.py", "tests/nets/test_pacing.py"

# For each, the test that catches it, and then its changes.
_FAULTS = {
    "a window's end forgets its tokens": (
        (_OF_THEORY, "in_words"),
        (_THEORY, "(-net.tokens[it] for it in self.ends)", "(0 for it in self.ends)"),
    ),
    "the greatest period takes one step": (
        (_OF_THEORY, "linear_programs"),
        (_THEORY, "            circuit = _too_long(self.at(limit.period))", "            break"),
    ),
    "stays run to their windows' ends": (
        (_OF_THEORY, "keep_away"),
        (_THEORY, "share = Fraction(1)", "share = Fraction(0)"),
    ),
    "unfolding drops the windows": (
        (_OF_THEORY, "with_weights"),
        ("tegc/_graph/dataflow.py", "_windows(graph.windows, channels),", "{},"),
    ),
    "scaling leaves the windows' ends": (
        ("tests/nets/formats/test_window_forms.py", "read_back"),
        ("tegc/_nets/formats/writing.py", "most * factor for", "most * factor**2 for"),
    ),
    "a window's source never slips": (
        (_OF_RUNS, "after_a_delay"),
        (_PACING, "period, times) for it in found.ends)", "period, times) for it in ())"),
    ),
    "critical events do not keep their pace": (
        (_OF_RUNS, "after_a_delay"),
        (_PACING, "for part in parts for", "for part in parts[:0] for"),
    ),
    "the queues are too short for the timetable": (
        (_OF_RUNS, "has_room"),
        ("tegc/_nets/executor.py", "waits[it] // period + 1 if period else 0", "0"),
    ),
    "the executor does not wait for the timetable": (
        (_OF_RUNS, "undisturbed_executor and Python"),
        (_C, "(x->planned[event] > latest) ? x->planned[event] : latest", "latest"),
        (_PYTHON, "max(latest, self._planned[event])", "latest"),
    ),
    "the deadline is the latest window's": (
        (_OF_RUNS, "game_of_tokens and Python"),
        (_C, "(end < soonest) ? end : soonest", "end"),
        (_PYTHON, "min(soonest, self._times", "min(NEVER, self._times"),
    ),
    "initial tokens share one deadline": (
        (_OF_RUNS, "game_of_tokens and Python"),
        (_C, "taken = a_period_after(taken);", ""),
        (_PYTHON, "taken = _a_period_after(taken)", "pass"),
    ),
    "a prediction starts the timetable again": (
        (_OF_RUNS, "scheduler_in_c"),
        (_C, "ahead.cycle_start = s->cycle_start;", "ahead.cycle_start = 0;"),
        (_PYTHON, "ahead._cycle_start = self._cycle_start", "pass"),
    ),
}
MUTANTS = {name: changes for name, (_, *changes) in _FAULTS.items()}
TESTS = {name: [file, "-k", test] for name, ((file, test), *_) in _FAULTS.items()}
