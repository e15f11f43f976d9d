"""From the lecturer's desk to the student's home, and back."""

from playwright.sync_api import expect

from ... import servers
from ...builders import half, scene
from ..hands import Pointer


def write_and_share(desk):
    author = Pointer(desk)
    desk.set_scene(scene([half([0, 1], 0)], [1, 4], relaxation=0.5))
    author.press("Lessons", "Write a lesson")
    author.write("Lesson title", "Half way")
    author.write("Text", r"Here $\lambda = \frac{1}{2}$.")
    author.choose("Prediction", "Click a point")
    author.write("Question", "Where is $x^1$?")
    author.press("Add a step")
    author.write("Text", "Get there at once.")
    author.tick("Set a task")
    author.press("+ Add a goal", "+ Add a goal")
    author.choose("Goal 2: relation", "is below")
    author.write("Goal 2: value", "2")
    author.press("Share")
    expect(desk.field("Link")).not_to_have_value("")
    return desk.field("Link").input_value()


def test_homework_is_set_from_gbip_done_on_a_phone_and_marked_in_the_published_lab(visit, site):
    with servers.gbip("--share-at", site) as address:
        desk = visit(address)
        link = write_and_share(desk)
        desk.page.close()
    assert link.startswith(f"{site}#lesson1.")

    phone = visit(link, viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    phone.wait_for_engine()
    expect(phone.page.locator(".lesson math mfrac")).to_be_visible()
    phone.type("Click the stage, or type", "1, 2")
    expect(phone.page.get_by_text("Right.")).to_be_visible()
    phone.page.wait_for_load_state("networkidle")
    phone.page.context.set_offline(True)
    phone.press("Next")
    phone.type("λ value", "1")
    expect(phone.page.get_by_text("Task done.")).to_be_visible()
    phone.press("Finish")
    Pointer(phone).write("Your name", "Zoë")
    expect(phone.button("Save as a file")).to_be_enabled()
    handed_in = phone.field("Link").input_value()
    assert handed_in.startswith(f"{site}#work1.")

    row = visit(handed_in).page.get_by_role("row").filter(has_text="Zoë")
    expect(row.get_by_role("cell").nth(0)).to_have_text("1 of 1")
    expect(row.get_by_role("cell").nth(1)).to_have_text("1 of 1")
