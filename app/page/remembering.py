"""On the full page every GET has one answer, so each is worked out and compressed once."""

from collections.abc import Callable
from functools import wraps
from threading import Lock
from typing import Any

import flask

from .static import compressed

MOST = 300  # Dash answers any other address with the page, so there is no end to them


def remember_answers(server: flask.Flask) -> None:
    """Only the views so far are wrapped, so that views and guards added later work as usual."""
    answers: dict[tuple[str, bool], tuple[bytes, int, list[tuple[str, str]]]] = {}
    working = Lock()  # a hall that arrives at once must not compress a file once each

    def remembering(view: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(view)
        def answer(**arguments: Any) -> Any:
            request = flask.request
            key = request.path, bool(request.accept_encodings["gzip"])
            if request.method != "GET" or (key not in answers and len(answers) >= MOST):
                return view(**arguments)
            if key not in answers:
                with working:
                    if key not in answers:
                        fresh = compressed(server.make_response(view(**arguments)))
                        if fresh.status_code != 200 or fresh.direct_passthrough:
                            return fresh
                        answers[key] = fresh.get_data(), 200, list(fresh.headers)
            return flask.Response(*answers[key])

        return answer

    server.view_functions = {name: remembering(v) for name, v in server.view_functions.items()}
