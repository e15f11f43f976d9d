"""Serve a Dash app with a lab and a guard: `backend_app.py BACKEND first|last`.

The second word says whether the component is imported before or after the app is made.
"""

import importlib
import sys

import uvicorn
from dash import Dash

backend, when = sys.argv[1:]
if when == "first":
    importlib.import_module("gbip_lab.component")
app = Dash(__name__, backend=backend, url_base_pathname="/course/")
app.layout = importlib.import_module("gbip_lab.component").Lab(id="lab")


def guard():
    return ("No", 403) if app.backend.request_adapter().headers.get("Stranger") else None


app.backend.before_request(guard)
uvicorn.run(app.server, host="127.0.0.1", port=0, access_log=False)
