"""Someone's own Dash app, with pages, a modal, and a lab that a callback builds."""

import json

import dash
from dash import Dash, Input, Output, dcc, html

from gbip_lab.component import Lab

from ..builders import DISC, scene

FIRST = scene([DISC], [4, 0], 8, relaxation=0.5, view={"hidden": ["sigma"]})
LINKS = {"Home": "/", "Modal": "/modal", "Built": "/built"}

app = Dash(__name__, use_pages=True, pages_folder="", suppress_callback_exceptions=True)
STYLES = "<style>[dir=rtl] * { direction: rtl; text-align: right }</style>"
app.index_string = app.index_string.replace("{%css%}", STYLES)
modal = html.Dialog(Lab(id="inner", scene=FIRST), id="modal", style={"width": "95%"})
built = html.Div([dcc.Store(id="options"), html.Div(id="box")])
dash.register_page("home", "/", layout=Lab(id="lab", scene=FIRST, persistence=True))
dash.register_page("modal", "/modal", layout=modal)
dash.register_page("built", "/built", layout=built)
links = [dcc.Link(name, path) for name, path in LINKS.items()]
app.layout = html.Div([*links, dash.page_container, html.Pre(id="heard")])


@app.callback(Output("box", "children"), Input("options", "data"))
def build(options):
    if options == "away":
        return html.P("Away")
    return Lab(**{"id": "built", "scene": FIRST} | (options or {}))


@app.callback(Output("heard", "children"), Input("built", "run"), prevent_initial_call=True)
def hear(run):
    return json.dumps(run and run["iterates"][1])
