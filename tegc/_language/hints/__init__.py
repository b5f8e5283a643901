"""Fixes for a setting that is misspelt, misplaced or written as other firmware has it."""
