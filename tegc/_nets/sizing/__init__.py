"""The fewest tokens that bring a net to a cycle time."""
