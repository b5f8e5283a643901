"""A robot's URDF, xacro or MJCF file, as a model that MuJoCo can run."""
