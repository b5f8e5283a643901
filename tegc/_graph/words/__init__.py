"""An event graph's times, matrices and findings, as people read them."""
