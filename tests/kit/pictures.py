"""Reading pictures back."""

import re


def texts(root):
    return ["".join(node.itertext()) for node in root.findall(".//{*}text")]


def bars(root, name):
    """The left and right edges of the shapes in a group."""
    paths = root.findall(f".//{{*}}g[@id='{name}']//{{*}}path")
    xs = [list(map(float, re.findall(r"[ML] ([-\d.]+)", path.get("d")))) for path in paths]
    shifts = [
        float(use.get("x")) for use in root.findall(f".//{{*}}g[@id='{name}']//{{*}}use")
    ] or [0]
    return [(min(it) + shifts[0], max(it) + shifts[0]) for it in xs]
