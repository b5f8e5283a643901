"""How the standing feet share the weight: as evenly as balances the robot.

The generated gravity compensation makes the same fit, damped more so that it suits fixed point.
"""

from __future__ import annotations

from collections.abc import Sequence

from tegc._body.geometry import Spot

_DAMPING = 1e-4  # of the feet's spread; it keeps the fit finite when they are in a line


def weight_shares(feet: Sequence[Spot], com: Spot) -> list[float]:
    """Each foot's part of the weight. They lie on a plane over the feet, as equal springs' do.

    Feet in a line balance the centre of mass along that line, and not across it.
    """
    middle = sum(complex(*it) for it in feet) / len(feet)
    levers, centre = [complex(*it) - middle for it in feet], complex(*com) - middle
    damping = _DAMPING * sum(abs(it) ** 2 for it in levers) + 1e-12
    xx = sum(it.real**2 for it in levers) + damping
    yy = sum(it.imag**2 for it in levers) + damping
    xy = sum(it.real * it.imag for it in levers)
    a, b = yy * centre.real - xy * centre.imag, xx * centre.imag - xy * centre.real
    extras = ((a * it.real + b * it.imag) / (xx * yy - xy * xy) for it in levers)
    return [min(max(1 / len(feet) + it, 0.0), 1.0) for it in extras]
