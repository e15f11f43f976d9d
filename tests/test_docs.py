"""The docs' examples run, and their lists are complete."""

import doctest
import json
import re
import shlex
import subprocess
from pathlib import Path

import numpy as np
import pytest

import gbip_core
import gbip_lab
from gbip_core import extending
from gbip_lab import limits
from gbip_lab.editing.edits import edited
from gbip_lab.examples import EXAMPLES
from gbip_lab.formulas.reading.functions import BUILDERS
from gbip_lab.lessons import LESSONS, read_lesson
from gbip_lab.lessons.checking import present
from gbip_lab.scenes import controls, perturbations, relaxations, sets, view
from gbip_lab.scenes.scene import Scene, read_scene

from .servers import BIN

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]


def text(name):
    return (DOCS / f"{name}.md").read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", text(name), re.DOTALL)


def table(name, heading):
    """The rows of each table whose header starts with `heading`."""
    tables = text(name).split(f"| {heading} |")[1:]
    lines = [line for rest in tables for line in rest.split("\n\n")[0].splitlines()[2:]]
    cells = [line[2:-2].split(" | ") for line in lines]
    return [[cell.strip("`").replace("\\|", "|") for cell in row] for row in cells]


def typed(formula):
    return read_scene({"sets": [{"type": "levelset", "formula": formula}], "x0": [1, 2]})


def test_the_python_examples_print_what_they_show():
    failed, tried = doctest.testfile(str(DOCS / "python.md"), False, encoding="utf-8")
    assert tried and not failed


def test_the_commands_run_the_example_scene(tmp_path):
    (tmp_path / "scene.json").write_text(*blocks("scenes", "json"), encoding="utf-8")
    for line in blocks("cli", "sh")[-1].splitlines():
        program, *arguments = shlex.split(line)
        assert subprocess.check_output([BIN / program, *arguments], cwd=tmp_path)
    assert {path.suffix for path in tmp_path.glob("run.*")} == {".html", ".csv", ".py"}


def test_the_example_of_parameters_is_at_its_best_relaxation():
    trace = gbip_lab.run(json.loads(*blocks("parameters", "json")))
    np.testing.assert_allclose(trace.lambdas, 4 / 3)


def test_the_example_lesson_is_true():
    lesson = present(read_lesson(json.loads(*blocks("lessons", "json"))))
    assert lesson["pages"][0]["predict"]["target"] == [1, 2]


AMBIGUOUS = table("formulas", "Typed | Read, with a warning, as")


@pytest.mark.parametrize(("loose", "plain"), table("formulas", "Typed | The same as") + AMBIGUOUS)
def test_spellings_of_a_formula_agree(loose, plain):
    assert bool(typed(loose).warnings) == ([loose, plain] in AMBIGUOUS)
    points = np.random.default_rng(0).normal(size=(20, 2))
    found, wanted = (typed(f).problem.family.cutters[0].violation(points) for f in (loose, plain))
    np.testing.assert_allclose(found, wanted)


@pytest.mark.parametrize(("formula", "kind"), table("formulas", "Typed | Becomes"))
def test_formulas_become_shapes(formula, kind):
    empty = read_scene({"sets": [], "x0": [1, 2]})
    assert edited(empty, {"type": "type", "formula": formula}).sets[0].type == kind


@pytest.mark.parametrize(("formula", "message"), table("formulas", "Typed | The message says"))
def test_refused_formulas_get_their_messages(formula, message):
    with pytest.raises(gbip_lab.SceneError, match=re.escape(message)):
        typed(formula)


def test_the_limits_are_those_in_force():
    stated = [float(value.replace(",", "")) for _, value in table("scenes", "What | Limit")]
    assert stated == [value for name, value in vars(limits).items() if name.isupper()]


NAMES = {
    "scenes": [
        *(*Scene.model_fields, *view.View.model_fields, *view.LAYERS, *view.PARTS),
        *(*sets.SETS, *controls.CONTROLS, *relaxations.RELAXATIONS, *perturbations.PERTURBATIONS),
        *(*EXAMPLES.paths, *LESSONS.paths),
    ],
    "formulas": BUILDERS,
    "python": [*gbip_core.__all__, *extending.__all__, *gbip_lab.__all__],
}


@pytest.mark.parametrize("name", NAMES)
def test_a_reference_names_everything(name):
    assert set(NAMES[name]) <= set(re.findall(r"[\w-]+", text(name)))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_lead_somewhere(page):
    content = page.read_text(encoding="utf-8")
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", content):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            assert f"# {anchor.replace('-', ' ')}\n" in target.read_text(encoding="utf-8").lower()
    for path in re.findall(r"`((?:app|assets|gbip_core|tests|benchmarks)/[^`]*)`", content):
        assert (ROOT / path).exists()
