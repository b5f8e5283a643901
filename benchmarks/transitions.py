"""How often random pairs of gaits have a smooth transition, and how near the search is to the best.

The comparison with an exact solver needs highspy.
"""

import random
import statistics
import time
from itertools import product

import highspy

import tegc
from benchmarks.measure import print_table
from tegc._base import limits
from tegc._gaits.controller.rows import plan_gait
from tegc._gaits.controller.transition_search import MOST_STEPS
from tegc._gaits.controller.transitions import LEAST_PERCENT, crossing, steady_cycle
from tests.kit.gaits import groups_text, random_gait_text, random_groups

FIRST_SEED, PAIRS = 10_000, 30  # of each kind, for each number of legs
SOLVED_LEGS, SOLVER_SECONDS = (2, 3, 4), 3
NONE = LEAST_PERCENT - 1
SOON_AFTER = 0.05  # ms: the solver has no strict inequality


def any_gaits(rng, legs):
    """Groups, overlapping swings, or phases with flight and double steps, with unrelated times."""
    return [random_gait_text(rng, legs) for _ in range(2)]


def one_timing(rng, legs):
    """Groups that share a swing, a stance and a double stance, which leaves little freedom."""
    timing = 200, rng.randrange(100, 400, 10), rng.choice([0, 20, 50])
    return [groups_text(random_groups(rng, legs), *timing, "ms") for _ in range(2)]


def loaded(old, new):
    return tegc.loads(f"switch = smooth\ngait old = {old}\ngait new = {new}").gaits


def random_pair(kind, legs, seed):
    return loaded(*kind(random.Random(1000 * seed + legs), legs))


def searched(old, new):
    """The percentage to which steps are shortened, and the seconds that the search took."""
    start = time.process_time()
    found = crossing(old, new)
    return found.percent if found else NONE, time.process_time() - start


class Programme:
    """The three rules and the support, between two given beats, as a mixed-integer programme.

    Times are in milliseconds. A step that a leg does not take shrinks to its last touchdown.
    """

    def __init__(self, old, new, leaves, joins, percent):
        self.solver = solver = highspy.Highs()
        solver.silent()
        solver.setOptionValue("threads", 1)
        self.far = (MOST_STEPS + 2) * (old.period + new.period) / 1000
        self.part = solver.addVariable(percent / 100, 1)
        length = solver.addVariable(0, self.far)
        self.swings = []  # (leg, lift-off, touchdown, whether it is a step of the transition)
        for foot, end in zip(old.footings(leaves), new.footings(joins), strict=True):
            lengths = zip(old.lengths(end.last.leg), new.lengths(end.last.leg), strict=True)
            lift_off, touchdown = self._steps(foot, *(a + b for a, b in lengths))
            solver.addConstr(touchdown == length + end.last.touchdown / 1000)
            if end.last.touchdown > 0:
                solver.addConstr(lift_off == length + end.last.lift_off / 1000)
        self._support(old.in_air | new.in_air)

    def _steps(self, foot, swings, stances):
        solver, far, leg = self.solver, self.far, foot.last.leg
        landed, begun = foot.last.touchdown / 1000, 0
        self.swings.append((leg, foot.last.lift_off / 1000, landed, None))
        for step in range(MOST_STEPS):
            lift_off, touchdown = (solver.addVariable(-far, far) for _ in range(2))
            taken = solver.addIntegral(step == MOST_STEPS - 1, 1)
            solver.addConstr(taken >= begun)
            solver.addConstr(lift_off >= far * (taken - 1))
            if foot.last.lift_off < 0:
                solver.addConstr(lift_off <= foot.next_lift_off / 1000 + far * begun)
            for span, own in (lift_off - landed, stances), (touchdown - lift_off, swings):
                solver.addConstr(span >= 0)
                solver.addConstr(span >= min(own) / 1000 * (self.part + taken - 1))
                solver.addConstr(span <= max(own) / 1000 * taken)
            self.swings.append((leg, lift_off, touchdown, taken))
            landed, begun = touchdown, taken
        return lift_off, touchdown

    def _support(self, in_air):
        """At each lift-off, every leg outside one of the gaits' sets is down."""
        solver, far = self.solver, 2 * self.far
        largest = [it for it in in_air if not any(it != more == more | it for more in in_air)]
        for leg, moment, _, taken in self.swings:
            if taken is None:
                continue
            chosen = {legs: solver.addBinary() for legs in largest if legs >> leg & 1}
            solver.addConstr(sum(chosen.values()) == taken)
            for other, lift_off, touchdown, _ in self.swings:
                if without := [it for legs, it in chosen.items() if not legs >> other & 1]:
                    before, after = solver.addBinary(), solver.addBinary()
                    solver.addConstr(before + after >= sum(without))
                    solver.addConstr(moment - touchdown >= far * (before - 1))
                    solver.addConstr(moment - lift_off + SOON_AFTER <= far * (1 - after))

    def best(self, seconds):
        """The greatest whole percentage that was found, and whether there can be no greater."""
        self.solver.setOptionValue("time_limit", max(seconds, 0.01))
        self.solver.maximize(self.part)
        proved = self.solver.getModelStatus() != highspy.HighsModelStatus.kTimeLimit
        found = self.solver.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
        return int(100 * self.solver.val(self.part) + 1e-4) if found else NONE, proved


def solved(old, new, percent):
    """The solver's percentage, if that is above the search's, and whether it is surely the best."""
    old, new = (steady_cycle(plan_gait(it)) for it in (old, new))
    end, sure = time.process_time() + SOLVER_SECONDS, True
    for leaves, joins in product(old.beats, new.beats):
        if percent < 100 and time.process_time() > end:
            return percent, False
        if percent < 100:
            programme = Programme(old, new, leaves, joins, percent + 1)
            found, proved = programme.best(end - time.process_time())
            percent, sure = max(percent, found), sure and proved
    return percent, sure or percent == 100


def tally(percents):
    return [
        percents.count(100),
        sum(90 <= it < 100 for it in percents),
        sum(NONE < it < 90 for it in percents),
        percents.count(NONE),
    ]


def pairs_of(kind, legs):
    return [random_pair(kind, legs, FIRST_SEED + it) for it in range(PAIRS)]


def survey(kind, legs):
    percents, seconds = zip(*(searched(*it) for it in pairs_of(kind, legs)), strict=True)
    times = (round(1000 * it) for it in (statistics.median(seconds), max(seconds)))
    return [kind.__name__, legs, *tally(percents), *times]


def comparison(legs):
    """Where the search shortens nothing, there is nothing better."""
    pairs = [*pairs_of(any_gaits, legs), *pairs_of(one_timing, legs)]
    gaps, unsure = [], 0
    for pair in pairs:
        if (ours := searched(*pair)[0]) < 100:
            best, sure = solved(*pair, ours)
            gaps.append(best - ours)
            unsure += not sure and best == ours
    return [legs, len(gaps), gaps.count(0) - unsure, sum(map(bool, gaps)), max(gaps), unsure]


def at_the_limit(seed):
    """The seconds for as many beats as a file may have, at the rate of two waves of most legs."""
    rng, legs = random.Random(seed), limits.SMOOTH_LEGS
    orders = ([[leg] for leg in rng.sample(range(legs), legs)] for _ in range(2))
    pair = loaded(*(groups_text(it, 200, 200, 20, "ms") for it in orders))
    return round(searched(*pair)[1] / legs * limits.TRANSITIONS_SOUGHT)


if __name__ == "__main__":
    heading = ["Nothing shortened", "To 90% or more", "To 70% or more", "No transition"]
    rows = (survey(kind, legs) for kind in (any_gaits, one_timing) for legs in range(2, 9))
    print_table(["Kind", "Legs", *heading, "Median ms", "Most ms"], *rows)
    heading = ["Shortened, or none", "Proved the least", "Solver better", "By at most", "Undecided"]
    print_table(["Legs", *heading], *map(comparison, SOLVED_LEGS))
    print("At the limits:", *(f"{at_the_limit(FIRST_SEED + it)} s" for it in range(3)))
