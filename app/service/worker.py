"""The adapter between a Web Worker and the routes, for a lab that runs under Pyodide."""

import gc
import importlib.util
import json
import sys
import traceback
from collections.abc import Callable
from typing import Any

SELDOM_USED = "contourpy", "segno"  # and slow to import


def _import_on_first_use(name: str) -> None:
    spec = importlib.util.find_spec(name)
    assert spec and spec.loader
    spec.loader = importlib.util.LazyLoader(spec.loader)
    sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[name])


def start() -> Callable[[str, Any], str]:
    """Import the lab, and return the function that answers. Its body is a JavaScript array."""
    gc.disable()  # imports make many objects, and free few
    for name in SELDOM_USED:
        _import_on_first_use(name)
    from .routes import answer

    gc.freeze()
    gc.enable()

    def respond(route: str, body: Any) -> str:
        try:
            return answer(route, body.to_bytes()).decode()
        except MemoryError:
            message = "This needs more memory than the browser gives."
        except Exception as error:  # a server would answer 500, and go on
            traceback.print_exc()
            message = f"The lab failed on this ({type(error).__name__})."
        return json.dumps({"error": {"message": message}})

    return respond
