import json
import os
import re
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.request import urlopen

import pytest
from waitress import wasyncore

from gbip_lab import connections, serving

from .. import servers
from ..builders import DISC, scene


def test_a_busy_port_gets_the_next_unless_the_user_chose_it(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(serving, "PORTS", range(port, port + 50))
        with serving.listen("127.0.0.1", None) as listener:
            assert listener.getsockname()[1] > port
        with pytest.raises(serving.ListenError, match=f"port {port}: .*in use"):
            serving.listen("127.0.0.1", port)


@pytest.mark.parametrize("server", [servers.gbip, servers.gunicorn])
def test_clients_at_once_each_get_their_own_scene(server):
    with server() as address, ThreadPoolExecutor(8) as pool:

        def first_step(i):
            body = json.dumps({"scene": scene([DISC], [2 + i, 0], 1)}).encode()
            with urlopen(f"{address}/_gbip/draw", body) as response:
                return json.load(response)["picture"]["iterates"]

        assert list(pool.map(first_step, range(40))) == [
            [[2 + i, 0], [pytest.approx(1), 0]] for i in range(40)
        ]


def test_in_a_crowd_a_connection_is_kept_only_for_edits():
    body = json.dumps({"scene": scene([DISC], [2, 0], 1)})
    with servers.gbip() as address, ExitStack() as stack:

        def is_kept(*request):
            connection = stack.enter_context(closing(HTTPConnection(address.split("//")[1])))
            connection.request(*request)
            response = connection.getresponse()
            assert response.status == 200
            assert response.read()
            return not response.will_close

        assert is_kept("GET", "/")
        crowd = serving.MAX_PROCESSES * connections.FEW + 1
        kept = [is_kept("POST", "/_gbip/draw", body) for _ in range(crowd)]
        assert all(kept[: connections.FEW - 1])
        assert not all(is_kept("GET", "/") for _ in range(crowd))


def test_a_waiting_request_is_dropped_once_its_client_has_gone():
    served = []

    def application(environ, start_response):
        served.append(environ["PATH_INFO"])
        start_response("204 No Content", [])
        return []

    # With no threads, requests wait until the test serves them.
    options = {"threads": 0, "channel_request_lookahead": 1}
    listener = serving.listen("127.0.0.1", 0)
    with closing(
        connections.Server(application, listener, connections.Seat([0], 0), **options)
    ) as server:
        gone, staying = (HTTPConnection(*listener.getsockname()) for _ in range(2))
        gone.request("GET", "/gone")
        staying.request("GET", "/staying")
        gone.close()
        wasyncore.loop(0.05, map=server._map, count=5)
        assert len(server.task_dispatcher.queue) == 2
        for channel in server.task_dispatcher.queue:
            channel.service()
        assert staying.getresponse().status == 204
        staying.close()
        wasyncore.loop(0.05, map=server._map, count=2)
    assert served == ["/staying"]


def test_behind_a_proxy_the_printed_address_says_so():
    command = [servers.BIN / "gbip", "--no-browser", "--port", "0"]
    env = os.environ | {"DASH_REQUESTS_PATHNAME_PREFIX": "/lab/"}
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as server:
        said = server.stdout.readline()
        server.terminate()
    assert re.search(r"http://127\.0\.0\.1:\d+/ for a proxy to serve as /lab/", said)
