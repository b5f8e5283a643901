"""Every tuned constant of the importer, with its unit and its reason.

H is the standing height, L is a leg's length, and T is the pendulum time √(H/g). The manual quotes
these by name, and a test holds it to them. The bounds that tell a placeholder from a real figure
are in `_simulation/models/repair.py`, since `walk` shares them.
"""

from __future__ import annotations

from typing import NamedTuple

from tegc._body.tuning import Tuned

# Which chains are legs
SIMILAR_LENGTH = Tuned(25, "%", "hind legs are often longer than front ones, but not by more")
PAIR_LENGTH = Tuned(2, "%", "a left and a right limb differ only by the model's rounding")
SAME_SPAN = Tuned(0.5, "%", "from first joint to last; a head is never so nearly a leg's copy")
LINKAGE_GAP = Tuned(0.15, "L", "two legs whose hips or feet are so near would collide")
LEG_LENGTH_RATIO = Tuned(2, "times", "a chain much longer or shorter than the legs is no leg")
HIP_LEVEL = Tuned(0.2, "L", "hips are about level, and arms are mounted higher")
OFF_CENTRE = Tuned(10, "%", "of the hips' width; a head or a tail is nearer the centre line")

# The base frame
HIP_TOLERANCE = Tuned(0.05, "L", "a smaller offset is a detail of the build, and shows no axis")
ORIGIN_TOLERANCE = Tuned(25, "%", "of the hips' spread; the model's own origin is easier to check")
HIP_PLANE_RATIO = Tuned(4, "times", "hips that spread this much less one way lie in a plane")
YAW_ALIGNMENT = Tuned(0.9, "", "a cosine; a first axis so near the vertical is a yaw")
KNEE_ALIGNMENT = Tuned(0.5, "", "in cosines; knees that are set diagonally leave x as forward")
UPSIDE_DOWN = Tuned(0.35, "L", "a sprawled knee may be above its hip, but not by this much")

# Scale
LONGEST_LEG = Tuned(1.2, "m", "longer than a mule's; the model is more likely in the wrong unit")
LEAST_DENSITY = Tuned(2, "kg/m³", "of the cube of its size; a light quadruped has five")

# Rotary legs
ROTARY_SWEEP = Tuned(50, "degrees", "any more, and the body bobs by over a tenth of a leg")
ROTARY_SWING = Tuned(0.95, "s", "for a radius of 1 m; it grows as the square root of that")

# The legs' names
CENTRE_LINE = Tuned(5, "%", "of the widest foot's offset; a leg this near has no side")
FOOT_ORDER_WEIGHT = Tuned(1, "%", "the feet decide the order only of hips that are side by side")

# Feet
BALL_REACH = Tuned(85, "%", "of the link's reach; a ball that ends sooner is a motor or a cover")
FRAME_REACH = Tuned(75, "%", "of the link's reach; a nearer frame marks a sensor or a bracket")
END_FACE_DEPTH = Tuned(6, "%", "of the link's reach; takes in the whole of a slanted end")
END_FACE_ITERATIONS = Tuned(3, "times", "from a corner, the middle is found in two or three")
KNEE_RADIUS = Tuned(0.1, "L", "whatever is so near the last joint is part of that joint")
LEAST_FOOT_RADIUS = Tuned(0.005, "L", "a shape that ends so near the foot's frame shows no size")
DISC_ALIGNMENT = Tuned(0.99, "", "a cosine; a cylinder along the knee's axis rolls like a ball")

# Kinematics
AXIS_TOLERANCE = Tuned(2, "degrees", "admits a quarter turn that is written as 1.57 or 1.6")
SHORTEST_LINK = Tuned(0.02, "L", "a shorter link has its two joints on one axis")
CLEAR_OFFSET = Tuned(0.05, "L", "a smaller offset does not show which way a leg points")
FULL_TURN_TOLERANCE = Tuned(0.01, "rad", "limits of ±3.14 mean a joint that turns freely")
DEGREES_TOLERANCE = Tuned(0.1, "rad", "limits of ±6.3 are a turn each way, and not degrees")
FOOT_TOLERANCE = Tuned(0.1, "%", "of L; less than a servo's backlash moves the foot")
TEST_ANGLE = Tuned(1.5, "rad", "nearly a quarter turn each way, which covers any step")
TEST_POSES = Tuned(8, "poses", "a skewed axis shows in nearly every random pose")

# Knees
LEAST_KNEE_BEND = Tuned(20, "degrees", "a straighter knee is not used in walking")
MOST_KNEE_BEND = Tuned(160, "degrees", "a more folded knee is not used in walking")
KNEE_BEND_STEP = Tuned(5, "degrees", "fine enough to compare the range on each side")
KNEE_RANGE_RATIO = Tuned(1.5, "times", "a range so much wider on one side was meant for that side")
KNEE_DOWN_RATIO = Tuned(2, "times", "a sprawled knee that points down is rare, so needs more proof")
BENT_KNEE = Tuned(5, "degrees", "a knee that is bent less is meant to be straight")

# The usual standing pose. A depth or a spread is a part of the femur and the tibia together.
UPRIGHT_DEPTH = Tuned(68, "%", "about a right angle at the knee, which leaves travel both ways")
SPRAWLED_DEPTH = Tuned(50, "%", "the femur is about level and the tibia about vertical")
SPRAWLED_SPREAD = Tuned(45, "%", "the foot is about under the knee, which spares that servo")
TARSUS_DEPTH = Tuned(10, "%", "a vertical tarsus already gives most of the height")
TARSUS_SPREAD = Tuned(65, "%", "the femur and the tibia then reach out, with the knee bent")
KNEELESS_DEPTH = Tuned(80, "%", "a single link must lean, or turning it would not lift the foot")
UPRIGHT_TRACK = Tuned(0.5, "H", "from the centre line; with less, a trot rolls over on bumps")
NARROW_TRACK = Tuned(0.35, "H", "for hips whose range does not allow the usual track")
YAW_CLEARANCE = Tuned(25, "%", "of a yaw's range, or of a half turn; nearer a limit it cannot step")

# The search for a pose
DEPTH_STEP = Tuned(5, "%", "changes the workspace by about as much as is worth having")
SPREAD_STEP = Tuned(6, "%", "moves the foot about as far as a step in depth does")
SLANT_STEP = Tuned(15, "degrees", "moves a short tarsus's ankle about as far as the other steps")
SEARCH_STEPS = Tuned(6, "steps", "each way; further out, a leg is nearly straight or folded")
SLANT_STEPS = Tuned(4, "steps", "each way; a tarsus that leans more would slip")
MOST_POSES = Tuned(120, "poses", "bounds the time taken to refuse a robot that cannot stand")
WORTHWHILE_GAIN = Tuned(5, "%", "of the usual stride; a less usual pose must gain this much")
LEAST_STRIDE = Tuned(10, "%", "of the usual stride; with less, the robot only shuffles")
BELLY_CLEARANCE = Tuned(0.12, "L", "room for the servos' sag and the body's rocking")
COM_TOLERANCE = Tuned(0.005, "L", "less than the error of a model's masses")
COM_RESOLUTION = Tuned(0.01, "L", "rounded down to a power of ten, it gives the feet short figures")
COM_ITERATIONS = Tuned(4, "times", "the legs are light, so the centre of mass settles quickly")

# The usual step
UPRIGHT_STRIDE = Tuned(0.82, "H", "swings the leg about 22° each way from the vertical")
STRIDE_HEIGHT_LIMIT = Tuned(0.7, "L", "a robot that stands taller has no more reach for a stride")
SPRAWLED_STRIDE = Tuned(60, "%", "of the foot's distance from its hip; neighbours do not collide")
STEP_HEIGHT = Tuned(0.2, "H", "clears the ground although the body sags and rocks")
SPRAWLED_STEP_HEIGHT = Tuned(0.3, "H", "a wide body that tilts a little lowers its feet a lot")
LEAST_STEP_HEIGHT = Tuned(0.15, "L", "a sprawled robot that stands low must still clear its sag")

# Gaits
GIVE_UP_TIME = Tuned(3, "T", "long enough for a late foot to find the ground")
STEP_REDUCTION = Tuned(92, "%", "gives up little of the stride that is in reach")
SPEED_REDUCTION = Tuned(95, "%", "at most, so that a joint just over its limit ends the search")
NOTABLE_CUT = Tuned(70, "%", "of the usual speed; under it, a user will wonder why")
GAIT_ATTEMPTS = Tuned(30, "times", "by then a stride is under a tenth of the usual one")
SERVO_STIFFNESS = Tuned(1.5, "times", "the weight times L, per radian; a sag of a few degrees")

# Rounding, which keeps the forward kinematics inside FOOT_TOLERANCE. "Times" is of the first.
LENGTH_ROUNDING = Tuned(1e-4, "L", "several lengths add up at the foot")
ANGLE_ROUNDING = Tuned(0.012, "degrees", "moves the foot by about 0.0002 L")
ASIDE_ROUNDING = Tuned(3, "times", "a model's quarter turns are often a little off, and show here")
RADIUS_ROUNDING = Tuned(5, "times", "the foot's radius does not move its centre")
FOOTHOLD_ROUNDING = Tuned(50, "times", "a leg of three joints can stand anywhere near")


class GaitTuning(NamedTuple):
    swing: float  # seconds, for a size of 1 m; it grows as the square root of the size
    double_stance: float  # likewise
    stride: float = 1.0  # these two as parts of the usual step
    lift: float = 1.0
    shift: float = 0.0  # as a part of the stride


# By the kind of leg and the gait's name; a gait that is not listed takes "fast".
# Found by walking public models in MuJoCo: see benchmarks/bodies.py. Soft servos and the body's own
# inertia amplify a sway, so that one wide enough for a static margin every way topples some.
GAITS = {
    ("upright", "fast"): GaitTuning(0.25, 0.05),
    ("upright", "crawl"): GaitTuning(0.36, 0.31, stride=0.7, shift=0.09),
    ("sprawled", "fast"): GaitTuning(0.45, 0.08),
    ("sprawled", "crawl"): GaitTuning(0.45, 0.31, stride=0.7, shift=0.09),
    ("kneeless", "fast"): GaitTuning(0.45, 0.08),
    ("kneeless", "trot"): GaitTuning(0.6, 0.53, stride=0.57, lift=0.64),  # its feet's arcs sway it
    ("kneeless", "crawl"): GaitTuning(0.45, 0.31, stride=0.5, lift=0.64),
}
