"""Gaits for a robot's size, reduced until they fit its workspace and its joints' speed limits.

A body of height H falls in a time that goes as √H, so every time here is a multiple of that.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from tegc._base.errors import TegcError
from tegc._base.quantities import duration, length, number
from tegc._base.source import Source
from tegc._body.tuning import GRAVITY
from tegc._gaits.feet.joint_use import joint_uses
from tegc._gaits.gait import Gait
from tegc._gaits.margin import margins_by_way
from tegc._gaits.support import least_support
from tegc._model.statements import read_model
from tegc._simulation.importer import tuning
from tegc._simulation.importer.formatting import commented, rounded_down
from tegc._simulation.importer.kinds import RULES
from tegc._simulation.importer.stance import Stance

_COMMENTS = {
    "shift": "sways over the standing feet",
    "give_up": "waiting on so few feet would rock the body",
}


@dataclass(frozen=True)
class GaitPlan:
    name: str
    groups: Sequence[Sequence[str]]
    swing: float
    double_stance: float
    stride: float
    lift: float
    shift: float = 0.0
    slowed: float = 1.0  # the part of its speed that the joints' speed limits left it

    @property
    def settings(self) -> dict[str, str]:
        times = {"swing": self.swing, "double_stance": self.double_stance}
        sizes = {"stride": self.stride, "lift": self.lift, "shift": self.shift}
        settings = {name: duration(rounded_down(it)) for name, it in times.items()}
        return settings | {name: length(rounded_down(it)) for name, it in sizes.items() if it}

    def lines(self, shared: Mapping[str, str], more: Sequence[str] = ()) -> Iterator[str]:
        """Without the settings that it shares with the file."""
        own = [f"{name} = {it}" for name, it in self.settings.items() if shared.get(name) != it]
        groups = " < ".join(f"<{', '.join(group)}>" for group in self.groups)
        yield f"gait {self.name} = {groups} {{"
        for line in (*own, *more):
            yield commented(f"    {line}", _COMMENTS.get(line.split()[0], ""))
        yield "}"


def plan_gaits(
    body: str, stance: Stance, patterns: dict[str, list[list[str]]]
) -> list[tuple[GaitPlan, Gait]]:
    """`body` is the file's text without its gaits, on which each plan is tried."""
    leg, step = stance.legs[0], stance.step
    scale = math.sqrt(RULES[leg.kind].gait_size(leg, stance.height))
    build = "kneeless" if len(leg.links) == 1 else leg.kind.name
    can_shift = all(it.swivel and len(it.links) > 1 for it in stance.legs)
    plans = []
    for name, groups in patterns.items():
        tuned = tuning.GAITS.get((build, name), tuning.GAITS[build, "fast"])
        stride, lift = tuned.stride * step.stride, tuned.lift * step.lift
        shift = tuned.shift * stride if can_shift else 0.0
        swing, double_stance = tuned.swing * scale, tuned.double_stance * scale
        plan = GaitPlan(name, groups, swing, double_stance, stride, lift, shift)
        plans.append(_within_limits(body, plan))
    return plans


def gait_lines(plans: Sequence[tuple[GaitPlan, Gait]], height: float) -> Iterator[str]:
    """The first gait's settings are the file's, which `explore` and any new gait then take."""
    shared = plans[0][0].settings
    yield from (f"{name} = {shared[name]}" for name in ("swing", "double_stance", "stride"))
    give_up = duration(rounded_down(tuning.GIVE_UP_TIME * math.sqrt(height / GRAVITY)))
    yield commented(f"give_up = {give_up}", "how long a gait waits for a late foot")
    yield "switch = soon"
    if len(plans) > 1:
        yield f"by_speed {', '.join(plan.name for plan, _ in reversed(plans))}"
    for plan, gait in plans:
        support = least_support(gait)[0]
        more = ["give_up = 0"] if support < 3 else []
        more.append(f"require support >= {support}")
        if margins_by_way(gait)["forwards"] > 0:
            more.append("require margin >= 0mm")
        yield from (
            "",
            f"# As imported, up to {number(gait.top_speed, 2)} m/s.",
            *plan.lines(shared, more),
        )


def _within_limits(body: str, plan: GaitPlan) -> tuple[GaitPlan, Gait]:
    """Smaller steps until they are in reach, and then slower ones until the joints keep up."""
    unhindered = 0.0
    for attempt in range(int(tuning.GAIT_ATTEMPTS)):
        try:
            (gait,) = read_model(Source.from_text("\n".join([body, *plan.lines({})]), "")).gaits
        except TegcError:
            if attempt == tuning.GAIT_ATTEMPTS - 1:
                raise
            plan = _smaller(plan, tuning.STEP_REDUCTION)
            continue
        unhindered = unhindered or float(gait.top_speed)
        strain = max(use.speed_ratio for use in joint_uses(gait))
        if strain <= 1:
            break
        # A long swing lets the body fall, so a smaller step does half the work.
        part = math.sqrt(min(1 / strain, tuning.SPEED_REDUCTION))
        if least_support(gait)[0] < 3:  # and on two feet, most of it
            plan, part = _smaller(plan, part), part**0.5
        swing, double_stance = plan.swing / part, plan.double_stance / part
        plan = replace(_smaller(plan, part), swing=swing, double_stance=double_stance)
    return replace(plan, slowed=float(gait.top_speed) / unhindered), gait


def _smaller(plan: GaitPlan, part: float) -> GaitPlan:
    lift = plan.lift * math.sqrt(part)
    return replace(plan, stride=plan.stride * part, lift=lift, shift=plan.shift * part)
