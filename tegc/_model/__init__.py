"""Stage 2: what a file means. A robot, its gaits with their timing settled, and its nets."""
