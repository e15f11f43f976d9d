"""Serve the page with waitress."""

import errno
import logging
import multiprocessing
import os
import signal
import socket
import webbrowser
from contextlib import suppress
from threading import Thread

import flask
import waitress

from .. import limits
from .application import Options, create_application

PORTS = range(8050, 8150)
MAX_PROCESSES = 4 if os.name == "posix" else 1  # on Windows, sharing a listener can block


class ListenError(Exception):
    pass


def listen(host: str, port: int | None) -> socket.socket:
    """On the port that the user chose, or else on the first free one."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for attempt in PORTS if port is None else [port]:
        try:
            return socket.create_server((host, attempt), family=family, backlog=1024)
        except (OSError, TypeError) as error:
            number = getattr(error, "errno", None)
            if number not in (errno.EADDRINUSE, errno.EACCES):
                raise ListenError(f"cannot serve on the host {host}: {error}") from None
            cause = os.strerror(number).lower()
    which = f"ports {PORTS[0]} to {PORTS[-1]}" if port is None else f"port {port}"
    raise ListenError(f"cannot use {which}: {cause}. Choose another with --port.")


def _address(listener: socket.socket) -> str:
    """For a server on every interface, an address at which other computers can find it."""
    host, port = listener.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        host = socket.gethostname()
        with suppress(OSError, StopIteration):
            host = next(a for a in socket.gethostbyname_ex(host)[2] if not a.startswith("127."))
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def serve(application: flask.Flask, listener: socket.socket) -> None:
    logging.basicConfig()
    logging.getLogger("waitress").setLevel(logging.ERROR)  # it warns of queues, which are no fault
    waitress.serve(
        application,
        sockets=[listener],
        connection_limit=500,
        # A browser opens six connections and then needs one, so a class would soon fill them all.
        channel_timeout=5,
        cleanup_interval=1,
        asyncore_use_poll=True,
        max_request_body_size=50 * limits.FILE_BYTES,  # a smaller excess gets a worded refusal
        channel_request_lookahead=1,  # so that it sees a browser move on, and drops its work
    )


def _serve_beside(listener: socket.socket, options: Options) -> None:
    """In a second process, which must not outlive the first however that ends."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    Thread(target=end_with_parent, daemon=True).start()
    serve(create_application(options), listener)


def serve_forever(listener: socket.socket, options: Options, open_browser: bool) -> None:
    """Python runs one request at a time in a process, so a full hall needs several.

    Connections fall unevenly among them, and with two for each core the system evens out the work.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the others inherit this
    for _ in range(min(2 * (os.cpu_count() or 1), MAX_PROCESSES) - 1):
        multiprocessing.Process(target=_serve_beside, args=(listener, options), daemon=True).start()
    signal.signal(signal.SIGINT, lambda *_: os._exit(0))  # it holds nothing, so waits for nothing
    application = create_application(options)
    routes, requests = application.config["ROUTES_PREFIX"], application.config["REQUESTS_PREFIX"]
    address = _address(listener) + routes
    # The page then asks for its files under the proxy's path, so it works only through the proxy.
    proxy = f" for a proxy to serve as {requests}" if requests != routes else ""
    print(f"GBIP Lab is at {address}{proxy} (press Ctrl+C to stop it)", flush=True)
    if open_browser and not proxy:
        Thread(target=webbrowser.open, args=[address], daemon=True).start()
    serve(application, listener)
