"""Faults in the importer's logic and in its constants, each under the test that catches it.

The tests watch what `import` does. Comparing the manual with the constants would catch more, and
prove less.
"""


def scaled(**factors):
    """Each tuned constant, times its factor."""
    return {
        f"import's {name} times {by}": [
            ("tegc/_simulation/importer/tuning.py", f"\n{name} = ", f"\n{name} = {by} * ")
        ]
        for name, by in factors.items()
    }


def fault(name, file, right, wrong):
    return {f"the importer {name}": [(f"tegc/{file}.py", right, wrong)]}


GUESSES = {
    "a_head_a_tail_and_arms_are_left_out": [
        scaled(PAIR_LENGTH=10, LEG_LENGTH_RATIO=5, HIP_LEVEL=5, OFF_CENTRE=0),
        fault(
            "leaving joints out silently",
            "_simulation/importer/leg_chains",
            "it not in used",
            "it < 0",
        ),
    ],
    "the_knees_go_by_their_range_or_get_a_note": [
        scaled(LEAST_KNEE_BEND=8, MOST_KNEE_BEND=0.2, KNEE_BEND_STEP=100, KNEE_RANGE_RATIO=10),
        fault(
            "swapping inward and outward",
            "_simulation/importer/knees",
            "front, hind =",
            "hind, front =",
        ),
    ],
    "the_height_is_given_or_noted": [
        fault(
            "ignoring --height", "_simulation/importer/standing_poses", "height or float(", "float("
        ),
    ],
    "a_foot_that_is_given": [
        fault("ignoring --foot", "_simulation/importer/feet", "if options.foot:", "if False:"),
    ],
    "names_stay_text": [
        fault(
            "not escaping names",
            "_simulation/importer/writer",
            "formatting.quoted(",
            "'\"{}\"'.format(",
        ),
    ],
    "an_axis_that_is_a_little_off_gets_a_note": [
        scaled(FOOT_TOLERANCE=100, TEST_ANGLE=0, TEST_POSES=0),
    ],
    "limits_in_degrees_get_a_note": [scaled(DEGREES_TOLERANCE=0)],
    "what_cannot_be_solved_is_refused": [
        scaled(KNEE_RADIUS=0, SHORTEST_LINK=0, LEAST_STRIDE=0),
        fault(
            "mixing kinds of leg",
            "_simulation/importer/convert",
            "is not fitted[0].leg.kind",
            "is None",
        ),
    ],
}
SURPRISES = {
    "a_robot_that_is_upside_down_is_set_upright_or_told": [scaled(UPSIDE_DOWN=10)],
    "each_kind_of_shape_has_its_own_outline": [
        fault(
            "boxing cylinders", "_simulation/models/shapes", '"capsule", "cylinder")', '"capsule",)'
        )
    ],
    "a_five_bar_leg_is_refused": [scaled(LINKAGE_GAP=0.3)],
    "a_leg_with_a_longer_tip_is_still_a_leg_and_a_lost_one_gets_a_warning": [scaled(SAME_SPAN=0)],
    "it_stands_clear_of_a_deep_belly_or_warns": [scaled(BELLY_CLEARANCE=0.3)],
    "a_speed_limit_that_cuts_the_gait_is_named": [scaled(NOTABLE_CUT=0.01)],
    "a_strange_scale_is_told": [scaled(LONGEST_LEG=2, LEAST_DENSITY=0.5)],
    "rotary_legs_import_and_their_model_walks": [scaled(ROTARY_SWEEP=1.2, ROTARY_SWING=1.2)],
}
READING = {
    "a_foot": [
        scaled(BALL_REACH=0.3, FRAME_REACH=0.3, END_FACE_DEPTH=0, END_FACE_ITERATIONS=0),
        scaled(LEAST_FOOT_RADIUS=20, DISC_ALIGNMENT=2, RADIUS_ROUNDING=10),
        fault("ignoring sites", "_simulation/importer/feet", ", *sites]", "]"),
    ],
    "legs_need_not_be_of_one_length": [scaled(SIMILAR_LENGTH=0.1)],
    "legs_are_named_for_where_they_stand": [
        fault(
            "swapping left and right",
            "_simulation/importer/layout",
            '"L", left), ("R"',
            '"R", left), ("L"',
        ),
        fault(
            "trusting a biped", "_simulation/importer/convert", "len(chains) < 4", "len(chains) < 2"
        ),
    ],
    "a_leg_near_the_centre_line_has_no_side": [scaled(CENTRE_LINE=0)],
    "feet_put_hips_that_are_side_by_side_in_order": [scaled(FOOT_ORDER_WEIGHT=-1)],
    "a_tripod_is_every_other_leg_and_a_wave_runs_from_the_back": [
        fault("waving from the front", "_simulation/importer/layout", "*left[::-1]", "*left"),
    ],
    "the_limit_on_legs": [
        fault(
            "refusing 32 legs", "_simulation/importer/leg_chains", "> MOST_STEPS", ">= MOST_STEPS"
        ),
    ],
    "the_origin_is_the_trunks_unless_that_is_far_away": [
        scaled(HIP_TOLERANCE=10, ORIGIN_TOLERANCE=2),
    ],
    "upright_legs_walk_across_their_knees_axes": [scaled(YAW_ALIGNMENT=0, KNEE_ALIGNMENT=4)],
    "a_model_whose_y_is_up": [scaled(HIP_PLANE_RATIO=10)],
    "a_range_of_a_full_turn_is_left_out": [scaled(FULL_TURN_TOLERANCE=0)],
    "a_range_is_rounded_inwards": [
        fault("widening a range", "_simulation/importer/formatting", "math.ceil(", "math.floor("),
        fault(
            "ignoring joints' ranges",
            "_simulation/importer/fit",
            "if model.jnt_limited[joint]",
            "if False",
        ),
    ],
    "a_speed_limit_is_kept_unless_it_is_a_placeholder": [
        fault(
            "ignoring joints' speeds",
            "_simulation/importer/fit",
            "speeds.get(name)",
            "speeds.get(None)",
        ),
        fault(
            "keeping placeholder speeds", "_simulation/models/repair", "(2.0, 99.0)", "(0.0, 999.0)"
        ),
    ],
    "the_mass_is_the_models_and_the_stiffness_goes_by_it": [
        scaled(SERVO_STIFFNESS=2),
        fault(
            "weighing only the trunk",
            "_simulation/importer/convert",
            "body_mass.sum()",
            "body_mass.max()",
        ),
    ],
    "placeholder_masses_are_not_written": [
        fault(
            "writing a guessed mass",
            "_simulation/importer/convert",
            "tree.description.weighed",
            "True",
        ),
    ],
    "placeholder_efforts_and_inertias_get_notes": [
        fault(
            "repairing silently", "_simulation/importer/convert", "*description.notes, ", "*(), "
        ),
    ],
    "a_knee_goes_by_its_limits_then_a_keyframe_then_its_bend": [
        scaled(BENT_KNEE=2),
        fault(
            "ignoring keyframes", "_simulation/importer/knees", "if knee.name in pose", "if False"
        ),
    ],
    "a_sprawled_knee_points_up_unless_its_limits_are_against_it": [scaled(KNEE_DOWN_RATIO=0.5)],
    "an_axis_may_be_two_degrees_off": [scaled(AXIS_TOLERANCE=2)],
    "ball_and_mimic_joints_are_refused": [
        fault(
            "taking a mimic joint", "_simulation/importer/fit", "if joint in followers", "if False"
        ),
    ],
    "only_a_file_named_xacro_is_expanded": [
        fault(
            "expanding any file", "_simulation/models/load", "is_xacro = ", "is_xacro = True or "
        ),
    ],
}
ROUND_TRIP = {
    "random_legs_of_every_kind": [
        scaled(LENGTH_ROUNDING=100, ANGLE_ROUNDING=100, ASIDE_ROUNDING=100, CLEAR_OFFSET=100),
        fault("ignoring directions", "_simulation/importer/writer", "joint.direction < 0", "False"),
        fault("ignoring zeros", "_simulation/importer/writer", "degrees(joint.zero)", "degrees(0)"),
        fault(
            "mirroring no coxa", "_simulation/importer/kinds", "(side * leg.across", "(leg.across"
        ),
    ],
    "the_example_has_the_figures_of_its_model": [
        fault(
            "pacing for a trot",
            "_simulation/importer/layout",
            "*right[::-1], *ahead",
            "*right, *ahead",
        ),
    ],
}
STANDING = {
    "the_usual_pose": [
        scaled(UPRIGHT_DEPTH=1.1, SPRAWLED_DEPTH=1.2, SPRAWLED_SPREAD=1.3),
        scaled(TARSUS_DEPTH=2, TARSUS_SPREAD=0.8, KNEELESS_DEPTH=0.9),
    ],
    "a_tall_robot_stands_as_wide_as_its_hips_allow": [scaled(UPRIGHT_TRACK=0.8, NARROW_TRACK=0.8)],
    "the_feet_are_centred_on_the_centre_of_mass": [
        scaled(COM_TOLERANCE=20, COM_RESOLUTION=10, COM_ITERATIONS=0.25),
    ],
    "a_knee_that_cannot_fold_makes_the_robot_stand_taller": [
        scaled(DEPTH_STEP=0, SEARCH_STEPS=0, MOST_POSES=0.01, WORTHWHILE_GAIN=20),
    ],
    "a_knee_that_cannot_fold_makes_the_robot_stand_wider": [scaled(SPREAD_STEP=0)],
    "a_tarsus_slants_if_its_ankle_needs_that": [scaled(SLANT_STEP=0, SLANT_STEPS=0)],
    "a_yaw_near_its_limit_stands_in_the_middle_of_its_range": [scaled(YAW_CLEARANCE=0)],
    "the_gaits_have_the_manuals_figures": [
        scaled(UPRIGHT_STRIDE=0.8, STRIDE_HEIGHT_LIMIT=0.8, SPRAWLED_STRIDE=0.8),
        scaled(STEP_HEIGHT=0.8, SPRAWLED_STEP_HEIGHT=0.8, LEAST_STEP_HEIGHT=0.8),
        fault(
            "trotting slowly", "_simulation/importer/tuning", "GaitTuning(0.25,", "GaitTuning(0.35,"
        ),
        fault("swaying widely", "_simulation/importer/tuning", "shift=0.09", "shift=0.2"),
        fault(
            "trotting as if with knees",
            "_simulation/importer/gaits",
            "len(leg.links) == 1",
            "False",
        ),
    ],
    "a_robot_four_times_as_large_takes_twice_as_long": [
        fault(
            "scaling times by size", "_simulation/importer/gaits", "scale = math.sqrt(", "scale = ("
        ),
    ],
    "only_a_gait_that_can_stand_still_waits_for_a_late_foot": [
        scaled(GIVE_UP_TIME=2),
        fault(
            "waiting on two feet", "_simulation/importer/gaits", "if support < 3", "if support < 2"
        ),
    ],
    "a_leg_that_cannot_move_sideways_shifts_no_weight": [
        fault("shifting with no swivel", "_simulation/importer/gaits", "if can_shift", "if True"),
    ],
    "feet_that_can_stand_anywhere_stand_at_whole_millimetres": [scaled(FOOTHOLD_ROUNDING=0.02)],
    "a_step_is_cut_down_to_the_joint_limits_and_little_further": [scaled(STEP_REDUCTION=0.1)],
    "the_joints_keep_within_their_speed_limits_and_use_them": [
        scaled(SPEED_REDUCTION=0.01, GAIT_ATTEMPTS=0.04),
        fault(
            "outrunning joints' speeds",
            "_simulation/importer/gaits",
            "strain <= 1",
            "strain <= 100",
        ),
    ],
}

MUTANTS, TESTS = {}, {}
FILES = {"guesses": GUESSES, "reading": READING, "round_trip": ROUND_TRIP, "standing": STANDING}
FILES["surprises"] = SURPRISES
for file, tests in FILES.items():
    for test, groups in tests.items():
        for faults in groups:
            MUTANTS |= faults
            TESTS |= {
                name: [f"tests/simulation/importer/test_{file}.py::test_{test}"] for name in faults
            }
