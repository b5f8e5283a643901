"""Where a gait puts the feet, and what that asks of the joints."""
