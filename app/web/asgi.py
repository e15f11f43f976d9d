"""The lab's routes on Dash's FastAPI and Quart backends, whose packages may not be installed."""

import asyncio
from collections.abc import AsyncIterable
from io import BytesIO
from typing import Any

import flask

from ..service.routing import LARGEST_REQUEST
from .responses import respond


async def _respond(
    route: str, request: Any, chunks: AsyncIterable[bytes]
) -> tuple[bytes, int, dict[str, str]]:
    """The body, status and headers. The work is done in a thread, so the host goes on serving."""
    body = bytearray()
    async for chunk in chunks:
        body += chunk
        if len(body) > LARGEST_REQUEST:
            break
    environ = {
        "REQUEST_METHOD": request.method,
        "HTTP_ACCEPT_ENCODING": request.headers.get("Accept-Encoding", ""),
        "HTTP_ORIGIN": request.headers.get("Origin", ""),
        "CONTENT_LENGTH": str(len(body)),
        "wsgi.input": BytesIO(body),
    }
    response = await asyncio.to_thread(respond, route, flask.Request(environ))
    return response.get_data(), response.status_code, dict(response.headers)


def mount_on_fastapi(server: Any, folder: str) -> None:
    from fastapi import Request, Response

    async def view(route: str, request: Request) -> Response:
        return Response(*await _respond(route, request, request.stream()))

    rule = folder + "{route:path}"
    server.add_api_route(rule, view, methods=["GET", "POST"], include_in_schema=False)


def mount_on_quart(server: Any, folder: str) -> None:
    from quart import Response, request

    async def view(route: str) -> Response:
        return Response(*await _respond(route, request, request.body))

    server.add_url_rule(folder + "<path:route>", folder, view, methods=["GET", "POST"])
