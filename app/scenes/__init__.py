"""The scene: its models, and how it is read from and written to files and links. Internal."""
