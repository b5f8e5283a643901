"""Stage 7: the tables that a controller runs on, rounded once to whole microseconds."""
