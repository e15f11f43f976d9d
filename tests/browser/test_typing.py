"""What is typed or pasted: its reading, its doubts and where it lands."""

from playwright.sync_api import expect

BOX = "Type an inequality"


def paste(lab, name, text):
    lab.field(name).select_text()
    lab.page.keyboard.insert_text(text)
    lab.settle()


def test_the_reading_follows_the_typing_and_lines_become_sets(lab):
    lab.set_scene({"sets": [], "x0": [3, 3]})
    paste(lab, BOX, "||x|| <= 2\n\\frac{x}{2} \\le y")
    expect(lab.field("Read as").locator("small")).to_have_text(["disc", "level set"])
    expect(lab.field("Read as").locator(".frac")).to_be_visible()
    lab.key("Enter")
    assert [entry["type"] for entry in lab.scene["sets"]] == ["ball", "levelset"]
    expect(lab.field("Read as")).to_have_count(0)
    lab.press("Undo")
    assert lab.scene["sets"] == []


def test_a_doubt_stays_beside_its_formula_until_it_is_settled(lab):
    lab.set_scene({"sets": [], "x0": [3, 3]})
    doubt = lab.page.locator(".doubt")
    paste(lab, BOX, "y ≥ x2 − 1")
    expect(doubt).to_contain_text("is read as")
    lab.key("Enter")
    lab.reload()
    expect(doubt).to_contain_text("is read as")
    lab.press("Edit Q₁")
    expect(doubt).to_have_count(1)
    lab.type("Formula", "y ≥ x² − 1")
    expect(doubt).to_have_count(0)


def test_a_card_can_be_copied_and_typed_back(lab):
    formula = "x^2/(y + 3) + sqrt(x^2 + 1) <= 2"
    lab.set_scene({"sets": [{"type": "levelset", "formula": formula}], "x0": [3, 3]})
    cards = lab.page.locator(".card .math")
    cards.select_text()
    paste(lab, BOX, lab.page.evaluate("getSelection().toString()"))
    lab.key("Enter")
    expect(cards).to_have_text([cards.first.text_content()] * 2)


def test_a_pasted_point_fills_every_coordinate(lab):
    for text, point in ("(1,2)", [1, 2]), ("-3,5\t4", [-3.5, 4]), ("5\n-6", [5, -6]):
        paste(lab, "Start x⁰ y", text)
        lab.key("Enter")
        assert lab.scene["x0"] == point
        expect(lab.field("Start x⁰ y")).to_have_value(str(point[1]))
