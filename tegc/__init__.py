"""tegc, the gait compiler for legged robots.

>>> import tegc
>>> model = tegc.loads("<1,4> < <2,3> { swing = 200ms; stance = 300ms; double_stance = 50ms }")
>>> tegc.analyze(model).eigenvalue
Fraction(1, 2)
>>> sorted(tegc.compile(model, "c", prefix="trot"))
['trot.c', 'trot.h']

What is named here and in `tegc.maxplus` is public. Modules that start with `_` are not.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from tegc._api.files import dumps, from_snakes, load, loads, new, to_snakes
from tegc._api.objects import EventGraph, Gait, Model
from tegc._base.errors import TegcError
from tegc._base.version import __version__

if TYPE_CHECKING:
    from tegc._api.analysis import Analysis, analyze, check, switches
    from tegc._api.building import from_matrix, from_places
    from tegc._api.code import compile
    from tegc._api.exploring import explore
    from tegc._api.importing import import_model
    from tegc._api.matrices import Matrices, matrices
    from tegc._api.modes import analyze_modes
    from tegc._api.pictures import render, report
    from tegc._api.simulation import Run, simulate
    from tegc._api.sizing import Capacities, Sizing, size
    from tegc._api.timetables import Schedule, schedule
    from tegc._api.tuning import tune
    from tegc._api.walking import walk
    from tegc._gaits.explore import Ranking
    from tegc._gaits.switching.latency import Switch
    from tegc._graph.modes import Modes
    from tegc._graph.state_space import StateSpace
    from tegc._model.states import States
    from tegc._pictures.render import Picture
    from tegc._simulation.importer.convert import Imported
    from tegc._simulation.physics.outcome import Outcome
    from tegc._simulation.tune.search import Tuned
    from tegc._targets.generate import Files

__all__ = [
    "Analysis",
    "Capacities",
    "EventGraph",
    "Files",
    "Gait",
    "Imported",
    "Matrices",
    "Model",
    "Modes",
    "Outcome",
    "Picture",
    "Ranking",
    "Run",
    "Schedule",
    "Sizing",
    "StateSpace",
    "States",
    "Switch",
    "TegcError",
    "Tuned",
    "__version__",
    "analyze",
    "analyze_modes",
    "check",
    "compile",
    "dumps",
    "explore",
    "from_matrix",
    "from_places",
    "from_snakes",
    "import_model",
    "load",
    "loads",
    "matrices",
    "new",
    "render",
    "report",
    "schedule",
    "simulate",
    "size",
    "switches",
    "to_snakes",
    "tune",
    "walk",
]

# These load on first use, which keeps `tegc compile` quick to start.
_LAZY = {
    "_gaits.explore": "Ranking",
    "_gaits.switching.latency": "Switch",
    "_api.analysis": "Analysis analyze check switches",
    "_api.code": "compile",
    "_api.exploring": "explore",
    "_api.building": "from_matrix from_places",
    "_api.importing": "import_model",
    "_api.matrices": "Matrices matrices",
    "_api.modes": "analyze_modes",
    "_graph.modes": "Modes",
    "_api.pictures": "render report",
    "_api.simulation": "Run simulate",
    "_api.sizing": "Capacities Sizing size",
    "_model.states": "States",
    "_api.timetables": "Schedule schedule",
    "_api.tuning": "tune",
    "_api.walking": "walk",
    "_targets.generate": "Files",
    "_simulation.importer.convert": "Imported",
    "_graph.state_space": "StateSpace",
    "_simulation.physics.outcome": "Outcome",
    "_pictures.render": "Picture",
    "_simulation.tune.search": "Tuned",
}


def __getattr__(name: str) -> Any:
    for module, names in _LAZY.items():
        if name in names.split():
            return getattr(importlib.import_module(f"tegc.{module}"), name)
    if name == "maxplus":
        return importlib.import_module("tegc.maxplus")
    raise AttributeError(f"module 'tegc' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*__all__, "maxplus"]
