"""An author's journey, with no JSON."""

import json

from playwright.sync_api import expect

from .. import servers
from ..builders import half, scene

TEXT = r"With $\lambda = \frac{1}{2}$ a step goes half way to Q₁. It costs \$5. <b>"


def test_a_lesson_is_written_previewed_saved_and_shared(lab, visit, hands, tmp_path):
    author, editor = hands(lab), lab.page.get_by_role("region", name="Lesson editor")
    lab.set_scene(scene([half([0, 1], 0)], [1, 4], relaxation=0.5))
    author.press("Lessons", "Write a lesson")
    author.write("Lesson title", "Half way")
    author.write("Text", "Get there at once.")
    author.tick("Set a task")
    author.press("+ Add a goal", "+ Add a goal")
    author.choose("Goal 2: relation", "is below")
    author.write("Goal 2: value", "2")
    author.press("Solution")
    author.type("λ value", "0.9")
    expect(editor).to_contain_text("The solution misses the goal “The number of steps is below 2”")
    author.type("λ value", "1")
    author.press("Starting scene", "Add a step")
    author.write("Text", TEXT)
    author.choose("Prediction", "Click a point")
    author.write("Question", "Where is $x^1$?")
    author.press("+ Add a claim")
    author.choose("Claim 1: fact", "x²")
    author.write("Claim 1: value", "(1, 2)")
    expect(editor).to_contain_text("The claim “x² is (1, 2)” is false: it is (1, 1).")
    lab.check_access()
    author.write("Claim 1: value", "(1, 1)")
    author.press("Move the step earlier")

    lab.reload()
    expect(lab.field("Text")).to_have_value(TEXT)
    author.press("Preview")
    card = lab.page.get_by_role("region", name="Lesson", exact=True)
    expect(card.locator("math mfrac")).to_be_visible()
    expect(card).to_contain_text("It costs $5. <b>")
    author.press("Share")
    link = lab.field("Link").input_value()
    author.press("Close", "Back to editing")
    file = author.download("Save the lesson", tmp_path)
    assert json.loads(file.read_text(encoding="utf-8"))["pages"][1]["task"]["solution"] == {
        "relaxation": 1
    }

    student = visit(link)
    student.click([1, 2])
    expect(student.page.get_by_text("Right.")).to_be_visible()
    student.press("Next")
    student.type("λ value", "1")
    student.reload()
    expect(student.page.get_by_text("Task done.")).to_be_visible()
    with servers.gbip(file) as address:
        expect(visit(address).page.get_by_text("Half way · 1 of 2")).to_be_visible()
