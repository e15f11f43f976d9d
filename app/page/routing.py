"""What makes a typed function a route: reading its request, and answering or refusing."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, get_origin, get_type_hints

import flask
from werkzeug.exceptions import RequestEntityTooLarge

from ..editing.pastes import OtherDimensionError
from ..editing.sliders import MissingError
from ..errors import SceneError
from ..scenes.files import TOO_LARGE, parse_json
from ..wire import answers, to_json


class Route(NamedTuple):
    request: Any
    answer: Any


ROUTES: dict[str, Route] = {}
Handler = TypeVar("Handler", bound=Callable[..., object])
blueprint = flask.Blueprint("routes", __name__, url_prefix="/_gbip")


def _response(content: object, status: int = 200) -> flask.Response:
    return flask.Response(to_json(content), status, mimetype="application/json")


def route(name: str) -> Callable[[Handler], Handler]:
    """A handler's annotations are the route's types. One with no `asked` answers a GET."""

    def register(handler: Handler) -> Handler:
        hints = get_type_hints(handler, include_extras=True)
        request = hints.get("asked")

        def respond(**arguments: Any) -> flask.Response:
            if request:
                body = flask.request.get_data()
                arguments["asked"] = body if get_origin(request) else request.read(parse_json(body))
            return _response(handler(**arguments))

        ROUTES[name] = Route(request, hints["return"])
        blueprint.add_url_rule(f"/{name}", name, respond, methods=["POST" if request else "GET"])
        return handler

    return register


@blueprint.errorhandler(SceneError)
def refuse(error: SceneError) -> flask.Response:
    # Browsers log a status of 400 or more as a fault of the page, which a typing slip is not.
    fault = answers.Fault(message=str(error), cause=error.cause, span=error.span)
    if isinstance(error, MissingError):
        fault["missing"] = error.names
    if isinstance(error, OtherDimensionError):
        fault["opens"] = True
    return _response(answers.Refusal(error=fault))


@blueprint.errorhandler(RequestEntityTooLarge)
def refuse_size(error: RequestEntityTooLarge) -> flask.Response:
    return _response(answers.Refusal(error={"message": f"This is refused, since {TOO_LARGE}"}), 413)
