"""The timed event graph, and its theory. It knows nothing of gaits or of files."""
