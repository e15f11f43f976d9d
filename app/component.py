"""The lab as a Dash component. Importing this gives Dash apps the lab's script and routes."""

from typing import Any, Literal

from dash.development.base_component import Component

from .api import SceneLike, scene_from
from .web import mounting

__all__ = ["Lab"]


class Lab(Component):
    """A whole lab, for the layout of any Dash app. Callbacks fire when an edit is finished.

    Parameters
    ----------
    id
        For callbacks, and the id of the lab's root element.
    scene
        In and out: the scene, as a dict. Here it may also be a file's path or a link. Without one
        the lab opens on the first example.
    step
        In and out: the k that is shown.
    run
        Out: the report of ``gbip run --json``, without its ``steps``.
    style, className
        For the root element, which is 700 pixels high unless they say otherwise.
    persistence, persistence_type, persisted_props
        As for Dash's own components. If ``persistence`` is set, a lab with an id keeps its edits
        when it is built again with the same scene. By default ``scene`` and ``step`` are kept, in
        ``"local"`` storage.

    >>> Lab(id="a", step=3)
    Lab(id='a', step=3)
    """

    # Dash's contract for a component class.
    _namespace = "gbip_lab"
    _type = "Lab"

    def __init__(
        self,
        id: str | dict[str, Any] | None = None,
        scene: SceneLike | None = None,
        step: int | None = None,
        run: dict[str, Any] | None = None,
        style: dict[str, Any] | None = None,
        className: str | None = None,  # noqa: N803
        persistence: bool | str | float | None = None,
        persistence_type: Literal["local", "session", "memory"] | None = None,
        persisted_props: list[Literal["scene", "step"]] | None = None,
    ) -> None:
        if persistence_type not in (None, "local", "session", "memory"):
            raise ValueError('persistence_type must be "local", "session" or "memory"')
        if not set(persisted_props or ()) <= {"scene", "step"}:
            raise ValueError('persisted_props must be a list that holds only "scene" and "step"')
        if scene is not None and not isinstance(scene, dict):
            scene = scene_from(scene).dump()
        given = {
            "id": id,
            "scene": scene,
            "step": step,
            "run": run,
            "style": style,
            "className": className,
            "persistence": persistence,
            "persistence_type": persistence_type,
            "persisted_props": persisted_props,
        }
        self._prop_names = self.available_properties = list(given)
        self._valid_wildcard_attributes = self.available_wildcard_properties = []
        super().__init__(**{name: value for name, value in given.items() if value is not None})


mounting.install()
