"""The shapes of sets within a window, as polygons and meshes. Only for drawing. Internal."""
