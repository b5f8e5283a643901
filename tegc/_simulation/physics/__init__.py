"""The generated controller, walking a box or a robot's own model in MuJoCo."""
