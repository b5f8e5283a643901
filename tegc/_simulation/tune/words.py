"""A tune's result, as a table."""

from __future__ import annotations

from typing import Any

_FIGURES = {
    "speed made": "{0.speed:.3f} m/s",
    "speed asked": "{0.speed_asked:.3f} m/s",
    "rms tilt": "{0.rms_tilt:.1f} degrees",
    "drift": "{0.drift:.1f} degrees",
    "near stall": "{0.near_stall:.1%}",
    "falls": "{0.falls}",
}


def comparison(tuned: Any) -> str:
    rows = [("", "before", "after"), *((name, *it) for name, it in tuned.changes.items())]
    rows += [
        (name, it.format(tuned.before), it.format(tuned.after)) for name, it in _FIGURES.items()
    ]
    return "\n".join(f"{name:15}{before:15}{after}" for name, before, after in rows)
