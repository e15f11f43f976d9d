"""The Dash page and the routes behind it. The server keeps nothing between requests. Internal."""
