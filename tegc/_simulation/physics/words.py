"""What `tegc walk` says of a walk."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

from tegc._base.errors import listing
from tegc._gaits.gait import Gait

_WORTH_MENDING = 0.05


def summary(it: Any, gaits: Sequence[Gait]) -> str:
    """Of a walk's outcome."""
    verb = "FELL after" if it.fell else "walked for"
    final = math.copysign(it.final_speed, round(it.speed, 3) or 1)
    lines = [
        f"{verb} {it.duration:.1f} s: {', then '.join(it.gaits)}",
        f"  distance     {it.distance:z.2f} m forward, {_sided(it.sideways, '{:.2f} m')}",
        f"  speed        {it.speed:z.3f} m/s on average, {final:z.3f} m/s at the end",
        f"  asked        {it.speed_asked:z.3f} m/s on average",
        f"  turned       {_sided(it.turned, '{:.1f} degrees')}",
        f"  drift        {_sided(it.drift, '{:.1f} degrees')} of the commanded heading",
        f"  tilt         {it.max_tilt:.1f} degrees at most, {it.rms_tilt:.1f} rms",
        f"  torque       {it.peak_torque:.3g} Nm at most",
        f"  unsupported  {it.unsupported:.2f} s with fewer feet down than the gait's minimum",
        *[f"  belly        {it.belly:.2f} s on the ground"] * bool(it.belly),
        *_traction_lines(it, gaits),
        *[f"  ideal        {listing(it.ideal)} (assumed perfect)"] * bool(it.ideal),
        f"  fell         {'yes' if it.fell else 'no'}",
    ]
    return "\n".join(lines)


def _traction_lines(it: Any, gaits: Sequence[Gait]) -> Iterator[str]:
    """After a walk in one gait, the settings that would make `velocity()` true."""
    walked = [gait for gait in gaits if gait.name in it.gaits]
    for name, what in ("traction", "travel"), ("turn_traction", "turning"):
        made = getattr(it, name)
        if made is not None and len(walked) == 1 and not it.fell:
            error = round(made, 2) / getattr(walked[0], name) - 1  # as the line would be written
            wrong = abs(error) > _WORTH_MENDING and 0.05 <= made <= 2
            fix = f": to allow for that, give the gait `{name} = {made:.0%}`" * wrong
            yield f"  {what:13}the body made {made:.0%} of the feet's {what}{fix}"


def _sided(value: float, form: str) -> str:
    return f"{form.format(abs(value))} {'left' if value >= 0 else 'right'}"
