"""The gaits as a controller's tables, in microseconds, and the proofs about those."""
