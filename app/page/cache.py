"""On the full page every GET has one answer, so each is worked out and compressed once."""

from collections.abc import Callable
from functools import wraps
from threading import Lock
from typing import Any

import flask

from ..web.static import compressed

MAX_ENTRIES = 300  # Dash answers any other address with the page, so there is no end to them


def cache_responses(server: flask.Flask) -> None:
    """Only the views so far are wrapped, so that views and guards added later work as usual."""
    responses: dict[tuple[str, bool], tuple[bytes, int, list[tuple[str, str]]]] = {}
    lock = Lock()  # a hall that arrives at once must not compress a file once each

    def cached(view: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(view)
        def answer(**arguments: Any) -> Any:
            request = flask.request
            key = request.path, bool(request.accept_encodings["gzip"])
            if request.method != "GET" or (key not in responses and len(responses) >= MAX_ENTRIES):
                return view(**arguments)
            if key not in responses:
                with lock:
                    if key not in responses:
                        fresh = compressed(server.make_response(view(**arguments)))
                        if fresh.status_code != 200 or fresh.direct_passthrough:
                            return fresh
                        responses[key] = fresh.get_data(), 200, list(fresh.headers)
            return flask.Response(*responses[key])

        return answer

    server.view_functions = {name: cached(v) for name, v in server.view_functions.items()}
