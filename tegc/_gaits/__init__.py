"""A robot's gaits: their timing, support and switches, and the controller that runs them."""
