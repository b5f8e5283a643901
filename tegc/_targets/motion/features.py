"""What a robot has, and so which code it gets."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tegc._body.body import Jointed
from tegc._gaits.feet.weight_shift import leans
from tegc._gaits.feet.workspace import aspect, moves_every_way
from tegc._gaits.gait import Gait
from tegc._gaits.support import least_support
from tegc._targets.motion.leaning import leans_of


@dataclass(frozen=True)
class Features:
    """Each says whether any gait, leg or joint has it."""

    raised_legs: bool
    acceleration: bool  # of the file's own, which ramps `update` as well as `run`
    imu: bool
    contacts: bool
    prompt_contacts: bool  # that answer within the swing that they are about
    always_gives_up: bool  # every gait does on a late foot, and one waits before that
    traction: bool
    own_turn_traction: bool  # the gaits differ in how much more they slip in a turn
    gait_choice: bool  # `run` has more than one to choose from
    transitions: bool  # between gaits, with `switch = smooth`
    foresight: bool  # it asks the controller for each coming stance, since those vary
    early_touchdown: bool
    wider_strides: bool  # or sweeps, in another gait, which a transition may need
    rotary: bool = False

    sideways: bool = False  # steps
    narrow_stride: bool = False  # those are shorter than forward ones
    two_joints: bool = False  # a leg that cannot choose its foot's y
    own_lifts: bool = False  # the gaits differ in `lift`
    lower_lifts: bool = False  # so a transition's quicker swing may need another's
    prepares: bool = False  # it is steady enough to step further ahead before a slower gait
    rough_ground: bool = False
    weight_shift: bool = False
    borrowed_leans: bool = False  # a gait with no weight shift has transitions to one that has
    gravity_compensation: bool = False

    hip: bool = False  # a swivel
    hipless: bool = False
    heading: bool = False
    across: bool = False  # a plane that misses the hip
    one_link: bool = False
    knee: bool = False
    tarsus: bool = False
    mixed: bool = False  # joints that another leg lacks
    ranges: bool = False
    zeros: bool = False  # or reversed directions
    servos: bool = False
    pushrods: bool = False
    counts: bool = False  # a servo on a bus
    pulses: bool = False  # and one that is not
    rated_speeds: bool = False  # a joint whose `speed` the file gives
    leaning: bool = False  # before it can lift one foot
    fall_detection: bool = False

    @property
    def longest_stance(self) -> bool:
        """Whether anything depends on the longest stance that the legs really have."""
        caps_speed = self.foresight and (self.rotary or self.acceleration)
        return caps_speed or self.wider_strides or self.borrowed_leans

    @property
    def hidden_contacts(self) -> bool:
        """Whether `run` ever keeps the gait from waiting for a foot."""
        return self.always_gives_up if self.rotary else self.prompt_contacts


def features_of(gaits: Sequence[Gait]) -> Features:
    motion = gaits[0].robot.motion
    assert motion is not None
    control, waits = gaits[0].robot.control, [it.give_up for it in gaits]
    choices = [gaits[index] for index in by_speed(gaits)]
    smooth = gaits[0].robot.switch == "smooth" and len(gaits) > 1
    early = control.has_contacts and any(it.early_touchdown for it in gaits)
    common = Features(
        raised_legs=any(it.raised for it in gaits),
        acceleration=motion.acceleration is not None,
        imu=control.has_imu,
        contacts=control.has_contacts,
        prompt_contacts=any(it.waits_for_feet for it in gaits),
        always_gives_up=None not in waits and any(waits),
        traction=any(it.traction != 1 or it.turn_traction != 1 for it in gaits),
        gait_choice=len(choices) > 1,
        own_turn_traction=len({it.traction / it.turn_traction for it in gaits}) > 1,
        transitions=smooth,
        foresight=smooth or early or any(it.duty_range for it in gaits),
        early_touchdown=early,
        wider_strides=smooth and len({it.sweep or it.stride for it in gaits}) > 1,
    )
    if not isinstance(motion, Jointed):
        return replace(common, rotary=True)
    legs, joints = motion.legs, motion.joints
    own_lifts, leaning = len({it.lift for it in gaits}) > 1, [bool(leans(it)) for it in gaits]
    steady = len(legs) > 4 and all(map(stands_on_three, choices))
    return replace(
        common,
        sideways=aspect(motion) > 0,
        narrow_stride=0 < aspect(motion) < 1,
        two_joints=not moves_every_way(motion),
        own_lifts=own_lifts,
        lower_lifts=smooth and own_lifts,
        prepares=common.gait_choice and steady and not smooth,
        rough_ground=any(map(senses_roughness, gaits)),
        weight_shift=any(leaning),
        borrowed_leans=smooth and any(leaning) and not all(leaning),
        gravity_compensation=motion.stiffness is not None,
        hip=any(it.swivel for it in legs),
        hipless=any(not it.swivel for it in legs),
        heading=any(it.heading for it in legs),
        across=any(it.across for it in legs),
        one_link=any(len(it.links) == 1 for it in legs),
        knee=any(len(it.links) > 1 for it in legs),
        tarsus=any(len(it.links) > 2 for it in legs),
        mixed=len({(it.swivel, len(it.links)) for it in legs}) > 1,
        ranges=any(math.isfinite(limit) for it in joints for limit in it.limits),
        zeros=any(it.direction != 1 or it.zero for it in joints),
        servos=any(it.servo for it in joints),
        pushrods=any(it.parallel for it in legs),
        counts=any(it.servo and it.servo.counts for it in joints),
        pulses=any(it.servo and not it.servo.counts for it in joints),
        leaning=any(map(any, leans_of(gaits[0].robot))),
        fall_detection=control.has_imu and (control.declared or control.imu is not None),
        rated_speeds=any(it.speed for it in joints),
    )


def by_speed(gaits: Sequence[Gait]) -> list[int]:
    """The indices of the gaits that `run` can choose: each has less support but is faster."""
    listed = [index for index, it in enumerate(gaits) if it.name in it.robot.by_speed] or [0]
    listed.sort(key=lambda index: (-least_support(gaits[index])[0], gaits[index].top_speed))
    chosen = listed[:1]
    for index in listed[1:]:
        if gaits[index].top_speed > gaits[chosen[-1]].top_speed:
            chosen.append(index)
    return chosen


def stands_on_three(gait: Gait) -> bool:
    return least_support(gait)[0] >= 3


def senses_roughness(gait: Gait) -> bool:
    """A dog rocks over its diagonal, and so does a lame robot, which would pass for roughness."""
    motion = gait.robot.motion
    assert isinstance(motion, Jointed)
    wide = motion.kind.strides_with_hip or len(motion.legs) > 4
    return stands_on_three(gait) and wide and not gait.raised and gait.waits_for_feet
