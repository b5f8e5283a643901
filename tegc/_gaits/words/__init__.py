"""What is found of gaits, as sentences and tables."""
