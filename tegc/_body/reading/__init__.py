"""From a file's `legs`, `foot`, `motion`, `leg`, `joint` and `control` lines to its robot."""
