"""What a Dash app needs to hold a lab: its routes and files, through Flask. Internal."""
