"""Stage 10: the generated controller, walking a simple body in MuJoCo."""
