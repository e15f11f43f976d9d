"""The public functions. Each takes a scene as a dict, a file's path, or a share link."""

import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gbip_core import Trace
from gbip_core.arrays import numbers

from .compare import studies
from .errors import SceneError
from .examples import read_example
from .scenes.scene import Scene, read_scene
from .scenes.sources import open_source

SceneLike = dict[str, Any] | str | os.PathLike[str]


def _plain(value: Any) -> Any:
    """A caller's arrays as lists, as a file would hold them."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def _scene(scene: SceneLike) -> Scene:
    if isinstance(scene, str | os.PathLike):
        return open_source(os.fspath(scene))
    return read_scene(_plain(scene))


def example(name: str) -> dict[str, Any]:
    """A scene of the gallery, as a dict that may be changed."""
    return read_example(name).dump()


def run(scene: SceneLike) -> Trace:
    return _scene(scene).run()


def race(scene: SceneLike) -> list[studies.Lane]:
    """A lane for each of the scene's variants; with none, one for its own method."""
    return studies.race(_scene(scene))


def sweep(scene: SceneLike, lambdas: ArrayLike | None = None) -> studies.Runs:
    """Run the scene's control at each constant λ: by default at 100 values across (0, 2)."""
    values = studies.LAMBDAS if lambdas is None else numbers(lambdas, "lambdas")
    if (values <= 0).any():
        raise SceneError("each λ must be positive", ("lambdas",))
    read = _scene(scene)
    return studies.sweep(read, read, values, read.stopping)


def start_map(scene: SceneLike, xs: ArrayLike, ys: ArrayLike) -> studies.Runs:
    """Run a 2D scene, unperturbed, from each (x, y). The arrays have a row for each y."""
    read = _scene(scene)
    return studies.start_map(read, numbers(xs, "xs"), numbers(ys, "ys"), read.stopping)


def figure(scene: SceneLike, steps: int = 40) -> Any:
    """An animated Plotly figure of the first `steps` steps of a 2D or 3D scene."""
    from .exports.notebook import animated_figure  # Plotly is slow to import

    return animated_figure(_scene(scene), steps)
