"""Sets matplotlib up, and gets a figure's bytes."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from tegc._base.errors import TegcError
from tegc._pictures.style import INK, INSTALL

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SETTINGS: dict[Any, Any] = {
    "text.parse_math": False,  # a `$` in a name is only a `$`
    "svg.fonttype": "none",
    "svg.hashsalt": "tegc",
    "pdf.fonttype": 42,
    "font.size": 9,
    "text.color": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "legend.frameon": False,
    "hatch.linewidth": 0.8,
}
_UNDATED: dict[str, dict[str, None]] = {
    "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
    "pdf": {"CreationDate": None},
    "png": {},
}


def plot(draw: Callable[[Figure], None], kind: str, titled: bool = True) -> bytes:
    try:
        from matplotlib import style
        from matplotlib.figure import Figure
    except ImportError:
        raise TegcError("this view needs matplotlib", None, INSTALL) from None
    with style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        figure = Figure(layout="constrained")
        draw(figure)
        if not titled:  # a title at the left is the whole figure's, and one in the middle a panel's
            figure.suptitle("")
            for axes in figure.axes:
                axes.set_title("", loc="left")
        data = io.BytesIO()
        figure.savefig(data, format=kind, dpi=150, metadata=_UNDATED[kind])
    return data.getvalue()
