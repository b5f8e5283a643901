"""Reads a mesh file, in metres."""

from __future__ import annotations

import logging
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from tegc._simulation.models.library import library
from tegc.maxplus._arrays import Floats

_DIRECTIONS = 500


@dataclass(frozen=True)
class Mesh:
    points: Floats
    faces: Any  # three indices each
    outermost: Floats  # the few points that all but make its convex hull


def read_mesh(path: Path) -> Mesh | None:
    trimesh = library("trimesh")
    logging.getLogger("trimesh").setLevel(logging.CRITICAL)
    try:
        scene = trimesh.load_scene(path, skip_materials=True)
        for part in scene.geometry.values():
            part.visual = trimesh.visual.ColorVisuals()  # joining textures is slow
        whole = (scene.convert_units("m") if scene.units else scene).to_mesh()
    except Exception:  # each format's reader fails in its own way
        return None
    points = np.array(whole.vertices)
    if not is_solid(points):
        return None
    ways = np.random.default_rng(0).normal(size=(_DIRECTIONS, 3)) / np.ptp(points, axis=0)
    return Mesh(points, np.array(whole.faces), furthest(points, ways))


def furthest(points: Floats, ways: Floats) -> Floats:
    """The points that lie furthest in any of these directions."""
    return points[sorted({int((points @ way).argmax()) for way in ways})]


def is_solid(points: Floats) -> bool:
    finite = len(points) >= 4 and bool(np.isfinite(points).all())
    return finite and np.linalg.matrix_rank(points - points[0], 1e-6) == 3
