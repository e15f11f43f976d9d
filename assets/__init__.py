"""The page's styles and ES modules. Internal."""
