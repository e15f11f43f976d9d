"""The shapes of sets within a window, as polygons and meshes. They decide nothing. Internal."""
