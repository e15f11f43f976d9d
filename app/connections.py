"""Waitress, tuned for a full hall. Internal.

Each pass of its loop visits every connection, and competes with the drawing for the interpreter.
"""

import socket
from collections.abc import MutableSequence
from statistics import fmean
from typing import Any, NamedTuple

from waitress.channel import HTTPChannel
from waitress.server import TcpWSGIServer

FEW = 32  # connections, which cost nothing to keep
SLACK = 2  # connections that a process may hold beyond its share


class Seat(NamedTuple):
    """The processes that share a listener each write in `counts` how many connections they hold."""

    counts: MutableSequence[int]
    own: int


class Channel(HTTPChannel):  # type: ignore[misc]
    def writable(self) -> bool:
        """A thread that answers does its own sending, and the loop would spin while it does."""
        if self.requests and self.total_outbufs_len < self.adj.outbuf_high_watermark:
            return False
        return bool(self.total_outbufs_len or self.will_close or self.close_when_flushed)

    def service(self) -> None:
        request = self.requests[0]
        if not request.error and self.server.sheds(request.command):
            request.headers["CONNECTION"] = "close"
        super().service()


class Server(TcpWSGIServer):  # type: ignore[misc]
    channel_class = Channel

    def __init__(
        self, application: Any, listener: socket.socket, seat: Seat, **options: Any
    ) -> None:
        self.seat = seat
        kind = listener.family, listener.type, listener.proto, listener.getsockname()
        super().__init__(application, _sock=listener, sockinfo=kind, bind_socket=False, **options)

    def readable(self) -> bool:
        self.seat.counts[self.seat.own] = len(self.active_channels)
        return bool(super().readable())

    def handle_accept(self) -> None:
        """Several at a pass, or else newcomers would starve while passes are slow."""
        for _ in range(FEW):
            count = len(self.active_channels)
            super().handle_accept()
            if len(self.active_channels) == count or not self.readable():
                return

    def sheds(self, method: str) -> bool:
        """Whether to close a connection after its answer.

        A browser opens six to fetch the page, and then needs one. And one that is closed for being
        past this process's share may be opened again on another.
        """
        count = len(self.active_channels)
        return count > FEW and (method == "GET" or count > fmean(self.seat.counts) + SLACK)
