"""From a `net` block, with its loops, to its event graph."""
