"""The browser's scripts and styles, as they are served and exported. Internal."""
