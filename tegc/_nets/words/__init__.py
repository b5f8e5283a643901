"""What is found of nets, as sentences and tables."""
