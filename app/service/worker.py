"""The adapter between a Web Worker and the routes, for a lab that runs under Pyodide."""

import gc
import traceback
from collections.abc import Callable
from typing import Any

from ..wire import to_json
from .routing import UnknownRouteError


def start() -> Callable[[str, Any], str]:
    """Import the lab, and return the function that answers. Its body is a JavaScript array."""
    gc.disable()  # imports make many objects, and free few
    from .routes import answer

    gc.freeze()
    gc.enable()

    def respond(route: str, body: Any) -> str:
        try:
            return answer(route, body.to_bytes()).decode()
        except UnknownRouteError:
            message = "There is no such request."
        except MemoryError:
            message = "This needs more memory than the browser gives."
        except Exception as error:  # a server would answer 500, and go on
            traceback.print_exc()
            message = f"The lab failed on this ({type(error).__name__})."
        return to_json({"error": {"message": message}}).decode()

    return respond
