"""Faults in transitions, `set_duty`, early touchdowns and `event_time_us`."""

SMOOTH, VARIED = (f"tests/gaits/controller/test_{it}.py::test_" for it in ("smooth", "varied"))
RULES = f"{SMOOTH}a_dog_changes_between_any_of_its_gaits"
FOLLOWS = f"{SMOOTH}a_request_during_a_transition_follows_it_and_the_latest_wins"
EARLY = f"{VARIED}an_early_contact_ends_its_swing_and_moves_nothing_else"
SOLVER = f"{SMOOTH}the_examples_are_shortened_little_more_than_a_solver_needs[rquad-0.86]"

# The right text and the wrong text, in C and then in Python; and the test.
IN_BOTH = {
    "a transition begins with the ring's own gap": [
        ("gate + (uint32_t)way->shift_us;", "gate;"),
        ("gap_us={{ it.gap }}", "gap_us={{ gaits[it.source].rows[it.leaves].times.gap }}"),
        RULES,
    ],
    "a request during a transition has none of its own": [
        ("(follows ? NOTHING : A_SWITCH)", "((follows && (gait == target)) ? NOTHING : A_SWITCH)"),
        ("_NOTHING if follows else", "_NOTHING if gait == target else"),
        FOLLOWS,
    ],
    "a phase may not speed up for a transition": [
        ("phase_span_us = SHORTEST_US;", "phase_span_us = LONGEST_CYCLE_US;"),
        ("(_SHORTEST_US * (PHASE_MAX", "(_LONGEST_CYCLE_US * (PHASE_MAX"),
        RULES,
    ],
    "a transition begins from any duty": [
        ("? 2u : 1u;\n            c->running.duty", "? 1u : 0u;\n            c->running.duty"),
        (" + self.varied, 0", ", 0"),
        f"{VARIED}each_leg_steps_with_the_gaits_own_duty_before_a_transition",
    ],
    "a beat does not await a touchdown that a duty has moved": [
        (
            "leg->swinging) {\n                return false;\n            }\n            c->gate",
            "leg->swinging) {\n                continue;\n            }\n            c->gate",
        ),
        (
            "return False\n                self.gate, leg.aw",
            "continue\n                self.gate, leg.aw",
        ),
        f"{VARIED}a_lift_off_waits_for_a_foot_that_is_due_before_it",
    ],
    "a duty outlives its gait": [
        ("    c->running.varied = false;\n    c->running.duty = 0u;\n", ""),
        ("        self.varied, self.duty = False, 0\n", ""),
        f"{VARIED}a_duty_lasts_until_another_gait_takes_over",
    ],
    "a duty may pass its range": [
        (" || (duty > duties->most)", " || (duties->most == 0u)"),
        (" <= steps <= duties.most", " <= steps"),
        f"{VARIED}a_duty_is_refused_outside_the_range_and_where_there_is_none",
    ],
    "a foot that never left the ground lands early": [
        (" && leg->left_ground && ", " && "),
        (" and self.left_ground and ", " and "),
        f"{VARIED}a_foot_must_leave_the_ground_in_every_swing",
    ],
    "any contact ends a swing": [
        ("part_of(leg->due - leg->start, part)", "part_of(0u, part)"),
        ("(self.due - self.start) * early_part >> 16", "0"),
        EARLY,
    ],
    "event_time_us counts a standing leg's events as a swinging one's": [
        ("->swinging ? 1u : 2u)", "->swinging ? 1u : 1u)"),
        ("if self.in_swing(leg) else 2)", "if self.in_swing(leg) else 1)"),
        f"{VARIED}event_times_reach_far_ahead_in_the_callers_time",
    ],
    "event_time_us looks past 25 minutes": [
        ("FARTHEST_US 1500000000u", "FARTHEST_US 1700000000u"),
        ("_FARTHEST_US = 1_500_000_000", "_FARTHEST_US = 1_700_000_000"),
        f"{VARIED}no_event_is_reported_past_25_minutes",
    ],
}

SEARCH = "tegc/_gaits/controller/transition_search.py"
IN_THE_COMPILER = {
    "a transition ignores support": (SEARCH, "legs & it == legs for", "True for", RULES),
    "a transition puts a lift-off off": (
        SEARCH,
        "planned if lift_off < 0 else touchdown",
        "touchdown",
        RULES,
    ),
    "a transition may lengthen steps": (
        SEARCH,
        "// 100), self.most)",
        "// 100), self.most + 1000)",
        RULES,
    ),
    "a transition has two steps at most": (SEARCH, "MOST_STEPS = 5", "MOST_STEPS = 2", SOLVER),
    "a transition is shortened all the way": (
        "tegc/_gaits/controller/transitions.py",
        "while high - low > 1:",
        "while False:",
        SOLVER,
    ),
    "the longest tick forgets the duties": (
        "tegc/_gaits/controller/plan.py",
        "(*self.duties, self.transitions)",
        "(self.transitions,)",
        f"{VARIED}the_longest_tick_covers_the_range",
    ),
}

MUTANTS = {
    name: [("templates/c/gait", *in_c), ("templates/python/gait", *in_python)]
    for name, (in_c, in_python, _) in IN_BOTH.items()
} | {name: [it[:3]] for name, it in IN_THE_COMPILER.items()}
TESTS = {name: [it[-1]] for name, it in (IN_BOTH | IN_THE_COMPILER).items()}
