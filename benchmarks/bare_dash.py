"""The yardstick for opening the page: a Dash page with one graph."""

import logging

import waitress
from dash import Dash, dcc

logging.getLogger("waitress.queue").setLevel(logging.ERROR)
page = Dash(__name__)
page.layout = dcc.Graph(figure={"data": [{"y": [3, 1, 2]}]})
server = waitress.create_server(page.server, host="127.0.0.1", port=0)
print(f"http://127.0.0.1:{server.effective_port}", flush=True)
server.run()
