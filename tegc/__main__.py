"""`python -m tegc`."""

from tegc._cli import program

raise SystemExit(program())
