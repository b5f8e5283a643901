"""The model's classes as users get them: able to show themselves in a notebook."""

from __future__ import annotations

from dataclasses import fields, replace
from typing import Any, TypeVar

from tegc._base.errors import TegcError, listing
from tegc._gaits import gait
from tegc._graph import event_graph as net
from tegc._model import model
from tegc._model.advice import advice

_Public = TypeVar("_Public")


class Shown:
    def _repr_html_(self) -> str | None:
        from tegc._pictures.notebook import to_html

        return to_html(self)


class Gait(gait.Gait, Shown):
    """A cycle of `steps` with a `period`. One written as groups also has its `groups`."""

    _loaded_with: model.Model | None = None  # no field, so equal gaits of two files stay equal


class EventGraph(net.EventGraph, Shown):
    """A Petri net in which each of the `places()` has one input and one output of `events`."""

    _loaded_with: model.Model | None = None


class Model(model.Model, Shown):
    """A file's gaits and nets. `model["trot"]` finds one by name, in any letter case."""


Subject = model.Model | model.System


def as_public(public: type[_Public], value: Any) -> _Public:
    """A stage's dataclass as its public subclass."""
    return public(**{field.name: getattr(value, field.name) for field in fields(value)})


def public_model(plain: model.Model) -> Model:
    systems = tuple(
        as_public(Gait, it) if isinstance(it, gait.Gait) else as_public(EventGraph, it)
        for it in plain.systems
    )
    public = as_public(Model, replace(plain, systems=systems, notes=(*plain.notes, *advice(plain))))
    for it in systems:
        object.__setattr__(it, "_loaded_with", public)
    return public


def whole_model(subject: Subject) -> model.Model:
    """A model as it is, even one with no gait; of a gait or a net, the one that it came with."""
    if isinstance(subject, model.Model):
        return subject
    loaded = subject._loaded_with if isinstance(subject, Gait | EventGraph) else None
    return loaded or model_of(subject)


def model_of(subject: Subject) -> model.Model:
    """A model with something in it; of a gait or a net, the model of that alone."""
    if isinstance(subject, gait.Gait | net.EventGraph):
        file = subject.position.file if subject.position else "<text>"
        return model.Model(file, (subject,), subject.name)
    if not isinstance(subject, model.Model):
        kind = type(subject).__name__
        raise TypeError(f"expected a model, gait or net from `tegc.load`, not {kind}")
    return model.narrowed(subject, None)


def system_of(subject: Subject) -> model.System:
    first, *others = model_of(subject).systems
    if others:
        names = listing((system.name for system in (first, *others)), last="or")
        fix = f"pick {names}, as model[name]"
        raise TegcError("the model has several gaits or nets", None, fix)
    return first
