"""Checks of the generated C that are too heavy for the tests: `python -m verification.NAME`."""
