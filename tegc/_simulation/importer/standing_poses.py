"""The standing poses worth trying, from the usual one outwards."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tegc._body.leg import Leg
from tegc._simulation.importer import tuning
from tegc._simulation.importer.kinds import RULES, steps_each_way


class StandingPose(NamedTuple):
    height: float
    spread: float  # of the feet, as each kind of leg measures it
    slant: float


def candidate_poses(
    legs: Sequence[Leg], height: float | None, least: float
) -> Iterator[StandingPose]:
    """At the `height` given, or else at any of at least `least`."""
    leg = min(legs, key=lambda it: it.length)
    femur_and_tibia, tarsus = sum(leg.links[:2]), sum(leg.links[2:])
    depth, spreads = (
        RULES[leg.kind].usual_pose(leg) if leg.links[1:] else (tuning.KNEELESS_DEPTH, {0: 0.0})
    )
    thigh_z = leg.kind.to_body_frame(leg.along, 0, 0)[2]
    base = tarsus + leg.foot_radius - leg.hip[2] - thigh_z
    depths = steps_each_way(0 if height else tuning.SEARCH_STEPS)
    slants = steps_each_way(tuning.SLANT_STEPS if any(it.links[2:] for it in legs) else 0)
    steps = sorted(itertools.product(depths, spreads, slants), key=lambda it: math.hypot(*it))
    heights = {
        down: height or float(f"{base + femur_and_tibia * (depth - tuning.DEPTH_STEP * down):.2g}")
        for down in depths
    }
    steps = [it for it in steps if height or heights[it[0]] >= least]
    for down, out, slant in steps[: int(tuning.MOST_POSES)]:
        yield StandingPose(heights[down], spreads[out], math.radians(tuning.SLANT_STEP * slant))


def foot_place(leg: Leg, pose: StandingPose) -> complex:
    """x + iy, before the feet are centred."""
    return RULES[leg.kind].foothold(leg, pose.height + leg.hip[2] - leg.foot_radius, pose.spread)
