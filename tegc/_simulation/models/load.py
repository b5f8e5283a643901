"""From a model's file to its description."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from tegc._base.errors import Diagnostic, Position, TegcError, shortened
from tegc._simulation.models.draft import Draft, named
from tegc._simulation.models.files import position_of, read_source, root_of
from tegc._simulation.models.library import import_mujoco, quiet
from tegc._simulation.models.mjcf import read_mjcf
from tegc._simulation.models.repair import repair
from tegc._simulation.models.urdf import read_urdf
from tegc._simulation.models.wheels import lock_wheels
from tegc._simulation.models.xacro import expanded
from tegc.maxplus._arrays import Floats


@dataclass(frozen=True)
class Description:
    """The robot alone, with no ground and no actuators, in metres, radians and kilograms.

    Each link is a body, the fixed ones too. Body 1 is the trunk, on joint 0, which is free.
    A geom with a `contype` or `conaffinity` collides, and any other is only for show.
    """

    file: str
    spec: Any  # MuJoCo's MjSpec: copy it to build on it
    model: Any  # its MjModel
    efforts: Mapping[str, float]  # by joint, where the file has one that is no placeholder
    speeds: Mapping[str, float]  # likewise
    poses: Mapping[str, Mapping[str, float]]  # an MJCF's keyframes, by name and then joint
    missing: Mapping[str, list[str]]  # by link, the meshes that could not be read
    weighed: bool  # the masses are the file's, and no guess
    notes: tuple[Diagnostic, ...]
    gains: Mapping[str, float]  # by joint, of an MJCF's position actuators
    up: Floats | None  # in the trunk's frame, as an MJCF's scene has it
    wheels: Mapping[str, tuple[Floats, float]]  # by link: its centre there, and its radius
    lacking: tuple[Diagnostic, ...]  # includes from packages that are missing


def load_description(path: Path, xacro: bool = False) -> Description:
    draft = Draft(path, import_mujoco().MjSpec())
    with quiet(), blaming(draft.lacking):
        _read(draft, xacro)
    spec = draft.spec
    spec.worldbody.first_body().add_freejoint()
    spec.compiler.fusestatic = spec.compiler.discardvisual = spec.compiler.alignfree = False
    spec.compiler.boundmass, spec.compiler.boundinertia = 1e-9, 1e-14
    spec.compiler.balanceinertia = True
    if lost := sorted({Path(it).name for files in draft.missing.values() for it in files}):
        draft.note(f"meshes are missing or unreadable, and left out: {named(lost)}")
    lock_wheels(draft, compiled(spec, Position(str(path))))
    weighed = repair(draft, compiled(spec, Position(str(path))))
    return Description(
        str(path),
        spec,
        compiled(spec, Position(str(path))),
        draft.efforts,
        draft.speeds,
        draft.poses,
        draft.missing,
        weighed,
        tuple(draft.notes),
        draft.gains,
        draft.up,
        draft.wheels,
        tuple(draft.lacking),
    )


@contextmanager
def blaming(lacking: Sequence[Diagnostic]) -> Iterator[None]:
    """If a model is of no use without an include that was left out, that is the cause."""
    try:
        yield
    except TegcError:
        if lacking:
            raise TegcError(lacking[0].message, lacking[0].position, lacking[0].fix) from None
        raise


def compiled(spec: Any, position: Position | None = None) -> Any:
    try:
        with quiet():
            return spec.compile()
    except ValueError as error:
        cause = shortened(" ".join(str(error).removeprefix("Error: ").split()), 200)
        raise TegcError(f"MuJoCo cannot build this body: {cause}", position) from None


def _read(draft: Draft, xacro: bool) -> None:
    is_xacro = xacro or ".xacro" in (suffix.lower() for suffix in draft.path.suffixes)
    source = expanded(draft.path, draft.lacking) if is_xacro else read_source(draft.path)
    for it in draft.lacking:
        fix = "if it has a leg, or much of the weight, " + (it.fix or "")
        draft.notes.append(Diagnostic(f"{it.message}, and is left out", it.position, fix, "note"))
    root = root_of(source)
    if root.tag == "mujoco":
        read_mjcf(root, source, draft)
    elif root.tag != "robot":
        message = (
            f"the XML begins with `{shortened(root.tag)}`, not URDF's `robot` or MJCF's `mujoco`"
        )
        raise TegcError(message, position_of(root, source))
    elif is_xacro:  # whose lines are not the file's
        read_urdf(root, draft, lambda _: Position(source.name))
    else:
        read_urdf(root, draft, partial(position_of, source=source))
