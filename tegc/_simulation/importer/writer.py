"""The lines of a `.g` file that describe the body."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from tegc._body.leg import UNLIMITED, Joint, Leg
from tegc._language.vocabulary import ROLES
from tegc._simulation.importer import formatting, tuning
from tegc._simulation.importer.formatting import LegGrouper, block, commented, degrees, millimetres
from tegc._simulation.importer.kinds import RULES
from tegc._simulation.importer.stance import Stance

_DEFAULTS = {"0mm", "0deg", "backward", "up", "roll", "normal", ""}  # which are not written
_COMMENTS = {"slant": "of the tarsus, from straight down"}


class BodyWriter:
    def __init__(self, stance: Stance, names: Mapping[int, str]) -> None:
        self._stance, self._names = stance, list(names.values())
        self._legs = [stance.legs[number] for number in names]
        self._tolerance = tuning.LENGTH_ROUNDING * min(leg.length for leg in self._legs)
        feet = [self._foot(leg) for leg in self._legs]
        self._grouper = LegGrouper(self._names, feet)

    def feet_and_hips(self) -> Iterator[str]:
        feet = [
            f"foot {name} = {self._point(self._foot(leg))};"
            for name, leg in zip(self._names, self._legs, strict=True)
        ]
        for name, leg, foot in zip(self._names, self._legs, feet, strict=True):
            hip = leg.hip if abs(leg.hip[2]) > self._tolerance else leg.hip[:2]
            yield f"{foot:{max(map(len, feet))}} hip {name} = {self._point(hip)}"
        if any(self._stance.com):
            yield commented(
                f"com = {self._point(self._stance.com)}", "the centre of mass, standing"
            )

    def motion(self, others: Sequence[tuple[str, str]]) -> Iterator[str]:
        """The geometry that most legs have and `others`, with comments; then the exceptions."""
        kind, geometries = self._legs[0].kind, [self._geometry(leg) for leg in self._legs]
        comments, exceptions = {**_COMMENTS, **RULES[kind].comments}, defaultdict(list)
        yield f"motion {kind.name} {{"
        for name in geometries[0]:
            values = [it[name] for it in geometries]
            counts = Counter(values)
            usual = max(counts, key=lambda value: (counts[value], value in _DEFAULTS))
            if name == "heading" and len(counts) > 1:
                usual = ""
            if usual not in _DEFAULTS or name == "tibia" or (name == "heading" and usual):
                yield commented(f"    {name} = {usual}", comments.get(name, ""))
            odd = {leg: value for leg, value in enumerate(values) if value != usual}
            for words, value in self._grouper.grouped(odd):
                exceptions[words].append(f"{name} = {value}")
        yield from (commented(f"    {setting}", comment) for setting, comment in others)
        yield "}"
        for words, settings in exceptions.items():
            yield from block(f"leg {', '.join(words)}", settings)

    def joints(self) -> Iterator[str]:
        """Each joint's direction, zero and limits, and then their names."""
        settings: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
        by_joint = {
            (leg, joint.role): _settings(joint)
            for leg, it in enumerate(self._legs)
            for joint in it.joints
        }
        for name in ("direction", "zero", "range", "speed"):
            if len({it[name] for it in by_joint.values()}) == 1 and name == "speed":
                settings[()] += [
                    f"speed = {it}" for it in {it[name] for it in by_joint.values()} if it
                ]
                continue
            for role in ROLES:
                values = {leg: it[name] for (leg, own), it in by_joint.items() if own == role}
                values = {leg: value for leg, value in values.items() if value not in _DEFAULTS}
                for words, value in self._grouper.grouped(values):
                    joints = tuple(f"{word}.{role}" for word in words) or (role,)
                    settings[joints].append(f"{name} = {value}")
        sharing: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
        for joints in sorted(settings, key=_hip_to_foot):
            if settings[joints]:
                sharing[tuple(settings[joints])] += joints
        for lines, together in sharing.items():
            yield from block(f"joint {', '.join(together)}".rstrip(), lines)
        for name, leg in zip(self._names, self._legs, strict=True):
            names = ", ".join(formatting.quoted(joint.name) for joint in leg.joints)
            yield f"leg {name} {{ names = ({names}) }}"

    def _foot(self, leg: Leg) -> tuple[float, float]:
        """A leg of three joints can stand anywhere near, so its foot's place is rounded more."""
        tolerance = self._tolerance * (
            tuning.FOOTHOLD_ROUNDING if leg.swivel and len(leg.links) > 1 else 1
        )
        x, y = (
            float(formatting.shortest_decimal(1000 * it, 1000 * tolerance)) / 1000
            for it in leg.neutral[:2]
        )
        return x, y

    def _point(self, point: Sequence[float]) -> str:
        return f"({', '.join(millimetres(it, self._tolerance) for it in point)})"

    def _geometry(self, leg: Leg) -> dict[str, str]:
        rules, side = RULES[leg.kind], math.copysign(1, self._foot(leg)[1])
        femur, tibia, tarsus = (*leg.links, 0.0, 0.0)[:3]
        knees = [
            it for it, sign in leg.kind.knee_directions.items() if sign == leg.bend or not tibia
        ]
        return {
            **rules.offset_settings(leg, side, self._tolerance),
            "femur": millimetres(femur, self._tolerance),
            "tibia": millimetres(tibia, self._tolerance),
            "tarsus": millimetres(tarsus, self._tolerance),
            "slant": degrees(leg.slant if tarsus else 0),
            "foot_radius": millimetres(leg.foot_radius, tuning.RADIUS_ROUNDING * self._tolerance),
            "knee": knees[0],  # the default, for a leg that has none
            **rules.swivel_settings(leg, side),
        }


def _settings(joint: Joint) -> dict[str, str]:
    return {
        "direction": "reversed" if joint.direction < 0 else "normal",
        "zero": degrees(joint.zero),
        "range": "" if joint.range == UNLIMITED else formatting.joint_range(*joint.range),
        "speed": f"{formatting.rounded_down(joint.speed, 3):g}rad/s" if joint.speed else "",
    }


def _hip_to_foot(joints: tuple[str, ...]) -> tuple[int, bool]:
    """The order of `joint` blocks: by joint, and those for all legs first."""
    legs, _, role = joints[0].rpartition(".") if joints else ("", "", "")
    return ["", *ROLES].index(role), bool(legs)
