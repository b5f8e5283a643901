"""The tests' storm, for longer and on more robots. It prints each arithmetic's worst error."""

import random
import sys

from benchmarks.measure import print_table
from tests.kit.builds import KINDS
from tests.targets.motion.test_kinematics import PRECISION, check_a_storm, robot_of

SEEDS = range(int(sys.argv[1]) if sys.argv[1:] else 6)
TICKS = 3000


def worst(kind, target):
    return max(
        check_a_storm(*robot_of(kind, target, seed), PRECISION[target], random.Random(seed), TICKS)
        for seed in SEEDS
    )


rows = ([kind, *(f"{worst(kind, it):.5%}" for it in ("float", "fixed"))] for kind in KINDS)
print_table(["Legs", "Float", "Fixed point"], *rows)
