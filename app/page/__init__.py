"""The routes and files behind a lab. The server keeps nothing between requests. Internal."""
