"""Faults in modes, in plans from now, and in the timetables that those read."""

MODES, RUN = "tegc/_graph/modes.py", "tegc/_nets/scenario.py"
PLAN, HORIZON = "tegc/_nets/just_in_time.py", "tegc/_nets/horizon.py"
TABLES = "tegc/_nets/timetables"

# By the tests that should catch them, with the words that pick those out.
FAULTS = {
    ("tests/nets/test_modes.py", "brute_force"): {
        "an order's time is a whole round's": [(MODES, "per_round / len(order)", "per_round")],
        "a place waits for a later cycle of the order": [
            (MODES, "earlier * count + a", "(cycle + tokens) % len(order) * count + a")
        ],
        "the worst order changes mode within a cycle": [(MODES, "a if tokens else own + a", "a")],
        "the worst order never changes mode": [(MODES, "a if tokens else own + a", "own + a")],
        "the worst order gives a place's tokens one cycle": [
            (MODES, "Batch(it.mode, it.tokens)", "Batch(it.mode, 1)")
        ],
    },
    ("tests/nets/test_modes.py", "own_mode"): {
        "a mode begins a cycle late": [(RUN, "switches.get(number, ", "switches.get(number - 1, ")],
        "modes are matched by their events' order": [
            (MODES, "sources=[new[it] for it in net.sources]", "sources=net.sources")
        ],
    },
    ("tests/nets/test_plans.py", "linear_program and holds"): {
        "a plan begins before now": [(PLAN, "least = {} if first is None", "least = {} if True")],
        "the past is moved to suit the net": [(HORIZON, " and other not in fixed:", ":")],
        "a due time that is missed is kept": [
            (PLAN, "{firing: times[firing] for firing in self._late}", "{}")
        ],
    },
    ("tests/nets/test_plans.py", "linear_program and windows"): {
        "a plan stops after one sweep": [(HORIZON, "while any(waiting):", "for _ in 'a':")],
        "a window that began in the past may be broken": [
            ("tegc/_api/timetables.py", "stay := plan.overstay()", "stay := None")
        ],
    },
    ("tests/nets/test_plans.py", "clock or time_0"): {
        "the past is on the due times' first day": [
            (f"{TABLES}/origin.py", "lead * DAY + _zone_lead", "_zone_lead")
        ],
        "a zone is applied backwards": [
            (f"{TABLES}/origin.py", "_offset(base) - _offset(own)", "_offset(own) - _offset(base)")
        ],
        "time 0 is after the past": [(f"{TABLES}/origin.py", "back = -min(leads)", "back = 0")],
    },
    ("tests/nets/test_timetables.py", "turns or part_of or day_numbers"): {
        "a written event's firings are not in turn": [
            (f"{TABLES}/columns.py", "times[turn :: len(events)]", "times[turn * cycles :]")
        ],
        "half a box is packed": [
            (
                f"{TABLES}/columns.py",
                "min(len(times) // len(events)",
                "min(_rounds(len(times), events)",
            )
        ],
        "a spreadsheet's dates pass in silence": [
            (f"{TABLES}/reader.py", " + _serial_dates(layout, times, wanted)", "")
        ],
    },
    ("tests/nets/test_timetables.py", "each_kind"): {
        "a duration loses its days": [(f"{TABLES}/frames.py", "value.days * 86_400 + ", "")],
    },
    ("tests/released/fa3bc53_timetables", "test"): {
        "a customer called Sun is a day": [
            (f"{TABLES}/times.py", "if _must_be_days(layout, it, readings)]", "]")
        ],
    },
}

MUTANTS = {name: changes for group in FAULTS.values() for name, changes in group.items()}
TESTS = {name: [file, "-k", words] for (file, words), group in FAULTS.items() for name in group}
