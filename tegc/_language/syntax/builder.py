"""Builds the syntax tree as the parser reduces: a method for each rule of the grammar.

The value of each token that reaches it is already a `Word`.
"""

from __future__ import annotations

from typing import Any

from lark import Token, Transformer, v_args

from tegc._base import limits
from tegc._base.errors import Position, TegcError
from tegc._language.syntax import tree
from tegc._language.syntax.tree import Expression, Label, Quantity, Word


@v_args(inline=True)
class TreeBuilder(Transformer[Token, list[tree.Statement]]):
    def start(self, statements: list[tree.Statement] | None = None) -> list[tree.Statement]:
        return statements or []

    def statements(self, *children: Any) -> list[tree.Statement]:
        return _grown(children)

    def robot(self, name: Token) -> tree.RobotName:
        return tree.RobotName(name.value)

    def legs(self, names: list[Word]) -> tree.Legs:
        return tree.Legs(names)

    def foot(self, leg: Word, x: Quantity, y: Quantity) -> tree.Placement:
        return tree.Placement("foot", leg, x, y)

    def hip(self, leg: Word, x: Quantity, y: Quantity, z: Quantity | None = None) -> tree.Placement:
        return tree.Placement("hip", leg, x, y, z)

    def motion(self, name: Token, block: tree.Block) -> tree.Motion:
        return tree.Motion(name.value, block)

    def leg_block(self, legs: list[Word], block: tree.Block) -> tree.LegBlock:
        return tree.LegBlock(legs, block)

    def joint_block(
        self, keyword: Token, joints: list[tree.JointName] | None, block: tree.Block
    ) -> tree.JointBlock:
        return tree.JointBlock(keyword.value.position, joints or [], block)

    def servo_block(self, keyword: Token, block: tree.Block) -> tree.ServoBlock:
        return tree.ServoBlock(keyword.value.position, block)

    def device(self, keyword: Token, block: tree.Block) -> tree.Device:
        return tree.Device(keyword.value, block)

    def joint_list(self, *children: Any) -> list[tree.JointName]:
        joints: list[tree.JointName] = _grown(children)
        check_count(len(joints), limits.LEGS, "joints in a list", joints[-1].joint.position)
        return joints

    def joint(self, leg: Word | None, joint: Word) -> tree.JointName:
        return tree.JointName(leg, joint)

    def word_list(self, *children: Any) -> list[Any]:
        items = _grown(children)
        check_count(len(items), limits.LEGS, "items in a list", items[-1].position)
        return items

    value_list = word_list

    def by_speed(self, names: list[Word]) -> tree.BySpeed:
        return tree.BySpeed(names)

    def leg_list(self, *children: Any) -> list[Word]:
        legs: list[Word] = _grown(children)
        check_count(len(legs), limits.LEGS, "legs", legs[-1].position)
        return legs

    def leg(self, token: Token) -> Word:
        word: Word = token.value
        return word

    label = variable = raised_leg = word = text = leg

    def gait(
        self, name: Token | None, pattern: tree.Groups | tree.Phases, block: tree.Block | None
    ) -> tree.Gait:
        word = name.value if name else Word("main", pattern.legs[0].position)
        return tree.Gait(word, pattern, block or [])

    def groups(self, *children: Any) -> tree.Groups:
        groups = children[0] if len(children) == 2 else tree.Groups([], [])
        groups.groups.append(children[-1])
        groups.legs.extend(children[-1])
        check_count(len(groups.legs), limits.LEGS, "legs", groups.legs[-1].position)
        return groups

    def group(self, legs: list[Word]) -> list[Word]:
        return legs

    def phases(self, phases: list[tree.Phase]) -> tree.Phases:
        return tree.Phases(phases)

    def phase_list(self, *children: Any) -> list[tree.Phase]:
        phases: list[tree.Phase] = _grown(children)
        check_count(len(phases), limits.STEPS, "steps in a cycle", phases[-1].leg.position)
        return phases

    def phase(self, leg: Word, lift_off: Quantity, touchdown: Quantity | None) -> tree.Phase:
        return tree.Phase(leg, lift_off, touchdown)

    def block(self, *entries: tree.Setting | tree.Requirement | tree.Raised) -> tree.Block:
        return list(entries)

    def setting(self, name: Token, value: tree.Value) -> tree.Setting:
        return tree.Setting(name.value, value)

    def span(self, low: Quantity, high: Quantity) -> tree.Span:
        return tree.Span(low, high)

    def values(self, items: list[Quantity | Word]) -> tree.Values:
        return tree.Values(items)

    def raised(self, *legs: Word) -> tree.Raised:
        return tree.Raised(list(legs))

    def requirement(self, figure: Token, least: Quantity) -> tree.Requirement:
        return tree.Requirement(figure.value, least)

    def quantity(self, number: Token, unit: Token | None) -> Quantity:
        return Quantity(number.value.text, unit.value if unit else None, number.value.position)

    def net(self, name: Word, lines: list[tree.NetLine]) -> tree.Net:
        return tree.Net(name, lines)

    def lines(self, *lines: tree.NetLine) -> list[tree.NetLine]:
        return list(lines)

    def place(
        self,
        name: Label | None,
        source: Label,
        target: Label,
        *properties: tuple[Token, Expression, Expression | None],
    ) -> tree.Place:
        given: dict[str, Expression] = {}
        for keyword, value, end in properties:
            if given.setdefault(keyword.type.lower(), value) is not value:
                message = f"this place already has its `{keyword.type.lower()}`"
                raise TegcError(message, value.position, "remove one of the two")
            if end:
                given["to"] = end
        return tree.Place(name, source, target, given)

    def plain_places(self, token: Token) -> tree.PlainPlaces:
        places: tree.PlainPlaces = token.value
        return places

    def property(
        self, keyword: Token, value: Expression, end: Expression | None = None
    ) -> tuple[Token, Expression, Expression | None]:
        return keyword, value, end

    def events(self, *names: Label) -> list[Label]:
        return list(names)

    def indexed(self, word: Word, *indices: Expression) -> tree.Indexed:
        return tree.Indexed(word, list(indices))

    def loop(
        self, variable: Token, first: Expression, last: Expression, lines: list[tree.NetLine]
    ) -> tree.Loop:
        return tree.Loop(variable.value, first, last, lines)

    def let(self, name: Token, value: Expression) -> tree.Let:
        return tree.Let(name.value, value)

    def net_setting(self, name: Token, value: Expression) -> tree.NetSetting:
        return tree.NetSetting(name.value, value)

    def period_limit(self, name: Token, value: Expression) -> tree.NetSetting:
        return tree.NetSetting(name.value, value, required=True)

    def sum(self, first: Expression, *others: Any) -> tree.Calculation:
        rest: list[tuple[Word, Expression]] = []
        for sign, operand in zip(others[::2], others[1::2], strict=True):
            if sign in ("/", "%") and isinstance(operand, Quantity) and "/" in operand.number:
                # The lexer takes `2/3` for one number, but `n/2/3` goes from left to right.
                above, _, below = operand.number.partition("/")
                rest.append((sign.value, Quantity(above, None, operand.position)))
                rest.append((sign.value._replace(text="/"), operand._replace(number=below)))
            else:
                rest.append((sign.value, operand))
        return tree.Calculation(first, rest, first.position)

    product = sum

    def negative(self, sign: Token, operand: Expression) -> tree.Calculation:
        zero = Quantity("0", None, sign.value.position)
        return tree.Calculation(zero, [(sign.value, operand)], zero.position)

    def bracketed(self, inner: Expression) -> tree.Calculation:
        return tree.Calculation(inner, [], inner.position)


def _grown(children: tuple[Any, ...]) -> list[Any]:
    """The list of a left-recursive rule: its first item, or the list so far and one more."""
    items: list[Any] = children[0] if len(children) == 2 else []
    items.append(children[-1])
    return items


def check_count(count: int, limit: int, what: str, position: Position) -> None:
    if count > limit:
        raise TegcError(f"this is over the limit of {limit:,} {what}", position)
