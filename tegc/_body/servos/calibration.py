"""What a builder is told while calibrating a servo."""

from __future__ import annotations

import math

from tegc._base.quantities import angle
from tegc._body.leg import UNLIMITED, Joint, Leg, Servo


def centred(leg: Leg, joint: Joint, servo: Servo) -> str:
    """Where the joint belongs with its servo centred, and the way that its angle rises."""
    rising, falling, datum = leg.kind.angle_words[joint.role]
    if leg.parallel and joint.role == "knee":  # the shank is then measured as the thigh is
        datum = leg.kind.angle_words["thigh"].datum
    degrees = round(math.degrees(joint.zero + joint.direction * servo.centre), 1)
    way = rising if degrees >= 0 else falling
    return f"should be {abs(degrees):g} deg {way} from {datum}, and wiggle {rising}"


def turned_round(joint: Joint, servo: Servo) -> str:
    """The settings that reverse a joint. Motor angles change sign, so that no limit moves."""
    settings = [f"direction = {'reversed' if joint.direction > 0 else 'normal'}"]
    if servo.centre:
        settings.append(f"centre = {angle(-servo.centre, 3)}")
    if joint.range != UNLIMITED:
        settings.append(f"range = {angle(-joint.range[1], 3)} to {angle(-joint.range[0], 3)}")
    return "; ".join(settings)
