"""Servos: the known models, their drivers, and their calibration."""
