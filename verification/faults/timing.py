"""Faults in the timing core: the right text and the wrong text, in C and then in Python."""

TESTS = [
    f"tests/gaits/controller/test_{it}.py"
    for it in ("rules", "settings", "soon", "exact", "storms", "read_only")
]

RULES = {
    "a foot lands without its contact": [
        ("    c->legs[leg].on_ground = on_ground;", "    c->legs[leg].on_ground |= on_ground;"),
        (".on_ground = bool(on_ground)", ".on_ground = True"),
    ],
    "the gap runs from before a late foot landed": [
        ("    leg->due = touchdown;", "    leg->due = lands ? leg->due : touchdown;"),
        ("if lands and not self.late else now", "if lands else now"),
    ],
    "a held leg lifts": [
        ("leg->held || (moment > c->now)", "moment > c->now"),
        ("and not leg.held:\n{% if plan.duties %}", ":\n{% if plan.duties %}"),
    ],
    "a switch skips its double stance": [
        (")[GAP];", ")[GAP] * 0u;"),
        ("landed + s", "landed + 0 * s"),
    ],
    "a switch does not wait for the old swings": [
        ("        } else {\n            return;", "        } else {\n            continue;"),
        ("}}:\n                return\n", "}}:\n                continue\n"),
    ],
    "a stop can be cancelled": [
        ("(c->pending == A_SWITCH) &&", "(c->pending != NOTHING) &&"),
        ("schedule.pending == _A_SWITCH", "schedule.pending != _NOTHING"),
    ],
    "the least stance is ignored": [
        ("uint32_t moment = times_us[STANCE];", "uint32_t moment = times_us[STANCE] * 0u;"),
        ("leg.touchdown + stance_us", "leg.touchdown"),
    ],
    "a swing is a microsecond too long": [
        ("moment, moment + times_us[SWING]);", "moment, moment + times_us[SWING] + 1u);"),
        ("moment, moment + swing_us)", "moment, moment + swing_us + 1)"),
    ],
    "a phase hurries after a request": [
        ("left = (uint16_t)(PHASE_MAX - leg->phase);", "left = (uint16_t)~leg->phase / 2u;"),
        ("(PHASE_MAX - leg.phase) >> 16", "((PHASE_MAX - leg.phase) // 2) >> 16"),
    ],
    "a phase jumps when it takes a new rate": [
        (
            "fit_rate(leg, distance_left(leg, from),",
            "fit_rate(leg, distance_left(leg, from) & 0x7FFFFFFFu,",
        ),
        (
            "_fit_rate(self._distance_left(moment),",
            "_fit_rate(self._distance_left(moment) & 0x7FFFFF,",
        ),
    ],
    "a stall is cut too late": [
        ("longest_us = span_us / 2u;", "longest_us = span_us;"),
        ("min(self.swing_us, self.stance_us) // 2", "min(self.swing_us, self.stance_us)"),
    ],
    "speed drops its fractions": [
        ("*carry = (uint8_t)low;", ""),
        ("self._speed + self._carry) & 255", "self._speed + self._carry) & 0"),
    ],
    "the clock is rewound without the gate": [
        ("    rewind_moment(&c->gate);\n", ""),
        ("_rewound(self.gate)", "self.gate"),
    ],
    "a forecast skips cycles before the gait is steady": [
        ("#define PERIODS_TO_SETTLE 5u", "#define PERIODS_TO_SETTLE 0u"),
        ("unsettled_us = 5 * period_us", "unsettled_us = 0"),
    ],
}

SOON = {
    "a gait begins with the leg that landed last": [
        ("leg->start < other->start", "leg->start > other->start"),
        ("self.start < other.start", "self.start > other.start"),
    ],
    "of equals, the last begins": [
        ("leg->start < other->start", "leg->start <= other->start"),
        ("self.start < other.start", "self.start <= other.start"),
    ],
    "a long stand forgets whose turn it is": [
        ("leg->rewinds++;", ""),
        ("leg.rewinds += 1", "pass"),
    ],
    "a first lift-off keeps the new stance alone": [
        ("moment = sooner(moment, leg->stance_us);", ""),
        ("min(stance_us, leg.stance_us)", "stance_us"),
    ],
    "a phase does not hurry": [
        ("hurries = leg->interrupted &&", "hurries = false &&"),
        ("= min(stance_us, swing_us)\n", "= stance_us\n"),
    ],
    "a broken beat is begun again": [
        ("c->resumes = c->entry == c->cursor;", ""),
        ("self.resumes = self.entry == self.cursor", "pass"),
    ],
    "an uneven gait loses its place": [
        ("if (gait->uneven) {", "if (false) {"),
        ("if self.requested.uneven:", "if False:"),
    ],
}

FEET = {
    "a foot is given up on at a tick": [
        ("late_us - give_up_us, c->speed", "0u, c->speed"),
        ("late_us - give_up_us, speed", "0, speed"),
    ],
    "a gait that waits for ever gives up in the end": [
        (" && (give_up_us != NEVER)", ""),
        ("give_up_us != NEVER:", "give_up_us:"),
    ],
    "one sample is a contact": [
        ("leg->debounce_left_us = JUST_SEEN;", "leg->debounce_left_us = 0u;"),
        ("self.debounce_left_us = _JUST_SEEN", "self.debounce_left_us = 0"),
    ],
    "a contact counts from when it is sure": [
        ("touchdown = leg->due; /* if the contact holds */", ""),
        ("self.due if self.on_ground and not just_found else now", "now"),
    ],
}

RAISED = {
    "a leg comes down for a gait that raises it too": [
        ("!stays_up[leg]", "(!stays_up[leg] || (c->requested.gait != STAND))"),
        ("not stays_up[index]", "(not stays_up[index] or self.requested.number != STAND)"),
    ],
    "a gait begins while a raised leg comes down": [
        ("    if (!lower_legs(c, landed)) {\n        return;", "    if (!lower_legs(c, landed)) {"),
        ("_lower_legs(landed):\n            return", "_lower_legs(landed):\n            pass"),
    ],
    "a leg that is coming down is forgotten on a cancel": [
        (
            "LOWERING;\n            state->phase = 0u;\n            c->pending = A_STOP;",
            "LOWERING;\n            state->phase = 0u;",
        ),
        ("_LOWERING, 0, _A_STOP", "_LOWERING, 0, self.pending"),
    ],
    "a held leg is raised": [
        (" && !state->held", ""),
        (
            "and not leg.held:\n                    leg.begin(True, moment, moment + gait",
            ":\n                    leg.begin(True, moment, moment + gait",
        ),
    ],
}

MUTANTS = {
    name: [("templates/c/gait", *in_c), ("templates/python/gait", *in_python)]
    for name, (in_c, in_python) in (RULES | SOON | FEET | RAISED).items()
}
MUTANTS["a getter plans in the caller's state"] = [
    ("templates/c/gait", "plan_events(&copy);", "plan_events(&copy); *(controller_t *)c = copy;")
]
