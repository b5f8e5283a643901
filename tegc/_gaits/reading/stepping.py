"""The size of a gait's steps, and which gaits `run` chooses from."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from tegc._base.errors import Mistakes, Position, TegcError, choices
from tegc._body.body import Jointed, Rotary
from tegc._body.reading.motion_block import check_sweep
from tegc._body.robot import Robot
from tegc._gaits.gait import Gait, Stepping
from tegc._language.settings import Given, optional
from tegc._language.syntax import tree


def with_stepping(gait: Gait, own: Given) -> Gait:
    """The gait with the sizes of step that its own block gives, and its traction."""
    motion = gait.robot.motion
    for name, kind in (("lift", Jointed), ("shift", Jointed), ("sweep", Rotary)):
        if name in own and not isinstance(motion, kind):
            block = "`motion rotary`" if kind is Rotary else "`motion sprawled` or `motion upright`"
            fix = f"remove it, or describe the legs in a {block} block"
            raise TegcError(
                f"`{name}` is for {kind.__name__.lower()} legs", own[name].position, fix
            )
    stride, sweep = own["stride"].value if "stride" in own else None, optional(own, "sweep")
    if sweep and isinstance(motion, Rotary):
        check_sweep(sweep, motion.offset, own["sweep"].position)
        if stride is None:  # the tip's travel is a chord of its circle
            chords = math.sin(sweep / 2) / math.sin(motion.sweep / 2)
            stride = gait.robot.stride * Fraction(f"{chords:.6g}")
    shift = optional(own, "shift") or 0.0
    tractions = (own[name].value if name in own else None for name in ("traction", "turn_traction"))
    gait = replace(gait, stepping=Stepping(stride, optional(own, "lift"), sweep, shift, *tractions))
    if shift and isinstance(motion, Jointed):
        _check_shift(gait, motion, own["shift"].position)
    return gait


def _check_shift(gait: Gait, motion: Jointed, position: Position) -> None:
    from tegc._gaits.feet.weight_shift import leans
    from tegc._gaits.feet.workspace import moves_every_way  # late, to keep a plain gait quick

    if not moves_every_way(motion):
        message = "a weight shift needs a hip joint and a knee in every leg"
    elif not leans(gait):
        message = f"gait `{gait.name}` stands on opposite legs, so it has no side to shift towards"
    else:
        return
    raise TegcError(message, position, "remove it")


def resolve_by_speed(
    node: tree.BySpeed, statements: Sequence[tree.Statement], robot: Robot
) -> tuple[str, ...]:
    if robot.motion is None:
        message = "`by_speed` is for the motion layer, and the file has no `motion` block"
        raise TegcError(message, node.names[0].position, "add one, or remove this line")
    gaits = {it.name.key: it.name.text for it in statements if isinstance(it, tree.Gait)}
    mistakes = Mistakes()
    chosen: list[str] = []
    for word in node.names:
        if word.key not in gaits:
            fix = choices(word.text, gaits.values()) if gaits else None
            mistakes.add(f"there is no gait called `{word.text}`", word.position, fix)
        elif gaits[word.key] in chosen:
            mistakes.add(f"gait `{word.text}` is listed twice", word.position, "remove one")
        else:
            chosen.append(gaits[word.key])
    mistakes.raise_any()
    return tuple(chosen)
