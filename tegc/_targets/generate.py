"""Renders a target.

A target is a folder of templates. Each one with NAME in its path makes a file, with the prefix in
NAME's place, unless it comes out blank. The rest are parts to include, and `net/` is for nets.
Plain Python may stand in a template's place, and is copied under the banner.
"""

from __future__ import annotations

import traceback
from collections.abc import Mapping
from pathlib import Path

import jinja2

from tegc._base.errors import Diagnostic, Position, TegcError, choices, listing
from tegc._base.files import MARK
from tegc._model.model import Model
from tegc._targets.environment import PLAIN, built_in_environment, new_environment, source_of
from tegc._targets.gaits import gait_variables
from tegc._targets.names import prefix_of, shadow_warnings
from tegc._targets.platforms import package_of, platform_variables

BANNER = f"{MARK} This file is yours, under any terms."
_PACKAGE = "NAME/NAME/"


class Files(dict[str, str]):
    """Each generated file's text, by its path within the output folder."""

    def __init__(self, texts: Mapping[str, str]) -> None:
        super().__init__({path: text for path, text in texts.items() if text.strip()})
        self.notes: list[Diagnostic] = []
        self._blank = [path for path in texts if path not in self]  # made for other models only


def generate(
    model: Model, target: str, prefix: str | None = None, templates: Path | None = None
) -> Files:
    """The controller of a model's gaits, or else the scheduler of its one net."""
    name = prefix_of(model, prefix)
    environment = new_environment(templates, name) if templates else built_in_environment(name)
    sources = _sources(environment, target, for_net=not model.gaits)
    variables = {"name": name, "NAME": name.upper(), "banner": BANNER, **_variables(model, target)}
    variables |= platform_variables(model, target)
    texts = {}
    if package := package_of(model, target):
        variables["package"] = package
        texts = {_PACKAGE + it: "" for it in package.spare}
        sources = {_PACKAGE + it: source for it, source in package.files.items()} | sources
    for path in sorted(sources, key=_headers_first):
        texts[path] = _render(environment, sources[path], variables)
    if name.lower() == "main" and {"NAME/NAME.py", "NAME/main.py"} <= texts.keys():
        message = f"the module {name}.py would replace the program, main.py"
        raise TegcError(message, Position(model.file), "choose another name with `--prefix`")
    files = Files({path.replace("NAME", name): text for path, text in texts.items()})
    files.notes += shadow_warnings(model, name, list(files))
    if model.robot and model.robot.motion:
        from tegc._targets.wiring import wiring_warnings

        files.notes += wiring_warnings(model, target)
    if model.gaits and target == "arduino":
        from tegc._targets.uno import size_warnings

        files.notes += size_warnings(variables, Position(model.file))
    if model.gaits and model.nets:
        message = "compiling the gaits alone; pick a net with `--gait NAME`"
        files.notes.append(Diagnostic(message, model.nets[0].position, severity="note"))
    return files


def targets(templates: Path | None = None) -> list[str]:
    return _targets(_outputs(new_environment(templates, "")))


def _variables(model: Model, target: str) -> dict[str, object]:
    """What a plain gait does not need is imported late."""
    if model.gaits and model.gaits[0].robot.motion:
        from tegc._targets.motion.variables import motion_variables

        return gait_variables(model.gaits) | motion_variables(model.gaits)
    if model.gaits:
        return gait_variables(model.gaits) | {"motion": None}
    from tegc._targets.nets import net_variables

    if len(model.nets) > 1:
        names = listing((net.name for net in model.nets), last="or")
        fix = f"pick {names} with `--gait`"
        raise TegcError(
            "a scheduler runs one net, and the file has more", Position(model.file), fix
        )
    return net_variables(model.nets[0], target)


def _outputs(environment: jinja2.Environment) -> list[str]:
    """The templates and plain files that each make a file, without any `.j2`."""
    paths = (it for it in environment.list_templates() if it.endswith((".j2", *PLAIN)))
    return [it.removesuffix(".j2") for it in paths if "NAME" in it.partition("/")[2]]


def _targets(outputs: list[str]) -> list[str]:
    return sorted({path.partition("/")[0] for path in outputs})


def _sources(environment: jinja2.Environment, target: str, for_net: bool) -> dict[str, str]:
    """The template for each path that the target writes."""
    outputs = _outputs(environment)
    if target not in (known := _targets(outputs)):
        raise TegcError(f"there is no target called `{target}`", None, choices(target, known))
    folder = f"{target}/net/" if for_net else f"{target}/"
    sources = {
        template.removeprefix(folder): template
        for template in outputs
        if template.startswith(folder) and template.startswith(f"{target}/net/") == for_net
    }
    if not sources:
        able = _targets([it for it in outputs if (it.split("/")[1] == "net") == for_net])
        message = f"the target `{target}` has no templates for {'nets' if for_net else 'gaits'}"
        raise TegcError(message, None, f"use {listing(able, last='or')}")
    return sources


def _headers_first(path: str) -> str:
    return f"{path}.".replace(".h.", ".a.")


def _render(environment: jinja2.Environment, path: str, variables: Mapping[str, object]) -> str:
    template = source_of(environment, path)
    try:
        if template.endswith(PLAIN):
            assert environment.loader
            text = environment.loader.get_source(environment, template)[0]
            return text.strip() and f"# {BANNER}\n{text}"
        return environment.get_template(template).render(variables)
    except Exception as error:  # a user's template can raise anything
        frames = traceback.extract_tb(error.__traceback__)
        ours = [frame for frame in frames if frame.filename.endswith(".j2")]
        position = Position(ours[-1].filename, ours[-1].lineno or 0) if ours else Position(template)
        cause = getattr(error, "message", None) or str(error)
        if isinstance(error, jinja2.TemplateNotFound):
            cause = f"there is no template `{error.name}`"
        raise TegcError(f"the template failed: {cause}", position) from None
