"""Better numbers for one gait, by a search in physics."""
