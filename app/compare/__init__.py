"""Compare methods on one scene: races, sweeps of λ, and maps of the start. Internal."""
