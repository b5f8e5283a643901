"""A dog that keeps its balance by MPC, and takes its timing from a generated controller."""
