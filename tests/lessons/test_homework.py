"""Work that is handed in is marked afresh, and a draft becomes a true lesson."""

import copy
import json
from pathlib import Path

import pytest

from gbip_lab import SceneError
from gbip_lab.lessons import LESSONS, read_lesson
from gbip_lab.lessons.authoring import review
from gbip_lab.lessons.checking import present
from gbip_lab.lessons.homework import handed_in, read_homework
from gbip_lab.lessons.opening import opened
from gbip_lab.lessons.typesetting import faults, plain, typeset
from gbip_lab.scenes.links import unpack_json
from gbip_lab.scenes.scene import read_scene

from ..builders import half, scene

FIXTURES = Path(__file__).parents[1] / "fixtures"
HALF_WAY = read_scene(scene([half([0, 1], 0)], [1, 4], relaxation=0.5))


def marks(lesson, work):
    marked = opened({"student": "A", "lesson": lesson, "work": work})["work"]
    return marked["edition"], {mark["head"]: mark["text"] for mark in marked["marks"]}


def solved(lesson, **more):
    page = lesson["pages"][-1]
    return [{}, {}, {}, {"scene": page["scene"] | page["task"]["solution"] | more}]


def test_a_task_is_checked_from_its_scene_with_what_it_locks():
    lesson = LESSONS.read("relaxation")
    edition, found = marks(lesson, solved(lesson))
    assert (edition, found["Task 4"], found["Prediction 2"]) == ("built in", "done", "no answer")
    assert "Start x⁰" in marks(lesson, solved(lesson, x0=[0, 0]))[1]["Task 4"]
    assert marks(lesson, [{}] * 4)[1]["Task 4"] == "not tried"


def test_work_that_was_handed_in_earlier_keeps_its_marks():
    """The fixture is never regenerated."""
    handed = json.loads((FIXTURES / "version-2/homework.json").read_text(encoding="utf-8"))
    assert [mark["text"] for mark in opened(handed)["work"]["marks"][:2]] == ["1 of 2", "1 of 1"]


def attempts(marked):
    return [mark["text"] for mark in marked["attempts"]]


def test_the_result_the_file_and_the_link_have_the_earlier_attempts():
    lesson = LESSONS.read("relaxation")
    work = {"student": "A", "lesson": lesson, "work": solved(lesson), "earlier": []}
    first = handed_in(read_homework(work))
    assert first["summary"] == "You have 0 of 2 predictions right and 1 of 1 task done."
    assert attempts(first["marked"]) == ["1", "none"]
    second = handed_in(read_homework(work | {"work": [{}] * 4, "earlier": [first["score"]]}))
    assert second["summary"].endswith("0 of 1 task done, in attempt 2.")
    said = ["2", "attempt 1: 0 of 2 predictions right and 1 of 1 task done"]
    for content in json.loads(second["file"]), unpack_json(second["address"]):
        assert attempts(opened(content)["work"]) == said


def test_work_from_before_attempts_were_recorded_is_not_called_a_first_attempt():
    handed = json.loads((FIXTURES / "version-2/homework.json").read_text(encoding="utf-8"))
    assert attempts(opened(handed)["work"]) == ["not recorded"] * 2
    assert "earlier" not in read_homework(handed).dump()
    with pytest.raises(SceneError, match="earlier"):
        opened(handed | {"earlier": [{"right": "all"}]})


def test_a_lesson_with_no_question_has_a_result_too():
    lesson = {"title": "Look", "pages": [{"text": "Look.", "scene": HALF_WAY.dump()}]}
    result = handed_in(read_homework({"student": "", "lesson": lesson, "work": [{}]}))
    assert result["summary"] == "This lesson has nothing to mark."


def test_work_on_a_changed_lesson_is_of_another_edition():
    lesson = LESSONS.read("relaxation")
    lesson["pages"][-1]["task"]["goals"].pop()
    assert marks(lesson, solved(lesson))[0].startswith("edition ")


@pytest.mark.parametrize(
    ("work", "message"),
    [([{}], "an entry for each page"), ([{}, {}, {"answer": 9}, {}], "work, entry 3, choice")],
)
def test_broken_work_is_refused(work, message):
    with pytest.raises(SceneError, match=message):
        marks(LESSONS.read("relaxation"), work)


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("*/lessons/*.json")), ids=lambda p: p.stem)
def test_a_lessons_link_and_a_copy_in_the_editor_hold_all_of_it(path):
    shown = present(read_lesson(json.loads(path.read_text(encoding="utf-8"))))
    assert present(read_lesson(unpack_json(shown["address"]))) == shown
    again = review(shown["title"], copy.deepcopy(shown["file"]["pages"]), HALF_WAY)
    assert again["obstacle"] == ""
    assert again["lesson"]["key"] == shown["key"]


def test_dollar_signs_in_version_1_stay_as_they_are():
    lesson = json.loads((FIXTURES / "version-1/lessons/dollars.json").read_text(encoding="utf-8"))
    (written,), (page,) = lesson["pages"], present(read_lesson(lesson))["pages"]
    assert ["".join(parts) for parts in page["typeset"].values()] == [
        written["text"],
        written["predict"]["choices"][0],
    ]


def test_mathematics_is_typeset_and_prices_are_not():
    power = ["msup", {}, ["mi", {}, "x"], ["mn", {}, "2"]]
    *before, formula, after = typeset(r"\$1, $5 or $6: $x^2$.")
    assert ("".join(before), after) == ("$1, $5 or $6: ", ".")
    assert formula == ["math", {}, ["mrow", {}, power]]
    assert (
        plain(r"Below: $\langle a, x^0\rangle < \frac{\sqrt{3}}{b + 1}$")
        == "Below: ⟨a,x^0⟩<(√3)/(b+1)"
    )
    assert "href" not in repr(typeset(r"$\href{//example.invalid}{x}$"))


@pytest.mark.parametrize(
    "text", [r"$\foo x$", "$x^$", r"$\frac{1}$", r"$\def\a{\a\a}\a$", f"${'{' * 900}x{'}' * 900}$"]
)
def test_a_broken_formula_is_shown_as_typed(text):
    assert typeset(text) == [text]
    assert len(faults(text)) == 1


def reviewed(**page):
    return review("Mine", [{"text": "Look.", "scene": HALF_WAY.dump(), **page}], HALF_WAY)


def test_every_fact_on_offer_starts_as_a_true_claim():
    offered = [fact for fact in reviewed()["facts"] if fact["value"] != ""]
    assert len(offered) > 15
    claims = [{"that": fact["that"], "equals": fact["value"]} for fact in offered]
    assert reviewed(claims=claims)["pages"] == [{"faults": [], "advice": []}]


TASK = {"goals": [{"that": "count", "below": "2"}], "may_change": ["relaxation"]}


def test_a_draft_with_a_fault_has_no_lesson_to_share():
    answer = reviewed(text=" ")
    assert answer["obstacle"] == "To preview, share or save the lesson, mend step 1."
    assert "lesson" not in answer


@pytest.mark.parametrize(
    ("page", "kind", "said"),
    [
        ({"claims": [{"that": "iterates.1", "equals": "1; 3"}]}, "faults", "false: it is (1, 2)"),
        ({"claims": [{"that": "steps.0.lambda", "equals": "0.51"}]}, "faults", "it is 0.5"),
        ({"claims": [{"that": "count", "equals": "many"}]}, "faults", "Claim 1: "),
        ({"predict": {"question": "?", "choices": ["a", "b"]}}, "faults", "Mark the right"),
        ({"task": TASK | {"solution": {"relaxation": 0.9}}}, "faults", "misses the goal"),
        ({"task": TASK | {"solution": {"x0": [0, -1]}}}, "faults", "may not: Start x⁰"),
        ({"task": TASK}, "advice", "no solution"),
        ({"task": TASK | {"goals": [{"that": "count", "above": 2}]}}, "advice", "nothing to do"),
    ],
)
def test_the_author_is_told(page, kind, said):
    answer = reviewed(**copy.deepcopy(page))
    (found,) = answer["pages"][0][kind]
    assert said in found
    assert ("file" in answer) == (kind == "advice")
