"""A Petri net as textbooks draw it: `content` is laid out as a `drawing`, then DOT or TikZ."""
