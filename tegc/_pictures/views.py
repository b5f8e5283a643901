"""The names of the pictures and their formats."""

FORMATS = ("svg", "png", "pdf", "dot")
GRAPH_VIEWS = ("net", "precedence", "critical")
VIEWS = (*GRAPH_VIEWS, "gait", "support")
LARGE = 6  # legs, past which nodes are reduced unless asked not to be
