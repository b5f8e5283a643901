"""Which legs and joints the `leg`, `joint` and `servo` blocks speak of, and which block wins."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from tegc._base import limits
from tegc._base.errors import Mistakes, Position, TegcError, choices, listing
from tegc._body.leg_kinds import LegKind
from tegc._body.reading.leg_names import synonym
from tegc._body.reading.legs import Legs
from tegc._language.hints import usual_names as usual
from tegc._language.settings import Given, Setting, settings_in
from tegc._language.syntax import tree
from tegc._language.vocabulary import ROLES, SETTINGS, Home, Role

# How closely a block names its legs (all, a side or row, by name), and then its joints.
Rank = tuple[int, int]

_SERVO_BLOCK: Rank = (0, -1)


class Parts:
    """What the blocks give each leg and joint. Of two, the one that names it more closely wins."""

    def __init__(
        self,
        blocks: Sequence[tree.Part],
        kind: LegKind,
        legs: Legs,
        feet: Sequence[tuple[float, float]],
    ) -> None:
        self._legs, self._groups = legs, leg_groups(feet)
        self._given: defaultdict[object, dict[str, dict[Rank, Setting[Any]]]] = defaultdict(dict)
        self._joint_blocks: list[tuple[tree.JointBlock | tree.ServoBlock, Given]] = []
        self._mentions = 0
        mistakes = Mistakes()
        for node in blocks:
            with mistakes.caught():
                if isinstance(node, tree.LegBlock):
                    given = settings_in(node.block, Home.LEG, mistakes, kind.name)
                    for word in node.legs:
                        for leg, closeness in self._chosen(word):
                            self._give(leg, given, (closeness, 0), f"leg {legs.names[leg]}")
                else:
                    own_home = Home.JOINT if isinstance(node, tree.JointBlock) else Home.SERVO
                    self._joint_blocks.append((node, settings_in(node.block, own_home, mistakes)))
        mistakes.raise_any()

    def of_leg(self, leg: int) -> Given:
        return self._winners(leg)

    def of_joints(self, roles: Sequence[Sequence[Role]]) -> list[list[Given]]:
        """For each leg and each of its joints, which have these roles."""
        mistakes = Mistakes()
        for leg, own in enumerate(roles):
            with mistakes.caught():
                self._hand_down(leg, own)
        for node, given in self._joint_blocks:
            with mistakes.caught():
                for leg, role, rank in self._joints(node, roles):
                    self._give((leg, role), given, rank, f"{self._legs.names[leg]}.{role}")
        mistakes.raise_any()
        return [[self._winners((leg, role)) for role in own] for leg, own in enumerate(roles)]

    def _hand_down(self, leg: int, roles: Sequence[Role]) -> None:
        """Give a leg's joints its board, and their items of its lists."""
        leg_name = self._legs.names[leg]
        for name, by_rank in self._given[leg].items():
            for (closeness, _), setting in by_rank.items():
                if name in ("board", "clock"):
                    each, rank = [setting] * len(roles), (closeness, 0)
                elif SETTINGS[name].form == "list":
                    each = [replace(setting, name=name[:-1], value=it) for it in setting.value]
                    rank = closeness, 1
                else:
                    continue
                if len(each) != len(roles):
                    message = (
                        f"`{name}` gives {len(each)}, but leg {leg_name} has {len(roles)} joints"
                    )
                    raise TegcError(
                        message, setting.position, f"give one each for {listing(roles)}"
                    )
                for role, it in zip(roles, each, strict=True):
                    self._give((leg, role), {it.name: it}, rank, f"{leg_name}.{role}")

    def _joints(
        self, node: tree.JointBlock | tree.ServoBlock, roles: Sequence[Sequence[Role]]
    ) -> Iterator[tuple[int, Role, Rank]]:
        if isinstance(node, tree.ServoBlock) or not node.joints:
            rank = _SERVO_BLOCK if isinstance(node, tree.ServoBlock) else (0, 0)
            self._count(len(roles), node.position)
            yield from ((leg, role, rank) for leg, own in enumerate(roles) for role in own)
            return
        for name in node.joints:
            role = self._role(name)
            if name.leg is None:
                self._count(len(roles), name.joint.position)
            chosen = self._chosen(name.leg) if name.leg else [(it, 0) for it in range(len(roles))]
            found = [(leg, role, (close, 1)) for leg, close in chosen if role in roles[leg]]
            if not found:
                fix = f"the joints are {listing(roles[chosen[0][0]])}"
                whose = f"`{name.leg.text}` has no" if name.leg else "no leg has a joint called"
                raise TegcError(f"{whose} `{role}`", name.joint.position, fix)
            yield from found

    def _role(self, name: tree.JointName) -> Role:
        word = name.joint
        for role in ROLES:
            if word.key == role:
                return role
        fix = choices(usual.JOINTS.get(word.key, word.key), ROLES)
        if name.leg is None and (word.key in self._groups or word in self._legs):
            fix = f"name the leg's joint, as in `{word.text}.knee`"
        elif name.leg is None and (joined := self._joined(word)):
            fix = f"write `{joined}`"
        raise TegcError(f"there is no joint called `{word.text}`", word.position, fix)

    def _joined(self, word: tree.Word) -> str | None:
        """`LF.knee`, for `LF_knee` or `fl_lower_leg_joint`."""
        pieces = word.text.split("_")
        for cut in range(1, len(pieces)):
            leg = synonym("_".join(pieces[:cut]), self._legs.names)
            role = usual.JOINTS.get(pieces[cut].casefold(), pieces[cut].casefold())
            if role in ROLES and (word._replace(text=leg) in self._legs or leg in self._groups):
                return f"{leg}.{role}"
        return None

    def _chosen(self, word: tree.Word) -> list[tuple[int, int]]:
        """The legs that a word means, each with how closely it is named."""
        if word in self._legs or word.is_number:
            self._count(1, word.position)
            return [(self._legs.find(word), 2)]
        if not self._groups.get(word.key):
            known = [*self._legs.names, *(name for name, it in self._groups.items() if it)]
            fix = choices(usual.LEGS.get(word.key) or synonym(word.text, self._legs.names), known)
            raise TegcError(f"there is no leg called `{word.text}`", word.position, fix)
        self._count(len(self._groups[word.key]), word.position)
        return [(leg, 1) for leg in self._groups[word.key]]

    def _count(self, legs: int, position: Position) -> None:
        self._mentions += legs
        if self._mentions > limits.LEG_MENTIONS:
            message = f"the blocks are over the limit of {limits.LEG_MENTIONS:,} mentions of a leg"
            raise TegcError(message, position)

    def _give(self, part: object, given: Given, rank: Rank, title: str) -> None:
        for name, setting in given.items():
            first = self._given[part].setdefault(name, {}).setdefault(rank, setting)
            if first is not setting:
                earlier, later = sorted((first.position, setting.position), key=lambda it: it.line)
                message = f"`{name}` of {title} is already set, on line {earlier.line}"
                raise TegcError(message, later, "remove one of the two")

    def _winners(self, part: object) -> Given:
        return {name: by_rank[max(by_rank)] for name, by_rank in self._given[part].items()}


def leg_groups(feet: Sequence[tuple[float, float]]) -> dict[str, list[int]]:
    """The sides and the rows, by where the feet stand."""
    order = sorted(range(len(feet)), key=lambda leg: -feet[leg][0])
    left = [leg for leg in order if feet[leg][1] > 0]
    right = [leg for leg in order if feet[leg][1] < 0]
    sides = [side for side in (left, right) if len(side) > 1]
    return {
        "left": left,
        "right": right,
        "front": [side[0] for side in sides],
        "middle": [leg for side in sides for leg in side[1:-1]],
        "hind": [side[-1] for side in sides],
    }
