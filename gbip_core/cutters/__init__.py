"""Cutters (2.1), one kind a file. Each takes points of shape (..., n)."""
