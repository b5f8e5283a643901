"""The `sim` extra's libraries, which are imported only when they are needed."""

from __future__ import annotations

import importlib
import os
import warnings
from contextlib import AbstractContextManager
from typing import Any

from tegc._base.errors import TegcError

INSTALL = "install tegc with its `sim` extra, as in `pip install '.[sim]'`"


def library(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        raise TegcError(f"this needs the Python package `{name}`", None, INSTALL) from None


def quiet() -> AbstractContextManager[None]:
    """Their warnings speak of their own workings. What a user should know, tegc notes."""
    return warnings.catch_warnings(action="ignore")


def import_mujoco() -> Any:
    os.environ.setdefault("MUJOCO_GL", "disable")  # only the viewer draws, and it has its own
    mujoco = library("mujoco")
    mujoco.set_mju_user_warning(lambda _: None)  # or it would leave a log file in this folder
    return mujoco
