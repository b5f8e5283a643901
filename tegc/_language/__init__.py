"""The `.g` language: its syntax, its units, its settings, and hints for what is mistyped."""
