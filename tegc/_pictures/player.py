"""The report's top view, as frames that the page plays back."""

from __future__ import annotations

from fractions import Fraction

from tegc._body.robot import feet_about_com
from tegc._gaits.gait import Gait
from tegc._pictures.bars import steady_bars
from tegc._pictures.poses import Pose, pose_at, with_schematic_feet
from tegc._pictures.style import captions

_FRAMES = 120


def player(gait: Gait) -> dict[str, object]:
    """The frames that the page plays back, and the gait diagram that goes beside them."""
    placed = gait.robot.feet is not None
    shown = gait if placed else with_schematic_feet(gait)
    poses = [pose_at(shown, gait.period * Fraction(frame, _FRAMES)) for frame in range(_FRAMES)]
    spots = [(0.0, 0.0), *(foot for pose in poses for foot in pose.feet)]
    # The top view is 300 by 200, with the robot walking to the right.
    scale = min(
        limit / max(1e-9, *(abs(it[axis]) for it in spots)) for axis, limit in ((0, 135), (1, 75))
    )

    def on_page(points: list[tuple[float, float]]) -> list[list[float]]:
        return [[round(x * scale, 1), round(-y * scale, 1)] for x, y in points]

    def frame(pose: Pose) -> dict[str, object]:
        status = f"{len(pose.feet) - len(pose.in_air)} of {len(pose.feet)} feet down"
        if placed and pose.polygon:
            status += f", margin {pose.margin * 1000:z.0f} mm"
        return {
            "feet": on_page(pose.feet),
            "air": sorted(pose.in_air),
            "polygon": on_page(pose.polygon) if placed else [],
            "status": f"{float(pose.moment):.3f} s: {status}",
        }

    stances = steady_bars(gait, 1).stances
    neutral = on_page(feet_about_com(shown.robot))
    return {
        "placed": placed,
        "legs": [
            {
                "name": name,
                "neutral": neutral[leg],
                "stances": [
                    (float(a / gait.period), float(b / gait.period)) for a, b in stances[leg]
                ],
            }
            for leg, name in enumerate(captions(gait.robot.legs, 11))
        ],
        "data": {"period": float(gait.period), "frames": list(map(frame, poses))},
    }
