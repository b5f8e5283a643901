"""From a gait as written to its steps."""
