"""Each module is one benchmark, run from the checkout as `python -m benchmarks.NAME`."""
