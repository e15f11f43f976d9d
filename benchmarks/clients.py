"""Stand-ins for browsers. They share the server's cores, so they do as little as they can."""

import asyncio
import gzip
import random
import re
import time
from collections.abc import Sequence
from typing import Any, cast

import orjson

import gbip_lab

CONNECTIONS = 6  # that a browser opens to one host
SCRATCH = memoryview(bytearray(2**20))


class Connection(asyncio.BufferedProtocol):
    """One request at a time. The body of a GET is only counted."""

    is_open = True

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)

    def send(self, path: str, body: bytes) -> asyncio.Future[bytes]:
        self.answer: asyncio.Future[bytes] = asyncio.get_running_loop().create_future()
        self.head, self.content, self.keeps = b"", b"", bool(body)
        head = f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\nHost: lab\r\n"
        head += f"Accept-Encoding: gzip\r\nContent-Length: {len(body)}\r\n\r\n"
        self.transport.write(head.encode() + body)
        return self.answer

    def get_buffer(self, sizehint: int) -> memoryview:
        return SCRATCH

    def buffer_updated(self, nbytes: int) -> None:
        if self.head:
            self.missing -= nbytes
            self.content += SCRATCH[: nbytes * self.keeps]
        else:
            self.content += SCRATCH[:nbytes]
            if b"\r\n\r\n" not in self.content:
                return
            head, self.content = self.content.split(b"\r\n\r\n", 1)
            self.head = head.lower()
            self.missing: int = int(re.findall(rb"content-length: (\d+)", self.head)[0])
            self.missing -= len(self.content)
        if not self.missing:
            self._finish()

    def _finish(self) -> None:
        if b"connection: close" in self.head:
            self.is_open = False
            self.transport.close()
        if not self.head.startswith(b"http/1.1 200"):
            self.answer.set_exception(AssertionError(self.head))
        elif self.keeps and b"content-encoding: gzip" in self.head:
            self.answer.set_result(gzip.decompress(self.content))
        else:
            self.answer.set_result(self.content)

    def connection_lost(self, exc: Exception | None) -> None:
        self.is_open = False
        if not self.answer.done():
            self.answer.set_exception(ConnectionError("the server hung up"))


def _edit(rng: random.Random) -> dict[str, Any]:
    stroke = {"start": [0, 0], "size": 4}
    start, shift = [rng.uniform(-4, -2), rng.uniform(1, 3)], [rng.uniform(-0.1, 0.1), 0.02]
    return rng.choice(
        [
            {"type": "place", "point": "x0", "end": start, **stroke},
            {"type": "move", "set": rng.randrange(3), "end": shift, **stroke},
            {"type": "put", "path": ["relaxation"], "value": round(rng.uniform(0.4, 1.6), 2)},
        ]
    )


class Student:
    """A browser with a scene of its own. `waits` has the seconds that each request took."""

    def __init__(self, address: str, number: int) -> None:
        self.port, self.rng = int(address.rpartition(":")[2]), random.Random(number)
        self.title = f"Student {number}"
        self.scene = gbip_lab.example("three-sets") | {"title": self.title}
        self.view = {"center": [1 + number / 100, 0], "size": 4}
        self.known: list[str] = []
        self.waits: list[float] = []
        self.idle: list[Connection] = []
        self.places = asyncio.Semaphore(CONNECTIONS)

    async def _exchange(self, path: str, body: bytes) -> bytes:
        while self.idle:
            if (connection := self.idle.pop()).is_open:
                try:
                    content = await connection.send(path, body)
                    break
                except ConnectionError:  # a browser too tries again, if it was closed while idle
                    if connection.head:
                        raise
        else:
            connecting = asyncio.get_running_loop().create_connection
            connection = (await connecting(Connection, "127.0.0.1", self.port))[1]
            content = await connection.send(path, body)
        self.idle.append(connection)
        return content

    async def ask(self, path: str, body: bytes = b"") -> bytes:
        async with self.places:
            started = time.perf_counter()
            content = await self._exchange(path, body)
        self.waits.append(time.perf_counter() - started)
        return content

    async def fetch(self, paths: Sequence[str]) -> None:
        await asyncio.gather(*map(self.ask, paths))

    async def draw(self, edit: dict[str, Any] | None = None) -> None:
        request = {"scene": self.scene, "edit": edit, "view": self.view, "known": self.known}
        answer = orjson.loads(await self.ask("/_gbip/draw", orjson.dumps(request)))
        self.scene, picture = answer["scene"], answer["picture"]
        if self.scene["title"] != self.title or picture["iterates"][0] != self.scene["x0"]:
            raise AssertionError("a client got another's scene")
        backdrops = [*picture["stage"]["backdrops"], picture["stage"]["overview"]["backdrop"]]
        self.known = [shape["key"] for each in backdrops if each for shape in each["shapes"]]

    async def edit(self) -> None:
        await self.draw(_edit(self.rng))

    def leave(self) -> None:
        for connection in self.idle:
            connection.transport.close()
