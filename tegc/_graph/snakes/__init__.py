"""Event graphs as SNAKES's nets, and SNAKES's as event graphs."""
