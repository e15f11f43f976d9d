"""A lecture hall: 100 clients, each with its own scene, edit once a second for 30 seconds."""

import gc
import gzip
import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPConnection
from typing import Any

import numpy as np
import orjson

import gbip_lab
from tests import servers

from .timing import Row

CLIENTS, SECONDS = 100, 30
ARRIVING = 8  # seconds before the clock starts, in which the clients open their scenes


def _edit(rng: random.Random) -> dict[str, Any]:
    stroke = {"start": [0, 0], "size": 4}
    return rng.choice(
        [
            {
                "type": "place",
                "point": "x0",
                "end": [rng.uniform(-4, -2), rng.uniform(1, 3)],
                **stroke,
            },
            {
                "type": "move",
                "set": rng.randrange(3),
                "end": [rng.uniform(-0.1, 0.1), 0.02],
                **stroke,
            },
            {"type": "put", "path": ["relaxation"], "value": round(rng.uniform(0.4, 1.6), 2)},
        ]
    )


def client(address: str, start: float, number: int) -> list[float]:
    """Asks as the page does. A delay counts from when the edit was due, so a backlog shows."""
    rng, connection = random.Random(number), HTTPConnection(address.removeprefix("http://"))
    scene = gbip_lab.example("three-sets") | {"title": f"Student {number}"}
    view, known, delays = {"center": [1 + number / 100, 0], "size": 4}, [], []
    edits = [(start + number / CLIENTS * (ARRIVING - 1), None)]
    edits += [(due, _edit(rng)) for due in start + ARRIVING + rng.random() + np.arange(SECONDS)]
    for due, edit in edits:
        time.sleep(max(due - time.perf_counter(), 0))
        body = orjson.dumps({"scene": scene, "edit": edit, "view": view, "known": known})
        connection.request("POST", "/_gbip/draw", body, {"Accept-Encoding": "gzip"})
        response = connection.getresponse()
        content = response.read()
        delays.append(time.perf_counter() - due)
        if not edit:
            connection.close()  # gunicorn would drop it during the wait
        answer = orjson.loads(
            gzip.decompress(content) if response.getheader("Content-Encoding") else content
        )
        scene, picture = answer["scene"], answer["picture"]
        if scene["title"] != f"Student {number}" or picture["iterates"][0] != scene["x0"]:
            raise AssertionError("a client got another's scene")
        known = [shape["key"] for shape in picture["stage"]["backdrops"][0]["shapes"]]
    return delays[1:]


def rows() -> Iterator[Row]:
    gc.disable()  # the clients share the server's cores, and should take little of them
    for name, server in ("`gbip`", servers.gbip), ("gunicorn with 2 workers", servers.gunicorn):
        with server() as address, ThreadPoolExecutor(CLIENTS) as pool:
            delays = list(
                pool.map(partial(client, address, time.perf_counter() + 2), range(CLIENTS))
            )
        middle, slow = 1000 * np.percentile(delays, [50, 95])
        measured = f"No error or mix-up; median {middle:.0f} ms, 95th percentile {slow:.0f} ms"
        yield Row(f"100 clients, {name}", "95th percentile under 300 ms", measured, slow < 300)
    gc.enable()
