"""The sizes past which tegc refuses, so that no input can exhaust time or memory."""

from fractions import Fraction

LEGS = 1_000
GAITS = 250
STEPS = 10_000  # in one cycle of one gait
SHIFTED_STEPS = 100  # in one cycle of a gait with a weight shift
SMOOTH_LEGS = 16  # past this, and the next, `switch = smooth` warns and goes as `soon`
TRANSITIONS_SOUGHT = 400  # beats of lift-offs, times the other gaits
LEG_MENTIONS = 50_000  # by all of a file's `leg`, `joint` and `servo` blocks
REACH_TRIALS = 1_000  # jointed legs, times the gaits' sizes of step; a weight shift counts up to 8
STATEMENTS = 20_000  # in a file, apart from the lines of its nets
LONGEST_CYCLE = Fraction(600)  # seconds
SHORTEST_SPAN = Fraction(1, 1000)  # of a swing or a stance, in seconds
GAIT_FILE_BYTES = 10_000_000
NET_FILE_BYTES = 200_000_000
PLACES = 5_000_000
TRANSITIONS = 5_000_000
LOOP_WORK = 5_000_000  # names and numbers, with all of a file's loops written out
NESTING = 30  # of brackets and loops
UNFOLDED_EVENTS = 1_000_000  # in one iteration of a net with weights
UNFOLDED_PLACES = 1_500_000
TOKENS = 1_000_000_000  # in one place
DENSE_STATES = 2_000
DIGITS = 40  # in a number as written
EXPONENT = 30  # either way
NAME_LENGTH = 200
MARKINGS = 10_000  # explored, unless more are asked for
EXPLORED_LEGS = 100  # of a whole controller
