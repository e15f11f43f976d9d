"""From a trace to plain data for painters: marks, shapes, charts and sentences. Internal."""
