"""Data files that ship with the program. `03-wedge.json` is the third, and is named `wedge`."""

from pathlib import Path
from typing import Any

from .errors import SceneError, quoted, suggestion
from .scenes.files import parse_json


class Catalog:
    def __init__(self, folder: Path) -> None:
        self.paths = {path.stem.partition("-")[2]: path for path in sorted(folder.glob("*.json"))}

    def read(self, name: str) -> Any:
        if name not in self.paths:
            raise SceneError(f"{quoted(name)} is not known; {suggestion(name, self.paths)}")
        return parse_json(self.paths[name].read_bytes())
