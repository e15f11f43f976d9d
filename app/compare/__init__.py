"""Compare methods on one scene: races, sweeps of λ, maps of the start, and orders. Internal."""
