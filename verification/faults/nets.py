"""Faults in nets: the executor in both languages, unfolding, sizing, loops and timetables."""

C, PYTHON = "templates/c/net", "templates/python/net"
QUEUES = "tegc/_nets/executor.py"
SKETCH, PROGRAM = "templates/arduino/net", "templates/micropython/net"
TURNS, ON_BOARDS = "tests/nets/test_turns.py", "tests/targets/programs/test_nets.py"

# By the tests that should catch them, with the words that pick those out.
FAULTS = {
    ("tests/nets/test_executor.py", "random or fills or undisturbed"): {
        "an event waits for its first place alone": [
            (
                C,
                "if (usable_from > latest) {",
                "if (place == FIRST_INPUTS[event] && usable_from > 0) {",
            ),
            (
                PYTHON,
                "        latest = 0\n        for place in inputs:",
                "        latest = 0\n        for place in inputs[:1]:",
            ),
        ],
        "an event is allowed before time 0": [
            (C, "int64_t latest = 0;", "int64_t latest = -99;"),
            (PYTHON, "latest = 0", "latest = -99"),
        ],
        "a full place is overwritten": [
            (
                C,
                "tokens > (token_t)(QUEUES[place].last - ",
                "tokens > (token_t)(1u + QUEUES[place].last - ",
            ),
            (PYTHON, "> last - first", "> 1 + last - first"),
        ],
        "a queue goes round too soon": [
            (C, "(slot < queue->last)", "(slot + 1u < queue->last)"),
            (PYTHON, "if slot < last", "if slot + 1 < last"),
        ],
        "a ready token serves its hold": [
            (it, '"0" if ready else "q', '"0" if false else "q') for it in (C, PYTHON)
        ],
        "a loop has no slot to spare": [(QUEUES, " + (len(circuit) == 1)", "")],
        "a long hold gets only the backlog": [
            (QUEUES, "math.ceil(graph.place(it).hold / period)", "0"),
            (QUEUES, "math.ceil(waits[it] / period)", "0"),
        ],
        "a slower path is not allowed for": [(QUEUES, "math.ceil(waits[it] / period)", "0")],
    },
    (TURNS, "disturbed_it_equals"): {
        "a firing need not wait for its turn": [
            (
                C,
                "|| (event == next)) ? next",
                "|| (event < EVENTS)) ? (event < EVENTS ? event : next)",
            ),
            (
                PYTHON,
                "firing if event in (written, firing) else EVENT_COUNT",
                "firing if event == written else event",
            ),
        ],
        "the last firing misses its turn": [
            (C, "(firing < ROUNDS[row].last)", "(firing + 1u < ROUNDS[row].last)"),
            (PYTHON, "if firing < last", "if firing + 1 < last"),
        ],
        "a written event is not counted": [
            (C, "x->counts[written]++;", ""),
            (PYTHON, "(self._counts[written] + 1)", "0"),
        ],
    },
    (TURNS, "waits_for_room"): {
        "a backlog ignores the turns": [
            (QUEUES, "_backlogs(_in_turn(graph, rounds),", "_backlogs(graph,")
        ],
    },
    (TURNS, "no_event or is_taken"): {
        "the count of events is an event": [(QUEUES, "len(graph.events) + 1", "len(graph.events)")],
        "a written name hides a firing's": [
            ("tegc/_targets/nets.py", '{"EVENT_COUNT", *events}', '{"EVENT_COUNT"}')
        ],
    },
    (ON_BOARDS, "sketch_keeps and thirds"): {
        "a sketch's time goes back at the wrap": [
            (
                SKETCH,
                "const uint32_t elapsedUs = micros()",
                "const int64_t elapsedUs = (int64_t)micros()",
            ),
            (SKETCH, "  previousUs += elapsedUs;", "  previousUs += (uint32_t)elapsedUs;"),
        ],
    },
    (ON_BOARDS, "sketch_ships"): {
        "a sketch's tables are in RAM": [(C, "#define TABLE const __flash", "#define TABLE const")],
    },
    (ON_BOARDS, "program_keeps or cut_short"): {
        "a program's time goes back at the wrap": [
            (PROGRAM, "ticks_diff(reading, previous)", "reading - previous")
        ],
        "a board's tick is a whole unit": [
            ("tegc/_targets/nets.py", "in_seconds=True) if", "name=graph.name) if")
        ],
    },
    ("tests/nets/test_scheduler.py", "random"): {
        "a scheduler's ready token serves its hold": [
            (C, '"BEFORE_START" if ready else "0"', '"0"'),
            (PYTHON, "[_BEFORE_START] * _SLOTS", "[0] * _SLOTS"),
        ],
    },
    ("tests/nets/formats/test_dataflow.py", "token_by_token or weighted"): {
        "every phase takes the first one's time": [
            ("tegc/_graph/dataflow.py", "own[it % len(own)]", "own[0]")
        ],
        "phases start out of order": [
            ("tegc/_nets/formats/sdf3.py", "for it in channels if varies", "for it in () if varies")
        ],
        "a capacity's weights are not swapped": [
            (
                "tegc/_graph/linearity.py",
                "inputs.append(outputs.first[index], outputs.weights",
                "inputs.append(outputs.first[index], inputs.weights",
            )
        ],
    },
    ("tests/nets/test_sizing.py", "small or tolerance or stops"): {
        "the solver's answer is not checked": [
            (
                "tegc/_nets/sizing/program.py",
                "if circuit := bottleneck(",
                "if circuit := [] and bottleneck(",
            )
        ],
        "a circuit's need is one too many": [
            ("tegc/_nets/sizing/bottleneck.py", "math.ceil(holds / period)", "holds // period + 1")
        ],
        "an answer at the time limit is called least": [
            ("tegc/_nets/sizing/tokens.py", "bound >= total", "True")
        ],
        "the search skips a count of tokens": [
            ("tegc/_nets/sizing/channels.py", "added + lot -", "added + 2 * lot -")
        ],
    },
    ("tests/nets/test_reading.py", "test"): {
        "a loop stops short": [
            (
                "tegc/_nets/reading/unrolling.py",
                "range(first(), last() + 1)",
                "range(first(), last())",
            )
        ],
        "a quotient after a slash is one number": [
            ("tegc/_language/syntax/builder.py", 'and "/" in operand.number', "and False")
        ],
        "a period that is just met fails": [
            (
                "tegc/_nets/words/sizing.py",
                "spectrum.eigenvalue <= most",
                "spectrum.eigenvalue < most",
            )
        ],
        "slack ignores the required period": [
            ("tegc/_graph/slack.py", "max(cycle_time, graph.period_limit.most)", "cycle_time")
        ],
        "a run ignores a ready start": [
            ("tegc/_graph/state_equation.py", "tokens >= len(history)", "tokens > len(history)")
        ],
        "a schedule ignores a ready start": [
            ("tegc/_nets/horizon.py", "0 if self.graph.ready else bound.gap", "bound.gap")
        ],
        "a steady latency ignores tokens": [("tegc/_graph/steady.py", " + tokens * per_token", "")],
    },
    ("tests/nets/formats/test_times_of_day.py", "test"): {
        "the day is dropped": [("tegc/_nets/timetables/times.py", "known[index] * DAY", "0")],
        "12 AM is noon": [("tegc/_nets/formats/time_cells.py", "hours % 12 + 12", "hours + 12")],
        "midnight passes in silence": [
            ("tegc/_nets/timetables/times.py", "before - DAY // 2", "before - DAY")
        ],
    },
    ("tests/nets/formats/test_matrix.py", "test"): {
        "a from-to table is not turned round": [
            ("tegc/_nets/formats/matrix.py", "bool(words) and", "False and")
        ],
    },
    ("tests/graph/test_snakes.py", "test"): {
        "a formula that fails is let through": [
            ("tegc/_graph/snakes/colours.py", "elif FAILURE in results", "elif None in results")
        ],
    },
}

MUTANTS = {name: changes for group in FAULTS.values() for name, changes in group.items()}
TESTS = {name: [file, "-k", words] for (file, words), group in FAULTS.items() for name in group}
