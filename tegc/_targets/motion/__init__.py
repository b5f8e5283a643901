"""The motion layer's plan: the parts that a robot needs, and each one's constants."""
