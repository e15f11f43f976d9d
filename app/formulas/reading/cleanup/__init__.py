"""Clean up a paste for the grammar: apply `rules`, then split it and strip `labels`."""
