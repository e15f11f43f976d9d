"""The browser's side of the lab. Internal."""

from importlib.metadata import version

__version__ = version("gbip-lab")  # Dash puts it in the loader's address
