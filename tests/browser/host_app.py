"""Someone's own Dash app, with two labs, clashing styles and a guard on its views."""

import json

import flask
from dash import Dash, Input, Output, State, dcc, html

from ..builders import DISC, scene, two_lines

app = Dash(__name__, url_base_pathname="/course/week-3/", title="My course")

from gbip_lab.component import Lab  # noqa: E402  (after the app is made, as a page's module is)

STYLES = "h2 { font-size: 40px } .card { display: none } button { margin: 9px }"
app.index_string = app.index_string.replace("{%css%}", f"{{%css%}}<style>{STYLES}</style>")
app.layout = html.Div(
    [
        html.H2("Week 3"),
        html.Button("Mine", id="mine"),
        dcc.Input(id="given", value="", debounce=True),
        html.Div([Lab(id="a", scene=scene([DISC], [4, 0], 8, relaxation=0.5))], id="box"),
        Lab(id="b", scene=scene(two_lines(30), [4, 1], 20), step=3),
        html.Pre("[]", id="heard"),
        html.Pre(id="steps"),
        html.Pre(id="ending"),
    ]
)


@app.server.before_request
def guard():
    flask.request.get_data()


@app.callback(
    Output("heard", "children"),
    Input("a", "scene"),
    State("a", "run"),
    State("heard", "children"),
    prevent_initial_call=True,
)
def hear(edited, run, heard):
    if not edited:  # a lab that is put back starts with no properties
        return heard
    return json.dumps([*json.loads(heard), {"x0": edited["x0"], "first": run["iterates"][0]}])


app.callback(Output("steps", "children"), Input("a", "step"), Input("b", "step"))(
    lambda *steps: json.dumps(steps)
)
app.callback(Output("ending", "children"), Input("b", "run"))(lambda run: json.dumps(run))
app.callback(
    Output("b", "scene"), Output("b", "step"), Input("given", "value"), prevent_initial_call=True
)(json.loads)
app.callback(Output("box", "children"), Input("mine", "n_clicks"), prevent_initial_call=True)(
    lambda clicks: "Gone" if clicks % 2 else Lab(id="a")
)
