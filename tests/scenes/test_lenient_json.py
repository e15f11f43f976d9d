"""Files written by hand."""

import json
import pprint
from pathlib import Path
from typing import Annotated

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter

from gbip_lab import SceneError
from gbip_lab.lessons import LESSONS
from gbip_lab.scenes.controls import CONTROLS
from gbip_lab.scenes.fields import labelled
from gbip_lab.scenes.files import parse_json
from gbip_lab.scenes.model import type_called
from gbip_lab.scenes.perturbations import PERTURBATIONS
from gbip_lab.scenes.relaxations import RELAXATIONS
from gbip_lab.scenes.scene import read_scene
from gbip_lab.scenes.sets import CUTTERS, SETS

PLAIN = '{"sets": [{"type": "ball", "center": [0, 0], "radius": 1}], "x0": [3, 4]}'


def read(text):
    return parse_json(text.encode())


def requoted(left, right):
    first, *parts = PLAIN.split('"')
    return first + "".join((right if i % 2 else left) + part for i, part in enumerate(parts))


@pytest.mark.parametrize(
    "text",
    [
        "// one disc\n" + PLAIN.replace("1}]", "1,},] /* start */"),
        "# it's [one\r" + PLAIN.replace(", ", ', # "a" {\r\n'),
        *(requoted(*pair) for pair in ("“”", "‘’", "„“", "«»", "»«", "''", '"”', '“"', "””", "'’")),
        requoted("«\u00a0", "\u00a0»"),
        PLAIN.replace('"type": "ball"', '"type”: “ball"'),
        PLAIN.replace(" ", "\u00a0\u200b").replace("radius", "ra\u00addius"),
        "{sets: [{type: 'ball', center: [−0, +.0], radius: 10e–1}], x0: [3., 4]}",
        "scene = " + requoted("'", "'")[:-1] + ", 'q': None, 'view': {'follow': True}}",
        PLAIN.replace("[3, 4]", "(3, 4,)").replace('"ball"', 'r"ball"'),
        f"Here's the scene:\n\n```json\n{PLAIN}\n```\nRun it {{so}}:\n```sh\ngbip run a\n```",
        f"# Title\n~~~python\n# a disc\nscene = {PLAIN}\n~~~",
        PLAIN.replace("ball", "disc").replace("center", "Centre").replace("x0", "x⁰"),
    ],
)
def test_a_disc_however_it_is_written(text):
    assert read_scene(read(text)).run().iterates[1].tolist() == pytest.approx([0.6, 0.8])


@pytest.mark.parametrize("quotes", ['""', "“”", "«»"])
@pytest.mark.parametrize(
    "title",
    ["He said “yes”, then: „no“", "a // b # c /* d */", "True, None", "it’s 5 − 3,]", "```", ""],
)
def test_a_text_stays_as_it_is(quotes, title):
    assert read(f"{{title: {title.join(quotes)}, a: 1,}}") == {"title": title, "a": 1}


def test_apostrophes_and_mixed_quotes():
    assert read("{a: ‘the sets’ edge isn’t’, b: 'it’s'}") == {
        "a": "the sets’ edge isn’t",
        "b": "it’s",
    }
    assert read('{a: "A”, “b”: “B",}') == {"a": "A", "b": "B"}


@pytest.mark.parametrize(
    "formula",
    [
        r"\frac{x^2}{4} + y^2 \le 1",
        r"\frac{x}{2} <= 1",
        r"2\times x <= \beta",
        r"\left(x\right) \leq 1",
        r"x \neq 1",
        r"y \ne x",
        r"y >= \tan x",
        r"\|x\| \, \underline{1} \\ \xi",
    ],
)
def test_latex_keeps_its_single_backslashes(formula):
    assert read(f'{{"formula": "{formula}"}}') == {"formula": formula}
    assert read(json.dumps({"formula": formula})) == {"formula": formula}


def test_a_formula_with_single_backslashes_runs():
    text = r'{"sets": [{"type": "levelset", "formula": "\frac{x^2}{4} + y^2 \le 1"}], "x0": [4, 0]}'
    assert read_scene(read(text)).run().iterates[1].tolist() == pytest.approx([2.5, 0])


@pytest.mark.parametrize(
    "fields",
    [
        {"formula": "x <= 1\ne^x <= y"},
        {"formula": "y >= 2*\ne - x\n+ 1"},
        {"note": "One.\ne is the error,\nu a vector; see\neq. (3.1):\tan example\nnot 😀"},
    ],
)
def test_a_new_line_stays_one(fields):
    assert read(json.dumps(fields)) == fields


def test_latex_and_new_lines_in_one_text():
    assert read(r'{"text": "$\lambda \neq 2$\nnext"}') == {"text": "$\\lambda \\neq 2$\nnext"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{\n"radius": 1,5}', "line 2.*decimal comma"),
        ('{"x0": [1,5; 2,5]}', "decimal comma"),
        ('{"x0": [1,05]}', "decimal comma"),
        ('{a: 1,\n\n"a": 2}', "line 3.*“a” is given twice"),
        ('{"title": "A" "note": "B"}', "a comma"),
        ('{"title": "A"\n"note": "B"}', "line 2.*a comma"),
        ("{“title”: “A” “note”: “B”}", "a comma"),
        ('{"choices": ["A"\n"B"]}', "a comma"),
        ('{"title": "A,\n"note": "B"}', "line 1.*closing quote"),
        ('{"type": ball}', "in quotes"),
        ('{"radius": 3/2}', "in quotes"),
        ('{"a": 1 /* b}', "comment is not closed"),
        ('{\n"note": "\\lambda.\\nu is"}', "line 2.*backslash"),
        ("```\n{}\n```\nor\n```\n{}\n```", "line 5.*second block"),
        ("{} {}", "nothing after"),
        ("{a: " + "(" * 50, "nested"),
        ("{sets: [], x0: [NaN,]}", "finite"),
        ("{sets: [], x0: [1], start: [2]}", "x0: it is given twice"),
        ("{sets: [], x0: [1], relaxation: 'extrapolate'}", "did you mean “extrapolated”"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(text, message):
    with pytest.raises(SceneError, match=message):
        read_scene(read(text))


@pytest.mark.parametrize("kinds", [SETS, CONTROLS, RELAXATIONS, PERTURBATIONS])
def test_every_label_of_the_page_names_its_type(kinds):
    for key, kind in kinds.items():
        for label in kind.label, kind.flat_label or kind.label.upper():
            assert type_called(kinds, label) == key


def test_the_pages_names_for_fields_and_bare_types():
    ellipse = {"type": "Ellipse", "Centre": [0, 0], "Semi-axes": [2, 1]}
    given = {"sets": [ellipse], "x0": [1, 1], "λ": "extrapolated", "σ": 3, "stop": {"Steps": 7}}
    scene = read_scene(given)
    assert (scene.sets[0].semi_axes, scene.relaxation.type) == ((2, 1), "extrapolated")
    assert (scene.sigma, scene.stop.max_steps) == (3, 7)
    cutter = TypeAdapter(Annotated[str, labelled(CUTTERS)])
    assert cutter.validate_python("Subgradient projection") == "subgradient"


@pytest.mark.parametrize("path", LESSONS.paths.values(), ids=lambda path: path.stem)
def test_a_lesson_as_python_prints_it(path: Path):
    lesson = json.loads(path.read_bytes())
    assert read(f"lesson = {pprint.pformat(lesson)}") == lesson


VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-99, 99)
    | st.floats(-1e9, 1e9)
    | st.text("a “”’'\"#/,:\\\né"),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text("ab_"), inner, max_size=3),
    max_leaves=8,
)


@given(VALUES)
def test_a_comment_changes_nothing(value):
    assert read("// a\n" + json.dumps({"a": value}, ensure_ascii=False)) == {"a": value}


@pytest.mark.parametrize("comment", ["", "// by hand\n"])
def test_infinity_and_a_disk(comment):
    box = '{"type": "box", "lower": [-Infinity, 0], "upper": Infinity}'
    disk = '{"type": "Disk", "center": [0, 0], "radius": 1}'
    scene = read_scene(
        read(f'{comment}{{"sets": [{box}, {disk}], "x0": [3, 4], "sigma": Infinity}}')
    )
    assert scene.dump()["sets"][0] == {"type": "box", "lower": ["-inf", 0], "upper": ["inf"] * 2}
    assert (scene.sets[1].type, scene.sigma) == ("ball", "inf")


def test_a_name_with_a_cyrillic_letter_is_told_apart():
    for text in PLAIN.replace("x0", "х0"), PLAIN.replace("ball", "bаll"):
        with pytest.raises(SceneError, match="Cyrillic letter"):
            read_scene(read(text))
