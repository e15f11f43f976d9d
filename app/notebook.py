"""The editable lab in a notebook cell: a frame on a page that the kernel serves."""

import html
import os
from functools import cache
from threading import Thread

from .api import SceneLike, example, scene_from
from .examples import EXAMPLES
from .scenes.links import pack


@cache
def _address() -> str:
    """One server does for every cell, since a cell's scene is in its link."""
    from .application import create_page  # Dash is slow to import
    from .serving import listen, serve

    listener = listen("127.0.0.1", 0)
    port = listener.getsockname()[1]
    hub = os.environ.get("JUPYTERHUB_SERVICE_PREFIX")
    proxied = f"{hub}proxy/{port}/" if hub else None
    page = create_page(requests_prefix=proxied)
    Thread(target=serve, args=(page.server, listener), daemon=True).start()
    return proxied or f"http://127.0.0.1:{port}{page.config.routes_pathname_prefix}"


def show(scene: SceneLike | None = None, height: int = 700) -> None:
    """Put the editable lab in this notebook cell, on `scene` or else on the first example.

    The kernel serves it, so it lasts as long as the kernel does. Under JupyterHub it goes through
    jupyter-server-proxy, which must be installed there.

    Parameters
    ----------
    scene : dict, path or str, optional
        A scene, its file, or its share link. A bad one raises `SceneError`.
    height : int, default 700
        Of the lab, in pixels.

    Examples
    --------
    >>> import gbip_lab
    >>> gbip_lab.show(gbip_lab.example("kaczmarz"))  # doctest: +SKIP
    """
    from IPython.display import HTML, display

    opening = scene_from(example(next(iter(EXAMPLES.paths))) if scene is None else scene)
    link = html.escape(f"{_address()}#{pack(opening)}")
    style = f"width: 100%; height: {int(height)}px; border: 1px solid #8884"
    frame = f'<iframe title="GBIP Lab" src="{link}" style="{style}" allow="fullscreen"></iframe>'
    display(HTML(f"<div>{frame}</div>"))
