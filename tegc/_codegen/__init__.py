"""Stage 8: from a plan to source files, through the Jinja templates."""
