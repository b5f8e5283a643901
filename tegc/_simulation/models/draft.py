"""A model while it is being read and repaired."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from tegc._base.errors import Diagnostic, Position, listing, shortened
from tegc._simulation.models.files import find_file
from tegc._simulation.models.library import library
from tegc._simulation.models.meshes import Mesh, is_solid, read_mesh
from tegc.maxplus._arrays import Floats

_MESH_BYTES = 50_000_000  # read for one model
_MESH_TRIANGLES, _MODEL_TRIANGLES = 50_000, 200_000  # past these, a mesh keeps only its outline


@dataclass
class Draft:
    path: Path
    spec: Any  # MuJoCo's MjSpec
    efforts: dict[str, float] = field(default_factory=dict)
    speeds: dict[str, float] = field(default_factory=dict)
    poses: dict[str, dict[str, float]] = field(default_factory=dict)
    missing: dict[str, list[str]] = field(default_factory=dict)
    notes: list[Diagnostic] = field(default_factory=list)
    gains: dict[str, float] = field(default_factory=dict)
    up: Floats | None = None
    wheels: dict[str, tuple[Floats, float]] = field(default_factory=dict)
    lacking: list[Diagnostic] = field(default_factory=list)
    _numbers: Iterator[int] = field(default_factory=itertools.count)
    _meshes: dict[Path, Mesh | None] = field(default_factory=dict)
    _bytes_left: int = _MESH_BYTES
    _triangles_left: int = _MODEL_TRIANGLES

    def note(self, message: str, fix: str | None = None) -> None:
        self.notes.append(Diagnostic(message, Position(str(self.path)), fix, "note"))

    def add_mesh(self, address: str, scale: Floats) -> str | None:
        """The new asset's name, or None if the file is missing or holds no solid."""
        path = find_file(address, self.path.resolve().parent)
        mesh = self._read(path) if path else None
        if mesh is None or not is_solid(mesh.outermost * scale):
            return None
        asset = self.spec.add_mesh(name=f"tegc mesh {next(self._numbers)}")
        asset.inertia = library("mujoco").mjtMeshInertia.mjMESH_INERTIA_CONVEX
        if len(mesh.faces) <= min(_MESH_TRIANGLES, self._triangles_left):
            self._triangles_left -= len(mesh.faces)
            asset.uservert = (mesh.points * scale).ravel().tolist()
            asset.userface = mesh.faces[:, :: 1 if np.prod(scale) > 0 else -1].ravel().tolist()
        else:
            asset.uservert = (mesh.outermost * scale).ravel().tolist()
        return str(asset.name)

    def _read(self, path: Path) -> Mesh | None:
        if path not in self._meshes:
            size, self._meshes[path] = path.stat().st_size, None
            if size <= self._bytes_left:
                self._bytes_left -= size
                self._meshes[path] = read_mesh(path)
            else:
                self.note(
                    f"{named([path.name])} is past the limit of {_MESH_BYTES // 10**6} MB of meshes"
                )
        return self._meshes[path]


def named(names: list[str] | dict[str, Any]) -> str:
    return listing((f"`{shortened(name)}`" for name in names), most=3)
