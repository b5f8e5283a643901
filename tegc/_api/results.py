"""The public class that brings the analysis, apart so that it can be imported late."""

from __future__ import annotations

from tegc._api.objects import Shown
from tegc._graph import spectrum


class Analysis(spectrum.Analysis, Shown):
    """What `tegc analyze` finds. None stands for what does not exist, or is too large to find."""
