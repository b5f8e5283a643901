"""Stage 1: from text to a syntax tree."""
