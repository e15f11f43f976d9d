"""The full page, and the server that `gbip` starts for it. Internal."""
