"""Users' own nets: reading, sizing, scheduling and running them. They know nothing of robots."""
