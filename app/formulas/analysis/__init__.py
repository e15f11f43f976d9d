"""What can be proved of a formula: bounds, convexity, smoothness and witnesses."""
