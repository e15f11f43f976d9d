import csv
import io
import json
import re
import runpy

import numpy as np
import pytest

import gbip_lab
from gbip_lab import limits
from gbip_lab.exports import EXPORTS
from gbip_lab.scenes.scene import read_scene

from ..builders import DISC, THREE, ball, scene

NASTY = '=1+1;@SUM(A1),"\'\n""" + print(1) #</script><b>%{x}'
NAMED = scene(
    [ball([0, 0], 2, name=NASTY), *THREE[1:]], [-4, 5], 6, title=NASTY, perturbation="random"
)


def test_the_table_holds_the_trace_and_no_spreadsheet_formula():
    text, trace = EXPORTS["csv"].write(read_scene(NAMED)), gbip_lab.run(NAMED)
    text = text.removeprefix("\ufeff")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [[float(row["x"]), float(row["y"])] for row in rows] == trace.iterates.tolist()
    assert [float(row["radius Q2"]) for row in rows if row["radius Q2"]] == trace.radii[
        1::3, 1
    ].tolist()
    for separator in ",;":
        assert all(cell.lstrip('"')[0].isalpha() for cell in text.splitlines()[0].split(separator))


def test_the_script_repeats_the_run(tmp_path, capsys):
    (path := tmp_path / "run.py").write_text(
        EXPORTS["script"].write(read_scene(NAMED)), encoding="utf-8"
    )
    names = runpy.run_path(str(path))
    assert (names["iterates"] == gbip_lab.run(NAMED).iterates).all()
    assert names["scene"]["title"] == NASTY
    assert capsys.readouterr().out == ""


def test_text_cannot_break_out_of_the_page():
    assert "<b>%" not in EXPORTS["html"].write(read_scene(NAMED))


@pytest.mark.parametrize("dimension", [2, 4])
def test_the_page_of_a_long_run_has_a_stretch_of_steps_and_says_which(monkeypatch, dimension):
    monkeypatch.setattr(limits, "DRAWN_PAIRS", 300)
    apart = [ball([at] * dimension, 1) for at in (0, 5)]
    page = EXPORTS["html"].write(read_scene(scene(apart, [9] * dimension, 900)))
    run = json.loads(re.search('application/json">(.*?)</script>', page)[1])
    picture = run["picture"]
    steps = picture["steps"]["k"]
    assert len(picture["iterates"]) == 901
    assert len(steps) <= 101
    assert f"steps 0 to {steps[-1]}." in run["remark"]


@pytest.mark.parametrize("name", ["three-sets", "space"])
def test_the_notebook_figure_has_a_frame_for_each_step(name):
    fields = gbip_lab.example(name) | {"title": NASTY}
    figure, trace = gbip_lab.figure(fields, steps=4), gbip_lab.run(fields)
    assert len(figure.frames) == 5
    for k, frame in enumerate(figure.frames):
        path = next(part for part in frame.data if part.name == "path")
        np.testing.assert_allclose(path.x[:-1], trace.iterates[: k + 1, 0])
        assert len(frame.data) == len(frame.traces)
    assert "<" not in figure.layout.title.text


def test_a_figure_needs_a_stage():
    with pytest.raises(gbip_lab.SceneError, match="2D or 3D"):
        gbip_lab.figure(scene([DISC | {"center": [0]}], [3]))
