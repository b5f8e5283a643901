"""Generated code."""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from tegc._api.objects import Subject, model_of
from tegc._model.requirements import enforce, enforce_period
from tegc._targets.generate import Files, generate
from tegc._targets.generate import targets as targets


def compile(
    subject: Subject,
    target: str = "c",
    *,
    prefix: str | None = None,
    templates: str | PathLike[str] | None = None,
) -> Files:
    """The text of each generated file, by its path, and any `notes`. Nothing is written."""
    model = model_of(subject)
    enforce(model.gaits)
    for net in () if model.gaits else model.nets:
        enforce_period(net)
    files = generate(model, target, prefix, Path(templates) if templates else None)
    if model.gaits and model.gaits[0].robot.switch == "smooth":
        from tegc._gaits.words.switches import missing_transitions

        files.notes += missing_transitions(model.gaits)
    if not model.gaits:
        from tegc._targets.nets import net_warnings

        files.notes += net_warnings(model.nets[0], target)
    return files


def omitted(files: Files) -> list[str]:
    """The paths that the target generates for some models, but not for this one."""
    return files._blank
