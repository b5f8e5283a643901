"""A robot as it is built: its legs, their kinematics, its servos and its loop."""
