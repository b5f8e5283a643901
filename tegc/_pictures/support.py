"""The support polygon and the centre of mass, through the cycle."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from tegc._base.errors import TegcError
from tegc._gaits.gait import Gait
from tegc._gaits.margin import stretch_margins
from tegc._gaits.support import Stretch, stretches
from tegc._model.model import System
from tegc._pictures.poses import Pose, pose_at
from tegc._pictures.style import (
    BLUE,
    INK,
    MUTED,
    PALE_BLUE,
    VERMILION,
    brief,
    caption,
    captions,
    check_size,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_LEGS = 120
_MOST_PANELS = 12
_MOST_NAMES = 12
_WIDTH = 8.0  # inches


def check_support(system: System) -> Gait:
    if not isinstance(system, Gait):
        raise TegcError(f"{system.title} has no feet, so it has no support", system.position)
    if system.robot.feet is None:
        fix = "add a line such as `foot 1 = (120mm, 80mm)` for each leg"
        raise TegcError("the support view needs the feet's positions", system.position, fix)
    check_size(
        system, len(system.robot.legs), _MOST_LEGS, "legs", "`tegc analyze` gives its margin"
    )
    return system


def support_poses(gait: Gait) -> list[tuple[Stretch, Pose]]:
    """Each stretch of the cycle at its least margin; of many, an even choice and the worst."""
    margins = stretch_margins(gait)
    worst = min(range(len(margins)), key=lambda index: margins[index].metres)
    stride = math.ceil(len(margins) / _MOST_PANELS)
    chosen = list(zip(stretches(gait), margins, strict=True))[worst % stride :: stride]
    return [(stretch, pose_at(gait, margin.moment, margin.in_air)) for stretch, margin in chosen]


def draw_support(figure: Figure, gait: Gait) -> None:
    spans, poses = zip(*support_poses(gait), strict=True)
    spots = [(0.0, 0.0), *(foot for pose in poses for foot in pose.feet)]
    xs, ys = ([1000 * spot[axis] for spot in spots] for axis in (0, 1))
    length, width = max(xs) - min(xs), max(ys) - min(ys)
    border = max(0.35 * min(length, width), 0.05 * max(length, width), 1)
    aspect = min((width + 2 * border) / (length + 2 * border), 1.5)
    columns = min(len(poses), 2 if aspect < 0.4 else 3 if len(poses) in (5, 6, 9) else 4)
    rows = math.ceil(len(poses) / columns)
    panel = min(_WIDTH / columns, 2.6 if aspect >= 0.4 else 4)
    figure.set_size_inches(max(panel * columns, 6), rows * (panel * aspect + 0.5) + 0.8)
    least = min(poses, key=lambda pose: pose.margin)
    for index, pose in enumerate(poses):
        axes = figure.add_subplot(rows, columns, index + 1, aspect="equal", xticks=[], yticks=[])
        axes.set(
            xlim=(min(xs) - border, max(xs) + border), ylim=(min(ys) - border, max(ys) + border)
        )
        _draw_pose(axes, gait, pose, index)
        margin = (
            "in flight" if math.isinf(pose.margin) else f"least margin {pose.margin * 1000:z.1f} mm"
        )
        heading = f"{brief(gait, spans[index].start)} to {brief(gait, spans[index].end)}\n{margin}"
        axes.set_title(heading, size=9, weight="bold" if pose is least else "normal")
        axes.spines[:].set(visible=True, color=VERMILION if pose is least else "#cccccc")
        axes.spines[:].set_linewidth(2 if pose is least else 0.8)
    heading = "from above, walking to the right; the thick frame is the worst"
    figure.suptitle(f"{caption(gait.title, 24)} {heading}", size=10, wrap=True)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)


def _draw_pose(axes: Axes, gait: Gait, pose: Pose, index: int) -> None:
    def millimetres(spots: list[tuple[float, float]]) -> list[list[float]]:
        return [[1000 * spot[axis] for spot in spots] for axis in (0, 1)]

    if pose.polygon:
        axes.fill(*millimetres(pose.polygon), fc=PALE_BLUE, ec=BLUE, gid=f"polygon-{index}")
    few = len(pose.feet) <= _MOST_NAMES
    for label, up, edge, face in (
        ("on the ground", False, BLUE, BLUE),
        ("in the air", True, MUTED, "w"),
    ):
        feet = [foot for leg, foot in enumerate(pose.feet) if (leg in pose.in_air) == up]
        axes.plot(*millimetres(feet), "o", mec=edge, mfc=face, ms=7 if few else 4, label=label)
    axes.plot(0, 0, "P", color=INK, mec="white", ms=9, label="centre of mass")
    for name, (x, y) in zip(captions(gait.robot.legs, 9) if few else (), pose.feet, strict=False):
        axes.annotate(
            name,
            (1000 * x, 1000 * y),
            xytext=(0, math.copysign(10, y)),
            textcoords="offset points",
            ha="center",
            va="center",
            size=7.5,
        )
