"""What a Dash app needs to hold a lab: its routes and files, on any of its backends. Internal."""
